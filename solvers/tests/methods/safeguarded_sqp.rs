//! The claims of Solodov (2009).

use sqpbench_problems::{Model, Problem};
use sqpbench_solvers::Status;
use sqpbench_solvers::point::excess;

use crate::support::*;

const METHOD: &str = "safeguarded-sqp";

/// p(x) of (4).
fn violation_sum(problem: &mut Model, x: &[f64]) -> f64 {
    let rows = 0..problem.info().m();
    let violation =
        |i| excess(problem.constraint(i, x), problem.info().c_lower[i], problem.info().c_upper[i]).abs();
    rows.map(violation).sum()
}

#[test]
fn the_violation_never_rises_while_above_the_threshold() {
    let mut guarded_steps = 0;
    for (p_bar, preset) in [(0.0, "paper"), (1.0, "paper"), (0.01, "default"), (1.0, "default")] {
        for mut problem in hock_schittkowski().map(Watched::new) {
            let trace = unbroken(METHOD, &format!("p_bar={p_bar} preset={preset}"), &mut problem).trace;
            let sums: Vec<f64> =
                trace.iter().map(|record| violation_sum(&mut problem.model, &record.x)).collect();
            for pair in sums.windows(2).filter(|pair| pair[0] > p_bar) {
                assert!(pair[1] <= pair[0], "{}: {pair:?}", problem.info().name);
                guarded_steps += 1;
            }
        }
    }
    assert!(guarded_steps > 1000);
}

#[test]
fn the_papers_problem_6_is_solved_from_far_starts() {
    for start in [-1e6, -1e3, -50.0, -3.0, 7.0, 1e3, 1e6] {
        for settings in ["", "preset=paper", "preset=paper p_bar=0.1 penalty_rule=all"] {
            let mut problem = model(&format!(
                "variables: {{x: {{start: {start}}}}}\nminimize: x^3\nconstraints: [x^2 <= 1]"
            ));
            let outcome = traced(METHOD, settings, &mut problem);
            assert_eq!(outcome.status, Status::Converged, "{start} {settings}");
            // The inflection at 0 is a KKT point too, at which `verify_optimality` settles for a slope of 5e-6.
            let x = outcome.x[0];
            assert!((x + 1.0).abs() < 1e-7 || start > 0.0 && 3.0 * x * x <= 5e-6, "{start} {settings}: {x}");
        }
    }
}

/// Section 1: from x < −1 every step is at least (1 − x²)/2x and so lowers p, whatever β is, although
/// ψ falls the other way. Textbook SQP therefore converges too.
#[test]
fn on_problem_6_the_constraint_alone_brings_the_iterates_back() {
    for settings in ["delta=1e-6", "delta=1e6", "p_bar=inf", "p_bar=inf penalty_rule=all"] {
        let mut problem = builtin("runaway-cubic");
        let outcome = traced(METHOD, &format!("preset=paper {settings}"), &mut problem);
        let outside: Vec<_> = outcome.trace.windows(2).filter(|pair| pair[0].x[0] < -1.0 - 1e-9).collect();
        assert!(outside.len() >= 5, "{settings}");
        for pair in outside {
            let (x, next) = (pair[0].x[0], pair[1].x[0]);
            assert!((next - x) / pair[1].length >= (1.0 - x * x) / (2.0 * x) - 1e-12, "{settings}");
            assert!(quantity(&pair[1], "p") < quantity(&pair[0], "p"), "{settings}");
            let psi = |x: f64| x * x * x + quantity(&pair[1], "beta") * (x * x - 1.0);
            assert!(psi(-1e9) < psi(x).min(-1e26), "{settings}");
        }
        assert_eq!(outcome.status, Status::Converged, "{settings}");
        assert_reaches_best_known(&mut problem, &outcome);
    }
}

#[test]
fn textbook_sqp_runs_away_where_the_safeguard_converges() {
    for preset in ["preset=paper", "preset=default"] {
        let mut problem = builtin("runaway-exponential");
        let [infinite, huge] =
            ["inf", "1e300"].map(|p_bar| traced(METHOD, &format!("{preset} p_bar={p_bar}"), &mut problem));
        assert_eq!((infinite.status, infinite.tally("p_bar")), (Status::Unbounded, 0));
        assert_eq!((huge.status, huge.x), (infinite.status, infinite.x));
        let outcome = traced(METHOD, preset, &mut problem);
        assert_reaches_best_known(&mut problem, &outcome);
    }
}

#[test]
fn rule_16_ignores_the_multipliers_of_constraints_that_hold() {
    // The first subproblem has d = 1 and the multiplier 9, at a feasible point.
    let mut problem = model("variables: {x: {start: 0}}\nminimize: -10*x\nconstraints: [x <= 1]");
    for (rule, beta) in [("violated", 0.5), ("all", 9.5)] {
        let trace = traced(METHOD, &format!("delta=0.5 penalty_rule={rule}"), &mut problem).trace;
        assert!((quantity(&trace[1], "beta") - beta).abs() < 1e-12);
    }
}

#[test]
fn an_inconsistent_subproblem_gives_an_elastic_step() {
    // The linearized constraint asks for x = 15.05, beyond the bound.
    let text =
        "variables: {x: {start: 0.1, upper: 2}}\nminimize: x^2\nconstraints: [x^2 == 3]\nbest_known: 3";
    let mut problem = model(text);
    let outcome = traced(METHOD, "preset=paper", &mut problem);
    assert_eq!(outcome.trace[1].kind, "elastic");
    assert_reaches_best_known(&mut problem, &outcome);
}

#[test]
fn the_second_order_correction_overcomes_the_maratos_effect() {
    let text = "variables: {x: {start: 0.96}, y: {start: 0.28}}\nminimize: 2*(x^2 + y^2 - 1) - x\n\
                constraints: [x^2 + y^2 == 1]";
    let whole_steps = |settings| {
        traced(METHOD, settings, &mut model(text)).trace[1..].iter().all(|step| step.length == 1.0)
    };
    assert!(!whole_steps("preset=paper"));
    assert!(whole_steps("preset=paper second_order_correction=true"));
}

//! tilted-fsqp and classic-fsqp.

use sqpbench_problems::{Model, Problem};
use sqpbench_solvers::Status;
use sqpbench_solvers::trace::Record;

use crate::support::*;
use crate::table1::TABLE;

const METHODS: [&str; 2] = ["tilted-fsqp", "classic-fsqp"];

pub fn has_nonlinear_equality(problem: &Model) -> bool {
    let info = problem.info();
    (0..info.m()).any(|i| !info.linear[i] && info.is_equality(i))
}

/// Nonlinear inequalities hold exactly, and linear constraints to rounding.
pub fn assert_feasible(problem: &mut Model, x: &[f64]) {
    for i in 0..problem.info().m() {
        let (c, info) = (problem.constraint(i, x), problem.info());
        let allowed = if info.linear[i] {
            1e-9
        } else if info.is_equality(i) {
            f64::INFINITY
        } else {
            0.0
        };
        let violation = (info.c_lower[i] - c).max(c - info.c_upper[i]);
        assert!(violation <= allowed, "{}: constraint {i} is violated by {violation}", info.name);
    }
}

fn steps(trace: &[Record]) -> Vec<&Record> {
    trace.iter().filter(|record| record.kind == "step").collect()
}

#[test]
fn the_objective_is_evaluated_only_at_feasible_points() {
    for method in METHODS {
        for settings in ["", "preset=paper"] {
            for mut problem in hock_schittkowski().map(Watched::new) {
                let outcome = traced(method, settings, &mut problem);
                assert_eq!(outcome.counts.nf, problem.objective_points.len() as u64);
                problem.objective_points.iter().for_each(|x| assert_feasible(&mut problem.model, x));
            }
        }
    }
}

#[test]
fn after_phase_1_every_iterate_is_feasible_and_the_objective_never_rises() {
    for method in METHODS {
        for mut problem in hock_schittkowski().filter(|problem| !has_nonlinear_equality(problem)) {
            let trace = traced(method, "", &mut problem).trace;
            let main = &trace[trace.iter().position(|record| record.f.is_finite()).unwrap()..];
            main.iter().for_each(|record| assert_feasible(&mut problem, &record.x));
            let sign = problem.info().sense.sign();
            assert!(
                main.windows(2).all(|pair| sign * pair[1].f <= sign * pair[0].f),
                "{}",
                problem.info().name
            );
        }
    }
}

#[test]
fn near_a_solution_steps_are_whole_and_the_tilt_vanishes() {
    for name in ["HS12", "HS29", "HS31", "HS43", "HS66", "HS93", "HS113", "HS117"] {
        let trace = traced("tilted-fsqp", "preset=paper tolerance=1e-6", &mut builtin(name)).trace;
        let steps = steps(&trace);
        assert_eq!(quantity(steps[0], "eta"), 0.01);
        assert!(steps.iter().filter(|step| step.step < 1e-2).all(|step| step.length == 1.0), "{name}");
        // Step 3(iii): η is at most C̄ times the square of a step, once one was shorter than √ε.
        for pair in steps.windows(2).filter(|pair| pair[0].step < 1e-3) {
            assert!(quantity(pair[1], "eta") <= 1e3 * pair[0].step * pair[0].step, "{name}");
        }
    }
    let trace = traced("tilted-fsqp", "preset=paper tolerance=1e-7", &mut builtin("HS30")).trace;
    let tilts: Vec<f64> = steps(&trace).iter().rev().take(5).map(|step| quantity(step, "eta")).collect();
    assert!(tilts[0] < 1e-12 && tilts.windows(2).all(|pair| 2.0 * pair[0] < pair[1]), "{tilts:?}");
}

#[test]
fn an_iteration_takes_one_quadratic_program_against_three() {
    for (name, tolerance, ..) in TABLE {
        let [tilted, classic] = METHODS
            .map(|method| traced(method, &format!("tolerance={tolerance}"), &mut builtin(name)).counts);
        assert_eq!(tilted.qps, tilted.it, "{name}");
        // The last iteration stops after its first.
        assert_eq!(classic.qps, 3 * classic.it - 2, "{name}");
    }
}

#[test]
fn phase_1_meets_the_linear_constraints_and_then_lowers_the_largest_violation() {
    let text = "variables: {x: {start: 30}, y: {start: -10}}\nminimize: x + y\nbest_known: -2\n\
                constraints: [x - y == 0, x^2 + y^2 <= 2]";
    for method in METHODS {
        let mut problem = model(text);
        let outcome = traced(method, "", &mut problem);
        assert_eq!((outcome.trace[0].kind, &outcome.trace[0].x[..]), ("start", &[30.0, -10.0][..]));
        let phase1: Vec<&Record> = outcome.trace.iter().filter(|record| record.kind == "phase1").collect();
        assert!(distance(&phase1[0].x, &[10.0, 10.0]) < 1e-12);
        assert!(phase1.len() > 2 && phase1.windows(2).all(|pair| pair[1].violation < pair[0].violation));
        assert_eq!(phase1.last().unwrap().counts.nf, 1);
        assert_reaches_best_known(&mut problem, &outcome);
    }
}

#[test]
fn an_equality_keeps_the_side_that_it_starts_on_until_it_binds() {
    // From inside, the objective pulls away from the circle; from outside, through it.
    for (start, side) in [(0.5, -1.0), (3.0, 1.0)] {
        let text = format!(
            "variables: {{x: {{start: {start}}}, y: {{start: 0.5}}}}\nminimize: 50*((x - 0.1)^2 + y^2)\n\
             constraints: [x^2 + y^2 == 1]\nbest_known: 40.5"
        );
        for method in METHODS {
            let mut problem = model(&text);
            let outcome = traced(method, "preset=paper tolerance=1e-6", &mut problem);
            assert!(
                outcome.trace.iter().all(|record| side * (problem.constraint(0, &record.x) - 1.0) >= 0.0)
            );
            assert_eq!(outcome.status, Status::Converged);
            assert_reaches_best_known(&mut problem, &outcome);
        }
    }
}

#[test]
fn repairs_end_a_crawl_along_a_curved_constraint() {
    for method in METHODS {
        let mut problem = builtin("HS116");
        let outcome = traced(method, "", &mut problem);
        assert!(outcome.tally("repairs") > 0 && outcome.status == Status::Converged);
        assert_eq!(traced(method, "preset=paper", &mut problem).status, Status::IterationLimit);
    }
}

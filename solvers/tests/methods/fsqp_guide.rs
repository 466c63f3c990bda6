//! The FSQP user's guide (Zhou and Tits, 1993): its Tables 1 and 3, FSQP-NL and the penalty rule.

use sqpbench_problems::{Model, Problem};
use sqpbench_solvers::options::Value;
use sqpbench_solvers::{METHODS, Outcome, Status, find_method};

use crate::fsqp::{assert_feasible, has_nonlinear_equality};
use crate::support::*;

const TABLE_1: &str = include_str!("../../../experiments/fsqp-guide-1.csv");
const TABLE_3: &str = include_str!("../../../experiments/fsqp-guide-3.csv");

fn guide(settings: &str, problem: &mut Model) -> Outcome {
    traced("classic-fsqp", &format!("preset=guide {settings}"), problem)
}

fn counts(outcome: &Outcome) -> [u64; 3] {
    [outcome.counts.nf, outcome.counts.ng, outcome.counts.it]
}

/// The numbers of the problems whose NF, NG and IT are the published ones. A star marks an f that
/// differs by more than its last digit and the row's ε.
fn exact_rows(table: &str, algorithm: &str, settings: &str) -> String {
    let rows = table.lines().skip(2).map(|line| line.split(',').collect::<Vec<_>>());
    let exact = rows.filter(|row| row[1] == algorithm && row[2] != "fail").filter_map(|row| {
        let mut problem = builtin(row[0]);
        let epseqn = row.get(7).map_or(String::new(), |epseqn| format!("epseqn={epseqn}"));
        let outcome = guide(&format!("{settings} tolerance={} {epseqn}", row[6]), &mut problem);
        let published = [2, 3, 4].map(|k| if row[k].is_empty() { 0 } else { row[k].parse().unwrap() });
        let [f, tolerance] = [5, 6].map(|k| row[k].parse::<f64>().unwrap());
        let agrees = (problem.objective(&outcome.x) - f).abs() <= tolerance.max(1e-9 * f.abs());
        (counts(&outcome) == published && outcome.status == Status::Converged)
            .then(|| format!("{}{}", &row[0][2..], if agrees { "" } else { "*" }))
    });
    exact.collect::<Vec<_>>().join(" ")
}

#[test]
fn these_rows_of_table_1_are_exact() {
    let rows = "12 29 30 32 33 34 43 44 51 66 67* 76 84 86 93 100 110 117 118";
    assert_eq!(exact_rows(TABLE_1, "FSQP-AL", "stop=kuhn-tucker"), rows);
    assert_eq!(exact_rows(TABLE_1, "FSQP-NL", "stop=kuhn-tucker nonmonotone=true"), rows.replace("29 ", ""));
}

#[test]
fn these_rows_of_table_3_are_exact() {
    assert_eq!(exact_rows(TABLE_3, "FSQP-AL", "counting=guide"), "6 7 39 40* 42 47 60 61 63 71 75 77 78 80");
    assert_eq!(
        exact_rows(TABLE_3, "FSQP-NL", "counting=guide nonmonotone=true"),
        "6 39 40* 42 63 74 75 78 80 81"
    );
}

#[test]
fn the_rows_of_hs31_are_those_of_the_problem_without_the_bound_on_x2() {
    let mut problem = model(
        "variables: {x: {size: 3, start: 1, lower: -10, upper: [10, 10, 1]}}\n\
         minimize: 9*x[1]^2 + x[2]^2 + 9*x[3]^2\nconstraints: ['x[1]*x[2] >= 1']",
    );
    let settings = "stop=kuhn-tucker tolerance=1e-5";
    assert_eq!(counts(&guide(settings, &mut problem)), [10, 21, 8]);
    assert_eq!(counts(&guide(&format!("{settings} nonmonotone=true"), &mut problem)), [10, 18, 10]);
}

#[test]
fn nonmonotone_iterates_are_feasible_and_fall_below_the_last_four() {
    let mut rises = 0;
    for mut problem in hock_schittkowski().filter(|problem| !has_nonlinear_equality(problem)) {
        let trace = guide("nonmonotone=true tolerance=1e-6", &mut problem).trace;
        let main = &trace[trace.iter().position(|record| record.f.is_finite()).unwrap()..];
        main.iter().for_each(|record| assert_feasible(&mut problem, &record.x));
        let sign = problem.info().sense.sign();
        let f: Vec<f64> = main.iter().map(|record| sign * problem.objective(&record.x)).collect();
        for k in 1..f.len() {
            assert!(
                f[k.saturating_sub(4)..k].iter().any(|&before| f[k] <= before),
                "{}",
                problem.info().name
            );
            rises += usize::from(f[k] > f[k - 1]);
        }
    }
    assert!(rises > 20, "{rises}");
}

#[test]
fn near_a_solution_a_nonmonotone_step_is_whole_and_evaluates_each_function_once() {
    for name in ["HS12", "HS29", "HS43", "HS66", "HS100", "HS113", "HS71", "HS78"] {
        let mut problem = builtin(name);
        let outcome = guide("nonmonotone=true tolerance=1e-5", &mut problem);
        assert_reaches_best_known(&mut problem, &outcome);
        let [.., before, last] = &outcome.trace[..] else { panic!("{name}") };
        assert_eq!((last.length, quantity(last, "correction")), (1.0, 0.0), "{name}");
        let spent = (last.counts.nf - before.counts.nf, last.counts.ng - before.counts.ng);
        assert_eq!(spent, (1, problem.info().nonlinear_count() as u64), "{name}");
    }
}

/// For x > 1 the equality is 1 − x² ≤ 0, and its least-squares multiplier is −slope/2x.
#[test]
fn a_penalty_rises_just_when_it_is_below_the_least_squares_multiplier() {
    for (slope, last) in [(1.0, 10.0), (60.0, 50.0), (1000.0, 1250.5)] {
        let mut problem =
            model(&format!("variables: {{x: {{start: 2}}}}\nminimize: -{slope}*x\nconstraints: [x^2 == 1]"));
        let outcome = guide("", &mut problem);
        assert!(outcome.status == Status::Converged && (outcome.x[0] - 1.0).abs() < 1e-8, "{slope}");
        let mut penalty = 10.0;
        for pair in outcome.trace.windows(2) {
            let (from, to) = (pair[0].x[0], pair[1].x[0]);
            let merit = -slope * to + penalty * (to * to - 1.0);
            assert!((quantity(&pair[1], "merit") / merit - 1.0).abs() < 1e-12, "{slope} at {to}");
            let needed = 0.1 + slope / (2.0 * from);
            if penalty < needed {
                penalty = needed.max(5.0 * penalty);
            }
        }
        assert_eq!(penalty, last);
    }
}

#[test]
fn a_run_stops_at_the_first_iterate_whose_equalities_are_within_their_tolerance() {
    for most in [1e-1, 1e-4, 1e-10] {
        let mut problem = builtin("HS39");
        let outcome = guide(&format!("tolerance=1e9 epseqn={most}"), &mut problem);
        let within = |x: &[f64]| {
            (x[1] - x[0] * x[0] * x[0] - x[2] * x[2]).abs() + (x[0] * x[0] - x[1] - x[3] * x[3]).abs() <= most
        };
        assert_eq!(outcome.trace.iter().position(|record| within(&record.x)), Some(outcome.trace.len() - 1));
    }
}

#[test]
fn without_constraints_the_kuhn_tucker_stop_is_on_the_gradient() {
    let mut problem = model("variables: {x: {start: 1}, y: {start: 1}}\nminimize: 1000*(x^4 + y^4)");
    let outcome = guide("stop=kuhn-tucker tolerance=1e-3", &mut problem);
    let small = |x: &[f64]| 4000.0 * distance(&[x[0], x[1]].map(|x| x * x * x), &[0.0; 2]) <= 1e-3;
    assert_eq!(outcome.trace.iter().position(|record| small(&record.x)), Some(outcome.trace.len() - 1));
    assert_ne!(guide("tolerance=1e-3", &mut problem).x, outcome.x);
}

#[test]
fn evaluations_are_left_out_only_on_request_and_are_then_tallied() {
    let mut problem = builtin("HS40");
    let (all, fewer) = (guide("", &mut problem), guide("counting=guide", &mut problem));
    let corrections = all.counts.it - 1;
    assert_eq!((all.tally("ng_left_out"), fewer.tally("ng_left_out")), (0, 3 * corrections));
    assert_eq!((&all.x, all.counts.ng), (&fewer.x, fewer.counts.ng + 3 * corrections));
}

#[test]
fn the_preset_has_no_safeguard_and_belongs_to_classic_fsqp_alone() {
    let (method, preset) = (find_method("classic-fsqp").unwrap(), [("preset", Value::Choice("guide"))]);
    let values = method.resolve(&preset).unwrap();
    assert_eq!(method.makeup(&values).safeguards, []);
    let beyond_paper = method.options.iter().filter(|spec| method.preset_value("guide", spec) != spec.paper);
    assert_eq!(beyond_paper.map(|spec| spec.name).collect::<Vec<_>>(), ["step_rule", "penalty_rule"]);
    assert_eq!(METHODS.iter().filter(|method| method.resolve(&preset).is_ok()).count(), 1);
}

/// The margin on a linear row must not cross its other side.
#[test]
fn a_narrow_linear_range_does_not_slow_the_guides_correction() {
    let text = "variables: [x, y]\nminimize: (x - 3)^2 + (y - 2)^2
constraints: [x^2 + y^2 <= 4, -1e-6 <= x - y <= 1e-6]";
    let outcome = traced("classic-fsqp", "preset=guide", &mut model(text));
    assert!(outcome.counts.it < 10 && distance(&outcome.x, &[2.0_f64.sqrt(); 2]) < 1e-5);
}

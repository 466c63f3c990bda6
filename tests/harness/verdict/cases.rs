//! Points whose kind is known from the mathematics.

use sqpbench::certify::PointKind::{self, Feasible, Infeasible, Minimizer, Saddle, Stationary, Undefined};
use sqpbench::certify::{Criteria, Evidence, Rule, Standing, judge};
use sqpbench_problems::Problem;

use super::{kind, model};

type Case = (&'static str, &'static [(&'static [f64], PointKind)]);

#[track_caller]
fn hold(cases: &[Case]) {
    let mut faults = Vec::new();
    for (text, points) in cases {
        for (x, wanted) in *points {
            let found = kind(&mut model(text), x, None);
            if found != *wanted {
                faults.push(format!(
                    "{text} at {x:?}: {found}, {:?}",
                    judge(&mut model(text), x, None).assessment
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_far_start_excuses_nothing() {
    hold(&[
        ("variables: {x: {start: 1e7}} | minimize: (x - 1)^2", &[(&[1.0], Minimizer), (&[1.1], Feasible)]),
        (
            "variables: {x: {start: 1e11}} | minimize: (x/1e4 - 1)^2",
            &[(&[1e4], Minimizer), (&[1.1e4], Feasible)],
        ),
        (
            "variables: {x: {start: 1e3}, y: {start: 1e3}} | minimize: 100*(y - x^2)^2 + (1 - x)^2",
            &[(&[1.0, 1.0], Minimizer), (&[0.9, 0.81], Feasible), (&[30.0, 900.0], Feasible)],
        ),
        (
            "variables: {x: {start: 1e7}, y: {start: 1e7}} | minimize: x + y | constraints: [1e5*(x^2 + y^2) == 2e5]",
            &[(&[-1.0, -1.0], Minimizer), (&[-1.001, -1.001], Infeasible), (&[1.0, -1.0], Feasible)],
        ),
        (
            "variables: {x: {start: -3e3}, y: {start: 5e3}} | minimize: 100*(y - x^2)^2 + (1 - x)^2",
            &[(&[-1125.404567728281, 1266533.0956142147], Feasible), (&[-1000.0, 1e6], Feasible)],
        ),
        ("variables: {x: {start: 50, lower: 0}} | minimize: 1e6*(exp(x) - x)", &[(&[4.0], Feasible)]),
        (
            "variables: {x: {start: 200}} | minimize: exp(x) - x",
            &[(&[1e-9], Minimizer), (&[10.0], Feasible), (&[150.0], Feasible)],
        ),
        (
            "variables: {x: {start: 200}} | constraints: [exp(x) == 5]",
            &[(&[60.0], Infeasible), (&[1.62], Infeasible)],
        ),
    ]);
}

#[test]
fn tiny_units_excuse_nothing() {
    hold(&[
        (
            "variables: {t: {start: 1, lower: 1e-9}} | minimize: t/1e-9",
            &[(&[1e-9], Minimizer), (&[2e-9], Feasible), (&[1e-6], Feasible)],
        ),
        (
            "variables: {x: {start: -1.2}, y: {start: 1}} | minimize: 1e-12*(100*(y - x^2)^2 + (1 - x)^2)",
            &[(&[1.0, 1.0], Minimizer), (&[-1.2, 1.0], Feasible), (&[0.5, 0.25], Feasible)],
        ),
        (
            "variables: {x: {start: 3}} | minimize: x | constraints: [1e-12*x^2 == 4e-12]",
            &[(&[2.0], Minimizer), (&[1.9], Infeasible)],
        ),
    ]);
}

#[test]
fn variables_of_very_different_sizes_are_refined_together() {
    let text = "variables: {a: {start: 1e9}, r: {start: 1e-7}} | \
                minimize: sum((a*exp(-r*1e6*k) - 4e9*exp(-0.3*k))^2 for k in 1..10)";
    hold(&[(text, &[(&[4e9 - 1e-4, 3e-7], Minimizer), (&[4e9 - 1.0, 3e-7], Feasible)])]);
}

#[test]
fn a_corner_that_the_linearized_rows_cannot_leave_is_no_solution() {
    let text = "variables: {p: {size: 2, start: 3, lower: 0}} | minimize: 1e-9*sum((p[i] - 2)^2 for i in 1..2) | \
                constraints: ['p[1]*p[2] <= 0']";
    hold(&[(text, &[(&[2.0, 0.0], Minimizer), (&[0.0, 0.0], Feasible), (&[1e-8, 1e-8], Feasible)])]);
}

#[test]
fn rows_that_contradict_each_other_are_never_met() {
    let points: &[(&[f64], _)] = &[(&[3e9], Infeasible), (&[3e9 + 20.0], Infeasible)];
    hold(&[(
        "variables: {t: {start: 3e9}} | minimize: t | constraints: [t >= 3000000040, t <= 3e9]",
        points,
    )]);
}

#[test]
fn an_objective_that_ends_where_it_started_is_held_to_its_own_units() {
    hold(&[(
        "variables: {x: {start: 3}, u: {}} | minimize: u | constraints: [u >= exp(x - 0.3) - 1, u >= 0.1 - x/3]",
        &[(&[0.3, 1e-12], Minimizer), (&[0.3, 1e-2], Feasible)],
    )]);
}

#[test]
fn a_refutation_can_be_checked_and_digits_are_those_of_the_closed_form() {
    // The least x + y on the circle is −2, from 6 at the start, so S = 2.
    let mut problem =
        model("variables: {x: {start: 3}, y: {start: 3}} | minimize: x + y | constraints: [x^2 + y^2 <= 2]");
    let criteria = Criteria::of(problem.info());
    for (gap, evidence, solved) in [
        (1e-7, Evidence::Confirmed, true),
        (1e-4, Evidence::Residual, false),
        (0.1, Evidence::Refuted, false),
    ] {
        let found = judge(&mut problem, &[gap - 1.0; 2], None);
        let (verdict, r) = (found.verdict(&criteria), found.x_refined.unwrap());
        assert_eq!((verdict.evidence, verdict.solved), (Some(evidence), solved), "{gap}");
        assert!((found.assessment.digits().unwrap() + libm::log10(gap)).abs() < 1e-6, "{gap}");
        assert_eq!(found.assessment.f_refined(), Some(problem.objective(&r)));
        assert!(r.iter().all(|entry| (entry + 1.0).abs() < 1e-7) && problem.constraint(0, &r) <= 2.0 + 1e-14);
    }
}

#[test]
fn a_violation_buys_no_better_value_than_the_best() {
    let mut problem = model(
        "variables: {x: {start: 2}} | minimize: 1000*(x - 1) | constraints: [x^3 >= 1] | best_known: 0",
    );
    let mut criteria = Criteria::of(problem.info());
    let found = judge(&mut problem, &[1.0 - 1e-7], None);
    for (best, standing) in [(0.0, Standing::Reached), (0.5, Standing::Beaten)] {
        for rule in [Rule::Stationary, Rule::Classic] {
            (criteria.best_known, criteria.rule) = (Some(best), rule);
            assert_eq!(found.verdict(&criteria).vs_best, Some(standing), "{rule}");
        }
    }
}

#[test]
fn a_large_offset_excuses_nothing() {
    let points: &[(&[f64], _)] =
        &[(&[1e9 + 100.0], Minimizer), (&[1e9], Feasible), (&[1e9 + 50.0], Feasible)];
    hold(&[("variables: {t: {start: 1e9}} | minimize: (t - 1000000100)^2", points)]);
}

#[test]
fn a_well_scaled_problem_gets_no_easier_test_than_the_classic_one() {
    hold(&[
        ("variables: {x: {start: 1e7, lower: 0}} | minimize: x", &[(&[0.0], Minimizer), (&[0.01], Feasible)]),
        ("variables: {x: {start: 5}} | minimize: x | constraints: [x^2 == 25]", &[(&[5.000001], Infeasible)]),
    ]);
}

#[test]
fn a_variable_that_starts_at_zero_may_have_any_size() {
    hold(&[
        (
            "variables: {x: {}, y: {start: 2}} | minimize: (x/1e-9 - 3)^2 + (y - 1)^2",
            &[(&[3e-9, 1.0], Minimizer), (&[0.0, 1.0], Feasible), (&[2.9e-9, 1.0], Feasible)],
        ),
        (
            "variables: {x: {}, y: {start: 2}} | minimize: (x/1e9)^2 + (y - 1)^2",
            &[(&[1.0, 1.0], Stationary), (&[1e8, 1.0], Feasible)],
        ),
        (
            "variables: {x: {}, y: {}} | minimize: -x - y | constraints: [x + 2*y <= 1e-9, 2*x + y <= 1e-9]",
            &[(&[1e-9 / 3.0, 1e-9 / 3.0], Minimizer), (&[0.0, 0.0], Feasible), (&[1e-9, 1e-9], Infeasible)],
        ),
        (
            "variables: {x: {start: 3}, s: {}} | minimize: x | constraints: [x - s^2 == 1]",
            &[(&[1.0, 1e-11], Minimizer), (&[1.01, 0.1], Feasible)],
        ),
    ]);
}

#[test]
fn one_steep_term_hides_no_other() {
    hold(&[
        (
            "variables: {s: {start: 2, lower: 1}, x: {}} | minimize: 1e12*(s - 1) + (x - 3)^2",
            &[(&[1.0, 3.0], Minimizer), (&[1.0, 0.0], Feasible), (&[1.0, 2.9], Feasible)],
        ),
        (
            "variables: {s: {start: 2}, x: {start: 0.5, lower: 0, upper: 1}} | minimize: 1e9*(s - 1) + x | constraints: [s >= 1]",
            &[(&[1.0, 0.0], Minimizer), (&[1.0, 0.5], Feasible)],
        ),
        (
            "variables: {x: {start: 3}, y: {start: 4}} | minimize: 1e8*(x - y)^2 + (x + y - 2)^2",
            &[(&[1.0, 1.0], Minimizer), (&[2.0, 2.0], Feasible), (&[1.1, 1.1], Feasible)],
        ),
        (
            "variables: {s: {start: 1, lower: 0}, x: {start: 1}, u: {start: 1}} | minimize: 1e10*s + (u - 3)^2 | constraints: [u + s == x]",
            &[(&[0.0, 3.0, 3.0], Minimizer), (&[0.0, 2.0, 2.0], Feasible)],
        ),
    ]);
}

#[test]
fn an_infinite_slope_is_no_size() {
    hold(&[
        (
            "variables: {x: {start: 1, lower: 1e-300}} | minimize: x*log(x)",
            &[(&[0.367_879_441_171_442_3], Minimizer), (&[1e-30], Feasible)],
        ),
        (
            "variables: {x: {start: 4, lower: 0}} | minimize: x | constraints: [sqrt(x) >= 1]",
            &[(&[1e-40], Infeasible)],
        ),
        ("variables: {x: {start: 4}} | minimize: sqrt(x)", &[(&[0.0], Feasible), (&[-1.0], Undefined)]),
    ]);
}

#[test]
fn a_runaway_point_is_not_stationary() {
    hold(&[
        (
            "variables: {x: {start: 1}, y: {start: 1}} | minimize: (x - y)^2 - x",
            &[(&[1e7, 1e7], Feasible), (&[1e20, 1e20], Feasible)],
        ),
        ("variables: {x: {}, y: {}} | minimize: (x - y)^2 - x", &[(&[1e20, 1e20], Feasible)]),
        ("variables: {x: {start: 1, lower: 0}} | maximize: sqrt(x)", &[(&[1e30], Feasible)]),
        (
            "variables: {x: {start: 1}, y: {start: 1}} | constraints: [x - y >= 1]",
            &[(&[1e5, 1e5], Infeasible)],
        ),
    ]);
}

#[test]
fn huge_multipliers_prove_nothing() {
    hold(&[
        (
            "variables: {x: {start: 1}, y: {start: 1}} | minimize: (x - 10)^2 | constraints: [y == 0, y*exp(x/10) == 0]",
            &[(&[10.0, 0.0], Minimizer), (&[1.0, 1e-7], Feasible), (&[1.0, 1e-13], Feasible)],
        ),
        (
            "variables: {x: {start: 1}, y: {start: 3}} | minimize: x + y | constraints: [x*y == 4, log(x) + log(y) == log(4)]",
            &[(&[2.0, 2.0], Minimizer), (&[1.0, 4.0], Feasible), (&[0.3, 4.0 / 0.3], Feasible)],
        ),
    ]);
}

#[test]
fn degenerate_minimizers_pass_at_a_solvers_accuracy() {
    hold(&[
        (
            "variables: {x: {start: 1}} | minimize: x^4",
            &[(&[2e-3], Stationary), (&[0.0], Stationary), (&[0.2], Feasible)],
        ),
        ("variables: {x: {start: 3}} | minimize: (x - 1)^4", &[(&[1.001], Stationary), (&[1.1], Feasible)]),
        (
            "variables: {x: {start: 1, lower: 0}, y: {start: 2, lower: 0}} | minimize: x + (y - 1)^2",
            &[(&[1e-9, 1.0], Minimizer)],
        ),
    ]);
}

#[test]
fn second_order_respects_the_feasible_directions() {
    hold(&[
        (
            "variables: {x: {start: 1}, y: {start: 1}} | minimize: 1e-9*x^2 - 1e9*y^2",
            &[(&[0.0, 0.0], Saddle)],
        ),
        ("variables: {x: {start: 1}, y: {start: 1}} | maximize: -x^2 - y^2", &[(&[0.0, 0.0], Minimizer)]),
        ("variables: {x: {start: 1}} | minimize: x^3", &[(&[0.0], Stationary), (&[1e-5], Stationary)]),
        // The direction of negative curvature leaves the quadrant on either side.
        ("variables: {x: {size: 2, start: 1, lower: 0}} | minimize: x[1]*x[2]", &[(&[0.0, 0.0], Stationary)]),
        // The lowest direction is blocked, and another is not.
        (
            "variables: {x: {size: 3, start: 1, lower: 0}} | minimize: 9*x[1]*x[2] + x[1]*x[3] - x[3]^2",
            &[(&[0.0, 0.0, 0.0], Saddle)],
        ),
        // All the curvature is the constraint's.
        (
            "variables: {x: {start: 1}, y: {start: 1}} | minimize: y | constraints: [x^2 + y^2 == 1]",
            &[(&[0.0, 1.0], Saddle), (&[0.0, -1.0], Minimizer)],
        ),
        // The Lagrangian curves down for one choice of multipliers.
        (
            "variables: {x: {start: 1}, y: {start: 1}} | minimize: y | constraints: [y >= -x^2, y >= 0]",
            &[(&[0.0, 0.0], Stationary)],
        ),
        (
            "variables: {x: {start: 2}, y: {start: 1}} | minimize: (x^2 + y^2 - 1)^2",
            &[(&[0.6, 0.8], Stationary)],
        ),
    ]);
}

#[test]
fn a_steep_objective_does_not_make_a_wrong_point_as_good_as_the_best() {
    for (text, x) in [
        ("variables: {t: {start: 1, lower: 1e-9}} | minimize: t/1e-9 | best_known: 1", &[5e-9][..]),
        ("variables: {t: {start: 1e9}} | minimize: (t - 1000000100)^2 | best_known: 0", &[1e9]),
        (
            "variables: {s: {start: 1, lower: 0}, x: {}} | minimize: 1e9*s + (x - 3)^2 | best_known: 0",
            &[0.0, 0.0],
        ),
        (
            "variables: {x: {start: 3}, y: {start: 4}} | minimize: 1e9*(x - y)^2 + (x - 1)^2 | best_known: 0",
            &[2.0, 2.0],
        ),
    ] {
        let mut problem = model(text);
        let verdict = judge(&mut problem, x, None).verdict(&Criteria::of(problem.info()));
        assert_eq!((verdict.solved, verdict.vs_best), (false, Some(Standing::Missed)), "{text}");
    }
}

#[test]
fn the_rules_differ_as_documented() {
    // Stationary points: a maximizer at 0, a local minimizer at −1 and the global one at 2.
    let mut problem =
        model("variables: {x: {start: 3}} | minimize: 1e-9*(3*x^4 - 4*x^3 - 12*x^2) | best_known: -32e-9");
    let mut solved = |x: f64, best_known: f64| {
        let (judgement, mut criteria) = (judge(&mut problem, &[x], None), Criteria::of(problem.info()));
        criteria.best_known = Some(best_known);
        let vs_best = judgement.verdict(&criteria).vs_best.unwrap();
        let under = [Rule::Stationary, Rule::Minimizer, Rule::Best, Rule::Classic].map(|rule| {
            criteria.rule = rule;
            u8::from(judgement.verdict(&criteria).solved)
        });
        (under, vs_best)
    };
    assert_eq!(solved(2.0, -32e-9), ([1, 1, 1, 1], Standing::Reached));
    assert_eq!(solved(-1.0, -32e-9), ([1, 1, 0, 1], Standing::Missed));
    assert_eq!(solved(0.0, -32e-9), ([1, 0, 0, 1], Standing::Missed));
    assert_eq!(solved(1.0, -32e-9), ([0, 0, 0, 1], Standing::Missed));
    assert_eq!(solved(2.0, -5e-9), ([1, 1, 1, 1], Standing::Beaten));
    // A value that refining shows to be no minimum vouches for nothing, unless it is the goal.
    assert_eq!(solved(1.0, -13e-9), ([0, 0, 1, 1], Standing::Reached));
    assert_eq!(solved(1.5, -5e-9), ([0, 0, 1, 1], Standing::Beaten));
}

#[test]
fn the_best_known_value_vouches_for_a_kink() {
    let mut problem = model("variables: {x: {start: 4, lower: 0}} | minimize: sqrt(x) | best_known: 0");
    let verdict = judge(&mut problem, &[0.0], None).verdict(&Criteria::of(problem.info()));
    assert_eq!(
        (verdict.solved, verdict.point, verdict.evidence),
        (true, Some(Feasible), Some(Evidence::Residual))
    );
}

//! Models that fail the constraint qualifications, are stiff, or have a domain. Each is held against a closed
//! form or against a regular model of the same problem.

use sqpbench_problems::Problem;
use sqpbench_solvers::{Limits, METHODS, Outcome, Run, Status, solve};

use crate::support::*;

const TAKERS: [&str; 5] = ["filter-sqp", "sqp", "stabilized-sqp", "fp-sqp", "safeguarded-sqp"];

fn reaches(method: &str, text: &str, f: f64) -> Outcome {
    let outcome = traced(method, "", &mut model(text));
    assert_eq!(outcome.status, Status::Converged, "{method}: {}", outcome.reason);
    assert!((outcome.f - f).abs() <= 1e-6 * f.abs().max(1.0), "{method}: {} for {f}", outcome.f);
    outcome
}

/// A Cayley step turns a vector by 2 atan(w/2), so equal turns are the cheapest.
#[test]
fn a_length_that_the_steps_keep_may_be_imposed_too() {
    for n in [5, 9, 14] {
        let text = format!(
            "variables: {{a: {{index: 0..{n}, start: 2}}, b: {{index: 0..{n}}}, w: {{size: {n}, start: 0.05}}}}
minimize: 10*sum(w[k]^2 for k in 1..{n})
constraints:
  - a[0] == 2
  - b[0] == 0
  - b[{n}] == 2*sin(1)
  - a[k] - a[k-1] + w[k]*(b[k] + b[k-1])/2 == 0 for k in 1..{n}
  - b[k] - b[k-1] - w[k]*(a[k] + a[k-1])/2 == 0 for k in 1..{n}
  - a[k]^2 + b[k]^2 == 4 for k in 1..{n}"
        );
        let w = 2.0 * libm::tan(0.5 / f64::from(n));
        for method in &TAKERS[..4] {
            assert!(reaches(method, &text, 10.0 * f64::from(n) * w * w).counts.it < 100, "{method}");
        }
        // These two crawl along such rows, but their penalties must not run away.
        for method in ["tilted-fsqp", "classic-fsqp"].iter().filter(|_| n < 10) {
            reaches(method, &text, 10.0 * f64::from(n) * w * w);
        }
    }
}

/// The model in one signed variable is the truth.
#[test]
fn a_flow_may_be_split_into_complementary_parts() {
    let objective = "minimize: sum((q[k] - sin(k))^2 for k in 1..12) + (sum(q[k] for k in 1..12) - 1)^2";
    let signed =
        traced("filter-sqp", "", &mut model(&format!("variables: {{q: {{size: 12}}}}\n{objective}")));
    for relation in ["==", "<="] {
        let text = format!(
            "variables: {{up: {{size: 12, lower: 0, start: 0.3}}, down: {{size: 12, lower: 0, start: 0.2}}}}
definitions:
  q[k]: up[k] - down[k] for k in 1..12
{objective}
constraints:
  - up[k]*down[k] {relation} 0 for k in 1..12"
        );
        for method in TAKERS {
            reaches(method, &text, signed.f);
        }
    }
}

/// The penalty is exact, so the model with hard rows is the truth.
#[test]
fn slacks_at_a_steep_price_stay_at_zero() {
    let text = |slacks: &str, price: &str, miss: &str| {
        format!(
            "variables: {{v: {{index: 0..6, start: 3}}, u: {{size: 6}}{slacks}}}
minimize: sum((v[k] - 1)^2 + 0.1*u[k]^2 for k in 1..6){price}
constraints:
  - v[0] == 3
  - v[k] - v[k-1] - 0.2*(u[k] - exp(v[k]/2)) == {miss} for k in 1..6"
        )
    };
    let hard = traced("filter-sqp", "", &mut model(&text("", "", "0")));
    let soft =
        text(", p: {size: 6, lower: 0}, q: {size: 6, lower: 0}", " + 1e6*(sum(p) + sum(q))", "p[k] - q[k]");
    for method in TAKERS {
        assert!(reaches(method, &soft, hard.f).counts.it < 100, "{method}");
    }
    assert!(traced("fp-sqp", "hold_bounds=false", &mut model(&soft)).counts.it > 300);
}

#[test]
fn a_heavy_tie_hides_no_slope_along_it() {
    let text = "variables: {a: {start: -2}, b: {start: 7}}\nminimize: 1e11*(a + b - 1)^2 + (a - 3)^2";
    for method in METHODS {
        reaches(method.name, text, 0.0);
    }
}

/// By symmetry the shares are equal at each solution, and each start's projection is outside the domain.
#[test]
fn the_constraints_are_reached_within_the_domain_of_the_objective() {
    for (start, term, row, f) in [
        ("[2, 40, 300, 7]", "p[i]*log(p[i])", "sum(p) == 1", libm::log(0.25)),
        ("[1, 2, 3, 90]", "-sqrt(p[i])", "sum(p) <= 4", -4.0),
        ("[4.5, -30, -20, 0]", "-log(5 - p[i])", "sum(p) == 16", 0.0),
    ] {
        let text = format!(
            "variables: {{p: {{size: 4, start: {start}}}}}\nminimize: sum({term} for i in 1..4)\nconstraints: [{row}]"
        );
        let x0 = model(&text).info().x0.clone();
        assert!(model(&text).objective(&x0).is_finite());
        for method in METHODS {
            reaches(method.name, &text, f);
        }
    }
}

/// Counts that are far from summing to 1 take many projections.
#[test]
fn the_domain_is_kept_to_with_many_variables() {
    let text = "variables: {p: {size: 60, start: 1 + i^2 for i in 1..60}}
minimize: sum(p[i]*log(p[i]) for i in 1..60)\nconstraints: [sum(p) == 1]";
    for method in ["filter-sqp", "fp-sqp", "tilted-fsqp"] {
        reaches(method, text, -libm::log(60.0));
    }
}

/// The projection onto the row puts x₁ at 0, where the root has no slope.
#[test]
fn a_rejected_projection_is_not_taken_for_a_feasible_start() {
    let text = "variables: {x: {size: 2, start: [1, 50], lower: 0}}
maximize: sqrt(x[1]) + sqrt(x[2])\nconstraints: [sum(x) <= 10]";
    reaches("fp-sqp", text, 20.0_f64.sqrt());
    assert_ne!(traced("fp-sqp", "preset=paper", &mut model(text)).status, Status::Converged);
}

/// The root's slope at h₀ = 0 is no measure of what its row may miss.
#[test]
fn a_steep_row_excuses_no_violation() {
    let text = "variables: {h: {index: 0..5, start: 1, lower: 0}, u: {size: 5, start: 1, lower: 0}}
minimize: sum(u[k]^2 + 4*(h[k] - 2)^2 for k in 1..5)
constraints:
  - h[0] == 0
  - h[k] == h[k-1] + u[k] - 0.5*sqrt(h[k-1]) for k in 1..5";
    let outcome = traced("safeguarded-sqp", "", &mut model(text));
    assert!(outcome.status != Status::Converged || outcome.trace.last().unwrap().violation < 1e-6);
}

/// The start is the minimizer, and has no derivative.
#[test]
fn a_nudge_gives_up_no_feasible_point_for_a_worse_one() {
    let mut problem = model("variables: [x, y]\nminimize: sqrt(x^2 + y^2) + 0.1*x");
    let run = Run { limits: Limits { iterations: 5, ..Limits::default() }, ..Run::default() };
    for method in METHODS {
        let outcome = solve(&*method.configure(&[]).unwrap(), &mut problem, &run);
        assert_eq!((outcome.x, outcome.f), (vec![0.0, 0.0], 0.0), "{}", method.name);
    }
}

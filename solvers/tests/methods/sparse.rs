//! The methods on sparse matrices, against their dense runs and closed forms.

use sqpbench_problems::{Model, Problem, library};
use sqpbench_solvers::options::Value;
use sqpbench_solvers::{Outcome, Run, Status, find_method, solve};

use crate::support::{assert_reaches_best_known, builtin, model, traced, violation};

const VARIANTS: [(&str, &str); 12] = [
    ("filter-sqp", ""),
    ("filter-sqp", "norm=2"),
    ("filter-sqp", "hessian=bfgs"),
    ("fp-sqp", ""),
    ("fp-sqp", "norm=1"),
    ("fp-sqp", "norm=2"),
    ("stabilized-sqp", ""),
    ("stabilized-sqp", "subproblem=wright"),
    ("stabilized-sqp", "globalization=augmented-lagrangian"),
    ("sqp", "mechanism=line-search"),
    ("sqp", "hessian=lbfgs"),
    ("sqp", "hessian=sr1 acceptance=merit"),
];

fn sized(name: &str, n: usize) -> Model {
    library::find(name).unwrap().load(&[("n", n as f64)]).unwrap()
}

#[test]
fn every_variant_solves_small_problems_sparsely() {
    for (method, settings) in VARIANTS {
        for name in ["HS6", "HS12", "HS35", "HS43", "HS71", "HS100", "HS118"] {
            let mut problem = builtin(name);
            let outcome = traced(method, &format!("{settings} linear_algebra=sparse"), &mut problem);
            assert_eq!(outcome.status, Status::Converged, "{method} {settings} {name}");
            assert_reaches_best_known(&mut problem, &outcome);
        }
    }
}

#[test]
fn sparse_and_dense_runs_reach_the_same_value() {
    for method in ["filter-sqp", "fp-sqp", "stabilized-sqp", "sqp"] {
        for name in ["DTOC5", "HAGER2", "SVANBERG"] {
            let [dense, sparse] = ["dense", "sparse"].map(|storage| {
                let outcome = traced(method, &format!("linear_algebra={storage}"), &mut sized(name, 30));
                assert_eq!(outcome.status, Status::Converged, "{method} {name} {storage}");
                outcome.f
            });
            assert!((dense - sparse).abs() <= 1e-6 * dense.abs(), "{method} {name}: {dense}, {sparse}");
        }
    }
}

#[test]
fn auto_is_dense_on_a_small_problem_and_sparse_on_a_larger_one() {
    for (n, storage) in [(40, "dense"), (120, "sparse")] {
        let run =
            |storage| traced("filter-sqp", &format!("linear_algebra={storage}"), &mut sized("SVANBERG", n));
        assert_eq!(run("auto").trace, run(storage).trace);
    }
}

/// Hager's second example: the optimal value of the continuous problem is 0.432082….
#[test]
fn a_problem_beyond_the_dense_limit_is_solved_or_refused_by_name() {
    let run = |method: &str, settings: &[(&str, Value)]| {
        let mut problem = sized("HAGER2", 2000);
        let solver = find_method(method).unwrap().configure(settings).unwrap();
        let outcome = solve(&*solver, &mut problem, &Run::default());
        assert!(outcome.status != Status::Converged || violation(&mut problem, &outcome.x) <= 1e-7);
        outcome
    };
    for method in ["filter-sqp", "fp-sqp", "stabilized-sqp", "sqp"] {
        assert!((run(method, &[]).f - 0.432082).abs() < 1e-6, "{method}");
        for (key, value, named) in [("linear_algebra", "dense", "dense solvers"), ("hessian", "bfgs", "bfgs")]
        {
            let refused = run(method, &[(key, Value::Choice(value))]);
            assert_eq!((refused.status, refused.counts.nf), (Status::Unsupported, 0));
            assert!(refused.reason.contains(named), "{}", refused.reason);
        }
    }
    assert!((run("sqp", &[("hessian", Value::Choice("lbfgs"))]).f - 0.432082).abs() < 1e-5);
    for method in ["tilted-fsqp", "classic-fsqp", "safeguarded-sqp"] {
        assert_eq!(run(method, &[]).status, Status::Unsupported);
    }
}

#[test]
fn a_sparse_run_leaves_a_maximizer_and_finds_an_infeasible_problem_so() {
    let outcome = traced("filter-sqp", "linear_algebra=sparse", &mut builtin("HS33"));
    assert!(outcome.f < -4.5, "{}", outcome.f);
    let mut problem = model(INFEASIBLE);
    assert_eq!(problem.info().m(), 2);
    assert_eq!(traced("filter-sqp", "linear_algebra=sparse", &mut problem).status, Status::Infeasible);
}

/// The run with the `safeguard`, which must act, and the run without it.
fn with_and_without(safeguard: &str, problem: &mut Model) -> [Outcome; 2] {
    [true, false].map(|on| {
        let outcome = traced("filter-sqp", &format!("linear_algebra=sparse {safeguard}={on}"), problem);
        assert_eq!(outcome.tallies.iter().any(|tally| tally.0 == safeguard), on, "{safeguard}");
        outcome
    })
}

/// The model at zero sees no cost in any x, and the one radius must suit the stiffest, while y has far to go.
#[test]
fn selective_damping_holds_back_only_the_variables_that_the_model_gets_wrong() {
    let mut problem = model(
        "
variables: {x: {size: 20, lower: 0}, y: {size: 20}}
minimize: sum(1e6*x[i]^4/4 - x[i]*(y[i] - 50*i) + 1e-4*(y[i] - 2000)^2 for i in 1..20)
",
    );
    let [with, without] = with_and_without("selective_damping", &mut problem);
    assert_eq!([with.status, without.status], [Status::Converged; 2]);
    // x³ = (y − 50i)/10⁶ and y = 2000 + 5000x at the solution.
    for (i, (x, y)) in with.x[..20].iter().zip(&with.x[20..]).enumerate() {
        assert!(
            (1e6 * x * x * x - (y - 50.0 * (i + 1) as f64)).abs() < 1e-3
                && (y - 2000.0 - 5000.0 * x).abs() < 1e-2
        );
    }
    assert!(with.counts.it < without.counts.it, "{} {}", with.counts.it, without.counts.it);
}

/// All the curvature is in the rows. The least effort has u in proportion to k.
#[test]
fn first_multipliers_give_the_first_model_the_curvature_of_the_rows() {
    let mut problem = model(LEAST_EFFORT);
    let [with, without] = with_and_without("first_multipliers", &mut problem);
    assert_eq!([with.status, without.status], [Status::Converged; 2]);
    let least = 1275.0 * 1275.0 / 42925.0 / 50.0;
    assert!((with.f - least).abs() < 1e-8 && (without.f - least).abs() < 1e-8, "{} {least}", with.f);
    assert!(2 * with.counts.it < without.counts.it, "{} {}", with.counts.it, without.counts.it);
}

#[test]
fn inexact_steps_lead_to_the_same_solution() {
    let [with, without] = with_and_without("inexact_steps", &mut sized("SVANBERG", 1000));
    assert_eq!([with.status, without.status], [Status::Converged; 2]);
    assert!((with.f - without.f).abs() < 1e-8 * without.f);
}

/// The table nearest to another that has zero sums along every line. A third of its rows are dependent, and its
/// fronts are large. The solution is the table's interaction of highest order.
#[test]
fn dependent_rows_in_large_fronts_are_solved_to_rounding() {
    let mut problem = model(
        "
parameters: {n: 9}
variables: {x: {size: n^3}}
minimize: sum((x[i*n*n + j*n + k + 1] - (i - 4)*(j - 4)*(k - 4) - i*j - k)^2 for i in 0..n-1, j in 0..n-1, k in 0..n-1)
constraints:
  - sum(x[i*n*n + j*n + k + 1] for i in 0..n-1) == 0 for j in 0..n-1, k in 0..n-1
  - sum(x[i*n*n + j*n + k + 1] for j in 0..n-1) == 0 for i in 0..n-1, k in 0..n-1
  - sum(x[i*n*n + j*n + k + 1] for k in 0..n-1) == 0 for i in 0..n-1, j in 0..n-1
",
    );
    let outcome = traced("filter-sqp", "", &mut problem);
    for (place, x) in outcome.x.iter().enumerate() {
        let interaction: f64 =
            [place / 81, place / 9 % 9, place % 9].map(|i| i as f64 - 4.0).iter().product();
        assert!((x - interaction).abs() < 1e-9, "{place}: {x}");
    }
}

/// The rows' violation at the start is far below any tolerance, and half of their size.
#[test]
fn one_large_variable_does_not_excuse_the_rows_of_tiny_ones() {
    let mut problem = model(
        "
variables: {x: {size: 200, start: 2e-9}, y: {start: 1}}
minimize: (y - 1)^2
constraints:
  - x[i]^2 == 2e-18 for i in 1..200
",
    );
    let outcome = traced("filter-sqp", "", &mut problem);
    let error = (outcome.x[0] * outcome.x[0] / 2e-18 - 1.0).abs();
    assert!(outcome.status != Status::Converged || error < 1e-6, "{error}");
}

/// The regularization of the first system leaves the row `effort[0] == 0` a violation with no term to excuse it.
#[test]
fn a_row_without_terms_does_not_keep_a_run_from_converging() {
    let mut problem = model(&LEAST_EFFORT.replace("start: 1", "start: 0"));
    let outcome = traced("filter-sqp", "linear_algebra=sparse first_multipliers=false", &mut problem);
    assert_eq!((outcome.status, outcome.tally("unit_free_stop")), (Status::Converged, 0));
}

const LEAST_EFFORT: &str = "
variables: {u: {size: 50, start: 1}, effort: {index: 0..50}}
minimize: effort[50]
constraints:
  - effort[0] == 0
  - effort[k] == effort[k - 1] + u[k]^2/50 for k in 1..50
  - sum(k*u[k] for k in 1..50) == 1275
";

const INFEASIBLE: &str = "
variables: {x: {start: 3}, y: {start: 1}}
minimize: x + y
constraints: [x^2 + y^2 <= 1, x + y >= 3]
";

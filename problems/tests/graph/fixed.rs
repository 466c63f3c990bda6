//! Variables that their bounds fix where a function has no slope.

use sqpbench_problems::{Model, Problem};

use crate::*;

/// `f` is the objective and a constraint, of a free `x` and of `p`, which lies in [0, `upper`].
fn with_p(f: &str, upper: f64) -> Model {
    model(&format!(
        "variables: {{x: {{}}, p: {{lower: 0, upper: {upper}}}}}\nminimize: '{f}'\nconstraints: ['{f} <= 1']"
    ))
}

#[test]
fn the_free_variables_have_the_derivatives_of_the_model_with_a_constant() {
    // With the slope and the curvature by x at 2.
    for (g, slope, curvature) in [
        ("sqrt(p)", 0.0, 0.0),
        ("x*sqrt(p)", 0.0, 0.0),
        ("(x*sqrt(p))^2 + cos(sqrt(p))", 0.0, 0.0),
        ("sqrt(p*x) + cbrt(p/x) + (p*x)^1.5", 0.0, 0.0),
        ("p^x + p^(x/4) + x*p^0.3", 0.0, 0.0),
        ("x^2*hypot(p, p*x) + atan2(p, p)", 0.0, 0.0),
        ("1/(sqrt(p) + x)", -0.25, 0.25),
        ("x^2*asin(1 - p)", 2.0 * std::f64::consts::PI, std::f64::consts::PI),
        ("x^(2 + sqrt(p))", 4.0, 2.0),
        ("exp(x*log(p)) + exp(-x/p)", 0.0, 0.0),
        ("x/(1 + (x/p)^2) + 1/(x - log(p))", 0.0, 0.0),
        ("p/(1 + sqrt(x - 2))", 0.0, 0.0),
    ] {
        let (mut model, at) = (with_p(&format!("{g} + x^3"), 0.0), [2.0, 0.0]);
        let first = [gradient(&mut model, &at), jacobian(&mut model, &at)];
        let second =
            [hessian(&mut model, &at, 1.0, &[0.0]), hessian_by_products(&mut model, &at, 0.0, &[1.0])];
        for (found, by_x) in [(first, slope + 12.0), (second, curvature + 12.0)] {
            let is_right = |found: &Vec<f64>| (found[0] - by_x).abs() < 1e-12;
            assert!(found.iter().all(is_right), "{g}: {found:?}");
            // By p, the last has a mixed derivative that x makes infinite.
            assert!(
                g.contains("x - 2") || found.concat().iter().all(|entry| entry.is_finite()),
                "{g}: {found:?}"
            );
        }
        assert_alone_as_together(&mut model, &at);
    }
}

#[test]
fn a_finite_derivative_by_a_fixed_variable_is_kept() {
    let mut model = with_p("x*exp(3*p)", 0.0);
    assert_eq!(gradient(&mut model, &[2.0, 0.0]), [1.0, 6.0]);
    assert_eq!(hessian(&mut model, &[2.0, 0.0], 1.0, &[0.0]), [0.0, 3.0, 3.0, 18.0]);
}

#[test]
fn a_variable_that_can_move_keeps_its_infinite_slope() {
    assert_eq!(gradient(&mut with_p("x*sqrt(p)", 1e-300), &[2.0, 0.0]), [0.0, f64::INFINITY]);
    for f in ["sqrt(p + x)", "sqrt(p*x + x)", "hypot(p, x)", "sqrt(x)^2 + sqrt(p)", "p^x", "x*log(p)", "x/p"]
    {
        assert!(!gradient(&mut with_p(f, 0.0), &[0.0, 0.0])[0].is_finite(), "{f}");
    }
}

#[test]
fn an_undefined_value_stays_undefined() {
    for f in ["x + log(p)", "x + p*log(p)", "x + sqrt(p - 1)"] {
        let mut model = with_p(f, 0.0);
        assert!(!model.objective(&[1.0, 0.0]).is_finite(), "{f}");
        assert!(!gradient(&mut model, &[1.0, 0.0])[1].is_finite(), "{f}");
    }
}

//! Results that are ordinary numbers, though a step towards them overflows or underflows.

use std::f64::consts::{FRAC_PI_2, LN_2, LOG10_E, PI};

use sqpbench_problems::{Problem, nl};

use crate::*;

/// Holds g(x)·y + y² against `[g, g′, g″]`, as objective and constraint, through every way to ask.
#[track_caller]
fn assert_expansion(g: &str, x: f64, [value, slope, curvature]: [f64; 3]) {
    let f = format!("({g})*y + y^2");
    let mut model =
        model(&format!("variables: [x, y]\nminimize: '{f}'\nconstraints: [x*y <= 1, '{f} <= 1']"));
    let at = [x, 2.0];
    let first = [2.0 * slope, value + 4.0];
    let second = [2.0 * curvature, slope, slope, 2.0];
    let found = [
        vec![model.objective(&at), constraints(&mut model, &at)[1]],
        gradient(&mut model, &at),
        jacobian(&mut model, &at)[2..].to_vec(),
        hessian(&mut model, &at, 1.0, &[0.0; 2]),
        hessian_by_products(&mut model, &at, 0.0, &[0.0, 1.0]),
    ]
    .concat();
    let expected = [&[2.0 * value + 4.0; 2][..], &first, &first, &second, &second].concat();
    let agree = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-10 * b.abs().max(1.0);
    assert!(found.iter().zip(&expected).all(agree), "{g} at {x}: {found:?}, not {expected:?}");
    assert_alone_as_together(&mut model, &at);
    sparsity::assert_sparse_as_dense(&mut model, &at);
}

#[test]
fn a_switch_is_level_on_both_sides_of_the_overflow() {
    for (g, left, right) in [
        ("1/(1 + exp(60*x))", 1.0, 0.0),
        ("(1 + exp(60*x))^-1", 1.0, 0.0),
        ("(1 + exp(60*x))^-0.3", 1.0, 0.0),
        ("1/sqrt(1 + 10^(26*x))", 1.0, 0.0),
        ("exp(60*x)/(1 + exp(60*x))", 0.0, 1.0),
        ("exp(60*x)/(1 + exp(60*x))^2", 0.0, 0.0),
        ("1 - 2/(exp(60*x) + 1)", -1.0, 1.0),
        ("(exp(60*x) - exp(-60*x))/(exp(60*x) + exp(-60*x))", -1.0, 1.0),
        ("sinh(60*x)/cosh(60*x)", -1.0, 1.0),
        ("1/cosh(60*x)^2", 0.0, 0.0),
        ("1/expm1(60*x)", -1.0, 0.0),
        ("exp(-exp(60*x))", 1.0, 0.0),
        ("tanh(exp(60*x)) + erf(exp(60*x))", 0.0, 2.0),
        ("atan(exp(60*x))", 0.0, FRAC_PI_2),
        ("atan2(1, exp(60*x))", FRAC_PI_2, 0.0),
        ("1/hypot(1, exp(60*x))", 1.0, 0.0),
        ("1/max(1, exp(60*x))", 1.0, 0.0),
    ] {
        // At 11.8 the exponential still fits, and its slope by x does not.
        for x in [3.0, 11.8, 11.83, 25.0, 1e6] {
            assert_expansion(g, -x, [left, 0.0, 0.0]);
            assert_expansion(g, x, [right, 0.0, 0.0]);
        }
    }
}

#[test]
fn a_large_factor_meets_its_small_one() {
    let x = 1000.0;
    for (g, expected) in [
        ("log(1 + exp(x))", [x, 1.0, 0.0]),
        ("log1p(exp(x))", [x, 1.0, 0.0]),
        ("log(1 + exp(x/2)^2)", [x, 1.0, 0.0]),
        ("log(exp(-x) + exp(-2*x))", [-x, -1.0, 0.0]),
        ("log(cosh(x))", [x - LN_2, 1.0, 0.0]),
        ("asinh(-exp(x))", [-x - LN_2, -1.0, 0.0]),
        ("log2(1 + 4^x) + log10(x^200)", [2.0 * x + 600.0, 2.0 + 0.2 * LOG10_E, -2e-4 * LOG10_E]),
        ("exp(x)/(exp(x) + exp(2*x - 1000))", [0.5, -0.25, 0.0]),
        ("cbrt(-exp(3*x))/abs(-exp(x))", [-1.0, 0.0, 0.0]),
        ("exp(x)*sin(exp(-x))", [1.0, 0.0, 0.0]),
    ] {
        assert_expansion(g, x, expected);
    }
    // The scaled complementary error function w has w′ = 2xw − 2/√π.
    let w = 0.018_795_888_861_416_75;
    let slope = 60.0 * w - 2.0 / PI.sqrt();
    assert_expansion("exp(x^2)*erfc(x)", 30.0, [w, slope, 2.0 * w + 60.0 * slope]);
}

#[test]
fn a_bump_is_level_at_its_edge() {
    for x in [0.0, 1e-200, 1e-120, 1e-60, 0.01] {
        assert_expansion("exp(-1/x^2)", x, [0.0; 3]);
        assert_expansion("exp(-1/x)", x, [0.0; 3]);
    }
}

#[test]
fn a_pole_or_a_true_overflow_gets_no_number() {
    for (f, x) in [
        ("exp(x)", 1000.0),
        ("exp(2*x)/(1 + exp(x))", 1000.0),
        ("sin(exp(x))", 1000.0),
        ("sqrt(-exp(-x) - 1/(1 + exp(x)))", 1000.0),
        ("sqrt(x - 1000) + 1/(1 + exp(x))", 1000.0),
        ("sqrt(x - 1000)^2*log(1 + exp(x))", 1000.0),
        ("1/(1 + exp(1/x))", 0.0),
        ("1/(1 + 1/x)", 0.0),
        ("atan(1/x)", 0.0),
    ] {
        let (mut model, at) = (objective(f), [x, 0.0]);
        assert!(!gradient(&mut model, &at)[0].is_finite(), "{f}");
        assert!(!hessian(&mut model, &at, 1.0, &[])[0].is_finite(), "{f}");
        assert!(!hessian_by_products(&mut model, &at, 1.0, &[])[0].is_finite(), "{f}");
    }
}

#[test]
fn a_mixed_derivative_at_a_pole_gets_no_number() {
    assert!(hessian_by_products(&mut objective("x/log(y)"), &[1.0, 0.0], 1.0, &[])[2].is_nan());
    assert!(hessian(&mut objective("log(1 + exp(x))/log(y)"), &[1000.0, 0.0], 1.0, &[])[2].is_nan());
}

#[test]
fn finite_entries_keep_their_bits_beside_mended_ones() {
    let rest = "tanh(y)^3/cbrt(y) + y^y";
    for g in ["1/(1 + exp(x))", "log(1 + exp(x))"] {
        let [mut alone, mut beside] = [rest.to_owned(), format!("{rest} + {g}")].map(|f| objective(&f));
        let at = [1000.0, 0.7];
        assert_eq!(gradient(&mut beside, &at)[1], gradient(&mut alone, &at)[1]);
        assert_eq!(hessian(&mut beside, &at, 1.0, &[])[3], hessian(&mut alone, &at, 1.0, &[])[3]);
    }
}

#[test]
fn long_shared_chains_and_dense_hessians_are_mended_too() {
    let n = 400;
    let mut model = model(&format!(
        "variables: {{x: {{size: {n}}}}}
definitions:
  s[i]: if i == 1 then log(1 + exp(x[1])) else abs(s[i - 1]) + 1 for i in 1..{n}
minimize: (sum(x) + 1/(1 + exp(sum(x))))^2
constraints:
- s[i] + x[i] <= 0 for i in 1..{n}"
    ));
    let x = vec![800.0; n];
    for (i, row) in jacobian(&mut model, &x).chunks(n).enumerate() {
        assert_close(row, &(0..n).map(|j| f64::from(j == 0) + f64::from(j == i)).collect::<Vec<_>>());
    }
    assert_alone_as_together(&mut model, &x);
    assert_close(&hessian(&mut model, &x, 1.0, &vec![0.0; n]), &vec![2.0; n * n]);
    sparsity::assert_sparse_as_dense(&mut model, &x);
}

#[test]
fn an_nl_file_is_mended_as_a_model_is() {
    // 1/(1 + exp(x)) + sqrt(y), with y fixed at 0.
    let body = "O0 0\no0\no3\nn1\no0\nn1\no44\nv0\no39\nv1\nb\n3\n4 0\n";
    let text = format!("g3 1 1 0\n 2 0 1\n{}{body}", " 0 0\n".repeat(8));
    let mut model = nl::read("t.nl", text.as_bytes(), None, None).unwrap();
    assert_eq!(gradient(&mut model, &[900.0, 0.0]), [0.0; 2]);
    assert_eq!(hessian(&mut model, &[900.0, 0.0], 1.0, &[]), [0.0; 4]);
}

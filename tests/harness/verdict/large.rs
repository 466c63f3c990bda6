//! Problems beyond the dense fit, whose solutions and multipliers have a closed form.

use sqpbench::certify::PointKind::{Feasible, Minimizer, Saddle};
use sqpbench::certify::{certify, judge};

use super::{kind, model};

const N: usize = 3000;

#[test]
fn thousands_of_active_bounds_and_a_dense_row() {
    // The projection of (2, −2, 2, −2, …) on x ≥ 0 and Σx ≤ n/2 is (1, 0, 1, 0, …), with y = 1.
    let mut problem = model(
        "parameters: {n: 3000} | variables: {x: {size: n, start: 0.1, lower: 0}} | \
         minimize: sum((x[2*i - 1] - 2)^2 + (x[2*i] + 2)^2 for i in 1..n/2)/2 | \
         constraints: ['sum(x[i] for i in 1..n) <= n/2']",
    );
    let mut x: Vec<f64> = (0..N).map(|j| [1.0, 0.0][j % 2]).collect();
    let found = judge(&mut problem, &x, None);
    assert!(found.certificate.stationarity < 1e-12);
    assert!((found.y[0] - 1.0).abs() < 1e-9 && (found.z[1] + 3.0).abs() < 1e-9 && found.z[0] == 0.0);
    // A solver's multipliers decide nothing, be they right, wrong or no numbers.
    for hint in [1.0, -1.0, 1e30, f64::NAN] {
        assert_eq!(kind(&mut problem, &x, Some(&[hint])), Minimizer, "{hint}");
    }
    let interior: Vec<f64> = (0..N).map(|j| [1.0 - 2e-9, 1e-9][j % 2]).collect();
    assert_eq!(kind(&mut problem, &interior, None), Minimizer);
    x.iter_mut().step_by(2).zip([1.01, 0.99].into_iter().cycle()).for_each(|(x, off)| *x = off);
    for hint in [None, Some(&[1.0][..]), Some(&[1e30][..])] {
        assert_eq!(kind(&mut problem, &x, hint), Feasible);
    }
    // With y = 1 + 0.01/3 and help from the slack bounds, 0.02/3 is left of a gradient of size 2.
    assert!((certify(&mut problem, &x).stationarity - 0.01 / 3.0).abs() < 1e-4);
}

#[test]
fn dependent_rows_and_negative_curvature() {
    let circles = "parameters: {n: 1500} | variables: {u: {size: n, start: 1}, v: {size: n, start: 1}} | \
                   minimize: sum(v[i] for i in 1..n) | \
                   constraints: ['k*(u[i]^2 + v[i]^2) == k for i in 1..n, k in 1..2']";
    let mut x: Vec<f64> = (0..N).map(|j| if j < N / 2 { 0.0 } else { -1.0 }).collect();
    assert_eq!(kind(&mut model(circles), &x, None), Minimizer);
    x[N - 7] = 1.0;
    assert_eq!(kind(&mut model(circles), &x, None), Saddle);
}

#[test]
fn many_more_active_rows_than_variables() {
    // A cone of 2000 faces, all active at its tip.
    let cone = |slope: f64| {
        model(&format!(
            "variables: {{u: {{start: 1}}, v: {{start: 1}}, w: {{start: 3}}}} | minimize: w + {slope}*u | \
             constraints: ['w - 1 >= u*cos(k) + v*sin(k) for k in 1..2000']"
        ))
    };
    assert_eq!(kind(&mut cone(0.99), &[0.0, 0.0, 1.0], None), Minimizer);
    assert_eq!(kind(&mut cone(1.01), &[0.0, 0.0, 1.0], None), Feasible);
    // The gradient (1.5, 0, 1) is (0.25, 0, −0.25) away from the cone of the rows' gradients.
    assert!((certify(&mut cone(1.5), &[0.0, 0.0, 1.0]).stationarity - 0.25 / 1.5).abs() < 2e-3);
}

#[test]
fn a_faint_objective_is_refuted_by_sparse_descent() {
    // A string under a load: u = t(1 − t)/2 at t = k/n, where the classic test passes any u.
    let mut problem = model(
        "parameters: {n: 3000} | variables: {u: {index: 0..n}} | constraints: ['u[0] == 0', 'u[n] == 0'] | \
         minimize: 1e-9*(sum(n*(u[k] - u[k - 1])^2/2 for k in 1..n) - sum(u[k] for k in 0..n)/n)",
    );
    let shape = |height: f64| -> Vec<f64> {
        (0..=N).map(|k| height * (k * (N - k)) as f64 / (2 * N * N) as f64).collect()
    };
    assert_eq!(kind(&mut problem, &shape(1.0), None), Minimizer);
    let found = judge(&mut problem, &shape(0.5), None);
    assert!(found.certificate.stationarity < 1e-5);
    assert!((found.assessment.f_refined().unwrap() * 24e9 + 1.0).abs() < 1e-6);
    assert_eq!(kind(&mut problem, &shape(0.5), None), Feasible);
}

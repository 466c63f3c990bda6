use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sqpbench_problems::{Problem, ProblemInfo, Sense};
use sqpbench_solvers::linalg::{axpy, dot, norm, norm_inf};

use sqpbench::certify::{Certificate, Tolerances, certify};

const INF: f64 = f64::INFINITY;

/// A linear program, to be certified at the origin.
struct Linear {
    info: ProblemInfo,
    cost: Vec<f64>,
    rows: Vec<Vec<f64>>,
}

impl Linear {
    fn new(cost: &[f64], rows: &[(f64, &[f64], f64)]) -> Self {
        let mut info = ProblemInfo::new("linear", vec![0.0; cost.len()]);
        rows.iter().for_each(|&(lower, _, upper)| info.add_constraint(lower, upper, true));
        Self { info, cost: cost.to_vec(), rows: rows.iter().map(|row| row.1.to_vec()).collect() }
    }

    fn stationarity(mut self) -> f64 {
        let x = self.info.x0.clone();
        certify(&mut self, &x).stationarity
    }
}

impl Problem for Linear {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }
    fn objective(&mut self, x: &[f64]) -> f64 {
        dot(&self.cost, x)
    }
    fn gradient(&mut self, _: &[f64], gradient: &mut [f64]) {
        gradient.copy_from_slice(&self.cost);
    }
    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        dot(&self.rows[i], x)
    }
    fn constraint_gradient(&mut self, i: usize, _: &[f64], gradient: &mut [f64]) {
        gradient.copy_from_slice(&self.rows[i]);
    }
    fn hessian(&mut self, _: &[f64], _: f64, _: &[f64], hessian: &mut [f64]) {
        hessian.fill(0.0);
    }
}

#[track_caller]
fn assert_near(got: f64, want: f64) {
    assert!((got - want).abs() <= 1e-14, "{got} is not {want}");
}

#[test]
fn the_residual_is_scaled_by_a_large_gradient_only() {
    assert_near(Linear::new(&[0.25, -0.5], &[]).stationarity(), 0.5);
    assert_near(Linear::new(&[8.0, 2.0], &[(0.0, &[1.0, 0.0], INF)]).stationarity(), 0.25);
}

#[test]
fn a_slack_weakens_its_multiplier() {
    // (1 − y)² + (ys)² is least at y = 1/(1 + s²), which leaves (s², s)/(1 + s²).
    for s in [0.0, 1e-7, 0.5, 3.0] {
        let mut bounded = Linear::new(&[1.0], &[]);
        bounded.info.lower[0] = -s;
        assert_near(bounded.stationarity(), f64::max(s * s, s) / (1.0 + s * s));
    }
}

#[test]
fn only_an_equality_takes_either_sign_and_it_has_no_slack() {
    assert_near(Linear::new(&[-1.0], &[(0.0, &[1.0], INF)]).stationarity(), 1.0);
    for cost in [-1.0, 1.0] {
        assert_near(Linear::new(&[cost], &[(5.0, &[1.0], 5.0)]).stationarity(), 0.0);
    }
}

#[test]
fn maximization_turns_the_gradient_and_the_best_known_value() {
    let mut problem = Linear::new(&[1.0], &[(-INF, &[1.0], 0.0)]);
    problem.info.sense = Sense::Maximize;
    assert_near(problem.stationarity(), 0.0);
    let solved = |f| {
        let certificate = Certificate { f, violation: 0.0, stationarity: 1.0 };
        certificate.is_solved(Sense::Maximize, Some(100.0), &Tolerances::default())
    };
    assert_eq!([99.9998, 99.99995, 101.0, INF, f64::NAN].map(solved), [false, true, true, false, false]);
}

#[test]
fn scaling_and_dependence_change_nothing() {
    for scale in [1e-200, 1e-9, 0.1, 1e200] {
        let scaled = [0.3 * scale, 0.3 * scale];
        let rows: [(f64, &[f64], f64); 3] =
            [(0.0, &scaled, 0.0), (0.0, &[0.7, 0.7], INF), (0.0, &[0.0, 0.0], 0.0)];
        assert_near(Linear::new(&[1.0, 0.0], &rows).stationarity(), 0.5);
    }
}

#[test]
fn nearly_opposite_gradients_carry_large_multipliers() {
    let cusp = |angle: f64| Linear::new(&[1.0, 0.0], &[(0.0, &[angle, 1.0], INF), (0.0, &[0.0, -1.0], INF)]);
    assert_near(cusp(1e-10).stationarity(), 0.0);
    assert_near(cusp(0.0).stationarity(), 1.0);
}

#[test]
fn an_undefined_point_is_never_solved() {
    let mut problem = Linear::new(&[0.0], &[]);
    for x in [f64::NAN, INF] {
        assert!(!certify(&mut problem, &[x]).is_solved(Sense::Minimize, Some(0.0), &Tolerances::default()));
    }
}

/// The least residual by a slow method that shares nothing with ours.
fn by_coordinate_descent(columns: &[Vec<f64>], mut residual: Vec<f64>) -> Vec<f64> {
    let mut y = vec![0.0; columns.len()];
    for _ in 0..20_000 {
        for (column, y) in columns.iter().zip(&mut y).filter(|(column, _)| norm(column) > 0.0) {
            let step = (-dot(column, &residual) / dot(column, column)).max(-*y);
            *y += step;
            axpy(step, column, &mut residual);
        }
    }
    residual
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn it_agrees_with_coordinate_descent(
        cost in prop::array::uniform4(-1.0..1.0),
        rows in prop::collection::vec((prop::array::uniform4(-1..=1), -2..3), 1..9),
    ) {
        let rows: Vec<([f64; 4], f64)> =
            rows.iter().map(|(row, upper)| (row.map(f64::from), f64::from(*upper) / 2.0)).collect();
        let padded = |head: &[f64]| [head, &vec![0.0; rows.len()]].concat();
        let mut columns: Vec<Vec<f64>> = rows.iter().map(|(row, _)| padded(row)).collect();
        for (i, (_, upper)) in rows.iter().enumerate() {
            columns[i][4 + i] = upper.max(0.0);
        }
        let want = norm_inf(&by_coordinate_descent(&columns, padded(&cost)));
        let rows: Vec<(f64, &[f64], f64)> = rows.iter().map(|(row, upper)| (-INF, &row[..], *upper)).collect();
        let got = Linear::new(&cost, &rows).stationarity();
        prop_assert!((got - want).abs() < 1e-8, "{got} is not {want}");
    }
}

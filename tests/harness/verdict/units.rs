//! In other units a solution stays solved, and a poor point does not become so.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sqpbench::certify::{Criteria, PointKind, judge};
use sqpbench_problems::{Model, Problem, ProblemInfo, library};
use sqpbench_solvers::{METHODS, Run, solve};

/// f times `objective`, xⱼ times `variables[j]` and cᵢ times `rows[i]`, through the dense methods alone.
struct Rescaled {
    inner: Model,
    info: ProblemInfo,
    objective: f64,
    variables: Vec<f64>,
    rows: Vec<f64>,
    has_hessian: bool,
}

fn times(values: &[f64], factors: &[f64]) -> Vec<f64> {
    values.iter().zip(factors).map(|(value, factor)| value * factor).collect()
}

impl Rescaled {
    fn new(inner: Model, exponents: &[f64]) -> Self {
        let mut exponents = exponents.iter().cycle();
        let mut draw = |count, range: f64| -> Vec<f64> {
            exponents.by_ref().take(count).map(|exponent| libm::pow(10.0, range * exponent)).collect()
        };
        let mut info = inner.info().clone();
        let (objective, variables, rows) = (draw(1, 9.0)[0], draw(info.n(), 6.0), draw(info.m(), 9.0));
        for values in [&mut info.x0, &mut info.lower, &mut info.upper] {
            *values = times(values, &variables);
        }
        (info.c_lower, info.c_upper) = (times(&info.c_lower, &rows), times(&info.c_upper, &rows));
        info.best_known = info.best_known.map(|best| best * objective);
        Self { inner, info, objective, variables, rows, has_hessian: true }
    }

    fn plain(&self, x: &[f64]) -> Vec<f64> {
        x.iter().zip(&self.variables).map(|(x, factor)| x / factor).collect()
    }
}

impl Problem for Rescaled {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }
    fn objective(&mut self, x: &[f64]) -> f64 {
        self.objective * self.inner.objective(&self.plain(x))
    }
    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.inner.gradient(&self.plain(x), gradient);
        gradient
            .iter_mut()
            .zip(&self.variables)
            .for_each(|(entry, factor)| *entry *= self.objective / factor);
    }
    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        self.rows[i] * self.inner.constraint(i, &self.plain(x))
    }
    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        self.inner.constraint_gradient(i, &self.plain(x), gradient);
        gradient.iter_mut().zip(&self.variables).for_each(|(entry, factor)| *entry *= self.rows[i] / factor);
    }
    fn has_hessian(&self) -> bool {
        self.has_hessian
    }
    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.inner.hessian(&self.plain(x), weight * self.objective, &times(y, &self.rows), hessian);
        for (place, entry) in hessian.iter_mut().enumerate() {
            *entry /= self.variables[place / x.len()] * self.variables[place % x.len()];
        }
    }
}

#[test]
fn without_second_derivatives_a_solution_is_stationary() {
    let steep = super::model("variables: {x: {start: 1}} | minimize: 1 + 1e12*(x^2 - 2)^2");
    let mut problem = Rescaled { has_hessian: false, ..Rescaled::new(steep, &[0.0]) };
    let kinds = [std::f64::consts::SQRT_2, 1.414].map(|x| super::kind(&mut problem, &[x], None));
    assert_eq!(kinds, [PointKind::Stationary, PointKind::Feasible]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), cases: 600, failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn a_clear_verdict_is_the_same_in_any_units(
        number in 1..120,
        iterations in prop::sample::select(vec![0, 1000]),
        exponents in prop::collection::vec(-1.0..1.0, 23),
    ) {
        let Some(entry) = library::find(&format!("HS{number}")) else { return Ok(()) };
        let (mut problem, mut run) = (entry.load(&[]).unwrap(), Run::default());
        run.limits.iterations = iterations;
        let method = METHODS.iter().find(|method| method.name == "filter-sqp").unwrap();
        let x = solve(method.configure(&[]).unwrap().as_ref(), &mut problem, &run).x;
        let plain = judge(&mut problem, &x, None);
        let wanted = plain.verdict(&Criteria::of(problem.info()));
        // Where the best f is 0, a large unit asks for more digits of it than rounding leaves.
        let is_regular = wanted.point == Some(PointKind::Minimizer) && plain.certificate.f.abs() > 1e-3;
        let x = match plain.x_refined {
            Some(solution) if is_regular => solution,
            _ if iterations == 0 && plain.assessment.stationarity > 0.5 => x,
            _ => return Ok(()),
        };
        let mut rescaled = Rescaled::new(problem, &exponents);
        let x = times(&x, &rescaled.variables);
        let scaled = judge(&mut rescaled, &x, None);
        let found = scaled.verdict(&Criteria::of(rescaled.info()));
        prop_assert_eq!(found.solved, wanted.solved, "HS{}: {:?}", number, scaled);
    }
}

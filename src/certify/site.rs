//! A problem's values and first derivatives at one point, as a minimization.

use std::ops::Range;
use std::sync::Arc;

use sqpbench_problems::{Pattern, Problem};
use sqpbench_solvers::linalg::{all_finite, excess};

/// The share of a sum's terms that rounding may have changed it by.
pub(super) const ROUNDING: f64 = 10.0 * f64::EPSILON;

/// The bounds count as rows: row m + j is xⱼ.
#[derive(Clone)]
pub(super) struct Site {
    /// Negated for a maximization, like `gradient`.
    pub f: f64,
    pub gradient: Vec<f64>,
    pub values: Vec<f64>,
    /// The constraints' gradients, in the order of `pattern`.
    pub slopes: Vec<f64>,
    pub pattern: Arc<Pattern>,
    limits: Arc<[[f64; 2]]>,
}

impl Site {
    /// `None` if the Jacobian has too many entries. `f` is in the problem's own sense.
    pub fn new(problem: &mut dyn Problem, f: f64, values: Vec<f64>) -> Option<Self> {
        let (pattern, info) = (problem.jacobian_pattern()?, problem.info());
        let sides = info.c_lower.iter().zip(&info.c_upper).chain(info.lower.iter().zip(&info.upper));
        let limits = sides.map(|(&lower, &upper)| [lower, upper]).collect();
        Some(Self::differentiate(problem, f, values, pattern, limits))
    }

    /// The same problem at other [`values`], if it is differentiable there.
    pub fn moved(&self, problem: &mut dyn Problem, values: Vec<f64>) -> Option<Self> {
        let f = problem.objective(&values[self.m()..]);
        let is_defined = f.is_finite() && all_finite(&values);
        is_defined
            .then(|| Self::differentiate(problem, f, values, self.pattern.clone(), self.limits.clone()))
            .filter(Self::is_differentiable)
    }

    fn differentiate(
        problem: &mut dyn Problem,
        f: f64,
        values: Vec<f64>,
        pattern: Arc<Pattern>,
        limits: Arc<[[f64; 2]]>,
    ) -> Self {
        let (x, sign) = (&values[pattern.row_count()..], problem.info().sense.sign());
        let (mut gradient, mut slopes) = (vec![0.0; x.len()], vec![0.0; pattern.len()]);
        problem.jacobian_values(x, &mut slopes);
        problem.gradient(x, &mut gradient);
        gradient.iter_mut().for_each(|entry| *entry *= sign);
        Self { f: sign * f, gradient, values, slopes, pattern, limits }
    }

    pub fn x(&self) -> &[f64] {
        &self.values[self.m()..]
    }

    pub fn n(&self) -> usize {
        self.gradient.len()
    }

    /// The number of constraints, bounds aside.
    pub fn m(&self) -> usize {
        self.pattern.row_count()
    }

    pub fn rows(&self) -> Range<usize> {
        0..self.values.len()
    }

    /// How many numbers it holds.
    pub fn entries(&self) -> usize {
        self.values.len() + self.slopes.len()
    }

    pub fn is_differentiable(&self) -> bool {
        all_finite(&self.gradient) && all_finite(&self.slopes)
    }

    /// Row `i`'s gradient.
    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, f64)> + Clone + '_ {
        let bound = i.checked_sub(self.m());
        let places = if bound.is_some() { 0..0 } else { self.pattern.row(i) };
        let columns = self.pattern.columns()[places.clone()].iter().map(|&j| j as usize);
        columns.zip(self.slopes[places].iter().copied()).chain(bound.map(|j| (j, 1.0)))
    }

    /// Σ yᵢ∇cᵢ over the rows that `y` has, plus `gradient`. That comes last, so that huge multipliers
    /// which cancel each other cannot swallow it.
    pub fn balance(&self, y: &[f64], gradient: &[f64]) -> Vec<f64> {
        let mut sum = vec![0.0; self.n()];
        for (i, &y) in y.iter().enumerate().filter(|&(_, &y)| y != 0.0) {
            self.row(i).for_each(|(j, slope)| sum[j] += y * slope);
        }
        sum.iter_mut().zip(gradient).for_each(|(sum, entry)| *sum += entry);
        sum
    }

    /// Σⱼ |Jᵢⱼ| `weight(j)`, over the slopes that are finite.
    pub fn row_size(&self, i: usize, weight: impl Fn(usize) -> f64) -> f64 {
        self.row(i).filter(|(_, slope)| slope.is_finite()).map(|(j, slope)| (slope * weight(j)).abs()).sum()
    }

    /// Row `i`'s rounding, where the rows have these `values`.
    pub fn rounding(&self, i: usize, values: &[f64]) -> f64 {
        let x = &values[self.m()..];
        ROUNDING * (values[i].abs() + self.row_size(i, |j| x[j]))
    }

    /// The objective's rounding, with what multipliers `y` pass on from the rows.
    pub fn objective_rounding(&self, y: &[f64]) -> f64 {
        let weighted = self.rows().filter(|&i| y[i] != 0.0);
        weighted.fold(ROUNDING * self.f.abs(), |sum, i| sum + y[i].abs() * self.rounding(i, &self.values))
    }

    /// Whether these `values` of the rows are feasible to rounding.
    pub fn admits(&self, values: &[f64]) -> bool {
        let holds = |i: usize, excess: f64| excess == 0.0 || excess.abs() <= self.rounding(i, values);
        all_finite(values) && self.rows().all(|i| holds(i, self.excess(i, values[i])))
    }

    pub fn is_equality(&self, i: usize) -> bool {
        self.limits[i][0] == self.limits[i][1]
    }

    /// How far `value` lies above row `i`'s upper side (positive) or below its lower one (negative).
    pub fn excess(&self, i: usize, value: f64) -> f64 {
        excess(value, self.limits[i][0], self.limits[i][1])
    }

    /// The side of row `i` that a multiplier of this sign belongs to.
    pub fn side(&self, i: usize, sign: f64) -> f64 {
        self.limits[i][usize::from(sign > 0.0)]
    }

    /// The room left to that side: infinite if there is none, and zero for an equality.
    pub fn slack(&self, i: usize, sign: f64) -> f64 {
        let room = self.side(i, sign) - self.values[i];
        if self.is_equality(i) { 0.0 } else { if sign > 0.0 { room } else { -room }.max(0.0) }
    }
}

/// c(x), then x.
pub(super) fn values(problem: &mut dyn Problem, x: &[f64]) -> Vec<f64> {
    let m = problem.info().m();
    let mut values = vec![0.0; m + x.len()];
    problem.constraints(x, &mut values[..m]);
    values[m..].copy_from_slice(x);
    values
}

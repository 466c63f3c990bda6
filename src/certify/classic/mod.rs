//! The classic figures, `violation` and `stationarity`, and the test on them.

mod augmented;
mod basis;
mod columns;
mod dense;
mod sparse;

use sqpbench_problems::{Problem, Sense};
use sqpbench_solvers::linalg::norm_inf;

use super::Tolerances;
use super::budget::Budget;
use super::site::{self, Site};
use columns::Columns;

/// Up to so many variables and constraints together, the fit is dense and exact to rounding.
const LARGEST_DENSE: usize = 400;

/// What a point is worth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Certificate {
    /// In the problem's own sense.
    pub f: f64,
    /// The largest violation of a bound or constraint; infinite where one is undefined.
    pub violation: f64,
    /// The scaled KKT residual under the best multipliers. NaN where a derivative is undefined, and
    /// where the Jacobian has too many entries.
    pub stationarity: f64,
}

impl Certificate {
    /// Feasible, and either stationary or as good as `best_known`.
    pub fn is_solved(&self, sense: Sense, best_known: Option<f64>, tolerances: &Tolerances) -> bool {
        let sign = sense.sign();
        let reaches = |best: f64| sign * self.f <= sign * best + tolerances.objective * best.abs().max(1.0);
        self.f.is_finite()
            && self.violation.is_finite()
            && self.violation <= tolerances.violation
            && (self.stationarity <= tolerances.stationarity || best_known.is_some_and(reaches))
    }

    /// The classic test without a best known value.
    pub(super) fn is_stationary(&self, tolerances: &Tolerances) -> bool {
        self.is_solved(Sense::Minimize, None, tolerances)
    }

    /// All but the stationarity, and the derivatives where the functions are defined.
    pub(super) fn begin(problem: &mut dyn Problem, x: &[f64]) -> (Self, Option<Site>) {
        let (f, values) = (problem.objective(x), site::values(problem, x));
        let violation = problem.info().violation(x, &values[..problem.info().m()]);
        let site = (f.is_finite() && violation.is_finite()).then(|| Site::new(problem, f, values));
        (Self { f, violation, stationarity: f64::NAN }, site.flatten())
    }
}

/// Measures `x`, which has one entry for each variable.
///
/// Each finite side of each constraint and bound is written gᵢ(x) ≤ 0, with slack sᵢ = max(0, −gᵢ),
/// or 0 for an equality. The stationarity is the ∞-norm of (∇f + Σ yᵢ∇gᵢ, y₁s₁, y₂s₂, …) over
/// max(1, ‖∇f‖∞), for the y ≥ 0 that minimizes its 2-norm.
pub fn certify(problem: &mut dyn Problem, x: &[f64]) -> Certificate {
    let (mut certificate, site) = Certificate::begin(problem, x);
    if let Some(site) = site.filter(Site::is_differentiable) {
        certificate.stationarity = Fitter::default().fit(&site, None, &mut Budget::new(site.entries())).0;
    }
    certificate
}

/// A workspace that lasts from one fit to the next.
#[derive(Debug, Default)]
pub(super) struct Fitter {
    columns: Columns,
    dense: dense::Nnls,
}

impl Fitter {
    /// The stationarity, and the multipliers of the rows and bounds that give it. A large fit that is
    /// cut short turns to the rows' multipliers in `hint`.
    pub fn fit(&mut self, site: &Site, hint: Option<&[f64]>, budget: &mut Budget) -> (f64, Vec<f64>) {
        let (mut multipliers, largest) = (vec![0.0; site.values.len()], norm_inf(&site.gradient));
        if largest == 0.0 {
            return (0.0, multipliers);
        }
        let target: Vec<f64> = site.gradient.iter().map(|entry| -entry / largest).collect();
        self.columns.set_sides(site);
        let (coefficients, residual) = if site.values.len() <= LARGEST_DENSE {
            self.dense.solve(&self.columns, &target)
        } else {
            let fallback = self.columns.coefficients(site, hint.unwrap_or_default(), largest);
            sparse::solve(&self.columns, &target, fallback, budget)
        };
        for (column, coefficient) in self.columns.all.iter().zip(coefficients) {
            multipliers[column.row] += coefficient * column.factor * largest;
        }
        (residual * largest.min(1.0), multipliers)
    }
}

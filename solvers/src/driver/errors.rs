//! The errors in the optimality conditions, each against the size of its own terms.
//!
//! Let ε and ε_c be the method's tolerances, and dⱼ the size of xⱼ that the [`History`] gives. A point passes if:
//!
//! - Each row's violation is within ε_c/10 times Σⱼ |Jᵢⱼ|dⱼ.
//! - Each variable's entry of ∇f + Jᵀy, less what a bound takes up, is within 10ε of its own terms. These are
//!   |∂f/∂xⱼ|, Σᵢ |yᵢJᵢⱼ|, the curvature that the last step measured, and small shares of its steepest slope
//!   so far and of the whole objective. So a heavy term hides little, and a slope that fades as x grows, like
//!   that of log x, never passes.
//! - Σᵢ |yᵢ| times the row's distance from its side is within 10ε of the objective's terms.
//! - The tolerances hold in the user's units as well, as far as rounding allows.

use sqpbench_problems::ProblemInfo;

use super::Guards;
use super::history::History;
use super::units::Units;
use crate::linalg::{excess, norm_inf};
use crate::run::point::Point;

/// A slope's error may be this multiple of the method's tolerance, so that nearly every claim on a
/// well-scaled problem stands. A violation, which one step removes, is allowed as much less.
pub(super) const MARGIN: f64 = 10.0;
/// A method that gets no further may miss its accuracy by this factor.
pub(super) const NEARLY: f64 = 5.0;
/// Terms may vanish at a solution, so they count as at least this share of what they have been.
const REMEMBERED: f64 = 1e-3;
/// A slope that a multiplier enters has the errors of the others, so it counts as at least this share of the
/// whole objective.
const COUPLED: f64 = 1e-4;
/// Any other counts as this share. Only as much is remembered in a sparse run, where one steep term would
/// loosen the test for thousands of variables.
const FAINT: f64 = 1e-8;
/// Rounding moves a value by up to this share of its terms.
pub(super) const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Errors as multiples of what is allowed, so that 1 passes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Errors {
    /// In the violation of the rows.
    pub violation: f64,
    /// In stationarity and complementarity.
    pub optimality: f64,
    /// In both, by the tolerances read in the user's units, as far as rounding allows.
    pub as_stated: f64,
    /// Whether these are the errors with zero multipliers.
    pub without_multipliers: bool,
}

impl Errors {
    pub fn largest(self) -> f64 {
        self.violation.max(self.optimality).max(self.as_stated)
    }
}

/// What a point is measured against.
#[derive(Clone, Copy)]
pub(super) struct Standard<'a> {
    pub info: &'a ProblemInfo,
    pub units: Option<&'a Units>,
    pub history: &'a History,
    pub guards: &'a Guards,
}

impl Standard<'_> {
    /// The errors at `point` with the row multipliers `y`, or with zeros if those do better.
    pub fn measure(self, point: &Point, y: &[f64]) -> Errors {
        let rows = self.measure_rows(point);
        let errors = self.measure_slopes(point, y, rows);
        if errors.largest() > 1.0 && y.iter().any(|&y| y != 0.0) {
            let without = self.measure_slopes(point, &[], rows);
            if without.optimality < errors.optimality && without.largest() <= errors.largest() {
                return Errors { without_multipliers: true, ..without };
            }
        }
        errors
    }

    /// Whether the rows hold as well as can be asked of a method that gets no further.
    pub fn is_feasible(self, point: &Point) -> bool {
        self.measure_rows(point).largest() <= NEARLY
    }

    fn measure_rows(self, point: &Point) -> Errors {
        let (mut errors, tolerance) = (Errors::default(), self.guards.feasibility_tolerance);
        // A sparse solve spreads the rounding of the large variables over all, and takes no step to remove it.
        let spread = if point.jacobian.is_sparse() { norm_inf(&point.x).min(1.0) } else { 0.0 };
        for (i, &c) in point.c.iter().enumerate() {
            let violation = excess(c, self.info.c_lower[i], self.info.c_upper[i]).abs();
            if violation == 0.0 {
                continue;
            }
            let (mut terms, mut present) = (0.0, c.abs());
            for (j, slope) in point.jacobian.row_entries(i) {
                terms += slope.abs() * self.size(point, j);
                present += slope.abs() * point.x[j].abs().max(spread);
            }
            let relative = tolerance / MARGIN * f64::max(terms, REMEMBERED * self.history.first_rows[i]);
            let stated = tolerance / self.units.map_or(1.0, |units| units.rows[i]);
            errors.violation = errors.violation.max(share(violation, relative + ROUNDING * present));
            errors.as_stated = errors.as_stated.max(share(violation, stated + ROUNDING * present));
        }
        errors
    }

    fn size(self, point: &Point, j: usize) -> f64 {
        self.history.variables[j].size(point.x[j])
    }

    fn measure_slopes(self, point: &Point, y: &[f64], mut errors: Errors) -> Errors {
        let Self { info, units, history, guards } = self;
        let tolerance = MARGIN * guards.tolerance;
        // For each variable, its entry of ∇f + Jᵀy and the sum of the multipliers' terms in it.
        let mut slopes: Vec<(f64, f64)> = point.gradient.iter().map(|&slope| (slope, 0.0)).collect();
        // What the rows' distances from their sides are worth in f.
        let mut worth = 0.0;
        for (i, &y) in y.iter().enumerate().filter(|&(_, &y)| y != 0.0) {
            let side = if y > 0.0 { info.c_upper[i] } else { info.c_lower[i] };
            worth += y.abs() * ((point.c[i] - side).abs() - ROUNDING * point.c[i].abs()).max(0.0);
            for (j, slope) in point.jacobian.row_entries(i) {
                slopes[j] = (slopes[j].0 + y * slope, slopes[j].1 + (y * slope).abs());
            }
        }
        // The share of its size by which a variable can move downhill.
        let room = |j: usize| {
            let to_bound =
                if slopes[j].0 > 0.0 { point.x[j] - info.lower[j] } else { info.upper[j] - point.x[j] };
            (to_bound / self.size(point, j)).min(1.0)
        };
        let slope_unit = |j: usize| units.map_or(1.0, |units| units.objective / units.variables[j]);
        let remembered = if point.jacobian.is_sparse() { FAINT } else { REMEMBERED };
        let (mut objective_size, mut steepest) = (0.0, 1.0_f64);
        for (j, (track, slope)) in history.variables.iter().zip(&point.gradient).enumerate() {
            // A term that a bound alone holds must not hide the others, however heavy it is.
            if slopes[j].1 > 0.0 || room(j) > tolerance {
                objective_size += (slope.abs() + track.bend) * self.size(point, j) + remembered * track.peak;
            }
            steepest = steepest.max(slope.abs() * slope_unit(j));
        }
        errors.optimality = share(worth, tolerance * objective_size);
        for (j, (track, &(slope, pulls))) in history.variables.iter().zip(&slopes).enumerate() {
            let size = self.size(point, j);
            // A variable that f ignores has no terms but those of multipliers, which may be noise.
            let whole = if track.peak == 0.0 {
                1.0
            } else if pulls > 0.0 {
                COUPLED
            } else {
                FAINT
            };
            let floor = remembered * track.peak / track.reach.max(size) + whole * objective_size / size;
            let terms = point.gradient[j].abs() + pulls + track.bend;
            let stated = tolerance * steepest / slope_unit(j);
            let residual = slope.abs() * room(j);
            errors.optimality = errors.optimality.max(share(residual, tolerance * (terms + floor)));
            errors.as_stated = errors.as_stated.max(share(residual, stated + ROUNDING * terms));
        }
        errors
    }
}

/// `error` over what is `allowed`: zero for no error, and infinite where that is no number.
fn share(error: f64, allowed: f64) -> f64 {
    let share = if error == 0.0 { 0.0 } else { error / allowed };
    if share.is_nan() { f64::INFINITY } else { share }
}

//! The safeguard `relax_rows`.
//!
//! A row may be implied by others, like a unit length that the dynamics keep, or its gradient may vanish,
//! like that of uv = 0 at the origin. Its linearization still holds the step to a slope of the size of the
//! violation. That constraint is an artifact, and its multiplier grows without bound. Widening the rows by
//! a share of the violation removes it.

use sqpbench_problems::ProblemInfo;

use super::linearization::Linearization;
use crate::Counted;
use crate::linalg::norm_inf;
use crate::run::point::Point;

/// A multiplier has exploded at this multiple of max(1, ‖∇f‖∞).
const EXPLODED: f64 = 1e4;
/// The share of the violation that a step may leave.
const SHARE: f64 = 0.1;
/// The least width for a step of length 1, which is above the slopes that rounding leaves.
const FLOOR: f64 = 1e-11;

/// Whether the nonlinear rows of a subproblem are widened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Relaxation {
    #[default]
    Off,
    /// Not until a multiplier explodes.
    Ready,
    Active,
}

impl Relaxation {
    pub fn new(on: bool) -> Self {
        if on { Self::Ready } else { Self::Off }
    }

    /// The first time that the multipliers `y` have exploded, sets them to zero and becomes active.
    pub fn watch(&mut self, problem: &mut Counted<'_>, point: &Point, y: &mut [f64]) {
        let largest = EXPLODED * norm_inf(&point.gradient).max(1.0);
        let exploded = |(y, &linear): (&f64, &bool)| !linear && y.abs() > largest;
        if *self == Self::Ready && y.iter().zip(&problem.info().linear).any(exploded) {
            problem.tally("relax_rows");
            *self = Self::Active;
            y.fill(0.0);
        }
    }

    /// Widens `limits`, which are those at `point`, for a step of up to `reach`. With a reach of zero the
    /// step is a projection, and the share falls with the violation, so that a few of them meet the rows.
    pub fn widen(self, info: &ProblemInfo, point: &Point, reach: f64, limits: &mut Linearization) {
        if self != Self::Active {
            return;
        }
        let violation = point.violation(info);
        let share = if reach == 0.0 { SHARE.min(violation.sqrt()) } else { SHARE };
        let width = (share * violation).max(FLOOR * reach.min(1.0));
        for i in (0..info.m()).filter(|&i| !info.linear[i]) {
            limits.row_lower[i] -= width;
            limits.row_upper[i] += width;
        }
    }
}

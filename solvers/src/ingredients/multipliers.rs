//! Least-squares estimates of the multipliers.

use sqpbench_problems::ProblemInfo;

use crate::ingredients::subproblem::linearization::Linearization;
use crate::ingredients::subproblem::{Effort, LeastDistance};
use crate::qp::{DualOutcome, Side};
use crate::run::point::Point;
use crate::{Counted, Stop};

/// A subproblem's multipliers also balance the trust region and the model's curvature. Fed back
/// into the Hessian they can grow without bound; these depend on the point alone.
#[derive(Clone, Debug)]
pub(crate) struct LeastSquaresMultipliers {
    cone: Linearization,
    qp: LeastDistance,
}

impl LeastSquaresMultipliers {
    pub fn new(info: &ProblemInfo) -> Self {
        Self { cone: Linearization::new(info), qp: LeastDistance::default() }
    }

    /// As [`estimate`](Self::estimate) with no row named, by a projection's solver. The two programs differ
    /// only in their sides, so its ordering serves, and often its factors.
    pub fn estimate_by(
        &mut self,
        solver: &mut LeastDistance,
        problem: &mut Counted<'_>,
        point: &Point,
        y: &mut [f64],
    ) -> Result<(), Stop> {
        std::mem::swap(&mut self.qp, solver);
        let estimated = self.estimate(problem, point, |_| None, y);
        std::mem::swap(&mut self.qp, solver);
        estimated
    }

    /// Sets the `y` of the right signs that minimizes ‖∇f + Jᵀy + z‖₂ over the equalities, the
    /// active bounds, and the rows that are active, violated or named by `working`. A sparse run leaves
    /// `y` as it is if that would take long.
    pub fn estimate(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        working: impl Fn(usize) -> Option<Side>,
        y: &mut [f64],
    ) -> Result<(), Stop> {
        let info = problem.info();
        let all_linear = info.linear.iter().all(|&linear| linear);
        if all_linear || !problem.is_sparse() {
            y.fill(0.0);
        }
        if all_linear {
            return Ok(());
        }
        let limit = |active: bool, side: Side| if active { 0.0 } else { side.sign() * f64::INFINITY };
        for (i, &c) in point.c.iter().enumerate() {
            let at = |side: Side| info.is_equality(i) || working(i) == Some(side);
            self.cone.row_lower[i] = limit(at(Side::Lower) || c <= info.c_lower[i], Side::Lower);
            self.cone.row_upper[i] = limit(at(Side::Upper) || c >= info.c_upper[i], Side::Upper);
        }
        for (j, &x) in point.x.iter().enumerate() {
            let rounding = 4.0 * f64::EPSILON * x.abs().max(1.0);
            self.cone.lower[j] = limit(x <= info.lower[j] + rounding, Side::Lower);
            self.cone.upper[j] = limit(x >= info.upper[j] - rounding, Side::Upper);
        }
        problem.count_qp();
        if self.qp.solve(
            &point.gradient,
            self.cone.with(&point.jacobian),
            Effort::Quick,
            problem.deadline(),
        )? == DualOutcome::Optimal
        {
            y.copy_from_slice(self.qp.row_multipliers());
        }
        Ok(())
    }
}

//! The shortcuts of a sparse run, in which one subproblem may cost as much as ten linear systems.
//! Each gives up the local minimizer for a step that still decreases the model.
//!
//! A damped step minimizes the model plus ½δtᵀDt. After a good one the radius grows as if the step had
//! reached it. The Cauchy test bounds χ by duality, which spares its linear program.

use super::{CompositeStep, Decrease};
use crate::linalg::{Curvature, axpy, scale, share_within};
use crate::qp::sparse::Leeway;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// A rejected step is cut back, and not solved for again, until this share of it is left.
const LEAST_KEPT: f64 = 0.1;

impl CompositeStep {
    /// As [`solve`](Self::solve) in a dense run. In a sparse one the step may be damped, as
    /// [`QpSolver::descend`](crate::ingredients::subproblem::QpSolver::descend) describes.
    pub fn solve_damped(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: Curvature<'_>,
        radius: f64,
    ) -> Result<Decrease, Stop> {
        self.begin(problem, point, hessian, radius);
        let damping = &self.damping(point, hessian, radius);
        if !damping.is_empty() {
            problem.tally("selective_damping");
        }
        let decrease =
            self.descend(problem, point, hessian, Leeway { radius, damping, inexact: self.inexact })?;
        if self.qp.sparse().is_some_and(|qp| qp.was_inexact()) {
            problem.tally("inexact_steps");
        }
        Ok(decrease)
    }

    /// Whether the radius held the last step back, though it may end inside.
    pub(in super::super) fn was_damped(&mut self) -> bool {
        self.qp.sparse().is_some_and(|qp| qp.was_damped())
    }

    /// Fits the last step from this point into a smaller `radius`, if it was costly to find.
    pub(super) fn cut_back(
        &mut self,
        problem: &Counted<'_>,
        point: &Point,
        hessian: Curvature<'_>,
        radius: f64,
    ) -> Option<Decrease> {
        self.qp.sparse().filter(|qp| qp.was_costly())?;
        let share = share_within(&self.normal, &self.step, radius);
        self.kept *= share;
        if share == 1.0 || self.kept < LEAST_KEPT {
            return None;
        }
        self.begin(problem, point, hessian, radius);
        axpy(-1.0, &self.normal, &mut self.step);
        scale(share, &mut self.step);
        axpy(1.0, &self.normal, &mut self.step);
        Some(self.measure(hessian))
    }

    /// A bound on χ by duality, which holds for the multipliers of any step.
    pub(super) fn dual_bound(&self, problem: &Counted<'_>, point: &Point) -> f64 {
        let (info, y) = (problem.info(), self.multipliers());
        let mut slope = self.slope.clone();
        point.jacobian.add_transposed_product(y, &mut slope);
        let of_rows =
            y.iter().enumerate().filter(|&(i, &y)| y != 0.0 && !info.is_equality(i)).map(|(i, &y)| {
                let side = if y > 0.0 { self.limits.row_upper[i] } else { self.limits.row_lower[i] };
                y * (side - point.jacobian.row_dot(i, &self.normal))
            });
        let of_box = slope.iter().enumerate().map(|(j, &slope)| {
            let bound = if slope > 0.0 { info.lower[j] } else { info.upper[j] };
            slope.abs() * (bound - point.x[j] - self.normal[j]).abs().min(1.0)
        });
        of_rows.chain(of_box).sum()
    }

    /// The second-order correction from the subproblem's own factors, where a projection would have
    /// to find the active set again. Leaves it in `response`.
    pub(super) fn respond(&mut self, point: &Point, trial: &Point) -> bool {
        let Some(qp) = self.qp.sparse().filter(|qp| qp.holds_inequality()) else { return false };
        let error = |i: usize| trial.c[i] - point.c[i] - point.jacobian.row_dot(i, &self.step);
        self.response = qp.response(error);
        true
    }
}

//! Step 2's way out of an incompatible subproblem.

use super::Iteration;
use crate::ingredients::acceptance::Standing;
use crate::ingredients::restoration::Restoration;
use crate::ingredients::stopping::no_step;
use crate::{Counted, Status, Stop};

impl Iteration {
    /// Reduces the violation until the point is acceptable and its subproblem compatible.
    pub(super) fn restore(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        let from = self.standing;
        if from.feasible {
            return Err(no_step());
        }
        problem.tally("restorations");
        self.acceptance.begin_restoration(from);
        self.record(problem, "incompatible", 0.0);
        let mut restoration = Restoration::new(problem, "restoration", self.hessian.is_exact());
        if let Some(&mut radius) = self.mechanism.radius_mut() {
            restoration = restoration.with_radius(radius);
        }
        loop {
            if self.has_normal_step {
                restoration.offer(problem, self.subproblem.normal());
            }
            restoration.advance(problem, &mut self.point)?;
            if let Some(radius) = self.mechanism.radius_mut() {
                *radius = restoration.radius();
            }
            self.arrive(problem);
            if (restoration.is_promising() || self.standing.feasible) && self.is_restored(problem, from)? {
                break;
            }
            if self.standing.theta == 0.0 {
                return Err(
                    Status::EvaluationError.because("the objective is not finite at the restored point")
                );
            }
        }
        self.y.fill(0.0);
        self.lacks_multipliers = true;
        self.hessian.invalidate();
        self.record(problem, "restored", 0.0);
        Ok(())
    }

    fn is_restored(&mut self, problem: &mut Counted<'_>, from: Standing) -> Result<bool, Stop> {
        if !(self.is_compatible(problem)? && self.point.evaluate_objective(problem)?) {
            return Ok(false);
        }
        self.standing.f = self.point.f;
        Ok(self.is_within_theta_max(problem, self.standing)
            && self.acceptance.end_restoration(from, self.standing)
            && self.point.differentiate_objective(problem)?)
    }
}

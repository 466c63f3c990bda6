//! Step 3: the search on ψ = f + β·p, with the safeguard on p.

use super::Sqp;
use crate::ingredients::restoration::Projection;
use crate::ingredients::stopping::SHORTEST_STEP;
use crate::linalg::{all_finite, axpy, dot, norm};
use crate::run::point::excess;
use crate::{Counted, Stop};

/// The most projections in one second-order correction.
const ROUNDS: usize = 3;

impl Sqp<'_> {
    /// The first length of 1, θ, θ², … that satisfies (17) or (18), with its point in `trial`.
    pub(super) fn line_search(&mut self, problem: &mut Counted<'_>) -> Result<Option<f64>, Stop> {
        let (merit, change) = (self.merit(), self.predicted_change().min(0.0));
        let mut length = 1.0;
        while length >= SHORTEST_STEP {
            self.trial.place(problem.info(), &self.point.x, length, &self.subproblem.step);
            if self.trial.x == self.point.x {
                break;
            }
            // The last term lets a step pass whose decrease is lost in the rounding of ψ.
            let target = merit + self.options.sigma * length * change + 4.0 * f64::EPSILON * merit.abs();
            if self.accepts_trial(problem, target)? {
                return Ok(Some(length));
            }
            if self.options.second_order_correction
                && self.correct_trial(problem, length)?
                && self.accepts_trial(problem, target)?
            {
                problem.tally("corrections");
                return Ok(Some(length));
            }
            length *= self.options.theta;
        }
        Ok(None)
    }

    /// The safeguard comes first, so that a point that it rejects costs no evaluation of f.
    fn accepts_trial(&mut self, problem: &mut Counted<'_>, target: f64) -> Result<bool, Stop> {
        self.trial.f = f64::NAN;
        if !self.trial.evaluate_constraints(problem)? {
            return Ok(false);
        }
        let violation = self.trial.violation_sum(problem.info());
        if self.violation > self.options.p_bar && violation > self.violation {
            problem.tally("p_bar");
            return Ok(false);
        }
        Ok(self.trial.evaluate_objective(problem)?
            && self.trial.f + self.penalty * violation <= target
            && self.trial.differentiate(problem)?)
    }

    /// Projects the trial point towards the violations that the linearization predicts, each time
    /// by at most half as much as before. Tells whether it moved.
    fn correct_trial(&mut self, problem: &mut Counted<'_>, length: f64) -> Result<bool, Stop> {
        let mut reach = length * norm(&self.subproblem.step);
        for round in 0..ROUNDS {
            let defined = if round == 0 {
                all_finite(&self.trial.c)
            } else {
                self.trial.evaluate_constraints(problem)?
            };
            if !defined {
                return Ok(false);
            }
            let corrected_merit = self.trial.f + self.subtract_predicted_violations(problem, length);
            if round == 0 && (corrected_merit > self.merit() || !problem.info().linear.contains(&false)) {
                return Ok(false);
            }
            if round == 0 {
                problem.tally("second_order_correction");
            }
            let projection = self.projection.get_or_insert_with(|| Projection::new(problem.info()));
            projection.holds_bounds = self.options.hold_bounds;
            let projected =
                projection.correct_within(problem, &self.trial, &self.point.jacobian, |_| None, reach)?;
            let distance = norm(projection.step());
            if !projected || distance > reach || distance == 0.0 {
                return Ok(round > 0);
            }
            axpy(1.0, projection.step(), &mut self.trial.x);
            problem.info().clip(&mut self.trial.x);
            reach = 0.5 * distance;
        }
        Ok(true)
    }

    /// Leaves in the trial point's c only the violation that curvature has caused. Estimates how
    /// far ψ would lie above the trial point's f once that is removed.
    fn subtract_predicted_violations(&mut self, problem: &mut Counted<'_>, length: f64) -> f64 {
        let (info, mut rise) = (problem.info(), 0.0);
        for (i, c) in self.trial.c.iter_mut().enumerate() {
            let predicted = self.point.c[i] + length * dot(self.point.jacobian.row(i), &self.subproblem.step);
            let violation = excess(predicted, info.c_lower[i], info.c_upper[i]);
            rise += self.subproblem.y[i] * (*c - predicted) + self.penalty * violation.abs();
            *c -= violation;
        }
        rise
    }
}

//! Step 4: the tests of a trial point, and the second-order correction of section 4.

use super::Iteration;
use crate::ingredients::acceptance::{Standing, Verdict};
use crate::ingredients::mechanism::Step;
use crate::linalg::{dot, norm_inf};
use crate::{Counted, Stop};

/// A correction below this share of the step is not worth an evaluation.
const LEAST_CORRECTION: f64 = 1e-8;

impl Iteration {
    /// Tests the end of `step`. An accepted point is left in `trial` with its derivatives.
    pub(super) fn test_step(&mut self, problem: &mut Counted<'_>, step: Step) -> Result<Verdict, Stop> {
        self.trial.place(problem.info(), &self.point.x, step.prediction.fraction, self.subproblem.step());
        self.trial.f = f64::NAN;
        if !self.trial.evaluate_constraints(problem)? {
            return Ok(Verdict::Rejected);
        }
        // Only a whole step is meant to end on the working constraints.
        if !self.settings.second_order_correction || step.prediction.fraction < 1.0 {
            return self.judge(problem, step);
        }
        // A step that raises the violation is corrected before f is spent on it.
        let theta = self.trial.violation(problem.info());
        if theta > self.standing.theta.max(self.settings.feasibility_tolerance) {
            self.correct(problem, step, theta)?;
            return self.judge(problem, step);
        }
        match self.judge(problem, step)? {
            Verdict::Rejected if self.correct(problem, step, f64::INFINITY)? => self.judge(problem, step),
            verdict => Ok(verdict),
        }
    }

    pub(super) fn is_within_theta_max(&self, problem: &mut Counted<'_>, standing: Standing) -> bool {
        let within = standing.theta <= self.largest_theta;
        if !within {
            problem.tally("theta_max");
        }
        within
    }

    fn judge(&mut self, problem: &mut Counted<'_>, step: Step) -> Result<Verdict, Stop> {
        let trial = Standing { f: f64::NAN, ..self.standing_of(problem, &self.trial) };
        if !(self.is_within_theta_max(problem, trial)
            && self.acceptance.admits(trial)
            && self.trial.evaluate_objective(problem)?)
        {
            return Ok(Verdict::Rejected);
        }
        let trial = Standing { f: self.trial.f, ..trial };
        let mut prediction = step.prediction;
        if self.settings.lagrangian_ratio {
            prediction.constraint_curvature = self.constraint_curvature(prediction.fraction);
        }
        let verdict = self.acceptance.judge(self.standing, trial, prediction);
        self.acceptance.check()?;
        let accepted = verdict != Verdict::Rejected && self.trial.differentiate(problem)?;
        Ok(if accepted { verdict } else { Verdict::Rejected })
    }

    /// Θ of (3.15), as −yᵀ(c(trial) − c − Js). That is −½Σyᵢsᵀ∇²cᵢs to second order, and vanishes to
    /// that order at a corrected point, whose f shows the curvature already. Section 4 prints the sum without
    /// the −½, which ρ → 1 needs with H as in (3.1).
    fn constraint_curvature(&mut self, fraction: f64) -> f64 {
        self.scratch.fill(0.0);
        self.point.jacobian.add_transposed_product(&self.y, &mut self.scratch);
        let changes = self.trial.c.iter().zip(&self.point.c).map(|(new, old)| new - old);
        let actual = changes.zip(&self.y).fold(0.0, |sum, (change, y)| sum + y * change);
        fraction * dot(&self.scratch, self.subproblem.step()) - actual
    }

    /// Moves the trial point back onto the working constraints, if that takes a shorter step than
    /// the one that led there and leaves a violation of at most `limit`.
    fn correct(&mut self, problem: &mut Counted<'_>, step: Step, limit: f64) -> Result<bool, Stop> {
        problem.tally("second_order_correction");
        let worthwhile = LEAST_CORRECTION * step.length..step.length;
        let correction = self.subproblem.correction(problem, &self.point, &self.trial)?;
        let Some(correction) = correction.filter(|correction| worthwhile.contains(&norm_inf(correction)))
        else {
            return Ok(false);
        };
        self.spare.place(problem.info(), &self.trial.x, 1.0, correction);
        self.spare.f = f64::NAN;
        let better =
            self.spare.evaluate_constraints(problem)? && self.spare.violation(problem.info()) <= limit;
        if better {
            problem.tally("corrections");
            std::mem::swap(&mut self.trial, &mut self.spare);
        }
        Ok(better)
    }
}

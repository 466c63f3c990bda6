//! The second-order correction d̃. Both methods find d + d̃ from the SQP subproblem with other sides.

use super::{Fsqp, Model};
use crate::ingredients::subproblem::linearization::Linearization;
use crate::linalg::{axpy, dot, norm};
use crate::{Counted, Stop};

#[derive(Clone, Debug)]
pub struct Correction {
    /// d̃.
    pub step: Vec<f64>,
    /// The limits on d + d̃.
    pub sides: Linearization,
    /// For each nonlinear inequality, its constraint's value at x + d, or NaN if not known.
    pub(super) probed: Vec<f64>,
}

impl Correction {
    pub fn new(model: &Model) -> Self {
        Self {
            step: vec![0.0; model.gradient.len()],
            sides: model.sides.clone(),
            probed: vec![f64::NAN; model.nonlinear.len()],
        }
    }

    pub fn clear(&mut self) {
        self.step.fill(0.0);
        self.forget_values();
    }

    /// Makes the search evaluate the constraints at x + d anew.
    pub fn forget_values(&mut self) {
        self.probed.fill(f64::NAN);
    }

    pub fn is_zero(&self) -> bool {
        self.step.iter().all(|&entry| entry == 0.0)
    }
}

impl Fsqp {
    /// Evaluates the `chosen` nonlinear inequalities at x + d, unless known, and sets their sides to say
    /// gⱼ(x + d) + ∇gⱼᵀd̃ ≤ −margin. The other nonlinear rows become free, and the
    /// linear rows and bounds get the model's sides. False if a value is not finite.
    pub fn probe(
        &mut self,
        problem: &mut Counted<'_>,
        chosen: impl Fn(&Self, usize) -> bool,
    ) -> Result<bool, Stop> {
        let margin = self.margin(problem);
        self.correction.sides.copy_from(&self.model.sides);
        self.trial.place(problem.info(), &self.point.x, 1.0, &self.direction);
        for j in 0..self.model.nonlinear.len() {
            self.correction.sides.row_upper[j] = f64::INFINITY;
            if chosen(self, j) {
                let inequality = self.model.nonlinear[j];
                let c = if !self.correction.probed[j].is_nan() {
                    self.correction.probed[j]
                } else if self.settings.guide.leaves_out(inequality) {
                    problem.constraint_left_out(inequality.row, &self.trial.x)?
                } else {
                    problem.constraint(inequality.row, &self.trial.x)?
                };
                if !c.is_finite() {
                    return Ok(false);
                }
                self.correction.probed[j] = c;
                let row = self.model.rows.row(j);
                let margin = margin.max(rounding(row, &self.point.x, c));
                self.correction.sides.row_upper[j] =
                    dot(row, &self.direction) - inequality.sign * (c - inequality.bound) - margin;
            }
        }
        Ok(true)
    }

    /// min(0.01‖d‖, ‖d‖^τ). That ignores the scale of the problem and can cost more than the step
    /// gains, so outside the papers' case its cost is held to a tenth of the gain.
    fn margin(&mut self, problem: &mut Counted<'_>) -> f64 {
        let length = norm(&self.direction);
        let margin = (0.01 * length).min(libm::pow(length, self.settings.tau));
        let papers_case = self.model.equalities().is_empty() || self.settings.guide.penalties();
        if self.repair.is_none() && papers_case {
            return margin;
        }
        let price: f64 = self.multipliers[..self.model.nonlinear.len()].iter().sum();
        let affordable = 0.1 * self.slope().abs() / price;
        if affordable < margin && papers_case {
            problem.tally("repair");
        }
        margin.min(affordable)
    }

    /// Takes d + d̃, clipped to the bounds, unless d̃ is the longer of the two.
    pub fn bend_towards(&mut self, corrected: &[f64]) {
        let step = &mut self.correction.step;
        step.copy_from_slice(corrected);
        axpy(-1.0, &self.direction, step);
        if norm(step) > norm(&self.direction) {
            return step.fill(0.0);
        }
        let Linearization { lower, upper, .. } = &self.model.sides;
        for (j, (step, d)) in step.iter_mut().zip(&self.direction).enumerate() {
            *step = step.max(lower[j] - d).min(upper[j] - d);
        }
    }
}

/// The rounding error to expect in a constraint with this gradient and value at `x`. It is the least margin,
/// since ‖d‖^τ falls below it in the last iteration.
pub(super) fn rounding(gradient: &[f64], x: &[f64], value: f64) -> f64 {
    2.0 * f64::EPSILON * gradient.iter().zip(x).fold(value.abs(), |sum, (a, x)| sum + (a * x).abs())
}

//! Rules of the FSQP user's guide (Zhou and Tits, version 3.2, section 2) that the papers lack.

use super::Fsqp;
use crate::linalg::{Matrix, axpy, norm};
use crate::qp::{DualOutcome, DualQp};
use crate::{Counted, Stop};

/// ε₂, the first penalty.
const FIRST_PENALTY: f64 = 10.0;
/// δ, the least factor by which a penalty grows.
const GROWTH: f64 = 5.0;
/// H is reset after a step shorter than this, if it has had more than this many updates a variable.
const SHORT_STEP: f64 = 0.1;
const UPDATES: usize = 5;

/// Which of the rules are on; by default none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Guide {
    /// Whether the tolerance is on the Kuhn–Tucker vector.
    pub kuhn_tucker: bool,
    pub order: bool,
    /// εₑ, if the penalties follow the guide.
    pub equality_tolerance: Option<f64>,
    /// ε₁, by which a penalty must exceed its equality's multiplier.
    pub penalty_margin: f64,
    /// Whether `ng` leaves out the correction's evaluations of equalities.
    pub leaves_out_probes: bool,
}

impl Guide {
    pub fn penalties(&self) -> bool {
        self.equality_tolerance.is_some()
    }

    pub fn first_penalty(&self) -> Option<f64> {
        self.penalties().then_some(FIRST_PENALTY)
    }
}

impl Fsqp {
    /// What the tolerance bounds; infinite while the equalities are too far from holding.
    pub(super) fn stopping_measure(&mut self) -> f64 {
        let guide = self.settings.guide;
        let gaps = self.model.equalities().iter().map(|equality| equality.value(&self.point.c).abs());
        if guide.equality_tolerance.is_some_and(|most| gaps.sum::<f64>() > most) {
            f64::INFINITY
        } else if guide.kuhn_tucker {
            self.form_kuhn_tucker_vector();
            norm(&self.scratch)
        } else {
            norm(&self.direction)
        }
    }

    /// Sets `scratch` to the gradient of the Lagrangian with the subproblem's multipliers.
    fn form_kuhn_tucker_vector(&mut self) {
        self.scratch.copy_from_slice(&self.model.gradient);
        self.model.rows.add_transposed_product(&self.multipliers, &mut self.scratch);
        axpy(1.0, &self.bound_multipliers, &mut self.scratch);
    }

    /// δₖ, of which a step must gain the share α·t.
    pub fn promised_slope(&self) -> f64 {
        if self.settings.guide.order && self.model.nonlinear.is_empty() {
            -self.hessian.quadratic_form(&self.direction)
        } else {
            self.slope()
        }
    }

    /// Takes out of the correction the linear inequalities that are slack and further away than `reach`.
    pub fn free_distant_linear_rows(&mut self, reach: f64) {
        let sides = &mut self.correction.sides;
        for k in self.model.nonlinear.len()..self.model.rows.rows() {
            let (near, multiplier) = (reach * norm(self.model.rows.row(k)), self.multipliers[k]);
            if multiplier <= 0.0 && sides.row_upper[k] > near {
                sides.row_upper[k] = f64::INFINITY;
            }
            if multiplier >= 0.0 && -sides.row_lower[k] > near {
                sides.row_lower[k] = f64::NEG_INFINITY;
            }
        }
    }

    pub(super) fn is_due_for_reset(&self) -> bool {
        self.settings.guide.order
            && self.search.length < SHORT_STEP
            && self.hessian.updates() > UPDATES * self.direction.len()
    }

    /// Raises each penalty p with p + μ̄ < ε₁, where μ̄ are the equalities' least-squares multipliers;
    /// tells whether any rose.
    pub(super) fn raise_penalties_to_estimates(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        if self.model.equalities().is_empty() {
            return Ok(false);
        }
        // The multipliers of the Kuhn–Tucker vector's projection are what μ̄ adds to the subproblem's μ − p.
        self.form_kuhn_tucker_vector();
        let (model, sides) = (&self.model, &mut self.correction.sides);
        let equalities = model.inequalities().len()..model.nonlinear.len();
        for k in 0..model.rows.rows() {
            let held = equalities.contains(&k) || model.sides.row_lower[k] == model.sides.row_upper[k];
            let room = if held { 0.0 } else { f64::INFINITY };
            (sides.row_lower[k], sides.row_upper[k]) = (-room, room);
        }
        sides.lower.fill(f64::NEG_INFINITY);
        sides.upper.fill(f64::INFINITY);
        let (mut qp, identity) = (DualQp::default(), Matrix::identity(self.scratch.len()));
        if qp.solve(&identity, &self.scratch, sides.with(&model.rows), problem.deadline())?
            != DualOutcome::Optimal
        {
            return Ok(false);
        }
        let mut raised = false;
        for j in equalities {
            let penalty = &mut self.model.nonlinear[j].penalty;
            let shortfall =
                self.settings.guide.penalty_margin - self.multipliers[j] - qp.row_multipliers()[j];
            if shortfall > 0.0 {
                *penalty = (*penalty + shortfall).max(GROWTH * *penalty);
                raised = true;
            }
        }
        Ok(raised)
    }
}

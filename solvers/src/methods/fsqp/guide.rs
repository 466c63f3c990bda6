//! Rules of the FSQP user's guide (Zhou and Tits, version 3.2, section 2) that the papers lack.
//!
//! Under `step_rule: guide`, which overrides `objective_first`, each trial of the search begins with the
//! function that rejected the one before. Under `penalty_rule: least-squares` a penalty never falls, and
//! neither the correction's margin nor the growth of an equality's violation is limited.

use super::Fsqp;
use super::model::Inequality;
use crate::linalg::{Matrix, norm};
use crate::qp::{DualOutcome, DualQp};
use crate::{Counted, Stop};

/// ε₂, the first penalty.
const FIRST_PENALTY: f64 = 10.0;
/// ε₁, by which a penalty must exceed its equality's multiplier. The text has 1 for FSQP-AL.
const PENALTY_EXCESS: f64 = 0.1;
/// δ, the least factor by which a penalty grows.
const GROWTH: f64 = 5.0;
/// A penalty grows no further above this, so that a run without a step ends.
const LARGEST_PENALTY: f64 = 1e20;
/// ν: the correction aims inside a linear inequality by ν‖d‖. The text has no margin there.
const LINEAR_MARGIN: f64 = 0.01;
/// H is reset after a step shorter than this, once it has had more than `UPDATES` updates a variable.
const SHORT_STEP: f64 = 0.1;
const UPDATES: usize = 5;

/// Which of the rules are on; by default none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Guide {
    /// Whether the tolerance is on the Kuhn–Tucker vector.
    pub kuhn_tucker: bool,
    /// Whether the search and the resets of H follow the guide.
    pub steps: bool,
    /// εₑ, if the penalties follow the guide.
    pub equality_tolerance: Option<f64>,
    /// Whether `ng` is counted as in the guide's tables.
    pub counts: bool,
}

impl Guide {
    pub fn penalties(&self) -> bool {
        self.equality_tolerance.is_some()
    }

    pub fn first_penalty(&self) -> Option<f64> {
        self.penalties().then_some(FIRST_PENALTY)
    }

    /// Whether the correction's value of this constraint is not counted, and so of no use to the search.
    pub fn leaves_out(&self, inequality: Inequality) -> bool {
        self.counts && inequality.equality
    }
}

impl Fsqp {
    /// What the tolerance bounds, given d⁰; infinite while the equalities are too far from holding.
    pub(super) fn stopping_measure(&mut self) -> f64 {
        let guide = self.settings.guide;
        if guide.kuhn_tucker || guide.penalties() {
            // The vector is −Hd⁰. Summing its terms would leave the rounding error of a large ∇f.
            self.hessian.factor().multiply(&self.direction, &mut self.scratch);
            self.scratch.iter_mut().for_each(|entry| *entry = -*entry);
            self.kuhn_tucker.clear();
            self.kuhn_tucker.resize(self.scratch.len(), 0.0);
            self.hessian.factor().add_transposed_product(&self.scratch, &mut self.kuhn_tucker);
        }
        let gaps = self.model.equalities().iter().map(|equality| equality.value(&self.point.c).abs());
        if guide.equality_tolerance.is_some_and(|most| gaps.sum::<f64>() > most) {
            return f64::INFINITY;
        }
        norm(if guide.kuhn_tucker { &self.kuhn_tucker } else { &self.direction })
    }

    /// δₖ, of which a step must gain the share α·t.
    pub(super) fn promised_slope(&self) -> f64 {
        if self.settings.guide.steps && self.model.nonlinear.is_empty() {
            -self.hessian.quadratic_form(&self.direction)
        } else {
            self.slope()
        }
    }

    /// Leaves in the correction only the linear inequalities that bind or are within `reach`, and
    /// gives those a margin.
    pub fn choose_linear_rows(&mut self, reach: f64) {
        let (sides, margin) = (&mut self.correction.sides, LINEAR_MARGIN * norm(&self.direction));
        for k in self.model.nonlinear.len()..self.model.rows.rows() {
            let (lower, upper) = (&mut sides.row_lower[k], &mut sides.row_upper[k]);
            let (near, multiplier) = (reach * norm(self.model.rows.row(k)), self.multipliers[k]);
            if lower != upper {
                let margin = margin.min(0.5 * (*upper - *lower));
                *upper = if multiplier > 0.0 || *upper <= near { *upper - margin } else { f64::INFINITY };
                *lower =
                    if multiplier < 0.0 || -*lower <= near { *lower + margin } else { f64::NEG_INFINITY };
            }
        }
    }

    pub(super) fn is_due_for_reset(&self) -> bool {
        self.settings.guide.steps
            && self.search.length < SHORT_STEP
            && self.hessian.updates() > UPDATES * self.direction.len()
    }

    /// Raises each penalty p with p + μ̄ < ε₁, where μ̄ are the equalities' least-squares multipliers;
    /// tells whether any rose.
    pub(super) fn raise_penalties_to_estimates(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        if self.model.equalities().is_empty() || self.kuhn_tucker.is_empty() {
            return Ok(false);
        }
        // The multipliers of the Kuhn–Tucker vector's projection are what μ̄ adds to the subproblem's μ − p.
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
        if qp.solve(&identity, &self.kuhn_tucker, sides.with(&model.rows), problem.deadline())?
            != DualOutcome::Optimal
        {
            return Ok(false);
        }
        let mut raised = false;
        for j in equalities {
            let penalty = &mut self.model.nonlinear[j].penalty;
            let shortfall = PENALTY_EXCESS - self.multipliers[j] - qp.row_multipliers()[j];
            if shortfall > 0.0 && *penalty < LARGEST_PENALTY {
                *penalty = (*penalty + shortfall).max(GROWTH * *penalty);
                raised = true;
            }
        }
        Ok(raised)
    }
}

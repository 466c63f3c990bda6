//! Newton projections that pull an infeasible trial point back. The correction is measured at
//! x + d, which says little about the constraints near x when only a short step is acceptable.

use super::Fsqp;
use super::correction::rounding;
use crate::linalg::{Matrix, axpy, dot, norm};
use crate::qp::{DualOutcome, DualQp};
use crate::{Counted, Stop};

/// The most projections of one trial point.
const ROUNDS: usize = 3;
/// A projection aims inside the constraints by this share of the distance by which it is outside.
const DEPTH: f64 = 0.03;

#[derive(Clone, Debug)]
pub struct Repair {
    qp: DualQp,
    identity: Matrix,
    origin: Vec<f64>,
}

impl Repair {
    pub fn new(n: usize) -> Self {
        Self { qp: DualQp::default(), identity: Matrix::identity(n), origin: vec![0.0; n] }
    }
}

impl Fsqp {
    /// Moves the trial point by at most `reach`, and each further time by at most half as much as
    /// before; tells whether it has become feasible.
    pub(super) fn repair_trial(&mut self, problem: &mut Counted<'_>, mut reach: f64) -> Result<bool, Stop> {
        if self.repair.is_none() {
            return Ok(false);
        }
        problem.tally("repair");
        for round in 0..=ROUNDS {
            if !self.trial.evaluate_constraints(problem)? {
                break;
            }
            let values = self.model.nonlinear.iter().map(|inequality| inequality.value(&self.trial.c));
            let violated = values.enumerate().filter(|&(_, value)| value > 0.0);
            let Some(distance) =
                violated.map(|(j, value)| value / norm(self.model.rows.row(j))).reduce(f64::max)
            else {
                problem.tally("repairs");
                return Ok(true);
            };
            if round == ROUNDS || distance > reach {
                break;
            }
            let Some(length) = self.project_trial(problem, DEPTH * distance, reach)? else { break };
            reach = 0.5 * length;
        }
        Ok(false)
    }

    /// Projects the trial point to `depth` inside every nonlinear inequality or, failing that,
    /// inside the violated ones. Gives the length of the move, if it is within `reach`.
    fn project_trial(
        &mut self,
        problem: &mut Counted<'_>,
        depth: f64,
        reach: f64,
    ) -> Result<Option<f64>, Stop> {
        let Some(Repair { qp, identity, origin }) = &mut self.repair else { return Ok(None) };
        let (model, sides) = (&self.model, &mut self.correction.sides);
        sides.copy_from(&model.sides);
        sides.set_bounds(problem.info(), &self.trial.x, f64::INFINITY);
        self.scratch.copy_from_slice(&self.trial.x);
        axpy(-1.0, &self.point.x, &mut self.scratch);
        for k in model.nonlinear.len()..model.rows.rows() {
            let moved = dot(model.rows.row(k), &self.scratch);
            sides.row_lower[k] -= moved;
            sides.row_upper[k] -= moved;
        }
        for inside_all in [true, false] {
            for (j, inequality) in model.nonlinear.iter().enumerate() {
                let (row, value) = (model.rows.row(j), inequality.value(&self.trial.c));
                let margin = depth * norm(row) + rounding(row, &self.trial.x, self.trial.c[inequality.row]);
                sides.row_upper[j] = -value - if inside_all || value > 0.0 { margin } else { 0.0 };
            }
            problem.count_qp();
            let outcome = qp.solve(identity, origin, sides.with(&model.rows), problem.deadline())?;
            let length = norm(qp.step());
            if outcome == DualOutcome::Optimal && length <= reach {
                axpy(1.0, qp.step(), &mut self.trial.x);
                problem.info().clip(&mut self.trial.x);
                return Ok(Some(length));
            }
        }
        Ok(None)
    }
}

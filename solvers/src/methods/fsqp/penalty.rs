//! Nonlinear equalities, after Mayne and Polak: h = 0 is kept as the inequality that holds at the
//! start, and the objective pays p·|h|, where p grows until that inequality binds.

use super::Fsqp;
use crate::linalg::norm;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// The factor by which a penalty grows.
const GROWTH: f64 = 4.0;
/// A penalty grows no further once it is above this multiple of the balanced one.
const LARGEST: f64 = 1e12;
/// A penalty above this multiple of its equality's multiplier is halved, down to `LEAST`, because
/// it magnifies the cost of the correction's margin.
const AMPLE: f64 = 10.0;
const LEAST: f64 = 1e-2;
/// A step meets an equality if it leaves less than this share of what a step so long could change.
const MET: f64 = 1e-3;

impl Fsqp {
    /// Gives each equality the side that the current point is on, and the balanced penalty.
    pub(super) fn orient_equalities(&mut self) {
        for inequality in self.model.nonlinear.iter_mut().filter(|inequality| inequality.equality) {
            if inequality.value(&self.point.c) > 0.0 {
                inequality.sign = -inequality.sign;
            }
            inequality.penalty =
                self.settings.guide.first_penalty().unwrap_or_else(|| balanced(&self.point, inequality.row));
        }
    }

    /// Raises the first penalties above the caller's multipliers, which are zero if there are none.
    pub(super) fn cover_first_multipliers(&mut self) {
        for inequality in self.model.nonlinear.iter_mut().filter(|inequality| inequality.equality) {
            inequality.penalty = inequality.penalty.max(GROWTH * self.y[inequality.row].abs());
        }
        self.model.penalize(&self.point);
    }

    /// Raises the penalty of each equality that the subproblem left slack; tells whether any rose.
    pub(super) fn update_penalties(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        if self.settings.guide.penalties() {
            return self.raise_penalties_to_estimates(problem);
        }
        let mut raised = false;
        for j in self.model.inequalities().len()..self.model.nonlinear.len() {
            let multiplier = self.multipliers[j];
            if multiplier <= 0.0 && self.repair.is_some() && self.is_implied(j) {
                problem.tally("repair");
                continue;
            }
            let inequality = &mut self.model.nonlinear[j];
            let penalty = &mut inequality.penalty;
            if multiplier > 0.0 {
                let ample = AMPLE * (multiplier - *penalty).abs() + LEAST;
                *penalty = penalty.min(ample.max(0.5 * *penalty));
                continue;
            }
            let balanced = balanced(&self.point, inequality.row);
            if *penalty < LARGEST * balanced {
                *penalty = balanced.max(GROWTH * *penalty);
                raised = true;
            }
        }
        Ok(raised)
    }

    /// Whether the step meets this equality although it has no multiplier. That is so of a row that the
    /// others imply, however large its penalty grows.
    fn is_implied(&self, j: usize) -> bool {
        let terms = norm(self.model.rows.row(j)) * norm(&self.direction);
        -self.model.predicted(j, &self.direction) < MET * terms
    }
}

/// The penalty at which this row pulls about as hard as the objective.
fn balanced(point: &Point, row: usize) -> f64 {
    norm(&point.gradient).max(1.0) / norm(point.jacobian.row(row)).max(1e-2)
}

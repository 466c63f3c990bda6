//! Step 2: the search along the arc x + t·d + t²·d̃.

use super::model::LINEAR_SLACK;
use super::{Fsqp, Model};
use crate::ingredients::stopping::SHORTEST_STEP;
use crate::linalg::{axpy, dot, norm};
use crate::{Counted, Stop};

/// The penalized objective may be unbounded below away from the equalities, so their violation may
/// grow only by this factor in one step.
const GAP_GROWTH: f64 = 10.0;

/// What the last search found.
#[derive(Clone, Debug)]
pub struct Search {
    /// t.
    pub length: f64,
    /// For each nonlinear inequality, whether it rejected a trial point.
    pub constraint_failed: Vec<bool>,
    pub objective_failed: bool,
    /// Whether it was the objective that rejected the last trial point.
    objective_failed_last: bool,
    /// x and f of a full step that the objective rejected, which the search may try again.
    rejected: Option<(Vec<f64>, f64)>,
    /// The order in which the nonlinear inequalities are checked.
    order: Vec<usize>,
}

impl Search {
    pub fn new(model: &Model) -> Self {
        let count = model.nonlinear.len();
        Self {
            length: 1.0,
            constraint_failed: vec![false; count],
            objective_failed: false,
            objective_failed_last: false,
            rejected: None,
            order: (0..count).collect(),
        }
    }

    /// Moves each inequality with a positive multiplier to the front of the problem's order, in turn.
    pub fn check_binding_first(&mut self, multipliers: &[f64]) {
        let all = 0..self.order.len();
        self.order.clear();
        self.order.extend(all.clone().rev().filter(|&j| multipliers[j] > 0.0));
        self.order.extend(all.filter(|&j| multipliers[j] <= 0.0));
    }
}

impl Fsqp {
    /// Finds the first t of 1, β, β², … at which every constraint holds and the objective falls by
    /// α·t times its slope, and leaves that point in `trial`. False if there is none.
    pub fn arc_search(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        let merit = self.point.f + self.model.penalty(&self.point.c);
        self.arc_search_below(problem, merit)
    }

    /// The same, with the fall measured from `merit`.
    pub fn arc_search_below(&mut self, problem: &mut Counted<'_>, merit: f64) -> Result<bool, Stop> {
        self.backtrack(problem, merit, self.promised_slope(), SHORTEST_STEP)
    }

    /// The same for t = 1 alone, and for another `slope`.
    pub fn try_full_step(&mut self, problem: &mut Counted<'_>, merit: f64, slope: f64) -> Result<bool, Stop> {
        let accepted = self.backtrack(problem, merit, slope, 1.0)?;
        self.search.rejected = self.search.objective_failed.then(|| (self.trial.x.clone(), self.trial.f));
        Ok(accepted)
    }

    fn backtrack(
        &mut self,
        problem: &mut Counted<'_>,
        merit: f64,
        slope: f64,
        shortest: f64,
    ) -> Result<bool, Stop> {
        self.search.constraint_failed.fill(false);
        (self.search.objective_failed, self.search.objective_failed_last) = (false, false);
        let mut t = self.longest_within_linear_rows(problem)?;
        while slope < 0.0 && t >= shortest && self.place_trial(problem, t) {
            if self.accepts_trial(problem, t, merit + self.settings.alpha * t * slope)? {
                self.search.length = t;
                return self.complete_trial(problem).map(|()| true);
            }
            t *= self.settings.beta;
        }
        Ok(false)
    }

    /// Whether the trial point is feasible with an objective of at most `target` and finite
    /// derivatives.
    fn accepts_trial(&mut self, problem: &mut Counted<'_>, t: f64, target: f64) -> Result<bool, Stop> {
        let objective_first = if self.settings.guide.steps {
            self.search.objective_failed_last
        } else {
            self.settings.objective_first
                && self.search.objective_failed
                && self.model.equalities().is_empty()
        };
        let falls = if objective_first {
            // The penalties need the equalities.
            for equality in self.model.equalities() {
                self.trial.c[equality.row] = problem.constraint(equality.row, &self.trial.x)?;
            }
            self.objective_falls(problem, target)? && self.trial_is_feasible(problem, t, true)?
        } else {
            let widest = GAP_GROWTH * self.model.largest_gap(&self.point.c).max(1.0);
            (self.trial_is_feasible(problem, t, false)?
                || self.repair_trial(problem, t * norm(&self.direction))?)
                && (self.settings.guide.penalties() || self.model.largest_gap(&self.trial.c) <= widest)
                && self.objective_falls(problem, target)?
        };
        Ok(falls
            && self.trial.differentiate_objective(problem)?
            && (self.model.nonlinear.is_empty() || self.trial.differentiate_constraints(problem)?))
    }

    fn objective_falls(&mut self, problem: &mut Counted<'_>, target: f64) -> Result<bool, Stop> {
        self.trial.f = match self.search.rejected.take() {
            Some((x, f)) if x == self.trial.x => f,
            _ => problem.objective(&self.trial.x)?,
        };
        let falls = self.trial.f.is_finite() && self.trial.f + self.model.penalty(&self.trial.c) <= target;
        self.search.objective_failed |= !falls;
        self.search.objective_failed_last = !falls;
        Ok(falls)
    }

    /// The first t at which the arc satisfies the linear rows; by convexity all shorter ones do.
    /// A correction that leaves a row at once, as clipping can make it, is dropped.
    fn longest_within_linear_rows(&mut self, problem: &mut Counted<'_>) -> Result<f64, Stop> {
        let mut t = 1.0;
        if self.correction.is_zero() {
            return Ok(t);
        }
        for k in self.model.nonlinear.len()..self.model.rows.rows() {
            let row = self.model.rows.row(k);
            let (rate, bend) = (dot(row, &self.direction), dot(row, &self.correction.step));
            let (lower, upper) = (self.model.sides.row_lower[k], self.model.sides.row_upper[k]);
            let (room, rate) = if bend > 0.0 { (upper, rate) } else { (-lower, -rate) };
            let slack = 0.1 * LINEAR_SLACK + 1e-14 * norm(row) * norm(&self.direction);
            while t * t * bend.abs() > (room - t * rate).max(0.0) + slack {
                if room <= slack && rate >= -slack {
                    self.correction.step.fill(0.0);
                    return Ok(1.0);
                }
                problem.deadline().check()?;
                t *= self.settings.beta;
            }
        }
        Ok(t)
    }

    /// Tells whether the trial point differs from the iterate.
    fn place_trial(&mut self, problem: &mut Counted<'_>, t: f64) -> bool {
        self.scratch.copy_from_slice(&self.direction);
        axpy(t, &self.correction.step, &mut self.scratch);
        self.trial.place(problem.info(), &self.point.x, t, &self.scratch);
        self.trial.x != self.point.x
    }

    /// Checks the nonlinear inequalities one at a time, and moves one that fails to the front.
    fn trial_is_feasible(
        &mut self,
        problem: &mut Counted<'_>,
        t: f64,
        knows_equalities: bool,
    ) -> Result<bool, Stop> {
        let at_probe = t == 1.0 && self.correction.is_zero();
        for position in 0..self.search.order.len() {
            let j = self.search.order[position];
            let (inequality, probed) = (self.model.nonlinear[j], self.correction.probed[j]);
            self.trial.c[inequality.row] = if knows_equalities && inequality.equality {
                self.trial.c[inequality.row]
            } else if at_probe && !probed.is_nan() && !self.settings.guide.leaves_out(inequality) {
                if self.settings.tally_reuse {
                    problem.tally("reuse_values");
                }
                probed
            } else {
                problem.constraint(inequality.row, &self.trial.x)?
            };
            if at_probe {
                self.correction.probed[j] = self.trial.c[inequality.row];
            }
            let value = inequality.value(&self.trial.c);
            if !(value <= 0.0 && value.is_finite()) {
                self.search.constraint_failed[j] = true;
                self.search.order[..=position].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fills in the linear constraints, which the search did not need.
    fn complete_trial(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        for &row in &self.model.linear {
            self.trial.c[row] = problem.constraint(row, &self.trial.x)?;
        }
        if self.model.nonlinear.is_empty() {
            self.trial.jacobian.copy_from(&self.point.jacobian);
        }
        Ok(())
    }
}

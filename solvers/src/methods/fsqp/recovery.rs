//! What to do when a subproblem or the search fails, or the steps stay short.

use super::{Fsqp, Repair};
use crate::ingredients::restoration::Restoration;
use crate::ingredients::stopping::{FEASIBLE, NEARLY_FEASIBLE, SHORT_STEP, no_step};
use crate::{Counted, Stop};

/// This many short steps in a row cause a restart.
const CRAWL: u32 = 5;

impl Fsqp {
    /// Changes one thing, so that the next subproblem differs, or stops the run.
    pub fn recover(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        self.stopping.check_stuck(problem)?;
        let unmet = self.model.largest_gap(&self.point.c) > FEASIBLE;
        if unmet && self.update_penalties(problem)? {
            self.model.penalize(&self.point);
            Ok(())
        } else if self.begin_repairs() {
            problem.tally("repair");
            self.model.penalize(&self.point);
            Ok(())
        } else if self.settings.restart && self.hessian.updates() > 0 {
            self.restart(problem, false)
        } else if self.settings.restart && unmet {
            self.restart(problem, true)
        } else {
            Err(no_step())
        }
    }

    /// A step also counts as short if penalties were `raised` after it and it left the equalities
    /// about as far from holding.
    pub(super) fn watch_pace(&mut self, problem: &mut Counted<'_>, raised: bool) -> Result<(), Stop> {
        if self.search.length < SHORT_STEP {
            self.begin_repairs();
        }
        let (gap, before) = (self.model.largest_gap(&self.point.c), self.model.largest_gap(&self.trial.c));
        let idle = raised && gap > NEARLY_FEASIBLE && (gap - before).abs() < SHORT_STEP * before;
        if self.settings.restart && self.pace.crawls(idle || self.search.length < SHORT_STEP, CRAWL) {
            self.restart(problem, gap > NEARLY_FEASIBLE)?;
        }
        Ok(())
    }

    /// Tells whether they were off until now.
    fn begin_repairs(&mut self) -> bool {
        let begins = self.settings.repair && self.repair.is_none() && !self.model.nonlinear.is_empty();
        if begins {
            self.repair = Some(Repair::new(self.direction.len()));
        }
        begins
    }

    /// Starts again from H = I, if so asked at a point that is nearer to the equalities.
    fn restart(&mut self, problem: &mut Counted<'_>, restore: bool) -> Result<(), Stop> {
        problem.tally("restarts");
        self.hessian.reset(1.0);
        if restore {
            self.restore(problem)?;
            self.enter_feasible_set(problem, None)?;
        }
        self.model.penalize(&self.point);
        Ok(())
    }

    /// Cuts the sum of all violations to a tenth.
    pub(super) fn restore(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        Restoration::new(problem, "restoration", false).reduce(problem, &mut self.point)
    }
}

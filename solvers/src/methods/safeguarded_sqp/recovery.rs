//! What to do when the subproblem or the search fails, or the steps stay short.

use super::Sqp;
use crate::ingredients::restoration::Restoration;
use crate::ingredients::stopping::{FEASIBLE, NEARLY_FEASIBLE, SHORT_STEP, no_step};
use crate::{Counted, Status, Stop};

/// This many short steps in a row cause a restart.
const CRAWL: u32 = 10;

impl Sqp<'_> {
    /// Restarts, or stops the run. Only restoration can tell whether inconsistent subproblems mean
    /// an infeasible problem, so they lead to it under any options.
    pub(super) fn recover(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        self.stopping.check_stuck(problem)?;
        let violated = self.point.violation(problem.info()) > FEASIBLE;
        if violated && self.subproblem.elastic {
            problem.tally("elastic_restorations");
            self.start_afresh(problem, true)
        } else if self.options.restart && self.hessian.updates() > 0 {
            self.restart(problem, false)
        } else if self.options.restart && violated {
            self.restart(problem, true)
        } else {
            Err(no_step())
        }
    }

    pub(super) fn watch_pace(&mut self, problem: &mut Counted<'_>, length: f64) -> Result<(), Stop> {
        if self.options.restart && self.pace.crawls(length < SHORT_STEP, CRAWL) {
            self.restart(problem, self.point.violation(problem.info()) > NEARLY_FEASIBLE)?;
        }
        Ok(())
    }

    fn restart(&mut self, problem: &mut Counted<'_>, restore: bool) -> Result<(), Stop> {
        problem.tally("restarts");
        self.start_afresh(problem, restore)
    }

    /// Starts again from H = I and β = 0, if so asked at a point with a tenth of the violation.
    fn start_afresh(&mut self, problem: &mut Counted<'_>, restore: bool) -> Result<(), Stop> {
        self.hessian.reset(1.0);
        self.penalty = 0.0;
        if restore {
            Restoration::new(problem, "restoration", false)
                .recording_below(self.violation)
                .reduce(problem, &mut self.point)?;
            self.violation = self.point.violation_sum(problem.info());
            if !(self.point.evaluate_objective(problem)? && self.point.differentiate_objective(problem)?) {
                return Err(
                    Status::EvaluationError.because("the objective is not finite where restoration ended")
                );
            }
        }
        Ok(())
    }
}

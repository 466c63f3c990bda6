//! The iteration for a method that runs its own loop, in place of the driver's.

use std::convert::Infallible;

use super::Iteration;
use crate::run::stepper::{Progress, Stepper};
use crate::{Counted, Status, Stop};

impl Iteration {
    /// Iterates until something stops the run.
    pub fn finish(mut self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        loop {
            self.stop_if_critical(problem)?;
            self.advance(problem)?;
        }
    }

    /// Step 1: stops at a solution, and when the iterates idle or run away.
    pub fn stop_if_critical(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        while self.claims(problem)? {
            problem.review(&self.point, &self.y, Err(Status::Converged.into()))?;
        }
        problem.review(&self.point, &self.y, Ok(()))
    }

    /// Steps 2 to 7. Tells whether the point moved.
    pub fn advance(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        loop {
            match self.take_step(problem)? {
                Progress::Moved => return Ok(true),
                Progress::Stayed => return Ok(false),
                _ => {
                    problem.review(&self.point, Stepper::multipliers(self), Err(Status::Converged.into()))?
                }
            }
        }
    }
}

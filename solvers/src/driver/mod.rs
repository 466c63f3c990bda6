//! The loop of every method.

use std::convert::Infallible;

pub use crate::ingredients::guards::Guards;
pub use crate::run::stepper::{Progress, Stepper};
use crate::{Counted, Status, Stop};

/// Runs the method that `start` begins, under `guards`, until the run ends.
pub fn drive<S: Stepper>(
    problem: &mut Counted<'_>,
    guards: Guards,
    mut start: impl FnMut(&mut Counted<'_>) -> Result<S, Stop>,
) -> Result<Infallible, Stop> {
    guards.run(problem, |problem| {
        let mut method = start(problem)?;
        loop {
            let claim = match method.step(problem)? {
                Progress::Moved | Progress::Stayed => continue,
                Progress::Critical => Status::Converged.into(),
                Progress::NearlyCritical => {
                    Status::Converged.because("nearly optimal, and getting no further")
                }
            };
            problem.review(method.point(), method.multipliers(), Err(claim))?;
        }
    })
}

//! Starts a method as often as the guards ask, and chooses the point that the run returns.
//!
//! A guard never trades a feasible point for a worse one. A run that was started again and does not converge
//! returns its best feasible iterate, from the point that it left onwards. So does one that converges clearly
//! above that point, and it ends `stalled`.

use std::convert::Infallible;

use super::units::Units;
use super::{Guards, Watch};
use crate::run::counting::Answer;
use crate::run::point::RUNAWAY;
use crate::{Counted, Status, Stop};

/// How the method is to start again.
pub(super) enum Restart {
    /// In these multiples of the present units.
    Rescaled(Units),
    /// From the point that a guard has moved it to, which is recorded as of this kind.
    Moved(&'static str),
}

pub(super) fn with_restarts(
    problem: &mut Counted<'_>,
    guards: Guards,
    mut attempt: impl FnMut(&mut Counted<'_>, &mut Watch) -> Result<Restart, Stop>,
) -> Result<Infallible, Stop> {
    let mut watch = Watch::new(guards, problem.x());
    let (mut kind, mut best, mut least_left) = ("start", None::<Answer>, f64::INFINITY);
    let mut first_units = None;
    let stop = loop {
        let scaling = watch.units.as_ref().map(Units::scaling);
        let ending = problem.attempt(scaling.as_ref(), kind, |problem| attempt(problem, &mut watch));
        if let Some(mut found) = watch.best.take() {
            scaling.iter().for_each(|scaling| found.restore(scaling, problem.info()));
            if ending.is_ok() {
                least_left = least_left.min(found.f);
            }
            best = best.filter(|best| best.f < found.f).or(Some(found));
        }
        kind = match ending {
            Err(stop) => break stop,
            Ok(Restart::Moved(kind)) => kind,
            Ok(Restart::Rescaled(factors)) => {
                problem.tally("rescale");
                watch.rescale(factors);
                // The method's own test for a runaway looks no further than its units.
                if problem.counts().it == 0 {
                    first_units.clone_from(&watch.units);
                }
                let unit = |j: usize| first_units.as_ref().map_or(1.0, |units| units.variables[j]);
                if problem.x().iter().enumerate().any(|(j, x)| x.abs() > RUNAWAY * unit(j)) {
                    break Status::Unbounded.because("a variable grew by a factor of 1e20");
                }
                "rescaled"
            }
        };
        watch.restart();
    };
    let Some(best) = best else { return Err(stop) };
    let keeps_last = match stop.status {
        Status::Unbounded => true,
        Status::Converged => problem.answer().f <= least_left + watch.objective_margin(least_left),
        _ => problem.x() == best.x,
    };
    if keeps_last {
        return Err(stop);
    }
    problem.return_to(best);
    Err(match stop.status {
        Status::Converged | Status::Infeasible | Status::EvaluationError => {
            Status::Stalled.because("a fresh start ended at a worse point")
        }
        _ => stop,
    })
}

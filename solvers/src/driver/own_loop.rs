//! The guards for a method that runs its own loop.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use super::restarts::with_restarts;
use super::{Guards, Halt, Watch};
use crate::run::counting::Reviewer;
use crate::run::point::Point;
use crate::{Counted, Status, Stop};

impl Guards {
    /// Runs `method`, as often as the guards ask. It must start from [`Counted::x`], keep no state from one
    /// call to the next, show its iterates to [`Counted::review`], and pass every [`Stop`] up.
    /// [`drive`](super::drive) asks less of a method.
    pub fn run(
        self,
        problem: &mut Counted<'_>,
        mut method: impl FnMut(&mut Counted<'_>) -> Result<Infallible, Stop>,
    ) -> Result<Infallible, Stop> {
        with_restarts(problem, self, |problem, watch| {
            let lent = Rc::new(RefCell::new(Lent { watch: std::mem::take(watch), halt: None }));
            problem.set_reviewer(Some(lent.clone()));
            let Err(stop) = method(problem);
            problem.set_reviewer(None);
            let lent = lent.take();
            *watch = lent.watch;
            match lent.halt {
                Some((halt, point)) => watch.conclude(problem, halt, Some(&point), None),
                None => watch.conclude(problem, stop.into(), None, None),
            }
        })
    }
}

/// The watch while the method's loop runs, and why and where it has interrupted that.
#[derive(Default)]
struct Lent {
    watch: Watch,
    halt: Option<(Halt, Point)>,
}

impl Reviewer for Lent {
    fn review(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        y: &[f64],
        claim: Result<(), Stop>,
    ) -> Result<(), Stop> {
        let ruling = self.watch.observe(problem, point, y).and_then(|()| match claim {
            Err(claim) if claim.status == Status::Converged => self.watch.rule(problem, point, y, claim),
            other => Ok(other?),
        });
        let Err(halt) = ruling else { return Ok(()) };
        let stop = match &halt {
            Halt::Solved { claim: stop, .. } | Halt::Stopped(stop) => stop.clone(),
            Halt::Units(_) => Status::Stalled.because("the method is to start again in other units"),
        };
        self.halt = Some((halt, point.clone()));
        Err(stop)
    }
}

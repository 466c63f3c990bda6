//! The loop of every method, and the guards around it.
//!
//! A method is a start and a [step](Stepper). [`drive`] repeats the step, decides when the run ends, and
//! starts the method again where one of the [`Guards`] calls for that.

mod approach;
mod cone;
mod errors;
mod guards;
mod history;
mod nudge;
mod options;
mod own_loop;
mod restarts;
mod saddle;
mod units;
mod watch;

use std::convert::Infallible;

pub use self::guards::Guards;
pub(crate) use self::options::guarded_options;
use self::restarts::with_restarts;
use self::watch::{Halt, Watch};
pub use crate::run::stepper::{ExactHessian, Progress, Stepper};
use crate::run::trace::Entry;
use crate::{Counted, Status, Stop};

/// How many directions, lengths or projections a guard tries before it gives up.
const TRIES: u64 = 6;

/// Runs a method under `guards` until the run ends. `start` must begin it afresh from [`Counted::x`], and
/// may be called more than once.
///
/// An iterate that the method has not [recorded](Counted::record) is recorded for it.
pub fn drive<S: Stepper>(
    problem: &mut Counted<'_>,
    guards: Guards,
    mut start: impl FnMut(&mut Counted<'_>) -> Result<S, Stop>,
) -> Result<Infallible, Stop> {
    with_restarts(problem, guards, |problem, watch| {
        let mut method = match start(problem) {
            Ok(method) => method,
            Err(stop) => return watch.conclude(problem, stop.into(), None, None),
        };
        let Err(halt) = iterate(problem, &mut method, watch);
        // A change of units before the first iteration must not lose the caller's multipliers.
        let given = problem.first_multipliers().map(<[f64]>::to_vec);
        let y = given.as_deref().unwrap_or(method.multipliers());
        if !method.point().f.is_nan() && y.len() == problem.info().m() {
            problem.set_multipliers_at(method.point(), y);
        }
        watch.conclude(problem, halt, Some(method.point()), method.exact_hessian())
    })
}

fn iterate(
    problem: &mut Counted<'_>,
    method: &mut impl Stepper,
    watch: &mut Watch,
) -> Result<Infallible, Halt> {
    arrive(problem, method, watch, "start")?;
    loop {
        problem.check_callback()?;
        let claim = match method.step(problem)? {
            Progress::Stayed => continue,
            Progress::Moved => None,
            Progress::Critical => Some(Status::Converged.into()),
            Progress::NearlyCritical => {
                Some(Status::Converged.because("nearly optimal, and getting no further"))
            }
        };
        arrive(problem, method, watch, "step")?;
        if let Some(claim) = claim {
            watch.rule(problem, method.point(), method.multipliers(), claim)?;
        }
    }
}

fn arrive(
    problem: &mut Counted<'_>,
    method: &impl Stepper,
    watch: &mut Watch,
    kind: &'static str,
) -> Result<(), Halt> {
    let point = method.point();
    if !point.f.is_nan() && !problem.has_recorded(&point.x) {
        problem.record(&point.x, Entry { kind, ..Entry::start(point.f) });
    }
    watch.observe(problem, point, method.multipliers())
}

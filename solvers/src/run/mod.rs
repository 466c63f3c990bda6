//! One run: a solver, a problem, a start and limits.

pub mod counting;
mod log;
pub mod point;
pub mod scaling;
pub(crate) mod stepper;
pub mod trace;

use std::borrow::Cow;
use std::convert::Infallible;

use sqpbench_problems::{Problem, ProblemInfo};

use self::log::{Journal, Log};
use crate::options::OptionError;
use crate::run::trace::Record;
pub use crate::stop::{Status, Stop};
pub use counting::{Counted, Counts, Limits};

/// The most variables that the dense solvers take.
pub const MAX_VARIABLES: usize = 2000;
/// The most constraints that the dense solvers take.
pub const MAX_CONSTRAINTS: usize = 4000;

/// A method with its options set.
pub trait Solver: Send + Sync {
    /// Iterates from `problem.x()` until something stops the run. Convergence is one such [`Stop`], so
    /// there is no `Ok`. Most methods just call [`drive`](crate::driver::drive); one that runs its own
    /// loop passes each iterate to `problem.record`.
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop>;

    /// Checks the options; [`solve`] calls it first. A struct made by [`options!`](crate::options!)
    /// answers with [`validate`](crate::options::Options::validate).
    fn check_options(&self) -> Result<(), OptionError> {
        Ok(())
    }

    /// Whether [`solve`] may hand over a problem beyond [`MAX_VARIABLES`] and [`MAX_CONSTRAINTS`].
    fn takes_large_problems(&self) -> bool {
        false
    }
}

/// How to make one run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Run<'a> {
    /// Default: the problem's own start.
    pub start: Option<&'a [f64]>,
    /// When a run is cut short.
    pub limits: Limits,
    /// Whether to record every iterate. It changes neither the counts nor the result.
    pub trace: bool,
}

/// Sees each record as it is made, in the user's units. An `Err` ends the run with that stop.
pub type Callback<'a> = &'a mut dyn FnMut(&Record) -> Result<(), Stop>;

/// What [`solve_with`] takes beside a [`Run`].
#[derive(Default)]
#[non_exhaustive]
pub struct Extras<'a> {
    /// It is called whether or not the run is traced, and changes neither the counts nor the iterates.
    pub callback: Option<Callback<'a>>,
    /// The rows' multipliers to start from, with the signs of [`Outcome::y`]. A method with a Hessian of
    /// the Lagrangian forms its first with them, and one with penalties starts those above them.
    pub multipliers: Option<&'a [f64]>,
}

/// What a run returns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Why the run stopped.
    pub status: Status,
    /// A few words on the cause, or empty.
    pub reason: Cow<'static, str>,
    /// The last iterate, or a better one that a guard had left.
    pub x: Vec<f64>,
    /// The objective at `x`, in the problem's own sense; NaN if the method has not evaluated it there.
    pub f: f64,
    /// The method's last multipliers of the rows, if it has any, in the problem's own units.
    ///
    /// At a solution s∇f + Jᵀy + z = 0, where s is 1 to minimize and −1 to maximize. So a multiplier
    /// is positive at an upper side or bound, and negative at a lower one.
    pub y: Option<Vec<f64>>,
    /// The same for the bounds.
    pub z: Option<Vec<f64>>,
    /// What the run has cost.
    pub counts: Counts,
    /// How often the iterate moved, which unlike `it` means the same for every solver. `None` if the
    /// solver did not show all its iterates.
    pub steps: Option<u64>,
    /// Counts of the method's own events, in order of first occurrence.
    pub tallies: Vec<(&'static str, u64)>,
    /// Empty unless the run was traced.
    pub trace: Vec<Record>,
}

impl Outcome {
    /// The count of this event; zero if it never happened.
    pub fn tally(&self, name: &str) -> u64 {
        self.tallies.iter().find(|(key, _)| *key == name).map_or(0, |&(_, count)| count)
    }
}

/// Whether the problem is within [`MAX_VARIABLES`] and [`MAX_CONSTRAINTS`].
pub fn fits_dense_solvers(info: &ProblemInfo) -> bool {
    info.n() <= MAX_VARIABLES && info.m() <= MAX_CONSTRAINTS
}

/// Runs `solver` on `problem`. With an option out of range nothing is evaluated: the status is
/// `unsupported`, and the reason names the option.
///
/// # Panics
/// If `run.start` has not one entry for each variable.
pub fn solve(solver: &dyn Solver, problem: &mut dyn Problem, run: &Run<'_>) -> Outcome {
    solve_with(solver, problem, run, Extras::default())
}

/// As [`solve`], with multipliers to start from, which must be one for each row, or with a callback:
///
/// ```
/// use sqpbench_problems::library;
/// use sqpbench_solvers::{Extras, FpSqp, Run, Status, solve_with, trace::Record};
///
/// let mut good_enough =
///     |iterate: &Record| if iterate.f < 1.0 { Err(Status::Stalled.because("good enough")) } else { Ok(()) };
/// let mut extras = Extras::default();
/// extras.callback = Some(&mut good_enough);
///
/// let mut problem = library::find("HS1").expect("it is built in").load(&[])?;
/// let outcome = solve_with(&FpSqp::default(), &mut problem, &Run::default(), extras);
/// assert!(outcome.f < 1.0 && outcome.reason == "good enough");
/// # Ok::<(), sqpbench_problems::input::InputError>(())
/// ```
pub fn solve_with(
    solver: &dyn Solver,
    problem: &mut dyn Problem,
    run: &Run<'_>,
    extras: Extras<'_>,
) -> Outcome {
    let n = problem.info().n();
    assert!(run.start.is_none_or(|x| x.len() == n), "the start must have {n} entries");
    let is_logged = run.trace || extras.callback.is_some();
    let mut journal = Journal {
        trace: run.trace.then(Vec::new),
        callback: extras.callback,
        answer: Ok(()),
        is_empty: true,
    };
    let mut counted = Counted::new(problem, run, is_logged.then_some(&mut journal as &mut dyn Log));
    extras.multipliers.into_iter().for_each(|y| counted.warm_up(y));
    let Err(stop) = admit(solver, counted.info()).and_then(|()| solver.minimize(&mut counted));
    let outcome = counted.finish(stop);
    Outcome { trace: journal.trace.unwrap_or_default(), ..outcome }
}

impl<'a> Counted<'a> {
    /// The problem as a solver would see it, for evaluations outside a run.
    pub fn unlimited(problem: &'a mut dyn Problem) -> Self {
        let limits = Limits { iterations: u64::MAX, ..Limits::default() };
        Self::new(problem, &Run { limits, ..Run::default() }, None)
    }
}

fn too_large_for_dense(info: &ProblemInfo) -> Stop {
    let (n, m) = (info.n(), info.m());
    Status::Unsupported.because(format!(
        "n = {n} and m = {m}; the dense solvers take n ≤ {MAX_VARIABLES} and m ≤ {MAX_CONSTRAINTS}"
    ))
}

fn admit(solver: &dyn Solver, info: &ProblemInfo) -> Result<(), Stop> {
    solver.check_options().map_err(|error| Status::Unsupported.because(error.to_string()))?;
    if !solver.takes_large_problems() && !fits_dense_solvers(info) {
        return Err(too_large_for_dense(info));
    }
    let empty = |(&lower, &upper): (&f64, &f64)| {
        lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY
    };
    if info.lower.iter().zip(&info.upper).chain(info.c_lower.iter().zip(&info.c_upper)).any(empty) {
        return Err(Status::Infeasible.because("a lower bound exceeds its upper bound"));
    }
    Ok(())
}

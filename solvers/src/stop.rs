//! Why a run stopped. What the returned point is worth is for the harness to say.

use std::cell::Cell;
use std::fmt;
use std::time::{Duration, Instant};

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Status {
    /// The method's own stopping test holds.
    Converged,
    /// The point is a local minimizer of the violation, and not feasible.
    Infeasible,
    /// The objective or the iterates ran away.
    Unbounded,
    /// The iterations are used up.
    IterationLimit,
    /// The evaluations are used up.
    EvaluationLimit,
    /// The time is up.
    TimeLimit,
    /// No further progress, though the stopping test does not hold.
    Stalled,
    /// A function or derivative is undefined at a point that the method cannot do without.
    EvaluationError,
    /// The method cannot take this problem, or its options are out of range.
    Unsupported,
    /// The solver panicked or its process died.
    Crashed,
}

impl Status {
    /// Every status.
    pub const ALL: [Status; 10] = [
        Status::Converged,
        Status::Infeasible,
        Status::Unbounded,
        Status::IterationLimit,
        Status::EvaluationLimit,
        Status::TimeLimit,
        Status::Stalled,
        Status::EvaluationError,
        Status::Unsupported,
        Status::Crashed,
    ];

    /// The word used in `runs.csv`.
    pub fn name(self) -> &'static str {
        match self {
            Status::Converged => "converged",
            Status::Infeasible => "infeasible",
            Status::Unbounded => "unbounded",
            Status::IterationLimit => "iteration_limit",
            Status::EvaluationLimit => "evaluation_limit",
            Status::TimeLimit => "time_limit",
            Status::Stalled => "stalled",
            Status::EvaluationError => "evaluation_error",
            Status::Unsupported => "unsupported",
            Status::Crashed => "crashed",
        }
    }

    /// The status with this [`name`](Self::name), in any letter case.
    pub fn from_name(name: &str) -> Option<Status> {
        Status::ALL.into_iter().find(|status| status.name().eq_ignore_ascii_case(name))
    }

    /// A stop with this status and a few words on its cause.
    pub fn because(self, reason: impl Into<std::borrow::Cow<'static, str>>) -> Stop {
        Stop { status: self, reason: reason.into() }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The end of a run. It travels as the `Err` of a result, so that `?` leaves a main loop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stop {
    /// Why the run ends.
    pub status: Status,
    /// Empty when the status says it all.
    pub reason: std::borrow::Cow<'static, str>,
}

impl From<Status> for Stop {
    fn from(status: Status) -> Self {
        status.because("")
    }
}

thread_local! {
    static IS_INTERRUPTED: Cell<Option<fn() -> bool>> = const { Cell::new(None) };
}

/// The moment at which a run must end. Subproblem solvers hold a copy and check it as they pivot.
#[derive(Clone, Copy, Debug, Default)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    /// No limit.
    pub const NEVER: Deadline = Deadline(None);

    /// The moment `time` from now.
    pub fn after(time: Duration) -> Self {
        Deadline(Instant::now().checked_add(time))
    }

    /// Stops with `time_limit` once the moment has come.
    pub fn check(self) -> Result<(), Stop> {
        match self.0 {
            Some(end) if Instant::now() >= end => Err(Status::TimeLimit.into()),
            _ if IS_INTERRUPTED.get().is_some_and(|ask| ask()) => {
                Err(Status::TimeLimit.because("interrupted"))
            }
            _ => Ok(()),
        }
    }

    /// Does `work`, during which every deadline of this thread, even [`NEVER`](Self::NEVER), has come
    /// if `is_interrupted` says so. This is how Ctrl-C reaches a subproblem. Discard what such work gives.
    pub fn interruptible<T>(is_interrupted: fn() -> bool, work: impl FnOnce() -> T) -> T {
        struct Outer(Option<fn() -> bool>);
        impl Drop for Outer {
            fn drop(&mut self) {
                IS_INTERRUPTED.set(self.0);
            }
        }
        let _outer = Outer(IS_INTERRUPTED.replace(Some(is_interrupted)));
        work()
    }

    /// The time left, if there is a limit.
    pub fn remaining(self) -> Option<Duration> {
        self.0.map(|end| end.saturating_duration_since(Instant::now()))
    }
}

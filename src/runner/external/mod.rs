//! Solvers in other processes. docs/protocol.md defines the protocol.

mod conversation;
mod crashes;
mod group;
mod hosted;
mod launcher;
mod process;
mod protocol;
mod quantities;
mod service;
mod streams;
mod vector;

use std::convert::Infallible;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use serde_json::{Map, Value};
use sha2::{Digest, Sha256};
use sqpbench_problems::Problem;
use sqpbench_solvers::{Callback, Counted, Extras, Outcome, Run, Solver, Status, Stop, solve_with};

use conversation::Conversation;
pub(crate) use conversation::Times;
pub(crate) use crashes::Crashes;
pub(crate) use hosted::Hosted;
pub(crate) use launcher::{Launcher, Place, Program};
use process::Process;
use protocol::BINARY;
pub use protocol::{Done, Request};
pub use service::{answer, begin, conclude};
pub use vector::Vector;

/// The time limit where the experiment sets none.
pub(crate) const DEFAULT_LIMIT: Duration = Duration::from_secs(60);

const NOT_ALLOWED: &str = "commands are not allowed";

/// A run's seed, which fits a C int. `_problem.py` has the same for a function in the caller's process.
pub(crate) fn run_seed(problem: &str, start: u32, experiment_seed: u64) -> u32 {
    let digest = Sha256::digest(format!("{experiment_seed} {start} {problem}"));
    u32::from_le_bytes(std::array::from_fn(|index| digest[index])) >> 1
}

/// An external solver with its options set.
pub struct Remote {
    /// `None` until commands are allowed.
    launcher: Option<Arc<Launcher>>,
    options: Map<String, Value>,
    /// That of the next run.
    pub seed: u32,
}

impl Remote {
    pub fn new(launcher: Option<Arc<Launcher>>, options: &[(&str, &str)], seed: u32) -> Self {
        let options = options.iter().map(|&(name, text)| (name.to_owned(), protocol::option(text)));
        Self { launcher, options: options.collect(), seed }
    }

    pub fn solve(
        &self,
        problem: &mut dyn Problem,
        run: &Run<'_>,
        mut callback: Option<Callback<'_>>,
    ) -> (Outcome, Times) {
        let mut run = *run;
        run.limits.time.get_or_insert(DEFAULT_LIMIT);
        let Some(launcher) = &self.launcher else {
            return self.attempt(Err(NOT_ALLOWED.to_owned()), problem, &run, &mut callback).0;
        };
        let process = launcher.ready_process();
        let was_used = process.as_ref().is_ok_and(Process::was_used);
        let (mut result, mut process) = self.attempt(process, problem, &run, &mut callback);
        let traceback = |process: &Option<Process>| process.as_ref()?.traceback.clone();
        let is_known =
            |process: &_| traceback(process).is_some_and(|text| launcher.crashes().is_known(&text));
        // An earlier run may have done the damage, so only a crash that a new process has too counts.
        if result.0.status == Status::Crashed && was_used && !is_known(&process) {
            (result, process) = self.attempt(launcher.start(), problem, &run, &mut callback);
        }
        let (has_crashed, caught) = (result.0.status == Status::Crashed, traceback(&process));
        let mut crashes = launcher.crashes();
        crashes.note(&problem.info().name, has_crashed.then_some(&result.0.reason), process.as_ref());
        if has_crashed {
            caught.iter().for_each(|traceback| crashes.learn(traceback));
        }
        drop(crashes);
        // A process that caught its own crash can go on.
        let process = process.filter(|process| process.is_idle() && (!has_crashed || caught.is_some()));
        process.into_iter().for_each(|process| launcher.keep(process));
        result
    }

    fn attempt(
        &self,
        process: Result<Process, String>,
        problem: &mut dyn Problem,
        run: &Run<'_>,
        callback: &mut Option<Callback<'_>>,
    ) -> ((Outcome, Times), Option<Process>) {
        let session = Session {
            remote: self,
            stated_x0: run.start.unwrap_or(&problem.info().x0).to_vec(),
            is_sparse: process.as_ref().map_or(true, |process| process.protocol == BINARY),
            state: Mutex::new((process, Times::default())),
        };
        let mut extras = Extras::default();
        extras.callback = callback.as_mut().map(|callback| &mut **callback as _);
        let outcome = solve_with(&session, problem, run, extras);
        let (process, times) = session.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        ((outcome, times), process.ok())
    }
}

/// One run on one process, or the reason why there is no process.
struct Session<'a> {
    remote: &'a Remote,
    stated_x0: Vec<f64>,
    is_sparse: bool,
    state: Mutex<(Result<Process, String>, Times)>,
}

impl Solver for Session<'_> {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        let (process, times) = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let process = process.as_mut().map_err(|cause| Status::Crashed.because(cause.clone()))?;
        let stop;
        (stop, *times) = Conversation::hold(process, problem, &self.stated_x0, self.remote);
        Err(stop)
    }

    fn takes_large_problems(&self) -> bool {
        self.is_sparse
    }
}

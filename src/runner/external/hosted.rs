//! An object of the user's in another process, for one run. `_calls.py` is the other end.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use sqpbench_solvers::{Deadline, Status, Stop};

use super::Launcher;
use super::process::Process;
use super::protocol::{Reply, Request};
use crate::runner::Callee;

/// No answer is longer than the largest matrix that a method takes.
const LONGEST: usize = 2 * sqpbench_problems::MAX_PATTERN_ENTRIES;

pub struct Hosted {
    launcher: Option<Arc<Launcher>>,
    /// The problem's name, for the account of a crash.
    problem: String,
    state: Mutex<State>,
}

struct State {
    process: Option<Process>,
    failure: Option<Stop>,
    exchange: Duration,
}

impl Hosted {
    /// `choice` tells the process which of its objects are meant. A failure shows at the first call.
    pub fn open(launcher: Option<Arc<Launcher>>, problem: &str, choice: &[f64]) -> Self {
        let process = launcher.as_ref().map_or(Err(super::NOT_ALLOWED.to_owned()), |it| it.ready_process());
        let failure = process.as_ref().err().map(|cause| Status::Crashed.because(cause.clone()));
        process.iter().for_each(|process| process.expect_vectors(LONGEST));
        let state = State { process: process.ok(), failure, exchange: Duration::ZERO };
        let hosted = Self { launcher, problem: problem.to_owned(), state: Mutex::new(state) };
        let _ = hosted.call("open", choice);
        hosted.state().exchange = Duration::ZERO;
        hosted
    }

    /// The time that the calls have spent on the way.
    pub fn exchange(&self) -> Duration {
        self.state().exchange
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Callee for Hosted {
    fn call(&self, method: &str, values: &[f64]) -> Result<Vec<f64>, Stop> {
        let State { process, failure, exchange } = &mut *self.state();
        let (Some(process), Some(launcher), None) = (process, &self.launcher, &failure) else {
            return Err(failure.clone().unwrap_or(Status::Crashed.into()));
        };
        let began = Instant::now();
        let answer = match ask(process, &Reply::Call { method, values }, launcher.patience) {
            Ok(Request::Answer { x, seconds }) => {
                *exchange +=
                    began.elapsed().saturating_sub(Duration::try_from_secs_f64(seconds).unwrap_or_default());
                x.into_entries()
                    .ok_or_else(|| Status::Crashed.because(format!("`{method}` gave too many values")))
            }
            Ok(Request::Done(done)) => {
                process.mark_done(done.traceback);
                Err(Status::Crashed.because(done.reason.unwrap_or_default()))
            }
            Ok(_) => Err(Status::Crashed.because(format!("`{method}` was not answered"))),
            Err(stop) => Err(stop),
        };
        *failure = answer.as_ref().err().cloned();
        answer
    }
}

impl Drop for Hosted {
    fn drop(&mut self) {
        let Some(launcher) = &self.launcher else { return };
        let State { process, failure, .. } = &mut *self.state();
        if let (Some(process), None) = (&mut *process, &failure)
            && let Ok(Request::Done(_)) = ask(process, &Reply::Stop { status: "" }, launcher.patience)
        {
            process.mark_done(None);
        }
        let crash = failure.as_ref().filter(|stop| stop.status == Status::Crashed);
        launcher.crashes().note(&self.problem, crash.map(|stop| &*stop.reason), process.as_ref());
        process.take().filter(Process::is_idle).into_iter().for_each(|process| launcher.keep(process));
    }
}

fn ask(process: &mut Process, reply: &Reply<'_>, patience: Duration) -> Result<Request, Stop> {
    process.send(reply)?;
    process.receive(Deadline::after(patience))
}

//! One run: the problem goes out, and requests are served until the solver is done.

use std::time::{Duration, Instant};

use sqpbench_solvers::counting::Deadline;
use sqpbench_solvers::{Counted, Status, Stop};

use super::process::Process;
use super::protocol::{BINARY, Done, Reply, Request};
use super::{Remote, service};

/// How long a solver that was told to stop has to say that it is done.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, Default)]
pub struct Times {
    /// The solver's own work and the evaluations.
    pub solver: Duration,
    /// The rest of the run.
    pub exchange: Duration,
}

pub(super) struct Conversation<'a, 'b> {
    process: &'a mut Process,
    problem: &'a mut Counted<'b>,
    values: Vec<f64>,
    evaluating: Duration,
    waiting: Duration,
    /// The part of `waiting` in which the solver says that it worked.
    working: Option<Duration>,
}

impl<'a, 'b> Conversation<'a, 'b> {
    pub fn hold(
        process: &'a mut Process,
        problem: &'a mut Counted<'b>,
        stated_x0: &[f64],
        remote: &Remote,
    ) -> (Stop, Times) {
        let (began, zero) = (Instant::now(), Duration::ZERO);
        let mut this =
            Self { process, problem, values: Vec::new(), evaluating: zero, waiting: zero, working: None };
        let (Ok(stop) | Err(stop)) = this.introduce(stated_x0, remote).and_then(|()| this.serve());
        let solver = this.evaluating + this.working.map_or(this.waiting, |working| working.min(this.waiting));
        (stop, Times { solver, exchange: began.elapsed().saturating_sub(solver) })
    }

    fn introduce(&mut self, stated_x0: &[f64], remote: &Remote) -> Result<(), Stop> {
        service::begin(self.problem);
        let (info, is_binary) = (self.problem.info(), self.process.protocol == BINARY);
        self.process.expect_vectors(if is_binary { info.n().max(info.m()) } else { 0 });
        self.process.send(&Reply::Problem {
            name: &info.name,
            x0: self.problem.x(),
            lower: &info.lower,
            upper: &info.upper,
            c_lower: &info.c_lower,
            c_upper: &info.c_upper,
            linear: &info.linear,
            iterations: Some(self.problem.limits().iterations).filter(|&most| most < u64::MAX),
            options: &remote.options,
            stated_x0: is_binary.then_some(stated_x0),
            has_hessian: is_binary.then(|| self.problem.has_hessian()),
            seed: is_binary.then_some(remote.seed),
        })
    }

    fn serve(&mut self) -> Result<Stop, Stop> {
        loop {
            let request = match self.receive(self.problem.deadline())? {
                Request::Done(done) => {
                    self.finish(&done);
                    return Ok(service::conclude(self.problem, &done));
                }
                request => request,
            };
            let began = Instant::now();
            let answer = service::answer(self.problem, &request, &mut self.values);
            self.evaluating += began.elapsed();
            match answer {
                Ok(()) => self.process.send(&Reply::Values { values: &self.values })?,
                Err(stop) if stop.status == Status::Crashed => return Err(stop),
                Err(limit) => {
                    self.dismiss(limit.status);
                    return Ok(limit);
                }
            }
        }
    }

    fn receive(&mut self, deadline: Deadline) -> Result<Request, Stop> {
        let began = Instant::now();
        let request = self.process.receive(deadline);
        self.waiting += began.elapsed();
        request
    }

    /// After a limit, only the solver's time is taken from it.
    fn dismiss(&mut self, status: Status) {
        if self.process.send(&Reply::Stop { status: status.name() }).is_ok()
            && let Ok(Request::Done(done)) = self.receive(Deadline::after(GRACE))
        {
            self.finish(&done);
        }
    }

    fn finish(&mut self, done: &Done) {
        self.working = done.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        self.process.mark_done(done.traceback.clone());
    }
}

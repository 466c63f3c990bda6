//! A solver's process. Threads hold its pipes, so that nothing it does can block a run.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender, TrySendError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use sqpbench_solvers::counting::Deadline;
use sqpbench_solvers::{Status, Stop};

use super::group::Group;
use super::protocol::{BINARY, Reply, Request, TEXT};
use super::streams;

/// So many messages may wait in each direction.
const BACKLOG: usize = 4;
/// How long a process has to end by itself.
pub(super) const PARTING: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Started, or done with a run.
    Preparing,
    Ready,
    Solving,
}

pub(super) struct Process {
    child: Child,
    group: Group,
    input: Option<SyncSender<Vec<u8>>>,
    output: Receiver<Result<Request, Stop>>,
    /// The most entries that a vector may announce.
    longest: Arc<AtomicUsize>,
    /// Ends with the last lines of standard error.
    last_words: Option<JoinHandle<Vec<String>>>,
    state: State,
    used: bool,
    pub protocol: u32,
    pub version: String,
    pub packages: BTreeMap<String, String>,
    /// What it sent with its last `done`.
    pub traceback: Option<String>,
    /// The last of its standard error, once it has ended.
    pub farewell: Vec<String>,
}

impl Process {
    pub fn start(command: &mut Command, group: Group) -> io::Result<Self> {
        let ((request_pipe, stdout), (stdin, mut reply_pipe)) = (io::pipe()?, io::pipe()?);
        let (error_pipe, stderr) = io::pipe()?;
        let ((input, replies), (requests, output)) =
            (mpsc::sync_channel::<Vec<u8>>(BACKLOG), mpsc::sync_channel(BACKLOG));
        thread::Builder::new()
            .spawn(move || replies.iter().try_for_each(|line| reply_pipe.write_all(&line)))?;
        let longest = Arc::<AtomicUsize>::default();
        let mut incoming = streams::requests(request_pipe, longest.clone());
        thread::Builder::new().spawn(move || incoming.try_for_each(|request| requests.send(request).ok()))?;
        let last_words = Some(thread::Builder::new().spawn(move || streams::last_lines(error_pipe))?);
        let child = group.spawn(command.stdin(stdin).stdout(stdout).stderr(stderr));
        // The command would keep the child's ends of the pipes open.
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(Self {
            child: child?,
            group,
            input: Some(input),
            output,
            longest,
            last_words,
            state: State::Preparing,
            used: false,
            protocol: TEXT,
            version: String::new(),
            packages: BTreeMap::new(),
            traceback: None,
            farewell: Vec::new(),
        })
    }

    pub fn was_used(&self) -> bool {
        self.used
    }

    pub fn is_idle(&self) -> bool {
        self.state != State::Solving
    }

    pub fn mark_done(&mut self, traceback: Option<String>) {
        (self.state, self.used, self.traceback) = (State::Preparing, true, traceback);
    }

    pub fn expect_vectors(&self, longest: usize) {
        self.longest.store(longest, SeqCst);
    }

    /// Waits until the solver asks for a problem.
    pub fn ready(&mut self, patience: Duration) -> Result<(), String> {
        if self.state == State::Ready {
            return Ok(());
        }
        // Whatever goes wrong now, the process is not waited for.
        (self.state, self.traceback) = (State::Solving, None);
        let deadline = Deadline::after(patience);
        let mut request = self.receive(deadline);
        if let Ok(Request::Packages { versions }) = request {
            self.packages = versions;
            request = self.receive(deadline);
        }
        match request {
            Ok(Request::Ready { protocol: protocol @ (TEXT | BINARY), version }) => {
                (self.state, self.protocol, self.version) = (State::Ready, protocol, version);
                Ok(())
            }
            Ok(Request::Ready { protocol, .. }) => {
                Err(format!("the solver speaks protocol {protocol}, not {TEXT} or {BINARY}"))
            }
            Ok(_) => Err("the solver did not begin with `ready`".to_owned()),
            Err(stop) if stop.status == Status::TimeLimit => {
                Err("the solver did not send `ready` in time".to_owned())
            }
            Err(stop) => Err(stop.reason.into_owned()),
        }
    }

    pub fn send(&mut self, reply: &Reply<'_>) -> Result<(), Stop> {
        self.state = State::Solving;
        let bytes =
            reply.encode(self.protocol).map_err(|error| Status::Crashed.because(error.to_string()))?;
        match self.input.as_ref().map(|input| input.try_send(bytes)) {
            Some(Err(TrySendError::Full(_))) => {
                Err(Status::Crashed.because("the solver does not read its replies"))
            }
            // A closed input shows in what the solver does next.
            _ => Ok(()),
        }
    }

    pub fn receive(&mut self, deadline: Deadline) -> Result<Request, Stop> {
        const PERIOD: Duration = Duration::from_millis(100);
        let mut has_ended = false;
        loop {
            deadline.check()?;
            match self.output.recv_timeout(deadline.remaining().unwrap_or(PERIOD).min(PERIOD)) {
                Ok(request) => return request,
                // A descendant may hold the pipe open after the process has ended.
                Err(RecvTimeoutError::Timeout) if !has_ended => {
                    has_ended = self.exit_status(Duration::ZERO).is_some()
                }
                Err(_) => return Err(Status::Crashed.because(self.cause_of_end())),
            }
        }
    }

    fn cause_of_end(&mut self) -> String {
        let mut cause = match self.exit_status(PARTING) {
            Some(status) => {
                format!("the solver ended with {}", status.to_string().replace(" (core dumped)", ""))
            }
            None => "the solver closed its output".to_owned(),
        };
        self.kill();
        let reader = self
            .last_words
            .take()
            .filter(|reader| poll(PARTING, || reader.is_finished().then_some(())).is_some());
        self.farewell = reader.and_then(|reader| reader.join().ok()).unwrap_or_default();
        if let Some(words) = self.farewell.last() {
            cause.extend([": ", words.trim()]);
        }
        cause
    }

    fn exit_status(&mut self, patience: Duration) -> Option<ExitStatus> {
        poll(patience, || self.child.try_wait().ok().flatten())
    }

    fn kill(&mut self) {
        let _ = self.child.kill();
        self.group.end();
        let _ = self.child.wait();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.input = None;
        if self.is_idle() {
            self.exit_status(PARTING);
        }
        self.kill();
    }
}

pub(super) fn poll<T>(patience: Duration, mut look: impl FnMut() -> Option<T>) -> Option<T> {
    let deadline = Deadline::after(patience);
    loop {
        match look() {
            None if deadline.check().is_ok() => thread::sleep(Duration::from_millis(1)),
            found => return found,
        }
    }
}

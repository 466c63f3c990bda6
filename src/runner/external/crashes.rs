//! What a solver's crashes have shown so far.

use std::collections::BTreeSet;
use std::fmt;

use super::process::Process;

#[derive(Debug, Default)]
pub struct Crashes {
    pub runs: usize,
    pub count: usize,
    pub first: Option<Crash>,
    /// The places at which a new process has raised an exception.
    reproduced: BTreeSet<String>,
}

#[derive(Clone, Debug)]
pub struct Crash {
    /// Empty if the process did not start.
    problem: String,
    /// The traceback, or else the reason and the last of the process's standard error.
    account: String,
}

impl Crash {
    pub(super) fn of(problem: &str, reason: &str, process: Option<&Process>) -> Self {
        let farewell = process.map_or(&[][..], |process| &process.farewell);
        let account = match process.and_then(|process| process.traceback.as_deref()) {
            Some(traceback) => traceback.trim_end().to_owned(),
            // The reason quotes the last line.
            None if farewell.len() <= 1 => reason.to_owned(),
            None => format!("{reason}\nIts standard error ended with:\n{}", farewell.join("\n")),
        };
        Self { problem: problem.to_owned(), account }
    }
}

/// What follows the solver's name. A solver's text cannot steer the terminal.
impl fmt::Display for Crash {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let account = self.account.replace(|c: char| c.is_control() && c != '\n' && c != '\t', " ");
        match self.problem.as_str() {
            "" => write!(formatter, "did not start:\n{account}"),
            problem => write!(formatter, "crashed on {problem}:\n{account}"),
        }
    }
}

impl Crashes {
    /// Counts a run that has ended, and keeps the account of the first that crashed.
    pub(super) fn note(&mut self, problem: &str, crash_reason: Option<&str>, process: Option<&Process>) {
        self.runs += 1;
        if let Some(reason) = crash_reason {
            self.count += 1;
            self.first.get_or_insert_with(|| Crash::of(problem, reason, process));
        }
    }

    /// Whether a new process has crashed at the same place, which clears the runs before this one.
    pub(super) fn is_known(&self, traceback: &str) -> bool {
        self.reproduced.contains(&place(traceback))
    }

    pub(super) fn learn(&mut self, traceback: &str) {
        self.reproduced.insert(place(traceback));
    }
}

/// The frames are indented. The message is left out, as it may quote a value.
fn place(traceback: &str) -> String {
    traceback.lines().filter(|line| line.starts_with(char::is_whitespace)).collect()
}

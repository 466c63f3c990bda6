//! What one run came to.

use sqpbench_solvers::{Counts, Status};

use crate::certify::{Assessment, Certificate};

/// What one run gave, before any verdict.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// Why the run stopped.
    pub status: Status,
    /// What the run has cost.
    pub counts: Counts,
    /// How often the iterate moved. `None` in results of formats 1 and 2, and where a solver did not show
    /// all its iterates.
    pub steps: Option<u64>,
    /// NaN, like `violation` and `stationarity`, where the run returned no point.
    pub f: f64,
    /// The largest violation of a bound or constraint at `x`.
    pub violation: f64,
    /// The residual of the classic test at `x`.
    pub stationarity: f64,
    /// The figures that the default verdict is drawn from. `None` in results of format 1.
    pub assessment: Option<Assessment>,
    /// Time in the solver, evaluations included.
    pub seconds: f64,
    /// How far the timings of a repeated run lie apart. `None` for a single reading.
    pub seconds_spread: Option<f64>,
    /// Further time that went on the exchange with an external solver.
    pub exchange_seconds: Option<f64>,
    /// Counts of the method's own events.
    pub tallies: Vec<(String, u64)>,
    /// A few words on the cause of the stop, or empty.
    pub reason: String,
    /// The point that the solver returned.
    pub x: Vec<f64>,
    /// The solver's own multipliers of the rows, if it gave them. They are not stored.
    pub y: Option<Vec<f64>>,
    /// Likewise, of the bounds.
    pub z: Option<Vec<f64>>,
}

impl Measurement {
    /// A run that returned no point.
    pub(crate) fn without_point(status: Status, reason: &str) -> Self {
        Self {
            status,
            counts: Counts::default(),
            steps: None,
            f: f64::NAN,
            violation: f64::NAN,
            stationarity: f64::NAN,
            assessment: Some(Assessment::UNDEFINED),
            seconds: 0.0,
            seconds_spread: None,
            exchange_seconds: None,
            tallies: Vec::new(),
            reason: one_line(reason),
            x: Vec::new(),
            y: None,
            z: None,
        }
    }

    /// What a time limit is held against.
    pub(crate) fn wall_seconds(&self) -> f64 {
        self.seconds + self.exchange_seconds.unwrap_or(0.0)
    }

    /// Its `f`, `violation` and `stationarity`.
    pub fn certificate(&self) -> Certificate {
        Certificate { f: self.f, violation: self.violation, stationarity: self.stationarity }
    }
}

/// A stored [`Record`](sqpbench_solvers::trace::Record).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TraceRecord {
    /// What produced the iterate, such as `start`, `step` or `rejected`.
    pub kind: String,
    /// The objective, in the problem's own sense; NaN where the method had not evaluated it.
    pub f: f64,
    /// The largest violation of a constraint.
    pub violation: f64,
    /// The norm of the step that was proposed.
    pub step: f64,
    /// The step length of a search, or the radius of a trust region.
    pub length: f64,
    /// Objective evaluations so far.
    pub nf: u64,
    /// Evaluations of scalar nonlinear constraints so far.
    pub ng: u64,
    /// Iterations so far.
    pub it: u64,
    /// The method's own quantities, by name.
    pub quantities: Vec<(String, f64)>,
    /// The iterate.
    pub x: Vec<f64>,
}

impl TraceRecord {
    /// The method's own quantity of that name.
    pub fn quantity(&self, name: &str) -> Option<f64> {
        self.quantities.iter().find(|(key, _)| key == name).map(|&(_, value)| value)
    }
}

impl From<sqpbench_solvers::trace::Record> for TraceRecord {
    fn from(record: sqpbench_solvers::trace::Record) -> Self {
        Self {
            kind: record.kind.to_owned(),
            f: record.f,
            violation: record.violation,
            step: record.step,
            length: record.length,
            nf: record.counts.nf,
            ng: record.counts.ng,
            it: record.counts.it,
            quantities: record.quantities.into_iter().map(|(name, value)| (name.to_owned(), value)).collect(),
            x: record.x,
        }
    }
}

/// Text as a cell holds it: one trimmed line of bounded length.
pub(crate) fn one_line(text: &str) -> String {
    let is_odd = |c: char| c.is_control() || c == char::REPLACEMENT_CHARACTER;
    let letters = text.trim_start().chars().take(500).map(|c| if is_odd(c) { ' ' } else { c });
    letters.collect::<String>().trim().to_owned()
}

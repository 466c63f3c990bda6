//! Where the records of a run go: to its trace and to the caller's callback.

use super::Callback;
use super::scaling::Scaling;
use super::trace::{IN_OBJECTIVE_UNITS, Record};
use crate::Stop;
use crate::linalg::norm_inf;

pub(crate) trait Log {
    /// Takes a record, with the violation of each row there.
    fn push(&mut self, record: Record, violations: &mut [f64]);

    /// The last record of the trace, if one is kept.
    fn last_mut(&mut self) -> Option<&mut Record>;

    fn is_traced(&self) -> bool;

    /// Whether it has had no record yet.
    fn is_empty(&self) -> bool;

    /// The stop that the callback has asked for, if it has.
    fn check(&self) -> Result<(), Stop>;
}

/// The log of a whole run, in the user's units.
pub(super) struct Journal<'a> {
    pub trace: Option<Vec<Record>>,
    pub callback: Option<Callback<'a>>,
    pub answer: Result<(), Stop>,
    pub is_empty: bool,
}

impl Log for Journal<'_> {
    fn push(&mut self, record: Record, _: &mut [f64]) {
        self.is_empty = false;
        if let (Some(callback), Ok(())) = (&mut self.callback, &self.answer) {
            self.answer = callback(&record);
        }
        if let Some(trace) = &mut self.trace {
            trace.push(record);
        }
    }

    fn last_mut(&mut self) -> Option<&mut Record> {
        self.trace.as_mut()?.last_mut()
    }

    fn is_traced(&self) -> bool {
        self.trace.is_some()
    }

    fn is_empty(&self) -> bool {
        self.is_empty
    }

    fn check(&self) -> Result<(), Stop> {
        self.answer.clone()
    }
}

/// The log of one start of a method, which restates its records for the run's.
pub(super) struct Restated<'a> {
    pub run: &'a mut dyn Log,
    /// It keeps the order of variables and rows.
    pub scaling: Option<&'a Scaling>,
    /// The kind that the first `start` record takes.
    pub start: &'static str,
}

impl Log for Restated<'_> {
    fn push(&mut self, mut record: Record, violations: &mut [f64]) {
        if record.kind == "start" {
            record.kind = std::mem::replace(&mut self.start, "start");
        }
        if let Some(Scaling { objective, variables, rows }) = self.scaling {
            record.x.iter_mut().zip(variables.pairs()).for_each(|(x, (_, factor))| *x /= factor);
            violations.iter_mut().zip(rows.pairs()).for_each(|(violation, (_, factor))| *violation /= factor);
            (record.f, record.violation) = (record.f / objective, norm_inf(violations));
            let values = record.quantities.iter_mut().filter(|(name, _)| IN_OBJECTIVE_UNITS.contains(name));
            values.for_each(|(_, value)| *value /= objective);
        }
        self.run.push(record, violations);
    }

    fn last_mut(&mut self) -> Option<&mut Record> {
        self.run.last_mut()
    }

    fn is_traced(&self) -> bool {
        self.run.is_traced()
    }

    fn is_empty(&self) -> bool {
        self.run.is_empty()
    }

    fn check(&self) -> Result<(), Stop> {
        self.run.check()
    }
}

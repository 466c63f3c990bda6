//! One run, and the verdict on one point.

use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sqpbench::certify::{Criteria, Rule, Tolerances, judge};
use sqpbench::session::{self, Attempt, Watcher};
use sqpbench::store::TraceRecord;
use sqpbench_solvers::Status;

use crate::escape::{exception, in_python};
use crate::evaluator::Evaluator;
use crate::exit::call;
use crate::exports::array;
use crate::foreign::Foreign;
use crate::guest::Guest;
use crate::requests::Fields;
use crate::tables::{Columns, value};

/// The row, the trace, and the traceback of a solver in another process.
type Solved<'py> = (Bound<'py, PyDict>, Bound<'py, PyDict>, Option<String>);

impl Evaluator {
    /// `host` is given for a Python function, and `solver` is then only its name.
    pub fn solve<'py>(
        &self,
        py: Python<'py>,
        solver: String,
        host: Option<Py<PyAny>>,
        fields: Fields<'py>,
    ) -> PyResult<Solved<'py>> {
        let mut attempt = Attempt::new(solver);
        attempt.callback = fields.optional("callback")?.map(watcher);
        attempt.pieces = fields
            .optional("pieces")?
            .map(|object| Arc::new(Foreign { object, direct: Default::default() }) as _);
        let calls_python = host.is_some() || attempt.callback.is_some() || attempt.pieces.is_some();
        attempt.multipliers = fields.optional_vector("multipliers")?;
        attempt.skips_verdict = fields.optional("skips_verdict")?.unwrap_or(false);
        attempt.own = host.map(|host| Box::new(Guest(host)) as _);
        (attempt.options, attempt.start) = (fields.get("options")?, fields.optional_vector("start")?);
        let limits = &mut attempt.limits;
        (limits.iterations, limits.evaluations) =
            (fields.optional("iterations")?, fields.optional("evaluations")?);
        (limits.seconds, attempt.trace) = (fields.optional("seconds")?, fields.get("trace")?);
        (attempt.verdict, attempt.tolerances) = criteria(&fields)?;
        let solved =
            self.at_length(py, calls_python, |problem| attempt.solve(problem))?.map_err(exception)?;

        let (row, trace) = tabulate(py, &solved, &[])?;
        Ok((row, trace, solved.traceback))
    }

    pub fn certify<'py>(&self, py: Python<'py>, fields: Fields<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (x, y): (Vec<f64>, Option<Vec<f64>>) = (fields.vector("x")?, fields.optional_vector("y")?);
        let (rule, tolerances) = criteria(&fields)?;
        let (judgement, verdict) = self.at_length(py, false, move |problem| {
            let mut criteria = Criteria::of(problem.info());
            (criteria.rule, criteria.tolerances) = (rule, tolerances);
            let judgement = judge(problem, &x, y.as_deref());
            let verdict = judgement.verdict(&criteria);
            (judgement, verdict)
        })?;
        let found = PyDict::new(py);
        for (name, cell) in session::findings(&judgement, &verdict) {
            found.set_item(name, value(py, cell)?)?;
        }
        Ok(found)
    }
}

/// `callback` takes a row of the trace, and answers whether to stop.
fn watcher(callback: Py<PyAny>) -> Watcher {
    Box::new(move |record| {
        let record = TraceRecord::from(record.clone());
        let stops = in_python(|py| {
            let row = PyDict::new(py);
            for (name, cell) in record.cells() {
                // As in the trace, a method's own quantity does not replace a column.
                if !row.contains(name)? {
                    row.set_item(name, value(py, cell)?)?;
                }
            }
            call(callback.bind(py), &[row.into_any()])?.is_truthy()
        });
        if stops { Err(Status::Stalled.because("the callback raised StopIteration")) } else { Ok(()) }
    })
}

/// The row, whose last columns are `swept`, and the trace.
pub fn tabulate<'py>(
    py: Python<'py>,
    solved: &session::Solved,
    swept: &[String],
) -> PyResult<(Bound<'py, PyDict>, Bound<'py, PyDict>)> {
    let (row, mut trace) = (PyDict::new(py), Columns::new(py));
    let names = sqpbench::store::fixed_columns().chain(swept.iter().map(String::as_str));
    for (name, cell) in names.zip(solved.row.cells()) {
        row.set_item(name, value(py, cell)?)?;
    }
    for (name, multipliers) in [("y", &solved.row.measured.y), ("z", &solved.row.measured.z)] {
        row.set_item(name, multipliers.as_ref().map(|values| array(py, values)).transpose()?)?;
    }
    solved.trace.iter().try_for_each(|record| trace.push(record.cells()))?;
    Ok((row, trace.finish()))
}

fn criteria(fields: &Fields<'_>) -> PyResult<(Rule, Tolerances)> {
    let rule = Rule::parse(&fields.get::<String>("verdict")?).map_err(PyValueError::new_err)?;
    let mut tolerances = Tolerances::default();
    let Tolerances { violation, stationarity, objective, .. } = &mut tolerances;
    for (name, tolerance) in
        [("violation", violation), ("stationarity", stationarity), ("objective", objective)]
    {
        *tolerance = fields.optional(name)?.unwrap_or(*tolerance);
    }
    Ok((rule, tolerances))
}

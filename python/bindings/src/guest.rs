//! A Python function as a solver in this process.

use std::convert::Infallible;
use std::ptr::NonNull;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use sqpbench::session::{self, Done, Request};
use sqpbench_solvers::{Counted, Solver, Status, Stop};

use crate::escape::{catching, in_python};
use crate::evaluator::statement;
use crate::exit::call;
use crate::exports::{Floats, array, object};
use crate::requests::Fields;

pyo3::import_exception!(sqpbench._result, Stopped);

/// Called with the problem's statement and a [`Loan`]. It returns the fields of `done`, or `None`
/// after a limit.
pub struct Guest(pub Py<PyAny>);

impl Solver for Guest {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        session::begin(problem);
        let (done, limit) = in_python(|py| self.host(py, problem));
        limit.map_or(Ok(()), Err)?;
        problem.deadline().check()?;
        Err(session::conclude(problem, &done.unwrap_or_default()))
    }

    fn takes_large_problems(&self) -> bool {
        true
    }
}

impl Guest {
    fn host(&self, py: Python<'_>, problem: &mut Counted<'_>) -> PyResult<(Option<Done>, Option<Stop>)> {
        let statement = statement(py, problem.info(), problem.x(), problem.has_hessian())?;
        let problem = Mutex::new(Some(Lent(NonNull::from(problem).cast())));
        let loan = Arc::new(Loan { problem, limit: OnceLock::new() });
        let lender = Lender(py, &loan);
        let source = object(&methods!(py, &loan; is_stopped(), objective(x), ask(kind, fields)))?;
        let done: Option<Fields<'_>> = call(self.0.bind(py), &[statement.into_any(), source])?.extract()?;
        drop(lender);
        Ok((done.as_ref().map(Fields::done).transpose()?, loan.limit.get().cloned()))
    }
}

/// The run's problem, for as long as its solver is being called.
struct Loan {
    problem: Mutex<Option<Lent>>,
    limit: OnceLock<Stop>,
}

struct Lent(NonNull<Counted<'static>>);

// SAFETY: it is a `Model` or a `Foreign` that is counted, and both are `Send`.
unsafe impl Send for Lent {}

/// Takes the problem back however the call ends, as Python may keep the loan for longer.
struct Lender<'a>(Python<'a>, &'a Loan);

impl Drop for Lender<'_> {
    fn drop(&mut self) {
        let loan = self.1;
        self.0.detach(|| *loan.lock() = None);
    }
}

impl Loan {
    /// Only without the GIL, which the holder of this lock may be waiting for.
    fn lock(&self) -> MutexGuard<'_, Option<Lent>> {
        self.problem.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn answer(&self, py: Python<'_>, request: Request) -> PyResult<Vec<f64>> {
        let answer = catching(py, || {
            let mut lent = self.lock();
            // SAFETY: `Guest::host` holds the only other reference, and leaves it alone until its
            // `Lender` has emptied the lock. No borrow leaves this closure.
            let problem = unsafe { lent.as_mut()?.0.as_mut() };
            let mut values = Vec::new();
            let may_go_on = self.limit.get().cloned().map_or_else(|| problem.deadline().check(), Err);
            Some(may_go_on.and_then(|()| session::answer(problem, &request, &mut values)).map(|()| values))
        })?;
        answer.ok_or_else(|| PyRuntimeError::new_err("the run is over"))?.map_err(|stop| match stop.status {
            Status::Crashed => PyValueError::new_err(stop.reason.into_owned()),
            _ => Stopped::new_err(self.limit.get_or_init(|| stop).status.name()),
        })
    }

    fn is_stopped(&self, _: Python<'_>) -> PyResult<bool> {
        Ok(self.limit.get().is_some())
    }

    fn objective(&self, py: Python<'_>, Floats(x): Floats) -> PyResult<f64> {
        Ok(self.answer(py, Request::Objective { x: x.into_iter().collect() })?[0])
    }

    fn ask<'py>(&self, py: Python<'py>, kind: &str, fields: Fields<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(py, &self.answer(py, fields.request(kind)?)?)
    }
}

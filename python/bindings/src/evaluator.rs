//! A problem, and its uncounted evaluations.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use sqpbench::session::{self, Files, Functions, Request, Statement};
use sqpbench_problems::{Problem, ProblemInfo, Sense, check_derivatives};

use crate::Module;
use crate::copies::Copies;
use crate::direct::Direct;
use crate::escape::{Abandonable, catching, exception, interruptible};
use crate::exports::{Floats, array, object};
use crate::foreign::Foreign;
use crate::requests::Fields;

pub enum Evaluator {
    Model(Box<Copies>),
    Functions(Functions),
}

impl Evaluator {
    /// For work on this thread.
    fn briefly<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut dyn Problem) -> T + Send,
    ) -> PyResult<T> {
        match self {
            Self::Model(copies) => {
                let mut copy = copies.take(py)?;
                let result = catching(py, || work(&mut copy.model))?;
                copies.put_back(py, copy);
                Ok(result)
            }
            Self::Functions(functions) => catching(py, || functions.lend(work)),
        }
    }

    /// For work that may take long. It stays on this thread if it or the problem calls Python.
    pub fn at_length<T: Send + 'static>(
        &self,
        py: Python<'_>,
        calls_python: bool,
        work: impl FnOnce(&mut dyn Problem) -> T + Send + 'static,
    ) -> PyResult<T> {
        let (Self::Model(copies), false) = (self, calls_python) else { return self.briefly(py, work) };
        let mut copy = copies.take(py)?;
        let (result, copy) = interruptible(py, move || (work(&mut Abandonable(&mut copy.model)), copy))?;
        copies.put_back(py, copy);
        Ok(result)
    }

    fn answer(&self, py: Python<'_>, request: Request) -> PyResult<Vec<f64>> {
        self.briefly(py, |problem| session::evaluate(problem, &request))?
            .map_err(|stop| PyValueError::new_err(stop.reason.into_owned()))
    }

    fn export(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let this = Arc::new(self);
        object(&methods!(py, &this;
            statement(), is_stopped(), objective(x), ask(kind, fields), check(x),
            solve(solver, host, settings), certify(settings),
        ))
    }

    fn statement<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (info, has_hessian) =
            self.briefly(py, |problem| (problem.info().clone(), problem.has_hessian()))?;
        statement(py, &info, &info.x0, has_hessian)
    }

    fn is_stopped(&self, _: Python<'_>) -> PyResult<bool> {
        Ok(false)
    }

    fn objective(&self, py: Python<'_>, Floats(x): Floats) -> PyResult<f64> {
        Ok(self.answer(py, Request::Objective { x: x.into_iter().collect() })?[0])
    }

    fn ask<'py>(&self, py: Python<'py>, kind: &str, fields: Fields<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(py, &self.answer(py, fields.request(kind)?)?)
    }

    /// Whether finite differences at `x` confirm the derivatives, and the report.
    fn check(&self, py: Python<'_>, Floats(x): Floats) -> PyResult<(bool, String)> {
        let report = self.at_length(py, false, move |problem| check_derivatives(problem, &x))?;
        Ok((report.passed(), report.to_string()))
    }
}

impl Module {
    /// The problem, and what its file says of it. `files` from an earlier load stand for those on disk.
    pub fn load<'py>(
        &self,
        py: Python<'py>,
        name: String,
        parameters: Vec<(String, String)>,
        sif_dirs: Vec<PathBuf>,
        files: Vec<(String, Bound<'py, PyBytes>)>,
    ) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyDict>)> {
        let files: Files = files.into_iter().map(|(name, bytes)| (name, bytes.as_bytes().to_vec())).collect();
        let settings = parameters.clone();
        let open = move || match files.is_empty() {
            true => session::open(&name, &settings, &sif_dirs),
            false => session::reopen(&name, &files, &settings),
        };
        let opened = interruptible(py, open)?.map_err(exception)?;
        let facts = PyDict::new(py);
        facts.set_item("variable_names", opened.model.variable_names())?;
        facts.set_item("constraint_names", opened.model.constraint_names())?;
        facts.set_item(
            "warnings",
            opened.model.warnings().iter().map(ToString::to_string).collect::<Vec<_>>(),
        )?;
        facts.set_item("source", opened.model.source())?;
        facts.set_item("parameters", &opened.parameters)?;
        facts.set_item("classification", &opened.classification)?;
        facts.set_item("selector", &opened.selector)?;
        facts.set_item("files", &opened.files)?;
        Ok((Evaluator::Model(Box::new(Copies::new(opened, parameters))).export(py)?, facts))
    }

    /// What `load` would read now, if it can.
    pub fn files(&self, py: Python<'_>, path: PathBuf) -> PyResult<Option<Files>> {
        Ok(py.detach(|| session::read_files(&path).ok()))
    }

    /// `functions` is a weak proxy, as the garbage collector cannot see a reference that is held here.
    pub fn define<'py>(
        &self,
        py: Python<'py>,
        functions: Py<PyAny>,
        statement: Bound<'py, PyBytes>,
        direct: BTreeMap<String, Vec<Direct>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let statement = Statement::read(statement.as_bytes());
        let statement = statement.ok_or_else(|| PyValueError::new_err("the problem's sizes do not agree"))?;
        Evaluator::Functions(Functions::new(statement, Arc::new(Foreign { object: functions, direct })))
            .export(py)
    }
}

/// The protocol's `problem`, less the limit and the options.
pub fn statement<'py>(
    py: Python<'py>,
    info: &ProblemInfo,
    x0: &[f64],
    has_hessian: bool,
) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    let bounds = [
        ("lower", &info.lower),
        ("upper", &info.upper),
        ("c_lower", &info.c_lower),
        ("c_upper", &info.c_upper),
    ];
    for (name, values) in bounds.into_iter().chain([("stated_x0", &info.x0)]) {
        fields.set_item(name, array(py, values)?)?;
    }
    fields.set_item("x0", array(py, x0)?)?;
    fields.set_item("linear", &info.linear)?;
    fields.set_item("name", &info.name)?;
    fields.set_item("has_hessian", has_hessian)?;
    fields.set_item("maximize", info.sense == Sense::Maximize)?;
    fields.set_item("best_known", info.best_known)?;
    Ok(fields)
}

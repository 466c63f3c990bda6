//! A Python object of this process as the harness calls it: a problem's functions, or pieces of `sqp`.

use pyo3::prelude::*;
use sqpbench::session::Callee;
use sqpbench_solvers::Stop;

use crate::escape::in_python;
use crate::exit;
use crate::exports::{Floats, array};

/// An exception unwinds, so that it arrives as itself.
pub struct Foreign(pub Py<PyAny>);

impl Callee for Foreign {
    fn call(&self, method: &str, values: &[f64]) -> Result<Vec<f64>, Stop> {
        let Floats(answer) =
            in_python(|py| exit::call(&self.0.bind(py).getattr(method)?, &[array(py, values)?])?.extract());
        Ok(answer)
    }
}

//! A Python object of this process as the harness calls it: a problem's functions, or pieces of `sqp`.

use std::collections::BTreeMap;

use pyo3::prelude::*;
use sqpbench::session::Callee;
use sqpbench_solvers::Stop;

use crate::direct::Direct;
use crate::escape::in_python;
use crate::exit;
use crate::exports::{Floats, array};

/// An exception unwinds, so that it arrives as itself.
pub struct Foreign {
    pub object: Py<PyAny>,
    /// What stands for some of its methods. These are strong references, so only for a problem of short life.
    pub direct: BTreeMap<String, Vec<Direct>>,
}

impl Callee for Foreign {
    fn call(&self, method: &str, values: &[f64]) -> Result<Vec<f64>, Stop> {
        Ok(in_python(|py| {
            let mut answer = Vec::new();
            match self.direct.get(method) {
                Some(parts) => parts.iter().try_for_each(|part| part.evaluate(py, values, &mut answer))?,
                None => {
                    Floats(answer) =
                        exit::call(&self.object.bind(py).getattr(method)?, &[array(py, values)?])?
                            .extract()?
                }
            }
            Ok(answer)
        }))
    }
}

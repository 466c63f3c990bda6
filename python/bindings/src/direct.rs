//! A user's function that is called with no Python of ours in between, which on a small problem
//! would take longer than the function and the method together.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyList};

use crate::exit::call;
use crate::exports::{Floats, array};

/// It gives some rows of a vector or a dense matrix.
pub struct Direct {
    function: Py<PyAny>,
    /// Turns a result of any other form into an array of this shape, or raises.
    check: Py<PyAny>,
    /// A vector is one row.
    shape: (usize, usize),
}

impl<'py> FromPyObject<'_, 'py> for Direct {
    type Error = PyErr;

    fn extract(parts: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (function, check, rows, columns) = parts.extract()?;
        Ok(Self { function, check, shape: (rows, columns) })
    }
}

impl Direct {
    /// Appends its values at `x`.
    pub fn evaluate(&self, py: Python<'_>, x: &[f64], values: &mut Vec<f64>) -> PyResult<()> {
        let result = call(self.function.bind(py), &[array(py, x)?])?;
        if let (Ok(number), (1, 1)) = (result.cast::<PyFloat>(), self.shape) {
            values.push(number.value());
        } else if let Some(numbers) = self.plain_list(&result) {
            values.extend(numbers);
        } else {
            let checked =
                if self.is_plain_array(&result)? { result } else { call(self.check.bind(py), &[result])? };
            values.extend(checked.extract::<Floats>()?.0);
        }
        Ok(())
    }

    fn plain_list(&self, result: &Bound<'_, PyAny>) -> Option<Vec<f64>> {
        let list = result.cast_exact::<PyList>().ok().filter(|list| self.shape == (1, list.len()))?;
        list.iter().map(|entry| Some(entry.cast::<PyFloat>().ok()?.value())).collect()
    }

    fn is_plain_array(&self, result: &Bound<'_, PyAny>) -> PyResult<bool> {
        static MODEL: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = result.py();
        let model = MODEL.get_or_try_init(py, || array(py, &[0.0]).map(Bound::unbind))?.bind(py);
        let dtype = intern!(py, "dtype");
        if !result.get_type().is(model.get_type()) || !result.getattr(dtype)?.is(model.getattr(dtype)?) {
            return Ok(false);
        }
        Ok(match result.getattr(intern!(py, "shape"))?.extract::<Vec<usize>>()?[..] {
            [columns] => self.shape == (1, columns),
            [rows, columns] => self.shape == (rows, columns),
            _ => false,
        })
    }
}

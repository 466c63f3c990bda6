//! Rust methods as Python functions, and vectors as NumPy arrays.
//!
//! PyO3's macros and rust-numpy would do this, but they turn on features of `syn` and `num-complex`.
//! The wheel could then share no compiled crate with the program, polars included.

use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyBytes, PyDict};

use crate::exit::call;

/// A dictionary of functions, each of which calls the method of its name on `$this`, an `Arc`. The
/// method takes the `Python` token and then the positional arguments.
macro_rules! methods {
    ($py:expr, $this:expr; $($name:ident($($argument:ident),*)),* $(,)?) => {{
        let functions = pyo3::types::PyDict::new($py);
        $(
            let this = std::sync::Arc::clone($this);
            let function = pyo3::types::PyCFunction::new_closure($py, None, None, move |given, _| {
                let [$($argument),*] = $crate::exports::arguments(given)?;
                let result = this.$name(given.py(), $($argument.extract()?),*)?;
                pyo3::IntoPyObjectExt::into_py_any(result, given.py())
            })?;
            functions.set_item(stringify!($name), function)?;
        )*
        functions
    }};
}

pub fn arguments<'a, 'py, const N: usize>(
    given: &'a Bound<'py, pyo3::types::PyTuple>,
) -> PyResult<[Borrowed<'a, 'py, PyAny>; N]> {
    let wrong = |_| pyo3::exceptions::PyTypeError::new_err(format!("expected {N} arguments"));
    given.iter_borrowed().collect::<Vec<_>>().try_into().map_err(wrong)
}

/// An object with `attributes`.
pub fn object<'py>(attributes: &Bound<'py, PyDict>) -> PyResult<Bound<'py, PyAny>> {
    static NAMESPACE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    NAMESPACE.import(attributes.py(), "types", "SimpleNamespace")?.call((), Some(attributes))
}

/// A copy of an array that the package has made one of doubles. It may have any strides.
pub struct Floats(pub Vec<f64>);

impl<'py> FromPyObject<'_, 'py> for Floats {
    type Error = PyErr;

    fn extract(array: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let bytes =
            call(&array.getattr(pyo3::intern!(array.py(), "tobytes"))?, &[])?.cast_into::<PyBytes>()?;
        Ok(Self(bytes.as_bytes().as_chunks().0.iter().map(|&entry| f64::from_ne_bytes(entry)).collect()))
    }
}

/// A new array that can be written to.
pub fn array<'py>(py: Python<'py>, values: &[f64]) -> PyResult<Bound<'py, PyAny>> {
    static FROM_BUFFER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let bytes = PyByteArray::new_with(py, size_of_val(values), |bytes| {
        bytes
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(values)
            .for_each(|(entry, value)| *entry = value.to_ne_bytes());
        Ok(())
    })?;
    call(FROM_BUFFER.import(py, "numpy", "frombuffer")?, &[bytes.into_any()])
}

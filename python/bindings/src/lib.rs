//! `sqpbench._native`. The Python package checks the arguments and gives the results their classes;
//! `_native.pyi` declares what is here.
#![cfg(feature = "extension")]

#[macro_use]
mod exports;

mod copies;
mod direct;
mod escape;
mod evaluator;
mod exit;
mod foreign;
mod guest;
mod qp;
mod requests;
mod runs;
mod tables;

use std::ffi::OsString;
use std::path::PathBuf;
use std::ptr::null_mut;
use std::sync::Arc;

use pyo3::ffi;
use pyo3::prelude::*;

/// Its methods are the module's functions.
struct Module;

impl Module {
    fn version(&self, _: Python<'_>) -> PyResult<&'static str> {
        Ok(env!("CARGO_PKG_VERSION"))
    }

    /// Makes `interpreter` the one that runs adapters and Python files.
    fn set_interpreter(&self, _: Python<'_>, interpreter: String) -> PyResult<()> {
        sqpbench::session::set_interpreter(interpreter);
        Ok(())
    }

    /// Runs a command line, and returns its exit status. `program` starts the command again.
    fn main(&self, py: Python<'_>, program: PathBuf, arguments: Vec<OsString>) -> PyResult<u8> {
        Ok(py.detach(|| sqpbench::cli::main_as(program, arguments)))
    }
}

fn module(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    let definition = Box::leak(Box::new(ffi::PyModuleDef {
        m_base: ffi::PyModuleDef_HEAD_INIT,
        m_name: c"_native".as_ptr(),
        m_doc: c"The native part of sqpbench.".as_ptr(),
        m_size: -1,
        m_methods: null_mut(),
        m_slots: null_mut(),
        m_traverse: None,
        m_clear: None,
        m_free: None,
    }));
    // SAFETY: the definition lives for ever, and the call gives a new reference or sets an exception.
    let module = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyModule_Create(definition)) }?;
    let module = module.cast_into::<PyModule>()?;
    let functions = methods!(py, &Arc::new(Module);
        version(), set_interpreter(interpreter), main(program, arguments),
        load(name, parameters, sif_dirs, files), files(path), define(functions, statement, direct), qp(program),
        stored(folder), runs(folder), traces(folder), texts(folder), replay(folder, fields),
        problems(selectors, conditions, exclusions, sif_dirs), solvers(), options(solver), experiments(),
    );
    module.dict().update(functions.as_mapping())?;
    Ok(module)
}

/// What Python calls to import the module.
#[unsafe(no_mangle)]
extern "C" fn PyInit__native() -> *mut ffi::PyObject {
    Python::attach(|py| {
        module(py).map(Bound::into_ptr).map_err(|error| error.restore(py)).unwrap_or(null_mut())
    })
}

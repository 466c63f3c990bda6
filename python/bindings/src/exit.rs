//! Calling Python from a daemon thread, which may still run when the interpreter exits.
//!
//! Before 3.14 Python ends such a thread by unwinding its stack, and the process aborts when that
//! meets a Rust frame. The thread is parked instead, as later versions do.

use std::hint::black_box;
use std::{mem, thread};

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

type Call = unsafe extern "C" fn(*mut PyObject, *mut PyObject) -> *mut PyObject;
type UnwindingCall = unsafe extern "C-unwind" fn(*mut PyObject, *mut PyObject) -> *mut PyObject;

struct ParksWhenDropped;

impl Drop for ParksWhenDropped {
    fn drop(&mut self) {
        park()
    }
}

fn park() -> ! {
    loop {
        thread::park();
    }
}

/// Calls a function that may let go of the GIL, as any Python code may.
#[inline(never)]
pub fn call<'py>(
    function: &Bound<'py, PyAny>,
    arguments: &[Bound<'py, PyAny>],
) -> PyResult<Bound<'py, PyAny>> {
    let arguments = PyTuple::new(function.py(), arguments)?;
    // SAFETY: the two differ only in whether the compiler expects unwinding. `black_box` keeps it
    // from finding out again.
    let call = unsafe { mem::transmute::<Call, UnwindingCall>(black_box(ffi::PyObject_CallObject as Call)) };
    let guard = ParksWhenDropped;
    // SAFETY: both objects are alive, and the GIL is held.
    let result = unsafe { call(function.as_ptr(), arguments.as_ptr()) };
    mem::forget(guard);
    // SAFETY: the call gives a new reference or sets an exception.
    unsafe { Bound::from_owned_ptr_or_err(function.py(), result) }
}

/// Takes the GIL, or never returns if the interpreter is exiting.
pub fn attach<T>(work: impl FnOnce(Python<'_>) -> T) -> T {
    Python::try_attach(work).unwrap_or_else(|| park())
}

/// A thread that has the GIL by then is the exiting one, in some `__del__`, and must keep it.
pub fn is_exiting() -> bool {
    // SAFETY: it may be called at any time.
    unsafe { ffi::Py_IsInitialized() == 0 }
}

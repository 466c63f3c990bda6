//! Leaving native work early: for an exception in a callback, and for Ctrl-C.
//!
//! A problem's methods cannot fail, so both unwind through the solver. That prints nothing. Work
//! that evaluates nothing for a long time hears of Ctrl-C through its deadlines.

use std::cell::{Cell, OnceCell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use sqpbench_problems::{Pattern, Problem, ProblemInfo};
use sqpbench_solvers::Deadline;

use crate::exit::{attach, is_exiting};

/// How soon Ctrl-C is noticed.
const SIGNAL_PERIOD: Duration = Duration::from_millis(50);
/// That of the program's threads, which read and run the same problems.
const STACK: usize = 8 << 20;

thread_local! {
    /// Not the payload of the unwinding, which the harness drops when it turns that into a row.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
    static SIGNALS_CHECKED: Cell<Option<Instant>> = const { Cell::new(None) };
    /// The flag of a thread that [`interruptible`] has started.
    static ABANDONED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Does `work` with the GIL, from within [`catching`], which an exception leaves.
pub fn in_python<T>(work: impl FnOnce(Python<'_>) -> PyResult<T>) -> T {
    if RAISED.with_borrow(Option::is_none) {
        match attach(work) {
            Ok(result) => return result,
            Err(error) => RAISED.set(Some(error)),
        }
    }
    panic::resume_unwind(Box::new(()))
}

/// Does `work` on this thread, without the GIL. Its deadlines come when a signal's handler raises.
pub fn catching<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    let work = || panic::catch_unwind(AssertUnwindSafe(|| Deadline::interruptible(has_raised, work))).ok();
    let result = if is_exiting() { work() } else { py.detach(work) };
    RAISED.take().map_or_else(|| result.ok_or_else(fault), Err)
}

fn has_raised() -> bool {
    if RAISED.with_borrow(Option::is_none)
        && SIGNALS_CHECKED.get().is_none_or(|then| then.elapsed() >= SIGNAL_PERIOD)
    {
        RAISED.set(attach(|py| py.check_signals()).err());
        SIGNALS_CHECKED.set(Some(Instant::now()));
    }
    RAISED.with_borrow(Option::is_some)
}

fn is_abandoned() -> bool {
    ABANDONED.with(|flag| flag.get().is_some_and(|flag| flag.load(Relaxed)))
}

/// Does `work`, which must not call Python, on a thread that Ctrl-C leaves behind to wind up.
pub fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (abandoned, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let (flag, receiver) = (abandoned.clone(), Mutex::new(receiver));
    thread::Builder::new().stack_size(STACK).spawn(move || {
        ABANDONED.with(|own| drop(own.set(flag)));
        drop(sender.send(Deadline::interruptible(is_abandoned, work)));
    })?;
    loop {
        match py
            .detach(|| receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(SIGNAL_PERIOD))
        {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| abandoned.store(true, Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => return Err(fault()),
        }
    }
}

fn fault() -> PyErr {
    PyRuntimeError::new_err("a fault in sqpbench itself; standard error has its place")
}

/// Bad input is a `ValueError`.
pub fn exception(error: sqpbench::Error) -> PyErr {
    match error.exit_status() {
        2 => PyValueError::new_err(error.to_string()),
        _ => PyRuntimeError::new_err(error.to_string()),
    }
}

/// A problem that ends the work on it at the first evaluation after its thread was left behind.
pub struct Abandonable<'a>(pub &'a mut dyn Problem);

macro_rules! forward {
    ($($name:ident($($argument:ident: $kind:ty),*) $(-> $result:ty)?;)*) => {$(
        fn $name(&mut self, $($argument: $kind),*) $(-> $result)? {
            if is_abandoned() {
                panic::resume_unwind(Box::new(()));
            }
            self.0.$name($($argument),*)
        }
    )*};
}

impl Problem for Abandonable<'_> {
    fn info(&self) -> &ProblemInfo {
        self.0.info()
    }

    fn has_hessian(&self) -> bool {
        self.0.has_hessian()
    }

    forward! {
        objective(x: &[f64]) -> f64;
        gradient(x: &[f64], gradient: &mut [f64]);
        constraint(i: usize, x: &[f64]) -> f64;
        constraint_gradient(i: usize, x: &[f64], gradient: &mut [f64]);
        constraints(x: &[f64], c: &mut [f64]);
        jacobian(x: &[f64], jacobian: &mut [f64]);
        jacobian_pattern() -> Option<Arc<Pattern>>;
        jacobian_values(x: &[f64], values: &mut [f64]);
        hessian(x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]);
        hessian_pattern() -> Option<Arc<Pattern>>;
        hessian_values(x: &[f64], weight: f64, y: &[f64], values: &mut [f64]);
        hessian_product(x: &[f64], weight: f64, y: &[f64], v: &[f64], product: &mut [f64]);
    }
}

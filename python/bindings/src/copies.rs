//! A model that threads share, and that a forked process can still use.
//!
//! Each piece of work takes a copy for itself. The lock is held only with the GIL, and so never at a fork.

use std::process;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use sqpbench::session::{self, Opened};
use sqpbench_problems::Model;

use crate::escape::exception;

pub struct Copies(Mutex<Shelf>);

struct Shelf {
    original: Opened,
    parameters: Vec<(String, String)>,
    spare: Vec<Model>,
    /// Shared with each copy that is in use.
    in_use: Arc<()>,
    process: u32,
}

pub struct Taken {
    pub model: Model,
    _in_use: Arc<()>,
}

impl Copies {
    pub fn new(original: Opened, parameters: Vec<(String, String)>) -> Self {
        let (spare, in_use, process) = (Vec::new(), Arc::new(()), process::id());
        Self(Mutex::new(Shelf { original, parameters, spare, in_use, process }))
    }

    pub fn take(&self, py: Python<'_>) -> PyResult<Taken> {
        let shelf = &mut *self.lock(py);
        // Copies share patterns that are found on first use. A thread that the fork left behind may
        // have been at that, and would be waited for for ever.
        if Arc::strong_count(&shelf.in_use) > 1 && shelf.process != process::id() {
            let Opened { selector, files, .. } = &shelf.original;
            shelf.original = session::reopen(selector, files, &shelf.parameters).map_err(exception)?;
            (shelf.spare, shelf.in_use, shelf.process) = (Vec::new(), Arc::new(()), process::id());
        }
        let model = shelf.spare.pop().unwrap_or_else(|| shelf.original.model.clone());
        Ok(Taken { model, _in_use: shelf.in_use.clone() })
    }

    pub fn put_back(&self, py: Python<'_>, copy: Taken) {
        self.lock(py).spare.push(copy.model);
    }

    fn lock(&self, _: Python<'_>) -> MutexGuard<'_, Shelf> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

//! The harness without an experiment: one problem, one run, and lists of what can be named.
//! The command line and the Python package both stand on it.
//!
//! ```
//! use sqpbench::session::{Attempt, open};
//!
//! let mut problem = open("HS71", &[], &[])?.model;
//! let solved = Attempt::new("filter-sqp").solve(&mut problem)?;
//! assert!(solved.row.solved);
//! # Ok::<(), sqpbench::Error>(())
//! ```

mod attempt;
mod listing;
mod problem;
mod replay;

pub use attempt::{Attempt, Solved, Watcher};
pub(crate) use listing::option_cells;
pub use listing::{Listing, OPTION_COLUMNS, PROBLEM_COLUMNS, Selection, experiments, options, solvers};
pub use problem::{Files, Opened, differenced, evaluate, findings, open, read_files, reopen};
pub(crate) use problem::{catalog, request};
pub use replay::{Replay, Replayed};

pub use crate::catalog::Statement;
pub use crate::catalog::adapters::set_interpreter;
pub use crate::runner::external::{Done, Request, Vector, answer, begin, conclude};
pub use crate::runner::{Callee, Functions};

/// Does parallel `work` outside the global pool, whose threads a process that forks, as Python's may,
/// would wait for in vain.
pub fn in_own_pool<T: Send>(work: impl FnOnce() -> crate::Result<T> + Send) -> crate::Result<T> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(8 << 20).build();
    pool.map_err(|error| crate::Error::Failed(format!("cannot start the threads: {error}")))?.install(work)
}

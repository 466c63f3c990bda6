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

pub use attempt::{Attempt, Solved, Watcher};
pub(crate) use listing::option_cells;
pub use listing::{Listing, OPTION_COLUMNS, PROBLEM_COLUMNS, Selection, experiments, options, solvers};
pub use problem::{Opened, differenced, evaluate, findings, open};
pub(crate) use problem::{catalog, request};

pub use crate::catalog::adapters::set_interpreter;
pub use crate::runner::external::{Done, Request, Vector, answer, begin, conclude};

//! The harness: experiments, runs, stored results and reports.
//!
//! Run an experiment, and read its rows back:
//!
//! ```
//! use sqpbench::experiment::Loaded;
//! use sqpbench::store::Results;
//! use sqpbench::sweep;
//!
//! let folder = tempfile::tempdir()?;
//! let (file, results) = (folder.path().join("two.yaml"), folder.path().join("results"));
//! std::fs::write(&file, "{problems: [HS6, HS71], solvers: [filter-sqp, fp-sqp]}")?;
//!
//! let experiment = Loaded::open(&file, &[])?;
//! let summary = sweep::run(&experiment, &results, &sweep::Options::default(), |_| {})?;
//! assert_eq!(summary.ran, 4);
//!
//! Results::open(&results)?.for_each_row(|row| {
//!     assert!(row.solved);
//!     println!("{} on {}: NF {}", row.variant, row.problem, row.measured.counts.nf);
//!     Ok(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Judge anyone's point | [`certify`] |
//! | Check, compare or join stored results | [`verify`], [`diff`], [`merge`] |
//! | Add methods of your own | [`register`], or [`cli::main_with`] for every command with them |
//!
//! The problems are in [`sqpbench_problems`], and the methods in [`sqpbench_solvers`].

#![warn(missing_docs)]

mod analysis;
mod catalog;
pub mod certify;
pub mod cli;
mod cluster;
pub mod compare;
pub mod cost;
mod csv;
pub mod diff;
mod error;
pub mod experiment;
mod load;
pub mod merge;
mod report;
mod runner;
pub mod session;
mod shell;
pub mod statistics;
pub mod store;
pub mod sweep;
pub mod tune;
pub mod verify;

pub use catalog::methods::register;
pub use error::{Error, Result};

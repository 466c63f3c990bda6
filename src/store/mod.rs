//! A results folder.
//!
//! The journal takes each run as it ends, under a key made of all that decides its result.
//! `runs.csv` and `traces.csv` are assembled from it, in the order of the plan.

mod archive;
mod assemble;
mod charges;
pub(crate) mod difference;
mod files;
mod folder;
mod index;
mod journal;
mod key;
mod manifest;
mod measurement;
mod place;
mod points;
mod positions;
mod provenance;
mod results;
mod row;
mod supersede;
mod swept;
mod trace;
mod tracebacks;

pub use crate::runner::{Measurement, TraceRecord};
pub(crate) use archive::Archive;
pub(crate) use folder::{Folder, Input, find_pending};
pub(crate) use key::Keys;
pub use manifest::{FORMAT_VERSION, Manifest};
pub use provenance::{Machine, Provenance};
pub use results::Results;
pub use row::{ADDED_COLUMNS, COLUMNS, Cell, Row, fixed_columns};
pub(crate) use swept::SweptColumn;
pub use trace::Trace;
pub(crate) use tracebacks::Tracebacks;

const MANIFEST: &str = "manifest.json";
const RUNS: &str = "runs.csv";
const TRACES: &str = "traces.csv";
const JOURNAL: &str = "runs.journal";
const LOCK: &str = "runs.lock";
const INPUTS: &str = "inputs";
const POINTS: &str = "points";
const TRACEBACKS: &str = "tracebacks";
const SUPERSEDED: &str = "superseded";

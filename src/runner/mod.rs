//! Making runs. The sources in this folder are part of the build's fingerprint.

mod engine;
pub(crate) mod external;
mod measurement;
mod panics;
mod permission;
mod starts;
mod timing;
mod transform;
mod worker;

pub(crate) use engine::Engine;
pub(crate) use measurement::one_line;
pub use measurement::{Measurement, TraceRecord};
pub(crate) use transform::Adaptive;
pub(crate) use worker::{Worker, measure};

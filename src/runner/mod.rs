//! Making runs. The sources in this folder are part of the build's fingerprint.

mod callee;
mod engine;
pub(crate) mod external;
mod functions;
mod measurement;
mod panics;
mod permission;
mod pieces;
mod starts;
mod timing;
mod transform;
mod worker;

pub use callee::Callee;
pub(crate) use engine::Engine;
pub use functions::Functions;
pub(crate) use measurement::one_line;
pub use measurement::{Measurement, TraceRecord};
pub(crate) use permission::Named;
pub(crate) use transform::Adaptive;
pub(crate) use worker::{Worker, measure};

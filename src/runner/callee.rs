//! The harness's view of the user's Python code, wherever that runs.

use sqpbench_solvers::Stop;

/// An object whose methods each take one vector and give one.
pub trait Callee: Send + Sync {
    /// The error says how the run is to end.
    fn call(&self, method: &str, values: &[f64]) -> Result<Vec<f64>, Stop>;
}

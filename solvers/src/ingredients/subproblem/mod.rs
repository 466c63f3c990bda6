//! The subproblem of an iteration.

mod least_distance;
pub mod linearization;
mod relaxation;
mod solver;

pub use least_distance::{Effort, LeastDistance};
pub(crate) use relaxation::Relaxation;
pub use solver::QpSolver;

//! Ways to reach the feasible set.

mod descent;
mod elastic;
mod excursion;
mod phase;
mod probe;
mod projection;
mod squares;
mod start;

pub use phase::Restoration;
pub use projection::Projection;
pub(crate) use projection::project_onto_linear;
pub(crate) use start::defined_start;

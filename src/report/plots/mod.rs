//! What the figures of several topics are drawn with.

pub mod change;
pub mod forest;
pub mod paths;
pub mod profile;
pub mod steps;

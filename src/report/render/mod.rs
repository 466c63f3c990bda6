//! Tables and figures as data, and the formats in which they are written. Nothing here knows of runs.

mod data;
pub mod escape;
mod figure;
mod paper;
pub mod prose;
mod table;

pub(super) use super::number;
pub use data::Data;
pub use figure::{Axis, Color, Figure, Key, Layer, Marker, Panel, Pen, Point, extent};
pub use paper::Paper;
pub use table::{Cell, Column, Divider, Table, wrap};

//! A table as data, and the formats in which it is written.

mod columns;
mod fit;
mod floats;
mod html;
mod latex;
mod model;
mod text;

pub use model::{Cell, Column, Divider, Table};
pub use text::wrap;

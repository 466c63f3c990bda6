//! A figure as data, and the formats in which it is written.

mod axis;
mod canvas;
mod clip;
mod convert;
mod draw;
mod elements;
mod font;
mod formats;
mod layout;
mod legend;
mod model;
mod pens;
mod pgfplots;
mod style;
mod svg;

pub use axis::{Axis, extent};
pub use model::{Figure, Key, Layer, Panel};
pub use style::{Color, Marker, Pen, Point};

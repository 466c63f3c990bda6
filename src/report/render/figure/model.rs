//! What a figure shows.

use super::axis::Axis;
use super::style::{Color, Pen, Point};
use crate::report::render::data::Data;
use crate::report::render::number;

pub struct Figure {
    /// The stem of its files.
    pub name: String,
    pub title: String,
    /// What is particular to this figure; it goes on the page, not into the picture.
    pub caption: String,
    /// What holds for other figures too. The page states each once.
    pub rules: Vec<String>,
    /// Drawn above the axes, such as the problem's name.
    pub heading: Option<String>,
    /// A warning that must stay with the picture, and is drawn under the legend.
    pub note: Option<String>,
    /// Whether its LaTeX file is a whole float with a caption.
    pub floats: bool,
    pub x: Axis,
    pub y: Axis,
    /// The plotting area is as high as so many lines of a list need.
    pub rows: Option<usize>,
    /// From the bottom up. Their points lie within the axes.
    pub layers: Vec<Layer>,
    /// Small multiples, if any. Each has the same axes, and `layers` under its own.
    pub panels: Vec<Panel>,
    pub legend: Vec<(Key, String)>,
    pub data: Data,
}

pub struct Panel {
    pub heading: String,
    pub layers: Vec<Layer>,
}

pub enum Layer {
    Line(Vec<Point>, Pen),
    /// The pen's marker at each point.
    Marks(Vec<Point>, Pen),
    /// Rings, filled by the even-odd rule.
    Area(Vec<Vec<Point>>, Color),
    /// Small text, centred; left out when wider than the given share of the x axis.
    Text(Point, String, Color, f64),
}

/// The sample beside a label in the legend.
#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Line(Pen),
    Mark(Pen),
    Swatch(Color),
}

impl Figure {
    pub fn new(name: impl Into<String>, title: impl Into<String>, x: Axis, y: Axis, data: Data) -> Self {
        Figure {
            name: name.into(),
            title: title.into(),
            caption: String::new(),
            rules: vec![],
            heading: None,
            note: None,
            floats: false,
            x,
            y,
            rows: None,
            layers: vec![],
            panels: vec![],
            legend: vec![],
            data,
        }
    }

    /// Adds a line with the pen's marker at `marks`.
    pub fn add_series(&mut self, label: &str, pen: Pen, line: Vec<Point>, marks: Vec<Point>) {
        self.layers.extend([Layer::Line(line, pen), Layer::Marks(marks, pen)]);
        self.legend.push((Key::Line(pen), number::abridged(label)));
    }

    pub fn add_note(&mut self, text: &str) {
        self.note = Some(self.note.take().map_or_else(|| text.to_owned(), |note| format!("{note} {text}")));
    }

    pub fn add_to_caption(&mut self, text: &str) {
        self.caption = format!("{} {text}", self.caption).trim().to_owned();
    }

    /// The caption with its rules, for a figure that stands alone.
    pub fn full_caption(&self) -> String {
        let parts = std::iter::once(&self.caption).chain(&self.rules).filter(|part| !part.is_empty());
        parts.map(String::as_str).collect::<Vec<_>>().join(" ")
    }

    /// What a plotting area holds. A figure without panels has the one area 0.
    pub(super) fn layers_in(&self, area: usize) -> impl Iterator<Item = &Layer> {
        self.layers.iter().chain(self.panels.get(area).into_iter().flat_map(|panel| &panel.layers))
    }
}

//! Where the parts of a figure go, in points from its top left corner.

use super::axis::Axis;
use super::font::{Font, LEADING};
use super::model::Figure;
use crate::report::settings::{Legend, Settings, Span};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;
/// Notes and text within the axes, in font sizes.
pub const SMALL: f64 = 0.875;
/// The length of a sample in the legend.
pub const KEY_WIDTH: f64 = 18.0;
pub const GAP: f64 = 3.5;
/// The length of a tick. plotters puts its label twice as far from the axis.
pub const TICK: f64 = GAP / 2.0;
/// Between two panels.
const GUTTER: f64 = 1.5 * GAP;
/// A legend with more entries is set small.
const LEGEND_ENTRIES: usize = 6;
/// So is a list with more rows.
const LONG_LIST: usize = 16;

/// A figure across the page would otherwise fill half of it.
const PAGE_WIDE_HEIGHT: f64 = 60.0 * POINTS_PER_MILLIMETRE;

pub type Lines = Vec<String>;

#[derive(Default)]
pub struct Area {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    pub heading: Lines,
    /// Whether its ticks have labels.
    pub x_labelled: bool,
    pub y_labelled: bool,
}

#[derive(Default)]
pub struct Layout {
    pub font: Font,
    pub font_size: f64,
    /// Of the labels of ticks and the headings of panels.
    pub tick_size: f64,
    pub legend_size: f64,
    pub width: f64,
    pub height: f64,
    pub heading: Lines,
    /// Over the plotting areas, as far as the page allows.
    pub heading_centre: f64,
    /// The plotting areas, all of one size, row by row.
    pub areas: Vec<Area>,
    /// Around all of them.
    pub frame: Area,
    pub x_ticks: Vec<(f64, Lines)>,
    /// Whether the labels of `x_ticks` are turned to read upwards.
    pub x_ticks_turned: bool,
    pub y_ticks: Vec<(f64, Lines)>,
    pub x_label: Lines,
    pub x_label_foot: f64,
    pub y_label: Lines,
    pub legend_columns: usize,
    /// The top left corner and the label of each entry.
    pub legend: Vec<(f64, f64, Lines)>,
    /// Around a legend that is inside the axes.
    pub legend_frame: Option<Area>,
    pub note: Lines,
    pub note_top: f64,
}

impl Figure {
    /// How many panels are in a row, and the height of each.
    fn panel_grid(&self, settings: &Settings) -> (usize, f64) {
        let (count, width) = (self.panels.len().max(1), settings.width * POINTS_PER_MILLIMETRE);
        let columns = if count == 4 { 2 } else { count.min(3) };
        let height = match settings.height {
            Some(height) => height * POINTS_PER_MILLIMETRE / count.div_ceil(columns) as f64,
            None if columns > 1 => 0.72 * width / columns as f64,
            None if settings.look.span == Some(Span::Page) => (0.6 * width).min(PAGE_WIDE_HEIGHT),
            None => 0.6 * width,
        };
        (columns, height)
    }

    /// About the width and the height of a plotting area with numbers on its axes, in points.
    pub fn area_size(&self, settings: &Settings) -> (f64, f64) {
        let (columns, height) = self.panel_grid(settings);
        let room = settings.width * POINTS_PER_MILLIMETRE - 3.0 * (settings.font_size + GAP) + GUTTER;
        (room / columns as f64 - GUTTER, height)
    }
}

impl Layout {
    pub fn new(figure: &Figure, settings: &Settings) -> Self {
        Layout::with(figure, settings, settings.look.font.unwrap_or_default(), 1.0)
    }

    /// At small sizes TeX's fonts are wider than our serif one, and up to a little wider than the sans.
    pub fn for_tex(figure: &Figure, settings: &Settings) -> Self {
        Layout::with(figure, settings, Font::Sans, 1.12)
    }

    /// A legend inside the axes needs `allowance` times its width.
    fn with(figure: &Figure, settings: &Settings, font: Font, allowance: f64) -> Self {
        let (size, width) = (settings.font_size, settings.width * POINTS_PER_MILLIMETRE);
        let small_if = |crowded: bool| if crowded { SMALL * size } else { size };
        let mut layout = Layout {
            font,
            font_size: size,
            tick_size: small_if(figure.panels.len() > 1 || figure.rows.is_some_and(|rows| rows > LONG_LIST)),
            legend_size: small_if(figure.legend.len() > LEGEND_ENTRIES),
            width,
            heading: figure.heading.iter().flat_map(|text| font.wrap(text, size, 0.85 * width)).collect(),
            ..Layout::default()
        };
        let (columns, height) = figure.panel_grid(settings);
        let rows = figure.panels.len().max(1).div_ceil(columns);
        let height = layout.add_y_axis(figure, height, rows);
        layout.add_areas(figure, columns, height);
        let furthest = width - layout.widest(layout.heading.iter(), size) / 2.0 - GAP;
        layout.heading_centre = furthest.min((layout.frame.left + layout.frame.right) / 2.0);
        layout.add_x_axis(&figure.x);
        match settings.look.legend {
            Legend::None => {}
            Legend::Inside if layout.add_legend_inside(figure, allowance) => {}
            _ => layout.add_legend_below(figure),
        }
        layout.add_note(figure);
        layout
    }

    /// Returns the height of an area, which a list of rows decides for itself.
    fn add_y_axis(&mut self, figure: &Figure, height: f64, panel_rows: usize) -> f64 {
        let (size, y) = (self.tick_size, &figure.y);
        let wrapped =
            |(value, label): &(f64, String)| (*value, self.font.wrap(label, size, 0.55 * self.width));
        let ticks: Vec<(f64, Lines)> = y.ticks.iter().map(wrapped).collect();
        let tick_height =
            LEADING * size * ticks.iter().map(|(_, lines)| lines.len()).max().unwrap_or(1) as f64;
        let height = figure.rows.map_or(height, |rows| rows as f64 * (tick_height + 0.25 * size));
        self.y_ticks = ticks.into_iter().step_by(stride(y, height, tick_height)).collect();
        if !y.label.is_empty() {
            self.y_label = self.font.wrap(&y.label, self.font_size, height * panel_rows as f64);
        }
        let labels = self.widest(self.y_ticks.iter().flat_map(|tick| &tick.1), size);
        self.frame.left = LEADING * self.font_size * self.y_label.len() as f64 + labels + 2.0 * GAP;
        height
    }

    fn add_areas(&mut self, figure: &Figure, columns: usize, height: f64) {
        let (size, left, count) = (self.tick_size, self.frame.left, figure.panels.len().max(1));
        let overhang = |(value, label): &(f64, String)| {
            self.font.width(label, size) / 2.0
                - (1.0 - figure.x.share(*value)) * (self.width - left) / columns as f64
        };
        let right =
            self.width - GAP - figure.x.ticks.last().map_or(0.0, overhang).clamp(0.0, 0.1 * self.width);
        let width = (right - left + GUTTER) / columns as f64 - GUTTER;
        let headings: Vec<Lines> =
            figure.panels.iter().map(|panel| self.font.wrap(&panel.heading, size, width + GAP)).collect();
        let mut bottom = LEADING * self.font_size * self.heading.len() as f64;
        for first in (0..count).step_by(columns) {
            let lines = headings.iter().skip(first).take(columns).map(Vec::len).max().unwrap_or(0);
            let top = bottom + LEADING * size * lines as f64 + 0.6 * size;
            bottom = top + height;
            for index in first..count.min(first + columns) {
                let left = left + (index - first) as f64 * (width + GUTTER);
                let heading = headings.get(index).cloned().unwrap_or_default();
                let (x_labelled, y_labelled) = (index + columns >= count, index == first);
                self.areas.push(Area {
                    left,
                    right: left + width,
                    top,
                    bottom,
                    heading,
                    x_labelled,
                    y_labelled,
                });
            }
        }
        self.frame = Area { left, right, top: self.areas[0].top, bottom, ..Area::default() };
    }

    fn add_x_axis(&mut self, x: &Axis) {
        let (size, length) = (self.tick_size, self.areas[0].right - self.areas[0].left);
        let label_width = self.widest(x.ticks.iter().map(|tick| &tick.1), size);
        let crowded = stride(x, length, label_width + GAP);
        self.x_ticks_turned = x.named && crowded > 1;
        let stride = if self.x_ticks_turned { stride(x, length, LEADING * size) } else { crowded };
        // A label must not run into that of the next panel.
        let stays_within = |(value, label): &&(f64, String)| {
            let room = length * x.share(*value).min(1.0 - x.share(*value)) + GUTTER / 2.0;
            self.areas.len() == 1 || self.font.width(label, size) / 2.0 < room
        };
        let infinity = x.infinity.map(|at| (at, "∞".to_owned()));
        let gives_way = |(value, label): &&(f64, String)| {
            let need = (self.font.width(label, size) + self.font.width("∞", size)) / 2.0 + GAP;
            x.infinity.is_some_and(|at| length * (x.share(at) - x.share(*value)) < need)
        };
        let ticks = x.ticks.iter().filter(stays_within).step_by(stride).filter(|tick| !gives_way(tick));
        let ticks = ticks.chain(&infinity);
        self.x_ticks = ticks.map(|(value, label)| (*value, vec![self.font.printable(label)])).collect();
        if !x.label.is_empty() {
            self.x_label = self.font.wrap(&x.label, self.font_size, self.frame.right - self.frame.left);
        }
        let ticks_foot = self.frame.bottom + 1.5 * GAP + if self.x_ticks_turned { label_width } else { size };
        self.x_label_foot = ticks_foot + LEADING * self.font_size * self.x_label.len() as f64;
        self.height = self.x_label_foot + GAP;
    }

    pub(super) fn widest<'a>(&self, texts: impl Iterator<Item = &'a String>, size: f64) -> f64 {
        texts.map(|text| self.font.width(text, size)).fold(0.0, f64::max)
    }

    fn add_note(&mut self, figure: &Figure) {
        if let Some(note) = &figure.note {
            let size = SMALL * self.font_size;
            self.note = self.font.wrap(note, size, self.width - 2.0 * GAP);
            self.note_top = self.height + 0.5 * GAP;
            self.height = self.note_top + LEADING * size * self.note.len() as f64;
        }
        self.height = (self.height + 1.0).ceil();
    }

    /// Whether small text fits into a share of the x axis and between two ticks of the y axis. Text that
    /// has the whole width is never left out for its length.
    pub fn fits(&self, text: &str, share: f64, y: &Axis) -> bool {
        let (size, area) = (SMALL * self.font_size, &self.areas[0]);
        (share >= 1.0 || self.font.width(text, size) + 1.0 <= share * (area.right - area.left))
            && stride(y, area.bottom - area.top, size) == 1
    }
}

/// Every how many ticks a label of length `need` fits on an axis of the given length.
fn stride(axis: &Axis, length: f64, need: f64) -> usize {
    let fits = |&stride: &usize| {
        let places: Vec<f64> =
            axis.ticks.iter().step_by(stride).map(|tick| length * axis.share(tick.0)).collect();
        places.windows(2).all(|pair| (pair[1] - pair[0]).abs() >= need)
    };
    (1..=axis.ticks.len()).find(fits).unwrap_or(1)
}

//! Where the legend goes: under the axes, or in a part of them where it hides nothing.

use super::font::LEADING;
use super::layout::{Area, GAP, KEY_WIDTH, Layout, Lines, SMALL};
use super::model::{Figure, Layer};
use super::style::Point;

/// Between a legend inside the axes and their frame, and between it and anything drawn.
const CLEARANCE: f64 = 3.5;
/// Between its own frame and its entries.
const PADDING: f64 = 2.0;
/// The distance between the places that are tried, and between the points of a line that must stay clear.
const STEP: f64 = 3.0;
const MOST_COLUMNS: usize = 6;

/// The entries in rows and columns.
struct Grid {
    size: f64,
    labels: Vec<Lines>,
    widths: Vec<f64>,
}

impl Grid {
    fn width(&self) -> f64 {
        self.widths.iter().sum::<f64>() - 2.0 * GAP
    }

    fn row_heights(&self) -> impl Iterator<Item = f64> {
        let lines = |row: &[Lines]| row.iter().map(Vec::len).max().unwrap_or(1);
        self.labels.chunks(self.widths.len()).map(move |row| 1.0 + LEADING * self.size * lines(row) as f64)
    }
}

impl Layout {
    /// In as few rows as fit, centred under the plotting area as far as the page allows.
    pub(super) fn add_legend_below(&mut self, figure: &Figure) {
        let (count, size) = (figure.legend.len(), self.legend_size);
        let choices = (1..=count).map(|rows| count.div_ceil(rows)).filter(|&columns| columns <= MOST_COLUMNS);
        let mut grids = choices.map(|columns| self.grid(figure, size, columns));
        let grid = grids.find(|grid| grid.width() + 2.0 * GAP <= self.width);
        let grid = grid.unwrap_or_else(|| self.grid(figure, size, 1));
        let centred = (self.frame.left + self.frame.right - grid.width()) / 2.0;
        self.place(&grid, (centred.min(self.width - GAP - grid.width()).max(GAP), self.height));
        self.height += grid.row_heights().sum::<f64>();
    }

    /// As near to a corner as it hides nothing. Says whether there was such a place.
    pub(super) fn add_legend_inside(&mut self, figure: &Figure, allowance: f64) -> bool {
        if self.areas.len() > 1 || figure.legend.is_empty() {
            return false;
        }
        let ink = self.ink(figure);
        let shapes = [(1, 1.0), (2, 1.0), (3, 1.0), (1, SMALL), (2, SMALL)];
        for (columns, scale) in shapes.into_iter().filter(|shape| shape.0 <= figure.legend.len()) {
            let grid = self.grid(figure, scale * SMALL * self.font_size, columns);
            let size =
                (allowance * grid.width() + 2.0 * PADDING, grid.row_heights().sum::<f64>() + 2.0 * PADDING);
            if let Some((left, top)) = free_place(&self.frame, size, &ink) {
                self.place(&grid, (left + PADDING, top + PADDING + 0.5));
                self.legend_frame =
                    Some(Area { left, right: left + size.0, top, bottom: top + size.1, ..Area::default() });
                return true;
            }
        }
        false
    }

    fn grid(&self, figure: &Figure, size: f64, columns: usize) -> Grid {
        let wrap = |(_, label): &(_, String)| self.font.wrap(label, size, self.width - KEY_WIDTH - 5.0 * GAP);
        let labels: Vec<Lines> = figure.legend.iter().map(wrap).collect();
        let text = |column| self.widest(labels.iter().skip(column).step_by(columns).flatten(), size);
        let widths = (0..columns).map(|column| KEY_WIDTH + 3.0 * GAP + text(column)).collect();
        Grid { size, labels, widths }
    }

    fn place(&mut self, grid: &Grid, (left, mut top): Point) {
        (self.legend_size, self.legend_columns) = (grid.size, grid.widths.len());
        for (row, height) in grid.labels.chunks(grid.widths.len()).zip(grid.row_heights()) {
            for (column, lines) in row.iter().enumerate() {
                self.legend.push((left + grid.widths[..column].iter().sum::<f64>(), top, lines.clone()));
            }
            top += height;
        }
    }

    /// Points of all that is drawn. An area counts by its outline.
    fn ink(&self, figure: &Figure) -> Vec<Point> {
        let Area { left, right, top, bottom, .. } = self.frame;
        let placed = |&(x, y): &Point| {
            let (across, up) = (figure.x.share(x).clamp(0.0, 1.0), figure.y.share(y).clamp(0.0, 1.0));
            (left + across * (right - left), bottom + up * (top - bottom))
        };
        let along = |line: &[Point]| -> Vec<Point> {
            let segment = |ends: &[Point]| {
                let (a, b) = (placed(&ends[0]), placed(&ends[1]));
                let steps = (libm::hypot(b.0 - a.0, b.1 - a.1) / STEP) as usize + 1;
                let shares = (0..=steps).map(move |step| step as f64 / steps as f64);
                shares.map(move |share| (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1)))
            };
            line.windows(2).flat_map(segment).collect()
        };
        let of_layer = |layer: &Layer| match layer {
            Layer::Line(line, _) => along(line),
            Layer::Marks(points, _) => points.iter().map(placed).collect(),
            Layer::Area(rings, _) => {
                rings.iter().flat_map(|ring| along(&[ring, &ring[..1.min(ring.len())]].concat())).collect()
            }
            Layer::Text(at, ..) => vec![placed(at)],
        };
        figure.layers_in(0).flat_map(of_layer).collect()
    }
}

/// The top left corner of a box of the given size.
fn free_place(frame: &Area, (width, height): Point, ink: &[Point]) -> Option<Point> {
    // From either end of a side inwards, each with its distance from that end.
    let starts = |from: f64, to: f64, length: f64| -> Vec<(f64, f64)> {
        let (first, last) = (from + CLEARANCE, to - CLEARANCE - length);
        let distances = (0..).map(|step| STEP * f64::from(step)).take_while(|far| 2.0 * far <= last - first);
        distances.flat_map(|far| [(last - far, far), (first + far, far)]).collect()
    };
    let tops = starts(frame.top, frame.bottom, height);
    let mut best: Option<(f64, Point)> = None;
    for (left, across) in starts(frame.left, frame.right, width) {
        let is_near = |value: f64, from: f64, length: f64| {
            from - CLEARANCE < value && value < from + length + CLEARANCE
        };
        let heights: Vec<f64> = ink.iter().filter(|at| is_near(at.0, left, width)).map(|at| at.1).collect();
        let free = tops.iter().find(|(top, _)| !heights.iter().any(|&y| is_near(y, *top, height)));
        if let Some(&(top, down)) = free.filter(|(_, down)| best.is_none_or(|best| across + down < best.0)) {
            best = Some((across + down, (left, top)));
        }
    }
    best.map(|best| best.1)
}

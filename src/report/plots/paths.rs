//! Traced runs as lines, with those that failed told apart.

use crate::report::render::{Color, Figure, Key, Layer, Marker, Pen, Point};
use crate::report::study::Study;
use crate::store::Trace;

/// A line has at most so many markers, and about so many points.
const MARKS: usize = 25;
const POINTS: usize = 1000;

pub const FAILURE_RULE: &str =
    "A run that is not solved is marked †. Its line is thin, and a filled square is its last iterate.";

/// A traced run of a variant that is shown.
pub struct Path<'a> {
    pub name: &'a str,
    pub row: usize,
    pub solved: bool,
    pub pen: Pen,
    pub trace: &'a Trace,
}

impl<'a> Path<'a> {
    /// From an entry of `Traces::drawn`.
    pub fn all(study: &'a Study<'_>, instance: usize, drawn: &'a [(usize, Trace)]) -> Vec<Self> {
        let path = |(place, trace): &'a (usize, Trace)| {
            let variant = study.shown[*place];
            let row = study.runs.row(variant, instance)?;
            let solved = study.runs.rows[row].solved;
            let pen = Pen { width: if solved { 1.0 } else { 0.5 }, ..study.pen(variant) };
            Some(Path { name: &study.names[variant], row, solved, pen, trace })
        };
        drawn.iter().filter_map(path).collect()
    }

    pub fn label(&self) -> String {
        crate::report::render::number::abridged(self.name) + if self.solved { "" } else { " †" }
    }

    /// The part of the line through `points` that lies within the figure's axes.
    pub fn layers(&self, figure: &Figure, points: &[Point], pen: Pen) -> Vec<Layer> {
        let pieces = figure.clipped(points);
        let most = POINTS / pieces.len().max(1) + 1;
        let mut layers: Vec<Layer> =
            pieces.iter().take(POINTS).map(|piece| Layer::Line(thinned(piece, most), pen)).collect();
        let inside: Vec<Point> = points.iter().copied().filter(|&point| figure.holds(point)).collect();
        layers.push(Layer::Marks(thinned(&inside, MARKS), pen));
        let failure = points.last().filter(|&&end| !self.solved && figure.holds(end));
        layers.extend(failure.map(|&end| Layer::Marks(vec![end], failure_pen(pen.color))));
        layers
    }
}

/// Says in the picture itself what † and the square mean, if any of `paths` failed.
pub fn explain_failures(figure: &mut Figure, paths: &[Path<'_>]) {
    if paths.iter().any(|path| !path.solved) {
        figure.legend.push((Key::Mark(failure_pen(Color::BLACK)), "† ends not solved".to_owned()));
    }
}

pub fn failure_pen(color: Color) -> Pen {
    Pen::plain(color, 1.0).marked(Marker::Block)
}

/// At most `most` evenly spaced points, and the last.
pub fn thinned<T: Copy>(points: &[T], most: usize) -> Vec<T> {
    let stride = points.len().div_ceil(most).max(1);
    let kept = |&(index, _): &(usize, &T)| index % stride == 0 || index + 1 == points.len();
    points.iter().enumerate().filter(kept).map(|(_, &point)| point).collect()
}

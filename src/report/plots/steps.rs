//! Step curves, of performance and data profiles alike.

use crate::analysis::profile::Curve;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Pen, Point, number};
use crate::report::settings::Settings;

/// Jumps closer than this share of the axis are drawn as one. The CSV file has them all.
const RESOLUTION: f64 = 1.0 / 800.0;
/// Markers on each curve.
const MARKS: usize = 5;
/// A curve has settled when no more than this share of the instances is still to come.
const SETTLED: f64 = 0.05;
/// The room that a marker needs in the strip with the final values, in points.
const CELL: f64 = 6.5;
/// The strip is wide enough for its label, and leaves the curves this share of the axis.
const LEAST_STRIP: f64 = 2.0 * CELL;
const LEAST_SHARE: f64 = 0.6;

const STRIP_RULE: &str = "The strip marked ∞ has the final value of each curve.";

/// A curve, its label and its pen.
pub type Series<'a> = (&'a Curve, &'a str, Pen);

pub fn data(abscissa: &str, series: &[Series<'_>]) -> Data {
    let mut data = Data::new(&["solver", abscissa, "fraction"]);
    for (curve, label, _) in series {
        curve.iter().for_each(|&(x, fraction)| data.text(label).numbers(&[x, fraction]).end());
    }
    data
}

/// The least abscissa from which every curve is near its final value. Among ten or more instances,
/// no single one stretches the axis.
pub fn settled(series: &[Series<'_>], instances: usize) -> f64 {
    let rest = if instances < 10 { 0.0 } else { SETTLED.max(1.0 / instances as f64) };
    let of_curve = |(curve, ..): &Series<'_>| {
        let last = curve.last()?.1;
        curve.iter().find(|point| point.1 >= last - rest - 1e-12).map(|point| point.0)
    };
    series.iter().filter_map(of_curve).fold(0.0, f64::max)
}

/// Each group of curves goes into a panel of the figure, or the only one into a figure without panels.
pub fn add_steps(figure: &mut Figure, groups: &[&[Series<'_>]], settings: &Settings) {
    let axis = figure.x.clone();
    let goes_on =
        groups.concat().iter().filter_map(|(curve, ..)| curve.last()).any(|last| last.0 > axis.high);
    let strips = if goes_on { add_strip(figure, groups, settings) } else { Vec::new() };
    let mut strips = strips.into_iter();
    for (index, series) in groups.iter().enumerate() {
        let layers = figure.panels.get_mut(index).map_or(&mut figure.layers, |panel| &mut panel.layers);
        layers.extend(curves(series, &axis).chain(strips.next().unwrap_or_default()));
        figure.legend.extend(series.iter().map(|&(_, label, pen)| (Key::Line(pen), number::abridged(label))));
    }
}

/// Markers are staggered, so that curves that coincide can be told apart.
fn curves(series: &[Series<'_>], axis: &Axis) -> impl Iterator<Item = Layer> {
    series.iter().enumerate().flat_map(|(index, &(curve, _, pen))| {
        let line = staircase(curve, axis);
        let marks = marks_along(&line, axis, (index as f64 + 0.5) / series.len() as f64);
        [Layer::Line(line, pen), Layer::Marks(marks, pen)]
    })
}

/// Lengthens the axis by a strip for the final values, and returns what each group has there. Markers
/// that would touch stand side by side.
fn add_strip(figure: &mut Figure, groups: &[&[Series<'_>]], settings: &Settings) -> Vec<Vec<Layer>> {
    let (axis, (across, up)) = (figure.x.clone(), figure.area_size(settings));
    let room = 0.8 * CELL / up;
    figure.y.high = figure.y.high.max(1.0 + room);
    figure.y.low = figure.y.low.min(-room);
    let finals = |series: &&[Series<'_>]| series.iter().map(|one| height(one.0, f64::INFINITY)).collect();
    let finals: Vec<Vec<f64>> = groups.iter().map(finals).collect();
    let apart = CELL / up * (figure.y.high - figure.y.low);
    let columns: Vec<Vec<usize>> = finals.iter().map(|finals| columns(finals, apart)).collect();
    let count = columns.iter().flatten().max().map_or(1.0, |last| *last as f64 + 1.0);
    let width = (CELL * (count + 0.4)).max(LEAST_STRIP).min((1.0 - LEAST_SHARE) * across);
    let at = |share: f64| axis.at(1.0 + share * width / (across - width));
    let border = vec![(axis.high, figure.y.low), (axis.high, figure.y.high)];
    figure.layers.push(Layer::Line(border, Pen::plain(Color::BLACK, 0.5)));
    (figure.x.high, figure.x.infinity) = (at(1.0), Some(at(0.5)));
    figure.add_to_caption(STRIP_RULE);

    let of_group = |((series, finals), columns): ((&&[Series<'_>], Vec<f64>), Vec<usize>)| {
        let used = columns.iter().max().map_or(1.0, |last| *last as f64 + 1.0);
        let sign = |((&(.., pen), y), column): ((&Series<'_>, f64), usize)| {
            let point = |part: f64| (at(0.5 + (column as f64 + part - used / 2.0) / (count + 0.4)), y);
            match pen.marker {
                Some(_) => Layer::Marks(vec![point(0.5)], pen),
                None => Layer::Line(vec![point(0.05), point(0.95)], pen),
            }
        };
        series.iter().zip(finals).zip(columns).map(sign).collect()
    };
    groups.iter().zip(finals).zip(columns).map(of_group).collect()
}

/// For each height, the first column that has no earlier one nearer than `apart`.
fn columns(heights: &[f64], apart: f64) -> Vec<usize> {
    let mut columns: Vec<usize> = Vec::new();
    for height in heights {
        let near = heights.iter().zip(&columns).filter(|(other, _)| (*other - height).abs() < apart);
        let taken: Vec<usize> = near.map(|(_, &column)| column).collect();
        columns.extend((0..).find(|column| !taken.contains(column)));
    }
    columns
}

/// Evenly spaced along the staircase, so that the steep part, where curves differ, has its share.
fn marks_along(line: &[Point], axis: &Axis, offset: f64) -> Vec<Point> {
    let length = |&(x, fraction): &Point| axis.share(x) + fraction - line[0].1;
    let total = length(&line[line.len() - 1]);
    let mark = |index: usize| {
        let wanted = total * (index as f64 + offset) / MARKS as f64;
        let next = line.partition_point(|point| length(point) < wanted).clamp(1, line.len() - 1);
        let ((x, fraction), rest) = (line[next - 1], wanted - length(&line[next - 1]));
        if line[next].0 == x { (x, fraction + rest) } else { (axis.at(axis.share(x) + rest), fraction) }
    };
    (0..MARKS).map(mark).collect()
}

fn height(curve: &Curve, x: f64) -> f64 {
    curve[curve.partition_point(|point| point.0 <= x).saturating_sub(1)].1
}

fn staircase(curve: &Curve, axis: &Axis) -> Vec<Point> {
    let mut line = vec![(axis.low, height(curve, axis.low))];
    let mut jumps = curve.iter().filter(|point| axis.low < point.0 && point.0 <= axis.high).peekable();
    while let Some(&first) = jumps.next() {
        let near = axis.at(axis.share(first.0) + RESOLUTION);
        let (x, y) =
            std::iter::from_fn(|| jumps.next_if(|next| next.0 < near)).last().copied().unwrap_or(first);
        line.extend([(x, line[line.len() - 1].1), (x, y)]);
    }
    line.push((axis.high, height(curve, axis.high)));
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_straggler_does_not_stretch_the_axis_but_its_final_value_is_drawn() {
        let curve = vec![(1.0, 0.5), (3.0, 0.98), (1000.0, 0.99)];
        let series = [(&curve, "a", Pen::series(0))];
        assert_eq!([settled(&series, 100), settled(&series, 9)], [3.0, 1000.0]);
        let mut figure = Figure::new("", "", Axis::ratio("", 4.0), Axis::fraction(""), data("", &[]));
        add_steps(&mut figure, &[&series], &Settings::default());
        assert!(
            figure.layers.iter().any(|layer| matches!(layer, Layer::Marks(marks, _) if marks[0].1 == 0.99))
        );
        assert!(figure.x.infinity.is_some_and(|at| at > 4.0));
    }

    #[test]
    fn markers_lie_on_the_staircase() {
        let line = [(1.0, 0.0), (4.0, 0.0), (4.0, 1.0), (16.0, 1.0)];
        let expected = [(libm::exp2(0.8), 0.0), (4.0, 0.1), (4.0, 0.5), (4.0, 0.9), (libm::exp2(3.2), 1.0)];
        for (mark, (x, y)) in marks_along(&line, &Axis::ratio("", 16.0), 0.5).into_iter().zip(expected) {
            assert!((mark.0 - x).abs() + (mark.1 - y).abs() < 1e-12, "{mark:?}");
        }
    }

    #[test]
    fn steps_rise_at_their_ratio_and_stop_at_the_end_of_the_axis() {
        let curve = vec![(1.0, 0.25), (2.0, 0.5), (64.0, 0.75)];
        assert_eq!(
            staircase(&curve, &Axis::ratio("", 8.0)),
            [(1.0, 0.25), (2.0, 0.25), (2.0, 0.5), (8.0, 0.5)]
        );
    }
}

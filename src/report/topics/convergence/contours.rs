//! A problem in two variables, as the background of a figure.

use sqpbench_problems::{Model, Problem};

use crate::analysis::contour::Grid;
use crate::report::render::{Color, Figure, Key, Layer, Pen, Point};

/// Along each side of the grid.
const CELLS: usize = 96;
/// How far a curve may be moved to save points, as a share of the axes.
const FLAT: f64 = 6e-4;

/// Level curves, the boundaries of constraints, and shade where one is violated.
pub fn add_background(figure: &mut Figure, model: &mut Model, levels: usize) {
    let (across, up) = ((figure.x.low, figure.x.high), (figure.y.low, figure.y.high));
    let sample = |function: &mut dyn FnMut(&[f64]) -> f64| {
        Grid::sample(across, up, CELLS, &mut |x, y| function(&[x, y]))
    };
    let info = model.info().clone();
    let mut limited = vec![
        (sample(&mut |x| x[0]), info.lower[0], info.upper[0]),
        (sample(&mut |x| x[1]), info.lower[1], info.upper[1]),
    ];
    limited.extend(
        (0..info.m()).map(|i| (sample(&mut |x| model.constraint(i, x)), info.c_lower[i], info.c_upper[i])),
    );

    let mut boundaries = Vec::new();
    for (grid, lower, upper) in &limited {
        let sides = [(*lower, -1.0), (*upper, 1.0)];
        for &(limit, sign) in sides[usize::from(lower == upper)..].iter().filter(|side| side.0.is_finite()) {
            boundaries.extend(grid.curves(limit));
            let violated = if lower == upper {
                Vec::new()
            } else {
                grid.map(&|value| sign * (value - limit)).positive_region()
            };
            let violated: Vec<_> = violated.iter().map(|ring| simplified(ring, across, up)).collect();
            figure.layers.extend((!violated.is_empty()).then_some(Layer::Area(violated, Color::SHADE)));
        }
    }
    if !figure.layers.is_empty() {
        figure.legend.push((Key::Swatch(Color::SHADE), "Infeasible".to_owned()));
    }
    let objective = sample(&mut |x| model.objective(x));
    let levels = objective.even_levels(levels).into_iter().flat_map(|level| objective.curves(level));
    figure.layers.extend(
        levels.map(|curve| Layer::Line(simplified(&curve, across, up), Pen::plain(Color::GREY, 0.3))),
    );
    if !boundaries.is_empty() {
        let pen = Pen::plain(Color::BLACK, 0.5);
        figure
            .layers
            .extend(boundaries.into_iter().map(|curve| Layer::Line(simplified(&curve, across, up), pen)));
        figure.legend.push((Key::Line(pen), "Constraint".to_owned()));
    }
    (figure.x.grid, figure.y.grid) = (false, false);
}

/// Douglas and Peucker's method. Every panel repeats the background, and TeX holds only so many points.
fn simplified(curve: &[Point], across: Point, up: Point) -> Vec<Point> {
    let [first, .., last] = *curve else { return curve.to_vec() };
    let from_first = |(x, y): Point| ((x - first.0) / (across.1 - across.0), (y - first.1) / (up.1 - up.0));
    let chord = from_first(last);
    let distance = |&point: &Point| {
        let (x, y) = from_first(point);
        let along =
            (x * chord.0 + y * chord.1) / (chord.0 * chord.0 + chord.1 * chord.1).max(f64::MIN_POSITIVE);
        libm::hypot(x - along.clamp(0.0, 1.0) * chord.0, y - along.clamp(0.0, 1.0) * chord.1)
    };
    let farthest = curve.iter().map(distance).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
    match farthest.filter(|&(index, distance)| distance > FLAT && (1..curve.len() - 1).contains(&index)) {
        Some((index, _)) => {
            [&simplified(&curve[..=index], across, up), &simplified(&curve[index..], across, up)[1..]]
                .concat()
        }
        None => vec![first, last],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closed_curve_keeps_its_corners_alone() {
        let square = [(0.0, 0.0), (0.5, 0.0), (1.0, 0.0), (1.0, 1.0), (0.5, 1.0), (0.0, 1.0), (0.0, 0.0)];
        assert_eq!(simplified(&square, (0.0, 1.0), (0.0, 1.0)), [0, 2, 3, 5, 6].map(|index| square[index]));
    }
}

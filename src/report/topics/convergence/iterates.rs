//! The paths of the iterates over the contours of a problem in two variables.

use sqpbench_problems::Model;

use super::contours::add_background;
use crate::report::plots::paths::{FAILURE_RULE, Path, explain_failures};
use crate::report::render::escape::slug;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Marker, Panel, Pen, Point, extent};
use crate::report::study::Study;
use crate::report::traces::{Traces, iterates};

/// More paths get a panel each.
const OVERLAID: usize = 4;
/// The frame takes in iterates that stray by no more than this times the distance from start to solution.
const DETOUR: f64 = 1.0;
const RULE: &str = "In a plot of iterates, thin grey lines are level curves of the objective. The frame holds the start \
                    and the solutions that were found; a path that strays far from them is cut.";

pub fn figures(study: &Study<'_>, traces: &Traces, notes: &mut Vec<String>) -> Vec<Figure> {
    let mut figures = Vec::new();
    for (&instance, drawn) in traces.drawn.iter().filter(|&(&instance, _)| study.problem(instance).n == 2) {
        let name = study.runs.problem_name(instance);
        match study.results.load_problem(name) {
            Ok(mut model) => {
                figures.extend(figure(study, name, &mut model, &Path::all(study, instance, drawn)))
            }
            Err(error) => notes.push(format!("No contours of {name}: {error}")),
        }
    }
    figures
}

/// `None` if no run moved.
fn figure(study: &Study<'_>, name: &str, model: &mut Model, paths: &[Path<'_>]) -> Option<Figure> {
    let point = |x: &[f64]| {
        <[f64; 2]>::try_from(x).ok().filter(|x| x.iter().all(|v| v.abs() < 1e100)).map(Point::from)
    };
    let lines: Vec<Vec<Point>> =
        paths.iter().map(|path| iterates(path.trace).into_iter().filter_map(point).collect()).collect();
    let mut data = Data::new(&["variant", "step", "x1", "x2"]);
    for (path, line) in paths.iter().zip(&lines) {
        for (step, &(x, y)) in line.iter().enumerate() {
            data.text(path.name).numbers(&[step as f64, x, y]).end();
        }
    }
    let starts: Vec<Point> = lines.iter().filter_map(|line| line.first().copied()).collect();
    let solved = lines.iter().zip(paths).filter(|(_, path)| path.solved);
    let solutions: Vec<Point> = solved.filter_map(|(line, _)| line.last().copied()).collect();
    // With no solution to frame, the first steps give the scale.
    let first_steps = lines.iter().filter(|_| solutions.is_empty()).flat_map(|line| line.iter().take(4));
    let landmarks: Vec<Point> = starts.iter().chain(&solutions).chain(first_steps).copied().collect();
    let [x, y] = window(model.variable_names(), &frame(&landmarks, &lines.concat())?);

    let mut figure =
        Figure::new(format!("iterates-{}", slug(name)), format!("Iterates on {name}"), x, y, data);
    figure.heading = Some(name.to_owned());
    figure.rules = vec![RULE.to_owned(), FAILURE_RULE.to_owned()];
    figure.note.clone_from(&study.selection);
    let apart = paths.len() > OVERLAID;
    add_background(&mut figure, model, if apart { 6 } else { 10 });
    let ink = Pen::plain(Color::BLACK, 1.0);
    let places =
        [("Start", starts, ink.marked(Marker::Dot)), ("Solution", solutions, ink.marked(Marker::Star))];
    let places = places.into_iter().filter(|place| !place.1.is_empty());
    for (label, points, pen) in places {
        figure.layers.push(Layer::Marks(points, pen));
        figure.legend.push((Key::Mark(pen), label.to_owned()));
    }
    for (path, line) in paths.iter().zip(&lines) {
        if apart {
            let pen = Pen { width: 0.8 * path.pen.width.max(0.7), ..path.pen };
            figure.panels.push(Panel { heading: path.label(), layers: path.layers(&figure, line, pen) });
        } else {
            figure.layers.extend(path.layers(&figure, line, path.pen));
            figure.legend.push((Key::Line(path.pen), path.label()));
        }
    }
    explain_failures(&mut figure, paths);
    Some(figure)
}

/// The extent in each variable of the landmarks and the iterates near them; `None` if it is a point.
fn frame(landmarks: &[Point], iterates: &[Point]) -> Option<[Point; 2]> {
    let extents = |points: &[Point]| {
        let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
        Some([extent(&xs)?, extent(&ys)?])
    };
    let [x, y] = extents(landmarks)?;
    let span = (x.1 - x.0).max(y.1 - y.0);
    let near = |value: f64, (low, high): Point| (low - DETOUR * span..=high + DETOUR * span).contains(&value);
    let kept: Vec<Point> =
        iterates.iter().copied().filter(|point| near(point.0, x) && near(point.1, y)).collect();
    extents(&kept).filter(|_| span > 0.0)
}

/// Room around the frame, and in each direction at least a third of the other's.
fn window(names: &[String], extents: &[Point; 2]) -> [Axis; 2] {
    let widest = extents.iter().fold(0.0, |widest: f64, (low, high)| widest.max(high - low));
    [0, 1].map(|i| {
        let (low, high) = extents[i];
        let room = 0.58 * (high - low).max(widest / 3.0);
        let label = names[i].replace("[1]", "₁").replace("[2]", "₂");
        Axis::around(&label, &[(low + high) / 2.0 - room, (low + high) / 2.0 + room])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_detour_is_framed_and_a_runaway_is_not() {
        let landmarks = [(0.0, 0.0), (2.0, 1.0)];
        let iterates = [(0.0, 0.0), (-1.0, 2.5), (400.0, 300.0), (2.0, 1.0)];
        assert_eq!(frame(&landmarks, &iterates), Some([(-1.0, 2.0), (0.0, 2.5)]));
        assert_eq!(frame(&[(1.0, 1.0)], &[(1.0, 1.0)]), None);
    }
}

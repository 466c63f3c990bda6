//! Time against n, on logarithmic axes.

use super::families::{Family, Timing};
use crate::report::plots::paths::failure_pen;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Panel, Pen, Point, number};
use crate::report::study::Study;

/// A figure has no more panels. Further problems go into further figures.
const PANELS: usize = 9;
const RULE: &str = "Time is that in the solver, evaluations included, and a geometric mean where several starts were \
                    solved. The grey line has slope 1: time in proportion to n.";

pub fn figures(study: &Study<'_>, families: &[Family<'_>]) -> Vec<Figure> {
    let whole = families
        .chunks(PANELS)
        .filter_map(|some| figure(study, some, ("growth-time", "Time"), |t| t.seconds));
    let names = ("growth-per-iteration", "Time per iteration");
    whole
        .chain(families.chunks(PANELS).filter_map(|some| figure(study, some, names, |t| t.per_iteration)))
        .collect()
}

fn figure(
    study: &Study<'_>,
    families: &[Family<'_>],
    (name, what): (&str, &str),
    time: fn(&Timing) -> f64,
) -> Option<Figure> {
    let point = |timing: &Timing| (timing.n as f64, time(timing));
    let all = || families.iter().flat_map(|family| family.timings.iter().flatten());
    all().find(|timing| timing.solved)?;
    let (sizes, times): (Vec<f64>, Vec<f64>) = all().map(point).unzip();
    let (x, y) =
        (Axis::logarithmic("Variables, n", &sizes), Axis::logarithmic(&format!("{what} (s)"), &times));
    let data = Data::new(&["problem", "variant", "n", "solved", "seconds"]);
    let mut figure = Figure::new(name, format!("{what} against the number of variables"), x, y, data);
    figure.rules.push(RULE.to_owned());
    figure.note.clone_from(&study.selection);
    let guide = Pen::plain(Color::GREY, 0.5);
    for family in families {
        let least = family.timings.iter().filter_map(|timings| timings.iter().find(|timing| timing.solved));
        let foot = least.map(point).min_by(|a, b| (a.1 / a.0).total_cmp(&(b.1 / b.0)));
        let slope = foot.map(|(n, time)| [figure.x.low, figure.x.high].map(|at| (at, time * at / n)));
        let mut layers: Vec<Layer> =
            slope.iter().flat_map(|line| figure.clipped(line)).map(|line| Layer::Line(line, guide)).collect();
        for (place, timings) in family.timings.iter().enumerate() {
            let such = |solved: bool| -> Vec<Point> {
                timings.iter().filter(|t| t.solved == solved).map(point).collect()
            };
            let pen = Pen { width: 0.8, ..study.pen(study.shown[place]) };
            layers.extend([
                Layer::Line(such(true), pen),
                Layer::Marks(such(true), if such(true).len() == 1 { pen.visible() } else { pen }),
            ]);
            layers.push(Layer::Marks(such(false), failure_pen(pen.color)));
            for timing in timings {
                let data = figure.data.text(family.name).text(&study.names[study.shown[place]]);
                data.numbers(&[timing.n as f64]).flag(timing.solved).numbers(&[time(timing)]).end();
            }
        }
        figure.panels.push(Panel { heading: family.name.to_owned(), layers });
    }
    let key = |&variant: &usize| (Key::Line(study.pen(variant)), number::abridged(&study.names[variant]));
    figure.legend.extend(study.shown.iter().map(key));
    figure.legend.push((Key::Line(guide), "Slope 1".to_owned()));
    if all().any(|timing| !timing.solved) {
        figure.legend.push((Key::Mark(failure_pen(Color::BLACK)), "Not solved".to_owned()));
    }
    Some(figure)
}

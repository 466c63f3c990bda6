//! The change in cost and in the number solved against the default, along one swept option.

use sqpbench_problems::input::parse_number;

use super::option_axis::option_axis;
use crate::analysis::groups::shifted_geometric_means;
use crate::analysis::paired::Paired;
use crate::report::plots::change::{in_percent, no_change, pen, percent_axis};
use crate::report::render::escape::slug;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Marker, Pen, Point};
use crate::report::study::{Study, cost_name};
use crate::report::topics::effects::{EffectLine, LineKind};
use crate::report::words::few_problems;

/// More values get a band in place of bars, and no markers.
const MOST_MARKS: usize = 30;
/// The axis of the number solved reaches at least this share of the instances to each side.
const LEAST_SHARE: f64 = 0.05;

/// What is drawn for one value.
struct Reading {
    /// The count or the mean itself, for the CSV file.
    level: f64,
    /// The change and the ends of its interval.
    change: [f64; 3],
    p_adjusted: f64,
    is_significant: bool,
}

/// An option's values in rising order, each with its variant and, but for the default, its comparison.
struct Curve<'a> {
    line: &'a EffectLine<'a>,
    points: Vec<(&'a str, usize, Option<&'a Paired>)>,
}

pub fn figures<'a>(study: &Study<'a>, lines: &'a [EffectLine<'a>], notes: &mut Vec<String>) -> Vec<Figure> {
    let mut figures = Vec::new();
    for line in lines.iter().filter(|line| line.kind == LineKind::Sweep) {
        let curve = Curve::new(study, line);
        figures.push(curve.solved(study));
        if line.effect.others.iter().any(|row| row.problems > 0) {
            figures.push(curve.cost(study));
        } else {
            let (name, option) = (&line.solver, line.label());
            notes.push(format!(
                "No mean costs for {option} of {name}: no value solved what the default solved."
            ));
        }
    }
    figures
}

impl<'a> Curve<'a> {
    fn new(study: &Study<'a>, line: &'a EffectLine<'a>) -> Self {
        let others = line.effect.others.iter().map(|row| (row.variant, Some(row)));
        let mut points: Vec<_> = (others.chain([(line.effect.reference, None)]))
            .map(|(variant, row)| (line.values(study, variant)[0], variant, row))
            .collect();
        let number = |value: &str| parse_number(value).unwrap_or(0.0);
        points.sort_by(|a, b| number(a.0).total_cmp(&number(b.0)).then(a.1.cmp(&b.1)));
        Curve { line, points }
    }

    fn solved(&self, study: &Study<'_>) -> Figure {
        let reading = |&(_, variant, row): &(&str, usize, Option<&Paired>)| Reading {
            level: study.costs[0].solved_count(variant) as f64,
            change: row.map_or([0.0; 3], |row| {
                [row.solved_change() as f64, row.solved_interval.low, row.solved_interval.high]
            }),
            p_adjusted: row.map_or(f64::NAN, |row| row.solved_test.adjusted),
            is_significant: row.is_some_and(|row| row.solved_finding().is_ne()),
        };
        let readings: Vec<Reading> = self.points.iter().map(reading).collect();
        let (count, default) =
            (study.instances.len(), study.costs[0].solved_count(self.line.effect.reference));
        let reach = (LEAST_SHARE * count as f64).max(1.0);
        let changes: Vec<f64> =
            readings.iter().flat_map(|reading| reading.change).chain([-reach, reach]).collect();
        let mut y = Axis::around("Change in the number solved", &changes);
        y.ticks.retain(|tick| tick.0.fract() == 0.0);
        y.ticks.iter_mut().for_each(|tick| tick.1 = tick.0.to_string().replace('-', "−"));
        let mut figure = self.figure(study, "solved", y, &readings);
        figure.legend[0].1 += &format!(" ({default} of {count})");
        figure.caption =
            format!("How many more of {} were solved than with the default. {RULE}", study.count(count));
        figure
    }

    fn cost(&self, study: &Study<'_>) -> Figure {
        let (cost, costs) = (&study.settings.costs[0], &study.costs[0]);
        let groups: Vec<Vec<usize>> = self.points.iter().map(|point| vec![point.1]).collect();
        let means = shifted_geometric_means(
            costs,
            &groups,
            &costs.commonly_solved(&groups.concat()),
            study.shift(cost),
        );
        let reading = |(&(_, _, row), level): (&(&str, usize, Option<&Paired>), f64)| Reading {
            level,
            change: row
                .map_or([0.0; 3], |row| [row.ratio, row.interval.low, row.interval.high].map(in_percent)),
            p_adjusted: row.map_or(f64::NAN, |row| row.cost_test.adjusted),
            is_significant: row.is_some_and(|row| row.cost_finding().is_ne()),
        };
        let readings: Vec<Reading> = self.points.iter().zip(means).map(reading).collect();
        let changes: Vec<f64> = readings.iter().flat_map(|reading| reading.change).collect();
        let mut figure = self.figure(
            study,
            "cost",
            percent_axis(&format!("Change in {} (%)", cost_name(cost)), &changes),
            &readings,
        );
        figure.caption = format!(
            "The change in the {} against the default, where both solved. {RULE}",
            study.mean_name(cost)
        );
        self.line
            .effect
            .others
            .iter()
            .find_map(|row| few_problems(row.problems))
            .inspect(|note| figure.add_note(note));
        figure
    }

    fn figure(&self, study: &Study<'_>, word: &str, y: Axis, readings: &[Reading]) -> Figure {
        let (line, option) = (self.line, self.line.options[0]);
        let mut data = Data::new(&[option, word, "change", "low", "high", "p_adjusted", "default"]);
        for (&(value, _, row), reading) in self.points.iter().zip(readings) {
            match parse_number(value) {
                Some(number) => data.numbers(&[number]),
                None => data.text(value),
            };
            data.numbers(&[reading.level])
                .numbers(&reading.change)
                .numbers(&[reading.p_adjusted])
                .flag(row.is_none())
                .end();
        }
        let values: Vec<&str> = self.points.iter().map(|point| point.0).collect();
        let (x, places) = option_axis(&format!("{} of {}", line.label(), line.solver), &values);
        let name = format!("sweep-{}-{}-{word}", slug(&line.solver), slug(option));
        let mut figure =
            Figure::new(name, format!("{}: {word} against {}", line.solver, line.label()), x, y, data);
        let default = self.points.iter().position(|point| point.2.is_none()).unwrap_or_default();
        draw(&mut figure, &places, readings, default, line.has_default);
        let entry = study.variants[line.effect.others[0].variant].entry;
        if entry.sweep.iter().any(|axis| axis.values.len() > 1 && axis.option != option) {
            let at = if line.has_default { "their defaults" } else { "the values nearest their defaults" };
            figure.add_note(&format!("The other swept options are at {at}."));
        }
        figure
    }
}

const RULE: &str = "The 95% intervals hold for all values at once.";

fn draw(figure: &mut Figure, places: &[f64], readings: &[Reading], default: usize, is_default: bool) {
    let (low, high) = (figure.y.low, figure.y.high);
    let point = |index: usize, part: usize| (places[index], readings[index].change[part].clamp(low, high));
    let known = |part: usize| (0..places.len()).filter(move |&index| !readings[index].change[part].is_nan());
    let is_dense = places.len() > MOST_MARKS && !figure.x.named;
    if is_dense {
        let ring: Vec<Point> = known(1)
            .map(|index| point(index, 1))
            .chain(known(2).rev().map(|index| point(index, 2)))
            .collect();
        figure.layers.push(Layer::Area(vec![ring], Color::SHADE));
        figure.legend.push((Key::Swatch(Color::SHADE), "95% interval".to_owned()));
    }
    figure.layers.push(no_change((figure.x.low, 0.0), (figure.x.high, 0.0)));
    // No line joins values that have no order.
    if !figure.x.named {
        let thin = Pen::plain(pen(true).color, if is_dense { 1.0 } else { 0.4 });
        figure.layers.push(Layer::Line(known(0).map(|index| point(index, 0)).collect(), thin));
    }
    for (is_significant, label) in [(true, "significant"), (false, "not significant")] {
        let drawn = known(0).filter(|&index| {
            !is_dense && index != default && readings[index].is_significant == is_significant
        });
        let (drawn, pen) = (drawn.collect::<Vec<usize>>(), pen(is_significant));
        let bars = drawn.iter().filter(|&&index| readings[index].change[1] < readings[index].change[2]);
        figure.layers.extend(bars.map(|&index| Layer::Line(vec![point(index, 1), point(index, 2)], pen)));
        figure.layers.push(Layer::Marks(drawn.iter().map(|&index| point(index, 0)).collect(), pen));
        figure.legend.extend((!drawn.is_empty()).then(|| (Key::Mark(pen), label.to_owned())));
    }
    let mark = Pen::series(1).marked(Marker::Diamond);
    figure.layers.push(Layer::Marks(vec![point(default, 0)], mark));
    let label = if is_default { "default" } else { "stand-in for the default" };
    figure.legend.insert(0, (Key::Mark(mark), label.to_owned()));
}

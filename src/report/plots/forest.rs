//! Changes of cost with their intervals, one below the other.

use super::change::{in_percent, no_change, pen, percent_axis};
use crate::analysis::paired::Paired;
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer};
use crate::report::study::{Study, cost_name};
use crate::report::words::few_problems;

/// A figure has at most so many rows, which fill a page.
const MOST_ROWS: usize = 40;

/// One larger ratio would squash the rest on an axis in per cent.
const WIDE: f64 = 4.0;

/// A row's label, and the comparison that it draws; a heading has none.
pub type Entry = (String, Option<Paired>);

pub fn forest(study: &Study<'_>, mut entries: Vec<Entry>, name: &str, title: &str) -> Option<Figure> {
    let (cost, count) = (&study.settings.costs[0], entries.len());
    entries.truncate(MOST_ROWS);
    let rows = || entries.iter().filter_map(|entry| entry.1);
    rows().find(|row| row.problems > 0)?;
    let ratios = |row: Paired| [row.ratio, row.interval.low, row.interval.high];
    let changes = |row: Paired| ratios(row).map(in_percent);
    let is_wide = rows().any(|row| row.ratio > WIDE && row.ratio.is_finite());
    let places = |row: Paired| if is_wide { ratios(row) } else { changes(row) };
    let values: Vec<f64> = rows().flat_map(places).collect();
    let (x, unchanged) = match is_wide {
        true => (
            Axis::logarithmic(
                &format!("Ratio of {} (log scale)", cost_name(cost)),
                &[&values[..], &[0.9]].concat(),
            ),
            1.0,
        ),
        false => (percent_axis(&format!("Change in {} (%)", cost_name(cost)), &values), 0.0),
    };
    let label = |(label, row): &Entry| match row.map(|row| row.solved_change()) {
        None => String::new(),
        Some(0) => label.clone(),
        Some(solved) => format!("{label} ({})", format!("{solved:+}").replace('-', "−")),
    };
    let y = Axis::named("", entries.iter().rev().map(label).collect());
    let data = Data::new(&["variant", "reference", "change", "low", "high", "solved_change"]);
    let mut figure = Figure::new(name, title, x, y, data);
    figure.rows = Some(entries.len());
    figure.layers.push(no_change((unchanged, figure.y.low), (unchanged, figure.y.high)));
    for (height, (heading, _)) in entries.iter().rev().enumerate().filter(|(_, entry)| entry.1.is_none()) {
        let (height, Axis { low, high, .. }) = (height as f64, &figure.x);
        let band =
            [(*low, -0.5), (*high, -0.5), (*high, 0.5), (*low, 0.5)].map(|(x, rise)| (x, height + rise));
        let text = Layer::Text((figure.x.at(0.5), height), heading.clone(), Color::BLACK, 1.0);
        figure.layers.extend([Layer::Area(vec![band.into()], Color::SHADE), text]);
    }
    for (height, row) in
        entries.iter().rev().enumerate().filter_map(|(height, entry)| Some((height as f64, entry.1?)))
    {
        let [change, low, high] =
            places(row).map(|change| (change.clamp(figure.x.low, figure.x.high), height));
        let pen = pen(row.cost_finding().is_ne());
        figure.layers.extend((low.0 < high.0).then(|| Layer::Line(vec![low, high], pen)));
        figure.layers.extend((row.problems > 0).then(|| Layer::Marks(vec![change], pen)));
    }
    for row in rows() {
        let data = figure.data.text(&study.names[row.variant]).text(&study.names[row.baseline]);
        data.numbers(&changes(row)).numbers(&[row.solved_change() as f64]).end();
    }
    let keys = [(true, "significant"), (false, "not significant")];
    figure.legend =
        keys.map(|(is_significant, label)| (Key::Mark(pen(is_significant)), label.to_owned())).into();
    figure.rules.push(format!(
        "A mark is the change in the {} where both solved, and its line the 95% interval.",
        study.mean_name(cost)
    ));
    let notes = [
        rows()
            .any(|row| row.solved_change() != 0)
            .then(|| "In brackets: the change in the number solved.".to_owned()),
        (count > MOST_ROWS).then(|| format!("The first {MOST_ROWS} of {count} rows.")),
        rows().find_map(|row| few_problems(row.problems)),
    ];
    notes.iter().flatten().for_each(|note| figure.add_note(note));
    Some(figure)
}

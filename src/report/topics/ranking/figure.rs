//! Scores with their bootstrap intervals.

use super::table::rules;
use crate::analysis::ranking::Spread;
use crate::report::render::number::abridged;
use crate::report::render::{Axis, Data, Figure, Layer, Pen};
use crate::report::study::{Study, cost_name};

/// So many of the best variants are drawn, and any of `Study::shown` that come later.
const BEST: usize = 12;

pub fn figure(study: &Study<'_>, spreads: &[Spread]) -> Option<Figure> {
    let ranked = study.ranking.order.iter().copied().zip(spreads).enumerate();
    let drawn: Vec<(usize, &Spread)> = ranked
        .filter(|(place, (variant, _))| *place < BEST || study.shown.contains(variant))
        .map(|(_, entry)| entry)
        .collect();
    if drawn.iter().all(|(_, spread)| spread.low.is_nan()) {
        return None;
    }
    let mut data = Data::new(&["rank", "variant", "score", "low", "high"]);
    let (mut labels, mut layers, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    for (index, &(variant, spread)) in drawn.iter().enumerate() {
        let (rank, score, y) =
            (study.ranking.rank(variant), study.ranking.scores[variant], (drawn.len() - 1 - index) as f64);
        data.numbers(&[rank as f64])
            .text(&study.names[variant])
            .numbers(&[score, spread.low, spread.high])
            .end();
        labels.insert(0, format!("{rank}. {}", abridged(&study.names[variant])));
        let pen = study.pen(variant).visible();
        // Dashes would blur the ends of an interval.
        layers.extend([
            Layer::Line(vec![(spread.low, y), (spread.high, y)], Pen { dash: &[], ..pen }),
            Layer::Marks(vec![(score, y)], pen),
        ]);
        ends.extend([spread.low, score, spread.high]);
    }
    let mut x =
        Axis::around(&format!("Score for {} (95% interval)", cost_name(&study.settings.costs[0])), &ends);
    x.ticks.retain(|tick| (0.0..=1.0 + 1e-9).contains(&tick.0));
    let note =
        format!("The best {BEST} of {} variants, and those that the profiles show.", study.names.len());
    Some(Figure {
        caption: rules(study),
        note: (drawn.len() < study.names.len()).then_some(note),
        rows: Some(drawn.len()),
        layers,
        ..Figure::new("ranking-intervals", "Ranking of the variants", x, Axis::named("", labels), data)
    })
}

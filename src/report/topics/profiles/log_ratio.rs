//! Two variants problem by problem: the sorted logarithms of their ratios.

use crate::analysis::pairing::{Pair, Tally, tallies};
use crate::error::counted;
use crate::report::plots::change::no_change;
use crate::report::render::escape::slug;
use crate::report::render::number::{self, abridged};
use crate::report::render::{Axis, Color, Data, Figure, Key, Layer, Point};
use crate::report::study::{Study, cost_name};

/// More bars than this are thinned out evenly. The CSV file has them all.
const MOST_BARS: usize = 800;
/// The share of white in the bars of problems that one variant alone solved.
const PALE: f64 = 0.66;

/// The baseline with each other variant that is shown, by the first cost.
pub fn figures(study: &Study<'_>) -> Vec<Figure> {
    // The first point of a grid is no baseline that anyone chose.
    let is_meant = |&baseline: &usize| {
        study.settings.baseline.is_some() || study.variants[baseline].entry.variant_count() <= 2
    };
    let Some(baseline) = study.baseline().filter(is_meant) else { return Vec::new() };
    let others = study.shown.iter().filter(|&&variant| variant != baseline).take(study.settings.max_curves);
    let pairs: Vec<Pair> = others.map(|&variant| Pair { variant, baseline }).collect();
    let tallies = tallies(&study.costs[0], &pairs, study.shift_of(0));
    pairs.iter().zip(&tallies).filter_map(|(&pair, tallies)| figure(study, pair, tallies)).collect()
}

/// Infinite where no start was solved by both, on the side of the one that solved fewer; NaN if neither did.
fn log_ratio(tally: &Tally) -> f64 {
    match tally.both > 0.0 {
        true => tally.difference() / std::f64::consts::LN_2,
        false => (tally.only_baseline - tally.only_variant) * f64::INFINITY,
    }
}

fn figure(study: &Study<'_>, pair: Pair, tallies: &[Tally]) -> Option<Figure> {
    let mut bars: Vec<(usize, f64)> = tallies.iter().map(|tally| (tally.problem, log_ratio(tally))).collect();
    bars.retain(|bar| !bar.1.is_nan());
    bars.sort_by(|a, b| a.1.total_cmp(&b.1));
    bars.first()?;
    let mut data = Data::new(&["problem", "log2_ratio"]);
    bars.iter()
        .for_each(|&(problem, height)| data.text(&study.runs.problems[problem]).numbers(&[height]).end());
    let heights: Vec<f64> = bars.iter().map(|bar| bar.1).collect();

    let (cost, [variant, baseline]) =
        (&study.settings.costs[0], [pair.variant, pair.baseline].map(|v| &study.names[v]));
    let reach = 1.12
        * heights
            .iter()
            .filter(|height| height.is_finite())
            .fold(1.0, |reach, height| height.abs().max(reach));
    let mut x = Axis::linear("Problems, in order of their ratio", 0.0, heights.len() as f64);
    x.ticks.retain(|tick| tick.0.fract() == 0.0);
    x.ticks.iter_mut().for_each(|tick| tick.1 = tick.0.to_string());
    let y = Axis::linear(&format!("log₂ ratio of {}", cost_name(cost)), -reach, reach);
    let name = format!("log-ratio-{}-vs-{}", slug(variant), slug(baseline));
    let mut figure =
        Figure::new(name, format!("{variant} against {baseline}, problem by problem"), x, y, data);
    let [own, other] = [pair.variant, pair.baseline].map(|variant| study.pen(variant).color);
    // Bars have no dash or marker to tell two variants of one colour apart.
    let other = if other == own { Color::GREY } else { other };
    for (color, sign, name) in [(own, -1.0, variant), (other, 1.0, baseline)] {
        for (is_finite, color, words) in
            [(true, color, "cheaper"), (false, color.mixed(Color::WHITE, PALE), "alone solved")]
        {
            let belongs = |height: f64| sign * height > 0.0 && height.is_finite() == is_finite;
            let count = heights.iter().filter(|&&height| belongs(height)).count();
            if let Some(first) = heights.iter().position(|&height| belongs(height)) {
                figure.layers.push(Layer::Area(vec![outline(&heights, first..first + count, reach)], color));
                figure.legend.push((Key::Swatch(color), format!("{} {words} ({count})", abridged(name))));
            }
        }
    }
    figure.layers.push(no_change((0.0, 0.0), (heights.len() as f64, 0.0)));
    let ties = heights.iter().filter(|&&height| height == 0.0).count();
    figure.add_note(&format!(
        "{}; {} solved by neither.",
        counted(ties, "tie"),
        tallies.len() - heights.len()
    ));
    figure.caption = format!(
        "For each problem, log₂ of {variant}'s cost over {baseline}'s, each plus the shift of {}.{} \
         A bar of full height is a problem that only one of them solved.",
        number::short(study.shift(cost)),
        if study.runs.has_starts() { " It is the mean over the starts that both solved." } else { "" }
    );
    Some(figure)
}

/// The bars at `places` as one ring.
fn outline(heights: &[f64], places: std::ops::Range<usize>, reach: f64) -> Vec<Point> {
    let stride = heights.len().div_ceil(MOST_BARS);
    let top = |place: usize| {
        let height = heights[place].clamp(-reach, reach);
        [(place as f64, height), (places.end.min(place + stride) as f64, height)]
    };
    let tops = places.clone().step_by(stride).flat_map(top);
    [(places.start as f64, 0.0)].into_iter().chain(tops).chain([(places.end as f64, 0.0)]).collect()
}

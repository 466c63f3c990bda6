//! The cells of a heat map. In every map the best is palest, and darker is worse.

use crate::report::render::{Color, Figure, Key, Layer, extent, number};

/// The scale of costs reaches at least this factor above the least.
const COST_SPAN: f64 = 1.5;
/// That of counts reaches at least this share of the instances below the most, and at least `FEWER`.
const COUNT_SPAN: f64 = 0.15;
const FEWER: f64 = 5.0;

pub const RULE: &str = "In a heat map the best cell is palest and darker is worse. The scale spans at least 50% more \
                        cost, or 15% of the problems, so that small differences look small.";

/// `values` go row by row from the bottom, and a NaN leaves its cell white. They are costs or, with
/// `out_of`, counts or means of counts.
pub fn shade(figure: &mut Figure, values: &[f64], columns: usize, out_of: Option<f64>) {
    let (low, high) = extent(values).unwrap_or_default();
    let (best, worst) = match out_of {
        Some(all) => (high, low.min((high - FEWER.max(COUNT_SPAN * all)).floor().max(0.0))),
        None => (low, high.max(COST_SPAN * low)),
    };
    let text = |value: f64| if out_of.is_some() { mean_count(value) } else { number::significant(value, 3) };
    let share = |value: f64| if best == worst { 0.0 } else { (value - best) / (worst - best) };
    for (index, &value) in values.iter().enumerate().filter(|(_, value)| value.is_finite()) {
        let (x, y) = ((index % columns) as f64, (index / columns) as f64);
        let corners = vec![(x - 0.5, y - 0.5), (x + 0.5, y - 0.5), (x + 0.5, y + 0.5), (x - 0.5, y + 0.5)];
        let ink = if share(value) > 0.65 { Color::WHITE } else { Color::BLACK };
        figure.layers.push(Layer::Area(vec![corners], Color::ramp(share(value))));
        figure.layers.push(Layer::Text((x, y), text(value), ink, 1.0 / columns as f64));
    }
    let middle = if out_of.is_some() { ((best + worst) / 2.0).round() } else { (best + worst) / 2.0 };
    figure.legend =
        [best, middle, worst].map(|value| (Key::Swatch(Color::ramp(share(value))), text(value))).into();
    figure.legend.dedup_by(|a, b| a.1 == b.1);
    figure.legend[0].1 += " (best)";
}

/// A mean that is not whole must not look so: 114.96 of 115 is not all.
fn mean_count(value: f64) -> String {
    let text = |decimals| number::fixed(value, decimals).trim_end_matches('0').to_owned();
    let least = if value < 10.0 { 2 } else { 1 };
    (least..=6).map(text).find(|text| !text.ends_with('.')).unwrap_or_else(|| number::fixed(value, 0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::render::{Axis, Data};

    /// The red in each cell, which falls as it darkens, and the legend.
    fn shaded(values: &[f64], out_of: Option<f64>) -> (Vec<u8>, Vec<String>) {
        let mut figure = Figure::new("", "", Axis::fraction(""), Axis::fraction(""), Data::new(&[""]));
        shade(&mut figure, values, 2, out_of);
        let red = |layer: &Layer| if let Layer::Area(_, color) = layer { Some(color.0) } else { None };
        (
            figure.layers.iter().filter_map(red).collect(),
            figure.legend.into_iter().map(|(_, label)| label).collect(),
        )
    }

    #[test]
    fn worse_is_darker_and_a_small_difference_is_slight() {
        let (counts, legend) = shaded(&[114.0, 113.0, f64::NAN], Some(115.0));
        assert_eq!(legend, ["114 (best)", "105", "96"]);
        for reds in [counts, shaded(&[7.73, 7.9], None).0] {
            assert!(reds[0] == Color::ramp(0.0).0 && (1..25).contains(&(reds[0] - reds[1])), "{reds:?}");
        }
        assert_eq!(shaded(&[10.0, 80.0], None).0[1], Color::ramp(1.0).0);
    }

    #[test]
    fn no_mean_is_rounded_to_a_whole() {
        assert_eq!([114.96, 340.0 / 3.0, 0.25, 7.0].map(mean_count), ["114.96", "113.3", "0.25", "7"]);
    }
}

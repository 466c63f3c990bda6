//! The pen of each variant. It follows from the variant's place among all, so that it is the same in
//! every figure. Pens differ in colour, dash and marker, so that they survive greyscale.

use std::collections::BTreeMap;

use super::style::{Color, Pen};
use crate::report::settings::{COLORS, LINES, MARKERS, Style};

/// The markers that are handed out. The lengths of the three cycles are coprime, so 63 pens differ
/// even without colour.
const OPEN_MARKERS: usize = 7;
const ROUND: usize = COLORS.len() * LINES.len() * OPEN_MARKERS;

impl Pen {
    pub fn series(place: usize) -> Pen {
        let color = |index: usize| COLORS[index % COLORS.len()].1;
        Pen {
            // After the first round, the colours are blends.
            color: color(place).mixed(color(place + place / ROUND), 0.35),
            width: 1.0,
            dash: LINES[place % LINES.len()].1,
            marker: MARKERS[place % OPEN_MARKERS].1,
        }
    }

    /// For the variant at `place` of `count`, with what `styles` says of its `label`.
    pub fn styled(place: usize, count: usize, label: &str, styles: &BTreeMap<String, Style>) -> Pen {
        let (own, style) = (Pen::series(place), styles.get(label).copied().unwrap_or_default());
        Pen {
            color: style.color.unwrap_or_else(|| unclaimed(own.color, count, styles)),
            dash: style.line.unwrap_or(own.dash),
            marker: style.marker.unwrap_or(own.marker),
            ..own
        }
    }
}

/// A colour that `styles` gives to one variant is taken from the others, which get one of those
/// that the `count` variants use least.
fn unclaimed(own: Color, count: usize, styles: &BTreeMap<String, Style>) -> Color {
    let is_claimed = |color: &Color| styles.values().any(|style| style.color == Some(*color));
    let palette = || COLORS.iter().map(|&(_, color)| color);
    let Some(rank) = palette().filter(is_claimed).position(|color| color == own) else { return own };
    let spare = palette().cycle().skip(count % COLORS.len()).take(COLORS.len());
    spare.filter(|color| !is_claimed(color)).nth(rank).unwrap_or(own)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn ten_thousand_variants_have_ten_thousand_pens() {
        let pens: HashSet<String> = (0..10_000).map(|place| format!("{:?}", Pen::series(place))).collect();
        assert_eq!(pens.len(), 10_000);
    }
}

//! The effects of all options in one picture.

use super::lines::{EffectLine, LineKind};
use crate::analysis::effects::Verdict;
use crate::analysis::paired::Paired;
use crate::report::plots::forest::forest;
use crate::report::render::Figure;
use crate::report::study::Study;

/// For each option that changed anything, its cheapest and its dearest value.
pub fn figure<'a>(study: &Study<'a>, lines: &[EffectLine<'a>]) -> Option<Figure> {
    let drawn: Vec<&EffectLine<'a>> = lines
        .iter()
        .filter(|line| line.kind != LineKind::Grid && !matches!(line.effect.verdict, Verdict::Unchanged))
        .collect();
    let mut entries = Vec::new();
    for block in drawn.chunk_by(|a, b| a.solver == b.solver) {
        entries.push((block[0].solver.clone(), None));
        for line in block {
            let mut rows: Vec<Paired> =
                line.effect.others.iter().copied().filter(|row| row.problems > 0).collect();
            rows.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));
            let ends = rows.first().into_iter().chain(rows.last().filter(|_| rows.len() > 1));
            let name = line.symbol.unwrap_or(line.options[0]);
            entries.extend(
                ends.map(|&row| (format!("{name} = {}", line.setting(study, row.variant)), Some(row))),
            );
        }
    }
    let mut figure = forest(study, entries, "effects-intervals", "Effects of the options")?;
    figure.caption =
        "Each value of a choice is drawn against its default, and of a number the cheapest and the dearest. An option's \
         intervals hold for all its values at once."
            .to_owned();
    if lines.iter().any(|line| matches!(line.effect.verdict, Verdict::Unchanged)) {
        figure.add_note("What changed nothing is left out.");
    }
    Some(figure)
}

//! What each transform costs a variant.

use crate::analysis::paired::Paired;
use crate::report::plots::forest::forest;
use crate::report::render::Figure;
use crate::report::render::escape::slug;
use crate::report::study::Study;

/// One figure for each variant that ran transforms, up to `max_curves`.
pub fn figures(study: &Study<'_>, rows: &[Paired]) -> Vec<Figure> {
    let of_variant = |block: &[Paired]| {
        let label =
            |row: &Paired| study.variants[row.variant].transform().map(|transform| transform.label.clone());
        let entries = block.iter().map(|row| (label(row).unwrap_or_default(), Some(*row))).collect();
        let name = &study.names[block[0].baseline];
        let mut figure = forest(
            study,
            entries,
            &format!("transforms-{}", slug(name)),
            &format!("{name} under each transform"),
        )?;
        figure.heading = Some(format!("{name}, against the plain problems"));
        Some(figure)
    };
    rows.chunk_by(|a, b| a.baseline == b.baseline)
        .take(study.settings.max_curves)
        .filter_map(of_variant)
        .collect()
}

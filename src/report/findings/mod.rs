//! What the results show, in a few sentences. A difference is claimed only where its test is significant.

mod effects;
mod growth;
mod outcomes;
mod paired;
mod transforms;

use super::answers::Rivals;
use super::answers::words::timing_caveat;
use super::makeup::sparse_runs;
use super::render::Table;
use super::settings::{FigureKind, TableKind};
use super::sources::Sources;
use super::tables::comparison;
use crate::Result;
use crate::cost::Cost;

/// The table that answers each kind of experiment, and the figures that may go with it, best first.
/// An experiment is of the first kind whose table its report has.
const ANSWERS: [(TableKind, &[FigureKind]); 6] = [
    (TableKind::Comparison, &[FigureKind::LogRatio, FigureKind::Profile]),
    (TableKind::Transforms, &[FigureKind::Transforms]),
    (TableKind::Effects, &[FigureKind::Effects, FigureKind::Sweep]),
    (TableKind::Growth, &[FigureKind::Growth]),
    (TableKind::Paired, &[FigureKind::Profile, FigureKind::LogRatio]),
    (TableKind::Summary, &[FigureKind::Profile]),
];

/// The sentences, a paragraph for each question, with the experiment's own question first.
pub fn all(sources: &Sources<'_>) -> Result<Vec<String>> {
    let study = &sources.study;
    let published = study.results.published()?.filter(|published| !published.rows.is_empty());
    let times = timing_caveat(study).filter(|_| study.settings.costs.iter().any(Cost::is_time));
    let paragraphs = [
        published.and_then(|published| comparison::finding(study, &published)).into_iter().collect(),
        transforms::sentences(study, &sources.transforms),
        effects::sentences(study, &sources.effects),
        growth::sentences(study, &sources.families),
        outcomes::solved(study).into_iter().chain(paired::sentences(sources)).collect(),
        sources.rivals.iter().map(Rivals::caveat).chain(times).collect(),
        outcomes::caveats(study),
        outcomes::safeguards(study).into_iter().chain(sparse_runs(study)).collect(),
    ];
    Ok(paragraphs
        .iter()
        .filter(|sentences| !sentences.is_empty())
        .map(|sentences| sentences.join(" "))
        .collect())
}

/// The table that opens the report, and the kinds of figure that may go with it.
pub fn answer<'a>(sources: &Sources<'_>, tables: &'a [Table]) -> (Option<&'a Table>, &'static [FigureKind]) {
    let answers = ANSWERS.iter().filter(|(kind, _)| {
        *kind != TableKind::Growth || growth::is_the_question(&sources.study, &sources.families)
    });
    let mut found = answers.filter_map(|&(kind, figures)| {
        Some((tables.iter().find(|table| table.name == kind.word())?, figures))
    });
    found.next().map_or((None, &[FigureKind::Profile]), |(table, figures)| (Some(table), figures))
}

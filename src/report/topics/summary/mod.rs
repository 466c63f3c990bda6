//! How many did each variant solve, how well, and at what cost?
#![cfg(feature = "report")]

mod finding;
mod means;
mod quality;
mod safeguards;
mod table;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::report::makeup::sparse_runs;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    part.say(finding::solved(study));
    part.caveats.extend(
        finding::caveats(study).into_iter().chain(finding::safeguards(study)).chain(sparse_runs(study)),
    );
    part.table(TableKind::Summary, |_| Some(table::table(study)));
    part.qualify(|_| &study.settings.costs);
    part.table(TableKind::Safeguards, |_| safeguards::table(study));
    part.answer(TableKind::Summary, &[FigureKind::Profile]);
    Ok(())
}

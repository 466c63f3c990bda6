//! How many did each variant solve, how well, and at what cost?
#![cfg(feature = "report")]

mod finding;
mod quality;
mod safeguards;
mod table;

pub use finding::solved;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::cost::Cost;
use crate::report::makeup::sparse_runs;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    part.say(finding::caveats(study));
    part.say(finding::safeguards(study).into_iter().chain(sparse_runs(study)));
    part.table(TableKind::Summary, |_| Some(table::table(study)));
    part.answer(TableKind::Summary, &[FigureKind::Profile]);
    part.warn_of_timing(|_| study.settings.costs.iter().any(Cost::is_time));
    Ok(())
}

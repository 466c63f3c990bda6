//! Is a published table reproduced?
#![cfg(feature = "report")]

mod cells;
mod finding;
mod lines;
mod manual;
mod table;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::report::part::Part;
use crate::report::sources::Sources;
pub use manual::for_print;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    if let Some(published) = study.published()?.filter(|published| !published.rows.is_empty()) {
        part.say(finding::finding(study, &published));
        part.caveats.extend(finding::caveats(study, &published));
        part.attachments.extend(manual::pages(study));
        part.table(TableKind::Comparison, |_| Some(table::table(study, &published)));
        part.answer(TableKind::Comparison, &[FigureKind::LogRatio, FigureKind::Profile]);
    }
    Ok(())
}

//! What did each run do?
#![cfg(feature = "report")]

mod table;

use super::TableKind;
use crate::Result;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    part.table(TableKind::Detailed, |notes| table::detailed(study, notes));
    part.table(TableKind::Compact, |notes| table::compact(study, notes));
    part.warn_of_timing(|name| name == TableKind::Compact.word() && study.settings.costs[0].is_time());
    Ok(())
}

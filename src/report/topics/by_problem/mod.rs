//! What did each run do?
#![cfg(feature = "report")]

mod table;

use super::TableKind;
use crate::Result;
use crate::cost::Cost;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    part.table(TableKind::Detailed, |notes| table::detailed(study, notes));
    part.table(TableKind::Compact, |notes| table::compact(study, notes));
    let costs = [Cost::column("it"), study.settings.costs[0].clone()];
    part.qualify(|name| if name == TableKind::Compact.word() { &costs } else { &costs[..1] });
    Ok(())
}

//! Why did a run fail?
#![cfg(feature = "report")]

mod table;

use super::TableKind;
use crate::Result;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    part.table(TableKind::Failures, |_| Some(table::table(&sources.study)));
    Ok(())
}

//! How do the traced runs approach their solutions?
#![cfg(feature = "report")]

mod contours;
mod errors;
mod filter;
mod iterates;
mod orders;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::cost::Cost;
use crate::report::part::Part;
use crate::report::settings::Effort;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let Sources { study, traces, .. } = sources;
    part.table(TableKind::Orders, |_| orders::table(study, traces));
    part.figures(FigureKind::Convergence, "Errors", |notes| errors::figures(study, traces, notes));
    part.figures(FigureKind::Filter, "Filters", |_| filter::figures(study, traces));
    part.figures(FigureKind::Iterates, "Iterates", |notes| iterates::figures(study, traces, notes));
    if traces.cut && !traces.drawn.is_empty() {
        let drawn = traces.drawn.len();
        part.notes.push(format!(
            "Only the first {drawn} traced problems are drawn; see `max_traces` and `show_problems`."
        ));
    }
    let (it, is_drawn) = ([Cost::column("it")], study.settings.against == Effort::Iterations);
    part.qualify(|name| {
        &it[..usize::from(name == TableKind::Orders.word() || (is_drawn && name.starts_with("convergence")))]
    });
    Ok(())
}

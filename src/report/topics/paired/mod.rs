//! Is a variant better than the baseline?
#![cfg(feature = "report")]

mod finding;
mod pairings;
mod table;

use super::summary;
use super::{FigureKind, TableKind};
use crate::Result;
use crate::cost::Cost;
use crate::report::part::Part;
use crate::report::rivals::Rivals;
use crate::report::sources::Sources;
use crate::report::words::timing_caveat;
use pairings::Pairings;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let (study, rivals) = (&sources.study, sources.rivals.as_ref());
    let pairings = Pairings::new(study, rivals);
    part.say(summary::solved(study).into_iter().chain(finding::sentences(sources, pairings.as_ref())));
    let times = timing_caveat(study).filter(|_| study.settings.costs.iter().any(Cost::is_time));
    part.say(rivals.map(Rivals::caveat).into_iter().chain(times));
    part.table(TableKind::Paired, |_| Some(table::table(study, pairings.as_ref()?, rivals)));
    if let Some(baseline) = study.settings.baseline.as_ref().filter(|_| pairings.is_none()) {
        part.notes.push(format!("No paired table: the results hold nothing to compare with {baseline}."));
    }
    part.answer(TableKind::Paired, &[FigureKind::Profile, FigureKind::LogRatio]);
    part.warn_of_timing(|_| study.settings.costs.iter().any(Cost::is_time));
    Ok(())
}

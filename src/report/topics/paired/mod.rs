//! Is a variant better than the baseline?
#![cfg(feature = "report")]

mod finding;
mod pairings;
mod table;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::cost::Cost;
use crate::report::part::Part;
use crate::report::rivals::Rivals;
use crate::report::sources::Sources;
use crate::report::words::{iteration_caveat, timing_caveat};
use pairings::Pairings;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let (study, rivals) = (&sources.study, sources.rivals.as_ref());
    let pairings = Pairings::new(study, rivals);
    part.say(finding::sentences(sources, pairings.as_ref()));
    let costs = &study.settings.costs;
    let all = study.all_variants();
    let of_rivals =
        rivals.and_then(|rivals| rivals.costs.iter().find_map(|&cost| rivals.iteration_caveat(&costs[cost])));
    let of_ours = || {
        iteration_caveat(&study.runs, &study.names, &all)
            .filter(|_| costs.iter().any(|cost| !study.runs.compares(cost, &all)))
    };
    let iterations = of_rivals.or_else(of_ours);
    let times = timing_caveat(study).filter(|_| costs.iter().any(Cost::is_time));
    part.caveats.extend(
        [finding::sizes(study), rivals.map(Rivals::caveat), iterations.clone(), times.clone()]
            .into_iter()
            .flatten(),
    );
    part.table(TableKind::Paired, |_| {
        let mut table = table::table(study, pairings.as_ref()?, rivals);
        table.notes.extend(iterations.into_iter().chain(times));
        Some(table)
    });
    if let Some(baseline) = study.settings.baseline.as_ref().filter(|_| pairings.is_none()) {
        part.notes.push(format!("No paired table: the results hold nothing to compare with {baseline}."));
    }
    part.answer(TableKind::Paired, &[FigureKind::Profile, FigureKind::LogRatio]);
    Ok(())
}

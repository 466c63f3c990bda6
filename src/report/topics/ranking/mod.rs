//! Which variant is best?
#![cfg(feature = "report")]

mod figure;
mod table;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::analysis::ranking::Spread;
use crate::report::part::Part;
use crate::report::sources::Sources;
use crate::report::study::Study;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    let spreads = spreads(study);
    part.table(TableKind::Ranking, |_| table::table(study, &spreads));
    part.comparing_figures(FigureKind::Ranking, "Ranking", |_| figure::figure(study, &spreads));
    part.qualify(|_| &study.settings.costs[..1]);
    Ok(())
}

/// The best `max_rows` variants, in order of rank; empty if there is nothing to rank.
fn spreads(study: &Study<'_>) -> Vec<Spread> {
    if study.names.len() < 2 || study.ranking.scores.iter().all(|&score| score == 0.0) {
        return Vec::new();
    }
    let listed = &study.ranking.order[..study.names.len().min(study.settings.max_rows)];
    if !study.runs.compares(&study.settings.costs[0], &study.all_variants()) {
        return listed.iter().map(|_| Spread { low: f64::NAN, high: f64::NAN, first: f64::NAN }).collect();
    }
    study.ranking.spreads(&study.costs[0], listed, study.bootstrap())
}

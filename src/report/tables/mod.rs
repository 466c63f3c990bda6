//! The tables of a report.

mod by_problem;
mod common;
pub mod comparison;
mod effects;
mod growth;
pub mod orders;
mod paired;
pub mod ranking;
mod safeguards;
mod summary;
mod transforms;
mod verdicts;

use super::answers::words::timing_caveat;
use super::settings::TableKind;
use super::sources::Sources;
use crate::Result;
use crate::cost::Cost;
use crate::report::render::Table;

/// The kinds that the settings ask for, as far as the results allow. `notes` gets what is left out.
pub fn all(sources: &Sources<'_>, notes: &mut Vec<String>) -> Result<Vec<Table>> {
    let Sources { study, traces, spreads, .. } = sources;
    let mut tables = Vec::new();
    for kind in study.settings.tables.iter().filter(|_| !study.names.is_empty()) {
        let mut table = match kind {
            TableKind::Comparison => study
                .results
                .published()?
                .filter(|published| !published.rows.is_empty())
                .map(|published| comparison::table(study, &published)),
            TableKind::Effects => effects::table(study, &sources.effects),
            TableKind::Transforms => transforms::table(study, &sources.transforms),
            TableKind::Growth => growth::table(study, &sources.families),
            TableKind::Paired => sources
                .paired
                .as_ref()
                .map(|pairings| paired::table(study, pairings, sources.rivals.as_ref())),
            TableKind::Summary => Some(summary::table(study)),
            TableKind::Verdicts => verdicts::table(study),
            TableKind::Ranking => ranking::table(study, spreads),
            TableKind::Detailed => by_problem::detailed(study, notes),
            TableKind::Compact => by_problem::compact(study, notes),
            TableKind::Orders => orders::table(study, traces),
        };
        if let Some(table) = table.as_mut().filter(|_| compares_times(*kind, &study.settings.costs)) {
            table.notes.extend(timing_caveat(study));
        }
        tables.extend(table);
    }
    if let Some(baseline) = study.settings.baseline.as_ref().filter(|_| sources.paired.is_none()) {
        notes.push(format!("No paired table: the results hold nothing to compare with {baseline}."));
    }
    for table in &mut tables {
        if table.rows.len() > study.settings.max_rows {
            table
                .notes
                .push(format!("Only the first {} rows; the CSV file has all.", study.settings.max_rows));
            table.rows.truncate(study.settings.max_rows);
        }
    }
    Ok(tables)
}

fn compares_times(kind: TableKind, costs: &[Cost]) -> bool {
    match kind {
        TableKind::Growth => true,
        TableKind::Summary | TableKind::Paired => costs.iter().any(Cost::is_time),
        TableKind::Effects | TableKind::Transforms | TableKind::Ranking | TableKind::Compact => {
            costs[0].is_time()
        }
        _ => false,
    }
}

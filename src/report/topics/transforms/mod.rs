//! Which transforms do the methods bear? Every variant under each, against itself on the plain problems.
#![cfg(feature = "report")]

mod costs;
mod finding;
mod solved;
mod table;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::analysis::paired::{Paired, compare};
use crate::analysis::pairing::Pair;
use crate::report::part::Part;
use crate::report::sources::Sources;
use crate::report::study::Study;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    let rows = against_plain(study);
    part.say(finding::sentences(study, &rows));
    part.table(TableKind::Transforms, |_| table::table(study, &rows));
    part.comparing_figures(FigureKind::Transforms, "Transforms", |_| {
        solved::figure(study, &rows).into_iter().chain(costs::figures(study, &rows))
    });
    part.answer(TableKind::Transforms, &[FigureKind::Transforms]);
    part.qualify(|_| &study.settings.costs[..1]);
    Ok(())
}

/// By the first cost, in the order of the variants.
fn against_plain(study: &Study<'_>) -> Vec<Paired> {
    let pair = |variant: usize| {
        study.variants[variant].transform()?;
        Some(Pair { variant, baseline: study.runs.find_variant(&study.variants[variant].plain_label())? })
    };
    let mut pairs: Vec<Pair> = study.all_variants().into_iter().filter_map(pair).collect();
    pairs.retain(|_| !study.instances.is_empty());
    pairs.sort_by_key(|pair| pair.baseline);
    compare(&study.costs[0], &pairs, study.shift_of(0), study.bootstrap())
}

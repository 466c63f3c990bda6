//! How does time grow with n?
#![cfg(feature = "report")]

mod families;
mod figure;
mod finding;
mod table;

use super::{FigureKind, TableKind};
use crate::Result;
use crate::cost::Cost;
use crate::report::part::Part;
use crate::report::sources::Sources;
use crate::report::words::timing_caveat;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let study = &sources.study;
    let families = families::families(study);
    part.say(finding::sentences(study, &families));
    part.table(TableKind::Growth, |_| table::table(study, &families));
    part.comparing_figures(FigureKind::Growth, "Time against size", |_| figure::figures(study, &families));
    if finding::is_the_question(study, &families) {
        part.caveats.extend(timing_caveat(study));
        part.answer(TableKind::Growth, &[FigureKind::Growth]);
    }
    let per_iteration = ["seconds", "it"].map(Cost::column);
    part.qualify(|name| if name == "growth-time" { &per_iteration[..1] } else { &per_iteration });
    Ok(())
}

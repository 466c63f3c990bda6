//! Does an option matter?
#![cfg(feature = "report")]

mod figure;
mod finding;
mod lines;
mod table;
mod words;

pub use lines::{EffectLine, LineKind, effect_lines};

use super::{FigureKind, TableKind};
use crate::Result;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let Sources { study, effects, .. } = sources;
    let effects = &lines::with_choices_apart(study, effects);
    part.say(finding::sentences(study, effects));
    part.table(TableKind::Effects, |_| table::table(study, effects));
    part.comparing_figures(FigureKind::Effects, "Effects", |_| figure::figure(study, effects));
    part.answer(TableKind::Effects, &[FigureKind::Effects, FigureKind::Sweep]);
    part.qualify(|_| &study.settings.costs[..1]);
    Ok(())
}

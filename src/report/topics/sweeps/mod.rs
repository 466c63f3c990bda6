//! How do the cost and the number solved move with one option, or with two?
#![cfg(feature = "report")]

mod heat_map;
mod lines;
mod option_axis;
mod shading;

use super::FigureKind;
use crate::Result;
use crate::report::part::Part;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let Sources { study, effects, .. } = sources;
    part.comparing_figures(FigureKind::Sweep, "One option at a time", |notes| {
        lines::figures(study, effects, notes)
    });
    part.comparing_figures(FigureKind::HeatMap, "Two options at a time", |notes| {
        heat_map::figures(study, notes)
    });
    part.qualify(|name| &study.settings.costs[..usize::from(name.ends_with("-cost"))]);
    Ok(())
}

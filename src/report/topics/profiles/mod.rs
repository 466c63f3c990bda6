//! How are the costs spread over the problems?
#![cfg(feature = "report")]

mod data_profile;
mod log_ratio;
mod performance;
mod published;

use super::FigureKind;
use crate::Result;
use crate::report::part::Part;
use crate::report::render::escape::slug;
use crate::report::sources::Sources;

pub fn add(sources: &Sources<'_>, part: &mut Part<'_>) -> Result<()> {
    let Sources { study, traces, rivals, .. } = sources;
    part.comparing_figures(FigureKind::Profile, "Performance profiles", |notes| {
        let published = rivals.iter().flat_map(|rivals| published::profiles(study, rivals, notes));
        published.chain(performance::overall(study)).collect::<Vec<_>>()
    });
    part.comparing_figures(FigureKind::LogRatio, "Ratios, problem by problem", |_| log_ratio::figures(study));
    part.comparing_figures(FigureKind::Pairwise, "Profiles of pairs", |notes| {
        performance::pairwise(study, notes)
    });
    part.comparing_figures(FigureKind::DataProfile, "Data profiles", |_| {
        data_profile::figures(study, traces)
    });
    // A performance profile is named after its cost; the others go by the first, or by evaluations.
    let costs = &study.settings.costs;
    part.qualify(|name| {
        let stem = ["-published", "-by-method"].iter().fold(name, |name, end| name.trim_end_matches(end));
        match costs.iter().position(|cost| stem == format!("profile-{}", slug(&cost.to_string()))) {
            Some(place) => &costs[place..=place],
            None => &costs[..usize::from(!name.starts_with("data-profile"))],
        }
    });
    Ok(())
}

//! Performance profiles of the variants shown and the published competitors.

use crate::analysis::Costs;
use crate::analysis::profile::performance_profile;
use crate::report::plots::profile;
use crate::report::plots::steps::Series;
use crate::report::render::Figure;
use crate::report::render::escape::slug;
use crate::report::rivals::Rivals;
use crate::report::study::{Study, count};

/// One for each cost that the table gives.
pub fn profiles(study: &Study<'_>, rivals: &Rivals, notes: &mut Vec<String>) -> Vec<Figure> {
    let (runs, variants) = (&rivals.runs, [&study.shown[..], &rivals.competitors].concat());
    let pen = |variant: usize| match rivals.competitors.contains(&variant) {
        true => study.competitor_pen(&rivals.names[variant]),
        false => study.pen(variant),
    };
    let mut figures = Vec::new();
    for cost in rivals.costs.iter().map(|&cost| &study.settings.costs[cost]) {
        // A figure that was not published is no failure.
        let known = rivals.costs(cost).known_to_all();
        if known.is_empty() {
            notes.push(format!(
                "No profile of {cost} with the published solvers: no problem has all their figures."
            ));
            continue;
        }
        let costs = Costs::with_gaps(runs, cost, &known);
        let curves = performance_profile(&costs, &variants);
        let series: Vec<Series<'_>> =
            curves.iter().zip(&variants).map(|(curve, &v)| (curve, &*rivals.names[v], pen(v))).collect();
        let mut figure = profile::figure(&series, cost, &costs, &variants, runs, study.settings);
        figure.name = format!("profile-{}-published", slug(&cost.to_string()));
        figure.title += ", with published results";
        figure.add_note(&rivals.caveat());
        rivals.iteration_caveat(cost).inspect(|caveat| figure.add_note(caveat));
        if known.len() < runs.instances.len() {
            let all = count(runs, runs.instances.len());
            figure.add_note(&format!(
                "Only the {} of {all} for which all figures were published.",
                known.len()
            ));
        }
        figures.push(figure);
    }
    figures
}

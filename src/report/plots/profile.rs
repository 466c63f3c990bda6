//! The picture of a performance profile.

use super::steps::{Series, add_steps, data, settled};
use crate::analysis::{Cost, Costs, Runs};
use crate::report::render::{Axis, Figure, number};
use crate::report::settings::Settings;
use crate::report::study::{cost_name, count};

/// `compared` are the variants that the ratios were taken among.
pub fn figure(
    series: &[Series<'_>],
    cost: &Cost,
    costs: &Costs,
    compared: &[usize],
    runs: &Runs,
    settings: &Settings,
) -> Figure {
    let mut figure = frame(series, cost, costs, compared, runs, settings);
    add_steps(&mut figure, &[series], settings);
    figure
}

/// The same without its curves.
pub fn frame(
    series: &[Series<'_>],
    cost: &Cost,
    costs: &Costs,
    compared: &[usize],
    runs: &Runs,
    settings: &Settings,
) -> Figure {
    let (cost, instances) = (cost_name(cost), costs.instance_count());
    let end = libm::pow(settled(series, instances), 1.06).clamp(2.0, 1e250);
    let x = Axis::ratio(
        &format!("Performance ratio τ for {cost} (log₂ scale)"),
        settings.max_ratio.unwrap_or(end),
    );
    let y = Axis::fraction(&format!("Fraction of {}", runs.unit()));
    let mut figure =
        Figure::new("profile", format!("Performance profile of {cost}"), x, y, data("ratio", series));
    figure.rules.push(format!(
        "A performance profile gives the fraction of {} that a variant solved within τ times the least cost of those \
         compared (Dolan and Moré, 2002). Ties credit every variant, a failure counts at no ratio, and what nobody \
         solved stays in the denominator.",
        count(runs, instances)
    ));
    figure.caption = match (costs.zero(compared), costs.least_positive(compared)) {
        (Some(zero), _) => {
            format!("A cost of zero counts as {}, half the smallest positive one.", number::short(zero))
        }
        (None, None) if compared.iter().any(|&variant| costs.solved_count(variant) > 0) => {
            format!("{cost} is zero on every solved run, so all of them tie.")
        }
        _ => String::new(),
    };
    figure
}

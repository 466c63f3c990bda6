//! How time grows with n, on the problems that ran at several sizes.

use std::collections::BTreeMap;

use crate::report::study::Study;
use crate::statistics::shifted_geometric_mean;

/// An exponent is fitted to so many of the largest sizes, where fixed costs weigh least.
pub const FITTED: usize = 3;
/// In seconds. Where no fitted run takes so long, the slope changes from one reading to the next.
pub const MEASURABLE: f64 = 0.01;

/// The sizes of one problem.
pub struct Family<'a> {
    pub name: &'a str,
    /// The largest n that ran.
    pub largest: usize,
    /// For each of `Study::shown`, by rising n.
    pub timings: Vec<Vec<Timing>>,
}

/// Geometric means over the starts that were solved or, where none was, over all.
#[derive(Clone, Copy)]
pub struct Timing {
    pub n: usize,
    pub solved: bool,
    pub seconds: f64,
    pub per_iteration: f64,
}

/// In the order of the experiment.
pub fn families<'a>(study: &Study<'a>) -> Vec<Family<'a>> {
    let mut by_name = BTreeMap::<&str, BTreeMap<usize, Vec<usize>>>::new();
    for &instance in &study.instances {
        let problem = study.problem(instance);
        by_name.entry(&problem.family).or_default().entry(problem.n).or_default().push(instance);
    }
    let mut sized: Vec<_> = by_name.into_iter().filter(|(_, sizes)| sizes.len() > 1).collect();
    sized.sort_by_key(|(_, sizes)| sizes.values().flatten().min().copied());
    let family = |(name, sizes): (&'a str, BTreeMap<usize, Vec<usize>>)| {
        let of_variant = |&variant: &usize| {
            sizes.iter().filter_map(|(&n, instances)| timing(study, variant, n, instances)).collect()
        };
        Family {
            name,
            largest: sizes.keys().copied().max().unwrap_or(0),
            timings: study.shown.iter().map(of_variant).collect(),
        }
    };
    sized.into_iter().map(family).collect()
}

/// `None` where the clock saw nothing, as when a problem is refused.
fn timing(study: &Study<'_>, variant: usize, n: usize, instances: &[usize]) -> Option<Timing> {
    let runs = &study.runs;
    let mut rows: Vec<usize> = instances.iter().filter_map(|&instance| runs.row(variant, instance)).collect();
    let solved = rows.iter().any(|&row| runs.rows[row].solved);
    let ran = |row: usize| runs.rows[row].status != Some(sqpbench_solvers::Status::Unsupported);
    rows.retain(|&row| runs.rows[row].solved == solved && ran(row));
    let mean = |value: &dyn Fn(usize) -> f64| {
        shifted_geometric_mean(&rows.iter().map(|&row| value(row)).collect::<Vec<_>>(), 0.0)
    };
    let seconds = mean(&|row| runs.value("seconds", row));
    let per_iteration = mean(&|row| runs.value("seconds", row) / runs.value("it", row).max(1.0));
    seconds.is_normal().then_some(Timing { n, solved, seconds, per_iteration })
}

/// The p of a least-squares fit of c·nᵖ to the largest solved sizes. It takes in smaller ones until they
/// span a factor of two, as noise decides the slope between close sizes; NaN if they never do,
/// or none is [`MEASURABLE`].
pub fn exponent(timings: &[Timing], time: fn(&Timing) -> f64) -> f64 {
    let solved: Vec<&Timing> = timings.iter().rev().filter(|timing| timing.solved).collect();
    let Some(half) = solved.iter().position(|timing| 2 * timing.n <= solved[0].n) else { return f64::NAN };
    let fitted = solved.iter().take(FITTED.max(half + 1));
    if fitted.clone().all(|timing| timing.seconds < MEASURABLE) {
        return f64::NAN;
    }
    let points: Vec<(f64, f64)> =
        fitted.map(|timing| (libm::log(timing.n as f64), libm::log(time(timing)))).collect();
    let centre = points.iter().map(|point| point.0).sum::<f64>() / points.len() as f64;
    let spread: f64 = points.iter().map(|(x, _)| (x - centre) * (x - centre)).sum();
    points.iter().map(|(x, y)| (x - centre) * y).sum::<f64>() / spread
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponent_is_that_of_the_largest_solved_sizes() {
        let timing = |(n, seconds, solved)| Timing { n, solved, seconds, per_iteration: 0.0 };
        let timings =
            [(1, 5.0, true), (10, 2.0, true), (100, 200.0, true), (1000, 2e4, true), (9000, 60.0, false)]
                .map(timing);
        assert!((exponent(&timings, |timing| timing.seconds) - 2.0).abs() < 1e-12);
        assert!(exponent(&timings[3..], |timing| timing.seconds).is_nan());
        let close = [(19, 9.0, true), (20, 1.0, true), (21, 1.0, true)].map(timing);
        assert!(exponent(&close, |timing| timing.seconds).is_nan());
    }
}

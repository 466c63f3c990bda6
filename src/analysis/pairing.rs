//! The runs of two variants side by side, added up problem by problem. A large sweep has thousands of
//! pairs, so these are plain loops over a frame's columns and not joins.

use rayon::prelude::*;

use super::Costs;
use crate::statistics::Shift;

/// A variant and the one that it is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub variant: usize,
    pub baseline: usize,
}

/// A pair's runs on one problem. Counts are of its instances.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub problem: usize,
    /// Solved by one of the two alone.
    pub only_variant: f64,
    pub only_baseline: f64,
    /// Solved by both, with both costs known; the rest is about these.
    pub both: f64,
    /// Where the variant's cost is lower, and higher.
    pub wins: f64,
    pub losses: f64,
    /// Sums of [`Shift::log`].
    pub log_variant: f64,
    pub log_baseline: f64,
}

impl Tally {
    /// The mean difference of log(cost + shift); NaN if no instance was solved by both.
    pub fn difference(&self) -> f64 {
        (self.log_variant - self.log_baseline) / self.both
    }

    fn add(&mut self, cost: f64, rival: f64, log: impl Fn(f64) -> f64) {
        let failed = |cost: f64| cost == f64::INFINITY;
        self.only_variant += f64::from(!failed(cost) && failed(rival));
        self.only_baseline += f64::from(failed(cost) && !failed(rival));
        if cost.is_finite() && rival.is_finite() {
            self.both += 1.0;
            self.wins += f64::from(cost < rival);
            self.losses += f64::from(cost > rival);
            self.log_variant += log(cost);
            self.log_baseline += log(rival);
        }
    }
}

/// For each pair, the problems that both ran, in order.
pub fn tallies(costs: &Costs, pairs: &[Pair], shift: Shift) -> Vec<Vec<Tally>> {
    tallies_by(costs, pairs, shift, |problem| problem)
}

/// The same with the sizes of a model added up, and its number as `problem`: one sample each.
pub(super) fn samples(costs: &Costs, pairs: &[Pair], shift: Shift) -> Vec<Vec<Tally>> {
    tallies_by(costs, pairs, shift, |problem| costs.models[problem])
}

fn tallies_by(
    costs: &Costs,
    pairs: &[Pair],
    shift: Shift,
    group: impl Fn(usize) -> usize + Sync,
) -> Vec<Vec<Tally>> {
    let of_pair = |&pair: &Pair| {
        // Without a shift a zero has no logarithm, and counts as it does in the pair's profile.
        let floor = match shift.0 {
            0.0 => costs.least_positive(&[pair.variant, pair.baseline]).map_or(1.0, |least| least / 2.0),
            _ => 0.0,
        };
        let mut tallies: Vec<Option<Tally>> = vec![None; costs.models.len()];
        for (problem, cost, rival) in side_by_side(costs, pair) {
            let problem = group(problem);
            let tally = tallies[problem].get_or_insert(Tally { problem, ..Tally::default() });
            tally.add(cost, rival, |cost| shift.log(cost.max(floor)));
        }
        tallies.into_iter().flatten().collect()
    };
    pairs.par_iter().map(of_pair).collect()
}

/// The problems on which a pair differs, in the verdict or in the cost of a solved run.
pub fn differing(costs: &Costs, pair: Pair) -> Vec<usize> {
    let mut problems: Vec<usize> =
        side_by_side(costs, pair).filter(|(_, cost, rival)| cost != rival).map(|row| row.0).collect();
    problems.dedup();
    problems
}

/// For each instance that both ran: its problem, the variant's cost and the baseline's.
fn side_by_side(costs: &Costs, pair: Pair) -> impl Iterator<Item = (usize, f64, f64)> {
    let mut rivals = vec![None; costs.instance_count()];
    costs.runs(pair.baseline).for_each(|(place, _, cost)| rivals[place] = Some(cost));
    costs.runs(pair.variant).filter_map(move |(place, problem, cost)| Some((problem, cost, rivals[place]?)))
}

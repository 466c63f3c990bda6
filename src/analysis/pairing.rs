//! The runs of two variants side by side, added up problem by problem.

use std::collections::{BTreeMap, BTreeSet};

use super::Costs;
use super::frame::Frame;
use crate::statistics::Shift;

/// A variant and the one that it is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    pub variant: usize,
    pub baseline: usize,
}

/// A pair's runs on one problem. Counts are of its starts.
#[derive(Clone, Copy, Debug)]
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
    /// The mean difference of log(cost + shift); NaN if no start was solved by both.
    pub fn difference(&self) -> f64 {
        (self.log_variant - self.log_baseline) / self.both
    }

    fn add(&mut self, other: &Tally) {
        self.only_variant += other.only_variant;
        self.only_baseline += other.only_baseline;
        self.both += other.both;
        self.wins += other.wins;
        self.losses += other.losses;
        self.log_variant += other.log_variant;
        self.log_baseline += other.log_baseline;
    }
}

const TALLIED: [&str; 7] =
    ["only_variant", "only_baseline", "both", "wins", "losses", "log_variant", "log_baseline"];

/// For each pair, the problems that both ran, in order.
pub fn tallies(costs: &Costs, pairs: &[Pair], shift: Shift) -> Vec<Vec<Tally>> {
    // Without a shift a zero has no logarithm, and counts as it does in the pair's profile.
    let floor = |pair: &Pair| match shift.0 {
        0.0 => costs.least_positive(&[pair.variant, pair.baseline]).map_or(1.0, |least| least / 2.0),
        _ => 0.0,
    };
    let floors: Vec<f64> = pairs.iter().map(floor).collect();
    let joined = side_by_side(costs, pairs);
    let floors = joined.keys("member").map(|pair| floors[pair]).collect();
    let failed = |cost: f64| cost == f64::INFINITY;
    let log = |[cost, floor, both]: [f64; 3]| if both > 0.0 { shift.log(cost.max(floor)) } else { 0.0 };
    let sums = (joined.with_numbers("floor", floors))
        .derive("only_variant", ["cost", "rival"], |[cost, rival]| f64::from(!failed(cost) && failed(rival)))
        .derive("only_baseline", ["cost", "rival"], |[cost, rival]| f64::from(failed(cost) && !failed(rival)))
        .derive("both", ["cost", "rival"], |[cost, rival]| f64::from(cost.is_finite() && rival.is_finite()))
        .derive("wins", ["cost", "rival", "both"], |[cost, rival, both]| both * f64::from(cost < rival))
        .derive("losses", ["cost", "rival", "both"], |[cost, rival, both]| both * f64::from(cost > rival))
        .derive("log_variant", ["cost", "floor", "both"], log)
        .derive("log_baseline", ["rival", "floor", "both"], log)
        .sums(&["member", "problem"], &TALLIED);
    let mut tallies = vec![Vec::new(); pairs.len()];
    for ((pair, problem), sums) in sums.keys("member").zip(sums.keys("problem")).zip(sums.rows(TALLIED)) {
        let [only_variant, only_baseline, both, wins, losses, log_variant, log_baseline] = sums;
        tallies[pair].push(Tally {
            problem,
            only_variant,
            only_baseline,
            both,
            wins,
            losses,
            log_variant,
            log_baseline,
        });
    }
    tallies
}

/// The same with the sizes of a model added up, and its number as `problem`: one sample each.
pub(super) fn samples(costs: &Costs, pairs: &[Pair], shift: Shift) -> Vec<Vec<Tally>> {
    let by_model = |tallies: Vec<Tally>| {
        let mut models = BTreeMap::<usize, Tally>::new();
        for tally in tallies {
            let problem = costs.models[tally.problem];
            models.entry(problem).and_modify(|sum| sum.add(&tally)).or_insert(Tally { problem, ..tally });
        }
        models.into_values().collect()
    };
    tallies(costs, pairs, shift).into_iter().map(by_model).collect()
}

/// Each pair's number with each problem on which it differs, in the verdict or in the cost of a solved run.
pub fn differing(costs: &Costs, pairs: &[Pair]) -> Vec<(usize, usize)> {
    let rows = side_by_side(costs, pairs).filter(["cost", "rival"], |[cost, rival]| cost != rival);
    let mut found: Vec<(usize, usize)> = rows.keys("member").zip(rows.keys("problem")).collect();
    found.dedup();
    found
}

/// A row for each pair (`member`) and instance that both ran, with the baseline's cost as `rival`.
fn side_by_side(costs: &Costs, pairs: &[Pair]) -> Frame {
    let ours = costs.select(&pairs.iter().map(|pair| pair.variant).collect::<Vec<_>>());
    let baseline_of_row: Vec<usize> = ours.keys("member").map(|pair| pairs[pair].baseline).collect();
    let baselines: BTreeSet<usize> = pairs.iter().map(|pair| pair.baseline).collect();
    let theirs = costs.select(&Vec::from_iter(baselines)).select(&["variant", "place", "cost"]);
    let theirs = theirs.rename("variant", "baseline").rename("cost", "rival");
    ours.with_keys("baseline", baseline_of_row).join(&theirs, ["baseline", "place"])
}

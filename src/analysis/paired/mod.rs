//! Is a variant better than its baseline? A problem here is a model with all its sizes and starts.
//! Tests count it once and intervals resample it whole, but ratios weigh instances.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::Costs;
use super::pairing::{Pair, Tally, samples};
use super::runs::has_sizes;
use crate::statistics::{
    Bootstrap, Interval, LEVEL, ROUNDING, Resamples, Shift, holm, sign_test, signed_ranks,
};

/// Means and intervals over fewer problems than this get a warning.
pub const FEW: usize = 10;

/// A p-value, as it is and after Holm's adjustment.
#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub p: f64,
    pub adjusted: f64,
}

/// Counts are of instances, unless they say otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Paired {
    pub variant: usize,
    pub baseline: usize,
    pub only_variant: usize,
    pub only_baseline: usize,
    /// The problems on which the variant solved more instances than the baseline, and fewer.
    pub problems_gained: usize,
    pub problems_lost: usize,
    /// The sign test on those two.
    pub solved_test: Test,
    /// Of [`solved_change`](Self::solved_change), for the values of an option only.
    pub solved_interval: Interval,
    /// The problems with an instance that both solved. The rest is about such instances.
    pub problems: usize,
    /// Where the variant's cost is lower, the same and higher.
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
    /// The variant's shifted geometric mean over the baseline's; NaN without an instance.
    pub ratio: f64,
    pub interval: Interval,
    /// Where sizes give some problems more instances than others.
    pub imbalance: Option<Imbalance>,
    /// Wilcoxon's test; NaN without an instance.
    pub cost_test: Test,
    /// `Less` if its ranks lean to a lower cost.
    rank_side: Ordering,
    /// The problems on which the variant's mean is lower, and higher.
    pub problems_cheaper: usize,
    pub problems_dearer: usize,
    /// If the two count the cost differently, it has no test and no interval.
    pub is_comparable: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Imbalance {
    /// The largest share of the instances that one problem has.
    pub heaviest: f64,
    /// With each problem counted once.
    pub ratio: f64,
}

impl Imbalance {
    fn of(tallies: &[Tally], shift: Shift) -> Option<Self> {
        let used = || tallies.iter().filter(|tally| tally.both > 0.0);
        let most = used().map(|tally| tally.both).fold(0.0, f64::max);
        let means = [0, 1, 2].map(|index| used().map(|tally| log_sums(tally)[index] / tally.both).sum());
        used().any(|tally| tally.both < most).then(|| Imbalance {
            heaviest: most / used().map(|tally| tally.both).sum::<f64>(),
            ratio: ratio(means, shift),
        })
    }
}

/// What the adjusted test and the interval show of a cost. `Less` is cheaper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CostEvidence {
    /// Both show this side.
    Agreed(Ordering),
    /// The test does, and the interval holds 1 or lies on the other side.
    RanksOnly(Ordering),
    /// The interval does, and the test is not significant.
    MeanOnly(Ordering),
    /// The test is not significant, on fewer than [`FEW`] problems.
    TooFew,
    Neither,
}

/// Each pair with an interval of its own, and the tests adjusted together.
pub fn compare(costs: &Costs, pairs: &[Pair], shift: Shift, bootstrap: Bootstrap) -> Vec<Paired> {
    let (mut rows, tallies) = tested(costs, pairs, shift);
    // Pairs with equally many problems share their resamples, which take long to draw.
    let mut by_size = BTreeMap::<usize, Vec<(&mut Paired, &Vec<Tally>)>>::new();
    rows.iter_mut()
        .zip(&tallies)
        .filter(|entry| entry.0.is_comparable)
        .for_each(|entry| by_size.entry(entry.0.problems).or_default().push(entry));
    for (size, entries) in by_size {
        let resamples = bootstrap.draw(size);
        entries.into_par_iter().for_each(|(row, tallies)| {
            let sums: Vec<[f64; 3]> = tallies.iter().filter(|tally| tally.both > 0.0).map(log_sums).collect();
            row.interval = Interval::of(row.resampled(&resamples, &sums, shift));
        });
    }
    adjust_together(&mut rows);
    rows
}

/// Each pair's row, as yet without an interval, and the tallies that it comes from.
fn tested(costs: &Costs, pairs: &[Pair], shift: Shift) -> (Vec<Paired>, Vec<Vec<Tally>>) {
    let tallies = samples(costs, pairs, shift);
    let rows =
        pairs.par_iter().zip(&tallies).map(|(&pair, tallies)| Paired::new(costs, pair, tallies, shift));
    (rows.collect(), tallies)
}

/// The cost tests are one family, and the sign tests another.
pub fn adjust_together(rows: &mut [Paired]) {
    adjust(rows.iter_mut().map(|row| &mut row.cost_test));
    adjust(rows.iter_mut().map(|row| &mut row.solved_test));
}

/// Pairs on the same instances, among which the best is to be picked: their intervals hold all at
/// once. No test is adjusted yet.
pub(super) fn compare_jointly(
    costs: &Costs,
    pairs: &[Pair],
    shift: Shift,
    bootstrap: Bootstrap,
) -> Vec<Paired> {
    let (mut rows, tallies) = tested(costs, pairs, shift);
    let used = tallies.iter().flatten().filter(|tally| tally.both > 0.0).map(|tally| tally.problem);
    let problems = Vec::from_iter(BTreeSet::from_iter(used));
    let resamples = bootstrap.draw(problems.len());
    let intervals = Interval::simultaneous(rows.len(), |pair| {
        let mut sums = vec![[0.0; 3]; problems.len()];
        for tally in tallies[pair].iter().filter(|tally| tally.both > 0.0) {
            sums[problems.partition_point(|&problem| problem < tally.problem)] = log_sums(tally);
        }
        rows[pair].resampled(&resamples, &sums, shift)
    });
    let resamples = bootstrap.draw(tallies.first().map_or(0, Vec::len));
    let solved_intervals = Interval::simultaneous(rows.len(), |pair| {
        let gains: Vec<[f64; 1]> =
            tallies[pair].iter().map(|tally| [tally.only_variant - tally.only_baseline]).collect();
        resamples.map(&gains, |[gain]| gain)
    });
    for ((row, interval), solved_interval) in rows.iter_mut().zip(intervals).zip(solved_intervals) {
        row.interval = if row.problems < 2 { Interval::NONE } else { interval };
        row.solved_interval = solved_interval;
    }
    rows
}

/// Holm's adjustment of one family of tests.
pub(super) fn adjust<'a>(tests: impl Iterator<Item = &'a mut Test>) {
    let tests: Vec<&mut Test> = tests.collect();
    let adjusted = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>());
    tests.into_iter().zip(adjusted).for_each(|(test, adjusted)| test.adjusted = adjusted);
}

fn log_sums(tally: &Tally) -> [f64; 3] {
    [tally.log_variant, tally.log_baseline, tally.both]
}

/// Two means of zero are equal.
fn ratio([variant, baseline, count]: [f64; 3], shift: Shift) -> f64 {
    if count > 0.0 && variant == baseline {
        1.0
    } else {
        shift.exp(variant / count) / shift.exp(baseline / count)
    }
}

impl Paired {
    fn new(costs: &Costs, Pair { variant, baseline }: Pair, tallies: &[Tally], shift: Shift) -> Self {
        let sum = |value: fn(&Tally) -> f64| tallies.iter().map(value).sum::<f64>();
        let count = |holds: fn(&Tally) -> bool| tallies.iter().filter(|tally| holds(tally)).count();
        let test = |p: f64| Test { p, adjusted: p };
        let (gained, lost) =
            (count(|t| t.only_variant > t.only_baseline), count(|t| t.only_variant < t.only_baseline));
        let problems = count(|tally| tally.both > 0.0);
        let differences: Vec<f64> = tallies.iter().map(Tally::difference).collect();
        let (is_comparable, (p, rank_side)) = (costs.compares(variant, baseline), signed_ranks(&differences));
        Paired {
            variant,
            baseline,
            only_variant: sum(|tally| tally.only_variant) as usize,
            only_baseline: sum(|tally| tally.only_baseline) as usize,
            problems_gained: gained,
            problems_lost: lost,
            solved_test: test(sign_test(gained, lost)),
            solved_interval: Interval::NONE,
            problems,
            wins: sum(|tally| tally.wins) as usize,
            ties: sum(|tally| tally.both - tally.wins - tally.losses) as usize,
            losses: sum(|tally| tally.losses) as usize,
            ratio: ratio([sum(|t| t.log_variant), sum(|t| t.log_baseline), sum(|t| t.both)], shift),
            interval: Interval::NONE,
            imbalance: has_sizes(&costs.models).then(|| Imbalance::of(tallies, shift)).flatten(),
            cost_test: test(if problems > 0 && is_comparable { p } else { f64::NAN }),
            rank_side,
            problems_cheaper: count(|tally| tally.difference() < -ROUNDING),
            problems_dearer: count(|tally| tally.difference() > ROUNDING),
            is_comparable,
        }
    }

    /// A resample without an instance that both solved says nothing new.
    fn resampled(&self, resamples: &Resamples, sums: &[[f64; 3]], shift: Shift) -> Vec<f64> {
        resamples.map(sums, |totals| if totals[2] > 0.0 { ratio(totals, shift) } else { self.ratio })
    }

    /// How many more instances the variant solved than the baseline.
    pub fn solved_change(&self) -> isize {
        self.only_variant as isize - self.only_baseline as isize
    }

    /// `Less` if the variant is significantly cheaper, `Greater` if dearer, and `Equal` for no
    /// evidence. The adjusted test and the interval must agree.
    pub fn cost_finding(&self) -> Ordering {
        if let CostEvidence::Agreed(side) = self.cost_evidence() { side } else { Ordering::Equal }
    }

    pub fn cost_evidence(&self) -> CostEvidence {
        match (self.cost_test.adjusted < LEVEL, self.interval.side(1.0)) {
            (true, side) if side == self.rank_side => CostEvidence::Agreed(side),
            (true, _) => CostEvidence::RanksOnly(self.rank_side),
            _ if self.problems < FEW => CostEvidence::TooFew,
            (_, Ordering::Equal) => CostEvidence::Neither,
            (_, side) => CostEvidence::MeanOnly(side),
        }
    }

    /// Whether the sign test is significant, but the count of instances does not go its way.
    pub fn is_solving_mixed(&self) -> bool {
        self.solved_test.adjusted < LEVEL && self.solved_finding().is_eq()
    }

    /// Whether a test and its interval or count disagree.
    pub fn is_mixed(&self) -> bool {
        self.is_solving_mixed()
            || matches!(self.cost_evidence(), CostEvidence::RanksOnly(_) | CostEvidence::MeanOnly(_))
    }

    /// `Greater` if the variant solves significantly more, `Less` if fewer, and `Equal` for no
    /// evidence. The adjusted test and the count of instances must agree.
    pub fn solved_finding(&self) -> Ordering {
        let side = self.problems_gained.cmp(&self.problems_lost);
        if self.solved_test.adjusted < LEVEL && side == self.solved_change().cmp(&0) {
            side
        } else {
            Ordering::Equal
        }
    }
}

#[cfg(test)]
mod tests;

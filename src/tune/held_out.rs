//! The chosen candidates against the default, each on the problems that had no part in its choice.

use std::cmp::Ordering;

use super::scores::Scores;
use super::space::Candidate;
use crate::statistics::{Bootstrap, Interval, LEVEL, Shift, holm, sign_test, signed_ranks};

const RESAMPLES: usize = 2000;

/// What tuning gains on problems that it has not seen.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HeldOut {
    /// Problems × starts.
    pub instances: usize,
    /// How many of them the default solved.
    pub solved_by_default: usize,
    /// How many the tuned options solved.
    pub solved_when_tuned: usize,
    /// Tuned over default, of the shifted geometric means where both solved.
    pub ratio: f64,
    /// The ratio's 95% interval, from resampling the problems.
    pub interval: Interval,
    /// Wilcoxon's p for the cost, Holm-adjusted over the tuned entries.
    pub p_cost: f64,
    /// The sign test's p for the problems that one of the two solved more often, likewise adjusted.
    pub p_solved: f64,
    /// Where each test leans: `Less` for a lower cost, and for fewer solved.
    cost_side: Ordering,
    solved_side: Ordering,
}

/// What a [`HeldOut`] supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// It solves significantly more, or costs significantly less and solves no fewer.
    Gain,
    /// It costs significantly less where both solve, but solves fewer.
    TradeOff,
    /// It solves significantly fewer, or costs significantly more.
    Loss,
    /// There is no evidence of a difference, or the test and the interval disagree.
    NoGain,
}

impl HeldOut {
    /// `choices` has the instances of each problem, with the candidate that was chosen without it.
    pub(super) fn new(scores: &Scores, choices: &[(&[usize], &Candidate)], shift: Shift, seed: u64) -> Self {
        let (mut solved, mut wins, mut losses) = ([0; 2], 0, 0);
        // For each problem: the sums of the tuned and the default scores where both solved, and their count.
        let mut sums: Vec<[f64; 3]> = Vec::new();
        for &(family, chosen) in choices {
            let (mut here, mut sum) = ([0; 2], [0.0; 3]);
            for &instance in family {
                let pair = [chosen, &Candidate::new()]
                    .map(|side| scores.get(side, instance).filter(|s| s.is_finite()));
                here = [0, 1].map(|side| here[side] + usize::from(pair[side].is_some()));
                if let [Some(tuned), Some(default)] = pair {
                    sum = [sum[0] + tuned, sum[1] + default, sum[2] + 1.0];
                }
            }
            solved = [0, 1].map(|side| solved[side] + here[side]);
            wins += usize::from(here[0] > here[1]);
            losses += usize::from(here[0] < here[1]);
            sums.extend((sum[2] > 0.0).then_some(sum));
        }
        let ratio = |[tuned, default, count]: [f64; 3]| match count {
            0.0 => f64::NAN,
            _ if tuned == default => 1.0,
            _ => shift.exp(tuned / count) / shift.exp(default / count),
        };
        let differences: Vec<f64> =
            sums.iter().map(|[tuned, default, count]| (tuned - default) / count).collect();
        let (p_cost, cost_side) = signed_ranks(&differences);
        Self {
            instances: choices.iter().map(|(family, _)| family.len()).sum(),
            solved_by_default: solved[1],
            solved_when_tuned: solved[0],
            ratio: ratio([0, 1, 2].map(|part| sums.iter().map(|sum| sum[part]).sum())),
            interval: Interval::of(Bootstrap::new(RESAMPLES, seed).draw(sums.len()).map(&sums, ratio)),
            p_cost,
            cost_side,
            solved_side: wins.cmp(&losses),
            p_solved: sign_test(wins, losses),
        }
    }

    /// Allows for there being several entries, any of which could gain by chance.
    pub(super) fn adjust(all: &mut [&mut HeldOut]) {
        let costs = holm(&all.iter().map(|entry| entry.p_cost).collect::<Vec<_>>());
        let solved = holm(&all.iter().map(|entry| entry.p_solved).collect::<Vec<_>>());
        for (entry, adjusted) in all.iter_mut().zip(costs.into_iter().zip(solved)) {
            (entry.p_cost, entry.p_solved) = adjusted;
        }
    }

    /// What the figures support.
    pub fn finding(&self) -> Finding {
        let solved = self.solved_when_tuned.cmp(&self.solved_by_default);
        let agreed = |p: f64, by_test: Ordering, side: Ordering| {
            if p < LEVEL && by_test == side { side } else { Ordering::Equal }
        };
        match (
            agreed(self.p_solved, self.solved_side, solved),
            agreed(self.p_cost, self.cost_side, self.interval.side(1.0)),
        ) {
            (Ordering::Greater, _) => Finding::Gain,
            (Ordering::Less, _) | (_, Ordering::Greater) => Finding::Loss,
            (_, Ordering::Less) if solved.is_lt() => Finding::TradeOff,
            (_, Ordering::Less) => Finding::Gain,
            _ => Finding::NoGain,
        }
    }

    /// What the test and the interval of the cost each show, if they disagree.
    pub(super) fn disagreement(&self) -> Option<String> {
        let by_test = if self.p_cost < LEVEL { self.cost_side } else { Ordering::Equal };
        let word = |side: Ordering| match side {
            Ordering::Less => "lower",
            Ordering::Equal => "undecided",
            Ordering::Greater => "higher",
        };
        let by_mean = self.interval.side(1.0);
        (by_test != by_mean).then(|| {
            format!(
                "the cost is {} by the signed-rank test, and its mean {} by the interval",
                word(by_test),
                word(by_mean)
            )
        })
    }
}

impl std::fmt::Display for Finding {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Finding::Gain => "a gain",
            Finding::TradeOff => "cheaper, but solves fewer",
            Finding::Loss => "no gain: worse than the default",
            Finding::NoGain => "no gain",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_test_and_an_interval_that_disagree_are_no_gain_and_both_are_told() {
        // A little cheaper on 27 of 30 problems, and far dearer on the rest.
        let tuned: Candidate = vec!["1".to_owned()];
        let costs = (0..30).map(|problem| Some(libm::log(if problem < 3 { 4.0 } else { 0.9 }))).collect();
        let scores = Scores([(Candidate::new(), vec![Some(0.0); 30]), (tuned.clone(), costs)].into());
        let instances: Vec<usize> = (0..30).collect();
        let choices: Vec<(&[usize], &Candidate)> =
            instances.chunks(1).map(|family| (family, &tuned)).collect();
        let held_out = HeldOut::new(&scores, &choices, Shift(0.0), 1);
        assert_eq!(held_out.finding(), Finding::NoGain);
        assert_eq!(
            held_out.disagreement().unwrap(),
            "the cost is lower by the signed-rank test, and its mean undecided by the interval"
        );
    }
}

//! Variants in order of the area under their performance profile, with bootstrap intervals.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::frame::Frame;
use super::{Costs, Variant};
use crate::statistics::{Bootstrap, Interval};

/// The profile is integrated over so many doublings of the ratio.
const DOUBLINGS: f64 = 10.0;

/// The `credit` of each `variant` on each `problem`. A start earns 1 for the best cost, a tenth
/// less for each doubling, and 0 for a failure.
fn credits(costs: &Costs) -> Frame {
    let credit = |[ratio]: [f64; 1]| (1.0 - libm::log2(ratio) / DOUBLINGS).max(0.0);
    let ratios = costs.ratios(&(0..costs.variant_count()).collect::<Vec<_>>());
    let keys = costs.frame.keys("variant").zip(costs.frame.keys("place"));
    let runs = costs
        .frame
        .clone()
        .with_numbers("ratio", keys.map(|(variant, place)| ratios[variant][place]).collect());
    runs.derive("credit", ["ratio"], credit).sums(&["variant", "problem"], &["credit"])
}

#[derive(Clone, Debug)]
pub struct Ranking {
    /// Each variant's mean credit, which is the area under its profile on the log₂ axis.
    pub scores: Vec<f64>,
    /// The variants, best first; equals stay in their order.
    pub order: Vec<usize>,
    credits: Frame,
}

/// What resampling the problems does to a variant's score; NaN if there is only one model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// The 2.5th and 97.5th percentiles.
    pub low: f64,
    pub high: f64,
    /// The share of resamples in which it solves something and no variant scores higher.
    pub first: f64,
}

/// Scores that differ by less are equal but for the order of their sums.
const TIE: f64 = 1e-12;

impl Ranking {
    pub fn new(costs: &Costs) -> Self {
        let count = costs.instance_count().max(1) as f64;
        let credits = credits(costs);
        let scores =
            credits.sums(&["variant"], &["credit"]).derive("score", ["credit"], |[credit]| credit / count);
        let scores = scores.spread("variant", "score", costs.variant_count(), 0.0);
        let mut order: Vec<usize> = (0..scores.len()).collect();
        order.sort_by_key(|&variant| std::cmp::Reverse((scores[variant] / TIE).round() as u64));
        Ranking { scores, order, credits }
    }

    /// From 1; equals share a rank.
    pub fn rank(&self, variant: usize) -> usize {
        1 + self.order.partition_point(|&other| self.scores[other] > self.scores[variant] + TIE)
    }

    /// The best variant of each method, best first.
    pub fn best_of_each_method(&self, variants: &[Variant]) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        self.order.iter().copied().filter(|&variant| seen.insert(&variants[variant].method)).collect()
    }

    /// A percentile bootstrap for each of `variants`, every one of which ran every instance of `costs`.
    /// A model is drawn with all its instances, since its sizes and starts are not independent.
    pub fn spreads(&self, costs: &Costs, variants: &[usize], bootstrap: Bootstrap) -> Vec<Spread> {
        let problems = || costs.runs(0).map(|(_, problem, _)| problem);
        let models = Vec::from_iter(BTreeSet::from_iter(problems().map(|problem| costs.models[problem])));
        let position = |problem: usize| models.partition_point(|&model| model < costs.models[problem]);
        let mut blank = vec![[0.0; 2]; models.len()];
        problems().for_each(|problem| blank[position(problem)][1] += 1.0);
        let resamples = bootstrap.draw(blank.len());
        let mut by_variant = vec![blank; self.scores.len()];
        let keys = self.credits.keys("variant").zip(self.credits.keys("problem"));
        for ((variant, problem), &credit) in keys.zip(self.credits.numbers("credit")) {
            by_variant[variant][position(problem)][0] += credit;
        }
        let scores = |problems: &Vec<[f64; 2]>| resamples.map(problems, |[credit, size]| credit / size);
        let higher = |a: Vec<f64>, b: Vec<f64>| a.into_iter().zip(b).map(|(a, b)| a.max(b)).collect();
        let highest = by_variant.par_iter().map(scores).reduce_with(higher).unwrap_or_default();
        let spread = |&variant: &usize| {
            let scores = scores(&by_variant[variant]);
            let leads = |&(&score, &highest): &(&f64, &f64)| score > 0.0 && score + TIE >= highest;
            let first = scores.iter().zip(&highest).filter(leads).count() as f64 / scores.len() as f64;
            let Interval { low, high, .. } = Interval::of(scores);
            Spread { low, high, first }
        };
        variants.par_iter().map(spread).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_doubling_costs_a_tenth_and_a_failure_all() {
        let rows = vec![vec![1.0, f64::INFINITY], vec![2.0, 5.0], vec![4096.0, 20.0], vec![2.0, 5.0]];
        let ranking = Ranking::new(&Costs::from_values(rows));
        assert_eq!(ranking.scores, [0.5, 0.95, 0.4, 0.95]);
        assert_eq!([0, 1, 2, 3].map(|variant| ranking.rank(variant)), [3, 1, 4, 1]);
    }

    #[test]
    fn a_variant_that_solves_nothing_is_never_first() {
        let costs = Costs::from_values(vec![vec![1.0, f64::INFINITY], vec![f64::INFINITY; 2]]);
        assert_eq!(Ranking::new(&costs).spreads(&costs, &[1], Bootstrap::new(100, 1))[0].first, 0.0);
    }

    /// A variant that solves every other problem, each from `starts` starts.
    fn half_solved(starts: usize) -> Spread {
        let problems: Vec<usize> = (0..100 * starts).map(|instance| instance / starts).collect();
        let half =
            problems.iter().map(|problem| if problem % 2 == 0 { 1.0 } else { f64::INFINITY }).collect();
        let costs = Costs::with_starts(&[half, vec![1.0; problems.len()]], starts);
        Ranking::new(&costs).spreads(&costs, &[0], Bootstrap::new(4000, 1))[0]
    }

    #[test]
    fn the_interval_is_the_binomial_one_and_repeated_starts_do_not_narrow_it() {
        let spread = half_solved(1);
        assert!((spread.low - 0.40).abs() < 0.011 && (spread.high - 0.60).abs() < 0.011, "{spread:?}");
        assert_eq!(spread.first, 0.0);
        assert_eq!(half_solved(8), spread);
    }
}

//! The summary's means, and which of them may be bold.

use std::collections::HashMap;

use crate::analysis::groups::shifted_geometric_means;
use crate::analysis::pairing::{Pair, tallies};
use crate::report::render::number::{self, abridged};
use crate::report::render::prose::{agreeing, short_list};
use crate::report::study::Study;

/// Means that differ by a smaller share are equal but for rounding.
const TIE: f64 = 1e-12;

pub struct Means {
    /// How many instances they are taken over.
    pub common: usize,
    /// For each cost and variant; NaN for a variant that failed on one of those.
    pub values: Vec<Vec<f64>>,
    /// The variants that solve too few to narrow those instances.
    weak: Vec<usize>,
    /// Whether the instances are enough to call a variant the best.
    decide: bool,
}

impl Means {
    pub fn new(study: &Study<'_>) -> Self {
        let mut variants = study.all_variants();
        let (common, strong) = (study.costs[0].commonly_solved(&variants), study.costs[0].strong(&variants));
        let groups: Vec<Vec<usize>> = variants.iter().map(|&variant| vec![variant]).collect();
        let means = |(cost, values)| shifted_geometric_means(values, &groups, &common, study.shift(cost));
        let models = study.runs.model_count(common.iter().map(|&place| study.instances[place]));
        variants.retain(|variant| strong.binary_search(variant).is_err());
        Means {
            common: common.len(),
            values: study.settings.costs.iter().zip(&study.costs).map(means).collect(),
            weak: variants,
            decide: models > 1 && study.few_in_common(common.len()).is_none(),
        }
    }

    /// The variants with the least mean of a cost, unless another that has a mean is cheaper than they
    /// on all that the two solved.
    pub fn best(&self, study: &Study<'_>, cost: usize) -> Vec<usize> {
        let means = &self.values[cost];
        let rivals: Vec<usize> = (0..means.len()).filter(|&variant| !means[variant].is_nan()).collect();
        if !self.decide || rivals.len() < 2 || !study.runs.compares(&study.settings.costs[cost], &rivals) {
            return Vec::new();
        }
        let least = means.iter().copied().fold(f64::INFINITY, f64::min) * (1.0 + TIE);
        let holds_up = |&baseline: &usize| {
            // Only a rival that shares further instances can change the order.
            let has_more = |variant: usize| study.costs[0].solved_count(variant) > self.common;
            let others = rivals
                .iter()
                .filter(|&&variant| variant != baseline && has_more(variant) && has_more(baseline));
            let pairs: Vec<Pair> = others.map(|&variant| Pair { variant, baseline }).collect();
            tallies(&study.costs[cost], &pairs, study.shift_of(cost)).iter().all(|tallies| {
                tallies.iter().map(|tally| tally.log_variant - tally.log_baseline).sum::<f64>() >= -TIE
            })
        };
        // The many tied variants of a sweep mostly have the same costs.
        let mut known = HashMap::new();
        let is_best = |variant: &usize| {
            let costs: Vec<u64> = study.costs[cost].of(*variant).into_iter().map(f64::to_bits).collect();
            *known.entry(costs).or_insert_with(|| holds_up(variant))
        };
        rivals.iter().copied().filter(|&variant| means[variant] <= least).filter(is_best).collect()
    }

    pub fn rule(&self, study: &Study<'_>) -> String {
        if self.common == 0 {
            return "There are no means, as nothing was solved by every variant.".to_owned();
        }
        let mut shifts: Vec<String> =
            study.settings.costs.iter().map(|cost| number::short(study.shift(cost))).collect();
        if shifts.iter().all(|shift| *shift == shifts[0]) {
            shifts.truncate(1);
        }
        let weak: Vec<String> = self.weak.iter().map(|&variant| abridged(&study.names[variant])).collect();
        let but = match weak.len() {
            0 => String::new(),
            count => format!(
                " but {}, which {} under two thirds as many as the best. A variant that failed on one of those problems has no mean",
                short_list(&weak),
                agreeing(count, "solves", "solve")
            ),
        };
        let bold = if self.decide && study.names.len() > 1 {
            " The least is bold, unless another of these variants is cheaper on all that the two solved."
        } else {
            ""
        };
        format!(
            "Means are shifted geometric means (shift {}) over the {} solved by every variant{but}.{bold}",
            shifts.join(", "),
            study.count(self.common)
        )
    }
}

//! What every run is charged, by one [`Cost`].

use std::ops::Range;

use super::frame::Frame;
use super::{Cost, Runs};

/// The runs on some chosen instances. An instance's place is its position among these.
#[derive(Clone, Debug)]
pub struct Costs {
    /// `variant`, `place`, `problem` and `cost`, in order of variant and place. The cost is infinite
    /// for a failure, and NaN for a success that was published without it.
    pub(super) frame: Frame,
    /// For each variant, its rows.
    rows: Vec<Range<usize>>,
    solved: Vec<usize>,
    instance_count: usize,
    /// For each problem.
    pub(super) models: Vec<usize>,
    /// For each variant, if the cost has iterations in it.
    counters: Option<Vec<String>>,
}

impl Costs {
    /// Every solved run must have a valid cost. In profiles and ranks a missing run is a failure.
    pub fn new(runs: &Runs, cost: &Cost, instances: &[usize]) -> Result<Self, String> {
        let costs = Costs::with_gaps(runs, cost, instances);
        let gap = costs.frame.numbers("cost").iter().position(|cost| cost.is_nan());
        let gap = gap.map(|row| ["variant", "place"].map(|key| costs.frame.key_column(key)[row] as usize));
        match gap.and_then(|[variant, place]| runs.row(variant, instances[place])) {
            Some(row) => {
                Err(format!("the solved run of {} has no valid `{cost}`", runs.describe(&runs.rows[row])))
            }
            None => Ok(costs),
        }
    }

    /// A solved run may lack its cost. Such costs serve paired comparisons only.
    pub fn with_gaps(runs: &Runs, cost: &Cost, instances: &[usize]) -> Self {
        let (mut chosen, mut places, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for variant in 0..runs.variants.len() {
            let first = chosen.len();
            for (place, &instance) in instances.iter().enumerate() {
                if let Some(row) = runs.row(variant, instance) {
                    chosen.push(row);
                    places.push(place);
                }
            }
            rows.push(first..chosen.len());
        }
        let columns: Vec<(&str, &[f64])> =
            cost.columns().filter_map(|name| Some((name, runs.column(name)?))).collect();
        let charge = |&row: &usize| {
            let value =
                |name: &str| columns.iter().find(|column| column.0 == name).map_or(f64::NAN, |c| c.1[row]);
            if runs.rows[row].solved { cost.evaluate(value).unwrap_or(f64::NAN) } else { f64::INFINITY }
        };
        let charges: Vec<f64> = chosen.iter().map(charge).collect();
        let solved =
            |rows: &Range<usize>| charges[rows.clone()].iter().filter(|&&cost| cost != f64::INFINITY).count();
        let solved = rows.iter().map(solved).collect();
        let frame = Frame::default()
            .with_keys("variant", chosen.iter().map(|&row| runs.rows[row].variant))
            .with_keys("problem", places.iter().map(|&place| runs.instances[instances[place]].problem))
            .with_keys("place", places)
            .with_numbers("cost", charges);
        let counters = cost
            .columns()
            .any(|column| column == "it")
            .then(|| runs.variants.iter().map(|variant| variant.counter.clone()).collect());
        Costs { frame, rows, solved, instance_count: instances.len(), models: runs.models.clone(), counters }
    }

    pub fn variant_count(&self) -> usize {
        self.rows.len()
    }

    pub fn instance_count(&self) -> usize {
        self.instance_count
    }

    pub fn solved_count(&self, variant: usize) -> usize {
        self.solved[variant]
    }

    /// Whether the cost means the same for two variants.
    pub(super) fn compares(&self, a: usize, b: usize) -> bool {
        self.counters.as_ref().is_none_or(|counters| counters[a] == counters[b])
    }

    /// A variant's cost at each place; infinite for a failure.
    pub fn of(&self, variant: usize) -> Vec<f64> {
        let mut costs = vec![f64::INFINITY; self.instance_count];
        self.runs(variant).for_each(|(place, _, cost)| costs[place] = cost);
        costs
    }

    /// The place, the problem and the cost of each run of a variant.
    pub(super) fn runs(&self, variant: usize) -> impl Iterator<Item = (usize, usize, f64)> {
        let [places, problems] = ["place", "problem"].map(|key| self.frame.key_column(key));
        let costs = self.frame.numbers("cost");
        self.rows[variant].clone().map(move |row| (places[row] as usize, problems[row] as usize, costs[row]))
    }

    fn values(&self, variants: &[usize]) -> impl Iterator<Item = f64> {
        let costs = self.frame.numbers("cost");
        variants.iter().flat_map(move |&variant| &costs[self.rows[variant].clone()]).copied()
    }

    /// The smallest positive cost of `variants`.
    pub fn least_positive(&self, variants: &[usize]) -> Option<f64> {
        self.values(variants).filter(|&cost| cost > 0.0 && cost.is_finite()).reduce(f64::min)
    }

    /// What a zero counts as in the ratios of `variants`, if they have both zeros and positive costs:
    /// half the smallest of these. Other variants must not move a profile that they are not in.
    pub fn zero(&self, variants: &[usize]) -> Option<f64> {
        let half = (self.least_positive(variants)? / 2.0).max(f64::MIN_POSITIVE);
        self.values(variants).any(|cost| cost == 0.0).then_some(half)
    }

    /// For each of `variants` and each place, its cost over the least of theirs; infinite for a failure.
    pub fn ratios(&self, variants: &[usize]) -> Vec<Vec<f64>> {
        let zero = self.zero(variants).unwrap_or(1.0);
        let mut costs: Vec<Vec<f64>> = variants.iter().map(|&variant| self.of(variant)).collect();
        costs.iter_mut().flatten().filter(|cost| **cost == 0.0).for_each(|cost| *cost = zero);
        let mut least = vec![f64::INFINITY; self.instance_count];
        for costs in &costs {
            least.iter_mut().zip(costs).for_each(|(least, &cost)| *least = least.min(cost));
        }
        for (cost, least) in costs.iter_mut().flat_map(|costs| costs.iter_mut().zip(&least)) {
            *cost = if cost.is_finite() { (*cost / least).min(f64::MAX) } else { f64::INFINITY };
        }
        costs
    }

    /// The places at which every variant has a failure or a cost.
    pub fn known_to_all(&self) -> Vec<usize> {
        self.frame.filter(["cost"], |[cost]| !cost.is_nan()).keys_occurring("place", self.variant_count())
    }

    /// Those of `variants` that solve at least two thirds as many as the best of them, and any at all.
    pub fn strong(&self, variants: &[usize]) -> Vec<usize> {
        let most = variants.iter().map(|&variant| self.solved[variant]).max().unwrap_or(0);
        variants.iter().copied().filter(|&variant| 3 * self.solved[variant] >= 2 * most.max(1)).collect()
    }

    /// The places of the instances that all the [strong](Self::strong) of `variants` solved. A weak one
    /// would leave the others' means to the easy instances.
    pub fn commonly_solved(&self, variants: &[usize]) -> Vec<usize> {
        let (strong, mut solvers) = (self.strong(variants), vec![0; self.instance_count]);
        for (place, _, cost) in strong.iter().flat_map(|&variant| self.runs(variant)) {
            solvers[place] += usize::from(cost.is_finite());
        }
        (0..solvers.len()).filter(|&place| solvers[place] == strong.len().max(1)).collect()
    }
}

#[cfg(test)]
impl Costs {
    /// From each variant's cost on each instance, with one start a problem.
    pub fn from_values(by_variant: Vec<Vec<f64>>) -> Self {
        Costs::with_starts(&by_variant, 1)
    }

    /// Each so many instances in a row are starts of one problem.
    pub fn with_starts(by_variant: &[Vec<f64>], starts: usize) -> Self {
        let mut runs = super::RunsBuilder::new(&["cost"]);
        for (variant, costs) in by_variant.iter().enumerate() {
            runs.add_variant(&variant.to_string(), "");
            for (index, &cost) in costs.iter().enumerate() {
                let instance =
                    runs.add_instance(&(index / starts).to_string(), &(index % starts).to_string());
                let row = super::Row { instance, variant, solved: cost != f64::INFINITY, status: None };
                runs.push(row, &[cost]).unwrap();
            }
        }
        Costs::with_gaps(&runs.finish(), &Cost::column("cost"), &(0..by_variant[0].len()).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FAILED: f64 = f64::INFINITY;

    #[test]
    fn zeros_tie_with_each_other_and_beat_the_smallest_positive_cost() {
        let costs = Costs::from_values(vec![vec![0.0, 0.0, 1.0, FAILED], vec![0.0, 3.0, 1.0, FAILED]]);
        assert_eq!(costs.ratios(&[0, 1]), [[1.0, 1.0, 1.0, FAILED], [1.0, 6.0, 1.0, FAILED]]);
    }

    #[test]
    fn a_variant_that_is_not_compared_does_not_set_what_a_zero_counts_as() {
        let costs = Costs::from_values(vec![vec![0.0], vec![8.0], vec![1.0]]);
        assert_eq!(costs.ratios(&[0, 1]), [[1.0], [2.0]]);
        assert_eq!(costs.zero(&[1, 2]), None);
    }

    #[test]
    fn costs_that_are_all_zero_tie_and_cite_no_positive_one() {
        let costs = Costs::from_values(vec![vec![0.0, 0.0], vec![0.0, FAILED]]);
        assert_eq!(
            (costs.zero(&[0, 1]), costs.ratios(&[0, 1])),
            (None, vec![vec![1.0; 2], vec![1.0, FAILED]])
        );
    }

    #[test]
    fn a_variant_that_solves_few_does_not_shrink_the_common_set() {
        let costs = Costs::from_values(vec![vec![1.0, 2.0, 3.0], vec![1.0, FAILED, FAILED]]);
        assert_eq!(costs.commonly_solved(&[0, 1]), [0, 1, 2]);
    }

    #[test]
    fn a_variant_that_solves_nothing_does_not_empty_the_common_set() {
        let costs = Costs::from_values(vec![vec![1.0, 2.0, FAILED], vec![FAILED, 2.0, 3.0], vec![FAILED; 3]]);
        assert_eq!(costs.commonly_solved(&[0, 1, 2]), [1]);
        assert!(costs.commonly_solved(&[2]).is_empty());
    }
}

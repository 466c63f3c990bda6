//! Counts and means by group.

use rayon::prelude::*;
use sqpbench_solvers::Status;

use super::{Costs, Runs};
use crate::statistics::shifted_geometric_mean;

/// How the runs of one variant ended.
#[derive(Clone, Debug, Default)]
pub struct Outcomes {
    pub runs: usize,
    pub solved: usize,
    /// The unsolved runs, for each of [`Status::ALL`].
    pub failures: [usize; Status::ALL.len()],
}

/// For each variant, over all its runs.
pub fn outcomes(runs: &Runs) -> Vec<Outcomes> {
    let groups =
        runs.frame.clone().derive("runs", [], |[]| 1.0).sums(&["variant", "status"], &["runs", "solved"]);
    let mut outcomes = vec![Outcomes::default(); runs.variants.len()];
    let keys = groups.keys("variant").zip(groups.keys("status"));
    for ((variant, status), counts) in keys.zip(groups.rows(["runs", "solved"])) {
        let (outcome, [runs, solved]) = (&mut outcomes[variant], counts.map(|count| count as usize));
        outcome.runs += runs;
        outcome.solved += solved;
        if let Some(failures) = outcome.failures.get_mut(status) {
            *failures = runs - solved;
        }
    }
    outcomes
}

/// For each group of variants, exp(mean log(cost + shift)) − shift over the `common` instances
/// and the group's variants. A variant that failed on one of them takes no part; NaN if none does.
pub fn shifted_geometric_means(
    costs: &Costs,
    groups: &[Vec<usize>],
    common: &[usize],
    shift: f64,
) -> Vec<f64> {
    let mean = |variants: &Vec<usize>| {
        let on_common = |&variant: &usize| {
            let costs = costs.of(variant);
            common.iter().map(|&place| costs[place]).collect::<Vec<f64>>()
        };
        let complete =
            variants.iter().map(on_common).filter(|costs| costs.iter().all(|cost| cost.is_finite()));
        shifted_geometric_mean(&complete.flatten().collect::<Vec<_>>(), shift)
    };
    groups.par_iter().map(mean).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn means_equal_hand_worked_values() {
        let failed = f64::INFINITY;
        let costs = Costs::from_values(vec![vec![1.0, 7.0, 100.0], vec![0.0, 15.0, failed], vec![failed; 3]]);
        let groups = [vec![0], vec![1], vec![2], vec![0, 1, 2]];
        let means = shifted_geometric_means(&costs, &groups, &[0, 1], 1.0);
        assert!([0, 1, 3].iter().all(|&group| (means[group] - 3.0).abs() < 1e-14), "{means:?}");
        assert!(means[2].is_nan());
        assert_eq!(shifted_geometric_means(&costs, &groups, &[0, 1], 0.0)[1], 0.0);
        assert!(shifted_geometric_means(&costs, &groups, &[0, 2], 1.0)[1].is_nan());
        assert!(shifted_geometric_means(&costs, &groups, &[], 1.0)[0].is_nan());
    }

    #[test]
    fn the_mean_of_zeros_is_zero_whatever_the_shift() {
        let costs = Costs::from_values(vec![vec![0.0; 3]]);
        for shift in [0.0, 0.1, 10.0, 100.0] {
            assert_eq!(shifted_geometric_means(&costs, &[vec![0]], &[0, 1, 2], shift), [0.0]);
        }
    }
}

//! Counts and means by group.

use sqpbench_solvers::Status;

use super::frame::Frame;
use super::{Costs, Runs};
use crate::statistics::Shift;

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
    let shift = Shift(shift);
    let group_of_member =
        groups.iter().enumerate().flat_map(|(group, variants)| variants.iter().map(move |_| group));
    let variants = groups.concat();
    let members = Frame::default().with_keys("member", 0..variants.len()).with_keys("group", group_of_member);
    let all = common.len() as f64;
    let common = Frame::default().with_keys("place", common.iter().copied()).derive("count", [], |[]| 1.0);
    // Without a shift, one zero makes the mean zero.
    let by_member = (costs.solved(&variants).join(&common, ["place"]))
        .derive("log", ["cost"], |[cost]| shift.log(cost))
        .derive("zeros", ["log"], |[log]| f64::from(log.is_infinite()))
        .derive("log", ["log"], |[log]| if log.is_finite() { log } else { 0.0 })
        .sums(&["member"], &["log", "zeros", "count"]);
    let sums = (by_member.filter(["count"], |[count]| count == all).join(&members, ["member"]))
        .sums(&["group"], &["log", "zeros", "count"]);
    let mean = |[log, zeros, count]: [f64; 3]| if zeros > 0.0 { 0.0 } else { shift.exp(log / count) };
    sums.derive("mean", ["log", "zeros", "count"], mean).spread("group", "mean", groups.len(), f64::NAN)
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

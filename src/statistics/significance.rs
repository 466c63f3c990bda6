//! Two-sided tests of paired samples, and their adjustment for being many.

use std::cmp::Ordering;

/// A difference counts as significant when its adjusted p-value is below this.
pub const LEVEL: f64 = 0.05;

/// Differences of logarithms that agree to this are equal but for rounding, as log 4 − log 2 and
/// log 6 − log 3 are.
pub(crate) const ROUNDING: f64 = 1e-12;
/// Up to so many differences have an exact p-value, without and with ties. SciPy has these limits.
const MOST_EXACT: usize = 50;
const MOST_EXACT_WITH_TIES: usize = 13;

/// The p-value of Wilcoxon's signed-rank test on differences of logarithms. Zeros and NaNs are
/// dropped, and nothing else left gives 1. Equal magnitudes share their mean rank. Large samples
/// take the normal approximation, corrected for ties but not for continuity.
pub fn wilcoxon(differences: &[f64]) -> f64 {
    signed_ranks(differences).0
}

/// That p-value, and the side of zero to which the ranks lean.
pub(crate) fn signed_ranks(differences: &[f64]) -> (f64, Ordering) {
    let mut sorted: Vec<f64> = differences.iter().copied().filter(|d| d.abs() > ROUNDING).collect();
    sorted.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // Ranks are doubled, so that a mean rank is whole.
    let (mut ranks, mut positive, mut has_ties) = (Vec::new(), 0, false);
    for tied in sorted.chunk_by(|a, b| b.abs() <= a.abs() + ROUNDING) {
        let rank = 2 * ranks.len() + tied.len() + 1;
        ranks.extend(std::iter::repeat_n(rank, tied.len()));
        positive += rank * tied.iter().filter(|&&difference| difference > 0.0).count();
        has_ties |= tied.len() > 1;
    }
    let total: usize = ranks.iter().sum();
    let (smaller, side) = (positive.min(total - positive), positive.cmp(&(total - positive)));
    if ranks.len() <= if has_ties { MOST_EXACT_WITH_TIES } else { MOST_EXACT } {
        return ((2.0 * chance_of_at_most(smaller, &ranks)).min(1.0), side);
    }
    let variance: f64 = ranks.iter().map(|&rank| rank as f64 * rank as f64 / 4.0).sum();
    (libm::erfc((total as f64 / 2.0 - smaller as f64) / (2.0 * variance).sqrt()), side)
}

/// The chance that the ranks add up to at most `limit`, when a fair coin keeps or drops each.
fn chance_of_at_most(limit: usize, ranks: &[usize]) -> f64 {
    let mut chances = vec![0.0; limit + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for sum in (0..=limit).rev() {
            chances[sum] = (chances[sum] + sum.checked_sub(rank).map_or(0.0, |rest| chances[rest])) / 2.0;
        }
    }
    chances.iter().sum()
}

/// The p-value of the exact sign test: the chance that a fair coin splits at least as unevenly.
pub fn sign_test(wins: usize, losses: usize) -> f64 {
    if wins.abs_diff(losses) <= 1 {
        return 1.0;
    }
    let tosses = (wins + losses) as f64;
    let log_factorial = |count: f64| libm::lgamma(count + 1.0);
    let chance = |heads: f64| {
        let log_ways = log_factorial(tosses) - log_factorial(heads) - log_factorial(tosses - heads);
        libm::exp(log_ways - tosses * std::f64::consts::LN_2)
    };
    2.0 * (0..=wins.min(losses)).map(|heads| chance(heads as f64)).sum::<f64>()
}

/// Holm's step-down adjustment, in the order given. A NaN is no test: it stays, and is not counted.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).filter(|&test| !p_values[test].is_nan()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut adjusted, mut highest) = (p_values.to_vec(), 0.0f64);
    for (place, &test) in order.iter().enumerate() {
        highest = highest.max((order.len() - place) as f64 * p_values[test]).min(1.0);
        adjusted[test] = highest;
    }
    adjusted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn darwins_plants_have_fishers_p_value() {
        let heights = [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75].map(f64::from);
        assert_eq!(wilcoxon(&heights), 1352.0 / 32768.0);
    }

    #[test]
    fn equal_ratios_tie_and_zeros_are_dropped() {
        let log = |a: f64, b: f64| libm::log(a) - libm::log(b);
        let ratios = [log(4.0, 2.0), log(3.0, 6.0), log(10.0, 5.0), log(9.0, 9.0), log(9.0, 3.0)];
        // Of the 16 signings of the ranks 2, 2, 2 and 4, four have a sum of at most 2.
        assert_eq!(wilcoxon(&ratios), 0.5);
        assert_eq!([wilcoxon(&[]), wilcoxon(&[0.0, f64::NAN])], [1.0; 2]);
    }

    #[test]
    fn many_equal_magnitudes_give_the_normal_form_of_the_sign_test() {
        let differences: Vec<f64> = (0..100).map(|index| if index < 60 { 1.0 } else { -1.0 }).collect();
        // Two standard deviations.
        assert!((wilcoxon(&differences) - 0.045_500_263_896).abs() < 1e-11);
    }

    #[test]
    fn the_sign_test_sums_both_binomial_tails() {
        assert!((sign_test(8, 2) - 112.0 / 1024.0).abs() < 1e-14);
        assert!((sign_test(0, 6) - 2.0 / 64.0).abs() < 1e-14);
        assert_eq!([sign_test(0, 0), sign_test(4, 5), sign_test(0, 5000)], [1.0, 1.0, 0.0]);
    }

    #[test]
    fn holms_values_never_fall_and_pass_over_what_is_no_test() {
        let adjusted = holm(&[0.125, f64::NAN, 0.03125, 0.75, 0.15625]);
        assert_eq!([0, 2, 3, 4].map(|test| adjusted[test]), [0.375, 0.125, 0.75, 0.375]);
        assert!(adjusted[1].is_nan());
    }
}

//! Percentile intervals from seeded resamples of the problems.

use std::cmp::Ordering;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use rayon::prelude::*;

/// A 95% interval. Both ends are NaN where there is none.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interval {
    /// The lower end.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Interval {
    /// What fewer than two problems give.
    pub const NONE: Interval = Interval { low: f64::NAN, high: f64::NAN };

    /// From the 2.5th to the 97.5th percentile of a statistic's resampled values.
    pub fn of(samples: Vec<f64>) -> Self {
        let depth = samples.len() / 40;
        Interval::at_depth(samples, depth)
    }

    /// Intervals for `count` statistics that hold all at once: the percentiles move outwards until
    /// 95% of the resamples lie within every interval. `samples` gives a statistic's values, on
    /// the same resamples for each.
    pub fn simultaneous(count: usize, samples: impl Fn(usize) -> Vec<f64> + Sync) -> Vec<Self> {
        if count == 1 {
            return vec![Interval::of(samples(0))];
        }
        // Samples are computed twice, since those of a large sweep would not fit into memory.
        let least = |a: Vec<usize>, b: Vec<usize>| a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect();
        let depths = (0..count).into_par_iter().map(|index| depths(&samples(index))).reduce_with(least);
        let mut depths = depths.unwrap_or_default();
        depths.sort_unstable();
        let depth = depths.get(depths.len() / 20).map_or(0, |&depth| depth.min(depths.len() / 40));
        (0..count).into_par_iter().map(|index| Interval::at_depth(samples(index), depth)).collect()
    }

    /// The side of `value` on which all of it lies, or `Equal`.
    pub(crate) fn side(self, value: f64) -> Ordering {
        (self.low > value).cmp(&(self.high < value))
    }

    /// From the `depth`th least to the `depth`th greatest sample.
    fn at_depth(mut samples: Vec<f64>, depth: usize) -> Self {
        let Some(last) = samples.len().checked_sub(1) else { return Interval::NONE };
        let skipped = depth.saturating_sub(1);
        let [low, high] =
            [skipped, last - skipped].map(|place| *samples.select_nth_unstable_by(place, f64::total_cmp).1);
        Interval { low, high }
    }
}

/// For each sample, how many lie at or beyond it on its nearer side.
fn depths(samples: &[f64]) -> Vec<usize> {
    let mut sorted = samples.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    let depth = |sample: &f64| {
        let at_most = sorted.partition_point(|other| other <= sample);
        at_most.min(sorted.len() - sorted.partition_point(|other| other < sample))
    };
    samples.iter().map(depth).collect()
}

/// How to resample.
#[derive(Clone, Copy, Debug)]
pub struct Bootstrap {
    resamples: usize,
    seed: u64,
}

impl Bootstrap {
    /// So many resamples, which depend on the seed alone.
    pub fn new(resamples: usize, seed: u64) -> Self {
        Bootstrap { resamples, seed }
    }

    /// The resamples of so many problems; none of fewer than two.
    pub fn draw(self, problems: usize) -> Resamples {
        let resample = |stream: usize| {
            let mut generator = ChaCha8Rng::seed_from_u64(self.seed);
            generator.set_stream(stream as u64);
            let mut times = vec![0u8; problems];
            for _ in 0..problems {
                let drawn =
                    &mut times[((u128::from(generator.next_u64()) * problems as u128) >> 64) as usize];
                *drawn = drawn.saturating_add(1);
            }
            times
        };
        Resamples((0..if problems < 2 { 0 } else { self.resamples }).into_par_iter().map(resample).collect())
    }
}

/// For each resample, how often each problem comes up in as many draws with replacement.
#[derive(Clone, Debug)]
pub struct Resamples(Vec<Vec<u8>>);

impl Resamples {
    /// For each resample, a statistic of the totals of some values. A problem's values are sums
    /// over its sizes and starts, so that it is drawn with all of them.
    ///
    /// ```
    /// use sqpbench::statistics::{Bootstrap, Interval};
    ///
    /// let problems: Vec<[f64; 2]> = (0..100).map(|index| [f64::from(index % 2), 1.0]).collect();
    /// let means = Bootstrap::new(2000, 1).draw(100).map(&problems, |[sum, count]| sum / count);
    /// let Interval { low, high, .. } = Interval::of(means);
    /// assert!((low - 0.4).abs() < 0.011 && (high - 0.6).abs() < 0.011);
    /// ```
    pub fn map<const N: usize>(
        &self,
        problems: &[[f64; N]],
        statistic: impl Fn([f64; N]) -> f64,
    ) -> Vec<f64> {
        let of_resample = |times: &Vec<u8>| {
            let mut totals = [0.0; N];
            for (values, &times) in problems.iter().zip(times) {
                for index in 0..N {
                    totals[index] += values[index] * f64::from(times);
                }
            }
            statistic(totals)
        };
        self.0.iter().map(of_resample).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Resampled means of 40 values that look random, and differ with `salt`.
    fn means(salt: usize) -> Vec<f64> {
        let mut generator = ChaCha8Rng::seed_from_u64(salt as u64);
        let values: Vec<[f64; 1]> = (0..40).map(|_| [f64::from(generator.next_u32())]).collect();
        Bootstrap::new(2000, 1).draw(40).map(&values, |[sum]| sum / 40.0)
    }

    #[test]
    fn simultaneous_intervals_hold_95_per_cent_of_the_resamples_together() {
        let samples: Vec<Vec<f64>> = (0..8).map(means).collect();
        let intervals = Interval::simultaneous(8, |index| samples[index].clone());
        let within = |&resample: &usize| {
            samples
                .iter()
                .zip(&intervals)
                .all(|(samples, ends)| (ends.low..=ends.high).contains(&samples[resample]))
        };
        assert!((1900..1920).contains(&(0..2000).filter(within).count()));
    }

    #[test]
    fn copies_of_a_statistic_and_constants_widen_nothing() {
        let intervals = Interval::simultaneous(3, |index| if index < 2 { means(0) } else { vec![1.0; 2000] });
        assert_eq!(intervals[0], Interval::of(means(0)));
        assert_eq!(intervals[2], Interval { low: 1.0, high: 1.0 });
    }

    #[test]
    fn one_problem_gives_no_interval() {
        assert!(Interval::of(Bootstrap::new(100, 1).draw(1).map(&[[1.0]], |[sum]| sum)).low.is_nan());
    }
}

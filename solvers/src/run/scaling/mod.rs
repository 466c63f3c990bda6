//! A problem in other units and another order. The guard `rescale` and the harness's transforms both
//! use it.

mod scaled;

pub use scaled::Scaled;
use sqpbench_problems::ProblemInfo;

/// New entry k is `factors[k]` times the plain entry `origins[k]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Mapping {
    origins: Vec<usize>,
    factors: Vec<f64>,
}

impl Mapping {
    /// `origins` must be a permutation, and `factor` must give a positive number for each plain entry.
    pub fn new(origins: impl IntoIterator<Item = usize>, factor: impl Fn(usize) -> f64) -> Self {
        let origins: Vec<usize> = origins.into_iter().collect();
        Self { factors: origins.iter().map(|&origin| factor(origin)).collect(), origins }
    }

    /// The origin and the factor of each new entry.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, f64)> {
        self.origins.iter().copied().zip(self.factors.iter().copied())
    }

    /// The new entries.
    pub fn forward(&self, plain: &[f64]) -> Vec<f64> {
        self.pairs().map(|(origin, factor)| factor * plain[origin]).collect()
    }

    /// For each plain entry, the new one.
    fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.origins.len()];
        self.origins.iter().enumerate().for_each(|(place, &origin)| places[origin] = place);
        places
    }

    /// Sets the weights of the plain entries that give the same sum as `weights` do of the new ones.
    fn plain_weights(&self, weights: &[f64], plain: &mut [f64]) {
        self.pairs().zip(weights).for_each(|((origin, factor), weight)| plain[origin] = factor * weight);
    }
}

/// The factors of a problem's objective, variables and rows, and their new order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scaling {
    /// The positive factor of the objective.
    pub objective: f64,
    /// The new variables.
    pub variables: Mapping,
    /// The new rows.
    pub rows: Mapping,
}

impl Scaling {
    /// These three together.
    pub fn new(objective: f64, variables: Mapping, rows: Mapping) -> Self {
        Self { objective, variables, rows }
    }

    /// The plain point. Rounding takes none off a bound, and none across one.
    pub fn plain_point(&self, plain: &ProblemInfo, point: &[f64]) -> Vec<f64> {
        let mut x = vec![0.0; point.len()];
        self.write_plain_point(plain, point, &mut x);
        x
    }

    /// Turns the multipliers of the new rows and bounds into those of the plain ones.
    pub fn restore_multipliers(&self, y: &mut Option<Vec<f64>>, z: &mut Option<Vec<f64>>) {
        for (multipliers, mapping) in [(y, &self.rows), (z, &self.variables)] {
            let Some(multipliers) = multipliers else { continue };
            mapping.plain_weights(&multipliers.clone(), multipliers);
            multipliers.iter_mut().for_each(|multiplier| *multiplier /= self.objective);
        }
    }

    /// The other way.
    pub(crate) fn forward_multipliers(&self, mapping: &Mapping, plain: &[f64]) -> Vec<f64> {
        mapping.pairs().map(|(origin, factor)| plain[origin] * self.objective / factor).collect()
    }

    fn info(&self, plain: &ProblemInfo) -> ProblemInfo {
        let mut info = plain.clone();
        info.x0 = self.variables.forward(&plain.x0);
        info.lower = self.variables.forward(&plain.lower);
        info.upper = self.variables.forward(&plain.upper);
        info.c_lower = self.rows.forward(&plain.c_lower);
        info.c_upper = self.rows.forward(&plain.c_upper);
        info.linear = self.rows.origins.iter().map(|&origin| plain.linear[origin]).collect();
        info.best_known = plain.best_known.map(|best| self.objective * best);
        info
    }

    fn write_plain_point(&self, plain: &ProblemInfo, point: &[f64], x: &mut [f64]) {
        for ((j, factor), &entry) in self.variables.pairs().zip(point) {
            let (lower, upper) = (plain.lower[j], plain.upper[j]);
            x[j] = match entry / factor {
                _ if entry == factor * lower => lower,
                _ if entry == factor * upper => upper,
                value if factor * lower < entry && entry < factor * upper => value.max(lower).min(upper),
                value => value,
            };
        }
    }
}

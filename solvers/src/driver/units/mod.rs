//! The units that the guard `rescale` chooses. Every unit is a power of two, so no digit changes.

mod sizes;

pub(super) use self::sizes::{Concern, suggest};
use crate::run::scaling::{Mapping, Scaling};

/// No unit is larger than this, 2²⁰⁰, or smaller than its inverse, so that products of three are numbers.
const LARGEST_UNIT: f64 = f64::from_bits((1023 + 200) << 52);

/// What a 1 stands for in the objective, in each variable and in each row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Units {
    pub objective: f64,
    pub variables: Vec<f64>,
    pub rows: Vec<f64>,
}

impl Units {
    pub fn ones(n: usize, m: usize) -> Self {
        Self { objective: 1.0, variables: vec![1.0; n], rows: vec![1.0; m] }
    }

    pub fn scaling(&self) -> Scaling {
        let mapping = |units: &[f64]| Mapping::new(0..units.len(), |k| 1.0 / units[k]);
        Scaling::new(1.0 / self.objective, mapping(&self.variables), mapping(&self.rows))
    }

    /// Multiplies by `factors`, which are first cut to what the range of numbers allows.
    pub fn multiply(&mut self, factors: &mut Units) {
        for (unit, factor) in self.all_mut().zip(factors.all_mut()) {
            *factor = (*unit * *factor).clamp(1.0 / LARGEST_UNIT, LARGEST_UNIT) / *unit;
            *unit *= *factor;
        }
    }

    /// The largest of 1 and the variables' units, over the least.
    pub fn span(&self) -> f64 {
        let all = self.variables.iter().copied();
        all.clone().fold(1.0, f64::max) / all.fold(1.0, f64::min)
    }

    fn all_mut(&mut self) -> impl Iterator<Item = &mut f64> {
        self.variables.iter_mut().chain(&mut self.rows).chain([&mut self.objective])
    }
}

/// The power of two nearest to `size`, or 1 if that is zero or no number.
fn power_of_two(size: f64) -> f64 {
    let raised = size * std::f64::consts::SQRT_2;
    if raised.is_normal() { f64::from_bits(raised.to_bits() >> 52 << 52) } else { 1.0 }
}

//! Results in `f64`, with those that are not finite worked out again in a wider range.
//!
//! In 1/(1 + exp(1000)) the chain rule meets 0 × ∞ only because `f64` has no room for the factors.
//! The same sweeps in [`Wide`] numbers find their product, and still find no number at a true pole.

use std::sync::Arc;

use super::compiled::Tape;
use super::evaluator::Evaluator;
use super::wide::Wide;
use crate::Pattern;

#[derive(Debug)]
pub(crate) struct MendingEvaluator {
    plain: Evaluator<f64>,
    reserve: Reserve,
}

/// The room for wide sweeps, which few models ever need, is made at the first of them.
#[derive(Debug)]
struct Reserve {
    tape: Arc<Tape>,
    wide: Option<Box<Evaluator<Wide>>>,
    /// One function's wide gradient, at that function's variables.
    gradient: Vec<f64>,
}

impl Clone for MendingEvaluator {
    fn clone(&self) -> Self {
        Self::new(Arc::clone(&self.reserve.tape))
    }
}

impl MendingEvaluator {
    pub fn new(tape: Arc<Tape>) -> Self {
        let plain = Evaluator::new(Arc::clone(&tape));
        Self { plain, reserve: Reserve { tape, wide: None, gradient: Vec::new() } }
    }

    #[inline]
    pub fn objective(&mut self, x: &[f64]) -> f64 {
        match self.plain.objective(x) {
            value if value.is_finite() => value,
            value => self.reserve.mend(|wide| mended(value, wide.objective(x), false)),
        }
    }

    #[inline]
    pub fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        match self.plain.constraint(i, x) {
            value if value.is_finite() => value,
            value => self.reserve.mend(|wide| mended(value, wide.constraint(i, x), false)),
        }
    }

    #[inline]
    pub fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        assert_eq!(c.len(), self.reserve.tape.objective(), "c must have one entry for each constraint");
        let mut finite = true;
        self.plain.constraints(x, |i, value| write(&mut c[i], value, &mut finite));
        if !finite {
            self.reserve.mend(|wide| wide.constraints(x, |i, value| c[i] = mended(c[i], value, false)));
        }
    }

    /// Writes ∂f/∂xⱼ for each variable of the objective.
    #[inline]
    pub fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        let mut finite = true;
        self.plain.gradient(x, |j, value| write(&mut gradient[j], value, &mut finite));
        let lost = self.plain.has_lost(self.reserve.tape.objective());
        if lost || !finite {
            self.reserve
                .mend(|wide| wide.gradient(x, |j, value| gradient[j] = mended(gradient[j], value, lost)));
        }
    }

    /// Writes ∂cᵢ/∂xⱼ for each variable of constraint `i`.
    #[inline]
    pub fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        let mut finite = true;
        self.plain.constraint_gradient(i, x, |j, value| write(&mut gradient[j], value, &mut finite));
        let lost = self.plain.has_lost(i);
        if lost || !finite {
            let mend = |j: usize, wide| gradient[j] = mended(gradient[j], wide, lost);
            self.reserve.mend(|wide| wide.constraint_gradient(i, x, mend));
        }
    }

    /// Calls `visit(i, j, ∂cᵢ/∂xⱼ)` for each variable of each constraint, by rows.
    pub fn jacobian(&mut self, x: &[f64], mut visit: impl FnMut(usize, usize, f64)) {
        self.plain.begin_jacobian(x);
        let mut wide_row = None;
        for i in 0..self.reserve.tape.objective() {
            let lost = self.plain.has_lost(i);
            self.plain.jacobian_row(i, |j, mut value| {
                if lost || !value.is_finite() {
                    value = mended(value, self.reserve.jacobian_entry(x, i, j, &mut wide_row), lost);
                }
                visit(i, j, value);
            });
        }
    }

    pub fn jacobian_pattern(&mut self, x: &[f64]) -> Option<Arc<Pattern>> {
        self.plain.jacobian_pattern(x)
    }

    pub fn hessian_pattern(&self) -> Option<Arc<Pattern>> {
        self.reserve.tape.hessian_pattern().cloned()
    }

    pub fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        let (n, mut finite) = (x.len(), true);
        assert_eq!(hessian.len(), n * n, "the Hessian must have n × n entries");
        hessian.fill(0.0);
        let lost = self.plain.hessian(x, weight, y, |row, column, entry| {
            write(&mut hessian[row * n + column], entry, &mut finite);
            hessian[column * n + row] = entry;
        });
        if lost || !finite {
            let mend = |row: usize, column: usize, wide| {
                hessian[row * n + column] = mended(hessian[row * n + column], wide, lost);
                hessian[column * n + row] = hessian[row * n + column];
            };
            self.reserve.mend(|wide| wide.hessian(x, weight, y, mend));
        }
    }

    pub fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        let pattern = self.plain.tape.hessian_pattern().filter(|pattern| pattern.len() == values.len());
        assert!(pattern.is_some(), "the Hessian must have one value for each entry of its pattern");
        let mut finite = true;
        let lost =
            self.plain.hessian_values(x, weight, y, |k, entry| write(&mut values[k], entry, &mut finite));
        if lost || !finite {
            let mend = |k: usize, wide| values[k] = mended(values[k], wide, lost);
            self.reserve.mend(|wide| wide.hessian_values(x, weight, y, mend));
        }
    }

    pub fn hessian_product(&mut self, x: &[f64], weight: f64, y: &[f64], v: &[f64], product: &mut [f64]) {
        assert!(v.len() == x.len() && product.len() == x.len(), "v and its product must be as long as x");
        let mut finite = true;
        let keep = |j: usize, entry| write(&mut product[j], entry, &mut finite);
        let lost = self.plain.hessian_product(x, weight, y, v, keep);
        if lost || !finite {
            let mend = |j: usize, wide| product[j] = mended(product[j], wide, lost);
            self.reserve.mend(|wide| wide.hessian_product(x, weight, y, v, mend));
        }
    }
}

impl Reserve {
    /// Kept out of line, so that the code of the wide sweeps does not slow the plain ones.
    #[cold]
    #[inline(never)]
    fn mend<T>(&mut self, sweep: impl FnOnce(&mut Evaluator<Wide>) -> T) -> T {
        sweep(self.wide.get_or_insert_with(|| Box::new(Evaluator::new(Arc::clone(&self.tape)))))
    }

    /// `swept_row` is the row that an earlier call for the same Jacobian left in `gradient`.
    #[cold]
    fn jacobian_entry(&mut self, x: &[f64], i: usize, j: usize, swept_row: &mut Option<usize>) -> f64 {
        if swept_row.is_none() {
            self.mend(|wide| wide.begin_jacobian(x));
            self.gradient.resize(x.len(), 0.0);
        }
        if swept_row.replace(i) != Some(i) {
            let mut gradient = std::mem::take(&mut self.gradient);
            self.mend(|wide| wide.jacobian_row(i, |j, value| gradient[j] = value));
            self.gradient = gradient;
        }
        self.gradient[j]
    }
}

#[inline(always)]
fn write(place: &mut f64, value: f64, all_finite: &mut bool) {
    *place = value;
    *all_finite &= value.is_finite();
}

/// A finite result stands, unless its function's value was `lost`: once exp(z)² has overflowed,
/// `f64` gives log(exp(z)²) the slope 0.
fn mended(plain: f64, wide: f64, lost: bool) -> f64 {
    if plain.is_finite() && !lost || !plain.is_finite() && !wide.is_finite() { plain } else { wide }
}

//! The slopes of some functions by one variable whose scale is not known.
//!
//! The usual step takes a variable below 1 to be of size 1. That is right for one that is merely
//! near zero, and far too long for a capacitance in farads. So the step is shortened until the
//! parabolas through two successive steps agree.

use super::Differenced;

/// A step below this share of |x| is taken on trust, unless the function turns within it.
const SHORT: f64 = 1e-3;
/// Each step is this much shorter than the last,
const SHRINK: f64 = 16.0;
/// and there are enough of them for a scale of 1e-30.
const MOST_STEPS: usize = 26;
/// Parabolas agree if they differ by this share of the change over the shorter step,
const AGREES: f64 = 1e-6;
/// and beyond this share they tell nothing.
const DIFFERS: f64 = 1e-2;
/// A change with more significant bits than this is not mere rounding.
const RESOLVED_BITS: u32 = 12;

/// Sets one value for each function.
pub(super) type Evaluate<'a> = &'a mut dyn FnMut(&mut dyn sqpbench_problems::Problem, &[f64], &mut [f64]);

/// What a function's values have shown of their precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Seen {
    NoChange,
    SinglePrecision,
    DoublePrecision,
}

/// One function through three points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parabola {
    pub slope: f64,
    curvature: f64,
    pub step: f64,
    rounding: f64,
}

impl Parabola {
    /// How far it is from a `finer` one, beyond rounding, as a share of the change in that.
    fn misfit(&self, finer: &Self) -> f64 {
        let size = |slope: f64, curvature: f64| (slope.abs() + curvature.abs() * finer.step) * finer.step;
        let excess = size(self.slope - finer.slope, self.curvature - finer.curvature) - finer.rounding;
        if excess <= 0.0 { 0.0 } else { excess / size(finer.slope, finer.curvature) }
    }

    /// Whether it has its vertex within two steps, as it does where the step has spanned a narrow dip.
    fn turns(&self) -> bool {
        let bend = self.curvature.abs() * self.step;
        2.0 * bend > self.slope.abs() && bend * self.step > self.rounding
    }

    pub fn is_flat(&self) -> bool {
        self.slope == 0.0 && self.curvature == 0.0
    }
}

/// Functions near one point.
pub(super) struct Probe<'a, 'b> {
    pub problem: &'a mut Differenced<'b>,
    pub evaluate: Evaluate<'a>,
    pub point: Vec<f64>,
    /// The values there.
    pub base: Vec<f64>,
    pub seen: Vec<Seen>,
    pub evaluations: u64,
}

impl Probe<'_, '_> {
    /// A parabola along variable `j` for each function, good for those that are `wanted`.
    pub fn column(&mut self, j: usize, precision: f64, wanted: &[bool]) -> Vec<Parabola> {
        let (size, share) = (self.point[j].abs(), libm::pow(precision, 1.0 / 3.0));
        let mut best = self.parabolas(j, share * size.max(1.0), precision);
        let turns = precision == f64::EPSILON
            && best.iter().zip(wanted).any(|(found, &wanted)| wanted && found.turns());
        if !turns && (size >= 1.0 || best[0].step <= SHORT * size) {
            return best;
        }
        let shortest = if turns { share * share } else { share } * size;
        let (mut last, mut least) = (best.clone(), vec![DIFFERS; best.len()]);
        let mut open: Vec<usize> = (0..best.len()).filter(|&i| wanted[i] && !best[i].is_flat()).collect();
        for _ in 0..MOST_STEPS {
            if open.is_empty() || last[0].step < shortest {
                break;
            }
            let finer = self.parabolas(j, last[0].step / SHRINK, precision);
            open.retain(|&i| {
                let misfit = last[i].misfit(&finer[i]);
                if finer[i].is_flat() && misfit > 0.0 {
                    false
                } else if misfit < least[i] {
                    (best[i], least[i]) = (last[i], misfit);
                    misfit > AGREES
                } else {
                    // Once it has been less, it grows by noise.
                    least[i] == DIFFERS
                }
            });
            last = finer;
        }
        best
    }

    fn parabolas(&mut self, j: usize, length: f64, precision: f64) -> Vec<Parabola> {
        let [(near, near_weight), (far, far_weight)] = self.problem.central_stencil(j, self.point[j], length);
        let (at_near, at_far) = (self.values(j, near), self.values(j, far));
        let parabola = |(i, &base): (usize, &f64)| {
            let (to_near, to_far) = (at_near[i] - base, at_far[i] - base);
            // A long step may have left a plateau.
            let is_level = precision > f64::EPSILON && (to_near == 0.0 || to_far == 0.0);
            let size = base.abs().max(at_near[i].abs()).max(at_far[i].abs());
            Parabola {
                slope: if is_level { 0.0 } else { near_weight * to_near + far_weight * to_far },
                curvature: if is_level { 0.0 } else { 2.0 * (to_far / far - to_near / near) / (far - near) },
                step: near.abs(),
                rounding: if size.is_finite() { 8.0 * precision * size } else { 0.0 },
            }
        };
        self.base.iter().enumerate().map(parabola).collect()
    }

    fn values(&mut self, j: usize, step: f64) -> Vec<f64> {
        let (x, mut values) = (self.point[j], vec![0.0; self.base.len()]);
        self.point[j] = self.problem.moved(j, x, step);
        (self.evaluate)(self.problem.values, &self.point, &mut values);
        (self.point[j], self.evaluations) = (x, self.evaluations + 1);
        for ((seen, &base), &value) in self.seen.iter_mut().zip(&self.base).zip(&values) {
            if value != base && value.is_finite() {
                let bits = f64::MANTISSA_DIGITS.saturating_sub((value - base).to_bits().trailing_zeros());
                let is_single = f64::from(value as f32) == value && bits <= RESOLVED_BITS;
                *seen = (*seen).max(if is_single { Seen::SinglePrecision } else { Seen::DoublePrecision });
            }
        }
        values
    }
}

//! A program as the sparse solver sees it. Constraint k is bound k for k < n, else row k − n.

use std::cell::OnceCell;

use super::Task;
use super::metric::Metric;
use crate::Deadline;
use crate::linalg::{axpy, dot, excess, norm_inf};
use crate::qp::Side;

/// A row may miss its side by this share of ‖a‖∞‖d‖∞,
const RELATIVE_MISS: f64 = 1e-10;
/// and by this much besides, for the rounding in the sides of dependent rows.
const ABSOLUTE_MISS: f64 = 1e-11;
/// Without a `reach`, a feasible point counts only within this multiple of the least distance to it.
const FARTHEST: f64 = 1e8;

/// A point with multipliers.
#[derive(Clone, Debug, Default)]
pub(super) struct Iterate {
    /// d, then A·d.
    pub values: Vec<f64>,
    /// z, then y.
    pub multipliers: Vec<f64>,
    /// The Lagrangian's gradient but for z, and the size of the objective's share in it.
    pub slope: Vec<f64>,
    pub terms: f64,
    /// Without the penalties.
    pub objective: f64,
}

pub(super) struct Instance<'a> {
    pub task: &'a Task<'a>,
    pub deadline: Deadline,
    pub n: usize,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// ‖a‖∞ of each constraint.
    pub lengths: Vec<f64>,
    /// The size of the Hessian, or what stands for it in a linear program.
    pub curvature: f64,
    /// The largest slope of a penalty.
    pub pull: f64,
    /// The start, or else the point of the box that is nearest to zero.
    pub origin: Iterate,
    metric: OnceCell<Metric>,
}

impl<'a> Instance<'a> {
    pub fn new(task: &'a Task<'a>, deadline: Deadline) -> Self {
        let (n, constraints) = (task.gradient.len(), task.constraints);
        let (rows, count) = (constraints.rows, n + constraints.row_lower.len());
        let length = |i| Some(norm_inf(&rows.entries()[rows.row_range(i)])).filter(|&length| length > 1e-100);
        let mut instance = Self {
            task,
            deadline,
            n,
            lower: [constraints.lower, constraints.row_lower].concat(),
            upper: [constraints.upper, constraints.row_upper].concat(),
            lengths: (0..count).map(|k| k.checked_sub(n).and_then(length).unwrap_or(1.0)).collect(),
            curvature: 1.0,
            pull: 0.0,
            origin: Iterate::default(),
            metric: OnceCell::new(),
        };
        let slopes = (n..count).map(|k| instance.penalty(k) * instance.lengths[k]);
        instance.pull = slopes.filter(|slope| slope.is_finite()).fold(0.0, f64::max);
        let mut origin = Iterate {
            values: vec![0.0; count],
            multipliers: vec![0.0; count],
            slope: vec![0.0; n],
            ..Iterate::default()
        };
        origin.values[..n].copy_from_slice(task.start.unwrap_or(&origin.slope));
        instance.clip(&mut origin);
        instance.evaluate(&mut origin, 0.0);
        instance.origin = origin;
        instance.curvature = instance.measure_curvature();
        if task.start.is_some() {
            instance.admit_origin();
        }
        instance
    }

    pub fn metric(&self) -> &Metric {
        self.metric.get_or_init(|| Metric::new(self.task.hessian.matrix, self.n, self.curvature))
    }

    /// `shift`·dᵀDd.
    pub fn bend_of_shift(&self, shift: f64, d: &[f64]) -> f64 {
        shift * d.iter().zip(&self.metric().diagonal).map(|(d, weight)| weight * d * d).sum::<f64>()
    }

    pub fn count(&self) -> usize {
        self.lower.len()
    }

    #[inline]
    pub fn limit(&self, k: usize, side: Side) -> f64 {
        if side == Side::Lower { self.lower[k] } else { self.upper[k] }
    }

    #[inline]
    pub fn penalty(&self, k: usize) -> f64 {
        match self.task.penalties {
            Some(penalties) if k >= self.n => penalties[k - self.n],
            _ => f64::INFINITY,
        }
    }

    /// Whether constraint `k` is an equality that must hold.
    #[inline]
    pub fn is_fixed(&self, k: usize) -> bool {
        self.lower[k] == self.upper[k] && self.penalty(k) == f64::INFINITY
    }

    /// How far constraint `k` may be missed at a point whose ∞-norm is `size`.
    #[inline]
    pub fn tolerance(&self, k: usize, size: f64) -> f64 {
        let length = self.lengths[k];
        let miss = RELATIVE_MISS * length * size + ABSOLUTE_MISS * length.min(1.0).max(1e-4 * length);
        if k < self.n { 1e-2 * miss } else { miss }
    }

    pub fn size(&self, iterate: &Iterate) -> f64 {
        norm_inf(&iterate.values[..self.n])
    }

    /// Whether the objective is zero throughout, as it is for a system of equations, so that the start solves it.
    pub fn is_constant(&self) -> bool {
        let Task { hessian, gradient, penalties, start, .. } = self.task;
        start.is_some()
            && penalties.is_none()
            && norm_inf(gradient) == 0.0
            && hessian.absolute_sum(self.n) == 0.0
    }

    /// The largest gap between the bounds of a variable.
    pub fn widest(&self) -> f64 {
        (0..self.n).fold(0.0, |widest, j| (self.upper[j] - self.lower[j]).max(widest))
    }

    pub fn clip(&self, iterate: &mut Iterate) {
        for (j, d) in iterate.values[..self.n].iter_mut().enumerate() {
            *d = d.max(self.lower[j]).min(self.upper[j]);
        }
    }

    /// Brings the rest up to date with d and y. The slope includes the damping and `shift`·D(d − origin).
    pub fn evaluate(&self, iterate: &mut Iterate, shift: f64) {
        let Task { hessian, gradient, constraints, .. } = self.task;
        let (d, row_values) = iterate.values.split_at_mut(self.n);
        constraints.rows.multiply(d, row_values);
        let slope = &mut iterate.slope;
        hessian.multiply(d, slope);
        iterate.objective = dot(gradient, d) + 0.5 * dot(slope, d);
        if shift > 0.0 {
            for (j, weight) in self.metric().diagonal.iter().enumerate() {
                slope[j] += shift * weight * (d[j] - self.origin.values[j]);
            }
        }
        for (j, (weight, from)) in self.task.leeway.damping.iter().zip(&self.origin.values).enumerate() {
            slope[j] += weight * (d[j] - from);
        }
        iterate.terms = norm_inf(slope).max(norm_inf(gradient)).max(1e-3 * self.pull);
        axpy(1.0, gradient, slope);
        constraints.rows.add_transposed_product(&iterate.multipliers[self.n..], slope);
    }

    /// The objective with the penalties.
    pub fn value(&self, iterate: &Iterate) -> f64 {
        let penalties = self.task.penalties.unwrap_or_default().iter().zip(self.n..);
        let elastic = penalties.filter(|(weight, _)| weight.is_finite());
        elastic.fold(iterate.objective, |sum, (weight, k)| sum + weight * self.miss(iterate, k))
    }

    #[inline]
    pub fn miss(&self, iterate: &Iterate, k: usize) -> f64 {
        excess(iterate.values[k], self.lower[k], self.upper[k]).abs()
    }

    /// The largest miss of a hard constraint, in tolerances.
    pub fn infeasibility(&self, iterate: &Iterate) -> f64 {
        let size = self.size(iterate);
        let hard = (0..self.count()).filter(|&k| self.penalty(k) == f64::INFINITY);
        hard.fold(0.0, |largest, k| (self.miss(iterate, k) / self.tolerance(k, size)).max(largest))
    }

    /// Whether the point is no worse than the start, up to what rounding and the rows' misses are worth.
    pub fn is_no_worse(&self, iterate: &Iterate) -> bool {
        let (value, at_origin) = (self.value(iterate), self.value(&self.origin));
        let missed = (self.n..self.count()).map(|k| iterate.multipliers[k].abs() * self.tolerance(k, 0.0));
        let rounding = 1e-11 * (at_origin.abs() + iterate.terms * self.size(iterate));
        self.task.start.is_none() || value <= at_origin + rounding + missed.fold(0.0, f64::max)
    }

    /// A lower bound on the ∞-norm distance from the origin to the hard rows, give or take their density.
    pub fn least_distance(&self) -> f64 {
        (self.n..self.count()).fold(0.0, |most, k| (self.miss(&self.origin, k) / self.lengths[k]).max(most))
    }

    /// Farkas's lemma: whether the rows, combined by the multipliers, exclude every point of the box
    /// that is within reach.
    pub fn is_refuted_by(&self, iterate: &Iterate) -> bool {
        if self.task.start.is_some() {
            return false;
        }
        let (mut y, mut room) = (vec![0.0; self.count() - self.n], 0.0);
        for (y, k) in y.iter_mut().zip(self.n..) {
            let limit = if iterate.multipliers[k] > 0.0 { self.upper[k] } else { self.lower[k] };
            if limit.is_finite() && self.penalty(k) == f64::INFINITY {
                *y = iterate.multipliers[k];
                room += *y * limit + y.abs() * self.tolerance(k, 0.0);
            }
        }
        let mut normal = vec![0.0; self.n];
        self.task.constraints.rows.add_transposed_product(&y, &mut normal);
        let reach = self.task.reach.min(FARTHEST * self.least_distance().max(1.0));
        let least = normal.iter().enumerate().map(|(j, &slope)| {
            slope * if slope > 0.0 { self.lower[j].max(-reach) } else { self.upper[j].min(reach) }
        });
        let (least, magnitude) =
            least.fold((0.0, 0.0), |(sum, size), term: f64| (sum + term, size + term.abs()));
        least > room + 1e-9 * magnitude
    }

    fn measure_curvature(&self) -> f64 {
        let Task { hessian, gradient, .. } = self.task;
        let explicit = hessian.matrix.map_or(0.0, |matrix| norm_inf(matrix.entries())) + hessian.shift.abs();
        let linear = norm_inf(gradient).max(self.pull);
        let size = if explicit > 0.0 { explicit.max(1e-4 * linear) } else { linear };
        if size > 1e-100 { size } else { 1.0 }
    }

    /// Moves the sides of hard rows by the rounding that keeps the start from satisfying them.
    fn admit_origin(&mut self) {
        for k in self.n..self.count() {
            let value = self.origin.values[k];
            if self.is_fixed(k) {
                (self.lower[k], self.upper[k]) = (value, value);
            } else if self.penalty(k) == f64::INFINITY {
                (self.lower[k], self.upper[k]) = (self.lower[k].min(value), self.upper[k].max(value));
            }
        }
    }
}

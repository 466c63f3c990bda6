//! The linear systems of both phases, which share one pattern:
//!
//! ```text
//! ⎡ H + Θ   Aᵀ    V    ⎤
//! ⎢ A       −Θ⁻¹       ⎥
//! ⎣ Vᵀ            −W⁻¹ ⎦
//! ```
//!
//! Θ holds each constraint's stiffness: zero leaves it out, and infinity enforces it. V and W are
//! the Hessian's part of low rank.
//!
//! The zero diagonal of an enforced row delays its pivot, and on grids or with dependent rows that makes
//! large fronts ten times the work. So such a system is first factored in order, with a regularization
//! that refinement takes out again. Where it cannot, because the rows are ill conditioned, pivots are
//! delayed from then on.

use std::sync::Arc;

use sqpbench_problems::Pattern;

use super::instance::Instance;
use crate::Stop;
use crate::linalg::{Inertia, Ldl, Matrix, norm_inf, scale, scattered};

/// What is added to the diagonal of a singular system, with rows and objective of size one.
/// Refinement takes it out of the solution again.
const DUAL_REGULARIZATION: f64 = 1e-14;
const PRIMAL_REGULARIZATION: f64 = 1e-11;
/// The diagonal entry of a row that has no free variable.
const EMPTY_ROW: f64 = 1e-11;
const MOST_DUAL_REGULARIZATION: f64 = 1e-7;
/// That of a system that is factored in order: the root of the rounding unit, which balances the error that it
/// makes against the growth that it allows.
const IN_ORDER_REGULARIZATION: f64 = 1e-8;
/// With so many operations for each entry of L, a few more solves cost little beside a factorization.
const LARGE_FRONTS: f64 = 30.0;
/// The first shift tried on a nonconvex Hessian of size one, and the last.
const FIRST_SHIFT: f64 = 1e-6;
const LAST_SHIFT: f64 = 1e20;

/// All that the pattern depends on.
#[derive(Clone, Debug, PartialEq)]
struct Shape {
    hessian: Option<Option<Arc<Pattern>>>,
    rows: Option<Arc<Pattern>>,
    sizes: [usize; 3],
}

#[derive(Clone, Debug)]
pub(super) struct Kkt {
    shape: Shape,
    pattern: Pattern,
    ldl: Ldl,
    values: Vec<f64>,
    /// Of each unknown; zero for one that is left out.
    scales: Vec<f64>,
    right: Vec<f64>,
    /// Θ.
    pub stiffness: Vec<f64>,
    dual_regularization: f64,
    primal_regularization: f64,
    /// The shift to try when one is next needed, and how many in a row were enough at once.
    next_shift: f64,
    streak: u32,
    pub factorizations: usize,
    /// Whether it is still factored in order.
    pub in_order: bool,
}

impl Kkt {
    /// The system for `instance`, which is the `last` one if that has the same pattern.
    pub fn new(instance: &Instance<'_>, last: Option<Kkt>) -> Result<Self, Stop> {
        let (n, count) = (instance.n, instance.count());
        let (hessian, rows) = (instance.task.hessian, instance.task.constraints.rows);
        let order = count + hessian.vectors.len();
        let shape = Shape {
            hessian: hessian.matrix.map(|matrix| matrix.pattern().cloned()),
            rows: rows.pattern().cloned(),
            sizes: [n, count, order],
        };
        if let Some(last) = last.filter(|last| last.shape == shape) {
            // Rows that were dependent mostly stay so.
            let dual_regularization = last.dual_regularization.min(DUAL_REGULARIZATION);
            return Ok(Self { dual_regularization, primal_regularization: 0.0, factorizations: 0, ..last });
        }
        let mut places = Vec::new();
        for k in 0..order {
            match hessian.matrix {
                _ if k >= count => places.extend((0..n).map(|j| (k, j))),
                _ if k >= n => places.extend(rows.row_entries(k - n).map(|(j, _)| (k, j))),
                Some(matrix) => {
                    places.extend(matrix.row_entries(k).map(|(j, _)| (k, j)).take_while(|p| p.1 < k))
                }
                None => {}
            }
            places.push((k, k));
        }
        let pattern = Pattern::new(order, order, places);
        let ldl = Ldl::new(&pattern)?;
        Ok(Self {
            shape,
            in_order: ldl.operations() >= LARGE_FRONTS * ldl.fill() as f64,
            ldl,
            values: vec![0.0; pattern.len()],
            pattern,
            scales: vec![0.0; order],
            right: vec![0.0; order],
            stiffness: vec![0.0; count],
            dual_regularization: 0.0,
            primal_regularization: 0.0,
            next_shift: 0.0,
            streak: 0,
            factorizations: 0,
        })
    }

    /// Enforces the constraints that are `held`, and leaves out the others.
    pub fn enforce(&mut self, held: impl Fn(usize) -> bool) {
        for (k, stiffness) in self.stiffness.iter_mut().enumerate() {
            *stiffness = if held(k) { f64::INFINITY } else { 0.0 };
        }
    }

    /// Factors with H + `shift`·D, and tells whether that has no negative curvature along the constraints.
    pub fn factor(&mut self, instance: &Instance<'_>, shift: f64) -> Result<bool, Stop> {
        let weights = instance.task.hessian.weights;
        let expected =
            instance.count() - instance.n + weights.iter().filter(|&&weight| weight >= 0.0).count();
        loop {
            self.assemble(instance, shift);
            self.factorizations += 1;
            let inertia = self.factor_assembled(instance)?;
            instance.deadline.check()?;
            let may_be_flat = self.primal_regularization == 0.0 && shift == 0.0;
            if inertia.negative == expected && inertia.zero == 0 {
                return Ok(true);
            } else if inertia.negative < expected && self.dual_regularization < MOST_DUAL_REGULARIZATION {
                self.dual_regularization = (100.0 * self.dual_regularization).max(DUAL_REGULARIZATION);
                if may_be_flat && inertia.zero > expected - inertia.negative {
                    self.primal_regularization = PRIMAL_REGULARIZATION;
                }
            } else if may_be_flat && (inertia.negative <= expected || self.next_shift == 0.0) {
                self.primal_regularization = PRIMAL_REGULARIZATION;
            } else {
                return Ok(inertia.negative <= expected && inertia.negative + inertia.zero >= expected);
            }
        }
    }

    /// Factors with a shift above `too_small` that removes the negative curvature, and gives it.
    pub fn convexify(&mut self, instance: &Instance<'_>, too_small: f64) -> Result<Option<f64>, Stop> {
        let (mut shift, growth) = match self.next_shift {
            0.0 => (FIRST_SHIFT * instance.metric().curvature, 30.0),
            shift => (shift, 6.0),
        };
        // The last shift may be stale, and one above this would leave only a short step.
        let useful = 10.0 * norm_inf(&instance.origin.slope) / instance.task.leeway.radius;
        if useful > 0.0 {
            shift = shift.min(useful);
        }
        shift = shift.max(4.0 * too_small).max(1e-16 * instance.metric().curvature);
        self.streak += 1;
        while !self.factor(instance, shift)? {
            (shift, self.streak) = (growth * shift, 0);
            if shift > LAST_SHIFT * instance.curvature {
                return Ok(None);
            }
        }
        self.next_shift = shift / f64::from(2 << self.streak.min(4));
        Ok(Some(shift))
    }

    /// Whether a solve misses the rows by more than rounding.
    pub fn is_regularized(&self) -> bool {
        self.in_order || self.dual_regularization > 0.0
    }

    /// Whether the last shifts were larger than they had to be.
    pub fn is_shift_fading(&self) -> bool {
        self.streak >= 2
    }

    /// Overwrites `right`, of length n + m, with the solution. That is zero for what is left out.
    pub fn solve(&mut self, right: &mut [f64]) {
        self.right.fill(0.0);
        for ((scaled, entry), scale) in self.right.iter_mut().zip(&*right).zip(&self.scales) {
            *scaled = entry * scale;
        }
        self.ldl.solve(&mut self.right);
        for ((entry, scaled), scale) in right.iter_mut().zip(&self.right).zip(&self.scales) {
            *entry = scaled * scale;
        }
    }

    fn factor_assembled(&mut self, instance: &Instance<'_>) -> Result<Inertia, Stop> {
        if self.in_order {
            let rows = instance.n..instance.count();
            let regularization = |k, diagonal| {
                if rows.contains(&k) && diagonal != -EMPTY_ROW { -IN_ORDER_REGULARIZATION } else { 0.0 }
            };
            let trial: Vec<f64> = (0..self.scales.len()).map(|k| scattered(1, k)).collect();
            match self.ldl.factor_in_order(&self.values, regularization, &trial, instance.deadline)? {
                Some(inertia) => return Ok(inertia),
                None => self.in_order = false,
            }
        }
        self.ldl.factor(&self.values, instance.deadline)
    }

    /// Writes the matrix, scaled so that no entry is much above one and each row has one that large.
    /// The regularization is then small beside a row even if stiff bounds hold all its variables.
    fn assemble(&mut self, instance: &Instance<'_>, shift: f64) {
        let Self { pattern, values, scales, stiffness, .. } = self;
        let (n, count, hessian) = (instance.n, instance.count(), instance.task.hessian);
        let rows = instance.task.constraints.rows;
        for k in 0..scales.len() {
            let row = pattern.row(k);
            let (diagonal, before) = values[row.clone()].split_last_mut().expect("each row has its diagonal");
            let (entries, own) = match hessian.matrix {
                _ if k >= count => (&hessian.vectors[k - count][..], 0.0),
                _ if k >= n => (&rows.entries()[rows.row_range(k - n)], 0.0),
                Some(matrix) => lower_row(matrix, k, pattern),
                None => (&[][..], 0.0),
            };
            for ((value, entry), &j) in before.iter_mut().zip(entries).zip(&pattern.columns()[row]) {
                *value = entry * scales[j as usize];
            }
            (scales[k], *diagonal) = if k >= count {
                let weight = hessian.weights[k - count];
                (weight.abs().sqrt(), if weight >= 0.0 { -1.0 } else { 1.0 })
            } else if k >= n {
                let (give, largest) = (1.0 / stiffness[k], norm_inf(before));
                match give.max(largest * largest) {
                    f64::INFINITY => (0.0, -1.0),
                    0.0 => (instance.curvature.sqrt() / instance.lengths[k], -EMPTY_ROW),
                    size => (1.0 / size.sqrt(), -give / size - self.dual_regularization),
                }
            } else if stiffness[k] == f64::INFINITY {
                (0.0, 1.0)
            } else {
                let added = if shift > 0.0 { shift * instance.metric().diagonal[k] } else { 0.0 };
                let damping = instance.task.leeway.damping.get(k).unwrap_or(&0.0);
                let own = own + hessian.shift + added + damping + stiffness[k];
                let inverse = 1.0 / own.max(instance.curvature);
                (inverse.sqrt(), own * inverse + self.primal_regularization)
            };
            scale(scales[k], before);
        }
    }
}

/// Row `j` of the Hessian up to its diagonal entry, and that entry.
#[inline]
fn lower_row<'a>(hessian: &'a Matrix, j: usize, system: &Pattern) -> (&'a [f64], f64) {
    let (row, below) = (hessian.row_range(j), system.row(j).len() - 1);
    let next = row.start + below;
    let stored = next < row.end && hessian.pattern().is_none_or(|own| own.columns()[next] as usize == j);
    (&hessian.entries()[row.start..next], if stored { hessian.entries()[next] } else { 0.0 })
}

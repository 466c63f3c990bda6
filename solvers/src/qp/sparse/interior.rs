//! Mehrotra's interior-point method, which finds the active set however far it is from the guess.
//! Where the barrier problem is not convex, the Hessian is shifted and μ falls more slowly.

use super::active::State;
use super::barrier::{Barrier, Lengths};
use super::instance::{Instance, Iterate};
use super::kkt::Kkt;
use crate::Stop;
use crate::linalg::{all_finite, axpy, norm_inf};
use crate::qp::Side;

/// The least share of the way to the boundary that a step goes.
const TO_BOUNDARY: f64 = 0.99;
/// The least share of μ that a step with a shifted Hessian aims at.
const SHIFTED_CENTRING: f64 = 0.2;
/// A step shorter than this always has a primal and a dual length.
const ALWAYS_APART: f64 = 0.5;
/// The most that one look at the scale raises the multipliers. Where the rows have no interior, any size
/// fits, and the solution keeps multipliers so large that their rounding hides the gradient.
const MOST_FORCE: f64 = 1e3;
/// An inexact solution may leave this share of the decrease.
const LEFT: f64 = 0.05;
/// A variable is at the trust region's edge from this share of the radius on.
const AT_EDGE: f64 = 0.9;

pub(super) struct Interior<'a> {
    instance: &'a Instance<'a>,
    pub iterate: Iterate,
    /// The active set that the last step pointed to, and how much of it was new.
    pub states: Vec<State>,
    pub changes: usize,
    /// The shift of the Hessian in the last step, and the shorter of its lengths.
    pub shift: f64,
    pub length: f64,
    barriers: Vec<Barrier>,
    pairs: f64,
    /// The sum of the products, now and at the start.
    gap: f64,
    first_gap: f64,
    /// The least slack and the largest multiplier at the start.
    distance: f64,
    force: f64,
    /// Δd, then Δy.
    direction: Vec<f64>,
    /// The change of each multiplier if its constraint's value stays.
    drift: Vec<f64>,
}

impl<'a> Interior<'a> {
    /// Starts near the origin, with slacks of at least `distance` and multipliers up to `force`.
    pub fn new(instance: &'a Instance<'a>, distance: f64, force: f64) -> Self {
        let sides = (0..instance.count()).flat_map(|k| [(k, Side::Lower), (k, Side::Upper)]);
        let barriers: Vec<Barrier> = sides
            .filter(|&(k, side)| instance.limit(k, side).is_finite() && !instance.is_fixed(k))
            .filter(|&(k, _)| instance.penalty(k) > 0.0)
            .map(|(k, side)| Barrier::new(k, side, instance.limit(k, side)))
            .collect();
        let elastic = barriers.iter().filter(|barrier| instance.penalty(barrier.k).is_finite()).count();
        let mut interior = Self {
            instance,
            iterate: instance.origin.clone(),
            states: vec![State::Inside; instance.count()],
            changes: 0,
            shift: 0.0,
            length: 0.0,
            pairs: (barriers.len() + elastic).max(1) as f64,
            barriers,
            gap: 0.0,
            first_gap: 0.0,
            distance,
            force,
            direction: vec![0.0; instance.count()],
            drift: vec![0.0; instance.count()],
        };
        interior.centre(distance, force);
        interior
    }

    /// Starts again from the end of a full step aimed at μ = 0, which shows the sizes of the solution.
    /// The largest multiplier becomes at least `growth` times what it was at the last start.
    pub fn find_scale(&mut self, kkt: &mut Kkt, growth: f64) -> Result<(), Stop> {
        let (instance, n) = (self.instance, self.instance.n);
        if !self.factor(kkt)? || self.find_direction(kkt, 0.0, 0.0).is_none() {
            return Ok(());
        }
        self.advance(Lengths { primal: 1.0, dual: 1.0 });
        let (mut distance, mut force) = (growth.min(1.0) * self.distance, growth * self.force);
        distance = distance.max(0.1 * norm_inf(&self.direction[..n]));
        for &Barrier { k, .. } in &self.barriers {
            force = force.max(self.iterate.multipliers[k].abs() * instance.lengths[k]);
            if instance.penalty(k) == f64::INFINITY {
                distance = distance.max(instance.miss(&self.iterate, k) / instance.lengths[k]);
            }
        }
        let (widest, force) = (instance.widest(), force.min(MOST_FORCE * self.force));
        self.centre(if widest > 0.0 { distance.min(widest) } else { distance }, force);
        Ok(())
    }

    /// One step; `false` if there is none.
    pub fn step(&mut self, kkt: &mut Kkt) -> Result<bool, Stop> {
        if !self.factor(kkt)? {
            return Ok(false);
        }
        let Some(affine) = self.find_direction(kkt, 0.0, 0.0) else { return Ok(false) };
        self.guess_states();
        let (mu, step) = (self.gap / self.pairs, &self.direction[..self.instance.n]);
        let share = (self.gap_after(affine) / self.gap).min(1.0);
        let (target, correction) = if self.shift > 0.0 {
            (
                (self.instance.bend_of_shift(self.shift, step) / self.pairs)
                    .max(SHIFTED_CENTRING * mu)
                    .min(mu),
                0.0,
            )
        } else {
            let shorter = affine.primal.min(affine.dual);
            (
                mu * (share * share * share).max(1e-6),
                if shorter > 0.1 { 1.0 } else { affine.primal * affine.dual },
            )
        };
        let Some(most) = self.find_direction(kkt, target, correction) else { return Ok(false) };
        let fraction =
            if self.shift > 0.0 { TO_BOUNDARY } else { (1.0 - share).clamp(TO_BOUNDARY, 1.0 - 1e-6) };
        let mut lengths =
            Lengths { primal: (fraction * most.primal).min(1.0), dual: (fraction * most.dual).min(1.0) };
        self.length = lengths.primal.min(lengths.dual);
        if self.needs_one_length(lengths) {
            lengths = Lengths { primal: self.length, dual: self.length };
        }
        self.advance(lengths);
        Ok(true)
    }

    /// The largest of the relative errors in feasibility, stationarity and complementarity.
    pub fn error(&self) -> f64 {
        let (instance, iterate) = (self.instance, &self.iterate);
        let (mut miss, mut force) = (0.0_f64, 0.0_f64);
        for barrier in &self.barriers {
            let gap = barrier.gap(iterate.values[barrier.k]).abs();
            let residual = barrier.residual(iterate.values[barrier.k]).abs();
            if residual > 1e-3 * gap {
                miss = miss.max(residual / instance.lengths[barrier.k]);
            }
        }
        for k in instance.n..instance.count() {
            force = force.max(iterate.multipliers[k].abs() * instance.lengths[k]);
            if instance.is_fixed(k) {
                miss = miss.max(instance.miss(iterate, k) / instance.lengths[k]);
            }
        }
        let decrease = (instance.value(iterate) - instance.value(&instance.origin)).abs();
        let feasibility = miss / (instance.size(iterate) + 1e-4);
        let stationarity = self.dual_residual() / (iterate.terms + 1e-3 * force + f64::MIN_POSITIVE);
        feasibility.max(stationarity).max(self.gap / (decrease + 1e-8 * self.first_gap))
    }

    /// Whether the point will do as an inexact solution. A step that the trust region holds back, or that meets
    /// negative curvature, is not the last one, and the next will have another active set.
    pub fn is_near_enough(&self) -> bool {
        let (instance, iterate, leeway) = (self.instance, &self.iterate, self.instance.task.leeway);
        let is_held_back = |j: usize| {
            matches!(self.states[j], State::Working(side) if instance.limit(j, side).abs() >= leeway.radius)
                && iterate.values[j].abs() >= AT_EDGE * leeway.radius
        };
        leeway.inexact
            && self.gap <= LEFT * (instance.value(&instance.origin) - instance.value(iterate))
            && (self.shift > 0.0 || (0..instance.n).any(is_held_back))
            && instance.infeasibility(iterate) <= 1.0
    }

    fn dual_residual(&self) -> f64 {
        let free = (0..self.instance.n).filter(|&j| !self.instance.is_fixed(j));
        free.fold(0.0, |most, j| (self.iterate.slope[j] + self.iterate.multipliers[j]).abs().max(most))
    }

    /// Unequal lengths leave their difference times H·Δd in the dual residual.
    fn needs_one_length(&mut self, lengths: Lengths) -> bool {
        if self.shift > 0.0 || lengths.primal == lengths.dual || self.length < ALWAYS_APART {
            return false;
        }
        let n = self.instance.n;
        self.instance.task.hessian.multiply(&self.direction[..n], &mut self.drift[..n]);
        let added = (lengths.primal - lengths.dual).abs() * norm_inf(&self.drift[..n]);
        added > (1.0 - self.length) * self.dual_residual()
    }

    fn centre(&mut self, distance: f64, force: f64) {
        let (instance, mu) = (self.instance, distance * force);
        for (j, d) in self.iterate.values[..instance.n].iter_mut().enumerate() {
            // No two variables are moved alike, so that no symmetry holds the iterates on a saddle.
            let uneven = ((j as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 54) as f64 / 1024.0;
            let margin = distance.min(0.45 * (instance.upper[j] - instance.lower[j]));
            *d = d.max(instance.lower[j] + margin).min(instance.upper[j] - margin)
                + 1e-3 * margin * (uneven - 0.5);
        }
        instance.evaluate(&mut self.iterate, 0.0);
        for barrier in &mut self.barriers {
            let k = barrier.k;
            let width = instance.upper[k] - instance.lower[k];
            let least =
                if k < instance.n { 1e-3 * distance.min(width) } else { distance * instance.lengths[k] };
            barrier.centre(self.iterate.values[k], instance.penalty(k), least, mu);
        }
        self.gather();
        (self.first_gap, self.distance, self.force) = (mu * self.pairs, distance, force);
    }

    fn factor(&mut self, kkt: &mut Kkt) -> Result<bool, Stop> {
        kkt.enforce(|k| self.instance.is_fixed(k));
        self.barriers.iter_mut().for_each(|barrier| kkt.stiffness[barrier.k] += barrier.stiffen());
        let convex = (self.shift == 0.0 || kkt.is_shift_fading()) && kkt.factor(self.instance, 0.0)?;
        let shift = if convex { Some(0.0) } else { kkt.convexify(self.instance, 0.0)? };
        self.shift = shift.unwrap_or(f64::INFINITY);
        Ok(shift.is_some())
    }

    /// Gives the longest steps that keep slacks and multipliers positive, or two if that is less.
    fn find_direction(&mut self, kkt: &mut Kkt, target: f64, correction: f64) -> Option<Lengths> {
        let Self { instance, iterate, barriers, direction, drift, .. } = self;
        drift.fill(0.0);
        for barrier in barriers.iter_mut() {
            drift[barrier.k] += barrier.aim(iterate.values[barrier.k], target, correction);
        }
        for (k, right) in direction.iter_mut().enumerate() {
            *right = match kkt.stiffness[k] {
                _ if k < instance.n => -(iterate.slope[k] + iterate.multipliers[k] + drift[k]),
                f64::INFINITY => instance.lower[k] - iterate.values[k],
                0.0 => 0.0,
                stiffness => -drift[k] / stiffness,
            };
        }
        kkt.solve(direction);
        let most = if target == 0.0 { 1.0 } else { 2.0 };
        let mut lengths = Lengths { primal: most, dual: most };
        for barrier in barriers {
            let k = barrier.k;
            let change =
                if k < instance.n { direction[k] } else { (direction[k] - drift[k]) / kkt.stiffness[k] };
            barrier.follow(change, &mut lengths);
        }
        all_finite(direction).then_some(lengths)
    }

    fn gap_after(&self, lengths: Lengths) -> f64 {
        self.barriers.iter().fold(f64::MIN_POSITIVE, |sum, barrier| sum + barrier.products_after(lengths))
    }

    fn advance(&mut self, lengths: Lengths) {
        let n = self.instance.n;
        axpy(lengths.primal, &self.direction[..n], &mut self.iterate.values[..n]);
        axpy(lengths.dual, &self.direction[n..], &mut self.iterate.multipliers[n..]);
        self.barriers.iter_mut().for_each(|barrier| barrier.advance(lengths));
        self.gather();
    }

    /// Takes the inequalities' multipliers from their barriers, and evaluates.
    fn gather(&mut self) {
        self.barriers.iter().for_each(|barrier| self.iterate.multipliers[barrier.k] = 0.0);
        self.barriers.iter().for_each(|barrier| self.iterate.multipliers[barrier.k] += barrier.multiplier());
        self.gap = self.gap_after(Lengths { primal: 0.0, dual: 0.0 });
        self.instance.evaluate(&mut self.iterate, 0.0);
    }

    fn guess_states(&mut self) {
        let first = |k| if self.instance.is_fixed(k) { State::Working(Side::Lower) } else { State::Inside };
        let mut states: Vec<State> = (0..self.states.len()).map(first).collect();
        for barrier in &self.barriers {
            let pulls = barrier.multiplier() * self.iterate.multipliers[barrier.k] >= 0.0;
            match (barrier.trend(), states[barrier.k]) {
                ((_, true), _) => states[barrier.k] = State::Beyond(barrier.side),
                ((true, _), State::Inside) => states[barrier.k] = State::Working(barrier.side),
                ((true, _), State::Working(_)) if pulls => states[barrier.k] = State::Working(barrier.side),
                _ => {}
            }
        }
        let equality = |k: usize| self.instance.lower[k] == self.instance.upper[k];
        for (k, state) in states.iter_mut().enumerate() {
            if equality(k) && !matches!(state, State::Beyond(_)) {
                *state = State::Working(Side::Lower);
            }
        }
        self.changes = states.iter().zip(&self.states).filter(|(new, old)| new != old).count();
        self.states = states;
    }
}

//! The solver of sparse quadratic programs, of any inertia and with elastic rows.
//!
//! It first exchanges constraints from the last working set, many at a time. If that does not
//! settle, an interior-point method finds the active set, and the exchanges finish from there.

mod active;
mod barrier;
mod instance;
mod interior;
mod kkt;
mod metric;
mod search;

use active::{ActiveSet, Settled, State};
use instance::{Instance, Iterate};
use kkt::Kkt;

use super::{Constraints, Side};
use crate::linalg::Curvature;
use crate::{Deadline, Stop};

/// The patience of the exchanges, and that after a guess which did not settle.
const PATIENCE: usize = 6;
const MISLED_PATIENCE: usize = 2;
/// A rough solution may miss the rows by this many tolerances, if the origin does.
const ROUGH_MISS: f64 = 10.0;
/// A rough guess keeps the working constraints within this multiple of the distance to the rows.
const NEAR: f64 = 10.0;
/// After so many convexified steps below this share of the radius, one follows the negative curvature.
const MOST_TIMID: usize = 5;
const TIMID: f64 = 0.01;
/// After a shorter step the multipliers are found afresh: those of dependent rows may have drifted so
/// high that their rounding hides a solution.
const STANDSTILL: f64 = 1e-11;
/// A solve with this many factorizations is worth avoiding.
const COSTLY: usize = 4;

/// A program, and what is asked of its solution.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Task<'a> {
    pub hessian: Curvature<'a>,
    pub gradient: &'a [f64],
    pub constraints: Constraints<'a>,
    pub penalties: Option<&'a [f64]>,
    /// A feasible point, than which the solution must be no worse.
    pub start: Option<&'a [f64]>,
    pub leeway: Leeway<'a>,
    /// Feasible points of a larger ∞-norm are of no interest.
    pub reach: f64,
    /// Whether to fail rather than run the interior-point method.
    pub quick: bool,
    /// Whether any feasible point will do that is not much longer than the solution.
    pub rough: bool,
}

/// How far the step of a trust-region method may be from the program's solution.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leeway<'a> {
    /// If finite, the bounds of this size are a trust region, and any step that minimizes with
    /// H + δI within it will do.
    pub radius: f64,
    /// The weights of a proximal term around the start, by variable; empty for none.
    pub damping: &'a [f64],
    /// Whether an interior point with most of the decrease will do, if the trust region holds it back or
    /// the model is not convex there.
    pub inexact: bool,
}

impl Leeway<'_> {
    /// That of a trust region alone; none if the `radius` is infinite.
    pub fn within(radius: f64) -> Self {
        Self { radius, damping: &[], inexact: false }
    }
}

impl<'a> Task<'a> {
    pub fn new(hessian: Curvature<'a>, gradient: &'a [f64], constraints: Constraints<'a>) -> Self {
        Self {
            hessian,
            gradient,
            constraints,
            penalties: None,
            start: None,
            leeway: Leeway::within(f64::INFINITY),
            reach: f64::INFINITY,
            quick: false,
            rough: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    Minimizer,
    /// A feasible point that is no worse than the start.
    Feasible,
    Unbounded,
    Inconsistent,
    /// The solution is then the start, if there is one.
    Nothing,
}

/// Whether the Hessian has no negative curvature along the equalities and fixed variables.
pub(crate) fn is_convex_along_equalities(task: &Task<'_>, deadline: Deadline) -> Result<bool, Stop> {
    let instance = Instance::new(task, deadline);
    let mut kkt = Kkt::new(&instance, None)?;
    kkt.enforce(|k| instance.is_fixed(k));
    kkt.factor(&instance, 0.0)
}

/// The solver, which keeps its symbolic analysis and its working set from one program to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct SparseQp {
    kkt: Option<Kkt>,
    states: Vec<State>,
    solution: Iterate,
    /// How far the last solution lay from its start.
    distance: f64,
    /// Whether the last guess did not settle.
    misled: bool,
    /// The convexified steps in a row that stayed far inside the trust region.
    timid: usize,
    damped: bool,
    inexact: bool,
    /// Whether the factors are those of the last solution.
    kkt_is_current: bool,
    holds_inequality: bool,
}

impl SparseQp {
    pub fn solve(&mut self, task: &Task<'_>, deadline: Deadline) -> Result<Found, Stop> {
        let instance = Instance::new(task, deadline);
        let radius = if self.timid < MOST_TIMID { task.leeway.radius } else { f64::INFINITY };
        let base = self.guess(&instance);
        self.inexact = false;
        if (task.rough && instance.infeasibility(&base) <= ROUGH_MISS) || instance.is_constant() {
            (self.solution, self.kkt_is_current, self.damped) = (instance.origin, false, false);
            return Ok(Found::Minimizer);
        }
        let mut kkt = Kkt::new(&instance, self.kkt.take())?;
        let patience = if self.misled || task.quick { MISLED_PATIENCE } else { PATIENCE };
        let (states, iterate) = (&mut self.states[..], &mut self.solution);
        let settled = ActiveSet { instance: &instance, kkt: &mut kkt, states, base: &base, iterate, radius }
            .settle(patience)?;
        self.misled = settled == Settled::No;
        let found = match settled {
            Settled::Solved => Found::Minimizer,
            Settled::Damped | Settled::Convexified => Found::Feasible,
            Settled::Inconsistent => Found::Inconsistent,
            Settled::No if task.quick => Found::Nothing,
            Settled::No => self.search(&instance, &mut kkt, &base)?,
        };
        if !matches!(found, Found::Minimizer | Found::Feasible) {
            self.states.fill(State::Inside);
            self.solution.clone_from(&instance.origin);
        }
        let moves = self.step().iter().zip(&instance.origin.values).map(|(d, from)| (d - from).abs());
        self.distance = moves.fold(0.0, f64::max);
        let timid = settled == Settled::Convexified && self.distance < TIMID * radius;
        self.timid = if timid { self.timid + 1 } else { 0 };
        (self.kkt_is_current, self.damped) = (found != Found::Nothing, settled == Settled::Damped);
        self.holds_inequality =
            (0..instance.count()).any(|k| self.states[k] != State::Inside && !instance.is_fixed(k));
        self.kkt = Some(kkt);
        Ok(found)
    }

    /// Whether the trust region held the last step back, though it may end inside.
    pub fn was_damped(&self) -> bool {
        self.damped
    }

    /// Whether the last solve used the leeway to be inexact.
    pub fn was_inexact(&self) -> bool {
        self.inexact
    }

    /// Whether the last solve took several factorizations.
    pub fn was_costly(&self) -> bool {
        self.kkt_is_current && self.kkt.as_ref().is_some_and(|kkt| kkt.factorizations >= COSTLY)
    }

    /// Whether the last solution holds an inequality or a bound.
    pub fn holds_inequality(&self) -> bool {
        self.kkt_is_current && self.holds_inequality
    }

    /// The change of the last solution, on its working set, when each row's value is greater by its `error`.
    pub fn response(&mut self, error: impl Fn(usize) -> f64) -> Vec<f64> {
        let n = self.n();
        let mut right = vec![0.0; n];
        right.extend((0..self.states.len() - n).map(|i| self.working_side(i).map_or(0.0, |_| -error(i))));
        self.kkt.iter_mut().for_each(|kkt| kkt.solve(&mut right));
        right.truncate(n);
        right
    }

    /// Makes the next solve start cold.
    pub fn forget(&mut self) {
        self.states.clear();
    }

    pub fn step(&self) -> &[f64] {
        &self.solution.values[..self.n()]
    }

    pub fn row_values(&self) -> &[f64] {
        &self.solution.values[self.n()..]
    }

    pub fn bound_multipliers(&self) -> &[f64] {
        &self.solution.multipliers[..self.n()]
    }

    pub fn row_multipliers(&self) -> &[f64] {
        &self.solution.multipliers[self.n()..]
    }

    pub fn working_side(&self, i: usize) -> Option<Side> {
        match self.states[self.n() + i] {
            State::Working(side) => Some(side),
            _ => None,
        }
    }

    fn n(&self) -> usize {
        self.solution.slope.len()
    }

    /// Fits the last working set to this program, and gives the origin with the last multipliers.
    /// Without one, the guess is what the origin touches or violates.
    fn guess(&mut self, instance: &Instance<'_>) -> Iterate {
        let (mut base, task) = (instance.origin.clone(), instance.task);
        let cold = self.states.len() != instance.count() || self.n() != instance.n;
        if cold {
            self.states = vec![State::Inside; instance.count()];
            self.solution = base.clone();
        } else if task.start.is_some() && self.distance > STANDSTILL {
            base.multipliers.copy_from_slice(&self.solution.multipliers);
        }
        let near = if task.rough { NEAR * instance.least_distance() } else { f64::INFINITY };
        let size = instance.size(&base);
        for (k, state) in self.states.iter_mut().enumerate() {
            let gap = |side: Side| side.sign() * (instance.limit(k, side) - base.values[k]);
            let usable = |side| {
                instance.limit(k, side).abs()
                    < if k < instance.n { task.leeway.radius } else { f64::INFINITY }
            };
            let binds = |side| match task.start {
                Some(_) => cold && gap(side) <= instance.tolerance(k, size),
                None => gap(side) < 0.0,
            };
            *state = match *state {
                State::Beyond(side) if usable(side) && instance.penalty(k).is_finite() => *state,
                _ if instance.lower[k] == instance.upper[k] || binds(Side::Lower) => {
                    State::Working(Side::Lower)
                }
                _ if binds(Side::Upper) => State::Working(Side::Upper),
                State::Working(side) if usable(side) && gap(side) <= near * instance.lengths[k] => *state,
                _ => State::Inside,
            };
        }
        base
    }
}

//! The primal-dual active-set method: solve on a working set, then exchange every constraint that
//! is violated or has a multiplier of the wrong sign. It is exact and takes few rounds from a good
//! guess, but need not settle from a poor one.

use super::instance::{Instance, Iterate};
use super::kkt::Kkt;
use crate::Stop;
use crate::linalg::{all_finite, axpy, dot, share_within};
use crate::qp::Side;

const MOST_ROUNDS: usize = 30;
const MOST_REFINEMENTS: usize = 8;
/// Refinement ends at the first share of the tolerances, and at the second if the system is regularized. What that
/// leaves would stay for good, since a violation within the tolerances gets no normal step.
const REFINED: f64 = 1e-2;
const ROUNDING: f64 = 1e-4;
/// Slopes and multipliers below this share of the gradient's terms are rounding,
const SLOPE_NOISE: f64 = 1e-10;
/// and so are those below this share of the largest multiplier.
const MULTIPLIER_NOISE: f64 = 1e-13;
/// A damped step is cut back to the trust region if this share of it fits.
const LEAST_SHARE: f64 = 0.3;
/// A step of which less fits is damped before its working set has settled.
const FAR: f64 = 0.01;
/// A damped step that fills less of the region is damped less, but only so often.
const LEAST_FILL: f64 = 0.3;
const MOST_RELAXATIONS: usize = 2;
/// So few exchanges try the patience half as much.
const FEW: usize = 3;
/// A rough solution is feasible, and at most this many times as long as the first round's.
const ROUGH: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Inside,
    Working(Side),
    /// An elastic row that pays its penalty.
    Beyond(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Settled {
    Solved,
    /// Solved with a shift, which was raised for the sake of the trust region or only made the model convex.
    Damped,
    Convexified,
    Inconsistent,
    No,
}

pub(super) struct ActiveSet<'a> {
    pub instance: &'a Instance<'a>,
    pub kkt: &'a mut Kkt,
    pub states: &'a mut [State],
    /// Where the solution is not unique, it is the one nearest to this.
    pub base: &'a Iterate,
    pub iterate: &'a mut Iterate,
    /// The trust region's radius, if a shift of the Hessian may keep the step within it; else infinite.
    pub radius: f64,
}

impl ActiveSet<'_> {
    /// Gives up when its `patience` is spent. A round that leaves no fewer constraints to exchange
    /// costs two, and one whose system has no solution four more.
    pub fn settle(&mut self, patience: usize) -> Result<Settled, Stop> {
        let instance = self.instance;
        let (mut shift, mut convexifying, mut relaxations) = (0.0, 0.0, 0);
        let (mut fewest, mut spent, mut first_size) = (usize::MAX, 0, None);
        for _ in 0..MOST_ROUNDS {
            self.kkt.enforce(|k| matches!(self.states[k], State::Working(_)));
            if !self.kkt.factor(instance, shift)? {
                let damped =
                    if self.radius.is_finite() { self.kkt.convexify(instance, shift)? } else { None };
                let Some(enough) = damped else { break };
                (shift, convexifying) = (enough, enough);
            }
            let error = self.solve_on_working_set(shift);
            if error == f64::INFINITY {
                break;
            }
            let (step, size) = (&self.iterate.values[..instance.n], instance.size(self.iterate));
            let share = share_within(&instance.origin.values, step, self.radius);
            let (changes, violated) = self.exchange();
            let short = size <= ROUGH * *first_size.get_or_insert(size);
            let settled = error <= 1.0 && (changes == 0 || (instance.task.rough && violated == 0 && short));
            let fill = size / self.radius;
            if settled && shift > convexifying && fill < LEAST_FILL && relaxations < MOST_RELAXATIONS {
                (shift, fewest, relaxations) =
                    ((shift * fill).max(convexifying), usize::MAX, relaxations + 1);
            } else if settled && share >= LEAST_SHARE {
                self.finish(share);
                return Ok(match shift {
                    _ if !instance.is_no_worse(self.iterate) => Settled::No,
                    0.0 => Settled::Solved,
                    _ if shift > convexifying => Settled::Damped,
                    _ => Settled::Convexified,
                });
            } else if error > 1.0 && changes == 0 && self.kkt.in_order {
                // No exchange can help, so the regularization may be what is in the way.
                self.kkt.in_order = false;
            } else if instance.is_refuted_by(self.iterate) {
                return Ok(Settled::Inconsistent);
            } else if share < LEAST_SHARE && (changes == 0 || shift > 0.0 || share < FAR) {
                let Some(more) = self.shift_to_fit(share) else { break };
                shift += more;
            } else if changes == 0 {
                break;
            }
            if changes > 0 {
                spent += usize::from(changes >= fewest) * (1 + usize::from(changes > FEW))
                    + 4 * usize::from(error > 1.0);
                fewest = fewest.min(changes);
            }
            if spent >= patience {
                break;
            }
        }
        Ok(Settled::No)
    }

    /// Gives what refinement leaves of the residual, in tolerances.
    fn solve_on_working_set(&mut self, shift: f64) -> f64 {
        let (instance, n) = (self.instance, self.instance.n);
        self.iterate.values.copy_from_slice(&self.base.values);
        for (k, state) in self.states.iter().enumerate() {
            self.iterate.multipliers[k] = match *state {
                State::Inside => 0.0,
                State::Working(side) => {
                    self.iterate.values[k] = instance.limit(k, side);
                    self.base.multipliers[k]
                }
                State::Beyond(side) => side.sign() * instance.penalty(k),
            };
        }
        let (mut right, mut error) = (vec![0.0; instance.count()], f64::INFINITY);
        let refined = if self.kkt.is_regularized() { ROUNDING } else { REFINED };
        self.residual(shift, &mut right);
        for _ in 0..MOST_REFINEMENTS {
            self.kkt.solve(&mut right);
            if !all_finite(&right) {
                return f64::INFINITY;
            }
            axpy(1.0, &right[..n], &mut self.iterate.values[..n]);
            axpy(1.0, &right[n..], &mut self.iterate.multipliers[n..]);
            let before = std::mem::replace(&mut error, self.residual(shift, &mut right));
            if error <= refined || error > 0.5 * before {
                break;
            }
        }
        error
    }

    /// Sets the right side of Newton's step and the bounds' multipliers, and gives its size in tolerances.
    fn residual(&mut self, shift: f64, right: &mut [f64]) -> f64 {
        let instance = self.instance;
        instance.evaluate(self.iterate, shift);
        let (size, noise) = (instance.size(self.iterate), self.noise());
        let (mut slope, mut miss) = (0.0_f64, 0.0_f64);
        for (k, (right, state)) in right.iter_mut().zip(&*self.states).enumerate() {
            *right = 0.0;
            match *state {
                State::Working(_) if k < instance.n => self.iterate.multipliers[k] = -self.iterate.slope[k],
                State::Working(side) => {
                    *right = instance.limit(k, side) - self.iterate.values[k];
                    miss = miss.max(right.abs() / instance.tolerance(k, size));
                }
                _ if k < instance.n => {
                    *right = -self.iterate.slope[k];
                    slope = slope.max(right.abs());
                }
                _ => {}
            }
        }
        miss.max(slope / noise)
    }

    fn noise(&self) -> f64 {
        let rows = self.iterate.multipliers.iter().zip(&self.instance.lengths).skip(self.instance.n);
        let largest = rows.fold(0.0_f64, |largest, (y, length)| largest.max(y.abs() * length));
        SLOPE_NOISE * self.iterate.terms + MULTIPLIER_NOISE * largest + f64::MIN_POSITIVE
    }

    /// Counts the constraints whose state it changes, and those of them that were violated.
    fn exchange(&mut self) -> (usize, usize) {
        let (instance, size, noise) = (self.instance, self.instance.size(self.iterate), self.noise());
        let (mut changes, mut added) = (0, 0);
        for (k, state) in self.states.iter_mut().enumerate() {
            let (value, multiplier) = (self.iterate.values[k], self.iterate.multipliers[k]);
            let beyond = |side: Side| side.sign() * (value - instance.limit(k, side));
            let violated = |side: Side| {
                beyond(side) > 0.0
                    && beyond(side) > instance.tolerance(k, size)
                    && (k >= instance.n || instance.limit(k, side).abs() < self.radius)
            };
            let exceeds = |force: f64| force * instance.lengths[k] > noise;
            *state = match *state {
                State::Inside if violated(Side::Lower) => State::Working(Side::Lower),
                State::Inside if violated(Side::Upper) => State::Working(Side::Upper),
                State::Working(side)
                    if exceeds(-side.sign() * multiplier) && instance.lower[k] != instance.upper[k] =>
                {
                    State::Inside
                }
                State::Working(_) if exceeds(multiplier.abs() - instance.penalty(k)) => {
                    State::Beyond(if multiplier > 0.0 { Side::Upper } else { Side::Lower })
                }
                State::Beyond(side) if -beyond(side) > instance.tolerance(k, size) => State::Working(side),
                _ => continue,
            };
            changes += 1;
            added += usize::from(*state != State::Inside);
        }
        (changes, added)
    }

    /// The further shift that shortens the way to this `share`, were its direction to stay.
    fn shift_to_fit(&self, share: f64) -> Option<f64> {
        let (n, origin) = (self.instance.n, &self.instance.origin);
        let mut way = self.iterate.values[..n].to_vec();
        axpy(-1.0, &origin.values[..n], &mut way);
        let more =
            dot(&origin.slope, &way).abs() / self.instance.bend_of_shift(1.0, &way) * (1.0 / share - 1.0);
        (more > 0.0 && more.is_finite()).then_some(more)
    }

    /// Cuts the step back to this `share`, and clears what is rounding.
    fn finish(&mut self, share: f64) {
        let instance = self.instance;
        for (k, state) in self.states.iter().enumerate() {
            let multiplier = &mut self.iterate.multipliers[k];
            if matches!(state, State::Working(side) if side.sign() * *multiplier < 0.0)
                && instance.lower[k] != instance.upper[k]
            {
                *multiplier = 0.0;
            }
        }
        if share < 1.0 {
            for (value, from) in self.iterate.values.iter_mut().zip(&instance.origin.values) {
                *value = from + share * (*value - from);
            }
        }
        instance.clip(self.iterate);
        instance.evaluate(self.iterate, 0.0);
    }
}

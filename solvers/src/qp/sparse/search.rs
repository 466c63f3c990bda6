//! The course of the interior-point method: where it starts, and when the exchanges take over.

use super::active::{ActiveSet, Settled, State};
use super::instance::{Instance, Iterate};
use super::interior::Interior;
use super::kkt::Kkt;
use super::{Found, SparseQp};
use crate::Stop;
use crate::linalg::{all_finite, norm_inf};

const MOST_STEPS: usize = 200;
/// The error at which the method stops, and the one that it may stall at.
const CONVERGED: f64 = 1e-11;
const NEARLY_CONVERGED: f64 = 1e-6;
/// The exchanges are tried below this error once the active set is steady, and again when it has
/// fallen by the same factor.
const WORTH_FINISHING: f64 = 1e-3;
const FINISHING_PATIENCE: usize = 4;
/// The method stops if the error takes more than so many steps to fall to this share, when it is nearly
/// converged and before.
const LAST_PATIENCE: usize = 3;
const LAST_FALL: f64 = 0.1;
const STEP_PATIENCE: usize = 30;
const FALL: f64 = 0.9;
/// So many steps in a row below this length show that μ is too small for the multipliers to come.
const JAMMED_STEPS: usize = 3;
const JAMMED: f64 = 0.05;
const MOST_RESTARTS: usize = 3;
/// A point that misses a row by more tolerances than this is of no use.
const WORST_MISS: f64 = 1e3;
/// A point beyond this multiple of the start's size has run away.
const RUNAWAY: f64 = 1e12;
/// The first slacks, as shares of the expected distance. A smaller one is tried when the method
/// ends at a local minimizer that is worse than the start.
const CLOSENESS: [f64; 3] = [1.0, 1e-2, 1e-5];
/// The least distance expected: it is easier to lower μ than to raise it.
const LEAST_DISTANCE: f64 = 1e-4;

impl SparseQp {
    /// Solves without a guess of the working set. `base` has the last multipliers.
    pub(super) fn search(
        &mut self,
        instance: &Instance<'_>,
        kkt: &mut Kkt,
        base: &Iterate,
    ) -> Result<Found, Stop> {
        let last = if self.distance > 0.0 { self.distance.max(LEAST_DISTANCE) } else { 1.0 };
        // A projection is about as long as the rows are far, however long the last one was.
        let least = instance.least_distance();
        let expected = if instance.task.start.is_none() && least > 0.0 { least } else { last.max(least) };
        let distance = expected.min(0.5 * instance.widest()).max(1e-100);
        let inequalities = (instance.n..instance.count()).filter(|&k| !instance.is_fixed(k));
        let forces = inequalities.map(|k| match instance.penalty(k) {
            f64::INFINITY => base.multipliers[k].abs() * instance.lengths[k],
            penalty => penalty * instance.lengths[k],
        });
        let force = forces.fold(norm_inf(&instance.origin.slope), f64::max);
        let force = if force > 0.0 { force } else { instance.curvature * distance };
        for closeness in CLOSENESS {
            let mut interior = Interior::new(instance, closeness * distance, force);
            if closeness == 1.0 {
                interior.find_scale(kkt, 0.01)?;
            }
            if let Some(found) = self.follow(instance, kkt, &mut interior)? {
                return Ok(found);
            }
        }
        Ok(Found::Nothing)
    }

    /// `None` if it ends at a feasible point that is worse than the start.
    fn follow(
        &mut self,
        instance: &Instance<'_>,
        kkt: &mut Kkt,
        interior: &mut Interior<'_>,
    ) -> Result<Option<Found>, Stop> {
        let size = instance.size(&instance.origin).max(instance.least_distance()).max(1.0);
        let (mut error, mut least, mut tried_at) = (f64::INFINITY, f64::INFINITY, f64::INFINITY);
        let (mut idle, mut jammed, mut restarts) = (0, 0, 0);
        for _ in 0..MOST_STEPS {
            if !interior.step(kkt)? {
                break;
            }
            if instance.size(&interior.iterate) > RUNAWAY * size && instance.widest() == f64::INFINITY {
                return Ok(Some(Found::Unbounded));
            }
            if instance.is_refuted_by(&interior.iterate) {
                return Ok(Some(Found::Inconsistent));
            }
            if interior.is_near_enough() {
                self.adopt(instance, interior);
                self.inexact = true;
                return Ok(Some(Found::Feasible));
            }
            error = interior.error();
            let steady = error <= WORTH_FINISHING && interior.changes <= instance.count() / 500;
            if interior.shift == 0.0
                && (steady || error <= NEARLY_CONVERGED)
                && error <= WORTH_FINISHING * tried_at
            {
                tried_at = error;
                self.states.copy_from_slice(&interior.states);
                let (states, iterate, base) = (&mut self.states[..], &mut self.solution, &interior.iterate);
                let mut exchanges = ActiveSet { instance, kkt, states, base, iterate, radius: f64::INFINITY };
                if exchanges.settle(FINISHING_PATIENCE)? == Settled::Solved {
                    return Ok(Some(Found::Minimizer));
                }
            }
            let moving = interior.shift > 0.0 && interior.length > JAMMED && error > NEARLY_CONVERGED;
            let falls = error < least * if error <= NEARLY_CONVERGED { LAST_FALL } else { FALL };
            idle = if falls || moving { 0 } else { idle + 1 };
            least = if falls { error } else { least };
            jammed = if interior.length < JAMMED && interior.shift == 0.0 { jammed + 1 } else { 0 };
            if error <= CONVERGED
                || idle >= if error <= NEARLY_CONVERGED { LAST_PATIENCE } else { STEP_PATIENCE }
            {
                break;
            }
            if jammed >= JAMMED_STEPS && error > NEARLY_CONVERGED && restarts < MOST_RESTARTS {
                interior.find_scale(kkt, 10.0)?;
                (least, tried_at, idle, jammed, restarts) =
                    (f64::INFINITY, f64::INFINITY, 0, 0, restarts + 1);
            }
        }
        self.adopt(instance, interior);
        let solution = &self.solution;
        if !all_finite(&solution.multipliers) || instance.infeasibility(solution) > WORST_MISS {
            return Ok(Some(Found::Nothing));
        }
        let found = if error <= NEARLY_CONVERGED { Found::Minimizer } else { Found::Feasible };
        Ok(instance.is_no_worse(solution).then_some(found))
    }

    /// Takes the interior point as it is, but on those of its bounds that it has all but reached.
    fn adopt(&mut self, instance: &Instance<'_>, interior: &Interior<'_>) {
        self.states.copy_from_slice(&interior.states);
        self.solution.clone_from(&interior.iterate);
        let (solution, size) = (&mut self.solution, instance.size(&interior.iterate));
        for (j, state) in self.states[..instance.n].iter().enumerate() {
            if let State::Working(side) = *state
                && (solution.values[j] - instance.limit(j, side)).abs() <= 1e2 * instance.tolerance(j, size)
            {
                solution.values[j] = instance.limit(j, side);
            }
            if instance.is_fixed(j) {
                solution.multipliers[j] = -solution.slope[j];
            }
        }
        instance.clip(solution);
        instance.evaluate(solution, 0.0);
    }
}

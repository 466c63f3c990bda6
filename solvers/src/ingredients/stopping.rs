//! When the line-search methods stop, and when they start afresh.

use crate::linalg::norm_inf;
use crate::run::point::Point;
use crate::run::stepper::Progress;
use crate::{Counted, Status, Stop};

/// The largest violation at a point that passes the stopping test.
pub const FEASIBLE: f64 = 1e-8;
/// The same, once the method can get no further.
pub const NEARLY_FEASIBLE: f64 = 1e-6;
/// The largest optimality error at such a point, unless the tolerance is larger or far smaller.
const NEARLY_OPTIMAL: f64 = 5e-6;
/// The most that this may be, as a multiple of the tolerance on the step.
const NEARLY_OPTIMAL_TOLERANCES: f64 = 500.0;
/// As multiples of that tolerance: the optimality error that a short step must come with, and the
/// one that is enough whatever the step.
const VERIFYING_ERROR: f64 = 100.0;
const SUFFICIENT_ERROR: f64 = 1e-4;
/// A promised decrease below this share of max(1, |f|) is lost in rounding, so its step counts as short.
const INVISIBLE_DECREASE: f64 = 1e-14;
/// The factor of the error that counts as halving it.
const HALVED: f64 = 0.5;
/// After this many nearly optimal iterates that fail to halve the error, the method counts as
/// getting no further.
const PATIENCE: u32 = 5;
/// A search that ends below this length has been in trouble.
pub const SHORT_STEP: f64 = 1e-2;
/// A search gives up below this length.
pub const SHORTEST_STEP: f64 = 1e-20;

/// What is known of an iterate once its subproblem is solved.
#[derive(Clone, Copy, Debug)]
pub struct Solved<'a> {
    /// The iterate.
    pub point: &'a Point,
    /// The multipliers of the problem's rows.
    pub y: &'a [f64],
    /// ‖d‖.
    pub step: f64,
    /// The decrease of the merit function that the step promises.
    pub decrease: f64,
}

/// The papers stop when ‖d‖ ≤ ε. A step can be that short because H is too large, and rounding
/// can keep it longer at a solution, so a verified test also looks at the optimality error e.
/// It passes a feasible point where e ≤ 10⁻⁴ε, or where e ≤ 100ε and the step is short. A nearly optimal
/// point passes too, once the method gets no further.
#[derive(Clone, Debug)]
pub struct StoppingTest {
    tolerance: f64,
    verified: bool,
    /// The largest violation at a point that passes.
    feasible: f64,
    /// While the iterates are nearly optimal: the error when it was last halved, and the number of
    /// checks since.
    nearly_optimal: Option<(f64, u32)>,
    /// Whether the method is still at the point that was checked last.
    current: bool,
    scratch: Vec<f64>,
}

impl StoppingTest {
    /// The test for a step of at most `tolerance` in `n` variables.
    pub fn new(tolerance: f64, verified: bool, n: usize) -> Self {
        Self {
            tolerance,
            verified,
            feasible: FEASIBLE,
            nearly_optimal: None,
            current: false,
            scratch: vec![0.0; n],
        }
    }

    /// Lets a point pass with up to this `violation`, if that is more than [`FEASIBLE`].
    pub(crate) fn allowing(self, violation: Option<f64>) -> Self {
        Self { feasible: violation.map_or(FEASIBLE, |violation| violation.max(FEASIBLE)), ..self }
    }

    /// The claim to make, if the test holds. Tallies `verify_optimality` where the papers' test would
    /// have decided otherwise.
    pub fn check(&mut self, problem: &mut Counted<'_>, solved: Solved<'_>) -> Option<Progress> {
        let Solved { point, y, step, decrease } = solved;
        let info = problem.info();
        let violation = point.violation(info);
        self.current = true;
        let mut holds = step <= self.tolerance;
        if self.verified && violation <= NEARLY_FEASIBLE {
            // Zero multipliers are the better estimate where the gradient vanishes.
            let error = point.optimality_error(info, y, &mut self.scratch).min(norm_inf(&point.gradient));
            let invisible = decrease <= INVISIBLE_DECREASE * point.f.abs().max(1.0);
            holds = (holds || invisible) && error <= VERIFYING_ERROR * self.tolerance
                || error <= SUFFICIENT_ERROR * self.tolerance;
            let nearly =
                error <= NEARLY_OPTIMAL.max(self.tolerance).min(NEARLY_OPTIMAL_TOLERANCES * self.tolerance);
            self.nearly_optimal = nearly.then_some(match self.nearly_optimal {
                Some((least, since)) if error > HALVED * least => (least, since + 1),
                _ => (error, 0),
            });
        } else {
            self.nearly_optimal = None;
        }
        if holds != (step <= self.tolerance) && violation <= self.feasible {
            problem.tally("verify_optimality");
        }
        if holds && violation <= self.feasible {
            return Some(Progress::Critical);
        }
        if self.nearly_optimal.is_some_and(|(_, since)| since >= PATIENCE) {
            problem.tally("verify_optimality");
            return Some(Progress::NearlyCritical);
        }
        None
    }

    /// Call after each step.
    pub fn leave_point(&mut self) {
        self.current = false;
    }

    /// Stops with `converged` if the iterate, from which no step was found, is known to be nearly
    /// optimal.
    pub fn check_stuck(&self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        if self.current && self.nearly_optimal.is_some() {
            problem.tally("verify_optimality");
            return Err(Status::Converged.because("nearly optimal, and getting no further"));
        }
        Ok(())
    }
}

/// Counts short steps, to tell when a method crawls.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    short_steps: u32,
}

impl Pace {
    /// Whether this step is the last of `most` short ones in a row; the count then starts again.
    pub fn crawls(&mut self, short: bool, most: u32) -> bool {
        self.short_steps = if short { self.short_steps % most + 1 } else { 0 };
        self.short_steps == most
    }
}

/// The stop of a search that found nothing.
pub fn no_step() -> Stop {
    Status::Stalled.because("no acceptable step was found")
}

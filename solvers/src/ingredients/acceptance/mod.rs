//! Acceptance tests: whether a trial point is better than the iterate, given that f and the
//! violation pull in different directions.

mod filter;
mod funnel;
mod merit;

pub use filter::Filter;
pub use funnel::Funnel;
pub use merit::Merit;

use sqpbench_problems::ProblemInfo;

use crate::run::point::Point;
use crate::run::trace::Quantities;
use crate::{Counted, Stop};

/// A point as an acceptance test sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// The objective, to be minimized.
    pub f: f64,
    /// θ, the largest violation of a constraint.
    pub theta: f64,
    /// The sum of the violations.
    pub violation_sum: f64,
    /// Whether θ is within the method's tolerance.
    pub feasible: bool,
}

impl Standing {
    /// That of `point`, whose constraints are evaluated.
    pub fn of(info: &ProblemInfo, point: &Point, feasibility_tolerance: f64) -> Self {
        let theta = point.violation(info);
        let violation_sum = point.violation_sum(info);
        Self { f: point.f, theta, violation_sum, feasible: theta <= feasibility_tolerance }
    }

    /// What rounding alone can do to f. Near a solution both the actual and the predicted decrease
    /// are lost in it.
    pub fn rounding(&self) -> f64 {
        10.0 * f64::EPSILON * self.f.abs().max(1e-6)
    }

    /// ρ: the `actual` decrease from here over the `predicted` one, allowing for rounding in both.
    pub fn ratio(&self, actual: f64, predicted: f64) -> f64 {
        (actual + self.rounding()) / (predicted + self.rounding())
    }
}

/// What the subproblem's model promises of a step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// The decrease of f; negative if the step pays for feasibility with a rise.
    pub decrease: f64,
    /// The share of the subproblem's step that is taken, and so of the violation that it removes.
    pub fraction: f64,
    /// The largest magnitude among the subproblem's multipliers of the rows.
    pub largest_multiplier: f64,
    /// Θ, to be added to the actual decrease: the part of the prediction that is due to the
    /// curvature of the constraints, which f does not show. Zero unless the method asks for it.
    pub constraint_curvature: f64,
}

impl Prediction {
    /// Of a whole step that lowers the model of f by `decrease` and has the row multipliers `y`.
    pub fn new(decrease: f64, y: &[f64]) -> Self {
        let largest_multiplier = crate::linalg::norm_inf(y);
        Self { decrease, fraction: 1.0, largest_multiplier, constraint_curvature: 0.0 }
    }
}

/// What an acceptance test makes of a trial point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// The point is no better.
    Rejected,
    /// Accepted for the sake of feasibility.
    ThetaStep,
    /// Accepted because f, or a merit function, fell by this share ρ of the prediction.
    FStep(f64),
}

/// An acceptance test, with its memory of one run. Only [`judge`](Self::judge) is required.
pub trait Acceptance {
    /// Takes note of the first iterate.
    fn start(&mut self, _first: Standing) {}

    /// Takes note of a new subproblem's step from the iterate `from`, before any trial along it.
    /// The problem is there to tally on.
    fn prepare(&mut self, _problem: &mut Counted<'_>, _from: Standing, _prediction: Prediction) {}

    /// Whether any value of f could make `trial` acceptable. If not, f is not evaluated.
    fn admits(&self, _trial: Standing) -> bool {
        true
    }

    /// Judges the step from the iterate to a trial point at which f and c are finite.
    fn judge(&self, from: Standing, trial: Standing, prediction: Prediction) -> Verdict;

    /// Ends the run, if the test has failed to give an answer. It is asked after each verdict.
    fn check(&self) -> Result<(), Stop> {
        Ok(())
    }

    /// Takes note that the step was taken, with the verdict that `judge` gave.
    fn accept(&mut self, _from: Standing, _to: Standing, _verdict: Verdict) {}

    /// Takes note that restoration begins at `from`.
    fn begin_restoration(&mut self, _from: Standing) {}

    /// Whether the restoration that began at `from` may end at `reached`. It does if this is true.
    fn end_restoration(&mut self, from: Standing, reached: Standing) -> bool {
        reached.feasible || reached.theta <= 0.9 * from.theta
    }

    /// Forgets the iterates so far, because the method has moved by other means.
    fn forget(&mut self) {}

    /// Adds the test's own quantities to a record of the trace.
    fn describe(&mut self, _quantities: &mut Quantities) {}
}

/// When a step must lower f, and by how much: (2.19) and (2.20) of Fletcher et al. (2002).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Switching {
    /// A step is an f-step if it promises a decrease of κθ·θ^ψ.
    pub kappa_theta: f64,
    /// ψ.
    pub psi: f64,
    /// The share of its promise that an f-step must keep.
    pub eta1: f64,
}

impl Switching {
    /// The rule with these constants.
    pub fn new(kappa_theta: f64, psi: f64, eta1: f64) -> Self {
        Self { kappa_theta, psi, eta1 }
    }

    /// The verdict on a trial point that nothing else speaks against.
    pub fn judge(&self, from: Standing, trial: Standing, prediction: Prediction) -> Verdict {
        let f_step = prediction.decrease >= self.kappa_theta * libm::pow(from.theta, self.psi);
        let ratio = from.ratio(from.f - trial.f + prediction.constraint_curvature, prediction.decrease);
        match f_step {
            false => Verdict::ThetaStep,
            true if ratio < self.eta1 => Verdict::Rejected,
            true => Verdict::FStep(ratio),
        }
    }
}

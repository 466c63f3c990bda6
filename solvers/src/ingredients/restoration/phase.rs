//! Feasibility restoration: trust-region descent on the violation, and what to try when it fails.
//!
//! It descends on the sum of the violations. When that crawls it tries Newton's method, and when it
//! ends short of feasibility it goes back and descends on their 2-norm, which takes another path. It ends
//! on the sum again, and reports the better local minimizer if it found two.

use super::Projection;
use super::descent::{Descent, Measure, STATIONARY};
use super::excursion::excursion;
use super::probe::probe;
use crate::linalg::norm_inf;
use crate::run::point::Point;
use crate::{Counted, Status, Stop};

/// Iterations without halving the violation before Newton's method is tried.
const BEFORE_EXCURSION: u64 = 10;
const BEFORE_SPARSE_EXCURSION: u64 = 2;
/// Iterations without lowering the violation by a tenth before a stage ends, and before the last does.
const PATIENCE: u64 = 50;
const LAST_PATIENCE: u64 = 200;
/// A stationary violation below this is rounding, and no evidence that the problem is infeasible.
const NEARLY_FEASIBLE: f64 = 1e-6;

/// The factors of the violation that count as halving it and as lowering it by a tenth.
const HALVED: f64 = 0.5;
const LOWERED: f64 = 0.9;
/// After Newton's method has failed, it is tried again only below this share of that violation.
const RETRY_EXCURSION: f64 = 0.1;
/// [`Restoration::reduce`] leaves this share of the violation, or a sum that is mere rounding.
const REDUCED: f64 = 0.1;
const ROUNDING: f64 = 1e-10;
/// The last stage goes back to the first one's end if that was lower by more than this share.
const CLEARLY_LOWER: f64 = 1e-6;
/// The least radius that a stage begins with, unless it is given one.
const FRESH_RADIUS: f64 = 1.0;

/// The violation when it last fell by a given factor, and the iteration at which it did.
#[derive(Clone, Copy, Debug)]
struct Milestone {
    violation: f64,
    iteration: u64,
}

impl Milestone {
    const NONE: Milestone = Milestone { violation: f64::INFINITY, iteration: 0 };

    /// Iterations since the violation last fell by `factor`.
    fn age(&mut self, factor: f64, violation: f64, iteration: u64) -> u64 {
        if violation <= factor * self.violation {
            *self = Milestone { violation, iteration };
        }
        iteration - self.iteration
    }
}

/// The stages, in order. Each lasts until it is stationary or crawls.
#[derive(Clone, Debug)]
enum Stage {
    /// On the sum, with the point and radius that it began from.
    First(Option<(Point, f64)>),
    /// On the 2-norm from the same beginning, with the end of the first stage.
    Second(Point),
    /// On the 2-norm, which is where a sparse run begins: its model costs far less than the sum's.
    Squares,
    /// On the sum again, with the end of the first stage while that is the better one.
    Last(Option<Point>),
}

/// A trust-region method on the violation, which never evaluates the objective and keeps the linear
/// constraints that hold. It may go back and try another path, so the violation can rise from one iterate
/// to the next. Its user decides when the point is good enough:
///
/// ```
/// use sqpbench_solvers::ingredients::restoration::Restoration;
/// use sqpbench_solvers::{Counted, Stop, point::Point};
///
/// fn make_feasible(problem: &mut Counted<'_>, point: &mut Point) -> Result<(), Stop> {
///     let mut restoration = Restoration::new(problem, "phase1", false);
///     while point.violation(problem.info()) > 1e-8 {
///         restoration.advance(problem, point)?;
///     }
///     Ok(())
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Restoration {
    descent: Descent,
    projection: Projection,
    stage: Stage,
    halved: Milestone,
    nudged: Milestone,
    /// The violation at which an excursion last failed.
    last_excursion: f64,
    /// The projection at the next point, or that there is none, if the caller knows.
    offered: Option<Option<Vec<f64>>>,
}

impl Restoration {
    /// `kind` names its trace records. With `curvature`, it evaluates the constraints' Hessians.
    pub fn new(problem: &Counted<'_>, kind: &'static str, curvature: bool) -> Self {
        let mut descent = Descent::new(problem, kind, curvature);
        descent.radius = norm_inf(problem.x()).max(FRESH_RADIUS);
        if problem.is_sparse() {
            descent.measure = Measure::Squares;
        }
        Self {
            offered: None,
            descent,
            projection: Projection::new(problem.info()),
            stage: if problem.is_sparse() { Stage::Squares } else { Stage::First(None) },
            halved: Milestone::NONE,
            nudged: Milestone::NONE,
            last_excursion: f64::INFINITY,
        }
    }

    /// Starts from this radius, in place of max(1, ‖x‖∞).
    pub fn with_radius(mut self, radius: f64) -> Self {
        self.descent.radius = radius;
        self
    }

    /// Passes over the iterates at which the sum of the violations is above the last recorded one,
    /// at first `violation`. They count as trial points.
    pub fn recording_below(mut self, violation: f64) -> Self {
        self.descent.ceiling = Some(violation);
        self
    }

    /// Spares a sparse run the projection at the point that it advances from next.
    pub fn offer(&mut self, problem: &Counted<'_>, projection: Option<&[f64]>) {
        self.offered = problem.is_sparse().then(|| projection.map(<[f64]>::to_vec));
    }

    /// Whether the linearized constraints may have a solution nearby. Only a sparse run ever doubts it.
    pub fn is_promising(&self) -> bool {
        self.descent.promising
    }

    /// The radius of its trust region, in the ∞-norm.
    pub fn radius(&self) -> f64 {
        self.descent.radius
    }

    /// Advances until the sum of the violations is a tenth of what it was, or mere rounding.
    pub fn reduce(&mut self, problem: &mut Counted<'_>, point: &mut Point) -> Result<(), Stop> {
        let target = (REDUCED * point.violation_sum(problem.info())).max(ROUNDING);
        while point.violation_sum(problem.info()) > target {
            self.advance(problem, point)?;
        }
        Ok(())
    }

    /// Moves `point`, whose c and Jacobian are current, to the next iterate, where they are current
    /// too and f is NaN. Every trial step is an iteration. Stops with `infeasible` at a local
    /// minimizer of the sum of the violations.
    pub fn advance(&mut self, problem: &mut Counted<'_>, point: &mut Point) -> Result<(), Stop> {
        if let Stage::First(beginning @ None) = &mut self.stage {
            *beginning = Some((point.clone(), self.descent.radius));
        }
        while !(self.try_excursion(problem, point)? || self.descend(problem, point)?) {
            if !self.next_stage(problem, point) {
                return Err(self.failure(problem, point));
            }
        }
        self.offered = None;
        let trial = &mut self.descent.trial;
        let step =
            trial.x.iter().zip(&point.x).fold(0.0, |largest, (new, old)| (new - old).abs().max(largest));
        std::mem::swap(point, trial);
        point.f = f64::NAN;
        self.descent.record(problem, point, step);
        point.check_bounded(false)
    }

    fn try_excursion(&mut self, problem: &mut Counted<'_>, point: &Point) -> Result<bool, Stop> {
        let sum = point.violation_sum(problem.info());
        let wait = if problem.is_sparse() { BEFORE_SPARSE_EXCURSION } else { BEFORE_EXCURSION };
        if self.halved.age(HALVED, sum, problem.counts().it) < wait
            || sum >= RETRY_EXCURSION * self.last_excursion
        {
            return Ok(false);
        }
        let found = excursion(problem, &mut self.projection, point, &mut self.descent.trial, HALVED * sum)?;
        if !found {
            self.last_excursion = sum;
            self.nudged = Milestone::NONE;
        }
        Ok(found)
    }

    /// Puts the next iterate in the descent's trial point, unless this stage is over.
    fn descend(&mut self, problem: &mut Counted<'_>, point: &Point) -> Result<bool, Stop> {
        if self.is_crawling(problem, point) {
            return Ok(false);
        }
        let offered = self.offered.take();
        let projection = match &offered {
            Some(offered) => offered.as_deref(),
            None if !self.descent.promising => None,
            None => self.projection.project_nearby(problem, point)?.then(|| self.projection.step()),
        };
        if self.descent.find(problem, point, projection)? {
            return Ok(true);
        }
        if self.descent.measure == Measure::Squares || point.violation(problem.info()) <= NEARLY_FEASIBLE {
            return Ok(false);
        }
        let target = (1.0 - STATIONARY) * point.violation_sum(problem.info());
        let reach = probe(problem, point, &mut self.descent.trial, target)?;
        self.descent.radius = reach.unwrap_or(self.descent.radius);
        Ok(reach.is_some())
    }

    fn is_crawling(&mut self, problem: &Counted<'_>, point: &Point) -> bool {
        let patience = if matches!(self.stage, Stage::Last(_)) { LAST_PATIENCE } else { PATIENCE };
        self.nudged.age(LOWERED, self.descent.measure.of(problem.info(), point), problem.counts().it)
            >= patience
    }

    /// Moves `point` to where the next stage begins; `false` when none is left.
    fn next_stage(&mut self, problem: &mut Counted<'_>, point: &mut Point) -> bool {
        let sum = |point: &Point| point.violation_sum(problem.info());
        let stage = std::mem::replace(&mut self.stage, Stage::Last(None));
        match stage {
            _ if point.violation(problem.info()) <= NEARLY_FEASIBLE => return false,
            Stage::First(Some((beginning, radius))) => {
                self.stage = Stage::Second(std::mem::replace(point, beginning));
                (self.descent.measure, self.descent.radius) = (Measure::Squares, radius);
            }
            Stage::Squares => {
                (self.descent.measure, self.descent.radius) =
                    (Measure::Sum, self.descent.radius.max(FRESH_RADIUS));
            }
            Stage::Second(first_end) => {
                self.stage = Stage::Last(Some(first_end));
                (self.descent.measure, self.descent.radius) =
                    (Measure::Sum, self.descent.radius.max(FRESH_RADIUS));
            }
            Stage::Last(Some(first_end)) if sum(&first_end) < (1.0 - CLEARLY_LOWER) * sum(point) => {
                *point = first_end;
                self.descent.radius = FRESH_RADIUS;
            }
            _ => return false,
        }
        (self.halved, self.nudged, self.last_excursion) = (Milestone::NONE, Milestone::NONE, f64::INFINITY);
        if self.descent.ceiling.is_none() {
            problem.move_to(&point.x);
        }
        true
    }

    fn failure(&mut self, problem: &Counted<'_>, point: &Point) -> Stop {
        if point.violation(problem.info()) <= NEARLY_FEASIBLE {
            Status::Stalled.because("the violation is small and cannot be reduced")
        } else if self.is_crawling(problem, point) {
            Status::Stalled.because("the violation falls too slowly")
        } else {
            Status::Infeasible.because("a local minimizer of the violation")
        }
    }
}

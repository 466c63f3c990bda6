//! What the two feasible SQP methods share: the form of the problem, phase 1, the penalties that
//! stand for nonlinear equalities, the correction's data and the arc search.

mod correction;
mod guide;
mod minimax;
mod model;
mod penalty;
mod phase1;
mod recovery;
mod repair;
mod search;

pub use self::guide::Guide;
pub use self::minimax::{Minimax, MinimaxQp};

use self::correction::Correction;
use self::model::Model;
use self::repair::Repair;
use self::search::Search;
use crate::driver::Progress;
use crate::ingredients::hessian::DampedBfgs;
use crate::ingredients::stopping::{NEARLY_FEASIBLE, Pace, Solved, StoppingTest};
use crate::linalg::{dot, norm};
use crate::run::point::Point;
use crate::run::trace::Entry;
use crate::{Counted, Status, Stop};

/// The options of either method that the shared parts read.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub tolerance: f64,
    pub alpha: f64,
    pub beta: f64,
    pub tau: f64,
    pub objective_first: bool,
    /// Whether it departs from the paper when the search uses the correction's values.
    pub tally_reuse: bool,
    pub verify_optimality: bool,
    pub repair: bool,
    pub restart: bool,
    pub guide: Guide,
}

/// A run of either method.
pub struct Fsqp {
    pub point: Point,
    pub model: Model,
    pub hessian: DampedBfgs,
    /// d, a feasible direction of descent.
    pub direction: Vec<f64>,
    /// λ, for the model's rows.
    pub multipliers: Vec<f64>,
    pub correction: Correction,
    pub search: Search,
    settings: Settings,
    /// The search's trial point; after a step, the iterate before.
    trial: Point,
    /// The multipliers of the problem's own rows.
    y: Vec<f64>,
    /// The entry of a start that is yet to be made feasible.
    infeasible_start: Option<Entry<'static>>,
    /// Whether the method's test has passed at `direction`, which has yet to be searched.
    claimed: bool,
    stopping: StoppingTest,
    pace: Pace,
    /// Present once a search has been in trouble.
    repair: Option<Repair>,
    /// The gradient of the subproblem's Lagrangian at the iterate, if the guide's rules need it.
    kuhn_tucker: Vec<f64>,
    scratch: Vec<f64>,
}

impl Fsqp {
    /// Step 0, but for phase 1 if the start needs one.
    pub fn start(problem: &mut Counted<'_>, settings: Settings) -> Result<Self, Stop> {
        let (n, m) = (problem.info().n(), problem.info().m());
        let model = Model::new(problem);
        if !model.equalities().is_empty() {
            problem.tally("equality_penalties");
        }
        let (point, entry) = phase1::first_point(problem, &model)?;
        let mut fsqp = Self {
            trial: point.clone(),
            point,
            hessian: DampedBfgs::new(n),
            direction: vec![0.0; n],
            multipliers: vec![0.0; model.rows.rows()],
            kuhn_tucker: Vec::new(),
            correction: Correction::new(&model),
            search: Search::new(&model),
            settings,
            y: problem.first_multipliers().map_or_else(|| vec![0.0; m], <[f64]>::to_vec),
            stopping: StoppingTest::new(settings.tolerance, settings.verify_optimality, n)
                .allowing(settings.guide.equality_tolerance.filter(|_| !model.equalities().is_empty())),
            pace: Pace::default(),
            repair: None,
            scratch: vec![0.0; n],
            model,
            infeasible_start: Some(entry),
            claimed: false,
        };
        if !fsqp.point.f.is_nan() {
            fsqp.reach_feasible_set(problem)?;
        }
        Ok(fsqp)
    }

    /// Phase 1, if that is still to do.
    pub fn reach_feasible_set(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        let Some(entry) = self.infeasible_start.take() else { return Ok(false) };
        self.enter_feasible_set(problem, Some(entry))?;
        self.cover_first_multipliers();
        Ok(true)
    }

    /// Whether `direction` is left over from a claim of convergence that a guard did not take.
    pub fn resumes(&mut self) -> bool {
        std::mem::take(&mut self.claimed)
    }

    /// Runs phase 1 from the current point, whose `entry` is yet to be recorded if there is one,
    /// and prepares the main iteration.
    fn enter_feasible_set(
        &mut self,
        problem: &mut Counted<'_>,
        entry: Option<Entry<'static>>,
    ) -> Result<(), Stop> {
        let entry = self.phase1(problem, entry)?;
        problem.move_to(&self.point.x);
        let point = &mut self.point;
        let defined = !point.f.is_nan()
            || point.evaluate_objective(problem)? && point.differentiate_objective(problem)?;
        problem.record(&point.x, Entry { f: point.f, ..entry });
        if !defined {
            let reason = "the objective or its gradient is not finite at the first feasible point";
            return Err(Status::EvaluationError.because(reason));
        }
        self.hessian.reset(1.0);
        self.orient_equalities();
        self.model.linearize(problem.info(), &self.point);
        Ok(())
    }

    /// The claim to make if the subproblem's solution, in `direction` and `multipliers`, passes the test.
    pub fn claim(&mut self, problem: &mut Counted<'_>) -> Option<Progress> {
        self.model.translate(&self.multipliers, &mut self.y);
        let step = self.stopping_measure();
        let solved = Solved { point: &self.point, y: &self.y, step, decrease: -self.slope() };
        let claim = self.stopping.check(problem, solved);
        self.claimed = claim.is_some();
        claim
    }

    /// The multipliers of the problem's own rows, as of the last test.
    pub fn row_multipliers(&self) -> &[f64] {
        &self.y
    }

    /// The derivative of the objective along `direction`.
    pub fn slope(&self) -> f64 {
        dot(&self.model.gradient, &self.direction)
    }

    /// Step 3: moves to the point that the search accepted, and updates H and the penalties.
    /// The method's own `quantity` goes into the trace.
    pub fn advance(&mut self, problem: &mut Counted<'_>, quantity: (&'static str, f64)) -> Result<(), Stop> {
        std::mem::swap(&mut self.point, &mut self.trial);
        self.stopping.leave_point();
        let merit = self.point.f + self.model.penalty(&self.point.c);
        let entry = Entry {
            kind: "step",
            f: self.point.f,
            step: norm(&self.direction),
            length: self.search.length,
            quantities: &[quantity, ("correction", norm(&self.correction.step)), ("merit", merit)],
        };
        problem.record(&self.point.x, entry);
        self.point.check_bounded(self.model.largest_gap(&self.point.c) <= NEARLY_FEASIBLE)?;
        if self.is_due_for_reset() {
            self.hessian.reset(1.0);
        } else {
            self.hessian.update_between(&self.trial, &self.point, &self.y);
        }
        if self.hessian.take_reset() {
            problem.tally("hessian_resets");
        }
        let raised = self.update_penalties(problem)?;
        self.model.linearize(problem.info(), &self.point);
        self.watch_pace(problem, raised)
    }
}

//! The SQP iteration that joins a Hessian model, an acceptance test and a mechanism. Its steps are
//! those of Algorithm 2.1 of Fletcher, Gould, Leyffer, Toint and Wächter (2002), which it is when
//! given a filter and a trust region.

mod idling;
mod own_loop;
mod restore;
mod settings;
mod trial;

use idling::Idling;
pub use settings::{Ingredients, Settings};

use crate::ingredients::acceptance::{Acceptance, Standing, Verdict};
use crate::ingredients::hessian::HessianModel;
use crate::ingredients::mechanism::{CompositeStep, Mechanism, Model, Retreat, Step};
use crate::ingredients::multipliers::LeastSquaresMultipliers;
use crate::ingredients::restoration::defined_start;
use crate::ingredients::subproblem::Relaxation;
use crate::linalg::{Curvature, norm_inf};
use crate::run::point::Point;
use crate::run::stepper::{ExactHessian, Progress, Stepper};
use crate::run::trace::{Entry, Quantities};
use crate::{Counted, Stop};

/// The state of one run.
pub struct Iteration {
    settings: Settings,
    hessian: Box<dyn HessianModel>,
    acceptance: Box<dyn Acceptance>,
    mechanism: Box<dyn Mechanism>,
    point: Point,
    standing: Standing,
    y: Vec<f64>,
    /// Whether `y` is zero for want of an estimate.
    lacks_multipliers: bool,
    trial: Point,
    spare: Point,
    /// The entry (θ_max, −∞) of section 3.
    largest_theta: f64,
    subproblem: CompositeStep,
    has_normal_step: bool,
    multipliers: LeastSquaresMultipliers,
    idling: Idling,
    /// Whether the test of step 1 has just passed.
    claimed: bool,
    /// A step whose multipliers passed that test, and which has yet to be tried.
    proposed: Option<Step>,
    scratch: Vec<f64>,
    /// The trace quantities of the iteration under way.
    quantities: Quantities,
}

impl Stepper for Iteration {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        if self.proposed.is_none() && self.claims(problem)? {
            return Ok(Progress::Critical);
        }
        self.take_step(problem)
    }

    fn point(&self) -> &Point {
        &self.point
    }

    fn multipliers(&self) -> &[f64] {
        if self.proposed.is_some() { self.subproblem.multipliers() } else { &self.y }
    }

    fn exact_hessian(&self) -> Option<ExactHessian<'_>> {
        self.hessian.evaluated()
    }
}

impl Iteration {
    /// Step 0: evaluates and records the start.
    pub fn start(
        problem: &mut Counted<'_>,
        settings: Settings,
        ingredients: Ingredients,
    ) -> Result<Self, Stop> {
        let mut subproblem = CompositeStep::new(problem.info());
        let projection = subproblem.projection();
        (projection.relaxation, projection.reach) = (Relaxation::new(settings.relax_rows), 1.0);
        projection.holds_bounds = settings.hold_bounds;
        let projection = settings.linear_start.then_some(projection);
        let programs = problem.counts().qps;
        let evaluate = |problem: &mut Counted<'_>, point: &mut Point| {
            Ok(point.evaluate(problem)? && point.differentiate(problem)?)
        };
        // A sparse run's first normal step reaches the linear rows, and a projection would cost as much again.
        let mut given = (problem.is_sparse() && projection.is_some()).then(|| Point::unevaluated(problem));
        if let Some(point) = &mut given
            && !evaluate(problem, point)?
        {
            given = None;
        }
        let point = given.map_or_else(|| defined_start(problem, projection, evaluate), Ok)?;
        if problem.counts().qps > programs {
            problem.tally("linear_start");
        }
        let info = problem.info();
        let standing = Standing::of(info, &point, settings.feasibility_tolerance);
        let Ingredients { hessian, mut acceptance, mechanism } = ingredients;
        acceptance.start(standing);
        if problem.is_sparse() {
            subproblem.learnt = (settings.selective_damping && hessian.is_exact()).then(Vec::new);
            // Under linear rows the active set lasts, so that an exact one saves the next solve.
            subproblem.inexact = settings.inexact_steps && info.linear.contains(&false);
        }
        let mut iteration = Self {
            settings,
            hessian,
            acceptance,
            mechanism,
            standing,
            y: problem.first_multipliers().map_or_else(|| vec![0.0; info.m()], <[f64]>::to_vec),
            lacks_multipliers: problem.first_multipliers().is_none(),
            trial: point.clone(),
            spare: point.clone(),
            point,
            largest_theta: settings.theta_max * standing.theta.max(1.0),
            subproblem,
            has_normal_step: false,
            multipliers: LeastSquaresMultipliers::new(info),
            idling: Idling::default(),
            claimed: false,
            proposed: None,
            scratch: vec![0.0; info.n()],
            quantities: Vec::new(),
        };
        iteration.record(problem, "start", 0.0);
        Ok(iteration)
    }

    /// Step 1: whether to claim a solution, which it does not do twice in a row. Stops when the iterates
    /// idle or run away.
    pub(crate) fn claims(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        if !std::mem::take(&mut self.claimed) {
            let error =
                |this: &mut Self| this.point.optimality_error(problem.info(), &this.y, &mut this.scratch);
            self.claimed = self.standing.feasible && error(self) <= self.settings.tolerance;
            if self.claimed {
                return Ok(true);
            }
        }
        self.idling.watch(self.standing, self.settings.feasibility_tolerance)?;
        self.point.check_bounded(self.standing.feasible).map(|()| false)
    }

    /// Steps 2 to 7.
    pub(crate) fn take_step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let mut step = match self.proposed.take() {
            Some(step) => step,
            // Step 2.
            None if !self.is_compatible(problem)? => return self.restore(problem).map(|()| Progress::Moved),
            None => {
                // Step 3. Its multipliers may show that the point was critical all along.
                let step = self.propose(problem)?;
                let (info, y) = (problem.info(), self.subproblem.multipliers());
                if self.standing.feasible
                    && self.point.optimality_error(info, y, &mut self.scratch) <= self.settings.tolerance
                {
                    self.proposed = Some(step);
                    return Ok(Progress::Critical);
                }
                step
            }
        };
        self.acceptance.prepare(problem, self.standing, step.prediction);
        loop {
            // Step 4.
            let verdict = self.test_step(problem, step)?;
            if verdict != Verdict::Rejected {
                // Steps 5 to 7.
                return self.accept(problem, step, verdict).map(|()| Progress::Moved);
            }
            if step.prediction.fraction == 1.0 {
                let hessian = self.hessian.curvature();
                self.subproblem.learn(problem, &self.point, &mut self.trial, hessian, &self.y)?;
            }
            match self.mechanism.reject(step, self.trial.x != self.point.x)? {
                Retreat::Shorten(shorter) => step = shorter,
                Retreat::Restore => return self.restore(problem).map(|()| Progress::Moved),
                Retreat::SolveAgain => {
                    self.record(problem, "rejected", step.length);
                    return Ok(Progress::Stayed);
                }
            }
        }
    }

    /// The iterate, with its values and derivatives.
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The estimates of the rows' multipliers.
    pub fn multipliers(&self) -> &[f64] {
        &self.y
    }

    /// Replaces the estimates of the rows' multipliers.
    pub fn set_multipliers(&mut self, y: &[f64]) {
        self.y.copy_from_slice(y);
        self.lacks_multipliers = false;
        self.hessian.invalidate();
    }

    /// The iterate and the model's Hessian there, which is evaluated if it has not been.
    pub fn model(&mut self, problem: &mut Counted<'_>) -> Result<(&Point, Curvature<'_>), Stop> {
        self.hessian.refresh(problem, &self.point.x, &self.y)?;
        Ok((&self.point, self.hessian.curvature()))
    }

    /// Carries on from a point that was reached by other means, with its derivatives, and gives the
    /// old one in exchange. The acceptance test forgets the iterates so far.
    pub fn jump(&mut self, problem: &Counted<'_>, point: &mut Point, y: &[f64]) {
        self.y.copy_from_slice(y);
        self.lacks_multipliers = false;
        self.hessian.update(&self.point, point, y);
        std::mem::swap(&mut self.point, point);
        self.acceptance.forget();
        self.arrive(problem);
    }

    fn standing_of(&self, problem: &Counted<'_>, point: &Point) -> Standing {
        Standing::of(problem.info(), point, self.settings.feasibility_tolerance)
    }

    fn arrive(&mut self, problem: &Counted<'_>) {
        self.standing = self.standing_of(problem, &self.point);
        self.has_normal_step = false;
    }

    fn is_compatible(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        if !std::mem::replace(&mut self.has_normal_step, true) {
            self.subproblem.find_normal_step(problem, &self.point)?;
        }
        let compatible = self.mechanism.is_compatible(&self.subproblem);
        if !compatible && self.standing.feasible {
            problem.tally("forgiven");
            self.subproblem.forgive_violation();
        }
        Ok(compatible || self.standing.feasible)
    }

    fn propose(&mut self, problem: &mut Counted<'_>) -> Result<Step, Stop> {
        problem.begin_iteration()?;
        self.supply_multipliers(problem)?;
        self.hessian.refresh(problem, &self.point.x, &self.y)?;
        let model = Model {
            point: &self.point,
            standing: self.standing,
            hessian: self.hessian.curvature(),
            subproblem: &mut self.subproblem,
            quantities: &mut self.quantities,
        };
        self.mechanism.propose(problem, model)
    }

    /// The safeguard `first_multipliers`. With y = 0 the model lacks the rows' curvature, which in a problem of
    /// optimal control may be all there is, and the step runs to the edge of any region.
    fn supply_multipliers(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        if std::mem::take(&mut self.lacks_multipliers)
            && self.settings.first_multipliers
            && problem.is_sparse()
            && self.hessian.is_exact()
            && problem.info().linear.contains(&false)
            && norm_inf(&self.point.gradient) > 0.0
        {
            problem.tally("first_multipliers");
            let solver = self.subproblem.projection().solver();
            self.multipliers.estimate_by(solver, problem, &self.point, &mut self.y)?;
            self.hessian.invalidate();
        }
        Ok(())
    }

    fn accept(&mut self, problem: &mut Counted<'_>, step: Step, verdict: Verdict) -> Result<(), Stop> {
        self.y.copy_from_slice(self.subproblem.multipliers());
        // An estimate would explode as the subproblem's multipliers did.
        if step.restrained && self.subproblem.projection().relaxation != Relaxation::Active {
            self.multipliers.estimate(
                problem,
                &self.trial,
                |i| self.subproblem.working_side(i),
                &mut self.y,
            )?;
        }
        self.subproblem.projection().relaxation.watch(problem, &self.trial, &mut self.y);
        self.subproblem.fade();
        let from = self.standing;
        self.hessian.update(&self.point, &self.trial, &self.y);
        std::mem::swap(&mut self.point, &mut self.trial);
        self.arrive(problem);
        self.acceptance.accept(from, self.standing, verdict);
        self.mechanism.accept(step, verdict, from, self.standing);
        self.record(problem, "step", step.length);
        Ok(())
    }

    fn record(&mut self, problem: &mut Counted<'_>, kind: &'static str, step: f64) {
        if problem.is_traced() {
            self.acceptance.describe(&mut self.quantities);
            self.quantities.insert(0, ("theta", self.standing.theta));
        }
        let length = self.mechanism.size();
        problem.record(
            &self.point.x,
            Entry { kind, f: self.point.f, step, length, quantities: &self.quantities },
        );
        self.quantities.clear();
    }
}

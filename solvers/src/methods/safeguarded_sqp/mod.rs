//! Algorithm 1 of Solodov (2009): line-search SQP that lets no large violation grow.

mod recovery;
mod search;
mod subproblem;

use std::convert::Infallible;

use self::subproblem::Subproblem;
use crate::driver::{Progress, Stepper, drive};
use crate::ingredients::hessian::DampedBfgs;
use crate::ingredients::restoration::{Projection, defined_start};
use crate::ingredients::stopping::{NEARLY_FEASIBLE, Pace, Solved, StoppingTest};
use crate::ingredients::subproblem::Relaxation;
use crate::linalg::{dot, norm, norm_inf};
use crate::options::{Domain, OptionError, Options};
use crate::run::point::{Point, RUNAWAY, excess};
use crate::run::trace::Entry;
use crate::{Counted, Solver, Status, Stop};

crate::driver::guarded_options! {
    /// Solodov's SQP with an infeasibility safeguard.
    ///
    /// The trace has records of kind `start`, `step`, `elastic` and `restoration`. The first three carry `p`, the
    /// sum of the violations, and `beta`, the penalty. The tally `corrections` counts the corrected points that
    /// were accepted.
    pub struct SafeguardedSqp {
        /// Stop when the step is no longer than this.
        tolerance("ε"): f64 = 1e-8, Domain::POSITIVE;
        /// A sum of violations above this may not rise; `inf` with `preset: paper` and
        /// `penalty_rule: all` gives textbook SQP.
        p_bar("p̄"): f64 = 1.0, Domain::Closed(0.0, f64::INFINITY);
        /// The margin by which a raised penalty exceeds the multipliers.
        delta("δ"): f64 = 1.0, Domain::POSITIVE;
        /// Fraction of the predicted decrease that a step must reach.
        sigma("σ"): f64 = 0.1, Domain::FRACTION;
        /// Factor that shortens a rejected step.
        theta("θ"): f64 = 0.5, Domain::FRACTION;
        /// Whose multipliers the penalty must exceed: those of the `violated` constraints, as in the
        /// paper's (16), or `all`, the usual rule (5).
        penalty_rule: &'static str = "violated", Domain::Choice(&["violated", "all"]);
        /// Let the penalty fall when it is far above what the rule asks for.
        penalty_decrease: bool = true, Domain::Switch, paper = false;
        /// Project a point that the constraints' curvature has spoiled back onto their linearization.
        second_order_correction: bool = true, Domain::Switch, paper = false;
        /// Scale the first Hessian estimate to the curvature along the first step.
        scale_hessian: bool = true, Domain::Switch, paper = false;
        /// Converge only where the KKT error is small too, and also where it alone is.
        verify_optimality: bool = true, Domain::Switch, paper = false;
        /// Once a multiplier passes 1e4 max(1, ‖∇f‖∞), as it does near dependent constraints, widen the
        /// linearized ones by a tenth of the violation.
        relax_rows: bool = true, Domain::Switch, paper = false;
        /// Let a correction keep variables on their bounds if it can, since moving one may undo the step's gain.
        hold_bounds: bool = true, Domain::Switch, paper = false;
        /// When the search fails or crawls, reset the Hessian and the penalty and restore feasibility.
        restart: bool = true, Domain::Switch, paper = false;
    }
}

impl Solver for SafeguardedSqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        drive(problem, self.guards(), |problem| Sqp::start(self, problem))
    }
}

impl Stepper for Sqp<'_> {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        if !std::mem::take(&mut self.claimed) {
            // Step 1.
            problem.begin_iteration()?;
            if !self.solve_subproblem(problem)? {
                return self.recover(problem).map(|()| Progress::Stayed);
            }
            if let Some(claim) = self.claim(problem) {
                return Ok(claim);
            }
        }
        // Step 2.
        self.update_penalty(problem);
        // Steps 3 and 4.
        match self.line_search(problem)? {
            Some(length) => self.advance(problem, length).map(|()| Progress::Moved),
            None => self.recover(problem).map(|()| Progress::Stayed),
        }
    }

    fn point(&self) -> &Point {
        &self.point
    }

    fn multipliers(&self) -> &[f64] {
        &self.subproblem.y
    }
}

struct Sqp<'a> {
    options: &'a SafeguardedSqp,
    point: Point,
    /// The search's trial point; after a step, the iterate before.
    trial: Point,
    hessian: DampedBfgs,
    subproblem: Subproblem,
    /// β.
    penalty: f64,
    /// p(x), the sum of the violations.
    violation: f64,
    stopping: StoppingTest,
    /// Whether that test has passed at the subproblem's step, which has yet to be searched.
    claimed: bool,
    pace: Pace,
    relaxation: Relaxation,
    /// For the second-order correction, once one is needed.
    projection: Option<Projection>,
}

impl<'a> Sqp<'a> {
    fn start(options: &'a SafeguardedSqp, problem: &mut Counted<'_>) -> Result<Self, Stop> {
        let point = defined_start(problem, None, |problem, point| {
            Ok(point.evaluate(problem)? && point.differentiate(problem)?)
        })?;
        let (n, violation) = (point.x.len(), point.violation_sum(problem.info()));
        let penalty = problem.first_multipliers().map_or(0.0, |y| norm_inf(y) + options.delta);
        problem.record(
            &point.x,
            Entry { quantities: &[("p", violation), ("beta", penalty)], ..Entry::start(point.f) },
        );
        Ok(Self {
            options,
            trial: point.clone(),
            point,
            hessian: DampedBfgs::new(n).scaling_identity(options.scale_hessian),
            subproblem: Subproblem::new(problem.info()),
            penalty,
            violation,
            stopping: StoppingTest::new(options.tolerance, options.verify_optimality, n),
            pace: Pace::default(),
            relaxation: Relaxation::new(options.relax_rows),
            projection: None,
            claimed: false,
        })
    }

    fn claim(&mut self, problem: &mut Counted<'_>) -> Option<Progress> {
        let Subproblem { step, y, curvature, .. } = &self.subproblem;
        let solved = Solved { point: &self.point, y, step: norm(step), decrease: *curvature };
        let claim = self.stopping.check(problem, solved);
        self.claimed = claim.is_some();
        claim
    }

    /// (16), or (5). An elastic subproblem has set the penalty to its own weight.
    fn update_penalty(&mut self, problem: &mut Counted<'_>) {
        if self.subproblem.elastic {
            return;
        }
        let (info, all) = (problem.info(), self.options.penalty_rule == "all");
        let counts = |i: usize| {
            all || info.is_equality(i) || excess(self.point.c[i], info.c_lower[i], info.c_upper[i]) != 0.0
        };
        let multipliers = self.subproblem.y.iter().enumerate().filter(|&(i, _)| counts(i));
        let gamma = multipliers.fold(0.0_f64, |largest, (_, y)| largest.max(y.abs()));
        if self.penalty <= gamma || all && self.penalty < gamma + self.options.delta {
            self.penalty = gamma + self.options.delta;
        } else if self.options.penalty_decrease {
            let ample = 2.0 * norm_inf(&self.subproblem.y) + self.options.delta;
            if self.penalty > ample {
                problem.tally("penalty_decrease");
                self.penalty = ample.max(0.5 * self.penalty);
            }
        }
    }

    /// ψ of (3).
    fn merit(&self) -> f64 {
        self.point.f + self.penalty * self.violation
    }

    /// Δ of (14), with the violation that an elastic step leaves.
    fn predicted_change(&self) -> f64 {
        let Subproblem { step, remaining, curvature, .. } = &self.subproblem;
        dot(&self.point.gradient, step) + self.penalty * (remaining - self.violation) + 0.5 * curvature
    }

    fn advance(&mut self, problem: &mut Counted<'_>, length: f64) -> Result<(), Stop> {
        std::mem::swap(&mut self.point, &mut self.trial);
        self.stopping.leave_point();
        let before = std::mem::replace(&mut self.violation, self.point.violation_sum(problem.info()));
        let entry = Entry {
            kind: if self.subproblem.elastic { "elastic" } else { "step" },
            f: self.point.f,
            step: norm(&self.subproblem.step),
            length,
            quantities: &[("p", self.violation), ("beta", self.penalty)],
        };
        problem.record(&self.point.x, entry);
        self.point.check_bounded(self.violation <= NEARLY_FEASIBLE)?;
        // Under a smaller p̄ the safeguard may yet bring the iterates back.
        if self.options.p_bar >= RUNAWAY && self.violation > before && self.merit() < -RUNAWAY {
            return Err(Status::Unbounded.because("the penalty function passed 1e20 as the violation grew"));
        }
        self.relaxation.watch(problem, &self.point, &mut self.subproblem.y);
        self.hessian.update_between(&self.trial, &self.point, &self.subproblem.y);
        if self.hessian.take_scaling() {
            problem.tally("scale_hessian");
        }
        if self.hessian.take_reset() {
            problem.tally("hessian_resets");
        }
        self.watch_pace(problem, length)
    }
}

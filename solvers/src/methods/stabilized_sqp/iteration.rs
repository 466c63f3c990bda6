//! The primal-dual iterate and the kinds of step that move it.

use super::StabilizedSqp;
use super::augmented::AugmentedLagrangian;
use super::system::{Solved, System};
use crate::driver::{ExactHessian, Progress, Stepper};
use crate::ingredients::iteration;
use crate::ingredients::restoration::Restoration;
use crate::ingredients::subproblem::linearization::Linearization;
use crate::ingredients::subproblem::{Effort, LeastDistance};
use crate::linalg::{Matrix, norm};
use crate::qp::DualOutcome;
use crate::run::point::Point;
use crate::run::trace::Entry;
use crate::{Counted, FilterSqp, Status, Stop};

/// Halvings of a step that ends where the problem is undefined.
const MOST_HALVINGS: usize = 60;

pub(super) struct Iteration<'a> {
    options: &'a StabilizedSqp,
    /// Holds the point, the rows' multipliers and the Hessian for every kind of step.
    global: iteration::Iteration,
    /// Of the rows, then of the bounds.
    multipliers: Vec<f64>,
    least_residual: f64,
    system: System,
    /// Present under `augmented-lagrangian`.
    merit: Option<AugmentedLagrangian>,
    /// Whether a step of `filter-sqp` is under way: it goes on until one is accepted.
    filtering: bool,
    trial: Point,
}

impl Stepper for Iteration<'_> {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        if self.filtering {
            return self.take_filter_step(problem);
        }
        if self.global.claims(problem)? {
            return Ok(Progress::Critical);
        }
        if self.options.globalization == "none" {
            self.take_stabilized_step(problem)?;
        } else if !self.try_stabilized_step(problem)? {
            return self.take_globalized_step(problem);
        }
        Ok(Progress::Moved)
    }

    fn point(&self) -> &Point {
        self.global.point()
    }

    fn multipliers(&self) -> &[f64] {
        Stepper::multipliers(&self.global)
    }

    fn exact_hessian(&self) -> Option<ExactHessian<'_>> {
        self.global.exact_hessian()
    }
}

impl<'a> Iteration<'a> {
    pub fn start(
        options: &'a StabilizedSqp,
        fallback: &FilterSqp,
        problem: &mut Counted<'_>,
    ) -> Result<Self, Stop> {
        let global = fallback.start(problem)?;
        let (n, m) = (problem.info().n(), problem.info().m());
        let mut iteration = Self {
            options,
            trial: global.point().clone(),
            merit: (options.globalization == "augmented-lagrangian")
                .then(|| AugmentedLagrangian::new(problem.info(), global.point(), options.nu_ratio)),
            global,
            filtering: false,
            multipliers: vec![0.0; m + n],
            least_residual: f64::INFINITY,
            system: System::new(problem.info(), options),
        };
        if problem.first_multipliers().is_some() {
            iteration.adopt_multipliers(problem);
        } else if options.globalization == "none" {
            iteration.estimate_multipliers(problem)?;
        }
        iteration.recenter(problem);
        Ok(iteration)
    }

    /// A step of Algorithm 1, come what may.
    fn take_stabilized_step(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        problem.begin_iteration()?;
        if self.solve_system(problem)? == Solved::Singular {
            return Err(Status::Stalled.because(match self.options.subproblem {
                "equations" => "the linear system is singular",
                _ => "the subproblem is inconsistent or unbounded",
            }));
        }
        let mut length = 1.0;
        for _ in 0..MOST_HALVINGS {
            self.trial.place(problem.info(), &self.global.point().x, length, &self.system.step);
            if self.trial.x == self.global.point().x && self.system.multipliers == self.multipliers {
                return Err(Status::Stalled.because("the step changes nothing"));
            }
            if self.trial.evaluate(problem)? && self.trial.differentiate(problem)? {
                self.accept(problem, length);
                return Ok(());
            }
            problem.tally("halvings");
            length *= 0.5;
        }
        Err(Status::EvaluationError.because("the problem is undefined all along the step"))
    }

    /// A step of Algorithm 1, if the system has the right inertia and the residual falls enough.
    fn try_stabilized_step(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        let target = self.options.decrease * self.least_residual;
        if self.solve_system(problem)? != Solved::Minimizing
            || self.system.remaining_gap(&self.multipliers) >= target
        {
            return Ok(false);
        }
        self.trial.place(problem.info(), &self.global.point().x, 1.0, &self.system.step);
        let accepted = self.trial.evaluate_constraints(problem)?
            && self.trial.violation(problem.info()) < target
            && self.trial.differentiate(problem)?
            && self.system.residual_after_step(problem.info(), &self.trial) < target
            && self.trial.evaluate_objective(problem)?;
        if accepted {
            problem.begin_iteration()?;
            self.accept(problem, 1.0);
        }
        Ok(accepted)
    }

    /// What the globalization does where the step of Algorithm 1 is refused.
    fn take_globalized_step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let Some(merit) = &mut self.merit else { return self.take_filter_step(problem) };
        problem.tally("globalization");
        let mut storage = Matrix::default();
        while !merit.is_exhausted(self.global.point()) {
            problem.begin_iteration()?;
            let (point, hessian) = self.global.model(problem)?;
            if merit.try_step(
                problem,
                point,
                hessian.explicit(point.x.len(), &mut storage),
                &mut self.trial,
            )? {
                self.multipliers.copy_from_slice(merit.multipliers());
                self.global.jump(problem, &mut self.trial, &self.multipliers[..problem.info().m()]);
                let point = self.global.point();
                let residual = self.system.residual(problem.info(), point, &self.multipliers);
                merit.record(problem, point, "merit");
                merit.review(problem.info(), point, residual);
                self.note_residual(problem);
                return Ok(Progress::Moved);
            }
            merit.record(problem, point, "rejected");
        }
        self.restore(problem).map(|()| Progress::Moved)
    }

    /// Only restoration can tell an infeasible problem from a saddle of the violation. If it
    /// succeeds, the augmented Lagrangian starts afresh.
    fn restore(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        if self.global.point().violation(problem.info()) <= self.options.feasibility_tolerance {
            return Err(Status::Stalled.because("no step lowers the merit function"));
        }
        problem.tally("restorations");
        self.trial.clone_from(self.global.point());
        Restoration::new(problem, "restoration", self.options.hessian == "exact")
            .reduce(problem, &mut self.trial)?;
        if !(self.trial.evaluate_objective(problem)? && self.trial.differentiate_objective(problem)?) {
            return Err(Status::EvaluationError.because("the objective is not finite at the restored point"));
        }
        self.multipliers.fill(0.0);
        self.global.jump(problem, &mut self.trial, &self.multipliers[..problem.info().m()]);
        self.merit =
            Some(AugmentedLagrangian::new(problem.info(), self.global.point(), self.options.nu_ratio));
        self.recenter(problem);
        Ok(())
    }

    /// An iteration of `filter-sqp`.
    fn take_filter_step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let progress = self.global.take_step(problem)?;
        self.filtering = progress != Progress::Moved;
        if self.filtering {
            return Ok(progress);
        }
        problem.tally("globalized_steps");
        self.adopt_multipliers(problem);
        self.note_residual(problem);
        Ok(progress)
    }

    /// Takes the rows' multipliers from `global`, and gives the bounds theirs.
    fn adopt_multipliers(&mut self, problem: &Counted<'_>) {
        let (info, point) = (problem.info(), self.global.point());
        let (y, z) = self.multipliers.split_at_mut(info.m());
        y.copy_from_slice(self.global.multipliers());
        // A bound takes up the slope that pushes against it, if it is nearer than that slope is steep.
        point.lagrangian_gradient(y, z);
        for (j, z) in z.iter_mut().enumerate() {
            let room = if *z > 0.0 { point.x[j] - info.lower[j] } else { info.upper[j] - point.x[j] };
            *z = if room < z.abs().min(1e-8) { -*z } else { 0.0 };
        }
    }

    /// The local method needs multipliers to start from: those of the subproblem with H = I.
    fn estimate_multipliers(&mut self, problem: &mut Counted<'_>) -> Result<(), Stop> {
        let point = self.global.point();
        let (mut limits, mut qp) = (Linearization::new(problem.info()), LeastDistance::default());
        limits.set(problem.info(), point, f64::INFINITY);
        problem.count_qp();
        if qp.solve(&point.gradient, limits.with(&point.jacobian), Effort::Full, problem.deadline())?
            == DualOutcome::Optimal
        {
            self.multipliers = [qp.row_multipliers(), qp.bound_multipliers()].concat();
            self.global.set_multipliers(qp.row_multipliers());
        }
        Ok(())
    }

    fn solve_system(&mut self, problem: &mut Counted<'_>) -> Result<Solved, Stop> {
        let ((point, hessian), mut storage) = (self.global.model(problem)?, Matrix::default());
        self.system.solve(
            self.options,
            problem,
            point,
            &self.multipliers,
            hessian.explicit(point.x.len(), &mut storage),
        )
    }

    fn accept(&mut self, problem: &mut Counted<'_>, length: f64) {
        self.multipliers.copy_from_slice(&self.system.multipliers);
        self.global.jump(problem, &mut self.trial, &self.multipliers[..problem.info().m()]);
        problem.tally("stabilized_steps");
        let point = self.global.point();
        let quantities = &[("mu", self.system.mu), ("working_set", self.system.size() as f64)];
        problem.record(
            &point.x,
            Entry { kind: "stabilized", f: point.f, step: norm(&self.system.step), length, quantities },
        );
        self.recenter(problem);
    }

    /// Notes the residual at a point whose multipliers the merit function is to take over.
    fn recenter(&mut self, problem: &mut Counted<'_>) {
        let residual = self.note_residual(problem);
        if let Some(merit) = &mut self.merit {
            merit.recenter(problem.info(), self.global.point(), self.global.multipliers(), residual);
        }
    }

    fn note_residual(&mut self, problem: &mut Counted<'_>) -> f64 {
        let residual = self.system.residual(problem.info(), self.global.point(), &self.multipliers);
        self.least_residual = self.least_residual.min(residual);
        problem.annotate("residual", residual);
        residual
    }
}

//! The state of Algorithm 2.1 and its steps.

use super::phase1::{first_point, phase1};
use super::trust_region::{ON_BOUNDARY, TrustRegion};
use super::{FpSqp, Perturbation, Proposal};
use crate::driver::{ExactHessian, Progress, Stepper};
use crate::ingredients::hessian::{HessianModel, LagrangianHessian};
use crate::ingredients::multipliers::LeastSquaresMultipliers;
use crate::ingredients::subproblem::Relaxation;
use crate::linalg::{all_finite, axpy, norm};
use crate::run::point::Point;
use crate::run::trace::Entry;
use crate::{Counted, Status, Stop};

/// The measures of an SQP step Δz.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// −m(Δz).
    predicted: f64,
    /// ‖Δz‖₂.
    size: f64,
    /// ‖DΔz‖ₚ.
    length: f64,
    /// The radius that it was found with.
    radius: f64,
}

pub(super) struct Iteration<'a, P> {
    options: &'a FpSqp,
    perturbation: P,
    point: Point,
    trial: Point,
    y: Vec<f64>,
    hessian: LagrangianHessian,
    multipliers: LeastSquaresMultipliers,
    region: TrustRegion,
    /// How far the last trial point was perturbed, and its ρ; NaN where there was none.
    distance: f64,
    ratio: f64,
    /// A step that passed the stopping test and has yet to be tried.
    claimed: Option<Step>,
    /// Whether the last step that was taken changed neither z nor the multipliers.
    idle: bool,
    scratch: Vec<f64>,
}

impl<P: Perturbation> Stepper for Iteration<'_, P> {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        if self.point.f.is_nan() {
            let is_warm = problem.first_multipliers().is_some();
            phase1(problem, self.options, &mut self.point)?;
            if !is_warm {
                self.multipliers.estimate(problem, &self.point, |_| None, &mut self.y)?;
            }
            return Ok(Progress::Moved);
        }
        // Δz, from (1.2) and (1.3).
        let step = match self.claimed.take() {
            Some(step) => step,
            None => {
                let step = self.solve_subproblem(problem)?;
                if self.is_critical(problem) {
                    self.claimed = Some(step);
                    return Ok(Progress::Critical);
                }
                step
            }
        };
        // The perturbed step, with (1.4) and (1.5), and ρ from (2.1).
        let ratio = self.perturb(problem, step)?;
        self.update_radius(step, ratio);
        if ratio.is_some_and(|ratio| ratio >= self.options.eta) {
            self.accept(problem, step)
        } else {
            self.reject(problem, step).map(|()| Progress::Stayed)
        }
    }

    fn point(&self) -> &Point {
        &self.point
    }

    fn multipliers(&self) -> &[f64] {
        &self.region.y
    }

    fn exact_hessian(&self) -> Option<ExactHessian<'_>> {
        self.hessian.evaluated()
    }
}

impl<'a, P: Perturbation> Iteration<'a, P> {
    pub fn start(options: &'a FpSqp, problem: &mut Counted<'_>, perturbation: P) -> Result<Self, Stop> {
        let point = first_point(problem, options)?;
        let (mut multipliers, mut y) =
            (LeastSquaresMultipliers::new(problem.info()), vec![0.0; point.c.len()]);
        if let Some(given) = problem.first_multipliers() {
            y.copy_from_slice(given);
        } else if !point.f.is_nan() {
            multipliers.estimate(problem, &point, |_| None, &mut y)?;
        }
        let info = problem.info();
        Ok(Self {
            options,
            perturbation,
            trial: point.clone(),
            point,
            y,
            multipliers,
            hessian: LagrangianHessian::new(options.hessian, info.n()),
            region: TrustRegion::new(
                info,
                options.norm,
                options.radius0,
                Relaxation::new(options.relax_rows),
            ),
            distance: f64::NAN,
            ratio: f64::NAN,
            claimed: None,
            idle: false,
            scratch: vec![0.0; info.n()],
        })
    }

    fn solve_subproblem(&mut self, problem: &mut Counted<'_>) -> Result<Step, Stop> {
        if self.idle {
            return Err(stalled());
        }
        problem.begin_iteration()?;
        let by_magnitude = self.options.scaling == "magnitude";
        for (scaling, x) in self.region.scaling.iter_mut().zip(&self.point.x) {
            *scaling = if by_magnitude { 1.0 / x.abs().max(1.0) } else { 1.0 };
        }
        self.perturbation.scale(&self.point.x, &mut self.region.scaling);
        self.region.relaxation.watch(problem, &self.point, &mut self.y);
        self.hessian.refresh(problem, &self.point.x, &self.y)?;
        let predicted = self.region.solve(problem, &self.point, self.hessian.matrix())?;
        let step = &self.region.step;
        Ok(Step { predicted, size: norm(step), length: self.region.length(step), radius: self.region.radius })
    }

    /// ρ at the perturbed step, or `None` if there is no such step.
    fn perturb(&mut self, problem: &mut Counted<'_>, step: Step) -> Result<Option<f64>, Stop> {
        (self.distance, self.ratio) = (f64::NAN, f64::NAN);
        self.trial.place(problem.info(), &self.point.x, 1.0, &self.region.step);
        self.scratch.copy_from_slice(&self.trial.x);
        self.trial.c.fill(f64::NAN);
        let allowance = step.size.sqrt().min(0.5) * step.size;
        let proposal = Proposal { from: &self.point, working: &self.region.working, allowance };
        if !self.perturbation.perturb(problem, proposal, &mut self.trial)? {
            return Ok(None);
        }
        axpy(-1.0, &self.trial.x, &mut self.scratch);
        self.distance = norm(&self.scratch);
        let within_bounds = problem.info().violation(&self.trial.x, &[]) == 0.0;
        let found = self.distance <= allowance
            && within_bounds
            && (all_finite(&self.trial.c) || self.trial.evaluate_constraints(problem)?)
            && self.trial.violation(problem.info()) <= self.options.feasibility_tolerance
            && self.trial.evaluate_objective(problem)?;
        if !found {
            return Ok(None);
        }
        // The allowance for rounding lets a last Newton step through, but never a rise in f.
        let actual = self.point.f - self.trial.f;
        let rounding = self.rounding();
        self.ratio =
            (actual + if actual >= 0.0 { rounding } else { 0.0 }) / (step.predicted.max(0.0) + rounding);
        let differentiable = self.ratio < self.options.eta || self.trial.differentiate(problem)?;
        Ok(differentiable.then_some(self.ratio))
    }

    fn update_radius(&mut self, step: Step, ratio: Option<f64>) {
        self.region.radius = match ratio {
            Some(ratio) if ratio > 0.75 && step.length >= (1.0 - ON_BOUNDARY) * step.radius => {
                (2.0 * step.radius).min(self.options.radius_max)
            }
            Some(ratio) if ratio >= 0.25 => step.radius,
            _ => 0.5 * step.length,
        };
    }

    fn accept(&mut self, problem: &mut Counted<'_>, step: Step) -> Result<Progress, Stop> {
        self.idle = self.trial.x == self.point.x && self.y == self.region.y;
        self.y.copy_from_slice(&self.region.y);
        // An estimate would explode as the subproblem's multipliers did.
        if step.length >= (1.0 - ON_BOUNDARY) * step.radius && self.region.relaxation != Relaxation::Active {
            self.multipliers.estimate(problem, &self.trial, |i| self.region.working[i], &mut self.y)?;
        }
        self.region.relaxation.watch(problem, &self.trial, &mut self.y);
        self.hessian.update(&self.point, &self.trial, &self.y);
        std::mem::swap(&mut self.point, &mut self.trial);
        self.record(problem, "step", step);
        if self.is_critical(problem) {
            return Ok(Progress::Critical);
        }
        self.point.check_bounded(true).map(|()| Progress::Moved)
    }

    fn reject(&mut self, problem: &mut Counted<'_>, step: Step) -> Result<(), Stop> {
        self.record(problem, "rejected", step);
        if step.predicted > 1e-3 * self.rounding() { Ok(()) } else { Err(stalled()) }
    }

    /// What rounding alone can do to f.
    fn rounding(&self) -> f64 {
        10.0 * f64::EPSILON * self.point.f.abs().max(1e-30)
    }

    fn is_critical(&mut self, problem: &Counted<'_>) -> bool {
        self.point.optimality_error(problem.info(), &self.region.y, &mut self.scratch)
            <= self.options.tolerance
    }

    fn record(&self, problem: &mut Counted<'_>, kind: &'static str, step: Step) {
        let quantities = &[
            ("trial_radius", step.radius),
            ("scaled_step", step.length),
            ("predicted", step.predicted),
            ("perturbation", self.distance),
            ("rho", self.ratio),
        ];
        problem.record(
            &self.point.x,
            Entry { kind, f: self.point.f, step: step.size, length: self.region.radius, quantities },
        );
    }
}

fn stalled() -> Stop {
    Status::Stalled.because("the predicted decrease is below the rounding of f")
}

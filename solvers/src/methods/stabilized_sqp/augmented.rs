//! `globalization: augmented-lagrangian`. The objective of (16) is a model of the augmented
//! Lagrangian with the penalty 1/μ, so that function can judge the stabilized steps. Around fixed multipliers λ̄,
//! the center, it is f + Σ dist(cᵢ + μλ̄ᵢ, \[lᵢ, uᵢ\])² / 2μ, with ν in place of μ for an equality.
//!
//! That link is Gill and Robinson's (2013), and trying the local step first follows Izmailov, Solodov and
//! Uskov (2015). A trust region, which needs no convexified Hessian, replaces their line searches.

use sqpbench_problems::ProblemInfo;

use super::program::StabilizedProgram;
use crate::linalg::{Matrix, axpy, dot, norm_inf};
use crate::run::point::Point;
use crate::run::trace::Entry;
use crate::{Counted, Status, Stop};

/// The first μ, times max(1, ‖∇f‖∞).
const FIRST_MU: f64 = 0.1;
/// The ceiling on the violation, over max(1, its first value).
const HEADROOM: f64 = 10.0;
/// The share of the predicted decrease that a step must reach, and that at which the radius grows.
const ACCEPTABLE: f64 = 0.1;
const GOOD: f64 = 0.75;
/// The penalty is too weak if minimizing the merit function leaves more than this share of the violation.
const ENOUGH_PROGRESS: f64 = 0.25;
/// The factor by which μ falls when the penalty proves too weak.
const TIGHTENING: f64 = 0.1;
/// Below this share of its first value, μ has failed to bring the iterates to the feasible set.
const EXHAUSTED: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(super) struct AugmentedLagrangian {
    /// p.
    step: Vec<f64>,
    /// (u⁺, v⁺): of the rows, then of the bounds.
    multipliers: Vec<f64>,
    program: StabilizedProgram,
    nu_ratio: f64,
    mu: f64,
    /// μ is the residual at the center, but no more than this.
    largest_mu: f64,
    first_mu: f64,
    radius: f64,
    /// No iterate's violation is above this: away from the feasible set the merit function may
    /// fall without bound.
    ceiling: f64,
    /// The residual and the violation when the center last moved.
    residual: f64,
    violation: f64,
    /// Of the last trial: whether the radius held it back, and the merit function before and after.
    restricted: bool,
    merits: [f64; 2],
}

impl AugmentedLagrangian {
    pub fn new(info: &ProblemInfo, point: &Point, nu_ratio: f64) -> Self {
        let first_mu = FIRST_MU / norm_inf(&point.gradient).max(1.0);
        Self {
            step: vec![0.0; info.n()],
            multipliers: vec![0.0; info.m() + info.n()],
            program: StabilizedProgram::default(),
            nu_ratio,
            mu: first_mu,
            largest_mu: first_mu,
            first_mu,
            radius: norm_inf(&point.x).max(1.0),
            ceiling: HEADROOM * point.violation(info).max(1.0),
            residual: f64::INFINITY,
            violation: f64::INFINITY,
            restricted: false,
            merits: [f64::NAN; 2],
        }
    }

    /// Makes `y` the merit function's multipliers.
    pub fn recenter(&mut self, info: &ProblemInfo, point: &Point, y: &[f64], residual: f64) {
        (self.residual, self.violation) = (residual, point.violation(info));
        self.ceiling = self.ceiling.max(2.0 * self.violation);
        self.mu = self.largest_mu.min(residual).max(EXHAUSTED * EXHAUSTED * self.first_mu);
        self.program.stabilize(info, y, self.mu, self.nu_ratio * self.mu);
    }

    /// Those of the last step.
    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// Whether μ or the radius has shrunk to nothing.
    pub fn is_exhausted(&self, point: &Point) -> bool {
        self.largest_mu < EXHAUSTED * self.first_mu
            || self.radius <= f64::EPSILON * norm_inf(&point.x).max(1e-14)
    }

    /// Solves (16) within the radius, and tells whether the merit function accepts its step, whose
    /// end is then in `trial`.
    pub fn try_step(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: &Matrix,
        trial: &mut Point,
    ) -> Result<bool, Stop> {
        self.solve(problem, point, &point.c, hessian)?;
        let length = norm_inf(&self.step);
        self.restricted = length >= 0.999 * self.radius;
        let mut linearized = vec![0.0; point.c.len()];
        point.jacobian.multiply(&self.step, &mut linearized);
        axpy(1.0, &point.c, &mut linearized);
        let [penalty, modelled] = [&point.c, &linearized].map(|c| self.program.penalty(problem.info(), c));
        let predicted =
            penalty - modelled - dot(&point.gradient, &self.step) - 0.5 * hessian.quadratic_form(&self.step);
        self.merits[0] = point.f + penalty;
        // The allowance for rounding lets the last Newton steps through.
        let rounding = 10.0 * f64::EPSILON * (point.f.abs() + penalty) + f64::MIN_POSITIVE;
        let before = self.merits[0];
        let ratio = |after: f64| (before - after + rounding) / (predicted.max(0.0) + rounding);

        let mut achieved = ratio(self.evaluate(problem, point, trial)?);
        // What the rows' curvature added to them, and the merit function if a correction undid it.
        let mut bent = trial.c.clone();
        axpy(-1.0, &linearized, &mut bent);
        let hoped = trial.f + modelled + dot(&self.multipliers[..bent.len()], &bent);
        if achieved < ACCEPTABLE && ratio(hoped) >= ACCEPTABLE {
            axpy(1.0, &point.c, &mut bent);
            self.solve(problem, point, &bent, hessian)?;
            achieved = ratio(self.evaluate(problem, point, trial)?);
        }
        if achieved >= ACCEPTABLE && trial.violation(problem.info()) > self.ceiling {
            self.tighten(problem.info());
        } else if achieved >= ACCEPTABLE && trial.differentiate(problem)? {
            if achieved >= GOOD {
                self.radius = self.radius.max(2.0 * length);
            }
            return Ok(true);
        }
        self.radius = 0.5 * length;
        Ok(false)
    }

    /// After a step, moves the center if the residual has halved or the merit function is about
    /// minimized. In the second case μ falls, unless the violation has.
    pub fn review(&mut self, info: &ProblemInfo, point: &Point, residual: f64) {
        let y = self.multipliers[..info.m()].to_vec();
        let minimized = !self.restricted && residual <= 2.0 * self.program.gap(&y);
        if minimized && point.violation(info) > ENOUGH_PROGRESS * self.violation {
            self.tighten(info);
        }
        if minimized || !self.restricted && residual <= 0.5 * self.residual {
            self.recenter(info, point, &y, residual);
        }
    }

    pub fn record(&self, problem: &mut Counted<'_>, point: &Point, kind: &'static str) {
        let quantities = &[("mu", self.mu), ("merit", self.merits[0]), ("trial_merit", self.merits[1])];
        let entry = Entry { kind, f: point.f, step: norm_inf(&self.step), length: self.radius, quantities };
        problem.record(&point.x, entry);
    }

    fn tighten(&mut self, info: &ProblemInfo) {
        self.mu *= TIGHTENING;
        self.largest_mu = self.mu;
        let center = self.program.center.clone();
        self.program.stabilize(info, &center, self.mu, self.nu_ratio * self.mu);
    }

    fn solve(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        c: &[f64],
        hessian: &Matrix,
    ) -> Result<(), Stop> {
        if !self.program.solve(problem, point, c, hessian, self.radius)? {
            return Err(Status::Stalled.because("rounding spoiled the subproblem"));
        }
        self.program.write_solution(&mut self.step, &mut self.multipliers);
        // A variable that only the radius holds has no multiplier.
        let info = problem.info();
        for (j, z) in self.multipliers[info.m()..].iter_mut().enumerate() {
            let room = if *z > 0.0 { info.upper[j] - point.x[j] } else { point.x[j] - info.lower[j] };
            if room > self.radius {
                *z = 0.0;
            }
        }
        Ok(())
    }

    /// The merit function at the end of the step; infinite where the problem is undefined.
    fn evaluate(&mut self, problem: &mut Counted<'_>, point: &Point, trial: &mut Point) -> Result<f64, Stop> {
        trial.place(problem.info(), &point.x, 1.0, &self.step);
        self.merits[1] = if trial.evaluate(problem)? {
            trial.f + self.program.penalty(problem.info(), &trial.c)
        } else {
            f64::INFINITY
        };
        Ok(self.merits[1])
    }
}

//! The trust region of Fletcher, Gould, Leyffer, Toint and Wächter (2002), with their equation numbers.

use super::shift::ON_BOUNDARY;
use super::{CompositeStep, Mechanism, Model, Retreat, Step};
use crate::ingredients::acceptance::{Prediction, Standing, Verdict};
use crate::linalg::{norm, norm_inf};
use crate::{Counted, Status, Stop};

/// An f-step with a smaller ρ shrinks the radius.
const POOR_RATIO: f64 = 0.25;
/// A θ-step that leaves more than this share of the violation does not enlarge the radius.
const GOOD_THETA_STEP: f64 = 0.25;
/// A step whose normal part is a smaller share of it is mostly tangential.
const MOSTLY_TANGENTIAL: f64 = 0.2;
/// A θ-step with a smaller share went a long way for no gain in f, as along a valley of minimizers.
const ALL_TANGENTIAL: f64 = 0.01;
/// A rejected step shorter than this ends the run, even at x = 0, where any step moves.
const SHORTEST: f64 = 1e-30;
/// A step whose ρ is this near to one lets the radius leap. The model's error grows with the step, so the
/// leap is the factor by which ρ is nearer, within this range.
const EXACT_RATIO: f64 = 0.05;
const LEAP: (f64, f64) = (10.0, 100.0);
/// A violation below this share of the step is the subproblem's rounding.
const ROUNDING: f64 = 1e-8;

/// Minimizes the model within ‖s‖ ≤ Δ, and adapts Δ to how well the model predicts. The defaults
/// are the constants of section 2.3.
///
/// The paper leaves the rule for Δ open. Here s is the step and n its normal part:
///
/// | After | Δ becomes |
/// |---|---|
/// | A rejection | γ₁‖s‖ within [γ₀Δ, γ₁Δ], over again while s still fits |
/// | An f-step | max(Δ, γ₂‖s‖) if ρ ≥ η₂, and γ₁Δ if ρ < ¼ |
/// | A θ-step | max(Δ, γ₂‖s‖) if θ fell to a quarter and ‖n‖ ≥ ‖s‖/100, or else γ₁Δ if ‖n‖ < ‖s‖/5 |
/// | Restoration | Restoration's last radius |
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TrustRegion {
    /// Δ.
    pub radius: f64,
    /// Whether the region is a ball in the 2-norm, and not a box.
    pub euclidean: bool,
    /// The least factor by which a rejected step multiplies the radius.
    pub gamma0: f64,
    /// The greatest such factor, below 1.
    pub gamma1: f64,
    /// The factor by which the radius grows.
    pub gamma2: f64,
    /// The ρ at which it grows.
    pub eta2: f64,
    /// The share of the radius that the normal step may take, (2.12).
    pub kappa_delta: f64,
    /// The factor in (2.12) for small radii.
    pub kappa_mu: f64,
    /// The exponent in (2.12).
    pub mu: f64,
    /// The share of the Cauchy decrease that a step must reach, (2.15).
    pub kappa_tmd: f64,
    /// Whether the radius grows to hold the normal step, unless it has just shrunk; grows 10 to 100 times when
    /// it held back a feasible step that the model predicted well; and falls to γ₀‖s‖ at a second rejection.
    pub leaps: bool,
    /// What became of the last step proposed.
    pub(crate) has_leapt: bool,
    pub(crate) was_damped: bool,
    pub(crate) was_rejected: bool,
    /// ‖n‖ of the last step proposed.
    pub(crate) normal_length: f64,
}

impl Default for TrustRegion {
    fn default() -> Self {
        Self {
            radius: 10.0,
            euclidean: false,
            gamma0: 0.1,
            gamma1: 0.5,
            gamma2: 2.0,
            eta2: 0.9,
            kappa_delta: 0.7,
            kappa_mu: 100.0,
            mu: 0.01,
            kappa_tmd: 0.01,
            leaps: false,
            has_leapt: false,
            was_damped: false,
            was_rejected: false,
            normal_length: 0.0,
        }
    }
}

impl TrustRegion {
    fn norm(&self, step: &[f64]) -> f64 {
        if self.euclidean { norm(step) } else { norm_inf(step) }
    }

    /// (2.12).
    fn holds_normal_step(&self, subproblem: &CompositeStep) -> bool {
        let roomy = self.radius >= 1.0 && self.kappa_mu >= 1.0;
        let share = if roomy { 1.0 } else { (self.kappa_mu * libm::pow(self.radius, self.mu)).min(1.0) };
        self.normal_length(subproblem) <= self.kappa_delta * self.radius * share
    }

    fn normal_length(&self, subproblem: &CompositeStep) -> f64 {
        subproblem.normal().map_or(f64::INFINITY, |normal| self.norm(normal))
    }
}

impl Mechanism for TrustRegion {
    fn size(&self) -> f64 {
        self.radius
    }

    fn is_compatible(&self, subproblem: &CompositeStep) -> bool {
        self.holds_normal_step(subproblem)
            || (self.leaps && !self.was_rejected && subproblem.normal().is_some())
    }

    /// Step 3.
    fn propose(&mut self, problem: &mut Counted<'_>, model: Model<'_>) -> Result<Step, Stop> {
        let Model { point, hessian, subproblem, quantities, .. } = model;
        if self.leaps && !self.holds_normal_step(subproblem) {
            self.radius = self.radius.max(self.gamma2 * self.normal_length(subproblem) / self.kappa_delta);
            self.has_leapt = true;
        }
        if std::mem::take(&mut self.has_leapt) {
            problem.tally("radius_leap");
        }
        // (2.15), with a β that bounds ‖H‖ in both norms. χ measures steps of length at most 1, so without
        // the cap of 1 no step could pass on a small feasible set with a steep objective.
        let beta = 1.0 + hessian.absolute_sum(point.x.len());
        let required = |chi: f64| self.kappa_tmd * chi * (chi / beta).min(self.radius).min(1.0);
        let decrease = if self.euclidean {
            subproblem.solve_in_ball(problem, point, hessian, self.radius, required)?
        } else {
            subproblem.solve_beyond_cauchy(problem, point, hessian, self.radius, required)?
        };
        (self.normal_length, self.was_damped) = (self.normal_length(subproblem), subproblem.was_damped());
        if problem.is_traced() {
            let chi = if self.euclidean {
                subproblem.euclidean_criticality(problem, point)?.0
            } else {
                subproblem.criticality(problem, point, 0.0)?
            };
            quantities.extend([
                ("trial_radius", self.radius),
                ("normal_step", self.normal_length),
                ("predicted", decrease.total),
                ("tangential_decrease", decrease.tangential),
                ("chi", chi),
                ("beta", beta),
            ]);
        }
        let length = self.norm(subproblem.step());
        let prediction = Prediction::new(decrease.total, subproblem.multipliers());
        Ok(Step::new(prediction, length, length >= (1.0 - ON_BOUNDARY) * self.radius))
    }

    /// Step 6, which leaves the choice open but for a very successful f-step.
    fn accept(&mut self, step: Step, verdict: Verdict, from: Standing, to: Standing) {
        let (good, poor) = match verdict {
            Verdict::FStep(ratio) => (ratio >= self.eta2, ratio < POOR_RATIO),
            _ => {
                let normal_share = self.normal_length / step.length;
                (
                    to.theta <= GOOD_THETA_STEP * from.theta && normal_share >= ALL_TANGENTIAL,
                    normal_share < MOSTLY_TANGENTIAL,
                )
            }
        };
        let error = if let Verdict::FStep(ratio) = verdict { (ratio - 1.0).abs() } else { f64::INFINITY };
        let feasible = to.feasible || to.theta <= ROUNDING * step.length;
        self.has_leapt =
            self.leaps && error < EXACT_RATIO && feasible && (step.restrained || self.was_damped);
        self.was_rejected = false;
        if self.has_leapt {
            self.radius *= (EXACT_RATIO / error).clamp(LEAP.0, LEAP.1);
        } else if good {
            self.radius =
                self.radius.max(self.gamma2 * if self.was_damped { self.radius } else { step.length });
        } else if poor {
            self.radius *= self.gamma1;
        }
    }

    /// Chooses Δ in [γ₀Δ, γ₁Δ], over again while the rejected step would still fit.
    fn reject(&mut self, Step { length, .. }: Step, moved: bool) -> Result<Retreat, Stop> {
        self.has_leapt = std::mem::replace(&mut self.was_rejected, true) && self.leaps;
        let length = if self.has_leapt { length * self.gamma0 / self.gamma1 } else { length };
        if !moved || length < SHORTEST {
            return Err(Status::Stalled.because("the trust region has shrunk to rounding"));
        }
        loop {
            let before = self.radius;
            self.radius = (self.gamma1 * length).max(self.gamma0 * before).min(self.gamma1 * before);
            if self.radius < length || self.radius >= before {
                return Ok(Retreat::SolveAgain);
            }
        }
    }

    fn radius_mut(&mut self) -> Option<&mut f64> {
        Some(&mut self.radius)
    }
}

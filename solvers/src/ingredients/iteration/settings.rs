//! What an [`Iteration`](super::Iteration) is made of.

use crate::ingredients::acceptance::Acceptance;
use crate::ingredients::hessian::HessianModel;
use crate::ingredients::mechanism::Mechanism;

/// The three parts that can be exchanged, each fresh for one run.
#[non_exhaustive]
pub struct Ingredients {
    /// The model's second derivatives.
    pub hessian: Box<dyn HessianModel>,
    /// Whether a trial point is better.
    pub acceptance: Box<dyn Acceptance>,
    /// How far to go.
    pub mechanism: Box<dyn Mechanism>,
}

impl Ingredients {
    /// These three together.
    pub fn new(
        hessian: Box<dyn HessianModel>,
        acceptance: Box<dyn Acceptance>,
        mechanism: Box<dyn Mechanism>,
    ) -> Self {
        Self { hessian, acceptance, mechanism }
    }
}

/// The tolerances and safeguards that hold whatever the ingredients. Each is the option of
/// [`FilterSqp`](crate::FilterSqp) of the same name, and has its default.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The largest optimality error at a solution.
    pub tolerance: f64,
    /// The largest violation at which a point counts as feasible.
    pub feasibility_tolerance: f64,
    /// No iterate's violation exceeds this times max(1, θ(x₀)).
    pub theta_max: f64,
    /// Whether to correct a step that raises the violation or is rejected.
    pub second_order_correction: bool,
    /// Whether to move the start onto the linear constraints.
    pub linear_start: bool,
    /// Whether to widen the linearized rows once their multipliers explode.
    pub relax_rows: bool,
    /// Whether a correction should leave each variable that the step has put on a bound there.
    pub hold_bounds: bool,
    /// Whether a sparse run damps the variables on which the model is poor.
    pub selective_damping: bool,
    /// Whether a sparse run may end an interior-point solve early.
    pub inexact_steps: bool,
    /// Whether a sparse run estimates the multipliers that it lacks.
    pub first_multipliers: bool,
    /// Whether predictions carry the curvature of the constraints, as under `ratio: lagrangian`.
    pub lagrangian_ratio: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            tolerance: 1e-7,
            feasibility_tolerance: 1e-8,
            theta_max: 2.0,
            second_order_correction: true,
            linear_start: true,
            relax_rows: true,
            hold_bounds: true,
            selective_damping: true,
            inexact_steps: true,
            first_multipliers: true,
            lagrangian_ratio: false,
        }
    }
}

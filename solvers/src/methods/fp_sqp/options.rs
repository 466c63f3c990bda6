//! The parameters of Algorithm 2.1.

use crate::ingredients::hessian::LagrangianHessian;
use crate::options::Domain;
use crate::run::counting::LINEAR_ALGEBRA;

crate::driver::guarded_options! {
    exact_hessian:
    /// The feasibility-perturbed trust-region SQP method of Wright and Tenny (2004).
    ///
    /// The trace has records of kind `phase1`, `start`, `step` and `rejected`, whose `step` is ‖Δz‖₂.
    ///
    /// | Quantity | Meaning |
    /// |---|---|
    /// | `trial_radius`, `scaled_step` | Δ and ‖DΔz‖ₚ of the trial |
    /// | `predicted`, `rho` | −m(Δz) and ρ, which is NaN where no perturbation was found |
    /// | `perturbation` | The left side of (1.5) |
    pub struct FpSqp {
        /// Stop when stationarity and complementarity, over max(1, ‖∇f‖∞), are within this.
        tolerance("ε"): f64 = 1e-7, Domain::POSITIVE;
        /// The largest violation that an iterate may have.
        feasibility_tolerance: f64 = 1e-8, Domain::POSITIVE;
        /// The share of the predicted decrease that a step must reach.
        eta("η"): f64 = 0.1, Domain::Open(0.0, 0.25);
        /// The first trust-region radius.
        radius0("Δ0"): f64 = 1.0, Domain::POSITIVE;
        /// The largest radius.
        radius_max("Δ̄"): f64 = 1e10, Domain::ClosedOpen(1.0, f64::INFINITY);
        /// The norm of the trust region (1.3).
        norm("p"): &'static str = "inf", Domain::Choice(&["1", "2", "inf"]);
        /// D in (1.3): the identity, or 1/max(1, ‖zⱼ‖) on the diagonal.
        scaling("D"): &'static str = "none", Domain::Choice(&["none", "magnitude"]);
        /// The Hessian of the Lagrangian (4.7), or its damped BFGS estimate.
        hessian: &'static str = "exact", LagrangianHessian::KINDS;
        /// Once a multiplier passes 1e4 max(1, ‖∇f‖∞), as it does near dependent constraints, widen the
        /// linearized ones by a tenth of the violation.
        relax_rows: bool = true, Domain::Switch, paper = false;
        /// Let a projection keep variables on their bounds if it can, since moving one may undo the step's gain.
        hold_bounds: bool = true, Domain::Switch, paper = false;
        /// The storage of derivatives and the solver of subproblems; `auto` is sparse above 100 variables, or
        /// above 2,000 with a dense Hessian estimate.
        linear_algebra: &'static str = "auto", LINEAR_ALGEBRA;
    }
    rules(options) { "radius0 ≤ radius_max": options.radius0 <= options.radius_max }
}

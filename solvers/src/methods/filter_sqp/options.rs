//! The constants of Algorithm 2.1, with the values of section 2.3.

use crate::ingredients::hessian::LagrangianHessian;
use crate::options::Domain;
use crate::run::counting::LINEAR_ALGEBRA;

const INF: f64 = f64::INFINITY;

crate::driver::guarded_options! {
    exact_hessian:
    /// The trust-region SQP-filter method of Fletcher, Gould, Leyffer, Toint and Wächter (2002).
    ///
    /// [`TrustRegion`](crate::ingredients::mechanism::TrustRegion) has the rule for the radius. The tallies
    /// `restorations` and `corrections` count restoration phases and corrected steps. The trace has records of
    /// kind `start`, `step`, `rejected`, `incompatible`, `restoration` and `restored`.
    ///
    /// | Quantity | Meaning |
    /// |---|---|
    /// | `theta`, `filter_size` | The violation and the number of entries, after the iteration |
    /// | `entry_theta`, `entry_f` | The pair that entered the filter, with f in the minimized sense |
    /// | `trial_radius`, `normal_step`, `predicted` | Δ, ‖n‖ and m(x) − m(x + s) of the trial |
    /// | `tangential_decrease`, `chi`, `beta` | The terms of (2.15) |
    pub struct FilterSqp {
        /// Stop when stationarity and complementarity, over max(1, ‖∇f‖∞), are within this.
        tolerance("ε"): f64 = 1e-7, Domain::POSITIVE;
        /// The largest violation at which a point counts as feasible.
        feasibility_tolerance: f64 = 1e-8, Domain::POSITIVE;
        /// The Hessian of the Lagrangian (3.1), or its damped BFGS estimate.
        hessian: &'static str = "exact", LagrangianHessian::KINDS;
        /// The norm of the trust region, of (2.12) and of χ: a box, or the Euclidean ball of (2.2).
        norm: &'static str = "inf", Domain::Choice(&["inf", "2"]);
        /// ρ of (2.20), or that of (3.15), which allows for the curvature of the constraints.
        ratio("ρ"): &'static str = "objective", Domain::Choice(&["objective", "lagrangian"]);
        /// The first trust-region radius.
        radius0("Δ0"): f64 = 10.0, Domain::POSITIVE;
        /// The filter's margin, (2.17).
        gamma_theta("γθ"): f64 = 1e-4, Domain::FRACTION;
        /// The least factor by which a rejected step multiplies the radius.
        gamma0("γ0"): f64 = 0.1, Domain::FRACTION;
        /// The greatest such factor.
        gamma1("γ1"): f64 = 0.5, Domain::FRACTION;
        /// The factor by which the radius grows.
        gamma2("γ2"): f64 = 2.0, Domain::ClosedOpen(1.0, INF);
        /// The share of the predicted decrease that an f-step must reach, (2.20).
        eta1("η1"): f64 = 0.01, Domain::FRACTION;
        /// The share at which the radius grows.
        eta2("η2"): f64 = 0.9, Domain::FRACTION;
        /// The share of the radius that the normal step may take, (2.12).
        kappa_delta("κΔ"): f64 = 0.7, Domain::OpenClosed(0.0, 1.0);
        /// The factor in (2.12) for small radii.
        kappa_mu("κμ"): f64 = 100.0, Domain::POSITIVE;
        /// The exponent in (2.12).
        mu("μ"): f64 = 0.01, Domain::FRACTION;
        /// The factor in the test for an f-step, (2.19).
        kappa_theta("κθ"): f64 = 1e-4, Domain::FRACTION;
        /// The exponent in (2.19).
        psi("ψ"): f64 = 2.0, Domain::POSITIVE;
        /// The share of the Cauchy decrease that a step must reach, (2.15).
        kappa_tmd("κtmd"): f64 = 0.01, Domain::OpenClosed(0.0, 1.0);
        /// No iterate's violation exceeds this times max(1, θ(x₀)); end of section 3.
        theta_max("θmax"): f64 = 2.0, Domain::OpenClosed(1.0, INF), paper = INF;
        /// Correct a step that raises the violation or is rejected; section 4.
        second_order_correction: bool = true, Domain::Switch, paper = false;
        /// Move the start onto the linear constraints before anything is evaluated. A sparse run does so only
        /// if the problem is undefined at the start.
        linear_start: bool = true, Domain::Switch, paper = false;
        /// In a sparse run, let the radius grow to hold the normal step, and change
        /// tenfold or more after a well predicted feasible step or a second rejection.
        radius_leap: bool = true, Domain::Switch, paper = false;
        /// Once a multiplier passes 1e4 max(1, ‖∇f‖∞), as it does near dependent constraints, widen the
        /// linearized ones by a tenth of the violation.
        relax_rows: bool = true, Domain::Switch, paper = false;
        /// Let a correction keep variables on their bounds if it can, since moving one may undo the step's gain.
        hold_bounds: bool = true, Domain::Switch, paper = false;
        /// In a sparse run, damp single variables on which the model has proved poor, or is concave before a
        /// bound.
        selective_damping: bool = true, Domain::Switch, paper = false;
        /// In a sparse run with nonlinear constraints, settle for 95% of the decrease of a subproblem that is
        /// nonconvex or held back by the radius.
        inexact_steps: bool = true, Domain::Switch, paper = false;
        /// In a sparse run, take least-squares multipliers in place of zeros at the start and after
        /// restoration.
        first_multipliers: bool = true, Domain::Switch, paper = false;
        /// The storage of derivatives and the solver of subproblems; `auto` is sparse above 100 variables, or
        /// above 2,000 with a dense Hessian estimate.
        linear_algebra: &'static str = "auto", LINEAR_ALGEBRA;
    }
    rules(options) {
        "gamma0 < gamma1": options.gamma0 < options.gamma1,
        "eta1 ≤ eta2": options.eta1 <= options.eta2,
        "psi > 1/(1 + mu)": options.psi > 1.0 / (1.0 + options.mu),
    }
}

//! Which ingredients `sqp` combines, and their constants.

use crate::options::Domain;
use crate::run::counting::LINEAR_ALGEBRA;

const INF: f64 = f64::INFINITY;

crate::driver::guarded_options! {
    exact_hessian:
    /// SQP from ingredients: an acceptance test, a mechanism and a Hessian model, in any combination.
    ///
    /// The trace and the tallies are those of [`FilterSqp`](crate::FilterSqp). In place of the filter's quantities,
    /// `merit` records its `penalty` and `funnel` its `funnel_width`. A line search records σ as `shift` and −∇fᵀs
    /// as `predicted`, makes no record of a rejected point, and tallies each rise of σ in `convexifications`.
    pub struct Sqp {
        /// The test of a trial point: a filter, the ℓ₁ merit function or a funnel.
        acceptance: &'static str = "filter", Domain::Choice(&["filter", "merit", "funnel"]);
        /// What limits the step, and what follows a rejected one.
        mechanism: &'static str = "trust-region", Domain::Choice(&["trust-region", "line-search"]);
        /// The Hessian of the Lagrangian, or its estimate by damped BFGS, SR1 or limited-memory BFGS.
        hessian: &'static str = "exact", Domain::Choice(&["exact", "bfgs", "sr1", "lbfgs"]);
        /// Stop when stationarity and complementarity, over max(1, ‖∇f‖∞), are within this.
        tolerance("ε"): f64 = 1e-7, Domain::POSITIVE;
        /// The largest violation at which a point counts as feasible.
        feasibility_tolerance: f64 = 1e-8, Domain::POSITIVE;
        /// The share of the predicted decrease, of f or of the merit function, that a step must reach.
        eta1("η1"): f64 = 0.01, Domain::Open(0.0, 0.5);
        /// The filter's margin.
        gamma_theta("γθ"): f64 = 1e-4, Domain::FRACTION;
        /// Under a filter or funnel, a step that promises a decrease of κθ·θ^ψ must lower f.
        kappa_theta("κθ"): f64 = 1e-4, Domain::FRACTION;
        /// The exponent in that test.
        psi("ψ"): f64 = 2.0, Domain::Open(1.0, INF);
        /// The first trust-region radius.
        radius0("Δ0"): f64 = 10.0, Domain::POSITIVE;
        /// The factor by which the line search shortens a rejected step.
        backtracking("β"): f64 = 0.5, Domain::FRACTION;
        /// The number of steps that `lbfgs` remembers.
        memory: u32 = 10, Domain::Integer(1, 1000);
        /// No iterate's violation exceeds this times the larger of 1 and the first violation.
        theta_max("θmax"): f64 = 2.0, Domain::OpenClosed(1.0, INF), paper = INF;
        /// Correct a whole step that raises the violation or is rejected.
        second_order_correction: bool = true, Domain::Switch, paper = false;
        /// Move the start onto the linear constraints before anything is evaluated. A sparse run does so only
        /// if the problem is undefined at the start.
        linear_start: bool = true, Domain::Switch, paper = false;
        /// Let the merit function's penalty fall when the multipliers do.
        penalty_decrease: bool = true, Domain::Switch, paper = false;
        /// Scale the first `bfgs` or `sr1` estimate to the curvature along the first step.
        scale_hessian: bool = true, Domain::Switch, paper = false;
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
}

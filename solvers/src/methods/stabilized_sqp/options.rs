//! The parameters of Algorithm 1 and of its globalization.

use crate::ingredients::hessian::LagrangianHessian;
use crate::options::Domain;
use crate::run::counting::LINEAR_ALGEBRA;

crate::driver::guarded_options! {
    exact_hessian:
    /// Stabilized SQP by linear equations.
    ///
    /// Every iterate in the trace has its KKT `residual`. A local step that is refused belongs to the iteration that
    /// follows, and its evaluations are counted. A globalization also changes the first multipliers, with no tally.
    ///
    /// | Kind of record | Step | Quantities | Tally |
    /// |---|---|---|---|
    /// | `stabilized` | Local | `mu`, and the size of the `working_set` | `stabilized_steps` |
    /// | Those of [`FilterSqp`](crate::FilterSqp) | Of `hybrid` | The same | `globalized_steps` |
    /// | `merit`, `rejected` | Of `augmented-lagrangian` | `mu`, and that function before and after as `merit` and `trial_merit` | `globalization`, for each refused local step |
    /// | `restoration` | Its last resort | | `restorations` |
    pub struct StabilizedSqp {
        /// Stop when stationarity and complementarity, over max(1, ‖∇f‖∞), are within this.
        tolerance("ε"): f64 = 1e-7, Domain::POSITIVE;
        /// The largest violation at which a point counts as feasible.
        feasibility_tolerance: f64 = 1e-8, Domain::POSITIVE;
        /// The slope in the test for the working set, (18).
        rho("ρ"): f64 = 1.0, Domain::POSITIVE;
        /// The Hessian of the Lagrangian (section 3), or its damped BFGS estimate (section 4).
        hessian: &'static str = "exact", LagrangianHessian::KINDS;
        /// The linear `equations` (20) of Algorithm 1, the `qp` (16), or `wright` for his (13), which
        /// does not relax the equalities.
        subproblem: &'static str = "equations", Domain::Choice(&["equations", "qp", "wright"]);
        /// μ is the norm of ∇L, h and either g on the `working-set`, (31), or min(v, −g), as `wright`
        /// has it.
        mu_rule: &'static str = "working-set", Domain::Choice(&["working-set", "wright"]);
        /// ν/μ: the stabilization of the equalities over that of the inequalities.
        nu_ratio: f64 = 1.0, Domain::Closed(1e-12, 1e12);
        /// `none` is the local method. Where its step is refused, `hybrid` takes a step of `filter-sqp`
        /// and `augmented-lagrangian` a stabilized step that this merit function accepts.
        globalization: &'static str = "hybrid", Domain::Choice(&["hybrid", "augmented-lagrangian", "none"]), paper = "none";
        /// A globalization refuses the local step unless it cuts the least KKT residual so far by this factor.
        decrease: f64 = 0.25, Domain::FRACTION;
        /// `false` sets μ = ν = 0: the same iteration without stabilization, for comparison.
        stabilization: bool = true, Domain::Switch;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        theta_max("θmax"): f64 = 2.0, Domain::OpenClosed(1.0, f64::INFINITY), paper = f64::INFINITY;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        second_order_correction: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for the start.
        linear_start: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        radius_leap: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        relax_rows: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        hold_bounds: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        selective_damping: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        inexact_steps: bool = true, Domain::Switch, paper = false;
        /// Under `hybrid`, the option of `filter-sqp` for its steps.
        first_multipliers: bool = true, Domain::Switch, paper = false;
        /// The storage of derivatives and the solver of subproblems; `auto` is sparse above 100 variables, or
        /// above 2,000 with a dense Hessian estimate.
        linear_algebra: &'static str = "auto", LINEAR_ALGEBRA;
    }
    rules(options) {
        "stabilization = true under augmented-lagrangian":
            options.stabilization || options.globalization != "augmented-lagrangian",
        "nu_ratio = 1 under subproblem = wright, which has no ν":
            options.nu_ratio == 1.0 || options.subproblem != "wright",
    }
}

//! The feasible SQP method of Panier and Tits (1993), with the conventions of CFSQP.

mod nonmonotone;

use std::convert::Infallible;

use self::nonmonotone::Nonmonotone;
use crate::driver::{Progress, Stepper, drive};
use crate::linalg::{Matrix, axpy, norm, scale};
use crate::methods::fsqp::{Fsqp, Guide, Minimax, MinimaxQp, Settings};
use crate::options::{Domain, OptionError, Options, Value};
use crate::qp::{DualOutcome, DualQp};
use crate::run::point::Point;
use crate::{Counted, Solver, Stop};

crate::driver::guarded_options! {
    /// Panier and Tits's FSQP: three quadratic programs an iteration.
    ///
    /// The step mixes the SQP direction d⁰ and a feasible one d¹, as d = (1 − ρ)d⁰ + ρd¹ with
    /// ρ = ‖d⁰‖^κ / (‖d⁰‖^κ + max(0.5, ‖d¹‖^2.5)). The correction d̃ aims min(0.01‖d‖, ‖d‖^τ) inside each nonlinear
    /// constraint with λⱼ > 0 or |gⱼ| ≤ 0.2‖d‖‖∇gⱼ‖. It is zero if there is none or ‖d̃‖ > ‖d‖. Without nonlinear
    /// constraints, d = d⁰ and d̃ = 0.
    ///
    /// The trace has records of kind `start`, `phase1`, `restoration` and `step`. Its quantities are `rho`,
    /// `correction`, which is ‖d̃‖, and `merit`, which is the minimized f plus the penalties on equalities. The
    /// tally `repairs` counts the trial points that `repair` brought back.
    pub struct ClassicFsqp {
        /// Stop when the SQP step, or the norm that `stop` names, is no longer than this.
        tolerance("ε"): f64 = 1e-8, Domain::POSITIVE;
        /// Fraction of the predicted decrease that a step must reach.
        alpha("α"): f64 = 0.1, Domain::Open(0.0, 0.5);
        /// Factor that shortens a rejected step.
        beta("β"): f64 = 0.5, Domain::FRACTION;
        /// The correction aims inside each active constraint by the step's norm to this power.
        tau("τ"): f64 = 2.5, Domain::Open(2.0, 3.0);
        /// The share of the feasible direction falls with the SQP step's norm to this power.
        kappa("κ"): f64 = 2.1, Domain::ClosedOpen(2.0, f64::INFINITY);
        /// Weight that keeps the feasible direction near the SQP step.
        eta("η"): f64 = 0.1, Domain::POSITIVE;
        /// After the objective has rejected a step, test it before the constraints, as the FSQP user's
        /// guide does. It may then be evaluated at infeasible points.
        objective_first: bool = false, Domain::Switch;
        /// The norm that `tolerance` bounds: the SQP step's, or that of the Lagrangian's gradient.
        stop: &'static str = "step", Domain::Choice(&["step", "kuhn-tucker"]);
        /// `guide` takes the guide's order of tests in the search, its treatment of linear constraints
        /// and its resets of the Hessian. The objective may then be evaluated at infeasible points.
        step_rule: &'static str = "paper", Domain::Choice(&["paper", "guide"]);
        /// The multipliers from which the penalties on nonlinear equalities are set. The guide uses
        /// `least-squares`.
        penalty_rule: &'static str = "subproblem", Domain::Choice(&["subproblem", "least-squares"]);
        /// Under `least-squares`, stop only where the violations of the nonlinear equalities sum to at
        /// most this.
        equality_tolerance("epseqn"): f64 = 1e-8, Domain::POSITIVE;
        /// Run the guide's FSQP-NL, which asks only for a decrease over four iterates. It ignores
        /// `kappa` and `eta`.
        nonmonotone: bool = false, Domain::Switch;
        /// `guide` counts as the guide's tables do: the correction's evaluations of equalities go to the
        /// tally `ng_left_out`, and `ng` understates the cost.
        counting: &'static str = "all", Domain::Choice(&["all", "guide"]);
        /// Converge only where the KKT error is small too, and also where it alone is.
        verify_optimality: bool = true, Domain::Switch, paper = false;
        /// Once a search has failed or ended below 0.01, project infeasible trial points back. Also limit
        /// the correction's margin, and stop raising the penalty of an equality that the others imply.
        repair: bool = true, Domain::Switch, paper = false;
        /// When the search fails or crawls, reset the Hessian and restore unmet equalities.
        restart: bool = true, Domain::Switch, paper = false;
    }
    preset("guide", "`paper` turns off every safeguard that is not set by name. `guide` does too, and sets `step_rule: guide` and `penalty_rule: least-squares`. What extends the paper where its assumptions fail stays on.") {
        step_rule: Value::Choice("guide"),
        penalty_rule: Value::Choice("least-squares"),
    }
}

impl Solver for ClassicFsqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        drive(problem, self.guards(), |problem| self.start(problem))
    }
}

impl ClassicFsqp {
    fn start(&self, problem: &mut Counted<'_>) -> Result<Iteration<'_>, Stop> {
        let Self { tolerance, alpha, beta, tau, objective_first, verify_optimality, repair, restart, .. } =
            *self;
        let settings = Settings {
            tolerance,
            alpha,
            beta,
            tau,
            objective_first,
            tally_reuse: false,
            verify_optimality,
            repair,
            restart,
            guide: Guide {
                kuhn_tucker: self.stop == "kuhn-tucker",
                steps: self.step_rule == "guide",
                equality_tolerance: (self.penalty_rule == "least-squares").then_some(self.equality_tolerance),
                counts: self.counting == "guide",
            },
        };
        let fsqp = Fsqp::start(problem, settings)?;
        Ok(Iteration {
            subproblems: Subproblems::new(self, &fsqp),
            nonmonotone: self.nonmonotone.then(|| Nonmonotone::new(&fsqp)),
            fsqp,
        })
    }
}

struct Iteration<'a> {
    fsqp: Fsqp,
    subproblems: Subproblems<'a>,
    nonmonotone: Option<Nonmonotone>,
}

impl Stepper for Iteration<'_> {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let Self { fsqp, subproblems, nonmonotone } = self;
        if fsqp.reach_feasible_set(problem)? {
            return Ok(Progress::Moved);
        }
        if !fsqp.resumes() {
            // Step 1: the SQP direction d⁰.
            problem.begin_iteration()?;
            if !subproblems.sqp_direction(problem, fsqp)? {
                return fsqp.recover(problem).map(|()| Progress::Stayed);
            }
            if let Some(claim) = fsqp.claim(problem) {
                return Ok(claim);
            }
        }
        fsqp.search.check_binding_first(&fsqp.multipliers);
        let found = match nonmonotone {
            Some(nonmonotone) => nonmonotone.find_step(problem, fsqp, subproblems)?,
            None => find_step(problem, fsqp, subproblems)?,
        };
        let Some(rho) = found else { return fsqp.recover(problem).map(|()| Progress::Stayed) };
        fsqp.advance(problem, ("rho", rho))?;
        Ok(Progress::Moved)
    }

    fn point(&self) -> &Point {
        &self.fsqp.point
    }

    fn multipliers(&self) -> &[f64] {
        self.fsqp.row_multipliers()
    }
}

/// Steps 2 to 5. Gives ρ if they find a step.
fn find_step(
    problem: &mut Counted<'_>,
    fsqp: &mut Fsqp,
    subproblems: &mut Subproblems<'_>,
) -> Result<Option<f64>, Stop> {
    let mut rho = 0.0;
    if !fsqp.model.nonlinear.is_empty() {
        // Steps 2 and 3: d = (1 − ρ)d⁰ + ρd¹, with a feasible direction d¹.
        rho = subproblems.tilt(problem, fsqp)?;
        // Step 4: bend it, so that unit steps are accepted near a solution.
        fsqp.correction.clear();
        subproblems.correct(problem, fsqp)?;
    }
    // Step 5.
    Ok(fsqp.arc_search(problem)?.then_some(rho))
}

struct Subproblems<'a> {
    options: &'a ClassicFsqp,
    /// For d⁰, and from the same factorization for d̃.
    qp: DualQp,
    /// For d¹, with the factor √η·I, the linear term −η·d⁰ and unit tilts.
    minimax: MinimaxQp,
    factor: Matrix,
    gradient: Vec<f64>,
    tilts: Vec<f64>,
}

impl<'a> Subproblems<'a> {
    fn new(options: &'a ClassicFsqp, fsqp: &Fsqp) -> Self {
        let n = fsqp.direction.len();
        let mut factor = Matrix::identity(n);
        scale(options.eta.sqrt(), factor.entries_mut());
        let tilts = vec![1.0; fsqp.model.nonlinear.len()];
        Self {
            options,
            qp: DualQp::default(),
            minimax: MinimaxQp::default(),
            factor,
            gradient: vec![0.0; n],
            tilts,
        }
    }

    fn sqp_direction(&mut self, problem: &mut Counted<'_>, fsqp: &mut Fsqp) -> Result<bool, Stop> {
        problem.count_qp();
        let (model, deadline) = (&fsqp.model, problem.deadline());
        if self.qp.solve(fsqp.hessian.factor(), &model.gradient, model.constraints(), deadline)?
            != DualOutcome::Optimal
        {
            return Ok(false);
        }
        fsqp.direction.copy_from_slice(self.qp.step());
        fsqp.multipliers.copy_from_slice(self.qp.row_multipliers());
        Ok(true)
    }

    /// Mixes d¹ into the direction and returns its share ρ.
    fn tilt(&mut self, problem: &mut Counted<'_>, fsqp: &mut Fsqp) -> Result<f64, Stop> {
        self.gradient.copy_from_slice(&fsqp.direction);
        scale(-self.options.eta, &mut self.gradient);
        let program = Minimax {
            factor: &self.factor,
            gradient: Some(&self.gradient),
            objective: (&fsqp.model.gradient, 0.0),
            tilts: &self.tilts,
            constraints: fsqp.model.constraints(),
        };
        problem.count_qp();
        if !self.minimax.solve(&program, None, problem.deadline())? {
            return Ok(0.0);
        }
        let feasible = self.minimax.step();
        let weight = libm::pow(norm(&fsqp.direction), self.options.kappa);
        let length = norm(feasible);
        let rho = weight / (weight + (length * length * length.sqrt()).max(0.5));
        scale(1.0 - rho, &mut fsqp.direction);
        axpy(rho, feasible, &mut fsqp.direction);
        Ok(rho)
    }

    fn correct(&mut self, problem: &mut Counted<'_>, fsqp: &mut Fsqp) -> Result<(), Stop> {
        let reach = 0.2 * norm(&fsqp.direction);
        let near = |fsqp: &Fsqp, j: usize| {
            let model = &fsqp.model;
            fsqp.multipliers[j] > 0.0
                || model.nonlinear[j].equality
                || -model.value(j) <= reach * norm(model.rows.row(j))
        };
        if fsqp.probe(problem, near)? {
            if self.options.step_rule == "guide" {
                fsqp.choose_linear_rows(reach);
            }
            problem.count_qp();
            let constraints = fsqp.correction.sides.with(&fsqp.model.rows);
            if self.qp.solve_again(&fsqp.model.gradient, constraints, problem.deadline())?
                == DualOutcome::Optimal
            {
                fsqp.bend_towards(self.qp.step());
            }
        }
        Ok(())
    }
}

//! Algorithm FSQP′ of Lawrence and Tits (1998), as their section 4 implements it.

mod subproblems;
mod tilting;

use std::convert::Infallible;

use self::subproblems::Subproblems;
use self::tilting::Tilting;
use crate::driver::{Progress, Stepper, drive};
use crate::methods::fsqp::{Fsqp, Settings};
use crate::options::{Domain, OptionError, Options};
use crate::run::point::Point;
use crate::{Counted, Solver, Stop};

crate::driver::guarded_options! {
    /// Lawrence and Tits's FSQP′: one quadratic program and two least-squares problems an iteration.
    ///
    /// All three share one factorization, and only the first counts in `qps`. The trace is that of
    /// [`ClassicFsqp`](crate::ClassicFsqp), with the largest tilt `eta` in place of `rho`.
    pub struct TiltedFsqp {
        /// Stop when the step is no longer than this.
        tolerance("ε"): f64 = 1e-8, Domain::POSITIVE;
        /// A tilt and a scale `per-constraint` (section 4), a `single` one of each (section 2), or
        /// every tilt `constant` at η, which is not the paper's and converges only linearly.
        tilts: &'static str = "per-constraint", Domain::Choice(&["per-constraint", "single", "constant"]);
        /// The tilt of the first iteration, and of every one under `tilts: constant`.
        eta0("η"): f64 = 0.01, Domain::POSITIVE;
        /// The first scale of each constraint's later tilts.
        c0("C"): f64 = 1.0, Domain::POSITIVE;
        /// The least scale.
        c_min: f64 = 1e-3, Domain::POSITIVE;
        /// The largest scale.
        c_max: f64 = 1e3, Domain::POSITIVE;
        /// Factor by which a failure in the search changes a scale.
        delta_c("δc"): f64 = 10.0, Domain::Open(1.0, f64::INFINITY);
        /// While the steps are longer than this, a tilt is its scale times the square of this. 0 stands
        /// for min(1, √ε).
        epsilon_l("εℓ"): f64 = 0.0, Domain::ClosedOpen(0.0, f64::INFINITY);
        /// The longest estimate of the SQP step that may set the tilts. 0 stands for 10 εℓ.
        d_bar("D̄"): f64 = 0.0, Domain::Closed(0.0, f64::INFINITY);
        /// The correction solves a `least-squares` problem on the active constraints, or section 2's
        /// `qp` on all of them.
        correction: &'static str = "least-squares", Domain::Choice(&["least-squares", "qp"]);
        /// The correction aims inside each active constraint by the step's norm to this power.
        tau("τ"): f64 = 2.5, Domain::Open(2.0, 3.0);
        /// Fraction of the predicted decrease that a step must reach.
        alpha("α"): f64 = 0.1, Domain::Open(0.0, 0.5);
        /// Factor that shortens a rejected step.
        beta("β"): f64 = 0.5, Domain::FRACTION;
        /// Where the correction is zero, let the search use the constraints' values that it took.
        reuse_values: bool = true, Domain::Switch, paper = false;
        /// Converge only where the KKT error is small too, and also where it alone is.
        verify_optimality: bool = true, Domain::Switch, paper = false;
        /// Once a search has failed or ended below 0.01, project infeasible trial points back. Also limit
        /// the correction's margin, and stop raising the penalty of an equality that the others imply.
        repair: bool = true, Domain::Switch, paper = false;
        /// When the search fails or crawls, reset the Hessian and restore unmet equalities.
        restart: bool = true, Domain::Switch, paper = false;
    }
    rules(options) { "c_min ≤ c_max": options.c_min <= options.c_max }
}

impl Solver for TiltedFsqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        drive(problem, self.guards(), |problem| self.start(problem))
    }
}

impl TiltedFsqp {
    fn start(&self, problem: &mut Counted<'_>) -> Result<Iteration<'_>, Stop> {
        let Self { tolerance, alpha, beta, tau, verify_optimality, repair, restart, .. } = *self;
        let settings = Settings {
            tolerance,
            alpha,
            beta,
            tau,
            objective_first: false,
            tally_reuse: true,
            verify_optimality,
            repair,
            restart,
            guide: Default::default(),
        };
        let fsqp = Fsqp::start(problem, settings)?;
        let tilting = Tilting::new(self, fsqp.model.nonlinear.len());
        if !fsqp.point.f.is_nan() {
            problem.annotate("eta", tilting.largest());
        }
        Ok(Iteration { fsqp, tilting, subproblems: Subproblems::new(self) })
    }
}

struct Iteration<'a> {
    fsqp: Fsqp,
    tilting: Tilting<'a>,
    subproblems: Subproblems,
}

impl Stepper for Iteration<'_> {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let Self { fsqp, tilting, subproblems } = self;
        if fsqp.reach_feasible_set(problem)? {
            problem.annotate("eta", tilting.largest());
            return Ok(Progress::Moved);
        }
        if !fsqp.resumes() {
            // Step 1(i): the tilted direction.
            problem.begin_iteration()?;
            if !subproblems.tilted_direction(problem, fsqp, tilting.tilts())? {
                return fsqp.recover(problem).map(|()| Progress::Stayed);
            }
            if let Some(claim) = fsqp.claim(problem) {
                return Ok(claim);
            }
        }
        // Step 1(ii): bend it, so that unit steps are accepted near a solution.
        subproblems.correct(problem, fsqp, tilting.tilts())?;
        // Step 2.
        if !fsqp.arc_search(problem)? {
            return fsqp.recover(problem).map(|()| Progress::Stayed);
        }
        // Step 3.
        fsqp.advance(problem, ("eta", tilting.largest()))?;
        tilting.update(problem, fsqp, subproblems)?;
        Ok(Progress::Moved)
    }

    fn point(&self) -> &Point {
        &self.fsqp.point
    }

    fn multipliers(&self) -> &[f64] {
        self.fsqp.row_multipliers()
    }
}

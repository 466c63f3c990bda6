//! `sqp`: the shared [`Iteration`] with ingredients that are chosen by name, or are the caller's own.

mod options;

use std::convert::Infallible;

pub use options::Sqp;
use sqpbench_problems::ProblemInfo;

use crate::driver::drive;
use crate::ingredients::acceptance::{Acceptance, Filter, Funnel, Merit, Switching};
use crate::ingredients::hessian::{DampedBfgs, HessianModel, LagrangianHessian, LimitedBfgs, Sr1};
use crate::ingredients::iteration::{Ingredients, Iteration, Settings};
use crate::ingredients::mechanism::{LineSearch, Mechanism, TrustRegion};
use crate::options::{OptionError, Options};
use crate::{Counted, Solver, Status, Stop};

impl Solver for Sqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn takes_large_problems(&self) -> bool {
        true
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        self.minimize_with(problem, |_| {})
    }
}

impl Sqp {
    /// As [`minimize`](Solver::minimize), once `exchange` has replaced any of the ingredients that
    /// the options name. It is called each time that the iteration starts.
    pub fn minimize_with(
        &self,
        problem: &mut Counted<'_>,
        exchange: impl Fn(&mut Ingredients),
    ) -> Result<Infallible, Stop> {
        self.validate().map_err(|error| Status::Unsupported.because(error.to_string()))?;
        problem.choose_linear_algebra(self.linear_algebra, self.hessian)?;
        drive(problem, self.guards(), |problem| {
            let mut ingredients = Ingredients::new(
                self.hessian(problem.info()),
                self.acceptance(),
                self.mechanism(problem.is_sparse()),
            );
            exchange(&mut ingredients);
            Iteration::start(problem, self.settings(), ingredients)
        })
    }

    fn settings(&self) -> Settings {
        let Self {
            tolerance, feasibility_tolerance, theta_max, second_order_correction, linear_start, ..
        } = *self;
        Settings {
            tolerance,
            feasibility_tolerance,
            theta_max,
            second_order_correction,
            linear_start,
            relax_rows: self.relax_rows,
            hold_bounds: self.hold_bounds,
            selective_damping: self.selective_damping,
            inexact_steps: self.inexact_steps,
            first_multipliers: self.first_multipliers,
            ..Settings::default()
        }
    }

    fn hessian(&self, info: &ProblemInfo) -> Box<dyn HessianModel> {
        let n = info.n();
        match self.hessian {
            "bfgs" => Box::new(LagrangianHessian::estimated(
                DampedBfgs::new(n).scaling_identity(self.scale_hessian),
            )),
            "sr1" => Box::new(Sr1::new(n).scaling_identity(self.scale_hessian)),
            "lbfgs" => Box::new(LimitedBfgs::new(self.memory as usize)),
            _ => Box::new(LagrangianHessian::exact()),
        }
    }

    fn acceptance(&self) -> Box<dyn Acceptance> {
        let switching = Switching::new(self.kappa_theta, self.psi, self.eta1);
        match self.acceptance {
            "merit" => Box::new(Merit::new(self.eta1, self.penalty_decrease)),
            "funnel" => Box::new(Funnel::new(switching)),
            _ => Box::new(Filter::new(self.gamma_theta, switching)),
        }
    }

    fn mechanism(&self, sparse: bool) -> Box<dyn Mechanism> {
        match self.mechanism {
            "line-search" => Box::new(LineSearch::new(self.backtracking)),
            _ => Box::new(TrustRegion {
                radius: self.radius0,
                leaps: self.radius_leap && sparse,
                ..TrustRegion::default()
            }),
        }
    }
}

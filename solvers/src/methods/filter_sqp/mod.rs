//! `filter-sqp`: Algorithm 2.1 of Fletcher, Gould, Leyffer, Toint and Wächter (2002). It is the
//! shared [`Iteration`], whose steps are numbered as the paper's, with a filter and a trust region.

mod options;

use std::convert::Infallible;

pub use options::FilterSqp;

use crate::driver::drive;
use crate::ingredients::acceptance::{Filter, Switching};
use crate::ingredients::hessian::LagrangianHessian;
use crate::ingredients::iteration::{Ingredients, Iteration, Settings};
use crate::ingredients::mechanism::TrustRegion;
use crate::options::{OptionError, Options};
use crate::{Counted, Solver, Stop};

impl Solver for FilterSqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn takes_large_problems(&self) -> bool {
        true
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        problem.choose_linear_algebra(self.linear_algebra, self.hessian)?;
        drive(problem, self.guards(), |problem| self.start(problem))
    }
}

impl FilterSqp {
    /// Step 0, for a method that takes this one's steps among its own.
    pub fn start(&self, problem: &mut Counted<'_>) -> Result<Iteration, Stop> {
        let Self {
            tolerance, feasibility_tolerance, theta_max, second_order_correction, linear_start, ..
        } = *self;
        let settings = Settings {
            tolerance,
            feasibility_tolerance,
            theta_max,
            second_order_correction,
            linear_start,
            relax_rows: self.relax_rows,
            hold_bounds: self.hold_bounds,
            selective_damping: self.selective_damping && self.norm == "inf",
            inexact_steps: self.inexact_steps,
            first_multipliers: self.first_multipliers,
            lagrangian_ratio: self.ratio == "lagrangian",
        };
        let ingredients = Ingredients {
            hessian: Box::new(LagrangianHessian::new(self.hessian, problem.info().n())),
            acceptance: Box::new(Filter::new(
                self.gamma_theta,
                Switching::new(self.kappa_theta, self.psi, self.eta1),
            )),
            mechanism: Box::new(TrustRegion {
                leaps: self.radius_leap && problem.is_sparse(),
                ..self.trust_region()
            }),
        };
        Iteration::start(problem, settings, ingredients)
    }

    fn trust_region(&self) -> TrustRegion {
        let Self {
            radius0: radius, gamma0, gamma1, gamma2, eta2, kappa_delta, kappa_mu, mu, kappa_tmd, ..
        } = *self;
        TrustRegion {
            radius,
            euclidean: self.norm == "2",
            gamma0,
            gamma1,
            gamma2,
            eta2,
            kappa_delta,
            kappa_mu,
            mu,
            kappa_tmd,
            ..TrustRegion::default()
        }
    }
}

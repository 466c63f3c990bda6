//! `fp-sqp`: Algorithm 2.1 of Wright and Tenny (2004), in which every iterate is feasible.

mod iteration;
mod newton;
mod options;
mod perturbation;
mod phase1;
mod trust_region;

use std::convert::Infallible;

use iteration::Iteration;
use newton::NewtonProjection;
pub use options::FpSqp;
pub use perturbation::{Perturbation, Proposal};

use crate::driver::{Guards, drive};
use crate::options::{OptionError, Options};
use crate::{Counted, Solver, Stop, fits_dense_solvers};

impl FpSqp {
    /// The method with a perturbation of the caller's own. Each run works on a copy of it.
    /// The perturbation knows the problem in its own units, so `rescale` has no effect.
    pub fn with_perturbation<P: Perturbation + Clone + Send + Sync>(self, perturbation: P) -> impl Solver {
        Structured { options: self, perturbation }
    }
}

impl Solver for FpSqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn takes_large_problems(&self) -> bool {
        true
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        problem.choose_linear_algebra(self.linear_algebra, self.hessian)?;
        drive(problem, self.guards(), |problem| {
            Iteration::start(self, problem, NewtonProjection::new(problem.info()).with_safeguards(self))
        })
    }
}

struct Structured<P> {
    options: FpSqp,
    perturbation: P,
}

impl<P: Perturbation + Clone + Send + Sync> Solver for Structured<P> {
    fn check_options(&self) -> Result<(), OptionError> {
        self.options.validate()
    }

    fn takes_large_problems(&self) -> bool {
        true
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        // A perturbation may read the Jacobian's rows as slices, unless sparse ones were asked for.
        let FpSqp { linear_algebra, hessian, .. } = self.options;
        let dense = linear_algebra == "auto" && fits_dense_solvers(problem.info());
        problem.choose_linear_algebra(if dense { "dense" } else { linear_algebra }, hessian)?;
        let guards = Guards { rescale: false, ..self.options.guards() };
        drive(problem, guards, |problem| Iteration::start(&self.options, problem, self.perturbation.clone()))
    }
}

//! `stabilized-sqp`: Algorithm 1 of stabilized SQP by linear equations, alone or with a globalization.

mod augmented;
mod iteration;
mod options;
mod program;
mod sparse;
mod system;

use std::convert::Infallible;

use iteration::Iteration;
pub use options::StabilizedSqp;

use crate::driver::drive;
use crate::options::{OptionError, Options};
use crate::{Counted, FilterSqp, Solver, Stop};

impl Solver for StabilizedSqp {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn takes_large_problems(&self) -> bool {
        true
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        problem.choose_linear_algebra(self.linear_algebra, self.hessian)?;
        drive(problem, self.guards(), |problem| Iteration::start(self, &self.filter_sqp(), problem))
    }
}

impl StabilizedSqp {
    fn filter_sqp(&self) -> FilterSqp {
        let hybrid = self.globalization == "hybrid";
        let mut fallback = if hybrid { FilterSqp::default() } else { FilterSqp::paper() };
        fallback.tolerance = self.tolerance;
        fallback.feasibility_tolerance = self.feasibility_tolerance;
        fallback.hessian = self.hessian;
        fallback
    }
}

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
    /// It holds the iterate under every globalization, and takes steps under `hybrid`.
    fn filter_sqp(&self) -> FilterSqp {
        let Self { tolerance, feasibility_tolerance, hessian, .. } = *self;
        let plain = FilterSqp { tolerance, feasibility_tolerance, hessian, ..FilterSqp::paper() };
        if self.globalization != "hybrid" {
            return plain;
        }
        FilterSqp {
            theta_max: self.theta_max,
            second_order_correction: self.second_order_correction,
            linear_start: self.linear_start,
            radius_leap: self.radius_leap,
            relax_rows: self.relax_rows,
            hold_bounds: self.hold_bounds,
            selective_damping: self.selective_damping,
            inexact_steps: self.inexact_steps,
            first_multipliers: self.first_multipliers,
            ..plain
        }
    }
}

//! Models of the Hessian of the Lagrangian.

mod bfgs;
mod lagrangian;
mod lbfgs;
mod secant;
mod sr1;

pub use bfgs::DampedBfgs;
pub use lagrangian::LagrangianHessian;
pub(crate) use lagrangian::evaluate_finite;
pub use lbfgs::LimitedBfgs;
pub use sr1::Sr1;

use crate::linalg::Curvature;
use crate::run::point::Point;
use crate::run::stepper::ExactHessian;
use crate::{Counted, Stop};

/// The second derivatives of a method's quadratic model, through one run.
pub trait HessianModel {
    /// Follows a step between two points with their derivatives, after which the multipliers of the
    /// rows are `y`.
    fn update(&mut self, from: &Point, to: &Point, y: &[f64]);

    /// Notes that the point or the multipliers changed without a step to learn from.
    fn invalidate(&mut self) {}

    /// Brings the model up to date at `x` and `y`. It is called before each subproblem, so it should
    /// do nothing if neither `update` nor `invalidate` came since.
    fn refresh(&mut self, _problem: &mut Counted<'_>, _x: &[f64], _y: &[f64]) -> Result<(), Stop> {
        Ok(())
    }

    /// The model as of the last `refresh`.
    fn curvature(&self) -> Curvature<'_>;

    /// Whether it evaluates second derivatives, so that restoration may too.
    fn is_exact(&self) -> bool {
        false
    }

    /// The exact Hessian that it holds, if it does.
    fn evaluated(&self) -> Option<ExactHessian<'_>> {
        None
    }
}

//! What the driver asks of a method: a step, and where it stands.

use crate::linalg::Matrix;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// What a step came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// There is a new iterate.
    Moved,
    /// The iterate is the same, as after a rejected step.
    Stayed,
    /// The method's own stopping test holds.
    Critical,
    /// That test nearly holds, and the method is getting no further.
    NearlyCritical,
}

/// The Hessian of the Lagrangian as it was last evaluated.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ExactHessian<'a> {
    /// Where.
    pub x: &'a [f64],
    /// With which multipliers of the rows.
    pub y: &'a [f64],
    /// What it was.
    pub matrix: &'a Matrix,
}

/// A method that has been started. [`drive`](crate::driver::drive) does the rest.
pub trait Stepper {
    /// One iteration, which calls [`Counted::begin_iteration`] before its subproblem. A failure, such
    /// as a search that finds nothing, is the `Err`.
    ///
    /// If it is called again after [`Progress::Critical`], a guard has asked for more. A method does
    /// best to take the step that it had stopped short of, but it may just repeat its answer.
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop>;

    /// The iterate, with c and the Jacobian, and with the gradient unless f is NaN.
    fn point(&self) -> &Point;

    /// The multipliers of the rows there; those of the stopping test, if that holds. A method without
    /// any gives none.
    fn multipliers(&self) -> &[f64];

    /// May spare the guard `leave_saddles` an evaluation.
    fn exact_hessian(&self) -> Option<ExactHessian<'_>> {
        None
    }
}

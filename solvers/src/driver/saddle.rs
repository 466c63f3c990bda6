//! Leaves a stationary point that is no minimizer: a saddle along negative curvature, and a plateau
//! by the way that led onto it.
//!
//! The Hessian of the Lagrangian is tested on the [`Cone`]. If a factorization does not show it convex there,
//! a quadratic program looks for negative curvature. A step along that is projected back onto the
//! constraints, and taken if f falls. On a plateau the gradient and the Hessian have both vanished, as when
//! a long step has jumped over a narrow peak.

use super::cone::Cone;
use super::errors::ROUNDING;
use super::history::History;
use super::{ExactHessian, TRIES};
use crate::ingredients::hessian::evaluate_finite;
use crate::ingredients::restoration::Projection;
use crate::linalg::{Matrix, norm_inf};
use crate::run::point::Point;
use crate::{Counted, Stop};

/// A Hessian from within this share of x and y serves for the point itself.
const NEAR: f64 = 1e-2;
/// The share of the predicted decrease that a step must reach.
const SUFFICIENT: f64 = 0.1;
/// On a plateau the derivatives, but not f, are below this share of the objective's largest term so far.
const FLAT: f64 = 1e-6;

/// Moves the iterate to a feasible point with a lower objective, if curvature shows one. Whatever
/// costs an evaluation or a subproblem is tallied as `leave_saddles`.
pub(super) fn leave(
    problem: &mut Counted<'_>,
    point: &Point,
    last: Option<ExactHessian<'_>>,
    history: &History,
    feasibility_tolerance: f64,
) -> Result<bool, Stop> {
    let y = problem.multipliers().map_or_else(|| vec![0.0; point.c.len()], <[f64]>::to_vec);
    let cone = Cone::at(problem, point, &y);
    if cone.is_vertex(point) {
        return Ok(false);
    }
    let mut fresh = Matrix::default();
    let hessian = match last.filter(|&last| is_near(problem, last, point, &y)) {
        Some(last) => last.matrix,
        None => {
            problem.tally("leave_saddles");
            evaluate_finite(problem, &point.x, 1.0, &y, &mut fresh)?;
            &fresh
        }
    };
    let flat = FLAT * history.peak();
    let size = norm_inf(&point.x).max(1.0);
    let derivatives = size * norm_inf(&point.gradient).max(size * norm_inf(hessian.entries()));
    let plateau = derivatives < flat && point.f.abs() > flat;
    if !plateau && cone.is_convex(problem, point, hessian)? {
        return Ok(false);
    }
    problem.tally("leave_saddles");
    let (direction, curvature) = if plateau {
        (history.start.iter().zip(&point.x).map(|(start, x)| start - x).collect(), -flat)
    } else {
        let Some((direction, curvature)) = cone.search(problem, point, hessian)? else { return Ok(false) };
        (direction, curvature)
    };
    problem.begin_iteration()?;
    let (mut trial, mut projection) = (point.clone(), Projection::new(problem.info()));
    let allowed = feasibility_tolerance.max(point.violation(problem.info()));
    for attempt in 0..TRIES {
        // Ever more of the way back, or ever less of the step.
        let share = 1.0 / f64::from(1 << attempt);
        let length = if plateau { 1.0 - 0.5 * share } else { share * share };
        trial.place(problem.info(), &point.x, length, &direction);
        let target = point.f + SUFFICIENT * 0.5 * length * length * curvature - ROUNDING * point.f.abs();
        if cone.bring_back(problem, &mut projection, &mut trial, allowed)?
            && trial.evaluate_objective(problem)?
            && trial.f < target
        {
            problem.move_to(&trial.x);
            problem.set_objective(trial.f);
            return Ok(true);
        }
    }
    Ok(false)
}

fn is_near(problem: &Counted<'_>, last: ExactHessian<'_>, point: &Point, y: &[f64]) -> bool {
    let (linear, largest) = (&problem.info().linear, norm_inf(y));
    last.x.iter().zip(&point.x).all(|(last, x)| (last - x).abs() <= NEAR * x.abs().max(1.0))
        && (0..y.len()).all(|i| linear[i] || (last.y[i] - y[i]).abs() <= NEAR * largest)
}

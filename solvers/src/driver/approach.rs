//! A way to the constraints that stays where the objective is defined.
//!
//! f may be defined at an infeasible start, but not where the method reaches the constraints. For example,
//! the projection of raw counts onto Σpᵢ = 1 can have a negative share, which has no logarithm.

use crate::ingredients::subproblem::linearization::Linearization;
use crate::ingredients::subproblem::{Effort, LeastDistance};
use crate::qp::DualOutcome;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// The most projections that do not halve the violation, and the most halvings of one.
const ROUNDS: usize = 50;

/// Looks for a feasible point at which f is defined, by Newton projections from such an infeasible `start`.
///
/// A projection that leaves the domain is cut short, and each variable whose own move leaves it is made
/// dearer to move in the next, by as much as it overshot. So the weights come to follow the distances from the domain's edge.
pub(super) fn approach(
    problem: &mut Counted<'_>,
    start: &[f64],
    tolerance: f64,
) -> Result<Option<Vec<f64>>, Stop> {
    let mut point = Point { x: start.to_vec(), ..Point::unevaluated(problem) };
    if !point.evaluate(problem)? || point.violation(problem.info()) <= tolerance {
        return Ok(None);
    }
    let (mut trial, mut limits) = (point.clone(), Linearization::new(problem.info()));
    let (mut qp, mut weights, origin) =
        (LeastDistance::default(), vec![1.0; start.len()], vec![0.0; start.len()]);
    let (mut least, mut idle) = (point.violation(problem.info()), 0);
    while idle < ROUNDS && point.differentiate_constraints(problem)? {
        limits.set(problem.info(), &point, f64::INFINITY);
        qp.set_weights(weights.iter().copied());
        problem.count_qp();
        if qp.solve(&origin, limits.with(&point.jacobian), Effort::Full, problem.deadline())?
            != DualOutcome::Optimal
        {
            break;
        }
        let Some(length) = longest_defined(problem, &point.x, qp.step(), &mut trial)? else { break };
        if length < 1.0 {
            for (j, weight) in weights.iter_mut().enumerate() {
                let (inside, mut share) = (trial.x[j], 1.0);
                while share > length && {
                    trial.x[j] = point.x[j] + share * qp.step()[j];
                    problem.info().clip(&mut trial.x);
                    trial.x[j] != inside && !trial.evaluate_objective(problem)?
                } {
                    share *= 0.5;
                }
                (*weight, trial.x[j]) = (*weight / share, inside);
            }
            // Half of the way keeps clear of the edge.
            trial.place(problem.info(), &point.x, 0.5 * length, qp.step());
            if !trial.evaluate(problem)? {
                break;
            }
        }
        std::mem::swap(&mut point, &mut trial);
        let violation = point.violation(problem.info());
        if violation <= tolerance {
            return Ok(Some(point.x));
        }
        (least, idle) = if violation <= 0.5 * least { (violation, 0) } else { (least, idle + 1) };
    }
    Ok(None)
}

/// The first share 1, ½, ¼, … of `step` at whose end the problem is defined. That end is left in `trial`.
fn longest_defined(
    problem: &mut Counted<'_>,
    from: &[f64],
    step: &[f64],
    trial: &mut Point,
) -> Result<Option<f64>, Stop> {
    let mut length = 1.0;
    for _ in 0..ROUNDS {
        trial.place(problem.info(), from, length, step);
        if trial.evaluate(problem)? && trial.differentiate_objective(problem)? {
            return Ok(Some(length));
        }
        length *= 0.5;
    }
    Ok(None)
}

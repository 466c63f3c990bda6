//! The way to the feasible z₀ that Algorithm 2.1 starts from.

use super::newton::NewtonProjection;
use super::{FpSqp, Perturbation, Proposal};
use crate::ingredients::restoration::{Projection, Restoration, defined_start};
use crate::linalg::excess;
use crate::run::point::Point;
use crate::run::trace::Entry;
use crate::{Counted, Status, Stop};

/// The start, moved onto the linear constraints, with f evaluated only if it is feasible.
pub(super) fn first_point(problem: &mut Counted<'_>, options: &FpSqp) -> Result<Point, Stop> {
    let tolerance = options.feasibility_tolerance;
    let given = problem.x().to_vec();
    let mut off_linear = false;
    for i in 0..problem.info().m() {
        if problem.info().linear[i] {
            let (c, info) = (problem.constraint(i, &given)?, problem.info());
            off_linear |= excess(c, info.c_lower[i], info.c_upper[i]).abs() > tolerance;
        }
    }
    let point = defined_start(problem, Some(&mut Projection::new(problem.info())), |problem, point| {
        Ok(point.evaluate_constraints(problem)?
            && point.differentiate_constraints(problem)?
            && (point.violation(problem.info()) > tolerance || evaluate_objective(problem, point)?))
    })?;
    let infeasible = point.violation(problem.info()) > tolerance;
    if infeasible || off_linear {
        problem.tally("phase1");
    }
    let kind = if infeasible { "phase1" } else { "start" };
    problem.record(&point.x, Entry { kind, ..Entry::start(point.f) });
    Ok(point)
}

/// Makes `point` feasible. The objective is evaluated only at the end.
pub(super) fn phase1(problem: &mut Counted<'_>, options: &FpSqp, point: &mut Point) -> Result<(), Stop> {
    let mut restoration = Restoration::new(problem, "phase1", options.hessian == "exact");
    while point.violation(problem.info()) > options.feasibility_tolerance {
        restoration.advance(problem, point)?;
    }
    // What is left of the violation would show in f, and swamp the last decreases.
    let mut polished = point.clone();
    let proposal = Proposal { from: point, working: &vec![None; point.c.len()], allowance: f64::INFINITY };
    if NewtonProjection::new(problem.info()).perturb(problem, proposal, &mut polished)?
        && polished.violation(problem.info()) < point.violation(problem.info())
        && polished.differentiate_constraints(problem)?
    {
        problem.tally("polish");
        *point = polished;
    }
    if !evaluate_objective(problem, point)? {
        return Err(
            Status::EvaluationError.because("the objective is not finite at the first feasible point")
        );
    }
    problem.record(&point.x, Entry::start(point.f));
    Ok(())
}

fn evaluate_objective(problem: &mut Counted<'_>, point: &mut Point) -> Result<bool, Stop> {
    Ok(point.evaluate_objective(problem)? && point.differentiate_objective(problem)?)
}

//! A first point at which the problem is defined.

use super::{Projection, project_onto_linear};
use crate::run::point::{Point, undefined_start};
use crate::{Counted, Status, Stop};

/// How far inside its bounds a variable is pushed, as a share of max(1, |bound|) and of the gap
/// between them.
const PUSH: f64 = 1e-2;

/// The first of these that `evaluate` accepts: the start, on the linear constraints if there is a
/// `projection` for that; the start as given; the start pushed off its bounds, where functions
/// like √x and x·log x have no derivative.
pub(crate) fn defined_start(
    problem: &mut Counted<'_>,
    projection: Option<&mut Projection>,
    evaluate: impl Fn(&mut Counted<'_>, &mut Point) -> Result<bool, Stop>,
) -> Result<Point, Stop> {
    let given = problem.x().to_vec();
    if let Some(projection) = projection {
        // Rows that are inconsistent only by rounding are for restoration to judge.
        project_onto_linear(problem, projection)
            .or_else(|stop| if stop.status == Status::Infeasible { Ok(()) } else { Err(stop) })?;
    }
    let mut point = Point::unevaluated(problem);
    if evaluate(problem, &mut point)? {
        return Ok(point);
    }
    let info = problem.info();
    let pushed = given.iter().zip(info.lower.iter().zip(&info.upper)).map(|(&x, (&lower, &upper))| {
        let margin =
            |bound: f64| if bound.is_finite() { PUSH * bound.abs().max(1.0).min(upper - lower) } else { 0.0 };
        x.max(lower + margin(lower)).min(upper - margin(upper))
    });
    for x in [given.clone(), pushed.collect()] {
        if x != point.x {
            (point.x, point.f) = (x, f64::NAN);
            if evaluate(problem, &mut point)? {
                problem.move_to(&point.x);
                problem.tally("mended_start");
                return Ok(point);
            }
        }
    }
    Err(undefined_start())
}

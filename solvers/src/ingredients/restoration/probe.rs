//! A last look around a stationary point of the violation. Derivatives cannot tell a minimizer
//! from a saddle of higher order, such as that of |xyz − 1| at the origin.

use crate::linalg::scattered;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// Distances tried, as shares of max(1, |xⱼ|).
const REACHES: [f64; 4] = [1e-4, 1e-2, 0.1, 1.0];
/// Directions tried at each distance, each in both senses.
const DIRECTIONS: u64 = 4;

/// Looks for a point whose sum of violations is below `target`, leaving it in `trial` with its Jacobian.
/// Gives the distance at which it was found.
pub(super) fn probe(
    problem: &mut Counted<'_>,
    from: &Point,
    trial: &mut Point,
    target: f64,
) -> Result<Option<f64>, Stop> {
    for reach in REACHES {
        for direction in 0..DIRECTIONS {
            for sense in [reach, -reach] {
                for (j, (x, &origin)) in trial.x.iter_mut().zip(&from.x).enumerate() {
                    *x = origin + sense * scattered(direction, j) * origin.abs().max(1.0);
                }
                problem.info().clip(&mut trial.x);
                if trial.evaluate_constraints(problem)?
                    && trial.violation_sum(problem.info()) < target
                    && trial.differentiate_constraints(problem)?
                {
                    return Ok(Some(reach));
                }
            }
        }
    }
    Ok(None)
}

//! A backtracking line search along the step of a convexified subproblem.

use super::shift::ON_BOUNDARY;
use super::{CompositeStep, Mechanism, Model, Retreat, Step};
use crate::ingredients::acceptance::{Prediction, Standing, Verdict};
use crate::linalg::{dot, norm_inf};
use crate::{Counted, Stop};

/// A step this many times max(1, ‖x‖∞, ‖n‖∞) long shows that the model has no useful minimizer.
const REACH: f64 = 10.0;
/// The shift then aims at a step of this share of that length.
const SHARE_OF_REACH: f64 = 0.1;
/// A tangential step below this share of the step is rounding, and its curvature means nothing.
const NEGLIGIBLE_TANGENT: f64 = 1e-10;
/// The margin of a shift is halved down to this.
const LEAST_MARGIN: f64 = 1e-4;
/// Subproblems spent on finding a shift, which at least doubles with each.
const MOST_SHIFTS: usize = 30;
/// Restoration takes over from a search that gets below this share of the step.
const SHORTEST_INFEASIBLE: f64 = 1e-3;
/// At a feasible point there is nothing to take over, so the search goes on to this.
const SHORTEST_FEASIBLE: f64 = 1e-20;

/// Tries the shares 1, β, β², … of the subproblem's step. The Hessian is shifted to H + σI where it
/// has negative curvature along the tangential step, or too little to bound it. That needs only
/// products with H, and leaves σ = 0 near a strict minimizer. It makes the model convex along the
/// step, not in every direction.
#[derive(Clone, Debug)]
pub struct LineSearch {
    backtracking: f64,
    fraction: f64,
    shortest: f64,
    /// A shift leaves this share of the negative curvature that it removes, as positive curvature.
    margin: f64,
}

impl LineSearch {
    /// A search that multiplies a rejected step by `backtracking`, β, in (0, 1).
    pub fn new(backtracking: f64) -> Self {
        Self { backtracking, fraction: 0.0, shortest: 0.0, margin: 1.0 }
    }
}

impl Mechanism for LineSearch {
    fn size(&self) -> f64 {
        self.fraction
    }

    fn is_compatible(&self, subproblem: &CompositeStep) -> bool {
        subproblem.normal_length().is_finite()
    }

    fn propose(&mut self, problem: &mut Counted<'_>, mut model: Model<'_>) -> Result<Step, Stop> {
        let shift = convexify(problem, &mut model, self.margin)?;
        let (step, y) = (model.subproblem.step(), model.subproblem.multipliers());
        let prediction = Prediction::new(-dot(&model.point.gradient, step), y);
        model.quantities.extend([("shift", shift), ("predicted", prediction.decrease)]);
        self.fraction = 1.0;
        self.shortest = if model.standing.feasible { SHORTEST_FEASIBLE } else { SHORTEST_INFEASIBLE };
        Ok(Step::new(prediction, norm_inf(step), shift > 0.0))
    }

    /// A whole step under a shift suggests that a smaller one would have done.
    fn accept(&mut self, step: Step, _: Verdict, _: Standing, _: Standing) {
        let whole_and_shifted = step.restrained && step.prediction.fraction == 1.0;
        self.margin = if whole_and_shifted { (0.5 * self.margin).max(LEAST_MARGIN) } else { 1.0 };
    }

    fn reject(&mut self, mut step: Step, moved: bool) -> Result<Retreat, Stop> {
        self.fraction *= self.backtracking;
        if !moved || self.fraction < self.shortest {
            return Ok(Retreat::Restore);
        }
        step.prediction.fraction = self.fraction;
        step.prediction.decrease *= self.backtracking;
        Ok(Retreat::Shorten(Step::new(step.prediction, self.backtracking * step.length, true)))
    }
}

/// Solves the subproblem with the first shift σ that gives a step to search along, and gives σ.
fn convexify(problem: &mut Counted<'_>, model: &mut Model<'_>, margin: f64) -> Result<f64, Stop> {
    let Model { point, hessian, ref mut subproblem, .. } = *model;
    let reach = REACH * norm_inf(&point.x).max(subproblem.normal_length()).max(1.0);
    let mut shift = 0.0;
    for _ in 0..MOST_SHIFTS {
        let decrease = subproblem.solve_damped(problem, point, hessian.shifted(shift), reach)?.tangential;
        let (tangent, length) = (subproblem.tangent(), norm_inf(subproblem.step()));
        let (bend, squared) = (hessian.shifted(shift).quadratic_form(tangent), dot(tangent, tangent));
        let (curvature, descent) = (bend / squared, (decrease + 0.5 * bend) / squared);
        let is_rounding = norm_inf(tangent) <= NEGLIGIBLE_TANGENT * length;
        // Along the tangent, the first makes the curvature positive, the second shortens the step.
        let convex = if curvature < 0.0 && !is_rounding { -(1.0 + margin) * curvature } else { 0.0 };
        let bounded =
            if length >= (1.0 - ON_BOUNDARY) * reach { descent / SHARE_OF_REACH - curvature } else { 0.0 };
        let more = convex.max(bounded);
        if !(more > 0.0 && more.is_finite()) {
            break;
        }
        problem.tally("convexifications");
        shift += more.max(shift);
    }
    Ok(shift)
}

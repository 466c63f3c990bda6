//! The safeguard `selective_damping`.
//!
//! One radius must suit the worst of all variables, and among thousands there is always one on which the
//! model is poor. So those variables get a proximal term of their own, and the others go on. Two kinds do:
//!
//! - One whose slope a rejected step showed the model to miss. Its weight is the curvature that would
//!   account for that, and fades with each accepted step.
//! - One with negative curvature that is pushed against a bound. A concave model promises any decrease to a
//!   step that crosses the hill before that bound, as an interior point does. The weight turns the curvature
//!   over, which changes no step that ends on the bound.

use super::CompositeStep;
use crate::linalg::{Curvature, axpy, norm_inf, scale};
use crate::run::point::Point;
use crate::{Counted, Stop};

/// The share of what was learnt that an accepted step leaves.
const FADING: f64 = 0.25;

impl CompositeStep {
    /// The weights for a solve that has begun; empty if all are zero.
    pub(super) fn damping(&self, point: &Point, hessian: Curvature<'_>, radius: f64) -> Vec<f64> {
        let (Some(learnt), Some(matrix)) = (&self.learnt, hessian.matrix) else { return Vec::new() };
        let (mut weights, mut slope) = (learnt.clone(), self.slope.clone());
        // Before the first solve there are none.
        if !self.multipliers().is_empty() {
            point.jacobian.add_transposed_product(self.multipliers(), &mut slope);
        }
        for (j, slope) in slope.iter().enumerate() {
            let bound = if *slope > 0.0 { self.limits.lower[j] } else { self.limits.upper[j] };
            if bound.abs() < radius
                && let Some((_, own)) = matrix.row_entries(j).find(|&(k, own)| k == j && own < 0.0)
                && -own * (bound - self.normal[j]).abs() <= slope.abs()
            {
                weights.resize(point.x.len(), 0.0);
                weights[j] -= 2.0 * own;
            }
        }
        weights
    }

    /// Learns from a rejected `trial` point, at the cost of its derivatives. A step that was cut back
    /// would teach the same again.
    pub(crate) fn learn(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        trial: &mut Point,
        hessian: Curvature<'_>,
        y: &[f64],
    ) -> Result<(), Stop> {
        let Some(learnt) = self.learnt.as_mut().filter(|_| self.kept == 1.0) else { return Ok(()) };
        if !(trial.f.is_finite() && trial.x != point.x && trial.differentiate(problem)?) {
            return Ok(());
        }
        let n = point.x.len();
        let (mut step, mut missed, mut modelled) = (trial.x.clone(), vec![0.0; n], vec![0.0; n]);
        axpy(-1.0, &point.x, &mut step);
        trial.lagrangian_gradient(y, &mut missed);
        point.lagrangian_gradient(y, &mut modelled);
        axpy(-1.0, &modelled, &mut missed);
        hessian.multiply(&step, &mut modelled);
        axpy(-1.0, &modelled, &mut missed);
        let length = norm_inf(&step);
        learnt.resize(n, 0.0);
        learnt
            .iter_mut()
            .zip(missed)
            .for_each(|(weight, missed)| *weight = weight.max(missed.abs() / length));
        Ok(())
    }

    /// Notes that a step was accepted.
    pub(crate) fn fade(&mut self) {
        self.learnt.iter_mut().for_each(|learnt| scale(FADING, learnt));
    }
}

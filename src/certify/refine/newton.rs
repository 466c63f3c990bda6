//! Newton's method on the KKT equations. It converges to saddles too.

use sqpbench_solvers::linalg::dot;

use super::step::{Program, Step};
use super::{MOST_STEPS, Refiner};
use crate::certify::Curvature;
use crate::certify::scale::{AGREES, Reference};
use crate::certify::site::{ROUNDING, Site};

/// At a KKT point, what is left of the gradient is worth at most this share of S over the variables' extents.
const RESIDUAL: f64 = 0.1 * AGREES;
/// A step that changes f by less than this share of S, and by no less than the last one, is noise.
const NOISE: f64 = 1e-4 * AGREES;

impl Refiner<'_> {
    /// The KKT point that Newton's method reaches from `start`, with multipliers `y` as a guess.
    pub fn newton(&mut self, start: &Site, y: &[f64]) -> Option<(Reference, Curvature)> {
        let (mut site, mut y, mut last_gain) = (start.clone(), y.to_vec(), f64::INFINITY);
        let diagonal = vec![0.0; start.n()];
        for count in 0..MOST_STEPS {
            let model = self.model(&site, &y)?;
            let program =
                Program { model: &model, gradient: &site.gradient, diagonal: &diagonal, minimizes: false };
            let from = if count == 0 { program.guess(&y) } else { Step::zero(&site, y) };
            // At a degenerate vertex the active set can cycle, until damping keeps the step short.
            let step = self
                .solve(program, &from)
                .or_else(|| self.solve(Program { diagonal: &model.stiffness, ..program }, &from))?;
            let (slope, scale) = (site.balance(&step.y, &site.gradient), self.origin.scale(&site));
            let gaps = site
                .rows()
                .filter(|&i| step.y[i] != 0.0)
                .map(|i| (step.y[i] * (step.values[i] - site.values[i])).abs());
            let gain = dot(&slope, &step.d).abs() + gaps.sum::<f64>();
            let is_still = gain <= f64::EPSILON * scale + site.objective_rounding(&step.y)
                || (last_gain..=NOISE * scale).contains(&gain);
            if is_still && site.admits(&site.values) && self.is_kkt_point(program, &step, &slope) {
                let curvature = self.curvature(&model, &step).unwrap_or(Curvature::Unknown);
                return Some((Reference { site, y: step.y }, curvature));
            }
            // From further away it would confirm a plateau.
            let x = step.end(&site);
            if (0..x.len()).any(|j| (x[j] - start.x()[j]).abs() > self.origin.extent(start, j).max(1.0)) {
                return None;
            }
            (site, y, last_gain) = (self.visit(&site, &x)?, step.y, gain);
        }
        None
    }

    /// `slope` is the Lagrangian's gradient. It is held to account before the step, as a curvature that
    /// does not last makes any step short, and after it, as a singular system leaves it where it was.
    fn is_kkt_point(&self, program: Program<'_>, step: &Step, slope: &[f64]) -> bool {
        let site = program.model.site;
        let (bending, after) =
            (program.model.product(site.x(), f64::abs), program.residual(&step.d, &step.y));
        let worth = (0..site.n()).map(|j| {
            let left = (slope[j].abs() - ROUNDING * bending[j]).max(after[j].abs())
                - ROUNDING * site.gradient[j].abs();
            left.max(0.0) * self.origin.extent(site, j)
        });
        worth.sum::<f64>() <= RESIDUAL * self.origin.scale(site)
    }
}

//! The Lagrangian's curvature at a KKT point, on the directions that the active constraints leave open.

use sqpbench_solvers::linalg::dot;

use super::Refiner;
use super::model::Model;
use super::step::Step;
use super::system::System;
use crate::certify::Curvature;
use crate::certify::scale::{AGREES, Reference};
use crate::certify::site::Site;

/// A curvature or a multiplier below this share of the variables' stiffness counts as zero.
const FLAT: f64 = 1e-10;

impl Refiner<'_> {
    /// `last` is Newton's step from the point.
    pub(super) fn curvature(&mut self, model: &Model<'_>, last: &Step) -> Option<Curvature> {
        let site = model.is_exact.then_some(model.site)?;
        let pulls = |i: usize| {
            let weighs = |(j, slope): (usize, f64)| {
                (last.y[i] * slope).abs() > FLAT * model.stiffness[j] * self.origin.extent(site, j).max(1.0)
            };
            if site.row(i).any(weighs) { last.y[i] } else { 0.0 }
        };
        let held = Step::zero(site, site.rows().map(pulls).collect());
        let system = System::of(self.system, model)?;
        let mut is_positive = |share: f64| {
            let shift: Vec<f64> = model.stiffness.iter().map(|stiffness| share * stiffness).collect();
            system.factor(model, &shift, &held.sides, self.budget)
        };
        if is_positive(-FLAT)? {
            return self.curvature_lasts(model, last).then_some(Curvature::Positive);
        } else if is_positive(FLAT)? {
            return None;
        }
        // The Hessian alone shows no saddle: its negative curvature may point out of the feasible set, or
        // hold for only some of many multipliers.
        self.escape(site, &held.y).map(|_| Curvature::Negative)
    }

    /// Whether the curvature along Newton's step is much the same at its end. Beside an inflection it is not.
    fn curvature_lasts(&mut self, model: &Model<'_>, step: &Step) -> bool {
        let (site, sign) = (model.site, self.problem.info().sense.sign());
        let [here, there] = [site.x(), &step.end(site)].map(|x| {
            let mut product = vec![0.0; x.len()];
            self.problem.hessian_product(x, sign, &step.y[..site.m()], &step.d, &mut product);
            dot(&step.d, &product)
        });
        let rounding: f64 =
            step.d.iter().zip(&model.stiffness).map(|(d, stiffness)| FLAT * stiffness * d * d).sum();
        here - there <= 0.25 * here.abs() + rounding
    }

    /// A lower point, by descent from points close to one that descent cannot leave.
    pub fn escape(&mut self, site: &Site, y: &[f64]) -> Option<Reference> {
        let (model, rounding) = (self.model(site, y)?, site.objective_rounding(y));
        let unit = |j: usize| ((AGREES * model.scale + 1e2 * rounding) / model.stiffness[j]).sqrt();
        // Fractions of the golden ratio follow no symmetry of the problem's. Bounds may block them, and
        // leave the way open along the variables that curve down most.
        let uneven = |j: usize| (0.618_033_988_749_895 * (j + 1) as f64).fract() - 0.2;
        let entries = model
            .pattern
            .places()
            .zip(&model.hessian)
            .map(|((i, j), entry)| (entry * unit(i) * unit(j), [i, j]));
        let lowest = entries.min_by(|a, b| a.0.total_cmp(&b.0)).map_or([0; 2], |(_, pair)| pair);
        let ways: [&dyn Fn(usize) -> f64; 2] = [&uneven, &|j| f64::from(lowest.contains(&j))];
        ways.into_iter().flat_map(|way| [(way, 1.0), (way, -1.0)]).find_map(|(way, sign)| {
            let mut x: Vec<f64> = (0..site.n()).map(|j| site.x()[j] + sign * way(j) * unit(j)).collect();
            self.problem.info().clip(&mut x);
            let beside = self.visit(site, &x)?;
            let mut point = self.project(&beside, y)?;
            self.descend(&mut point);
            (site.f - point.site.f > rounding + FLAT * model.scale).then_some(point)
        })
    }
}

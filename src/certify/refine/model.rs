//! The quadratic model of the Lagrangian at a point.

use std::sync::Arc;

use sqpbench_problems::{Pattern, Problem};

use super::Refiner;
use crate::certify::site::{self, Site};

/// The step of a difference, as a share of max(1, |xⱼ|). It is long, as gradients may be differences too.
const DIFFERENCE: f64 = 1e-6;

pub(super) struct Model<'a> {
    pub site: &'a Site,
    /// The lower triangle of the Hessian. An entry that is undefined counts as zero.
    pub pattern: Arc<Pattern>,
    pub hessian: Vec<f64>,
    /// Whether those are the problem's own second derivatives, and all of them.
    pub is_exact: bool,
    /// For each variable, the sum of the magnitudes in its entry of the Lagrangian's gradient,
    pub terms: Vec<f64>,
    /// and a curvature that is large for it. Linear systems are scaled by these.
    pub stiffness: Vec<f64>,
}

impl Refiner<'_> {
    pub(super) fn model<'a>(&mut self, site: &'a Site, y: &[f64]) -> Option<Model<'a>> {
        let (is_given, y) = (self.problem.has_hessian(), &y[..site.m()]);
        let (pattern, mut hessian) = if is_given {
            self.budget.pass_over(site.entries())?;
            let pattern = self.problem.hessian_pattern()?;
            self.budget.pass_over(pattern.len())?;
            let mut hessian = vec![0.0; pattern.len()];
            self.problem.hessian_values(site.x(), self.problem.info().sense.sign(), y, &mut hessian);
            (pattern, hessian)
        } else {
            self.budget.pass_over(site.n() * site.entries())?;
            (Arc::new(Pattern::lower_triangle(site.n())?), differences(self.problem, site, y)?)
        };
        // Charged even if an analysis is kept, so that no verdict depends on the one before.
        if !self.has_paid_analysis {
            self.budget.analysis(site.entries() + pattern.len())?;
            self.has_paid_analysis = true;
        }
        let undefined =
            hessian.iter_mut().filter(|entry| !entry.is_finite()).map(|entry| *entry = 0.0).count();
        let is_exact = is_given && undefined == 0;
        let mut terms: Vec<f64> = site.gradient.iter().map(|entry| entry.abs()).collect();
        for (i, y) in y.iter().enumerate() {
            site.row(i).for_each(|(j, slope)| terms[j] += (y * slope).abs());
        }
        let mut model = Model { site, pattern, hessian, is_exact, terms, stiffness: Vec::new() };
        let reach: Vec<f64> = (0..site.n()).map(|j| self.origin.extent(site, j).max(1.0)).collect();
        let (bending, scale) = (model.product(&reach, f64::abs), self.origin.scale(site));
        model.stiffness =
            (0..site.n()).map(|j| (bending[j] + model.terms[j] + scale / reach[j]) / reach[j]).collect();
        Some(model)
    }
}

impl Model<'_> {
    /// H·v, where each term of each sum passes through `term`.
    pub fn product(&self, v: &[f64], term: impl Fn(f64) -> f64) -> Vec<f64> {
        let mut product = vec![0.0; v.len()];
        for i in 0..v.len() {
            for place in self.pattern.row(i) {
                let (j, entry) = (self.pattern.columns()[place] as usize, self.hessian[place]);
                product[i] += term(entry * v[j]);
                product[j] += if i == j { 0.0 } else { term(entry * v[i]) };
            }
        }
        product
    }

    pub fn times(&self, v: &[f64]) -> Vec<f64> {
        self.product(v, |term| term)
    }
}

/// The Hessian's lower triangle, from gradients at points within the bounds.
fn differences(problem: &mut dyn Problem, site: &Site, y: &[f64]) -> Option<Vec<f64>> {
    let (here, mut hessian) = (site.balance(y, &site.gradient), Vec::new());
    for i in 0..site.n() {
        let (mut x, [below, above]) =
            (site.x().to_vec(), [-1.0, 1.0].map(|sign| site.slack(site.m() + i, sign)));
        let step = (DIFFERENCE * x[i].abs().max(1.0))
            .min(below.max(above))
            .copysign(above.min(f64::MAX) - below.min(f64::MAX));
        x[i] += step;
        let values = site::values(problem, &x);
        let moved = site.moved(problem, values)?;
        let there = moved.balance(y, &moved.gradient);
        hessian.extend((0..=i).map(|j| (there[j] - here[j]) / step));
    }
    Some(hessian)
}

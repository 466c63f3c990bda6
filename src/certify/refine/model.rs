//! The quadratic model of the Lagrangian at a point.

use std::sync::Arc;

use sqpbench_problems::{Pattern, Problem};
use sqpbench_solvers::linalg::norm_inf;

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
    /// S, or the most that one variable changes the model by if that is less.
    pub scale: f64,
}

impl Refiner<'_> {
    pub(super) fn model<'a>(&mut self, site: &'a Site, y: &[f64]) -> Option<Model<'a>> {
        let (is_given, y) = (self.problem.has_hessian(), &y[..site.m()]);
        self.budget.pass_over(site.entries() * if is_given { 1 } else { site.n() })?;
        let pattern = if is_given {
            self.problem.hessian_pattern()?
        } else {
            Arc::new(Pattern::lower_triangle(site.n())?)
        };
        // Charged even if an analysis is kept, so that no verdict depends on the one before.
        if !self.has_paid_analysis {
            self.budget.analysis(site.entries() + pattern.len())?;
            self.has_paid_analysis = true;
        }
        self.budget.pass_over(pattern.len())?;
        let mut hessian =
            if is_given { vec![0.0; pattern.len()] } else { differences(self.problem, site, y)? };
        if is_given {
            self.problem.hessian_values(site.x(), self.problem.info().sense.sign(), y, &mut hessian);
        }
        let undefined =
            hessian.iter_mut().filter(|entry| !entry.is_finite()).map(|entry| *entry = 0.0).count();
        let is_exact = is_given && undefined == 0;
        let mut terms: Vec<f64> = site.gradient.iter().map(|entry| entry.abs()).collect();
        for (i, y) in y.iter().enumerate() {
            site.row(i).for_each(|(j, slope)| terms[j] += (y * slope).abs());
        }
        let mut model = Model { site, pattern, hessian, is_exact, terms, stiffness: Vec::new(), scale: 0.0 };
        let reach: Vec<f64> = (0..site.n()).map(|j| self.origin.extent(site, j).max(1.0)).collect();
        // A variable in tiny units must not lend its curvature to its partners over a move of 1.
        let extent =
            |j: usize| Some(self.origin.extent(site, j)).filter(|&extent| extent > 0.0).unwrap_or(1.0);
        let bending = model.product(&(0..site.n()).map(extent).collect::<Vec<_>>(), f64::abs);
        let own = |j: usize| model.pattern.position(j, j).map_or(0.0, |place| model.hessian[place].abs());
        let change = |j: usize| (bending[j].max(own(j) * reach[j]) + model.terms[j]) * reach[j];
        let changes: Vec<f64> = (0..site.n()).map(change).collect();
        model.scale =
            Some(norm_inf(&changes)).filter(|&most| most > 0.0).unwrap_or(1.0).min(self.origin.scale(site));
        model.stiffness = changes
            .iter()
            .zip(&reach)
            .map(|(change, reach)| (change + model.scale) / (reach * reach))
            .collect();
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

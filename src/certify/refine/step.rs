//! A KKT point of the model under the linearized rows, by changes of the active set.

use sqpbench_solvers::linalg::{all_finite, axpy, norm_inf};

use super::Refiner;
use super::model::Model;
use super::system::System;
use crate::certify::site::{ROUNDING, Site};

/// In so many rounds all rows with a multiplier of the wrong sign leave at once. That is quick, but can cycle.
const BOLD_ROUNDS: usize = 8;
/// A variable that a step takes this near to zero is zero, or a row whose terms all vanish would never
/// hold to rounding.
const VANISHED: f64 = 1e-20;

/// The objective gᵀd + ½dᵀ(H + D)d.
#[derive(Clone, Copy)]
pub(super) struct Program<'a> {
    pub model: &'a Model<'a>,
    pub gradient: &'a [f64],
    pub diagonal: &'a [f64],
    /// Whether negative curvature along the active set is a failure.
    pub minimizes: bool,
}

/// A step d from the model's point, with an entry for each row and bound in the other vectors.
#[derive(Clone)]
pub(super) struct Step {
    pub d: Vec<f64>,
    /// The rows' values after it.
    pub values: Vec<f64>,
    pub y: Vec<f64>,
    /// 1 where the upper side is held, −1 where the lower one is, and else 0.
    pub sides: Vec<f64>,
}

impl Step {
    /// No step, holding the equalities and the rows that have multipliers.
    pub fn zero(site: &Site, y: Vec<f64>) -> Self {
        let side = |i: usize| if y[i] != 0.0 { y[i].signum() } else { f64::from(site.is_equality(i)) };
        let sides = site.rows().map(side).collect();
        Self { d: vec![0.0; site.n()], values: site.values.clone(), y, sides }
    }

    /// The point that it leads to, within the bounds.
    pub fn end(&self, site: &Site) -> Vec<f64> {
        let entries = site.rows().skip(site.m()).zip(&self.d).map(|(i, d)| match self.values[i] {
            x if x.abs() <= VANISHED.min(10.0 * d.abs()) => (i, 0.0),
            x => (i, x),
        });
        entries.map(|(i, x)| x.max(site.side(i, -1.0)).min(site.side(i, 1.0))).collect()
    }

    fn advance(&mut self, site: &Site, change: &[f64]) {
        axpy(1.0, change, &mut self.d);
        for (i, value) in self.values.iter_mut().enumerate() {
            *value += site.row(i).map(|(j, slope)| slope * change[j]).sum::<f64>();
        }
    }
}

impl Program<'_> {
    /// The step to start from. It holds the rows whose multipliers in `y` would move them as far as their sides.
    pub fn guess(&self, y: &[f64]) -> Step {
        let site = self.model.site;
        let reaches = |i: usize| y[i] != 0.0 && y[i].abs() * self.give(i) >= site.slack(i, y[i]);
        Step::zero(site, site.rows().map(|i| if reaches(i) { y[i] } else { 0.0 }).collect())
    }

    /// About how far a unit multiplier on row `i` moves that row.
    fn give(&self, i: usize) -> f64 {
        let stiffness = |j: usize| self.model.stiffness[j] + self.diagonal[j];
        self.model.site.row(i).map(|(j, slope)| slope * slope / stiffness(j)).sum()
    }

    /// The gradient of its Lagrangian after the step `d`.
    pub fn residual(&self, d: &[f64], y: &[f64]) -> Vec<f64> {
        let mut slope = self.model.times(d);
        (0..d.len()).for_each(|j| slope[j] += self.gradient[j] + self.diagonal[j] * d[j]);
        self.model.site.balance(y, &slope)
    }

    /// The solution with these `sides` as equalities, found as a change to `from`.
    fn hold(&self, system: &mut System, from: &Step, sides: &[f64]) -> Step {
        let (site, m, n) = (self.model.site, self.model.site.m(), self.model.site.n());
        let mut step = from.clone();
        step.sides.copy_from_slice(sides);
        let gap =
            |i: usize, values: &[f64]| if sides[i] == 0.0 { 0.0 } else { site.side(i, sides[i]) - values[i] };
        let to_bounds: Vec<f64> = (m..m + n).map(|i| gap(i, &from.values)).collect();
        step.advance(site, &to_bounds);
        site.rows().filter(|&i| sides[i] == 0.0).for_each(|i| step.y[i] = 0.0);
        let mut change = self.residual(&step.d, &step.y[..m]);
        // Along a flat direction, a step that chased rounding would be long.
        let beyond = |value: f64, rounding: f64| if value.abs() > 0.5 * rounding { value } else { 0.0 };
        change
            .iter_mut()
            .zip(&self.model.terms)
            .for_each(|(entry, terms)| *entry = beyond(-*entry, ROUNDING * terms));
        change.extend((0..m).map(|i| beyond(gap(i, &step.values), 0.5 * site.rounding(i, &step.values))));
        system.solve(&mut change);
        step.advance(site, &change[..n]);
        axpy(1.0, &change[n..], &mut step.y[..m]);
        let pushes = self.residual(&step.d, &step.y[..m]);
        for i in (m..m + n).filter(|&i| sides[i] != 0.0) {
            (step.values[i], step.y[i]) = (site.side(i, sides[i]), -pushes[i - m]);
        }
        step
    }
}

impl Refiner<'_> {
    /// A dual active-set method, as Lawson and Hanson's: all violated rows enter, and the multipliers
    /// move towards their new values until one would change its sign, whose row then leaves.
    pub(super) fn solve(&mut self, program: Program<'_>, from: &Step) -> Option<Step> {
        let (model, site) = (program.model, program.model.site);
        let system = System::of(self.system, model)?;
        let (mut sides, mut y) = (from.sides.clone(), from.y.clone());
        for round in 0..BOLD_ROUNDS + 4 * site.n() {
            if !system.factor(model, program.diagonal, &sides, self.budget)? && program.minimizes {
                return None;
            }
            let mut step = program.hold(system, from, &sides);
            if !all_finite(&step.values) || !all_finite(&step.y) {
                return None;
            }

            let mut wrong: Vec<usize> =
                site.rows().filter(|&i| sides[i] * step.y[i] < 0.0 && !site.is_equality(i)).collect();
            if !wrong.is_empty() {
                let pull = |i: usize| step.y[i].abs() * program.give(i).sqrt();
                let noise = ROUNDING * site.rows().map(pull).fold(0.0, f64::max);
                let negligible: Vec<usize> = wrong.extract_if(.., |&mut i| pull(i) <= noise).collect();
                negligible.into_iter().for_each(|i| step.y[i] = 0.0);
            }
            let share = |i: usize| y[i] / (y[i] - step.y[i]);
            let is_bold = round < BOLD_ROUNDS || wrong.is_empty();
            let length = if is_bold { 1.0 } else { wrong.iter().map(|&i| share(i)).fold(1.0, f64::min) };
            let (mut changes, longest) = (wrong.len(), norm_inf(&step.d));

            for i in site.rows().filter(|&i| is_bold && step.sides[i] == 0.0) {
                let excess = site.excess(i, step.values[i]);
                let noise =
                    || 0.5 * site.rounding(i, &step.values) + ROUNDING * site.row_size(i, |_| longest);
                if excess != 0.0 && excess.abs() > noise() {
                    (sides[i], changes) = (excess.signum(), changes + 1);
                }
            }
            if changes == 0 {
                return Some(step);
            }
            wrong.iter().filter(|&&i| is_bold || share(i) <= length).for_each(|&i| sides[i] = 0.0);
            for (i, goal) in step.y.iter_mut().enumerate() {
                y[i] = if sides[i] == 0.0 { 0.0 } else { y[i] + length * (*goal - y[i]) };
            }
        }
        None
    }
}

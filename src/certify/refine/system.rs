//! The linear system [H + D, Aᵀ; A, 0] of the rows and bounds that are held, for a diagonal D.

use std::sync::Arc;

use sqpbench_problems::Pattern;
use sqpbench_solvers::linalg::{Ldl, norm_inf};

use super::model::Model;
use crate::certify::budget::Budget;

/// Added to the diagonal of the scaled system, a little above rounding, so that flat directions and
/// dependent rows leave it regular. It is solved for changes, so its limit has no error from these.
const PRIMAL: f64 = 1e-14;
const DUAL: f64 = 1e-14;

/// It has every row, so that one analysis serves all steps, and all points of a problem.
#[derive(Debug)]
pub(in crate::certify) struct System {
    patterns: [Arc<Pattern>; 2],
    ldl: Ldl,
    values: Vec<f64>,
    /// Of the variables, then of the rows; zero for a variable that is held and a row that is not.
    scales: Vec<f64>,
}

impl System {
    /// The `kept` system, which is made anew unless it fits the model.
    pub(super) fn of<'a>(kept: &'a mut Option<Self>, model: &Model<'_>) -> Option<&'a mut Self> {
        let patterns = [&model.pattern, &model.site.pattern];
        if kept.as_ref().is_none_or(|kept| kept.patterns.each_ref() != patterns) {
            let (n, order) = (model.site.n(), model.site.values.len());
            let rows = model.site.pattern.places().map(|(i, j)| (n + i, j));
            let lower = Pattern::new(
                order,
                order,
                model.pattern.places().chain(rows).chain((0..order).map(|k| (k, k))),
            );
            let (ldl, patterns) = (Ldl::new(&lower).ok()?, patterns.map(Arc::clone));
            *kept = Some(Self { patterns, ldl, values: Vec::new(), scales: Vec::new() });
        }
        kept.as_mut()
    }

    /// Whether H + D is positive definite along the rows and bounds whose `sides` are not zero.
    pub(super) fn factor(
        &mut self,
        model: &Model<'_>,
        diagonal: &[f64],
        sides: &[f64],
        budget: &mut Budget,
    ) -> Option<bool> {
        let (site, Self { values, scales, .. }) = (model.site, &mut *self);
        values.clear();
        scales.clear();
        for (i, added) in diagonal.iter().enumerate() {
            let is_free = sides[site.m() + i] == 0.0;
            scales.push(if is_free { 1.0 / (model.stiffness[i] + added.abs()).sqrt() } else { 0.0 });
            let mut own = *added;
            for place in model.pattern.row(i) {
                match model.pattern.columns()[place] as usize {
                    j if j == i => own += model.hessian[place],
                    j => values.push(model.hessian[place] * scales[i] * scales[j]),
                }
            }
            values.push(if is_free { own * scales[i] * scales[i] + PRIMAL } else { 1.0 });
        }
        for (i, &side) in sides[..site.m()].iter().enumerate() {
            let first = values.len();
            values.extend(site.row(i).map(|(j, slope)| slope * scales[j]));
            let scale =
                Some(1.0 / norm_inf(&values[first..])).filter(|scale| side != 0.0 && scale.is_finite());
            values[first..].iter_mut().for_each(|value| *value *= scale.unwrap_or(0.0));
            values.push(if scale.is_some() { -DUAL } else { -1.0 });
            scales.push(scale.unwrap_or(0.0));
        }
        let inertia = budget.factor(&mut self.ldl, &self.values)?;
        Some(inertia.positive >= site.n())
    }

    /// Overwrites the right side, an entry for each variable and then for each row, with the solution.
    pub(super) fn solve(&mut self, right: &mut [f64]) {
        right.iter_mut().zip(&self.scales).for_each(|(entry, scale)| *entry *= scale);
        self.ldl.solve_refined(right);
        right.iter_mut().zip(&self.scales).for_each(|(entry, scale)| *entry *= scale);
    }
}

//! The sparse system [D, A; Aᵀ, −Θ] with diagonal D and Θ, on which large fits rest. A column with one
//! entry, such as a bound's, is folded into D.

use sqpbench_problems::Pattern;
use sqpbench_solvers::linalg::Ldl;

use super::columns::Columns;
use crate::certify::budget::Budget;

pub(super) struct Augmented {
    ldl: Ldl,
    theta: Vec<f64>,
}

impl Augmented {
    pub fn new(n: usize, columns: &Columns, budget: &mut Budget) -> Option<Self> {
        let order = n + wide(columns).count();
        budget.analysis(order + wide(columns).map(|k| columns.entries(k).len()).sum::<usize>())?;
        let entries =
            wide(columns).zip(n..).flat_map(|(k, i)| columns.entries(k).iter().map(move |&(j, _)| (i, j)));
        let pattern = Pattern::new(order, order, entries.chain((0..order).map(|i| (i, i))));
        Some(Self { ldl: Ldl::new(&pattern).ok()?, theta: Vec::new() })
    }

    /// `values` holds D. A column whose θ is infinite is left out.
    pub fn factor(
        &mut self,
        mut values: Vec<f64>,
        columns: &Columns,
        theta: Vec<f64>,
        budget: &mut Budget,
    ) -> Option<()> {
        for (k, j, entry) in narrow(columns) {
            values[j] += entry * entry / theta[k];
        }
        for k in wide(columns) {
            let (weight, corner) = if theta[k].is_finite() { (1.0, -theta[k]) } else { (0.0, -1.0) };
            values.extend(columns.entries(k).iter().map(|&(_, entry)| weight * entry).chain([corner]));
        }
        self.theta = theta;
        budget.factor(&mut self.ldl, &values).map(drop)
    }

    /// Overwrites the right side, one entry for each variable and each column, with the solution.
    pub fn solve(&mut self, columns: &Columns, top: &mut [f64], bottom: &mut [f64]) {
        let mut right = top.to_vec();
        for (k, j, entry) in narrow(columns) {
            right[j] += entry * bottom[k] / self.theta[k];
        }
        right.extend(wide(columns).map(|k| if self.theta[k].is_finite() { bottom[k] } else { 0.0 }));
        self.ldl.solve_refined(&mut right);
        top.copy_from_slice(&right[..top.len()]);
        wide(columns).zip(&right[top.len()..]).for_each(|(k, &entry)| bottom[k] = entry);
        for (k, j, entry) in narrow(columns) {
            bottom[k] = (entry * top[j] - bottom[k]) / self.theta[k];
        }
    }
}

fn wide(columns: &Columns) -> impl Iterator<Item = usize> + '_ {
    (0..columns.len()).filter(|&k| columns.entries(k).len() > 1)
}

fn narrow(columns: &Columns) -> impl Iterator<Item = (usize, usize, f64)> + '_ {
    (0..columns.len()).filter_map(|k| match *columns.entries(k) {
        [(j, entry)] => Some((k, j, entry)),
        _ => None,
    })
}

//! Small fits, by Lawson and Hanson's active-set method.

use sqpbench_solvers::linalg::{norm, norm_inf};

use super::basis::Basis;
use super::columns::Columns;

/// Below this cosine with the residual, a column's descent is rounding error.
const ORTHOGONAL: f64 = 1e-15;

#[derive(Clone, Debug, Default)]
struct State {
    /// Given when the column first enters, so that those that never do cost no row.
    slack_row: Option<usize>,
    passive: bool,
    /// The step at which it last failed to enter.
    refused_at: Option<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Nnls {
    states: Vec<State>,
    basis: Basis,
    /// The columns in the basis, with their coefficients.
    passive: Vec<(usize, f64)>,
    unconstrained: Vec<f64>,
}

impl Nnls {
    /// The coefficients, and the ∞-norm of the least residual, which is unique even where they are
    /// not. The largest entry of `target` is 1 in size.
    pub fn solve(&mut self, columns: &Columns, target: &[f64]) -> (Vec<f64>, f64) {
        self.states.clear();
        self.states.resize(columns.len(), State::default());
        self.passive.clear();
        self.basis.reset(target.iter().copied());
        let mut refined_size = 1.0;
        // Each step lowers the residual, so only rounding could make the steps cycle.
        for step in 0..100 + 10 * columns.len() {
            let size = norm(&self.basis.residual);
            if size <= f64::EPSILON {
                break;
            }
            if size < 1e-2 * refined_size {
                self.basis.refine();
                refined_size = size;
            }
            if !self.enter(columns, step, ORTHOGONAL * size) {
                break;
            }
            while self.advance(columns) {}
        }
        let mut coefficients = vec![0.0; columns.len()];
        self.passive.iter().for_each(|&(index, coefficient)| coefficients[index] = coefficient);
        (coefficients, norm_inf(&self.basis.residual))
    }

    /// Brings in the steepest column that can lower the residual, if there is one.
    fn enter(&mut self, columns: &Columns, step: usize, least_slope: f64) -> bool {
        while let Some(index) = self.steepest(columns, step, least_slope) {
            let (column, state) = (&columns.all[index], &mut self.states[index]);
            if column.slack > 0.0 && state.slack_row.is_none() {
                state.slack_row = Some(self.basis.residual.len());
                self.basis.residual.push(0.0);
            }
            let slack = state.slack_row.map(|row| (row, column.slack));
            if self.basis.push(columns.entries(index).iter().copied().chain(slack), column.free) {
                state.passive = true;
                self.passive.push((index, 0.0));
                return true;
            }
            state.refused_at = Some(step);
        }
        false
    }

    fn steepest(&self, columns: &Columns, step: usize, least_slope: f64) -> Option<usize> {
        let (mut best, mut steepest) = (None, least_slope);
        for (index, state) in self.states.iter().enumerate() {
            if state.passive || state.refused_at == Some(step) {
                continue;
            }
            // The slack's row adds nothing: the residual is zero there while the column is out.
            let slope = columns.dot(index, &self.basis.residual);
            let slope = if columns.all[index].free { slope.abs() } else { slope };
            if slope > steepest {
                (best, steepest) = (Some(index), slope);
            }
        }
        best
    }

    /// Moves towards the unconstrained fit. True if a coefficient reached zero first and left.
    fn advance(&mut self, columns: &Columns) -> bool {
        self.basis.solve(&mut self.unconstrained);
        let mut blocking: Option<(usize, f64)> = None;
        for (position, (&(index, now), &goal)) in self.passive.iter().zip(&self.unconstrained).enumerate() {
            if goal < 0.0 && !columns.all[index].free {
                let share = (now / (now - goal)).max(0.0);
                if blocking.is_none_or(|(_, least)| share < least) {
                    blocking = Some((position, share));
                }
            }
        }
        for ((_, now), &goal) in self.passive.iter_mut().zip(&self.unconstrained) {
            *now = blocking.map_or(goal, |(_, share)| *now + share * (goal - *now));
        }
        let Some((position, _)) = blocking else { return false };
        self.states[self.passive.remove(position).0].passive = false;
        self.basis.remove(position);
        true
    }
}

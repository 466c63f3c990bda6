//! Draws new units and a new order for a problem's objective, variables and rows.

use sqpbench_problems::ProblemInfo;
use sqpbench_solvers::run::scaling::{Mapping, Scaling};

use super::random::{Draw, Purpose};
use crate::experiment::Changes;

pub(super) fn draw_scaling(changes: &Changes, info: &ProblemInfo, draw: Draw) -> Scaling {
    let variable_order = changes.permute_variables.then(|| draw.of(Purpose::VariableOrder));
    let row_order = changes.permute_rows.then(|| draw.of(Purpose::RowOrder));
    Scaling::new(
        changes.objective_scale,
        mapping(info.n(), changes.variable_scale, draw.of(Purpose::VariableScale), variable_order),
        mapping(info.m(), changes.row_scale, draw.of(Purpose::RowScale), row_order),
    )
}

/// Factors are uniform in their logarithm, and stay with their entry in any order.
fn mapping(count: usize, spread: f64, scales: Draw, order: Option<Draw>) -> Mapping {
    let origins = order.map_or_else(|| (0..count).collect(), |order| order.permutation(count));
    Mapping::new(origins, |origin| libm::pow(spread, 2.0 * scales.item(origin).uniform() - 1.0))
}

//! The estimated order of convergence of each traced run.

use crate::analysis::order::Approach;
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::study::Study;
use crate::report::traces::Traces;

pub const RULE: &str = "An order q is given only where the last four steps are short and agree on it; even then it \
                        is a rough guide.";

pub fn table(study: &Study<'_>, traces: &Traces) -> Option<Table> {
    let runs = &study.runs;
    let mut columns = vec![Column::text("Problem"), Column::text("Variant")];
    columns.extend(["IT", "Last step", "Last ratio", "Order"].map(Column::number));
    let data = Data::new(&["problem", "start", "variant", "it", "last_step", "last_ratio", "order"]);
    let mut table = Table::new("orders", "Estimated orders of convergence", columns, 2, data);
    let mut rows: Vec<usize> = traces.approaches.keys().copied().collect();
    rows.sort_by_key(|&row| (runs.rows[row].instance, runs.rows[row].variant));
    let mut previous = None;
    for row in rows {
        let (instance, name, it) =
            (runs.rows[row].instance, &study.names[runs.rows[row].variant], runs.value("it", row));
        let Approach { last_step, last_ratio, order } = traces.approaches[&row];
        let first = previous.replace(instance) != Some(instance);
        let cells = [
            if first { runs.instance_name(instance) } else { String::new() },
            name.clone(),
            it.to_string(),
            number::scientific(last_step, 1),
            number::scientific(last_ratio, 1),
            number::fixed(order, 1),
        ];
        table.push(if first { Divider::Space } else { Divider::None }, cells.map(Cell::new).into());
        let data = table.data.text(runs.problem_name(instance)).text(&runs.instances[instance].start);
        data.text(name).numbers(&[it, last_step, last_ratio, order]).end();
    }
    table.notes.push(format!(
        "Solved runs only. The last ratio is that of the lengths of the last two steps; at order 1 it is the \
         rate. {RULE}"
    ));
    (!table.rows.is_empty()).then_some(table)
}

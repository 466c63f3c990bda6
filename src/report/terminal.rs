//! What a report prints: the findings, the table that answers the experiment, and the summary.

use super::render::escape::one_line;
use super::render::{Divider, Table, wrap};
use super::settings::TableKind;

/// The terminal gets so many rows of a table that has some for each variant.
const ROWS: usize = 20;
const WIDTH: usize = 100;

/// `lists` are the findings and their caveats.
pub fn text(lists: [&[String]; 2], lead: Option<&Table>, summary: Option<&Table>) -> String {
    let item = |item: &String| format!("- {}\n", wrap(&one_line(item), WIDTH - 2).join("\n  "));
    let lists = ["", "Keep in mind:\n"].into_iter().zip(lists).filter(|(_, items)| !items.is_empty());
    let mut parts: Vec<String> = lists
        .map(|(heading, items)| heading.to_owned() + &items.iter().map(item).collect::<String>())
        .collect();
    let is = |table: &Table, kind: TableKind| table.name == kind.word();
    parts.extend(lead.map(|table| {
        // The first block of the paired table is that of the main cost.
        let block = table.rows.iter().skip(1).take_while(|row| row.above == Divider::None).count() + 1;
        let is_cut = is(table, TableKind::Paired) || is(table, TableKind::Summary);
        table.terminal(if is_cut && table.rows.len() > ROWS / 2 { block.min(ROWS) } else { usize::MAX })
    }));
    let follows =
        |table: &&Table| table.rows.len() <= ROWS && lead.is_none_or(|lead| lead.name != table.name);
    parts.extend(summary.filter(follows).map(|table| table.terminal(ROWS)));
    parts.join("\n")
}

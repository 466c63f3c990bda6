//! The marks and columns that several tables share.

use crate::report::render::{Column, Table, number};
use crate::report::study::Study;

/// On a run that the harness did not judge solved.
pub const FAILED: char = '†';
/// On a figure that differs in a way that a note explains.
pub const DIFFERS: char = '‡';
/// On a feasible point that is better than the best known value.
pub const BEATS: char = '§';

/// The columns with which Table 1 begins.
pub fn leading_columns() -> Vec<Column> {
    let sizes = ["n", "m_a", "m_n"].map(Column::number);
    [Column::text("#"), Column::text("ALGO")].into_iter().chain(sizes).collect()
}

/// Table 1's ε: the variant's stopping tolerance on the problem; NaN if it has none.
pub fn epsilon(study: &Study<'_>, variant: usize, problem: &str) -> f64 {
    study.variants[variant]
        .option("tolerance", problem)
        .and_then(|text| text.parse().ok())
        .unwrap_or(f64::NAN)
}

pub fn epsilon_text(epsilon: f64) -> String {
    if epsilon.is_nan() { number::NONE.to_owned() } else { format!("{epsilon:E}") }
}

/// What the marks [`FAILED`] and [`BEATS`] mean, as far as `table` uses them.
pub fn explain_marks(table: &mut Table) {
    let meanings = [(FAILED, "Not solved."), (BEATS, "Better than the best known value: news, or an error.")];
    for (mark, meaning) in meanings {
        table.notes.extend(table.uses_mark(mark).then(|| format!("{mark} {meaning}")));
    }
}

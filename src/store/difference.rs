//! The cells in which two rows of a run differ.

use std::fmt;

use super::row::first_format;
use super::{Cell, Row, fixed_columns};
use crate::csv::Line;

/// One cell in which two rows of a run differ.
pub(crate) struct Difference {
    pub column: String,
    pub first: String,
    pub second: String,
    pub rounding: Rounding,
}

/// Whether one number is another with fewer digits, as spreadsheets save them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rounding {
    FifteenDigits,
    Coarser,
    None,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = |text: &str| match text.char_indices().nth(120) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None if text.is_empty() => "nothing".to_owned(),
            None => text.to_owned(),
        };
        write!(f, "{} {} → {}", self.column, short(&self.first), short(&self.second))
    }
}

/// A row's cells with their columns, clock readings aside.
pub(crate) fn results<'a>(row: &'a Row, swept: &'a [String]) -> impl Iterator<Item = (&'a str, Cell<'a>)> {
    let fixed = fixed_columns().map(|column| Some(column).filter(|column| !column.contains("seconds")));
    let columns = fixed.chain(swept.iter().map(|column| Some(column.as_str())));
    columns.zip(row.cells()).filter_map(|(column, cell)| Some((column?, cell)))
}

/// Cells are compared as they are written, which is to the bit. Between rows of different formats
/// the later columns are left out, as each format has its own figures for the verdict.
pub(crate) fn differences(first: &Row, second: &Row, swept: &[String]) -> Vec<Difference> {
    let compare = |((column, first), (_, second)): ((&str, Cell<'_>), (&str, Cell<'_>))| {
        if matches!(first, Cell::Setting(_))
            && number(first).is_some_and(|value| Some(value) == number(second))
        {
            return None;
        }
        let rounding = rounding(first, second);
        let [first, second] = [first, second].map(|cell| {
            let mut line = Line::new();
            cell.write(&mut line);
            line.as_str().to_owned()
        });
        (first != second).then(|| Difference { column: column.to_owned(), first, second, rounding })
    };
    let pairs = results(first, swept).zip(results(second, swept));
    let both_have = |column: &str| first.format() == second.format() || first_format(column) == 1;
    pairs.filter(|((column, _), _)| both_have(column)).filter_map(compare).collect()
}

fn rounding(kept: Cell<'_>, exact: Cell<'_>) -> Rounding {
    match number(kept).zip(number(exact)) {
        Some((kept, exact)) if (kept - exact).abs() <= 1e-14 * kept.abs() => Rounding::FifteenDigits,
        Some((kept, exact)) if format!("{exact:.*e}", digits(kept) - 1).parse() == Ok(kept) => {
            Rounding::Coarser
        }
        _ => Rounding::None,
    }
}

/// Whether no number in the row has more digits than a spreadsheet keeps.
pub(crate) fn fits_spreadsheet(row: &Row) -> bool {
    results(row, &[]).filter_map(|(_, cell)| number(cell)).all(|number| digits(number) <= 15)
}

fn number(cell: Cell<'_>) -> Option<f64> {
    match cell {
        Cell::Number(number) => Some(number),
        Cell::Setting(text) => text.parse().ok(),
        _ => None,
    }
    .filter(|number| number.is_finite())
}

fn digits(number: f64) -> usize {
    format!("{number:e}").bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
}

pub(crate) fn name(row: &Row) -> String {
    format!("{}, {}, start {}", row.problem, row.variant, row.start)
}

pub(crate) fn list(differences: &[Difference]) -> String {
    differences.iter().map(Difference::to_string).collect::<Vec<_>>().join("; ")
}

//! A table as people type or paste it: CSV, Markdown, LaTeX or aligned text, with one solver a row or
//! several side by side. It knows nothing of the experiment but for some hints.

pub mod cell;
mod field;
mod grid;
mod header;
mod markup;

use std::collections::BTreeMap;

use sqpbench_problems::input::{InputError, decode_lossy};

use crate::catalog::Size;
use crate::csv::{self, CODE_PAGE, Fault};
pub use field::{Field, fold};
use grid::{BLANKS, Grid, Row};
pub use header::{Column, Hints, USUAL_PARTS};

pub struct Table {
    file: String,
    pub columns: Vec<Column>,
    /// The headings of the columns that are read as [`USUAL_PARTS`] without saying so.
    pub assumed: Vec<String>,
    rows: Vec<Row>,
    delimiter: u8,
    decimal_mark: Option<char>,
}

/// One solver's figures on one problem.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    table: &'a Table,
    row: &'a Row,
    /// The latest row, up to its own, that gives a size of its problem.
    sized: &'a Row,
    /// That of its columns, if solvers stand side by side.
    side: Option<&'a str>,
    pub problem: &'a str,
    /// Empty if the table names no solver.
    pub label: &'a str,
}

impl Table {
    pub fn read(file: &str, bytes: &[u8], hints: &Hints<'_>) -> Result<Self, InputError> {
        csv::refuse_spreadsheet(file, bytes)?;
        let text = decode_lossy(bytes);
        let Some(Grid { delimiter, header_line, upper, lower, mut body }) = Grid::find(&text, hints) else {
            let cause = "has no header with a column `problem`; name yours with `published: {columns: {HEADING: problem}}`";
            return Err(InputError::in_file(
                file,
                if text.trim().is_empty() { "the file is empty" } else { cause },
            ));
        };
        let cells_at = |place: usize| body.iter().filter_map(move |(_, cells)| cells.get(place));
        let is_triple = |cell: &String| {
            cell.split('/').filter(|part| cell::count(part.trim(), None).is_ok()).count() == 3
        };
        let mut columns = hints.columns(&upper, &lower, |_| false);
        let mut assumed = Vec::new();
        if !columns
            .iter()
            .any(|column| column.field.is_some_and(|field| field.is_result() && field.is_whole()))
        {
            columns = hints.columns(&upper, &lower, |place| cells_at(place).any(is_triple));
            assumed.extend(
                columns
                    .iter()
                    .filter(|column| column.part == Some((0, 3)))
                    .map(|column| column.heading.clone()),
            );
        }
        if !columns.iter().any(|column| column.field == Some(Field::PROBLEM)) {
            (columns[0].field, columns[0].label) = (Some(Field::PROBLEM), None);
        }
        header::drop_seconds(&mut columns).map_err(|heading| {
            let cause = format!("duplicate column `{heading}`; solvers side by side need their names above or in their headings");
            InputError::at(file, header_line, cause)
        })?;
        for column in columns.iter_mut().filter(|column| column.heading.is_empty() && column.field.is_none())
        {
            if cells_at(column.place).any(|cell| !cell.is_empty()) {
                column.heading = format!("column {}", column.place + 1);
            }
        }
        if delimiter == BLANKS {
            body.iter_mut().for_each(|(_, cells)| restore_left_out(cells, &columns, hints));
        }
        let cells = body.iter().flat_map(|(_, cells)| cells).map(|cell| cell::with_plain_exponent(cell));
        let decimal_mark = csv::decimal_mark(cells, delimiter);
        Ok(Self { file: file.to_owned(), columns, assumed, rows: body, delimiter, decimal_mark })
    }

    /// Refuses rows that would put figures under another problem or another heading than their own.
    pub fn check(&self) -> Result<(), InputError> {
        self.entries().iter().try_for_each(|entry| {
            let has_figure = entry.row.1.iter().any(|cell| cell.parse::<f64>().is_ok());
            match Field::under(entry.problem) {
                Some((Field::PROBLEM, _)) if !has_figure => {
                    Err(entry.error("this header is not the first one's; a file holds one table"))
                }
                _ if entry.problem.is_empty() => {
                    Err(entry.error("this row has no problem; name each problem on its first row"))
                }
                _ => Ok(()),
            }
        })
    }

    /// The figures that any solver has.
    pub fn figures(&self) -> Vec<Field> {
        Field::all()
            .filter(|&field| {
                field.is_figure() && self.columns.iter().any(|column| column.field == Some(field))
            })
            .collect()
    }

    pub fn entries(&self) -> Vec<Entry<'_>> {
        let mut sides: Vec<Option<&str>> = Vec::new();
        for side in self
            .columns
            .iter()
            .filter(|column| column.field.is_some())
            .filter_map(|column| column.label.as_deref())
        {
            sides.extend((!sides.contains(&Some(side))).then_some(Some(side)));
        }
        sides.extend(sides.is_empty().then_some(None));
        let (mut entries, mut problem) = (Vec::new(), "");
        let mut sized_rows = BTreeMap::new();
        for row in &self.rows {
            let blank = Entry { table: self, row, sized: row, side: None, problem: "", label: "" };
            // A printed table names each problem once, on its first row.
            problem =
                Some(blank.text(Field::PROBLEM)).filter(|printed| !printed.is_empty()).unwrap_or(problem);
            let gives_size =
                |column: &Column| column.field.is_some_and(Field::is_size) && !blank.cell(column).is_empty();
            if self.columns.iter().any(gives_size) {
                sized_rows.insert(problem, row);
            }
            let sized = sized_rows.get(problem).copied().unwrap_or(row);
            let words = problem.to_lowercase();
            let is_sum = words
                .split([' ', ':'])
                .any(|word| ["total", "totals", "sum", "mean", "average"].contains(&word));
            let is_footnote = problem
                .split(' ')
                .next()
                .is_some_and(|mark| !mark.is_empty() && cell::without_footnote(mark).is_empty());
            if !is_sum && !is_footnote && row.1.iter().filter(|cell| !cell.is_empty()).count() > 1 {
                entries.extend(sides.iter().map(|&side| Entry {
                    sized,
                    side,
                    problem,
                    label: side.unwrap_or(blank.text(Field::LABEL)),
                    ..blank
                }));
            }
        }
        entries
    }
}

impl<'a> Entry<'a> {
    /// Its own column that passes the test, or else one that all solvers share.
    pub fn column(&self, test: impl Fn(&Column) -> bool) -> Option<&'a Column> {
        let of = |side: Option<&str>| {
            self.table.columns.iter().find(|column| column.label.as_deref() == side && test(column))
        };
        of(self.side).or_else(|| of(None))
    }

    pub fn cell(&self, column: &Column) -> &'a str {
        let cell = self.row.1.get(column.place).map_or("", String::as_str);
        match column.part.filter(|&(_, count)| cell.split('/').count() == count) {
            Some((index, _)) => cell.split('/').nth(index).unwrap_or_default().trim(),
            None => cell,
        }
    }

    pub fn text(&self, field: Field) -> &'a str {
        self.column(|column| column.field == Some(field)).map_or("", |column| self.cell(column))
    }

    /// That of its problem, which a printed table gives only on the problem's first row.
    pub fn size(&self) -> Size {
        let sized = Entry { row: self.sized, ..*self };
        let count = |name| Some(sized.figure(Field::named(name)?).ok()?? as usize);
        let [n, m, m_a, m_n] = ["n", "m", "m_a", "m_n"].map(count);
        Size { n, m, m_a, m_n }
    }

    /// Whether any of its results is marked as a failure.
    pub fn has_failed(&self) -> bool {
        Field::all().any(|field| field.is_figure() && field.is_result() && cell::is_failure(self.text(field)))
    }

    pub fn figure(&self, field: Field) -> Result<Option<f64>, InputError> {
        let figure =
            self.column(|column| column.field == Some(field)).map_or(Ok(None), |column| self.number(column));
        // What decides nothing, such as a time of `0:01`, may be left unread.
        if field.is_decisive() { figure } else { Ok(figure.unwrap_or(None)) }
    }

    pub fn number(&self, column: &Column) -> Result<Option<f64>, InputError> {
        let text = self.cell(column);
        match column.field {
            _ if cell::is_failure(text) => Ok(None),
            // One number where several are due is none of them.
            _ if column.part.is_some() && text == self.row.1.get(column.place).map_or("", String::as_str) => {
                cell::count(text, self.table.decimal_mark)
                    .ok()
                    .filter(Option::is_none)
                    .ok_or(Fault::Expected("as many figures as its heading has"))
            }
            Some(field) if field.is_whole() => cell::count(text, self.table.decimal_mark),
            _ => cell::number(text, self.table.decimal_mark),
        }
        .map_err(|fault| self.error(fault.describe(&column.heading, text)))
    }

    pub fn is_solved(&self) -> Result<Option<bool>, InputError> {
        let text = self.text(Field::SOLVED);
        csv::read_boolean(text).map_err(|fault| self.error(fault.describe(Field::SOLVED.name(), text)))
    }

    /// Whether its cells stand under their headings.
    pub fn check(&self) -> Result<(), InputError> {
        let (cells, width) = (&self.row.1, self.table.columns.last().map_or(0, |column| column.place + 1));
        let count = format!("{} cells under a header of {width}", cells.len());
        Err(self.error(if cells.iter().any(|cell| cell.contains(char::REPLACEMENT_CHARACTER)) {
            CODE_PAGE.to_owned()
        } else if cells.len() < width && cells.iter().any(|cell| cell.contains('\n')) {
            "a quote is not closed".to_owned()
        } else if self.table.delimiter == BLANKS && cells.len() != width {
            format!("{count}; where blanks part the cells, write `-` for an empty one")
        } else if cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            format!("{count}; a cell that holds the delimiter needs quotes")
        } else {
            return Ok(());
        }))
    }

    pub fn error(&self, cause: impl Into<String>) -> InputError {
        InputError::at(&self.table.file, self.row.0, cause)
    }
}

/// Puts empty cells where a block's later row, in aligned text, leaves out its problem and perhaps its sizes.
fn restore_left_out(cells: &mut Vec<String>, columns: &[Column], hints: &Hints<'_>) {
    let has_labels = columns.iter().any(|column| column.field == Some(Field::LABEL));
    let missing = columns.last().map_or(0, |column| column.place + 1).saturating_sub(cells.len());
    let left_out = columns.iter().filter(|column| {
        column.field.is_some_and(|field| field == Field::PROBLEM || (missing > 1 && field.is_size()))
    });
    let starts_with_label = !cells[0].contains(char::is_numeric) || (hints.is_label)(&cells[0]);
    if has_labels && starts_with_label && left_out.clone().count() == missing {
        left_out.for_each(|column| cells.insert(column.place.min(cells.len()), String::new()));
    }
}

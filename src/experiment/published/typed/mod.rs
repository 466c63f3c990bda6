//! A table as people type or paste it: CSV, Markdown, LaTeX or aligned text, with one solver a row or
//! several side by side. It knows nothing of the experiment but for some hints.

pub mod cell;
mod field;
mod header;
mod markup;

use sqpbench_problems::input::{InputError, decode_lossy};

use crate::csv::{self, CODE_PAGE, DELIMITERS, Fault, TITLE_LINES};
pub use field::{Field, fold};
pub use header::{Column, Hints, USUAL_PARTS};

/// The line on which it starts, and its cells.
type Row = (usize, Vec<String>);

/// Stands for blanks among the delimiters.
const BLANKS: u8 = b' ';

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
        let candidates: Vec<(u8, Vec<Row>)> = if markup::is_latex(&text) {
            vec![(b'&', markup::latex_rows(&text))]
        } else {
            DELIMITERS
                .into_iter()
                .chain([BLANKS])
                .map(|delimiter| (delimiter, split(&text, delimiter)))
                .collect()
        };
        let candidates = candidates.into_iter().rev().filter_map(|(delimiter, mut rows)| {
            rows.retain(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()));
            let (score, at) = find_header(&rows, hints)?;
            // Words in a title or within cells are no reason to split at blanks.
            Some(((delimiter != BLANKS, score), delimiter, at, rows))
        });
        let Some((_, delimiter, at, mut rows)) = candidates.max_by_key(|candidate| candidate.0) else {
            let cause = "has no header with a column `problem`; name yours with `published: {columns: {HEADING: problem}}`";
            return Err(InputError::in_file(
                file,
                if text.trim().is_empty() { "the file is empty" } else { cause },
            ));
        };
        let mut body = rows.split_off(at + 1);
        let (line, mut lower) = rows.pop().unwrap_or_default();
        let mut upper = Vec::new();
        let names_problem = |cell: &String| hints.field(cell) == Some(Field::PROBLEM);
        if let Some((_, next)) =
            body.first().filter(|(_, next)| continues_header(&lower, next, delimiter, hints))
        {
            let leading =
                lower.iter().take_while(|cell| delimiter == BLANKS && hints.field(cell).is_some()).count();
            upper = std::mem::replace(&mut lower, [&vec![String::new(); leading][..], next].concat());
        } else if let Some((_, above)) =
            rows.pop().filter(|(_, above)| above[0].is_empty() || (delimiter == BLANKS && repeats(&lower)))
        {
            upper = above;
        }
        let typed =
            |cells: &[String]| cells.iter().filter(|cell| !cell.is_empty()).cloned().collect::<Vec<_>>();
        body.retain(|(_, cells)| typed(cells) != typed(&lower) && typed(cells) != typed(&upper));
        let has_parts = |place: usize| {
            body.iter().any(|(_, cells)| {
                cells.get(place).is_some_and(|cell| {
                    cell.split('/').filter(|part| cell::count(part.trim()).is_ok()).count() == 3
                })
            })
        };
        let mut columns = hints.columns(&upper, &lower, has_parts);
        if !upper.iter().chain(&lower).any(names_problem) {
            columns[0].field = Some(Field::PROBLEM);
        }
        header::drop_seconds(&mut columns)
            .map_err(|heading| InputError::at(file, line, format!("duplicate column `{heading}`")))?;
        let is_assumed = |column: &&Column| {
            column.part == Some((0, 3))
                && !column.heading.contains('/')
                && hints.mapped(&column.heading).is_none()
        };
        let assumed = columns.iter().filter(is_assumed).map(|column| column.heading.clone()).collect();
        let decimal_mark = csv::decimal_mark(
            body.iter().flat_map(|(_, cells)| cells).map(|cell| cell::with_plain_exponent(cell)),
            delimiter,
        );
        Ok(Self { file: file.to_owned(), columns, assumed, rows: body, delimiter, decimal_mark })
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
        for row in &self.rows {
            let blank = Entry { table: self, row, side: None, problem: "", label: "" };
            // A printed table names each problem once, on its first row.
            problem =
                Some(blank.text(Field::PROBLEM)).filter(|printed| !printed.is_empty()).unwrap_or(problem);
            let is_sum = ["total", "totals", "sum", "mean", "average"].contains(&fold(problem).as_str());
            if !is_sum && row.1.iter().filter(|cell| !cell.is_empty()).count() > 1 {
                entries.extend(sides.iter().map(|&side| Entry {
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

    /// Whether any of its results is marked as a failure.
    pub fn has_failed(&self) -> bool {
        Field::all().any(|field| field.is_figure() && field.is_result() && cell::is_failure(self.text(field)))
    }

    pub fn figure(&self, field: Field) -> Result<Option<f64>, InputError> {
        self.column(|column| column.field == Some(field)).map_or(Ok(None), |column| self.number(column))
    }

    pub fn number(&self, column: &Column) -> Result<Option<f64>, InputError> {
        let text = self.cell(column);
        match column.field {
            _ if cell::is_failure(text) => Ok(None),
            // One number where several are due is none of them.
            _ if column.part.is_some() && text == self.row.1.get(column.place).map_or("", String::as_str) => {
                cell::count(text)
                    .ok()
                    .filter(Option::is_none)
                    .ok_or(Fault::Expected("as many figures as its heading has"))
            }
            Some(field) if field.is_whole() => cell::count(text),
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

fn split(text: &str, delimiter: u8) -> Vec<Row> {
    let lines = || text.lines().zip(1..).filter(|(line, _)| !markup::is_rule(line));
    match delimiter {
        BLANKS => lines()
            .map(|(line, number)| (number, line.split_whitespace().map(str::to_owned).collect()))
            .collect(),
        b'|' if text.lines().any(markup::is_rule) => {
            let cells = |line: &str| {
                line.trim()
                    .strip_prefix('|')
                    .unwrap_or(line)
                    .split('|')
                    .map(|cell| markup::markdown_cell(cell.trim()))
                    .collect()
            };
            lines().map(|(line, number)| (number, cells(line))).collect()
        }
        _ => csv::split(text, delimiter).collect(),
    }
}

/// The first row that names the problems' column, or else a result, with a score for its delimiter.
fn find_header(rows: &[Row], hints: &Hints<'_>) -> Option<((bool, usize), usize)> {
    let fields = |cells: &[String]| -> Vec<Field> {
        cells
            .iter()
            .filter_map(|cell| hints.field(cell).or_else(|| Some(hints.parted(cell)?.1[0]?.0)))
            .collect()
    };
    // A title may hold such words too, so the row with the most wins, and rows of cells must follow it.
    let is_wide = |at: usize| {
        rows[at..].iter().take(4).filter(|(_, cells)| cells.len() > 1).count() > 1 && rows[at].1.len() > 1
    };
    let find = |names_problem: bool| {
        let count = |at: usize| fields(&rows[at].1).len();
        let wanted = |field: &Field| if names_problem { *field == Field::PROBLEM } else { field.is_result() };
        let candidates = (0..rows.len().min(TITLE_LINES))
            .filter(|&at| is_wide(at) && fields(&rows[at].1).iter().any(wanted));
        candidates.rev().max_by_key(|&at| count(at)).map(|at| ((names_problem, count(at)), at))
    };
    find(true).or_else(|| find(false))
}

/// Whether `next` is the header's second line: it names no problem, and holds no figure.
fn continues_header(first: &[String], next: &[String], delimiter: u8, hints: &Hints<'_>) -> bool {
    let is_figure = |cell: &String| {
        cell::number(cell.split('/').next().unwrap_or_default(), Some('.'))
            .is_ok_and(|number| number.is_some())
    };
    let is_heading = |cell: &String| !cell::is_failure(cell) && hints.field(cell).is_some();
    let place = first.iter().position(|cell| hints.field(cell) == Some(Field::PROBLEM)).unwrap_or(0);
    let has_no_problem = next.get(place).is_none_or(|cell| cell.is_empty() || Some(cell) == first.get(place));
    !next.iter().any(is_figure) && (next.iter().any(is_heading) || (has_no_problem && delimiter != BLANKS))
}

fn repeats(cells: &[String]) -> bool {
    cells.iter().enumerate().any(|(index, cell)| cells[..index].contains(cell))
}

//! A table as data.

use crate::report::render::data::Data;

pub struct Table {
    /// The stem of its files.
    pub name: &'static str,
    pub title: String,
    /// The rules behind the numbers and the meaning of the marks.
    pub notes: Vec<String>,
    pub columns: Vec<Column>,
    /// So many columns at the left say what a row is about; each part of a split table repeats them.
    pub keys: usize,
    pub rows: Vec<Row>,
    /// The same for programs: in full precision, and with columns in place of marks.
    pub data: Data,
}

#[derive(Clone, Default)]
pub struct Column {
    pub heading: String,
    /// A heading above this column and its neighbours with the same one; may be empty.
    pub group: String,
    pub numeric: bool,
    /// Whether LaTeX keeps exponents as Fortran prints them, and as Table 1 has them.
    pub fortran: bool,
    /// Whether its marks are about the whole row, and must stay when the column goes.
    pub marks_rows: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Divider {
    #[default]
    None,
    Space,
    Rule,
}

pub struct Row {
    pub above: Divider,
    pub cells: Vec<Cell>,
    /// Whether it is shaded on the page, and flagged in the margin elsewhere.
    pub highlighted: bool,
}

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    pub bold: bool,
    /// A sign that a note explains.
    pub mark: Option<char>,
}

impl Column {
    pub fn text(heading: &str) -> Self {
        Column { heading: heading.to_owned(), ..Column::default() }
    }

    pub fn number(heading: &str) -> Self {
        Column { numeric: true, ..Column::text(heading) }
    }

    pub fn fortran(heading: &str) -> Self {
        Column { fortran: true, ..Column::number(heading) }
    }

    pub fn under(self, group: &str) -> Self {
        Column { group: group.to_owned(), ..self }
    }
}

impl Cell {
    pub fn new(text: impl ToString) -> Self {
        Cell { text: text.to_string(), ..Cell::default() }
    }

    pub fn bold(self, bold: bool) -> Self {
        Cell { bold, ..self }
    }

    pub fn marked(self, mark: Option<char>) -> Self {
        Cell { mark, ..self }
    }
}

impl Table {
    pub fn new(
        name: &'static str,
        title: impl Into<String>,
        columns: Vec<Column>,
        keys: usize,
        data: Data,
    ) -> Self {
        Table { name, title: title.into(), notes: Vec::new(), columns, keys, rows: Vec::new(), data }
    }

    pub fn push(&mut self, above: Divider, cells: Vec<Cell>) {
        let above = if self.rows.is_empty() { Divider::None } else { above };
        self.rows.push(Row { above, cells, highlighted: false });
    }

    /// Highlights the row that was pushed last, if `highlighted`.
    pub fn highlight(&mut self, highlighted: bool) {
        if let Some(row) = self.rows.last_mut() {
            row.highlighted = highlighted;
        }
    }

    pub fn uses_mark(&self, mark: char) -> bool {
        self.rows.iter().flat_map(|row| &row.cells).any(|cell| cell.mark == Some(mark))
    }

    /// The given columns, with neighbours of one group together.
    pub(super) fn groups<'a>(&self, columns: &'a [usize]) -> Vec<&'a [usize]> {
        let group = |column: usize| &self.columns[column].group;
        columns.chunk_by(|&a, &b| !group(a).is_empty() && group(a) == group(b)).collect()
    }

    pub(super) fn all_columns(&self) -> Vec<usize> {
        (0..self.columns.len()).collect()
    }

    pub(super) fn has_groups(&self) -> bool {
        self.columns.iter().any(|column| !column.group.is_empty())
    }
}

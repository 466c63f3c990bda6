//! Fitting a table to a width in LaTeX: it is set smaller, then its words are wrapped, and then it
//! is split into parts.

use super::model::{Cell, Column, Row, Table};
use crate::report::render::number::abridged;

const POINTS_PER_MILLIMETRE: f64 = 72.27 / 25.4;
/// Kept free, in points, as widths are estimates.
const SLACK: f64 = 5.0;
/// The shares of the width that wrapped text may take: all the keys, and any other column.
const KEYS_SHARE: f64 = 0.55;
const TEXT_SHARE: f64 = 0.38;
/// Before a table is split, those shares are cut to this part.
const SQUEEZED: f64 = 0.6;
const BOLD: f64 = 1.15;

#[derive(Clone, Copy, PartialEq)]
pub struct Size {
    pub command: &'static str,
    /// The width of a digit and the padding on each side of a column, in points.
    digit: f64,
    pub padding: f64,
    /// The lines that a float holds.
    pub lines: usize,
}

const SIZES: [Size; 4] = [
    Size { command: r"\small", digit: 4.62, padding: 5.0, lines: 40 },
    Size { command: r"\footnotesize", digit: 4.25, padding: 3.5, lines: 46 },
    Size { command: r"\scriptsize", digit: 3.96, padding: 2.0, lines: 54 },
    Size { command: r"\scriptsize", digit: 3.96, padding: 1.5, lines: 54 },
];

pub struct Fit<'a> {
    pub table: &'a Table,
    pub size: Size,
    /// In points.
    room: f64,
    wraps: bool,
    /// Of each column, in digits.
    widths: Vec<f64>,
}

impl<'a> Fit<'a> {
    /// `widest` is that of [`widest_cells`], and `width` is in millimetres.
    pub fn new(table: &'a Table, widest: &[(f64, usize)], width: f64) -> Self {
        let room = width * POINTS_PER_MILLIMETRE - SLACK;
        let attempt = |(size, wraps): (usize, bool)| {
            Fit::attempt(table, widest, SIZES[size], room, wraps.then_some(1.0))
        };
        let squeezed = std::iter::once_with(|| Fit::attempt(table, widest, SIZES[2], room, Some(SQUEEZED)));
        let mut attempts = [(0, false), (1, false), (1, true), (2, true), (3, true)]
            .into_iter()
            .map(attempt)
            .chain(squeezed);
        let whole = attempts.find(|fit| fit.width(&table.all_columns()) <= room);
        let fewer = |larger: Self, smaller: Self| {
            if smaller.parts().len() < larger.parts().len() { smaller } else { larger }
        };
        whole.map(Fit::spread).unwrap_or_else(|| {
            [(2, true), (3, true)].into_iter().map(attempt).fold(attempt((1, true)), fewer)
        })
    }

    /// With `wrapping`, text wraps at that part of its share of the width.
    fn attempt(
        table: &'a Table,
        widest: &[(f64, usize)],
        size: Size,
        room: f64,
        wrapping: Option<f64>,
    ) -> Self {
        let is_long = |index: &usize| widest[*index].0 * size.digit > KEYS_SHARE * room / table.keys as f64;
        let long_keys = (0..table.keys).filter(is_long).count().max(1);
        let width = |(index, column): (usize, &Column)| {
            let (cells, heading) = (widest[index].0, abridged(&column.heading));
            let Some(part) = wrapping else { return cells.max(digits(&heading)) };
            let share = if index < table.keys { KEYS_SHARE / long_keys as f64 } else { TEXT_SHARE };
            let most = part * share.min(TEXT_SHARE) * room / size.digit;
            let word = words(&heading).map(|word| digits(word.trim_end())).fold(0.0, f64::max);
            word.min(most).max(if column.numeric { cells } else { cells.min(most) })
        };
        Fit {
            table,
            size,
            room,
            wraps: wrapping.is_some(),
            widths: table.columns.iter().enumerate().map(width).collect(),
        }
    }

    /// What small type leaves of the width goes between the columns.
    fn spread(mut self) -> Self {
        if !self.is_comfortable() {
            let gaps = 2.0 * self.table.columns.len() as f64;
            let spare = (self.room - self.width(&self.table.all_columns())) / gaps;
            self.size.padding = ((self.size.padding + spare) * 4.0).floor().min(4.0 * SIZES[1].padding) / 4.0;
        }
        self
    }

    /// Whether it is whole, in type no smaller than a footnote's.
    pub fn is_comfortable(&self) -> bool {
        SIZES[..2].contains(&self.size) && self.width(&self.table.all_columns()) <= self.room
    }

    /// The width of the widest part with a little to spare, in millimetres.
    pub fn need(&self) -> f64 {
        self.parts().iter().map(|part| self.width(part)).fold(0.0, f64::max) / POINTS_PER_MILLIMETRE + 2.0
    }

    /// The lines that a row takes.
    pub fn lines(&self, row: &Row) -> usize {
        let texts = row.cells.iter().zip(&self.table.columns).zip(&self.widths);
        let lines = |((cell, column), width): ((&Cell, &Column), &f64)| {
            wrap(&printed(cell, column), width / weight(cell)).len()
        };
        texts.filter(|((_, column), _)| self.wraps && !column.numeric).map(lines).max().unwrap_or(1)
    }

    /// An estimate, in points.
    pub fn width(&self, columns: &[usize]) -> f64 {
        let groups = self.table.groups(columns);
        groups.iter().map(|group| self.span(group) * self.size.digit + 2.0 * self.size.padding).sum::<f64>()
            - 2.0 * self.size.padding
    }

    /// The width of neighbouring columns under their common heading, in digits.
    pub fn span(&self, group: &[usize]) -> f64 {
        let between = 2.0 * self.size.padding / self.size.digit * (group.len() - 1) as f64;
        let heading = abridged(&self.table.columns[group[0]].group);
        let word = words(&heading).map(|word| digits(word.trim_end())).fold(0.0, f64::max);
        let need =
            if self.wraps { word.min(TEXT_SHARE * self.room / self.size.digit) } else { digits(&heading) };
        need.max(group.iter().map(|&column| self.widths[column]).sum::<f64>() + between)
    }

    pub fn column_width(&self, column: usize) -> f64 {
        self.widths[column]
    }

    /// The columns of each part: as few parts as fit, about equally wide. A group is divided
    /// only if it is too wide alone.
    pub fn parts(&self) -> Vec<Vec<usize>> {
        let columns = self.table.all_columns();
        let (keys, rest) = columns.split_at(self.table.keys);
        let width = |more: &[usize]| self.width(&[keys, more].concat());
        let groups = self.table.groups(rest).into_iter();
        let pieces: Vec<&[usize]> = groups
            .flat_map(|group| group.chunks(if width(group) > self.room { 1 } else { group.len() }))
            .collect();
        let fill = |limit: f64| {
            let mut parts: Vec<Vec<usize>> = Vec::new();
            for &piece in &pieces {
                match parts.last_mut() {
                    Some(part) if width(&[part, piece].concat()) <= limit => part.extend(piece),
                    _ => parts.push(piece.to_vec()),
                }
            }
            parts
        };
        let fewest = fill(self.room);
        let even = [0.6, 0.7, 0.8, 0.9]
            .into_iter()
            .map(|share| fill(share * self.room))
            .find(|parts| parts.len() == fewest.len());
        let parts = if rest.is_empty() { vec![Vec::new()] } else { even.unwrap_or(fewest) };
        parts.iter().map(|part| [keys, part].concat()).collect()
    }
}

/// For each column, the width in digits and the row of its widest cell.
pub fn widest_cells(table: &Table) -> Vec<(f64, usize)> {
    let of_column = |(index, column): (usize, &Column)| {
        let width = |cell: &Cell| digits(&printed(cell, column)) * weight(cell);
        let widths = table.rows.iter().map(|row| width(&row.cells[index])).zip(0..);
        widths.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    };
    table.columns.iter().enumerate().map(of_column).collect()
}

/// By how much its type widens a cell.
pub fn weight(cell: &Cell) -> f64 {
    if cell.bold { BOLD } else { 1.0 }
}

/// Numbers get a true minus sign and a short exponent.
pub fn printed(cell: &Cell, column: &Column) -> String {
    if !column.numeric {
        return abridged(&cell.text);
    }
    if column.fortran {
        return cell.text.replace('-', "−");
    }
    cell.text.replace("E+0", "e+").replace("E-0", "e-").replace('E', "e").replace('-', "−")
}

/// Lines of at most `limit` digits. A word is broken only if it is too long alone.
pub fn wrap(text: &str, limit: f64) -> Vec<String> {
    let fits = |text: &str| digits(text.trim_end()) <= limit + 1e-9;
    if fits(text) {
        return vec![text.to_owned()];
    }
    let mut lines: Vec<String> = Vec::new();
    for piece in words(text).flat_map(|word| word.split_inclusive(move |_| !fits(word))) {
        match lines.last_mut() {
            Some(line) if fits(&format!("{line}{piece}")) => line.push_str(piece),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut previous = ' ';
    // Not within a number such as 1e-6.
    text.split_inclusive(move |c: char| {
        let before = std::mem::replace(&mut previous, c);
        c == ' ' || (c == '-' && before.is_alphabetic() && before != 'e')
    })
}

/// The width of a text in Computer Modern, in digits.
fn digits(text: &str) -> f64 {
    let width = |c: char| match c {
        '.' | ',' | ':' | ';' | '[' | ']' | 'i' | 'l' => 0.56,
        ' ' | '-' | '_' | 'f' | 'j' | 'I' => 0.68,
        't' | 'r' | 's' | '(' | ')' => 0.78,
        'c' | 'e' | 'z' | 'ε' => 0.89,
        '0'..='9' | '/' | 'a' | 'g' | 'o' | 'x' | '–' => 1.0,
        'm' | 'M' | 'W' | '%' => 1.75,
        'w' | '+' | '−' | '=' | '≈' | '&' | '#' | '<' | '>' => 1.57,
        'a'..='z' => 1.11,
        'S' | 'F' | 'J' | 'L' | 'P' | 'Z' => 1.25,
        _ => 1.5,
    };
    match text {
        "m_a" | "m_n" => 2.8,
        _ => text.chars().map(width).sum(),
    }
}

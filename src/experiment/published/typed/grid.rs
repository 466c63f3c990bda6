//! From a file's text to its header lines and rows of cells.

use super::field::Field;
use super::header::Hints;
use super::{cell, markup};
use crate::csv::{self, DELIMITERS, TITLE_LINES};

/// The line on which it starts, and its cells.
pub type Row = (usize, Vec<String>);

/// These stand for blanks and for LaTeX among the delimiters.
pub const BLANKS: u8 = b' ';
const LATEX: u8 = b'&';

pub struct Grid {
    pub delimiter: u8,
    pub header_line: usize,
    /// The header's lines. The upper one may be empty.
    pub upper: Vec<String>,
    pub lower: Vec<String>,
    pub body: Vec<Row>,
}

impl Grid {
    /// By the delimiter under which the most headings are understood. `None` if none is.
    pub fn find(text: &str, hints: &Hints<'_>) -> Option<Self> {
        let candidates = DELIMITERS.into_iter().chain([LATEX, BLANKS]).rev().filter_map(|delimiter| {
            let mut rows = split(text, delimiter);
            rows.retain(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()));
            let (score, at) = find_header(&rows, hints)?;
            // Words in a title or within cells are no reason to split at blanks.
            let is_declared = delimiter == LATEX && text.contains(r"\begin{");
            Some(((is_declared, delimiter != BLANKS, score), delimiter, at, rows))
        });
        let (_, delimiter, at, mut rows) = candidates.max_by_key(|candidate| candidate.0)?;
        let mut body = rows.split_off(at + 1);
        let ((header_line, mut lower), mut upper) = (rows.pop()?, Vec::new());
        if let Some((_, next)) =
            body.first().filter(|(_, next)| continues_header(&lower, next, delimiter, hints))
        {
            let leading =
                lower.iter().take_while(|cell| delimiter == BLANKS && hints.field(cell).is_some()).count();
            upper = std::mem::replace(&mut lower, [&vec![String::new(); leading][..], next].concat());
        } else if let Some((_, above)) =
            rows.pop().filter(|(_, above)| above[0].is_empty() || repeats(&lower))
        {
            upper = above;
        }
        let typed =
            |cells: &[String]| cells.iter().filter(|cell| !cell.is_empty()).cloned().collect::<Vec<_>>();
        let is_units = |cells: &[String]| {
            typed(cells).iter().all(|cell| cell.starts_with(['(', '[']) && !cell.contains(char::is_numeric))
        };
        body.retain(|(_, cells)| {
            typed(cells) != typed(&lower) && typed(cells) != typed(&upper) && !is_units(cells)
        });
        let mut grid = Self { delimiter, header_line, upper, lower, body };
        grid.stack_blocks(hints);
        Some(grid)
    }

    /// A long list may be printed in blocks side by side, each under the same header.
    fn stack_blocks(&mut self, hints: &Hints<'_>) {
        let first = if self.lower[0].is_empty() { &self.upper } else { &self.lower };
        let is_problem = |cell: &String| hints.field(cell) == Some(Field::PROBLEM);
        let Some(width) = (1..first.len()).find(|&place| first[place] == first[0] && is_problem(&first[0]))
        else {
            return;
        };
        if [&self.upper, &self.lower]
            .iter()
            .all(|line| line.iter().enumerate().all(|(place, cell)| *cell == line[place % width]))
        {
            self.upper.truncate(width);
            self.lower.truncate(width);
            let blocks = self.body.iter().map(|(_, cells)| cells.len().div_ceil(width)).max().unwrap_or(0);
            let block = |index| {
                self.body
                    .iter()
                    .filter_map(move |(line, cells)| Some((*line, cells.chunks(width).nth(index)?.to_vec())))
            };
            self.body = (0..blocks).flat_map(block).collect();
        }
    }
}

fn split(text: &str, delimiter: u8) -> Vec<Row> {
    let lines = || text.lines().zip(1..).filter(|(line, _)| !markup::is_rule(line));
    match delimiter {
        LATEX => markup::latex_rows(text),
        BLANKS => lines().map(|(line, number)| (number, words(line))).collect(),
        b'|' if text.lines().any(markup::is_rule) => {
            lines().map(|(line, number)| (number, markup::markdown_cells(line))).collect()
        }
        _ => csv::split(text, delimiter).collect(),
    }
}

/// `HS 12`, `7 / 14` and `3 × 10^1` are one cell each.
fn words(line: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match words.last_mut() {
            Some(last)
                if word == "/"
                    || last.ends_with('/')
                    || (last == "HS" && word.starts_with(char::is_numeric)) =>
            {
                *last += word
            }
            Some(last) if last == "×" && word.starts_with("10") && word.parse::<u32>().is_err() => {
                let factor = words.len().saturating_sub(2);
                let number = words.split_off(factor).concat() + word;
                words.push(number);
            }
            _ => words.push(word.to_owned()),
        }
    }
    words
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
    let is_heading =
        |cell: &String| !cell::is_failure(cell) && hints.field(cell).is_some_and(Field::is_figure);
    let place = first.iter().position(|cell| hints.field(cell) == Some(Field::PROBLEM)).unwrap_or(0);
    let has_no_problem = next.get(place).is_none_or(|cell| cell.is_empty() || Some(cell) == first.get(place));
    !next.iter().any(is_figure) && (next.iter().any(is_heading) || (has_no_problem && delimiter != BLANKS))
}

fn repeats(cells: &[String]) -> bool {
    cells.iter().enumerate().any(|(index, cell)| cells[..index].contains(cell))
}

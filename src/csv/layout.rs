//! Finding a table's delimiter, header and decimal mark from its first lines.

use std::io::Read;

use sqpbench_problems::input::{InputError, nearest};

use super::line::clean;
use super::number::decimal_mark;

pub const DELIMITERS: [u8; 4] = *b",;\t|";
/// The header must be among so many lines that are not empty.
pub const TITLE_LINES: usize = 30;

#[derive(Debug)]
pub(super) struct Layout {
    pub delimiter: u8,
    /// Counted from 1.
    pub header_line: usize,
    /// Trimmed, as they are spelled in the file.
    pub headers: Vec<String>,
    /// The mark of a number such as `1,234`, unless the file leaves it open.
    pub decimal_mark: Option<char>,
}

impl Layout {
    /// The header is the first line that holds one name from each of `required`.
    pub fn detect(file: &str, head: &str, required: &[&[&str]]) -> Result<Self, InputError> {
        let mut best: Option<((usize, usize), Layout)> = None;
        let lines = head.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
        for (index, line) in lines.take(TITLE_LINES) {
            for delimiter in DELIMITERS {
                let headers = split(line, delimiter).next().unwrap_or_default().1;
                let found = required.iter().filter(|names| position(&headers, names).is_some()).count();
                let score = (found, headers.iter().filter(|header| !header.is_empty()).count());
                if best.as_ref().is_none_or(|(best, _)| score > *best) {
                    best = Some((
                        score,
                        Layout { delimiter, header_line: index + 1, headers, decimal_mark: None },
                    ));
                }
            }
            if best.as_ref().is_some_and(|&((found, width), _)| found == required.len() && width > 1) {
                break;
            }
        }
        let (_, mut layout) = best.ok_or_else(|| InputError::in_file(file, "the file is empty"))?;
        for names in required {
            layout.require(file, names)?;
        }
        layout.check_duplicates(file)?;
        let start: usize = head.split_inclusive('\n').take(layout.header_line).map(str::len).sum();
        let cells = split(&head[start..], layout.delimiter).flat_map(|(_, cells)| cells);
        layout.decimal_mark = decimal_mark(cells, layout.delimiter);
        Ok(layout)
    }

    pub fn require(&self, file: &str, names: &[&str]) -> Result<usize, InputError> {
        position(&self.headers, names).ok_or_else(|| {
            let mut cause = format!("no column `{}`", names.join("` or `"));
            let headers = self.headers.iter().map(String::as_str);
            if let Some(nearest) = names.first().and_then(|name| nearest(name, headers)) {
                cause += &format!("; the nearest is `{}`", nearest.chars().take(60).collect::<String>());
            }
            InputError::at(file, self.header_line, cause)
        })
    }

    fn check_duplicates(&self, file: &str) -> Result<(), InputError> {
        let mut seen = std::collections::BTreeSet::new();
        match self.headers.iter().find(|header| !header.is_empty() && !seen.insert(fold(header))) {
            Some(header) => {
                Err(InputError::at(file, self.header_line, format!("duplicate column `{header}`")))
            }
            None => Ok(()),
        }
    }
}

/// The column with the first of `names` that is there. Letter case is ignored, and `Best known`
/// is `best_known`.
pub(super) fn position(headers: &[String], names: &[&str]) -> Option<usize> {
    names
        .iter()
        .map(|name| fold(name))
        .find_map(|name| headers.iter().position(|header| fold(header) == name))
}

fn fold(name: &str) -> String {
    name.to_lowercase().replace([' ', '\u{A0}', '-'], "_")
}

pub(super) fn parser<R: Read>(source: R, delimiter: u8) -> csv::Reader<R> {
    // With one terminator the parser's line count is right for CRLF too; cells are trimmed later.
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).terminator(csv::Terminator::Any(b'\n'));
    builder.has_headers(false).flexible(true).from_reader(source)
}

/// Each record's cells, after the line on which it starts.
pub fn split(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, Vec<String>)> {
    let records = parser(text.as_bytes(), delimiter).into_records().map_while(Result::ok);
    records.map(|record| {
        let (line, start) = record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
        let skipped = text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        (line + skipped, record.iter().map(|cell| clean(cell).to_owned()).collect())
    })
}

//! Reading CSV one record at a time.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

use sqpbench_problems::input::{InputError, decode_lossy};

use super::layout::{self, Layout};
use super::line::clean;
use super::number::{Fault, read_boolean, read_count, read_number};

/// The layout is found from so many bytes.
const HEAD: u64 = 1 << 16;

pub const CODE_PAGE: &str = "this text is not valid UTF-8, and its code page cannot be told from the file; \
                                 save the file as CSV in UTF-8";

/// A table with any usual delimiter, encoding and decimal mark, whose header may stand under a
/// title. Empty rows and repeats of the header are passed over.
pub struct Reader {
    file: String,
    layout: Layout,
    parser: csv::Reader<Box<dyn Read + Send>>,
    cells: csv::StringRecord,
}

impl Reader {
    /// Each entry of `required` lists the names that one needed column may have.
    pub fn open(path: &Path, required: &[&[&str]]) -> Result<Self, InputError> {
        let file = path.display().to_string();
        let source = File::open(path).map_err(|error| unreadable(&file, error))?;
        Self::new(file, source, required)
    }

    /// `file` is the name that errors give.
    pub fn from_bytes(file: &str, bytes: &[u8], required: &[&[&str]]) -> Result<Self, InputError> {
        Self::new(file.to_owned(), Cursor::new(bytes.to_vec()), required)
    }

    fn new(
        file: String,
        mut rest: impl Read + Send + 'static,
        required: &[&[&str]],
    ) -> Result<Self, InputError> {
        let mut start = Vec::new();
        rest.by_ref().take(HEAD).read_to_end(&mut start).map_err(|error| unreadable(&file, error))?;
        refuse_spreadsheet(&file, &start)?;
        let layout = Layout::detect(&file, &decode_lossy(&start), required)?;
        // A long file in UTF-8 is streamed. Any other is decoded whole.
        if (start.len() as u64) < HEAD || start.contains(&0) || !start.contains(&b'\n') {
            rest.read_to_end(&mut start).map_err(|error| unreadable(&file, error))?;
            start = decode_lossy(&start).into_owned().into_bytes();
        }
        let mut source = BufReader::new(Cursor::new(start).chain(rest).chain(&b"\n"[..]));
        for _ in 0..layout.header_line {
            source.skip_until(b'\n').map_err(|error| unreadable(&file, error))?;
        }
        let parser = layout::parser(Box::new(source) as Box<dyn Read + Send>, layout.delimiter);
        Ok(Self { file, layout, parser, cells: csv::StringRecord::new() })
    }

    pub fn headers(&self) -> &[String] {
        &self.layout.headers
    }

    /// The column with the first of `names` that is there, in any letter case.
    pub fn column(&self, names: &[&str]) -> Option<usize> {
        layout::position(self.headers(), names)
    }

    pub fn require(&self, names: &[&str]) -> Result<usize, InputError> {
        self.layout.require(&self.file, names)
    }

    pub fn next_record(&mut self) -> Result<Option<Record<'_>>, InputError> {
        loop {
            match self.parser.read_record(&mut self.cells) {
                Ok(false) => return Ok(None),
                Ok(true) => {}
                Err(error) if error.is_io_error() => return Err(unreadable(&self.file, error)),
                Err(_) => return Err(Record(self).error(CODE_PAGE)),
            }
            let cells = || self.cells.iter().map(clean);
            if cells().all(str::is_empty) || cells().eq(self.headers().iter().map(String::as_str)) {
                continue;
            }
            let (record, text) = (Record(self), self.cells.as_slice());
            if !text.is_ascii() && text.contains(char::REPLACEMENT_CHARACTER) {
                return Err(record.error(CODE_PAGE));
            }
            if cells().skip(self.headers().len()).any(|cell| !cell.is_empty()) {
                return Err(record.error(format!(
                    "{} cells under a header of {}; a cell that holds the delimiter needs quotes",
                    self.cells.len(),
                    self.headers().len()
                )));
            }
            // Only an open quote swallows the line end that closes the input.
            if text.ends_with('\n') && self.cells.len() < self.headers().len() {
                return Err(record.error("a quote is not closed"));
            }
            return Ok(Some(Record(self)));
        }
    }
}

/// One row of a [`Reader`]. Cells are trimmed, and those missing at its end are empty.
#[derive(Clone, Copy)]
pub struct Record<'a>(&'a Reader);

impl<'a> Record<'a> {
    pub fn text(self, column: usize) -> &'a str {
        self.0.cells.get(column).map_or("", clean)
    }

    /// `None` for an empty cell or a mark such as `-` or `NA`.
    pub fn number(self, column: usize) -> Result<Option<f64>, InputError> {
        read_number(self.text(column), self.0.layout.decimal_mark).map_err(|fault| self.fault(column, fault))
    }

    /// A whole number that is not negative.
    pub fn count(self, column: usize) -> Result<Option<u64>, InputError> {
        read_count(self.text(column)).map_err(|fault| self.fault(column, fault))
    }

    /// Like [`count`](Self::count), but the cell must be filled.
    pub fn required_count(self, column: usize) -> Result<u64, InputError> {
        self.count(column)?.ok_or_else(|| self.expected(column, "a whole number"))
    }

    /// Also reads the words that spreadsheets write in other languages.
    pub fn boolean(self, column: usize) -> Result<Option<bool>, InputError> {
        read_boolean(self.text(column)).map_err(|fault| self.fault(column, fault))
    }

    /// The line on which the record starts.
    pub fn line(self) -> usize {
        let Reader { layout, parser, cells, .. } = self.0;
        let breaks = cells.as_slice().matches('\n').count();
        let unclosed = usize::from(cells.as_slice().ends_with('\n'));
        layout.header_line + (parser.position().line() as usize + unclosed).saturating_sub(1 + breaks)
    }

    pub fn error(self, cause: impl Into<String>) -> InputError {
        InputError::at(&self.0.file, self.line(), cause)
    }

    /// The error "column …: expected `what`, found …".
    pub fn expected(self, column: usize, what: &str) -> InputError {
        self.fault(column, Fault::Expected(what))
    }

    fn fault(self, column: usize, fault: Fault<'_>) -> InputError {
        self.error(fault.describe(&self.0.headers()[column], self.text(column)))
    }
}

fn unreadable(file: &str, error: impl std::fmt::Display) -> InputError {
    InputError::in_file(file, format!("cannot be read: {error}"))
}

pub fn refuse_spreadsheet(file: &str, start: &[u8]) -> Result<(), InputError> {
    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(InputError::in_file(file, "this is a spreadsheet's own format; save it as CSV"));
    }
    Ok(())
}

//! Printing. A reader that has gone away, as after `| head`, is no error.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{Error, Result};

/// Writes data to standard output, with a line end unless it has one.
pub fn print(text: impl Display) -> Result<()> {
    match io::stdout().lock().write_all(lines(text).as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Failed(format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a message to standard error.
pub fn note(text: impl Display) {
    let _ = io::stderr().lock().write_all(lines(text).as_bytes());
}

/// Shows `message` with the time that has passed, on a terminal only, until the result is dropped.
pub fn waiting(message: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} ({elapsed})");
    let bar =
        ProgressBar::new_spinner().with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    let bar = bar.with_message(message).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(250));
    }
    bar
}

/// Text from other people's files must not steer the terminal.
fn lines(text: impl Display) -> String {
    let text = text.to_string().replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{FFFD}");
    if text.ends_with('\n') { text } else { text + "\n" }
}

/// Lays out rows in columns. `aligns` holds `<` or `>` for each; further columns are `>`.
pub fn columns(rows: &[Vec<String>], aligns: &str) -> String {
    let width = |cell: &String| cell.chars().filter(|c| !('\u{300}'..='\u{36F}').contains(c)).count();
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(width).max().unwrap_or(0);
    let widths: Vec<usize> = (0..count).map(widest).collect();
    let mut text = String::new();
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            let padding = " ".repeat(widths[column] - width(cell));
            let left = aligns.as_bytes().get(column) == Some(&b'<');
            text.extend(if left { [cell, &padding, "  "] } else { [&padding, cell.as_str(), "  "] });
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}

//! CSV tables: read as people and spreadsheets save them, written so that they read back exactly.

mod layout;
mod line;
mod number;
mod reader;
#[cfg(test)]
mod tests;

pub use layout::{DELIMITERS, TITLE_LINES, split};
pub use line::{Line, format_number};
pub use number::{Fault, decimal_mark, read_boolean, read_count, read_number};
pub use reader::{CODE_PAGE, Reader, Record, refuse_spreadsheet};

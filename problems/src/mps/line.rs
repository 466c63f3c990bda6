//! One line of an MPS file, cut into its words.

use std::ops::Range;

use crate::input::{InputError, parse_number};
use crate::sif::fortran_number;

/// The columns of the six fields, counted from 0. Each takes in the blanks that follow it.
const FIELDS: [Range<usize>; 6] = [1..4, 4..14, 14..24, 24..39, 39..49, 49..72];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Free,
    Fixed,
}

pub(super) struct Line<'a> {
    pub file: &'a str,
    pub number: usize,
    /// The fields that are not blank.
    pub words: Vec<&'a str>,
}

impl<'a> Line<'a> {
    pub fn cut(&mut self, text: &'a str, form: Form, is_name: impl Fn(&str) -> bool) {
        self.words.clear();
        if form == Form::Fixed && text.starts_with(' ') {
            let field = |Range { start, end }| {
                text[text.floor_char_boundary(start)..text.floor_char_boundary(end)].trim()
            };
            self.words.extend(FIELDS.into_iter().map(field).filter(|field| !field.is_empty()));
        } else {
            self.words.extend(text.split_whitespace());
        }
        // A name may begin with `$` too. Where one is declared, it is among a card's first two words.
        let is_comment = |(place, word): (usize, &&str)| {
            word.starts_with('$')
                && (*word == "$" || word.starts_with("$ ") || place >= 5 || place >= 2 && !is_name(word))
        };
        if let Some(comment) = self.words.iter().enumerate().position(is_comment) {
            self.words.truncate(comment);
        }
    }

    /// A number that may be infinite.
    pub fn limit(&self, word: &str) -> Result<f64, InputError> {
        let number = parse_number(word).or_else(|| fortran_number(word).filter(|_| !word.contains(' ')));
        number
            .filter(|number| !number.is_nan())
            .ok_or_else(|| self.error(format!("`{word}` is not a number")))
    }

    pub fn value(&self, word: &str) -> Result<f64, InputError> {
        let value = self.limit(word)?;
        if value.is_finite() {
            Ok(value)
        } else {
            Err(self.error(format!("`{word}` is not a finite number")))
        }
    }

    pub fn error(&self, cause: impl Into<String>) -> InputError {
        InputError::at(self.file, self.number, cause)
    }
}

//! What a cell holds: numbers with decimal commas and digit groups, and truth values.

use sqpbench_problems::input::{parse_boolean, parse_number};

/// Why a cell cannot be read.
#[derive(Clone, Copy, Debug)]
pub enum Fault<'a> {
    Expected(&'a str),
    Ambiguous,
}

impl Fault<'_> {
    pub fn describe(self, column: &str, text: &str) -> String {
        let text: String = text.chars().take(60).collect();
        match self {
            Fault::Expected(what) if text.is_empty() => {
                format!("column `{column}`: expected {what}, found nothing")
            }
            Fault::Expected(what) => format!("column `{column}`: expected {what}, found `{text}`"),
            Fault::Ambiguous => format!(
                "column `{column}`: `{text}` is ambiguous, as its mark may separate decimals or thousands; \
                 write it without a thousands separator, or with another number of decimals"
            ),
        }
    }
}

/// `None` for an empty cell or a mark such as `-` or `NA`. `usual` is the file's [`decimal_mark`].
pub fn read_number(text: &str, usual: Option<char>) -> Result<Option<f64>, Fault<'static>> {
    let mark = match spelling(text) {
        Spelling::Plain => '.',
        Spelling::Decimal(mark) => mark,
        Spelling::Ambiguous(mark) if usual == Some(mark) => mark,
        Spelling::Ambiguous(_) => return Err(Fault::Ambiguous),
    };
    match parse_with(text, mark) {
        None if !is_blank(text) => Err(Fault::Expected("a number")),
        number => Ok(number),
    }
}

/// A whole number that is not negative.
pub fn read_count(text: &str) -> Result<Option<u64>, Fault<'static>> {
    if let Ok(count) = text.parse() {
        return Ok(Some(count));
    }
    match read_number(text, None)? {
        Some(number) if number.fract() != 0.0 || number < 0.0 => Err(Fault::Expected("a whole number")),
        number => Ok(number.map(|number| number as u64)),
    }
}

/// Also reads the words that spreadsheets write in other languages.
pub fn read_boolean(text: &str) -> Result<Option<bool>, Fault<'static>> {
    let among = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(text));
    match parse_boolean(text) {
        Some(value) => Ok(Some(value)),
        None if among("t y 1.0 wahr vrai verdadero verdadeiro vero waar") => Ok(Some(true)),
        None if among("f n 0.0 falsch faux falso onwaar") => Ok(Some(false)),
        None if is_blank(text) => Ok(None),
        None => Err(Fault::Expected("true or false")),
    }
}

fn is_blank(text: &str) -> bool {
    let marks = ["", "-", "--", "---", "–", "—", "−", "*", "na", "n/a", "n.a.", "#n/a", "null", "none"];
    marks.iter().any(|mark| mark.eq_ignore_ascii_case(text))
}

/// The mark of a number such as `1,234`, unless the file's cells leave it open.
pub fn decimal_mark(cells: impl Iterator<Item = impl AsRef<str>>, delimiter: u8) -> Option<char> {
    let (mut point, mut comma, mut doubtful_point) = (false, false, false);
    for cell in cells {
        match spelling(cell.as_ref()) {
            Spelling::Decimal(mark) if parse_with(cell.as_ref(), mark).is_some() => {
                *(if mark == '.' { &mut point } else { &mut comma }) = true;
            }
            Spelling::Ambiguous('.') => doubtful_point = true,
            _ => {}
        }
    }
    match (point, comma, delimiter) {
        (true, false, _) | (true, true, b',') | (false, false, b',') => Some('.'),
        (true, true, _) => None,
        (false, true, _) => Some(','),
        (false, false, b';') => (!doubtful_point).then_some(','),
        (false, false, _) => doubtful_point.then_some('.'),
    }
}

/// What a number's spelling says about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Spelling {
    /// No point and no comma.
    Plain,
    Decimal(char),
    /// As in `1,234`: the mark is a decimal mark or one between thousands.
    Ambiguous(char),
}

fn spelling(text: &str) -> Spelling {
    let Some(last) = text.rfind(['.', ',']) else { return Spelling::Plain };
    let mark = char::from(text.as_bytes()[last]);
    let (before, after) = (text[..last].trim_start_matches(['-', '+', '−']), &text[last + 1..]);
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if before.contains(mark) {
        Spelling::Decimal(other(mark))
    } else if after.len() == 3
        && digits(after)
        && (1..=3).contains(&before.len())
        && digits(before)
        && !before.starts_with('0')
    {
        Spelling::Ambiguous(mark)
    } else {
        Spelling::Decimal(mark)
    }
}

/// Reads a number whose decimal mark is `mark`. Digit groups must have three digits.
fn parse_with(text: &str, mark: char) -> Option<f64> {
    if mark == '.'
        && let Ok(number) = text.parse()
    {
        return Some(number);
    }
    let (whole, fraction) = text.split_once(mark).map_or((text, None), |(a, b)| (a, Some(b)));
    let mut groups = whole.split([other(mark), ' ', '\u{A0}', '\u{202F}', '\'', '’']);
    let mut plain = groups.next()?.to_owned();
    for group in groups {
        if group.len() != 3 || !group.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        plain += group;
    }
    plain.extend(fraction.into_iter().flat_map(|fraction| [".", fraction]));
    parse_number(&plain)
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

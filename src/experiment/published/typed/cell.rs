//! Figures as papers print them.

use crate::csv::{Fault, read_count, read_number};

const FOOTNOTE_MARKS: &str = "*†‡§¶∗⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";

/// Whether the cell says that the run failed: a word, a cross, or a limit such as `>1000`.
pub fn is_failure(cell: &str) -> bool {
    let word = without_footnote(cell).trim_matches(['(', ')', '[', ']', '.']).to_lowercase();
    let words = "f fail fails failed failure x × ✗ max maxit limit error nc n.c inf -inf ∞ -∞";
    let is_code =
        word.strip_prefix('f').or(word.strip_suffix('+')).is_some_and(|code| code.parse::<u64>().is_ok());
    words.split(' ').any(|known| known == word) || word.starts_with('>') || is_code
}

/// Without marks such as `*`, `†`, `^a` or `(b)` at its end.
pub fn without_footnote(cell: &str) -> &str {
    let cell = cell
        .split('^')
        .next()
        .unwrap_or_default()
        .trim_end_matches(|c: char| FOOTNOTE_MARKS.contains(c) || c == ' ');
    match cell.as_bytes() {
        [_, .., b'(' | b'[', mark, b')' | b']'] if mark.is_ascii_lowercase() => {
            cell[..cell.len() - 3].trim_end()
        }
        _ => cell,
    }
}

pub fn count(cell: &str, decimal_mark: Option<char>) -> Result<Option<f64>, Fault<'static>> {
    if cell.strip_prefix("10^").is_some_and(|exponent| exponent.starts_with(|c| ('3'..='9').contains(&c))) {
        return Err(Fault::Expected("a count, and not what may be a power or a footnote"));
    }
    // `7 (3)` is two counts.
    if !cell.contains('.') && without_footnote(cell).contains('(') {
        return Err(Fault::Expected("one count"));
    }
    let number = with_plain_exponent(cell.trim_start_matches(['*', '†', '‡']));
    let is_whole = |digits: &&str| digits.parse::<u64>().is_ok();
    let number = number.strip_suffix(['a', 'b', 'c', 'd']).filter(is_whole).unwrap_or(&number);
    let is_grouped = decimal_mark != Some(',')
        && number.split(',').skip(1).all(|group| group.len() == 3 && is_whole(&group));
    Ok(read_count(&number.replace(',', if is_grouped { "" } else { "," }))?.map(|count| count as f64))
}

pub fn number(cell: &str, decimal_mark: Option<char>) -> Result<Option<f64>, Fault<'static>> {
    Ok(read_number(&with_plain_exponent(cell), decimal_mark)?.filter(|number| !number.is_nan()))
}

/// `-.30D+02`, `-3.0×10^1`, `-3.0 x 10¹` and `-3.0(+1)` with an `e`, and without a footnote mark.
pub fn with_plain_exponent(cell: &str) -> String {
    let mut text = String::new();
    for letter in cell.replace(['−', '–'], "-").replace("--", "-").chars() {
        match SUPERSCRIPTS
            .chars()
            .position(|known| known == letter)
            .filter(|_| text.ends_with("10") || text.contains('^'))
        {
            Some(place) => text.extend(
                (!text.contains('^')).then_some('^').into_iter().chain("0123456789-+".chars().nth(place)),
            ),
            None => text.push(letter),
        }
    }
    let power = text.split_once("10^").and_then(|(factor, exponent)| {
        let factor = match factor.trim_end() {
            sign @ ("" | "-") if exponent.starts_with(['-', '+']) => format!("{sign}1"),
            factor => factor.strip_suffix(['×', 'x', '*', '·', '⋅'])?.trim_end().to_owned(),
        };
        Some((factor, without_footnote(exponent).trim_matches(['(', ')', '{', '}'])))
    });
    let bare = without_footnote(&text);
    let parts = power.or_else(|| {
        let by_sign =
            || bare.rfind(['+', '-']).filter(|&at| bare[..at].contains('.')).map(|at| bare.split_at(at));
        let by_brackets = || bare.strip_suffix(')')?.split_once('(');
        let (factor, exponent) =
            bare.split_once(['D', 'd', 'E', 'e']).or_else(by_brackets).or_else(by_sign)?;
        Some((factor.trim_end().to_owned(), exponent))
    });
    match parts.and_then(|(factor, exponent)| Some((factor, exponent.trim().parse::<i32>().ok()?))) {
        Some((factor, exponent)) => format!("{factor}e{exponent}"),
        None => bare.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_in_the_spellings_of_papers() {
        for cell in [
            "-.30000000D+02",
            "−3.0×10^1",
            "-3.0 x 10¹",
            "-3.0(+1)",
            "-3.0+1",
            "--30",
            "-30*",
            "-30^a",
            "-0,3E 02",
            "-30 (a)",
            "-30²",
        ] {
            assert_eq!(number(cell, None).ok(), Some(Some(-30.0)), "{cell}");
        }
        assert_eq!(
            ["10^-6", "10⁻⁶", "1.D-6", "110²"].map(|cell| number(cell, None).unwrap()),
            [1e-6, 1e-6, 1e-6, 110.0].map(Some)
        );
        let count = |cell| count(cell, None);
        assert_eq!(
            ["7†", "7b", "1,200", "1.2×10^3", "-", "†"].map(|cell| count(cell).unwrap()),
            [Some(7.0), Some(7.0), Some(1200.0), Some(1200.0), None, None]
        );
        assert!(["7.5", "7 (3)", "10^4", "seven"].iter().all(|cell| count(cell).is_err()));
        assert_eq!(
            ["F", "(fail)", ">1000", "F2", "f^a", "5"].map(is_failure),
            [true, true, true, true, true, false]
        );
    }
}

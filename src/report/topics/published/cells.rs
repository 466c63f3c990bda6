//! The three cells of a figure: the published one, ours and the difference.

use crate::analysis::comparison::Pair;
use crate::report::render::{Cell, number};

pub fn count_cells(pair: Pair) -> [Cell; 3] {
    let sign = if pair.difference() > 0.0 { "+" } else { "" };
    [
        number::short(pair.published),
        number::short(pair.ours),
        format!("{sign}{}", number::short(pair.difference())),
    ]
    .map(Cell::new)
}

/// The published figure keeps the digits with which it is `spelled`, and gains none.
pub fn real_cells(pair: Pair, spelled: &str, decimals: usize) -> [Cell; 3] {
    let published = decimals_of(spelled).unwrap_or(decimals);
    [
        number::scientific(pair.published, published),
        number::scientific(pair.ours, decimals.max(published)),
        if pair.difference() == 0.0 {
            "0".to_owned()
        } else {
            number::scientific(pair.relative_difference(), 0)
        },
    ]
    .map(Cell::new)
}

/// How many digits follow the first significant one; `None` if there is no digit.
fn decimals_of(spelled: &str) -> Option<usize> {
    let digits = spelled.chars().take_while(|c| !c.is_alphabetic()).filter(char::is_ascii_digit);
    let significant = digits.clone().skip_while(|&digit| digit == '0').count();
    Some(if significant > 0 { significant } else { digits.count() }.checked_sub(1)?.min(16))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_counted_in_any_spelling() {
        let spellings = ["-3.0000000E+01", "-22,63", "0.0120", "1.5D-03", "0", "0.00", "fail"];
        assert_eq!(spellings.map(decimals_of), [Some(7), Some(3), Some(2), Some(1), Some(0), Some(2), None]);
    }
}

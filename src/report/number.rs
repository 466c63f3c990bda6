//! Numbers as a reader sees them.

/// What stands for a number that there is not.
pub const NONE: &str = "–";

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The shortest text that reads back as the same number.
pub fn exact(value: f64) -> String {
    match value {
        0.0 => "0".to_owned(),
        _ if (1e-3..1e15).contains(&value.abs()) => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// Such as 10⁻⁸.
pub fn power(base: u32, exponent: i32) -> String {
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]);
    base.to_string() + &exponent.to_string().chars().map(raise).collect::<String>()
}

/// As Fortran prints it: -3.0000000E+01 for seven decimals.
pub fn scientific(value: f64, decimals: usize) -> String {
    let text = format!("{:.decimals$e}", value + 0.0);
    match text
        .split_once('e')
        .and_then(|(mantissa, exponent)| Some((mantissa, exponent.parse::<i32>().ok()?)))
    {
        Some((mantissa, exponent)) => format!("{mantissa}E{exponent:+03}"),
        None => or_none(value, text),
    }
}

/// With at least so many significant digits, and every digit before the point.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    if !(1e-3..1e7).contains(&value.abs()) {
        return or_none(value, format!("{value:.*e}", digits - 1));
    }
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    let decimals = digits as f64 - 1.0 - libm::log10(rounded.abs()).floor();
    format!("{value:.*}", decimals.max(0.0) as usize)
}

pub fn fixed(value: f64, decimals: usize) -> String {
    or_none(value, format!("{value:.decimals$}"))
}

/// A share in whole percent. Rounding never makes it none or all.
pub fn percentage(share: f64) -> String {
    match 100.0 * share {
        percent if percent > 0.0 && percent < 1.0 => "<1%".to_owned(),
        percent if percent > 99.0 && percent < 100.0 => ">99%".to_owned(),
        percent => or_none(percent, format!("{percent:.0}%")),
    }
}

/// A whole number in full, and any other without needless digits.
pub fn short(value: f64) -> String {
    let rounded = || format!("{value:.3e}").parse().unwrap_or(value);
    or_none(value, exact(if value.fract() == 0.0 { value } else { rounded() }))
}

/// A variant's label with long option values rounded: `tau=2.3333333` becomes `tau≈2.333`. Three or
/// more options whose values are words go by those alone.
pub fn abridged(label: &str) -> String {
    fn choice(word: &str) -> Option<&str> {
        let is_word = |text: &str| text.starts_with(char::is_alphabetic) && !text.ends_with(']');
        word.split_once('=')
            .map(|(_, text)| text)
            .filter(|text| is_word(text) && !["true", "false", "inf", "none"].contains(text))
    }
    let rounded = |word: &str| {
        let (name, text) = word.split_once('=').filter(|(_, text)| text.len() > 9)?;
        let value = text.parse().ok().filter(|value: &f64| value.fract() != 0.0)?;
        Some(format!("{name}≈{}", short(value)))
    };
    if !label.contains('=') {
        return label.to_owned();
    }
    let bare = label.split(' ').filter_map(choice).count() >= 3;
    let word = |word: &str| {
        rounded(word).unwrap_or_else(|| choice(word).filter(|_| bare).unwrap_or(word).to_owned())
    };
    label.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

fn or_none(value: f64, text: String) -> String {
    if value.is_nan() { NONE.to_owned() } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_is_as_documented() {
        assert_eq!(abridged("a tau=2.3333333333 eta=0.12345"), "a tau≈2.333 eta=0.12345");
        assert_eq!(abridged("sqp a=merit b=line-search c=bfgs d=true"), "sqp merit line-search bfgs d=true");
        assert_eq!([-30.0, -0.0, 1e-300].map(|v| scientific(v, 2)), ["-3.00E+01", "0.00E+00", "1.00E-300"]);
        assert_eq!(
            [9.996, 13.64, 1234.5, 2e-5].map(|v| significant(v, 3)),
            ["10.0", "13.6", "1234", "2.00e-5"]
        );
        assert_eq!([0.0, 0.004, 0.5, 0.996, 1.0].map(percentage), ["0%", "<1%", "50%", ">99%", "100%"]);
        assert_eq!([123456.0, 0.0316227, f64::NAN].map(short), ["123456", "0.03162", NONE]);
        assert_eq!(
            [scientific(f64::NAN, 2), significant(f64::INFINITY, 3), power(10, -12)],
            [NONE, "inf", "10⁻¹²"]
        );
    }
}

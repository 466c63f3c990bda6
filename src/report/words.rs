//! Ratios, p-values and verdicts as a reader sees them.

use sqpbench_problems::input::parse_number;

use crate::analysis::paired::{FEW, Paired};
use crate::report::render::number::{self, NONE};
use crate::report::study::Study;
use crate::statistics::{Interval, LEVEL};

/// Rounding never takes a p-value up to the level of significance.
pub fn p_value(p: f64) -> String {
    match p {
        _ if p < 0.001 => "<0.001".to_owned(),
        _ if p < LEVEL => number::fixed(p.min(LEVEL - 0.001), 3),
        _ => number::fixed(p, if p < 0.1 { 3 } else { 2 }),
    }
}

/// A share in per cent, such as 0.4% or 35%. Rounding never makes it none.
pub fn percent(share: f64) -> String {
    match 100.0 * share.abs() {
        0.0 => "0%".to_owned(),
        f64::INFINITY => "∞".to_owned(),
        percent if percent < 0.05 => format!("{:.2}%", percent.max(0.01)),
        percent => format!("{percent:.*}%", usize::from(percent < 9.95)),
    }
}

/// A ratio as a change, such as −0.4% or +35%.
pub fn change(ratio: f64) -> String {
    match ratio - 1.0 {
        share if share.is_nan() => NONE.to_owned(),
        share if share.abs() < 1e-12 => percent(0.0),
        share => format!("{}{}", if share < 0.0 { '−' } else { '+' }, percent(share)),
    }
}

/// Both ends as `end` writes them.
pub fn interval(interval: Interval, end: impl Fn(f64) -> String) -> String {
    if interval.low.is_nan() {
        NONE.to_owned()
    } else {
        format!("{} to {}", end(interval.low), end(interval.high))
    }
}

/// An option's value.
pub fn value(text: &str) -> String {
    match (text, parse_number(text)) {
        (_, Some(f64::INFINITY)) => "∞".to_owned(),
        (_, Some(number)) if number.abs() < 1e-3 => number::short(number),
        (_, Some(number)) => number::short(number).replace('-', "−"),
        ("true", _) => "on".to_owned(),
        ("false", _) => "off".to_owned(),
        _ => text.to_owned(),
    }
}

/// A warning where a mean, interval or test rests on so few problems.
pub fn few_problems(problems: usize) -> Option<String> {
    (1..FEW).contains(&problems).then(|| {
        format!(
            "A comparison of costs here rests on fewer than {FEW} problems that both solved: its interval is \
             too narrow, and its test has little power."
        )
    })
}

/// What must be said wherever times are compared, if anything.
pub fn timing_caveat(study: &Study<'_>) -> Option<String> {
    let readings = study
        .experiment()
        .repeats
        .is_none_or(|repeats| repeats < 2)
        .then(|| "are single readings".to_owned());
    let threads = match study.results.manifest().most_threads() {
        None => Some("may have been made on several threads".to_owned()),
        Some(threads) => (threads > 1).then(|| format!("were made on {threads} threads")),
    };
    let faults: Vec<String> = readings.into_iter().chain(threads).collect();
    (!faults.is_empty())
        .then(|| format!("Times {}, so small differences may be noise.", faults.join(" and ")))
}

/// What is significant, and with a change of cost any change in the number solved, such as
/// "costs 12% less, solves 1 fewer".
pub fn outcome(row: &Paired) -> String {
    let direction = if row.ratio < 1.0 { "less" } else { "more" };
    let cost = row.cost_finding().is_ne().then(|| match row.ratio {
        f64::INFINITY => "costs more".to_owned(),
        ratio => format!("costs {} {direction}", percent(ratio - 1.0)),
    });
    let solved = row.solved_change();
    let solved = (solved != 0)
        .then(|| format!("solves {} {}", solved.abs(), if solved > 0 { "more" } else { "fewer" }));
    let parts = if row.solved_finding().is_ne() { [solved, cost] } else { [cost, solved] };
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_hides_neither_a_change_nor_significance() {
        assert_eq!(
            [0.0004, 0.0499, 0.05, 0.5, f64::NAN].map(p_value),
            ["<0.001", "0.049", "0.050", "0.50", NONE]
        );
        assert_eq!(
            [1.0, 0.99999, 0.996, 1.0996, 3.5, f64::INFINITY, f64::NAN].map(change),
            ["0%", "−0.01%", "−0.4%", "+10%", "+250%", "+∞", NONE]
        );
    }
}

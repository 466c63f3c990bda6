//! Ratios, p-values and verdicts as a reader sees them.

use std::cmp::Ordering;

use sqpbench_problems::input::parse_number;

use crate::analysis::paired::{CostEvidence, FEW, Imbalance, Paired};
use crate::analysis::{Cost, Runs};
use crate::report::render::number::{self, NONE};
use crate::report::render::prose::short_list;
use crate::report::study::Study;
use crate::statistics::{Interval, LEVEL, sign_test};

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

/// What must be said wherever a cost of these variants stands side by side, if they count iterations
/// differently. `names` are those of all the variants of `runs`.
pub fn iteration_caveat(runs: &Runs, names: &[String], variants: &[usize]) -> Option<String> {
    (!runs.compares(&Cost::column("it"), variants)).then(|| {
        let others = variants.iter().filter(|&&variant| !runs.variants[variant].counter.is_empty());
        let others: Vec<String> = others.map(|&variant| number::abridged(&names[variant])).collect();
        let has_steps = runs.column("steps").is_some_and(|steps| {
            runs.rows.iter().zip(steps).all(|(row, steps)| !row.solved || !steps.is_nan())
        });
        let advice = if has_steps { " The cost steps means the same for all." } else { "" };
        format!("IT is not comparable between solvers: for {} it is the solver's own count, and no difference is claimed from it.{advice}", short_list(&others))
    })
}

/// The samples of the cost's test, and its result.
pub fn test_evidence(study: &Study<'_>, row: &Paired) -> String {
    let (cheaper, dearer) = (study.samples(row.problems_cheaper), row.problems_dearer);
    let (equal, p) = (row.problems - row.problems_cheaper - dearer, p_value(row.cost_test.adjusted));
    let p = p.strip_prefix('<').map_or_else(|| format!("= {p}"), |bound| format!("< {bound}"));
    format!("cheaper on {cheaper}, dearer on {dearer}, equal on {equal}; adjusted p {p}")
}

/// A warning to follow a ratio in which some models weigh more than others; else empty.
pub fn imbalance(row: &Paired) -> String {
    row.imbalance.map_or_else(String::new, |Imbalance { heaviest, ratio }| {
        let (share, change) = (percent(heaviest), change(ratio));
        format!("; one model has {share} of the instances, and with each counted once it is {change}")
    })
}

/// The ratio's interval, and what else must be known of the ratio.
pub fn mean_evidence(row: &Paired) -> String {
    format!("95% interval {}{}", interval(row.interval, change), imbalance(row))
}

/// What a test and its interval each show where they disagree, to follow the variant's name.
pub fn disagreement(study: &Study<'_>, row: &Paired, other: &str, cost: &str) -> Option<String> {
    let mean = format!("{}, {}", change(row.ratio), mean_evidence(row));
    let (cheaper, dearer) = (row.problems_cheaper, row.problems_dearer);
    let (counts, sample) = (test_evidence(study, row), study.sample());
    let level = |is_lower: bool| if is_lower { "lower" } else { "higher" };
    match row.cost_evidence() {
        _ if row.is_solving_mixed() => {
            let (gained, lost) = (row.problems_gained, row.problems_lost);
            let word = if gained > lost { "more" } else { "fewer" };
            Some(format!(
                "solves {word} sizes or starts than {other} on significantly more {sample}s ({} against {}), but no {word} runs in all",
                gained.max(lost),
                gained.min(lost)
            ))
        }
        CostEvidence::RanksOnly(side) => {
            let word = if side.is_lt() { "cheaper" } else { "dearer" };
            // Ranks may lean one way where the count of problems does not.
            let how = match dearer.cmp(&cheaper) == side && sign_test(cheaper, dearer) < LEVEL {
                true => format!("on significantly more {sample}s"),
                false => "by the signed-rank test".to_owned(),
            };
            let rest = match row.interval.side(1.0) {
                Ordering::Equal => "the mean ratio is undecided".to_owned(),
                side => format!("its mean is {}", level(side.is_lt())),
            };
            Some(format!("is {word} in {cost} than {other} {how} ({counts}), but {rest} ({mean})"))
        }
        CostEvidence::MeanOnly(side) => Some(format!(
            "has a {} mean {cost} than {other} ({mean}), but the signed-rank test does not confirm a difference ({counts})",
            level(side.is_lt())
        )),
        _ => None,
    }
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

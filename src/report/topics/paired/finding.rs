//! Is a variant better than the baseline?

use std::cmp::Ordering;

use super::pairings::{PairedRow, Pairings};
use crate::analysis::paired::{FEW, Paired};
use crate::error::counted;
use crate::report::render::number::abridged;
use crate::report::render::prose::{agreeing, short_list};
use crate::report::sources::Sources;
use crate::report::study::cost_name;
use crate::report::words::{change, interval, p_value, percent};

/// In a larger sweep the first variant is no baseline that anyone chose.
const MOST_VARIANTS: usize = 16;

/// None where the table of effects or of transforms has all the comparisons that were meant.
pub fn sentences(sources: &Sources<'_>, pairings: Option<&Pairings>) -> Vec<String> {
    let (study, settings) = (&sources.study, sources.study.settings);
    let Some(pairings) = pairings else { return Vec::new() };
    let solver = |variant: usize| &study.variants[variant].entry.solver;
    let one_solver = study.all_variants().into_iter().all(|variant| solver(variant) == solver(0));
    let swept = !sources.effects.is_empty() && (one_solver || study.names.len() > MOST_VARIANTS);
    if settings.baseline.is_none()
        && (swept || study.variants.iter().any(|variant| variant.transform().is_some()))
    {
        return Vec::new();
    }
    let mut rows: Vec<&PairedRow> = pairings.rows.iter().filter(|row| row.cost == 0).collect();
    rows.sort_by(|a, b| a.numbers.ratio.total_cmp(&b.numbers.ratio));
    let (baseline, cost) = (abridged(&pairings.baseline), cost_name(&settings.costs[0]));
    let mut sentences = vec![solving(&rows, &baseline)];
    match rows[..] {
        [row] => sentences.push(duel(&abridged(&row.name), &row.numbers, &baseline, &cost)),
        _ => sentences.extend(field(&rows, &baseline, &cost)),
    }
    for (place, other) in settings.costs.iter().enumerate().skip(1) {
        let contradicts = |row: &&PairedRow| {
            let reverse = row.numbers.cost_finding().reverse();
            let first = || rows.iter().find(|first| first.name == row.name);
            row.cost == place
                && reverse.is_ne()
                && first().is_some_and(|first| first.numbers.cost_finding() == reverse)
        };
        let reversed: Vec<String> = pairings.rows.iter().filter(contradicts).map(with_change).collect();
        if !reversed.is_empty() {
            sentences.push(format!(
                "By {} it is the other way round for {}.",
                cost_name(other),
                short_list(&reversed)
            ));
        }
    }
    let fewest = rows.iter().map(|row| row.numbers.problems).filter(|count| (1..FEW).contains(count)).min();
    sentences.extend(fewest.map(|count| {
        format!("With only {} in a comparison, the tests have little power.", counted(count, "problem"))
    }));
    sentences.retain(|sentence| !sentence.is_empty());
    sentences
}

/// Empty where all solved the same instances.
fn solving(rows: &[&PairedRow], baseline: &str) -> String {
    let clause = |(side, word): (Ordering, &str)| {
        let such = rows.iter().filter(|row| row.numbers.solved_finding() == side);
        let names: Vec<String> = such.map(|row| abridged(&row.name)).collect();
        let verb = agreeing(names.len(), "solves", "solve");
        (!names.is_empty()).then(|| format!("{} {verb} significantly {word}", short_list(&names)))
    };
    let clauses: Vec<String> =
        [(Ordering::Greater, "more"), (Ordering::Less, "fewer")].into_iter().filter_map(clause).collect();
    match clauses.is_empty() {
        false => format!("Against {baseline}, {}.", clauses.join("; ")),
        true if rows.iter().all(|row| row.numbers.only_variant + row.numbers.only_baseline == 0) => {
            String::new()
        }
        true => format!("Against {baseline}, there is no evidence of a difference in how many are solved."),
    }
}

/// One variant, with all its numbers.
fn duel(name: &str, row: &Paired, baseline: &str, cost: &str) -> String {
    if row.problems == 0 {
        return format!(
            "{name} and {baseline} solve no problem in common, so their costs cannot be compared."
        );
    }
    if row.wins + row.losses == 0 {
        return format!("{name} and {baseline} have the same {cost} wherever both solve.");
    }
    let range = if row.interval.low.is_nan() {
        String::new()
    } else {
        format!("95% interval {}; ", interval(row.interval, change))
    };
    let p = p_value(row.cost_test.adjusted);
    let p = p.strip_prefix('<').map_or_else(|| format!("= {p}"), |bound| format!("< {bound}"));
    let evidence =
        format!("{range}cheaper on {}, dearer on {}, equal on {}; p {p}", row.wins, row.losses, row.ties);
    match row.cost_finding() {
        Ordering::Equal => format!(
            "There is no evidence of a difference in {cost}: {name} is at {} against {baseline} ({evidence}).",
            change(row.ratio)
        ),
        side => {
            let word = if side.is_lt() { "less" } else { "more" };
            format!(
                "By {cost}, {name} costs {} {word} than {baseline} ({evidence}).",
                percent(row.ratio - 1.0)
            )
        }
    }
}

/// Several variants, by rising ratio.
fn field(rows: &[&PairedRow], baseline: &str, cost: &str) -> Vec<String> {
    let such = |side: Ordering| {
        rows.iter().copied().filter(move |row| row.numbers.problems > 0 && row.numbers.cost_finding() == side)
    };
    let cheaper: Vec<String> = such(Ordering::Less).map(with_change).collect();
    let dearer: Vec<String> = such(Ordering::Greater).rev().map(with_change).collect();
    let unclear: Vec<String> = such(Ordering::Equal).map(|row| abridged(&row.name)).collect();
    let clause = |(names, word): (&[String], &str)| {
        (!names.is_empty())
            .then(|| format!("{} {} {word}", short_list(names), agreeing(names.len(), "costs", "cost")))
    };
    let clauses: Vec<String> =
        [(&cheaper[..], "less"), (&dearer, "more")].into_iter().filter_map(clause).collect();
    let mut sentences = Vec::new();
    if !clauses.is_empty() {
        sentences
            .push(format!("By {cost}, against {baseline} and where both solve, {}.", clauses.join("; ")));
    }
    if !unclear.is_empty() {
        let verb = agreeing(unclear.len(), "differs", "differ");
        sentences.push(format!(
            "There is no evidence that {} {verb} from {baseline} in {cost}.",
            short_list(&unclear)
        ));
    }
    sentences
}

fn with_change(row: &PairedRow) -> String {
    format!("{} ({})", abridged(&row.name), change(row.numbers.ratio))
}

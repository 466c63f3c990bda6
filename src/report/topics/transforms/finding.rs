//! Which transforms do the methods bear?

use crate::analysis::paired::Paired;
use crate::report::render::number::abridged;
use crate::report::render::prose::{agreeing, short_list};
use crate::report::study::{Study, cost_name};
use crate::report::words::change;

/// So many transforms get a sentence of their own.
const TOLD: usize = 4;
/// Of more variants that suffer from one, only the worst is named.
const NAMED: usize = 3;

pub fn sentences(study: &Study<'_>, rows: &[Paired]) -> Vec<String> {
    let label =
        |row: &Paired| study.variants[row.variant].transform().map_or("", |transform| &transform.label);
    let mut labels: Vec<&str> = Vec::new();
    for row in rows {
        labels.extend((!labels.contains(&label(row))).then(|| label(row)));
    }
    let under = |transform: &str| rows.iter().filter(|row| label(row) == transform).collect::<Vec<_>>();
    let lost = |transform: &&str| -> isize {
        under(transform)
            .iter()
            .filter(|row| row.solved_finding().is_lt())
            .map(|row| row.solved_change())
            .sum()
    };
    let (mut harmful, borne): (Vec<&str>, Vec<&str>) =
        labels.iter().partition(|transform| lost(transform) < 0);
    harmful.sort_by_key(lost);
    let tell = |transform: &&str| {
        let mut losers: Vec<&Paired> =
            under(transform).into_iter().filter(|row| row.solved_finding().is_lt()).collect();
        losers.sort_by_key(|row| row.solved_change());
        let solved = |variant: usize| study.costs[0].solved_count(variant);
        let fall = |row: &&Paired| {
            format!(
                "{} ({} to {})",
                abridged(&study.names[row.baseline]),
                solved(row.baseline),
                solved(row.variant)
            )
        };
        if losers.len() > NAMED {
            let (count, worst) = (losers.len(), fall(&losers[0]));
            return format!(
                "Under “{transform}”, {count} variants solve significantly fewer, above all {worst}."
            );
        }
        let names = short_list(&losers.iter().map(fall).collect::<Vec<_>>());
        format!(
            "Under “{transform}”, {names} {} significantly fewer.",
            agreeing(losers.len(), "solves", "solve")
        )
    };
    let quoted =
        |labels: &[&str]| short_list(&labels.iter().map(|label| format!("“{label}”")).collect::<Vec<_>>());
    let mut sentences: Vec<String> = harmful.iter().take(TOLD).map(tell).collect();
    if harmful.len() > TOLD {
        sentences.push(format!("Some solve fewer under {} too.", quoted(&harmful[TOLD..])));
    }
    if !borne.is_empty() {
        let which = if harmful.is_empty() { "any transform".to_owned() } else { quoted(&borne) };
        sentences.push(format!("There is no evidence that any variant solves fewer under {which}."));
    }
    let dearest =
        rows.iter().filter(|row| row.cost_finding().is_gt()).max_by(|a, b| a.ratio.total_cmp(&b.ratio));
    let cost = cost_name(&study.settings.costs[0]);
    sentences.extend(rows.first().map(|_| match dearest {
        Some(row) => {
            let name = abridged(&study.names[row.baseline]);
            format!("The largest rise in {cost} is {}, for {name} under “{}”.", change(row.ratio), label(row))
        }
        None => format!("There is no evidence that a transform raises {cost}."),
    }));
    sentences
}

//! Which transforms do the methods bear?

use crate::analysis::paired::{CostEvidence, FEW, Paired};
use crate::report::render::number::abridged;
use crate::report::render::prose::{agreeing, short_list};
use crate::report::study::{Study, cost_name};
use crate::report::words::{change, disagreement, imbalance};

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
    let (mut harmful, mut borne): (Vec<&str>, Vec<&str>) =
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
    let cost = cost_name(&study.settings.costs[0]);
    let dearest =
        rows.iter().filter(|row| row.cost_finding().is_gt()).max_by(|a, b| a.ratio.total_cmp(&b.ratio));
    let name = |row: &Paired| abridged(&study.names[row.baseline]);
    sentences.extend(dearest.map(|row| {
        format!(
            "The largest rise in {cost} is {}, for {} under “{}”{}.",
            change(row.ratio),
            name(row),
            label(row),
            imbalance(row)
        )
    }));
    // Below a clear rise, a doubtful one is left to the table.
    let may_harm = |row: &&Paired| {
        let rises = matches!(row.cost_evidence(), CostEvidence::RanksOnly(side) | CostEvidence::MeanOnly(side) if side.is_gt());
        row.is_solving_mixed() || (dearest.is_none() && rises)
    };
    let mixed: Vec<&Paired> = rows.iter().filter(may_harm).collect();
    let of_mixed = |row: &&Paired| {
        Some(format!(
            "Under “{}”, {} {}.",
            label(row),
            name(row),
            disagreement(study, row, "on the plain problems", &cost)?
        ))
    };
    sentences.extend(mixed.iter().take(NAMED).filter_map(of_mixed));

    let models = study.runs.model_count(study.instances.iter().copied());
    if !rows.is_empty() && sentences.is_empty() && models < FEW {
        return vec![format!(
            "With only {}, there are too few to tell whether a transform matters.",
            study.samples(models)
        )];
    }
    borne.retain(|&transform| mixed.iter().all(|row| !row.is_solving_mixed() || label(row) != transform));
    if !borne.is_empty() {
        let which = if borne.len() == labels.len() { "any transform".to_owned() } else { quoted(&borne) };
        sentences.push(format!("There is no evidence that any variant solves fewer under {which}."));
    }
    let is_open = !rows.is_empty() && dearest.is_none() && mixed.is_empty();
    sentences.extend(is_open.then(|| format!("There is no evidence that a transform raises {cost}.")));
    sentences
}

//! How many were solved, what that word hides, and whether the methods were their papers'.

use sqpbench_solvers::Status;

use super::quality::{Quality, qualities};
use crate::certify::Standing;
use crate::error::counted;
use crate::report::render::number::{abridged, percentage};
use crate::report::render::prose::{agreeing, list, short_list};
use crate::report::study::Study;

/// So many variants are named with their counts, or as the best or worst.
const NAMED: usize = 3;

/// Without the transformed variants whose plain form is there.
pub fn solved(study: &Study<'_>) -> Option<String> {
    let plain = study.all_variants().into_iter().filter(|&variant| {
        study.runs.find_variant(&study.variants[variant].plain_label()).is_none_or(|plain| plain == variant)
    });
    let counts: Vec<(String, usize)> = plain
        .map(|variant| (abridged(&study.names[variant]), study.costs[0].solved_count(variant)))
        .collect();
    let (fewest, most) =
        (counts.iter().map(|count| count.1).min()?, counts.iter().map(|count| count.1).max()?);
    let who = |count: usize| {
        let names: Vec<&String> =
            counts.iter().filter(|other| other.1 == count).map(|other| &other.0).collect();
        if names.len() > NAMED { counted(names.len(), "variant") } else { list(&names) }
    };
    let all = study.count(study.instances.len());
    (!study.instances.is_empty()).then(|| match counts.as_slice() {
        [(name, _)] => format!("Of {all}, {name} solves {most}."),
        _ if fewest == most => format!("Of {all}, every variant solves {most}."),
        _ => {
            format!("Of {all}, the variants solve from {fewest} ({}) to {most} ({}).", who(fewest), who(most))
        }
    })
}

pub fn caveats(study: &Study<'_>) -> Vec<String> {
    let (runs, qualities) = (&study.runs, qualities(study));
    let total = |count: fn(&Quality) -> usize| qualities.iter().map(count).sum::<usize>();
    let solved = runs.rows.iter().filter(|row| row.solved).count();
    let hidden =
        [(total(|q| q.missed), "worse than the best known value"), (total(|q| q.saddles), "at a saddle")];
    let hidden: Vec<String> = hidden
        .iter()
        .filter(|part| part.0 > 0)
        .map(|(count, what)| format!("{count} ended {what}"))
        .collect();
    let mut sentences = Vec::from_iter(
        (!hidden.is_empty()).then(|| format!("Of {}, {}.", counted(solved, "solved run"), list(&hidden))),
    );

    let claims = runs.rows.iter().filter(|row| !row.solved && row.status == Some(Status::Converged)).count();
    if claims > 0 {
        sentences.push(format!(
            "In {} a solver claimed convergence at a point that is not solved.",
            counted(claims, "run")
        ));
    }
    let beaten =
        runs.rows.iter().zip(&study.endings).filter(|(_, ending)| ending.vs_best == Some(Standing::Beaten));
    let mut problems: Vec<usize> = beaten.map(|(row, _)| runs.instances[row.instance].problem).collect();
    let count = problems.len();
    problems.sort_unstable();
    problems.dedup();
    if count > 0 {
        let names = short_list(&problems.iter().map(|&problem| &runs.problems[problem]).collect::<Vec<_>>());
        let verb = agreeing(count, "beats", "beat");
        sentences.push(format!(
            "On {names}, {} {verb} the best known value: that is news or an error.",
            counted(count, "run")
        ));
    }
    sentences
}

pub fn safeguards(study: &Study<'_>) -> Option<String> {
    study.makeups.iter().find(|makeup| makeup.has_paper_form())?;
    let guarded: Vec<usize> =
        study.all_variants().into_iter().filter(|&v| !study.makeups[v].safeguards.is_empty()).collect();
    if guarded.is_empty() {
        return Some("No variant has a safeguard that its paper lacks.".to_owned());
    }
    let who = match guarded.len() {
        1 => abridged(&study.names[guarded[0]]),
        count if count == study.names.len() => "every variant".to_owned(),
        count => format!("{count} of {} variants", study.names.len()),
    };
    let runs = study.runs.rows.iter().filter(|row| !study.makeups[row.variant].safeguards.is_empty()).count();
    let acted: usize = guarded.iter().map(|&variant| study.makeups[variant].guarded_runs).sum();
    let least =
        if guarded.iter().all(|&variant| study.makeups[variant].is_recorded()) { "" } else { "at least " };
    Some(format!(
        "Safeguards that the papers lack are on in {who}, and acted in {least}{} of those runs.",
        percentage(acted as f64 / runs as f64)
    ))
}

//! Does an option matter?

use super::lines::{EffectLine, LineKind};
use crate::analysis::effects::{SMALL, Verdict};
use crate::analysis::paired::Paired;
use crate::report::render::prose::short_list;
use crate::report::study::{Study, cost_name};
use crate::report::words::{disagreement, mean_evidence, outcome, percent};

/// So many effects get a sentence of their own.
const TOLD: usize = 5;
/// And so many disagreements of test and interval.
const MIXED: usize = 2;
/// A sentence about the others has at most so many parts.
const CLAUSES: usize = 6;

pub fn sentences<'a>(study: &Study<'a>, lines: &[EffectLine<'a>]) -> Vec<String> {
    let significant = |line: &EffectLine<'a>| match line.effect.verdict {
        Verdict::Gain(row) | Verdict::Loss(row) => Some(row),
        _ => None,
    };
    // A grid is news only where it gains.
    let lines: Vec<&EffectLine<'a>> = lines
        .iter()
        .filter(|line| line.kind != LineKind::Grid || matches!(line.effect.verdict, Verdict::Gain(_)))
        .collect();
    let mut found: Vec<_> = lines.iter().filter_map(|&line| Some((line, significant(line)?))).collect();
    let solved = |row: &Paired| if row.solved_finding().is_ne() { row.solved_change().abs() } else { 0 };
    let size = |row: &Paired| libm::log(row.ratio).abs();
    found.sort_by(|(_, a), (_, b)| solved(b).cmp(&solved(a)).then(size(b).total_cmp(&size(a))));
    let mut sentences: Vec<String> =
        found.iter().take(TOLD).map(|(line, row)| tell(study, line, row)).collect();
    let mixed =
        |line: &EffectLine<'a>| if let Verdict::Mixed(row) = line.effect.verdict { Some(row) } else { None };
    let mut mixed: Vec<_> = lines.iter().filter_map(|&line| Some((line, mixed(line)?))).collect();
    mixed.sort_by(|a, b| a.1.cost_test.adjusted.total_cmp(&b.1.cost_test.adjusted));
    let cost = cost_name(&study.settings.costs[0]);
    let of_mixed = |(line, row): &(&EffectLine<'a>, Paired)| {
        let (subject, standard) = sides(study, line, row);
        Some(format!("In {}, {subject} {}.", line.solver, disagreement(study, row, &standard, &cost)?))
    };
    let such =
        |is: fn(&Verdict) -> bool| lines.iter().copied().filter(|line| is(&line.effect.verdict)).collect();
    let untold = |line: &&EffectLine<'a>| found.iter().skip(TOLD).any(|other| std::ptr::eq(other.0, *line));
    let small = format!(
        "Equally many are solved, and {} stays within {}, for every value tried of",
        cost_name(&study.settings.costs[0]),
        percent(SMALL)
    );
    let groups: [(&str, Vec<&EffectLine<'a>>); 6] = [
        ("There are significant effects also of", lines.iter().copied().filter(untold).collect()),
        ("The test and the interval also disagree on", mixed.iter().skip(MIXED).map(|told| told.0).collect()),
        ("There is no evidence of an effect of", such(|verdict| matches!(verdict, Verdict::NoEvidence))),
        (&small, such(|verdict| matches!(verdict, Verdict::Negligible(_)))),
        ("No run changes with", such(|verdict| matches!(verdict, Verdict::Unchanged))),
        ("There are too few problems to judge", such(|verdict| matches!(verdict, Verdict::TooFew))),
    ];
    let of_group = |(opening, group): &(&str, Vec<&EffectLine<'a>>)| {
        (!group.is_empty()).then(|| format!("{opening} {}.", names(study, group, &lines)))
    };
    sentences.extend(of_group(&groups[0]));
    sentences.extend(mixed.iter().take(MIXED).filter_map(of_mixed));
    sentences.extend(groups[1..].iter().filter_map(of_group));
    sentences
}

/// What was tried, and what it is compared with.
fn sides<'a>(study: &Study<'a>, line: &EffectLine<'a>, row: &Paired) -> (String, String) {
    let (option, value) = (line.options.join(", "), line.setting(study, row.variant));
    let reference = line.setting(study, line.effect.reference);
    let standard = if line.has_default { format!("the default of {reference}") } else { reference };
    match line.kind {
        LineKind::Sweep | LineKind::Choice => (format!("{} = {value}", line.label()), standard),
        LineKind::Grid => (format!("the best of the grid, ({option}) = ({value}),"), standard),
        LineKind::Off => (format!("turning off {option}"), "leaving it on".to_owned()),
        LineKind::On => (format!("turning on {option} alone"), "leaving it off".to_owned()),
    }
}

fn tell<'a>(study: &Study<'a>, line: &EffectLine<'a>, row: &Paired) -> String {
    let (subject, standard) = sides(study, line, row);
    let against = if matches!(line.kind, LineKind::Off | LineKind::On) {
        String::new()
    } else {
        format!(" than {standard}")
    };
    let cost = cost_name(&study.settings.costs[0]);
    let range = row.cost_finding().is_ne().then(|| format!(" ({cost}, {})", mean_evidence(row)));
    format!(
        "In {}, {subject} {}{against}{}.",
        line.solver,
        outcome(row).replace(", ", " and "),
        range.unwrap_or_default()
    )
}

/// Such as "C and τ in tilted-fsqp; γθ in filter-sqp and filter-sqp (paper)". A choice goes by
/// its name where these are `all` its values.
fn names<'a>(study: &Study<'a>, lines: &[&EffectLine<'a>], all: &[&EffectLine<'a>]) -> String {
    let label = |line: &&EffectLine<'a>| {
        let values = |lines: &[&EffectLine<'a>]| {
            lines.iter().filter(|other| other.solver == line.solver && other.options == line.options).count()
        };
        let option = line.symbol.unwrap_or(line.options[0]);
        match line.kind {
            LineKind::Grid => "the grid".to_owned(),
            LineKind::Choice if values(lines) < values(all) => {
                format!("{option} = {}", line.setting(study, line.effect.others[0].variant))
            }
            _ => option.to_owned(),
        }
    };
    let of_solver = |lines: &[&EffectLine<'a>]| {
        let mut labels: Vec<String> = lines.iter().map(label).collect();
        labels.dedup();
        (short_list(&labels), lines[0].solver.clone())
    };
    let solvers: Vec<(String, String)> = lines.chunk_by(|a, b| a.solver == b.solver).map(of_solver).collect();
    let clause = |same: &[(String, String)]| {
        format!("{} in {}", same[0].0, short_list(&same.iter().map(|solver| &solver.1).collect::<Vec<_>>()))
    };
    let mut clauses: Vec<String> = solvers.chunk_by(|a, b| a.0 == b.0).map(clause).collect();
    if clauses.len() > CLAUSES {
        clauses.splice(CLAUSES.., ["others in the table".to_owned()]);
    }
    clauses.join("; ")
}

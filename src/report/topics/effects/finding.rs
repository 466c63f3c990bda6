//! Does an option matter?

use super::lines::{EffectLine, LineKind};
use crate::analysis::effects::{SMALL, Verdict};
use crate::analysis::paired::Paired;
use crate::report::render::prose::short_list;
use crate::report::study::{Study, cost_name};
use crate::report::words::{change, interval, outcome, percent};

/// So many effects get a sentence of their own.
const TOLD: usize = 4;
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
    let such =
        |is: fn(&Verdict) -> bool| lines.iter().copied().filter(|line| is(&line.effect.verdict)).collect();
    let untold = |line: &&EffectLine<'a>| found.iter().skip(TOLD).any(|other| std::ptr::eq(other.0, *line));
    let small = format!(
        "Equally many are solved, and {} stays within {}, for every value tried of",
        cost_name(&study.settings.costs[0]),
        percent(SMALL)
    );
    let groups: [(&str, Vec<&EffectLine<'a>>); 5] = [
        ("There are significant effects also of", lines.iter().copied().filter(untold).collect()),
        ("There is no evidence of an effect of", such(|verdict| matches!(verdict, Verdict::NoEvidence))),
        (&small, such(|verdict| matches!(verdict, Verdict::Negligible(_)))),
        ("No run changes with", such(|verdict| matches!(verdict, Verdict::Unchanged))),
        ("There are too few problems to judge", such(|verdict| matches!(verdict, Verdict::TooFew))),
    ];
    let groups = groups.iter().filter(|(_, lines)| !lines.is_empty());
    sentences.extend(groups.map(|(opening, lines)| format!("{opening} {}.", names(lines))));
    sentences
}

fn tell<'a>(study: &Study<'a>, line: &EffectLine<'a>, row: &Paired) -> String {
    let (option, value) = (line.options.join(", "), line.setting(study, row.variant));
    let reference = line.setting(study, line.effect.reference);
    let standard = if line.has_default { format!("the default of {reference}") } else { reference };
    let (subject, against) = match line.kind {
        LineKind::Sweep => (format!("{} = {value}", line.label()), format!(" than {standard}")),
        LineKind::Grid => {
            (format!("the best of the grid, ({option}) = ({value}),"), format!(" than {standard}"))
        }
        LineKind::Off => (format!("turning off {option}"), String::new()),
        LineKind::On => (format!("turning on {option} alone"), String::new()),
    };
    let cost = cost_name(&study.settings.costs[0]);
    let range = row
        .cost_finding()
        .is_ne()
        .then(|| format!(" ({cost}, 95% interval {})", interval(row.interval, change)));
    format!(
        "In {}, {subject} {}{against}{}.",
        line.solver,
        outcome(row).replace(", ", " and "),
        range.unwrap_or_default()
    )
}

/// Such as "C and τ in tilted-fsqp; γθ in filter-sqp and filter-sqp (paper)".
fn names(lines: &[&EffectLine<'_>]) -> String {
    let label = |line: &&EffectLine<'_>| match line.kind {
        LineKind::Grid => "the grid".to_owned(),
        _ => line.symbol.unwrap_or(line.options[0]).to_owned(),
    };
    let of_solver = |lines: &[&EffectLine<'_>]| {
        (short_list(&lines.iter().map(label).collect::<Vec<_>>()), lines[0].solver.clone())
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

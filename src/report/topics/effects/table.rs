//! One line for each swept or ablated option, and for each value of a choice: does it matter, and which value is best?

use super::lines::{EffectLine, LineKind};
use crate::analysis::effects::{SMALL, Verdict};
use crate::analysis::paired::Paired;
use crate::report::render::number::NONE;
use crate::report::render::{Cell, Column, Data, Divider, Table};
use crate::report::study::{Study, cost_name};
use crate::report::words::{change, few_problems, interval, percent};

const HEADER: &str = "solver,option,kind,cost,default,is_default,best,value,ratio,ratio_low,ratio_high,p_adjusted,\
                      p_solved_adjusted,solved_default,solved_value,solved_fewest,solved_most,changed,verdict,words";
/// On a reference that is not the default.
const STAND_IN: char = '*';

pub fn table<'a>(study: &Study<'a>, lines: &[EffectLine<'a>]) -> Option<Table> {
    let cost = cost_name(&study.settings.costs[0]);
    let sweeps = lines.iter().any(|line| !matches!(line.kind, LineKind::Off | LineKind::On));
    let shown = match (!lines.iter().all(has_one_value), lines.iter().any(has_one_value)) {
        (false, false) => return None,
        (true, false) => "Best",
        (false, true) => "Tried",
        (true, true) => "Best/tried",
    };
    let mut columns = vec![Column::text("Solver"), Column::text("Option")];
    columns.extend(["Default", shown].map(Column::number));
    columns.extend(["change", "95% interval"].map(|heading| Column::number(heading).under(&cost)));
    columns.extend(["default", &shown.to_lowercase()].map(|heading| Column::number(heading).under("Solved")));
    columns.extend([Column::number("Changed"), Column::text("Does it matter?")]);
    let title = format!("Effects of the options, on {}", study.count(study.instances.len()));
    let mut table =
        Table::new("effects", title, columns, 2, Data::new(&HEADER.split(',').collect::<Vec<_>>()));
    for block in lines.chunk_by(|a, b| a.solver == b.solver) {
        for (index, line) in block.iter().enumerate() {
            let solver = Cell::new(if index == 0 { line.solver.as_str() } else { "" });
            table.push(
                if index == 0 { Divider::Space } else { Divider::None },
                [vec![solver], cells(study, line)].concat(),
            );
            add_data(&mut table.data, study, line);
        }
    }
    table.notes.push(format!(
        "The change is in the {}, where the default and that value both solved. Changed counts the problems on \
         which any value altered the verdict or a cost. Yes: significant at 5% after Holm's adjustment over the \
         solver's comparisons, with an interval that agrees. Hardly: equally many solved, and every interval within {}. {}",
        study.mean_name(&study.settings.costs[0]),
        percent(SMALL),
        study.bootstrap_rule()
    ));
    table.notes.extend(sweeps.then(|| {
        "An option is varied with the others at their defaults. Its intervals hold for all its values at once, so \
         they allow for picking the best. The best value's own change is optimistic; the command tune measures it on \
         held-out problems."
            .to_owned()
    }));
    table.notes.extend(table.uses_mark(STAND_IN).then(|| {
        format!("{STAND_IN} The defaults were not run, so the nearest values, or else the first, stand in for them.")
    }));
    table
        .notes
        .extend(lines.iter().flat_map(|line| &line.effect.others).find_map(|row| few_problems(row.problems)));
    Some(table)
}

fn has_one_value(line: &EffectLine<'_>) -> bool {
    matches!(line.kind, LineKind::Choice | LineKind::Off | LineKind::On)
}

/// The comparison that a line prints; `None` where the default is the best of a sweep.
fn featured(line: &EffectLine<'_>) -> Option<Paired> {
    if has_one_value(line) { line.effect.others.first().copied() } else { line.effect.best }
}

fn cells<'a>(study: &Study<'a>, line: &EffectLine<'a>) -> Vec<Cell> {
    let (effect, row) = (&line.effect, featured(line));
    let variant = row.map_or(effect.reference, |row| row.variant);
    vec![
        Cell::new(line.label()),
        Cell::new(line.setting(study, effect.reference)).marked((!line.has_default).then_some(STAND_IN)),
        Cell::new(line.setting(study, variant)),
        row.map_or(Cell::new(NONE), |row| Cell::new(change(row.ratio)).bold(row.cost_finding().is_ne())),
        row.map_or(Cell::new(NONE), |row| Cell::new(interval(row.interval, change))),
        Cell::new(study.costs[0].solved_count(effect.reference)),
        Cell::new(study.costs[0].solved_count(variant))
            .bold(row.is_some_and(|row| row.solved_finding().is_ne())),
        Cell::new(effect.changed),
        Cell::new(line.verdict(study)),
    ]
}

fn add_data<'a>(data: &mut Data, study: &Study<'a>, line: &EffectLine<'a>) {
    let (effect, row) = (&line.effect, featured(line));
    let variant = |row: Option<Paired>| row.map_or(effect.reference, |row| row.variant);
    let values = |variant: usize| line.values(study, variant).join(" ");
    let kind = match line.kind {
        LineKind::Sweep | LineKind::Choice => "sweep",
        LineKind::Grid => "grid",
        LineKind::Off => "off",
        LineKind::On => "on",
    };
    data.text(&line.solver)
        .text(&line.options.join(" "))
        .text(kind)
        .text(&study.settings.costs[0].to_string());
    data.text(&values(effect.reference)).flag(line.has_default);
    data.text(&values(variant(effect.best))).text(&values(variant(row)));
    data.numbers(&row.map_or([1.0, f64::NAN, f64::NAN, f64::NAN, f64::NAN], |row| {
        [row.ratio, row.interval.low, row.interval.high, row.cost_test.adjusted, row.solved_test.adjusted]
    }));
    let (solved, (fewest, most)) = (|variant| study.costs[0].solved_count(variant), line.solved_range(study));
    data.numbers(&[solved(effect.reference), solved(variant(row)), fewest, most].map(|count| count as f64));
    let verdict = match effect.verdict {
        Verdict::Unchanged => "unchanged",
        Verdict::Negligible(_) => "negligible",
        Verdict::Gain(_) => "gain",
        Verdict::Loss(_) => "loss",
        Verdict::Mixed(_) => "mixed",
        Verdict::TooFew => "too_few",
        Verdict::NoEvidence => "no_evidence",
    };
    data.numbers(&[effect.changed as f64]).text(verdict).text(&line.verdict(study)).end();
}

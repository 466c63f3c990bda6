//! The runs on which the default rule and the classic test differ, with the evidence.

use crate::certify::{Evidence, PointKind};
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::study::Study;

pub fn table(study: &Study<'_>) -> Option<Table> {
    let runs = &study.runs;
    let mut columns = Vec::from(["Problem", "Variant", "Solved by", "Evidence"].map(Column::text));
    columns.extend(["f", "Refined f", "Digits", "Violation", "Stationarity"].map(Column::number));
    let names = ["problem", "start", "variant", "solved_default", "solved_classic", "evidence", "point"];
    let data = Data::new(&[&names[..], &["f", "f_refined", "digits", "violation", "stationarity"]].concat());
    let mut table = Table::new(
        "verdicts",
        "Runs on which the default rule and the classic test differ",
        columns,
        2,
        data,
    );
    let endings = runs.rows.iter().zip(&study.endings).enumerate();
    for (index, (row, ending)) in endings.filter(|(_, (_, ending))| ending.by_default != ending.by_classic) {
        let [f, violation, stationarity] =
            ["f", "violation", "stationarity"].map(|name| runs.value(name, index));
        let (name, evidence) = (&study.names[row.variant], ending.evidence.map_or("", Evidence::name));
        let cells = [
            runs.instance_name(row.instance),
            name.clone(),
            if ending.by_default { "default" } else { "classic" }.to_owned(),
            evidence.to_owned(),
            number::scientific(f, 6),
            number::scientific(ending.f_refined, 6),
            number::fixed(ending.digits, 1),
            number::scientific(violation, 1),
            number::scientific(stationarity, 1),
        ];
        table.push(Divider::None, cells.map(Cell::new).into());
        let data = table.data.text(runs.problem_name(row.instance)).text(&runs.instances[row.instance].start);
        data.text(name).text(&ending.by_default.to_string()).text(&ending.by_classic.to_string());
        data.text(evidence).text(ending.point.map_or("", PointKind::name));
        data.numbers(&[f, ending.f_refined, ending.digits, violation, stationarity]).end();
    }
    table.notes.push(
        "Confirmed: refining the point reached a KKT point that it matches. Refuted: it reached a feasible point \
         whose f differs. Residual: the point's violation or the classic test decided. Digits are \
         counted on the variation of f since the start, where that is less than max(1, |f|)."
            .to_owned(),
    );
    (!table.rows.is_empty()).then_some(table)
}

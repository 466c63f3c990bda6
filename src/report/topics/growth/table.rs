//! The largest size that each variant solved, and how its time grows with n.

use super::families::{FITTED, Family, MEASURABLE, exponent};
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::study::Study;

const HEADER: [&str; 8] = [
    "problem",
    "variant",
    "largest_n",
    "solved_n",
    "seconds",
    "seconds_per_iteration",
    "exponent",
    "exponent_per_iteration",
];

pub fn table(study: &Study<'_>, families: &[Family<'_>]) -> Option<Table> {
    let mut columns = vec![Column::text("Problem"), Column::text("Variant")];
    columns.extend(
        ["n", "seconds", "per iteration"].map(|heading| Column::number(heading).under("Largest solved")),
    );
    columns.extend(["time", "per iteration"].map(|heading| Column::number(heading).under("Exponent")));
    let mut table =
        Table::new("growth", "Growth of time with the number of variables", columns, 2, Data::new(&HEADER));
    for family in families {
        for (place, timings) in family.timings.iter().enumerate() {
            let (name, last) =
                (&study.names[study.shown[place]], timings.iter().rfind(|timing| timing.solved));
            let [n, seconds, per_iteration] =
                last.map_or([f64::NAN; 3], |last| [last.n as f64, last.seconds, last.per_iteration]);
            let exponents = [
                exponent(timings, |timing| timing.seconds),
                exponent(timings, |timing| timing.per_iteration),
            ];
            let problem = Cell::new(if place == 0 { family.name } else { "" });
            let short = (n != family.largest as f64).then_some('†');
            let mut cells = vec![problem, Cell::new(name), Cell::new(number::short(n)).marked(short)];
            cells.extend([seconds, per_iteration].map(|time| Cell::new(number::significant(time, 3))));
            cells.extend(exponents.map(|exponent| Cell::new(number::fixed(exponent, 2))));
            table.push(if place == 0 { Divider::Space } else { Divider::None }, cells);
            let data = table.data.text(family.name).text(name);
            data.numbers(&[family.largest as f64, n, seconds, per_iteration]).numbers(&exponents).end();
        }
    }
    table.notes.push(format!(
        "The exponent is the p of a least-squares fit of c·n^p to the largest {FITTED} sizes that were solved, or to as many as span a factor of two: 1 is linear growth. There is none if all these runs took less than {MEASURABLE} s."
    ));
    table
        .notes
        .extend(table.uses_mark('†').then(|| "† The largest size that ran was not solved.".to_owned()));
    table.notes.extend(study.selection.clone());
    (!table.rows.is_empty()).then_some(table)
}

//! Each transform against the plain problems.

use crate::analysis::groups::outcomes;
use crate::analysis::paired::Paired;
use crate::report::render::{Cell, Column, Data, Divider, Table};
use crate::report::study::{Study, cost_name};
use crate::report::words::{change, few_problems, interval, p_value};

const HEADER: &str = "variant,transform,cost,solved_plain,solved,lost,gained,false_claims_plain,false_claims,\
                      p_solved_adjusted,ratio,ratio_low,ratio_high,p_value,p_adjusted";

pub fn table(study: &Study<'_>, rows: &[Paired]) -> Option<Table> {
    rows.first()?;
    let (cost, outcomes) = (&study.settings.costs[0], outcomes(&study.runs));
    let mut columns = vec![Column::text("Variant"), Column::text("Transform")];
    columns
        .extend(["all", "lost", "gained", "adj. p"].map(|heading| Column::number(heading).under("Solved")));
    columns.push(Column::number("False claims"));
    columns.extend(
        ["change", "95% interval", "adj. p"].map(|heading| Column::number(heading).under(&cost_name(cost))),
    );
    let title = format!("Transforms against the plain problems, on {}", study.count(study.instances.len()));
    let mut table =
        Table::new("transforms", title, columns, 2, Data::new(&HEADER.split(',').collect::<Vec<_>>()));
    // `converged` is the first status.
    let (solved, claims) = (|v: usize| study.costs[0].solved_count(v), |v: usize| outcomes[v].failures[0]);
    for block in rows.chunk_by(|a, b| a.baseline == b.baseline) {
        let (plain, name) = (block[0].baseline, &study.names[block[0].baseline]);
        let blank = || vec![Cell::default(); 3];
        let first = vec![Cell::new(name), Cell::new("none"), Cell::new(solved(plain))];
        table.push(Divider::Space, [first, blank(), vec![Cell::new(claims(plain))], blank()].concat());
        for row in block {
            let transform = study.variants[row.variant].transform().map_or("", |transform| &transform.label);
            let cells = vec![
                Cell::default(),
                Cell::new(transform),
                Cell::new(solved(row.variant)).bold(row.solved_finding().is_ne()),
                Cell::new(row.only_baseline),
                Cell::new(row.only_variant),
                Cell::new(p_value(row.solved_test.adjusted)),
                Cell::new(claims(row.variant)),
                Cell::new(change(row.ratio)).bold(row.cost_finding().is_ne()),
                Cell::new(interval(row.interval, change)),
                Cell::new(p_value(row.cost_test.adjusted)),
            ];
            table.push(Divider::None, cells);
            let counts = [
                solved(plain),
                solved(row.variant),
                row.only_baseline,
                row.only_variant,
                claims(plain),
                claims(row.variant),
            ];
            let data = table.data.text(name).text(transform).text(&cost.to_string());
            data.numbers(&counts.map(|count| count as f64)).numbers(&[row.solved_test.adjusted, row.ratio]);
            data.numbers(&[row.interval.low, row.interval.high, row.cost_test.p, row.cost_test.adjusted])
                .end();
        }
    }
    table.notes.push(format!(
        "Every point is judged on the plain problem. The change is in the {}, where the variant solved both \
         forms. The sign test and Wilcoxon's test are each adjusted over the table by Holm's method; bold is \
         significant at 5%, and for a change the interval must agree. {}",
        study.mean_name(cost),
        study.bootstrap_rule()
    ));
    table.notes.extend(rows.iter().find_map(|row| few_problems(row.problems)));
    Some(table)
}

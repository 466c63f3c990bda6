//! Each variant against the baseline, instance by instance.

use super::pairings::{PairedRow, Pairings};
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::rivals::Rivals;
use crate::report::study::{Study, cost_name};
use crate::report::words::{few_problems, interval, p_value};

const HEADER: &str = "variant,baseline,cost,only_variant,only_baseline,wins,ties,losses,ratio,ratio_low,ratio_high,\
                      p_value,p_adjusted,problems,p_solved,p_solved_adjusted,published,comparable";

pub fn table(study: &Study<'_>, pairings: &Pairings, rivals: Option<&Rivals>) -> Table {
    let mut columns = vec![Column::text("Cost"), Column::text("Variant")];
    columns.extend(["variant", "baseline"].map(|heading| Column::number(heading).under("Solved only by")));
    let headings = ["Sign p", "Wins", "Ties", "Losses", "Ratio", "95% interval", "p", "Adj. p"];
    columns.extend(headings.map(Column::number));
    let data = Data::new(&HEADER.split(',').collect::<Vec<_>>());
    let mut table =
        Table::new("paired", format!("Paired comparison with {}", pairings.baseline), columns, 2, data);
    for block in pairings.rows.chunk_by(|a, b| a.cost == b.cost) {
        let cost = &study.settings.costs[block[0].cost];
        for (index, row) in block.iter().enumerate() {
            let first = Cell::new(if index == 0 { cost_name(cost) } else { String::new() });
            table.push(
                if index == 0 { Divider::Space } else { Divider::None },
                [vec![first], cells(row)].concat(),
            );
            add_numbers(table.data.text(&row.name).text(&pairings.baseline).text(&cost.to_string()), row);
        }
    }
    table.notes.push(format!(
        "Where both solved, a win is a lower cost than the baseline's, the ratio is that of shifted geometric \
         means, and p is Wilcoxon's signed-rank test on log(cost + shift). Sign p is the exact sign test on what \
         only one solved. Both are two-sided. Sign p and adj. p are adjusted over the variants of one cost by \
         Holm's method. Bold is significant at 5%, and for a ratio the interval must agree. {}",
        study.bootstrap_rule()
    ));
    table.notes.extend(pairings.rows.iter().find_map(|row| few_problems(row.numbers.problems)));
    table.notes.extend(
        rivals.into_iter().flat_map(|rivals| [Some(rivals.caveat()), rivals.omissions(study)]).flatten(),
    );
    table
}

fn cells(PairedRow { name, numbers: row, .. }: &PairedRow) -> Vec<Cell> {
    let ratio =
        |ratio: f64| if ratio < 10.0 { number::fixed(ratio, 3) } else { number::significant(ratio, 3) };
    let compared = |text: String| Cell::new(if row.is_comparable { &text } else { number::NONE });
    vec![
        Cell::new(name),
        Cell::new(row.only_variant).bold(row.solved_finding().is_gt()),
        Cell::new(row.only_baseline).bold(row.solved_finding().is_lt()),
        Cell::new(p_value(row.solved_test.adjusted)),
        compared(row.wins.to_string()),
        compared(row.ties.to_string()),
        compared(row.losses.to_string()),
        compared(ratio(row.ratio)).bold(row.cost_finding().is_ne()),
        Cell::new(interval(row.interval, ratio)),
        Cell::new(p_value(row.cost_test.p)),
        Cell::new(p_value(row.cost_test.adjusted)),
    ]
}

fn add_numbers(data: &mut Data, PairedRow { numbers: row, published, .. }: &PairedRow) {
    data.numbers(
        &[row.only_variant, row.only_baseline, row.wins, row.ties, row.losses].map(|count| count as f64),
    );
    data.numbers(&[row.ratio, row.interval.low, row.interval.high, row.cost_test.p, row.cost_test.adjusted]);
    data.numbers(&[row.problems as f64, row.solved_test.p, row.solved_test.adjusted])
        .flag(*published)
        .flag(row.is_comparable)
        .end();
}

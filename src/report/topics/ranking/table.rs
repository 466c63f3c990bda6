//! The variants, best first.

use crate::analysis::ranking::Spread;
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::study::{Study, cost_name};

pub fn table(study: &Study<'_>, spreads: &[Spread]) -> Option<Table> {
    let mut columns = vec![
        Column::number("Rank"),
        Column::text("Variant"),
        Column::number("Solved"),
        Column::number("Score"),
    ];
    columns.extend(["low", "high"].map(|end| Column::number(end).under("95% interval")));
    columns.push(Column::number("First"));
    let data = Data::new(&["rank", "variant", "solved", "score", "low", "high", "first"]);
    let mut table = Table::new(
        "ranking",
        format!("Ranking by {}", cost_name(&study.settings.costs[0])),
        columns,
        2,
        data,
    );
    let is_contest = study.runs.compares(&study.settings.costs[0], &study.all_variants());
    for (&variant, spread) in study.ranking.order.iter().zip(spreads) {
        let (rank, score) = (study.ranking.rank(variant), study.ranking.scores[variant]);
        let (name, solved) = (&study.names[variant], study.costs[0].solved_count(variant));
        let mut cells = vec![
            Cell::new(rank),
            Cell::new(name),
            Cell::new(solved),
            Cell::new(number::fixed(score, 3)).bold(rank == 1 && !spread.low.is_nan()),
        ];
        cells.extend([spread.low, spread.high].map(|end| Cell::new(number::fixed(end, 3))));
        cells.push(Cell::new(number::percentage(spread.first)));
        table.push(Divider::None, cells);
        table
            .data
            .numbers(&[rank as f64])
            .text(name)
            .numbers(&[solved as f64, score, spread.low, spread.high, spread.first])
            .end();
    }
    table.notes.push(
        rules(study) + " First is the share of resamples in which it scored and no variant scored higher. \
                         Intervals that overlap do not show that two variants are equal: the paired comparison tests that.",
    );
    if is_contest && spreads.iter().any(|spread| spread.low.is_nan()) {
        table.notes.push(format!("With only {} there is no interval.", study.samples(1)));
    }
    if spreads.len() < study.names.len() {
        table.notes.push(format!("The best {} of {} variants.", spreads.len(), study.names.len()));
    }
    (!spreads.is_empty()).then_some(table)
}

pub fn rules(study: &Study<'_>) -> String {
    format!(
        "The score is the mean, over {}, of 1 for the least {} of all variants, 0.1 less for each doubling of it, \
         and 0 for a failure: the area under the performance profile up to a ratio of 1024. {}",
        study.count(study.instances.len()),
        cost_name(&study.settings.costs[0]),
        study.bootstrap_rule()
    )
}

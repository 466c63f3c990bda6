//! Every run: in Table 1's layout, and in the compact form with one NF/NG/IT cell a variant.

use crate::certify::{PointKind, Standing};
use crate::cost::Cost;
use crate::report::marks::{BEATS, DIFFERS, FAILED, epsilon, epsilon_text, explain_marks, leading_columns};
use crate::report::render::number::{self, NONE};
use crate::report::render::{Cell, Column, Data, Divider, Table};
use crate::report::study::{Study, column_name, cost_name};

const COUNTS: [&str; 3] = ["nf", "ng", "it"];
/// Objective values further apart than this, relative to max(1, |f|), belong to different solutions.
const SAME_SOLUTION: f64 = 1e-4;

/// On a solved run that ended at a saddle.
const SADDLE: char = '‖';

/// The runs of some variants on one instance.
struct Block<'a> {
    study: &'a Study<'a>,
    instance: usize,
    rows: Vec<usize>,
    /// The best f of the solved runs, as one to minimize.
    best: f64,
}

impl<'a> Block<'a> {
    fn new(study: &'a Study<'a>, instance: usize, variants: &[usize]) -> Self {
        let runs = &study.runs;
        let rows: Vec<usize> = variants.iter().filter_map(|&variant| runs.row(variant, instance)).collect();
        let solved = rows.iter().filter(|&&row| runs.rows[row].solved);
        let best =
            solved.map(|&row| study.sign(instance) * runs.value("f", row)).fold(f64::INFINITY, f64::min);
        Block { study, instance, rows, best }
    }

    fn solved(&self, row: usize) -> bool {
        self.study.runs.rows[row].solved
    }

    /// The rows to be set in bold: of those at the best solution, the ones with the least value.
    fn winners(&self, cost: &Cost) -> Vec<usize> {
        let runs = &self.study.runs;
        if !runs.compares(cost, &self.rows.iter().map(|&row| runs.rows[row].variant).collect::<Vec<_>>()) {
            return Vec::new();
        }
        let value = |row: usize| cost.evaluate(|column| runs.value(column, row)).unwrap_or(f64::NAN);
        let contenders = || {
            self.rows
                .iter()
                .copied()
                .filter(|&row| self.rows.len() > 1 && matches!(self.mark(row), None | Some(BEATS)))
        };
        let least = contenders().map(value).fold(f64::INFINITY, f64::min);
        contenders().filter(|&row| value(row) == least).collect()
    }

    fn mark(&self, row: usize) -> Option<char> {
        let excess = self.study.sign(self.instance) * self.study.runs.value("f", row) - self.best;
        match self.study.endings[row].vs_best {
            _ if !self.solved(row) => Some(FAILED),
            _ if excess > SAME_SOLUTION * self.best.abs().max(1.0) => Some(DIFFERS),
            Some(Standing::Missed) => Some(DIFFERS),
            Some(Standing::Beaten) => Some(BEATS),
            _ => None,
        }
    }

    /// Why a run failed.
    fn remark(&self, row: usize) -> String {
        if self.solved(row) { String::new() } else { self.status(row).replace('_', " ") }
    }

    fn status(&self, row: usize) -> &'static str {
        self.study.runs.rows[row].status.map_or("", |status| status.name())
    }

    fn start_data<'d>(&self, data: &'d mut Data) -> &'d mut Data {
        let runs = &self.study.runs;
        data.text(runs.problem_name(self.instance)).text(&runs.instances[self.instance].start)
    }
}

/// With all variants if they fit into `max_rows`, or else with those shown.
pub fn detailed(study: &Study<'_>, notes: &mut Vec<String>) -> Option<Table> {
    let runs = &study.runs;
    let all = study.settings.show.is_empty() && runs.rows.len() <= study.settings.max_rows;
    let variants = if all { study.all_variants() } else { study.shown.clone() };
    fits(
        study,
        "detailed",
        if all { runs.rows.len() } else { variants.len() * runs.instances.len() },
        notes,
    )?;
    let mut columns = leading_columns();
    columns.extend(COUNTS.map(|count| Column::number(&column_name(count))));
    columns.extend([
        Column { marks_rows: true, ..Column::fortran("f(x*)") },
        Column::fortran("ε"),
        Column::text("Stopped"),
    ]);
    let header =
        "problem,start,variant,n,m_a,m_n,nf,ng,it,f,epsilon,status,solved,other_solution,point,vs_best";
    let mut table = Table::new(
        "detailed",
        "Numerical results",
        columns,
        2,
        Data::new(&header.split(',').collect::<Vec<_>>()),
    );
    let is_numbered = runs
        .problems
        .iter()
        .all(|name| name.strip_prefix("HS").is_some_and(|rest| rest.parse::<u8>().is_ok()));
    for instance in 0..runs.instances.len() {
        add_block(&mut table, &Block::new(study, instance, &variants), is_numbered);
    }
    if table.rows.iter().all(|row| row.cells.last().is_some_and(|remark| remark.text.is_empty())) {
        table.columns.pop();
        table.rows.iter_mut().for_each(|row| row.cells.truncate(table.columns.len()));
    }
    table
        .notes
        .extend(is_numbered.then(|| "#: the problem's number in Hock and Schittkowski (1981).".to_owned()));
    table.notes.push(
        "Bold: the least of each count among the runs that reached the best solution, unless all runs tie."
            .to_owned(),
    );
    table.notes.extend(table.uses_mark(SADDLE).then(|| format!("{SADDLE} Ended at a saddle point.")));
    table.notes.extend(study.selection.clone().filter(|_| !all));
    Some(explained(table))
}

/// With `is_numbered`, HS12 is 12, as in Table 1.
fn add_block(table: &mut Table, block: &Block<'_>, is_numbered: bool) {
    let (study, runs) = (block.study, &block.study.runs);
    let winners = COUNTS.map(|count| block.winners(&Cost::column(count)));
    let winners = winners.map(|rows| if rows.len() < block.rows.len() { rows } else { Vec::new() });
    let problem = runs.instance_name(block.instance);
    let problem = problem.strip_prefix("HS").filter(|_| is_numbered).unwrap_or(&problem);
    let epsilon = |row: usize| epsilon(study, runs.rows[row].variant, runs.problem_name(block.instance));
    let one_epsilon = block.rows.iter().all(|&row| epsilon(row) == epsilon(block.rows[0]));
    for (index, &row) in block.rows.iter().enumerate() {
        let once = |text: String| Cell::new(if index == 0 { text } else { String::new() });
        let (name, mark) = (&study.names[runs.rows[row].variant], block.mark(row));
        let values = ["n", "m_a", "m_n", "nf", "ng", "it", "f"].map(|column| runs.value(column, row));
        let is_saddle = block.solved(row) && study.endings[row].point == Some(PointKind::Saddle);
        let mut cells = vec![once(problem.to_owned()), Cell::new(name).marked(is_saddle.then_some(SADDLE))];
        cells.extend(values[..3].iter().map(|size| once(size.to_string())));
        cells.extend(
            values[3..6].iter().zip(&winners).map(|(count, best)| Cell::new(count).bold(best.contains(&row))),
        );
        cells.push(Cell::new(number::scientific(values[6], 7)).marked(mark));
        cells.push(if one_epsilon {
            once(as_in_table_1(epsilon(row)))
        } else {
            Cell::new(as_in_table_1(epsilon(row)))
        });
        cells.push(Cell::new(block.remark(row)));
        table.push(if index == 0 { Divider::Space } else { Divider::None }, cells);
        let data = block.start_data(&mut table.data).text(name).numbers(&values).numbers(&[epsilon(row)]);
        data.text(block.status(row)).flag(block.solved(row)).flag(mark == Some(DIFFERS));
        let ending = study.endings[row];
        data.text(ending.point.map_or("", PointKind::name))
            .text(ending.vs_best.map_or("", Standing::name))
            .end();
    }
}

/// Such as 1.E-6.
fn as_in_table_1(epsilon: f64) -> String {
    let text = epsilon_text(epsilon);
    if text.contains('.') { text } else { text.replace('E', ".E") }
}

pub fn compact(study: &Study<'_>, notes: &mut Vec<String>) -> Option<Table> {
    let (runs, cost) = (&study.runs, &study.settings.costs[0]);
    fits(study, "compact", runs.instances.len() + 1, notes)?;
    let names = || study.shown.iter().map(|&variant| study.names[variant].as_str());
    let columns = [Column::text("Problem")].into_iter().chain(names().map(Column::number)).collect();
    let data = Data::new(&["problem", "start"].into_iter().chain(names()).collect::<Vec<_>>());
    let mut table = Table::new("compact", "NF/NG/IT on each problem", columns, 1, data);
    for instance in 0..runs.instances.len() {
        let block = Block::new(study, instance, &study.shown);
        let winners = block.winners(cost);
        let mut cells = vec![Cell::new(runs.instance_name(instance))];
        block.start_data(&mut table.data);
        for row in study.shown.iter().map(|&variant| runs.row(variant, instance)) {
            let counts = |row| COUNTS.map(|count| runs.value(count, row).to_string()).join("/");
            cells.push(row.map_or(Cell::new(NONE), |row| {
                Cell::new(counts(row)).bold(winners.contains(&row)).marked(block.mark(row))
            }));
            // The remark also keeps a spreadsheet from reading 7/14/7 as a date.
            let remark = |row| match block.mark(row) {
                Some(FAILED) => format!("not solved: {}", block.status(row)),
                Some(BEATS) => "better than the best known".to_owned(),
                Some(_) => "other solution".to_owned(),
                None => "solved".to_owned(),
            };
            table.data.text(&row.map(|row| format!("{} ({})", counts(row), remark(row))).unwrap_or_default());
        }
        table.data.end();
        table.push(Divider::None, cells);
    }
    let solved =
        |&variant: &usize| runs.rows.iter().filter(|row| row.variant == variant && row.solved).count();
    table.push(
        Divider::Rule,
        [Cell::new("Solved")].into_iter().chain(study.shown.iter().map(solved).map(Cell::new)).collect(),
    );
    table
        .notes
        .push(format!("Bold: the least {} among the runs that reached the best solution.", cost_name(cost)));
    table.notes.extend(study.selection.clone());
    Some(explained(table))
}

fn fits(study: &Study<'_>, name: &str, rows: usize, notes: &mut Vec<String>) -> Option<()> {
    let most = study.settings.max_rows;
    if rows > most {
        notes.push(format!("No {name} table: it would have {rows} rows, and `max_rows` is {most}."));
    }
    (rows <= most).then_some(())
}

fn explained(mut table: Table) -> Table {
    explain_marks(&mut table);
    if table.uses_mark(DIFFERS) {
        table.notes.push(format!(
            "{DIFFERS} Solved, but at another local solution or less accurately, so the counts are not comparable: f \
             is worse than the best known value, or than the best solved run's by {SAME_SOLUTION:e} × max(1, |f|)."
        ));
    }
    table
}

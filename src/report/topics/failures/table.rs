//! Each unsolved run, with the solver's reason for stopping and the verdict's evidence.

use sqpbench_solvers::Status;

use crate::certify::{Evidence, PointKind, Rule, Standing};
use crate::report::render::escape::one_line;
use crate::report::render::{Cell, Column, Data, Divider, Table, number};
use crate::report::study::Study;

const HEADER: &str =
    "problem,variant,start,status,why,reason,point,evidence,f,f_refined,violation,stationarity,label";
/// A cell has at most so many characters of a reason. The CSV file has all.
const LONGEST: usize = 200;

pub fn table(study: &Study<'_>) -> Table {
    let runs = &study.runs;
    let columns =
        ["Problem", "Variant", "Status", "The solver's reason", "The verdict's evidence"].map(Column::text);
    let data = Data::new(&HEADER.split(',').collect::<Vec<_>>());
    let mut table = Table::new("failures", "Runs that were not solved", columns.into(), 2, data);
    for (index, reason) in &study.reasons {
        let (row, ending) = (runs.rows[*index], study.endings[*index]);
        let measures = ["f", "violation", "stationarity"].map(|column| runs.value(column, *index));
        let (status, name) = (row.status.map_or("", Status::name), &study.names[row.variant]);
        let evidence = evidence(study, *index, measures);
        let said = match (reason.trim(), row.status) {
            ("", Some(Status::Converged)) => "the solver claimed convergence".to_owned(),
            ("", _) => format!("the run ended with the status {}", status.replace('_', " ")),
            (reason, _) => one_line(reason),
        };
        // One row beyond the limit shows that the table was cut.
        if table.rows.len() <= study.settings.max_rows {
            let brief = match said.char_indices().nth(LONGEST) {
                _ if reason.trim().is_empty() => number::NONE.to_owned(),
                Some((end, _)) => format!("{}…", &said[..end]),
                None => said.clone(),
            };
            let cells =
                [&runs.instance_name(row.instance), name, &status.replace('_', " "), &brief, &evidence];
            table.push(Divider::None, cells.map(Cell::new).into());
        }
        let data = table
            .data
            .text(runs.problem_name(row.instance))
            .text(name)
            .text(&runs.instances[row.instance].start);
        data.text(status).text(&format!("{}; {evidence}", said.trim_end_matches('.'))).text(reason);
        data.text(ending.point.map_or("", PointKind::name)).text(ending.evidence.map_or("", Evidence::name));
        data.numbers(&[measures[0], ending.f_refined, measures[1], measures[2]])
            .text(&runs.variants[row.variant].label)
            .end();
    }
    if table.rows.is_empty() {
        table.push(Divider::None, vec![Cell::new(number::NONE); table.columns.len()]);
        table.notes.push("Every run was solved.".to_owned());
    }
    table
}

/// Why the harness did not call the point solved.
fn evidence(study: &Study<'_>, row: usize, [f, violation, stationarity]: [f64; 3]) -> String {
    let (experiment, ending) = (study.experiment(), study.endings[row]);
    // The classic test passes over what refining found.
    let point = ending.point.filter(|_| experiment.verdict != Rule::Classic);
    let best = study.problem(study.runs.rows[row].instance).best_known;
    let infeasible = || format!("the point is infeasible, with a violation of {violation:.1e}");
    let long = |f: f64| number::significant(f, 7);
    match (point, best) {
        _ if !f.is_finite() || !violation.is_finite() => {
            "no point was returned at which the problem is defined".to_owned()
        }
        (Some(PointKind::Infeasible), _) => infeasible(),
        (None, _) if violation > experiment.tolerances.violation => infeasible(),
        (Some(PointKind::Feasible), _)
            if ending.evidence == Some(Evidence::Refuted) && !ending.f_refined.is_nan() =>
        {
            format!("refining the point moves f from {} to {}", long(f), long(ending.f_refined))
        }
        (Some(_), Some(best))
            if experiment.verdict == Rule::Best && ending.vs_best == Some(Standing::Missed) =>
        {
            format!("f = {} is worse than the best known value, {}", long(f), long(best))
        }
        (Some(PointKind::Saddle), _) => "the point is a saddle".to_owned(),
        _ => format!(
            "the point is feasible but not shown to be stationary, with a residual of {stationarity:.1e}"
        ),
    }
}

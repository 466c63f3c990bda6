//! `solve`.

use serde_json::{Map, Value, json};
use sqpbench_solvers::Status;

use super::arguments::{ProblemChoice, assignment, warn_of};
use super::output::columns;
use super::{note, print};
use crate::Result;
use crate::certify::Assessment;
use crate::csv::format_number;
use crate::experiment::{Instance, Limits};
use crate::session::{Attempt, Solved};
use crate::store::{Cell, Row, TraceRecord, fixed_columns};

/// The summary shows so many entries of the point.
const SHOWN: usize = 200;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    problem: ProblemChoice,
    /// A method (see `list solvers`), or a Python file with one
    #[arg(long, short, value_name = "NAME", default_value = "filter-sqp")]
    solver: String,
    /// Set an option of the method, by name or symbol; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = assignment)]
    settings: Vec<(String, String)>,
    /// Stop after so many iterations [default: 1000]
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Stop after so many evaluations of the objective, or of each nonlinear constraint
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,
    /// Stop after so much time
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    seconds: Option<f64>,
    /// Print only a JSON object with the columns of runs.csv and the solver's multipliers
    #[arg(long)]
    json: bool,
}

fn positive(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|&seconds| seconds > 0.0).ok_or("expected a positive number")
}

pub fn execute(arguments: Arguments) -> Result<()> {
    let Instance { entry, mut model, .. } = arguments.problem.request()?.instantiate(None)?;
    model.iter().for_each(warn_of);
    let iterations = arguments.iterations.or(Limits::default().iterations);
    let attempt = Attempt {
        options: arguments.settings,
        limits: Limits { iterations, evaluations: arguments.evaluations, seconds: arguments.seconds },
        trace: !arguments.json,
        ..Attempt::new(arguments.solver)
    };
    let best_known = entry.best_known;
    let Solved { row, trace, traceback, shortcuts } =
        attempt.solve_entry(entry, model.as_mut().map(|model| model as _))?;
    traceback.into_iter().for_each(note);
    if arguments.json {
        let multipliers = [("y", &row.measured.y), ("z", &row.measured.z)].map(|(key, y)| (key, json!(y)));
        let entries = fixed_columns().zip(row.cells().map(to_json)).chain(multipliers);
        return print(Value::Object(entries.map(|(key, value)| (key.to_owned(), value)).collect()));
    }
    let heading =
        format!("{} with {}: n = {}, m_a = {}, m_n = {}", row.problem, row.solver, row.n, row.m_a, row.m_n);
    print(format_args!("{heading}\n\n{}{}", log(&trace), summary(&row, best_known, &shortcuts)))
}

/// What is not finite becomes null.
pub(super) fn to_json(cell: Cell<'_>) -> Value {
    match cell {
        Cell::Setting("") => Value::Null,
        Cell::Text(text) | Cell::Setting(text) => json!(text),
        Cell::Truth(truth) => json!(truth),
        Cell::Count(count) => json!(count),
        Cell::Number(number) => json!(number),
        Cell::Vector(x) => json!(x),
        Cell::Tallies(tallies) => {
            tallies.iter().map(|(name, count)| (name.clone(), json!(count))).collect::<Map<_, _>>().into()
        }
    }
}

fn log(records: &[TraceRecord]) -> String {
    if records.is_empty() {
        return String::new();
    }
    let mut quantities: Vec<&str> = Vec::new();
    for (name, _) in records.iter().flat_map(|record| &record.quantities) {
        quantities.extend((!quantities.contains(&name.as_str())).then_some(name.as_str()));
    }
    let fixed = ["it", "kind", "f", "violation", "step", "length", "nf", "ng"];
    let mut rows = vec![fixed.iter().chain(&quantities).map(|&name| name.to_owned()).collect()];
    for record in records {
        let mut row = vec![record.it.to_string(), record.kind.clone(), scientific(record.f, 9)];
        row.extend([record.violation, record.step, record.length].map(|value| scientific(value, 2)));
        row.extend([record.nf, record.ng].map(|count| count.to_string()));
        row.extend(quantities.iter().map(|name| scientific(record.quantity(name).unwrap_or(f64::NAN), 2)));
        rows.push(row);
    }
    columns(&rows, "><") + "\n"
}

/// With a signed exponent of two digits, so that a column lines up.
fn scientific(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$e}");
    match text.split_once('e').and_then(|(digits, exponent)| Some((digits, exponent.parse::<i32>().ok()?))) {
        Some((digits, exponent)) => format!("{digits}e{exponent:+03}"),
        None if value.is_nan() => "-".to_owned(),
        None => text,
    }
}

fn summary(row: &Row, best_known: Option<f64>, shortcuts: &[&str]) -> String {
    let (measured, counts) = (&row.measured, row.measured.counts);
    let reason = if measured.reason.is_empty() { String::new() } else { format!(" ({})", measured.reason) };
    let mut lines =
        vec![("status", format!("{}{reason}", measured.status)), ("solved", row.solved.to_string())];
    if measured.status != Status::Crashed && !measured.x.is_empty() {
        let standing = row.vs_best.map(|standing| format!(", {standing}")).unwrap_or_default();
        let best = best_known.map(|best| format!(" (best known {}{standing})", format_number(best)));
        lines.extend(row.point.map(|point| ("point", point.to_string())));
        let assessment = measured.assessment.unwrap_or(Assessment::UNDEFINED);
        let refined = assessment.f_refined().map(|f| format!("; refining gives f = {}", format_number(f)));
        let digits = assessment.digits().map(|digits| format!(", matched to {digits:.1} digits"));
        let details = refined.unwrap_or_default() + &digits.unwrap_or_default();
        lines.extend(row.evidence.map(|evidence| ("evidence", format!("{evidence}{details}"))));
        let others =
            format!("{} / {} / {} / {}", counts.gradients, counts.jacobians, counts.hessians, counts.qps);
        lines.extend([
            ("f", format_number(measured.f) + &best.unwrap_or_default()),
            ("violation", scientific(measured.violation, 2)),
            ("stationarity", scientific(measured.stationarity, 2)),
            ("nf / ng / it", format!("{} / {} / {}", counts.nf, counts.ng, counts.it)),
            ("steps", measured.steps.map_or("not reported".to_owned(), |steps| steps.to_string())),
            ("∇f / ∇c / ∇²L / QPs", others),
        ]);
        lines.extend(measured.tallies.iter().map(|(name, count)| (name.as_str(), count.to_string())));
        if !shortcuts.is_empty() {
            lines.push(("sparse", format!("with shortcuts that the paper lacks: {}", shortcuts.join(", "))));
        }
        lines.push(("seconds", format!("{:.6}", measured.seconds)));
        let mut shown: Vec<String> =
            measured.x.iter().take(SHOWN).map(|&entry| format_number(entry)).collect();
        shown.extend((row.n > SHOWN).then(|| format!("and {} more; --json gives them", row.n - SHOWN)));
        lines.push(("x", shown.join(" ")));
    }
    columns(&lines.into_iter().map(|(name, value)| vec![name.to_owned(), value]).collect::<Vec<_>>(), "<<")
}

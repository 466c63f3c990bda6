//! index.html, which needs no server and no network.

mod replay;
mod sections;

use std::fmt::Write;

use minijinja::{Environment, context};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::settings::Format;
use super::study::{Study, cost_name};
use super::words::iteration_caveat;
use crate::analysis::Row;
use crate::certify::{PointKind, Standing};
use crate::{Error, Result};
use replay::Replay;
pub use sections::{Contents, Section};

/// So many runs are in the page itself. The others are in scripts that it loads when asked.
const RUNS_IN_PAGE: usize = 10_000;
const RUNS_IN_SCRIPT: usize = 100_000;
/// Beyond so many numbers the live profile has only the first cost.
const PROFILE_NUMBERS: usize = 600_000;
const RUN_COLUMNS: [&str; 9] = ["n", "nf", "ng", "it", "steps", "f", "violation", "stationarity", "seconds"];

/// The page and its scripts, by file name.
pub fn files(study: &Study<'_>, contents: &Contents<'_>, setup: &str) -> Result<Vec<(String, String)>> {
    let count = study.runs.rows.len();
    let script = |index: usize| {
        let first = RUNS_IN_PAGE + index * RUNS_IN_SCRIPT;
        let runs = runs_json(study, first..count.min(first + RUNS_IN_SCRIPT));
        (format!("runs-{}.js", index + 1), format!("addRuns(JSON.parse(\"{runs}\"));\n"))
    };
    let script_count = count.saturating_sub(RUNS_IN_PAGE).div_ceil(RUNS_IN_SCRIPT);
    let mut files: Vec<(String, String)> = (0..script_count).into_par_iter().map(script).collect();
    let scripts: Vec<&String> = files.iter().map(|(name, _)| name).collect();
    let formats: Vec<String> = study.settings.formats.iter().map(Format::to_string).collect();
    let preview =
        [Format::Svg, Format::Png].into_iter().find(|format| study.settings.formats.contains(format));
    let (lead, topics) = contents.arranged();
    let replay = Replay::new(study);
    let values = context! {
        caveats => contents.caveats,
        attachments => contents.attachments,
        for_paper => contents.for_paper(&study.settings.formats),
        replays => replay.failures(study),
        failures => study.reasons.len(),
        iterations => iteration_caveat(&study.runs, &study.names, &study.shown),
        name => study.experiment().name,
        description => study.experiment().description,
        runs => count,
        variants => study.names.len(),
        instances => study.count(study.runs.instances.len()),
        findings => contents.findings,
        notes => contents.notes,
        incomplete => study.incompleteness(),
        preview => preview.map(|format| format.to_string()),
        provenance => provenance(study),
        selection => study.selection,
        // `<` is escaped so that no label can end the script element.
        data => data(study, &scripts, &replay).to_string().replace('<', "\\u003c"),
        first_runs => runs_json(study, 0..count.min(RUNS_IN_PAGE)),
        style => include_str!("page.css"),
        code => [include_str!("profile.js"), include_str!("runs.js")],
        lead, topics, setup, formats, scripts,
    };
    let page = Environment::new().render_named_str("index.html", include_str!("index.html"), values);
    files.push((
        "index.html".to_owned(),
        page.map_err(|error| Error::Failed(format!("cannot write the page: {error}")))?,
    ));
    Ok(files)
}

fn data(study: &Study<'_>, scripts: &[&String], replay: &Replay) -> Value {
    let runs = &study.runs;
    let curve = |&variant: &usize| {
        let pen = study.pen(variant);
        json!({ "name": study.names[variant], "color": pen.color.to_string(), "dash": pen.dash })
    };
    let costs = study.settings.costs.iter().zip(&study.costs).map(|(cost, costs)| {
        let values: Vec<String> =
            study.shown.iter().map(|&variant| numbers_json(&costs.of(variant))).collect();
        json!({ "name": cost_name(cost), "values": values })
    });
    let cost_count = (PROFILE_NUMBERS / (study.shown.len() * study.instances.len()).max(1)).max(1);
    json!({
        "problems": runs.problems,
        "variants": study.names,
        "statuses": sqpbench_solvers::Status::ALL.map(|status| status.name()),
        "points": words(PointKind::ALL.iter().map(|point| point.name())),
        "standings": words(Standing::ALL.iter().map(|standing| standing.name())),
        "columns": RUN_COLUMNS,
        "runCount": runs.rows.len(),
        "scripts": scripts,
        "replay": replay.parts(),
        "unit": runs.unit(),
        "curves": study.shown.iter().map(curve).collect::<Vec<_>>(),
        "costs": costs.take(cost_count).collect::<Vec<_>>(),
    })
}

/// By number, where 0 stands for none.
fn words<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    ["–"].into_iter().chain(names).collect()
}

/// A JSON list, with null for what is not finite.
fn numbers_json(values: &[f64]) -> String {
    let mut json = String::from("[");
    for (index, &value) in values.iter().enumerate() {
        json += if index > 0 { "," } else { "" };
        let _ = match value {
            _ if !value.is_finite() => write!(json, "null"),
            _ if value.fract() == 0.0 && value.abs() < 1e15 => write!(json, "{}", value as i64),
            _ => write!(json, "{}", ryu::Buffer::new().format_finite(value)),
        };
    }
    json + "]"
}

/// For each run: its problem, variant, start, status, verdict, point and standing as numbers, then [`RUN_COLUMNS`].
fn runs_json(study: &Study<'_>, rows: std::ops::Range<usize>) -> String {
    let runs = &study.runs;
    let columns = RUN_COLUMNS.map(|name| runs.column(name));
    let of_row = |index: usize| {
        let Row { instance, variant, solved, status } = runs.rows[index];
        let instance = &runs.instances[instance];
        let status =
            sqpbench_solvers::Status::ALL.iter().position(|&other| Some(other) == status).unwrap_or(0);
        let start = instance.start.parse().unwrap_or(0);
        let ending = study.endings[index];
        let (point, standing) = (
            ending.point.map_or(0, |point| point as usize + 1),
            ending.vs_best.map_or(0, |standing| standing as usize + 1),
        );
        let keys = [instance.problem, variant, start, status, usize::from(solved), point, standing]
            .map(|key| key as f64);
        numbers_json(
            &[&keys[..], &columns.map(|column| column.map_or(f64::NAN, |values| values[index]))].concat(),
        )
    };
    format!("[{}]", rows.map(of_row).collect::<Vec<_>>().join(","))
}

/// Names and values, in order.
fn provenance(study: &Study<'_>) -> Vec<(String, String)> {
    let (manifest, experiment) = (study.results.manifest(), study.experiment());
    let mut facts = Vec::new();
    flatten("", &json!(manifest.provenance), &mut facts);
    let conditions = json!({
        "shard": manifest.shard,
        "limits": experiment.limits,
        "tolerances": experiment.tolerances,
        "verdict": experiment.verdict,
        "repeats": experiment.repeats,
        "starts": experiment.starts,
    });
    flatten("", &conditions, &mut facts);
    facts.extend(experiment.skipped.iter().map(|cause| ("left out".to_owned(), cause.clone())));
    for entry in study.scope.entries() {
        let set = entry.options.iter().map(|(name, value)| format!("{name} = {value}"));
        let swept =
            entry.sweep.iter().map(|axis| format!("{} swept over {} values", axis.option, axis.values.len()));
        let overridden =
            (!entry.overrides.is_empty()).then(|| format!("overrides on {} problems", entry.overrides.len()));
        let version = entry
            .external
            .as_ref()
            .map(|external| external.version.clone())
            .filter(|version| !version.is_empty());
        let parts: Vec<String> = [entry.solver.clone()]
            .into_iter()
            .chain(version)
            .chain(set)
            .chain(swept)
            .chain(overridden)
            .collect();
        facts.push((format!("solver {}", study.entry_name(entry)), parts.join("; ")));
    }
    facts
}

fn flatten(name: &str, value: &Value, facts: &mut Vec<(String, String)>) {
    match value {
        Value::Null => {}
        Value::Object(entries) => {
            entries.iter().for_each(|(key, value)| {
                flatten(format!("{name} {}", key.replace('_', " ")).trim(), value, facts)
            });
        }
        Value::String(text) => facts.push((name.to_owned(), text.clone())),
        _ => facts.push((name.to_owned(), value.to_string())),
    }
}

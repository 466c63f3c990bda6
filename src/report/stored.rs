//! The stored rows that a report is about, read once.

use std::collections::HashMap;

use super::makeup::Makeup;
use super::scope::Scope;
use super::settings::cost_columns;
use crate::analysis::{Row, Runs, RunsBuilder};
use crate::certify::{Criteria, Evidence, PointKind, Rule, Standing};
use crate::experiment::models;
use crate::experiment::{ProblemEntry, SolverEntry, Variant};
use crate::store::{self, Results};
use crate::{Error, Result};

/// The numeric columns that are no cost.
const MEASURES: [&str; 3] = ["f", "violation", "stationarity"];

/// What the harness found at a run's last point, beyond `solved`.
#[derive(Clone, Copy)]
pub struct Ending {
    pub point: Option<PointKind>,
    pub vs_best: Option<Standing>,
    pub evidence: Option<Evidence>,
    /// NaN, like `digits`, where there is none.
    pub f_refined: f64,
    pub digits: f64,
    /// Whether the default rule and the classic test call it solved, whichever the experiment follows.
    /// Without `evidence` both are the stored verdict.
    pub by_default: bool,
    pub by_classic: bool,
}

impl Ending {
    fn new(row: &store::Row, criteria: Criteria) -> Self {
        let (certificate, assessment) = (row.measured.certificate(), row.measured.assessment);
        let under = |rule| match assessment.filter(|_| rule != criteria.rule && row.evidence.is_some()) {
            Some(assessment) => Criteria { rule, ..criteria }.verdict(&certificate, Some(&assessment)).solved,
            None => row.solved,
        };
        Self {
            point: row.point,
            vs_best: row.vs_best,
            evidence: row.evidence,
            f_refined: assessment.and_then(|assessment| assessment.f_refined()).unwrap_or(f64::NAN),
            digits: assessment.and_then(|assessment| assessment.digits()).unwrap_or(f64::NAN),
            by_default: under(Rule::Stationary),
            by_classic: under(Rule::Classic),
        }
    }
}

/// The fields are those of a `Study`. Variants without a run are left out.
pub struct Stored<'a> {
    pub runs: Runs,
    pub endings: Vec<Ending>,
    pub reasons: Vec<(usize, String)>,
    pub variants: Vec<Variant<'a>>,
    pub makeups: Vec<Makeup>,
    pub problems: Vec<&'a ProblemEntry>,
}

impl<'a> Stored<'a> {
    pub fn read(results: &'a Results, scope: &Scope<'a>) -> Result<Self> {
        let experiment = results.experiment();
        let mut runs = RunsBuilder::new(&[&cost_columns()[..], &MEASURES].concat());
        // What the scope leaves out is `None`.
        let mut numbers: HashMap<String, Option<usize>> =
            experiment.variants().map(|variant| (variant.label(), None)).collect();
        for variant in &scope.variants {
            let number = runs.add_variant(&variant.label(), &variant.entry.solver);
            runs.set_counter(number, &counter(variant.entry));
            numbers.insert(variant.label(), Some(number));
        }
        let mut entries: HashMap<&str, Option<&ProblemEntry>> =
            experiment.problems.iter().map(|problem| (problem.name.as_str(), None)).collect();
        entries.extend(scope.problems.iter().map(|&problem| (problem.name.as_str(), Some(problem))));

        let (mut endings, mut reasons) = (Vec::new(), Vec::new());
        let mut makeups: Vec<Option<Makeup>> = scope.variants.iter().map(|_| None).collect();
        results.for_each_brief_row(|stored| {
            let variant = numbers.get(&stored.variant).ok_or_else(|| stray("variant", &stored.variant))?;
            let problem = entries.get(&*stored.problem).ok_or_else(|| stray("problem", &stored.problem))?;
            let Some((variant, problem)) = variant.zip(*problem) else { return Ok(()) };
            let instance = runs.add_instance(&stored.problem, &stored.start.to_string());
            let row = Row { variant, instance, solved: stored.solved, status: Some(stored.measured.status) };
            reasons.extend((!stored.solved).then(|| (endings.len(), stored.measured.reason.clone())));
            endings.push(Ending::new(stored, experiment.criteria(problem)));
            let planned = scope.variants[variant];
            makeups[variant]
                .get_or_insert_with(|| Makeup::new(planned, results.manifest()))
                .count(stored, planned, problem);
            runs.push(row, &values(stored)).map_err(|cause| Error::Usage(format!("runs.csv holds {cause}")))
        })?;

        let names = experiment.problems.iter().map(|problem| problem.name.as_str());
        let models: HashMap<&str, usize> = names.zip(models(&experiment.problems)).collect();
        runs.group_problems(|name| models[name]);
        let variants = runs.drop_idle_variants().into_iter().map(|variant| scope.variants[variant]).collect();
        let runs = runs.finish();
        let problems = runs.problems.iter().filter_map(|name| entries[name.as_str()]).collect();
        Ok(Stored {
            runs,
            endings,
            reasons,
            variants,
            makeups: makeups.into_iter().flatten().collect(),
            problems,
        })
    }
}

/// Whose way of counting iterations an entry has. Only our own methods share one.
pub fn counter(entry: &SolverEntry) -> String {
    match entry.method() {
        Some(method) if method.name != "slsqp" => String::new(),
        _ => format!("{} {:?}", entry.solver, entry.external.as_ref().map(|external| &external.command)),
    }
}

/// In the order of [`cost_columns`], then [`MEASURES`].
fn values(row: &store::Row) -> Vec<f64> {
    let run = &row.measured;
    let steps = run.steps.map_or(f64::NAN, |steps| steps as f64);
    [&row.cost_values()[..], &[steps, run.f, run.violation, run.stationarity]].concat()
}

fn stray(kind: &str, name: &str) -> Error {
    Error::Usage(format!("runs.csv has the {kind} `{name}`, which the experiment in manifest.json has not"))
}

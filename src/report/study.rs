//! Stored results, arranged for a report.

use std::collections::{BTreeMap, HashMap};

use crate::analysis::paired::FEW;
use crate::analysis::ranking::Ranking;
use crate::analysis::{Cost, Costs, Row, Runs, RunsBuilder};
use crate::certify::{Criteria, Evidence, PointKind, Rule, Standing};
use crate::cost;
use crate::error::counted;
use crate::experiment::{Experiment, ProblemEntry, SolverEntry, Variant};
use crate::report::makeup::Makeup;
use crate::report::render::number;
use crate::report::selection::select;
use crate::report::settings::Settings;
use crate::statistics::{Bootstrap, Shift};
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

pub struct Study<'a> {
    pub results: &'a Results,
    pub settings: &'a Settings,
    pub runs: Runs,
    /// In the order of `runs.rows`.
    pub endings: Vec<Ending>,
    /// In the order of `runs.variants`, as are `names` and `makeups`.
    pub variants: Vec<Variant<'a>>,
    pub names: Vec<String>,
    pub makeups: Vec<Makeup>,
    /// In the order of `runs.problems`.
    problems: Vec<&'a ProblemEntry>,
    /// The instances on which every variant ran; comparisons use no others.
    pub instances: Vec<usize>,
    /// On `instances`, for each cost of the settings.
    pub costs: Vec<Costs>,
    /// By the first cost.
    pub ranking: Ranking,
    /// The variants that figures draw.
    pub shown: Vec<usize>,
    /// Says how `shown` was chosen, unless it is all variants.
    pub selection: Option<String>,
}

impl<'a> Study<'a> {
    pub fn new(results: &'a Results, settings: &'a Settings) -> Result<Self> {
        let experiment = results.experiment();
        let planned: Vec<Variant<'a>> = experiment.variants().collect();
        let by_name: HashMap<&str, &ProblemEntry> =
            experiment.problems.iter().map(|p| (p.name.as_str(), p)).collect();
        let entry = |name: &String| by_name.get(name.as_str()).copied().ok_or_else(|| stray("problem", name));
        let (mut runs, endings, makeups) = read_runs(results, &planned, entry)?;
        let variants: Vec<Variant<'a>> =
            runs.drop_idle_variants().into_iter().map(|variant| planned[variant]).collect();
        let runs = runs.finish();
        let problems = runs.problems.iter().map(entry).collect::<Result<_>>()?;
        let instances = runs.complete_instances();
        let costs =
            settings.costs.iter().map(|cost| Costs::new(&runs, cost, &instances).map_err(Error::Usage));
        let costs: Vec<Costs> = costs.collect::<Result<_>>()?;
        let ranking = Ranking::new(&costs[0]);
        let (shown, selection) = select(&runs, &variants, &ranking, settings);
        let names = variants.iter().map(|&variant| settings.name(variant)).collect();
        Ok(Study {
            results,
            settings,
            runs,
            endings,
            variants,
            names,
            makeups,
            problems,
            instances,
            costs,
            ranking,
            shown,
            selection,
        })
    }

    pub fn experiment(&self) -> &'a Experiment {
        self.results.experiment()
    }

    /// What `solved` means in these results, as a sentence.
    pub fn verdict(&self) -> String {
        let Experiment { verdict, tolerances, .. } = self.experiment();
        match self.endings.first() {
            Some(Ending { point: Some(_), evidence: None, .. }) => verdict.describe_format_2(tolerances),
            _ => verdict.describe(tolerances),
        }
    }

    pub fn problem(&self, instance: usize) -> &'a ProblemEntry {
        self.problems[self.runs.instances[instance].problem]
    }

    /// The factor that turns an instance's f into one to minimize.
    pub fn sign(&self, instance: usize) -> f64 {
        if self.problem(instance).maximize { -1.0 } else { 1.0 }
    }

    pub fn all_variants(&self) -> Vec<usize> {
        (0..self.names.len()).collect()
    }

    /// Such as "12 problems".
    pub fn count(&self, instances: usize) -> String {
        count(&self.runs, instances)
    }

    /// The shift of a cost's geometric mean.
    pub fn shift(&self, cost: &Cost) -> f64 {
        self.settings.shift.unwrap_or(cost.default_shift())
    }

    /// The same for a place in `costs`.
    pub fn shift_of(&self, cost: usize) -> Shift {
        Shift(self.shift(&self.settings.costs[cost]))
    }

    pub fn bootstrap(&self) -> Bootstrap {
        Bootstrap::new(self.settings.resamples, self.settings.seed)
    }

    /// How intervals come about.
    pub fn bootstrap_rule(&self) -> String {
        let Settings { resamples, seed, .. } = self.settings;
        let starts = if self.runs.has_starts() { " The starts of a problem are one sample." } else { "" };
        format!(
            "Intervals are percentiles of {resamples} bootstrap resamples of whole problems (seed {seed}).{starts}"
        )
    }

    /// The variant that others are paired with, if it has runs.
    pub fn baseline(&self) -> Option<usize> {
        let Some(name) = &self.settings.baseline else { return (!self.names.is_empty()).then_some(0) };
        self.runs.find_variant(name).or_else(|| self.names.iter().position(|other| other == name))
    }

    /// What an entry of `solvers` is called in the report.
    pub fn entry_name(&self, entry: &SolverEntry) -> String {
        let name = self.settings.labels.get(&entry.label).unwrap_or(&entry.label);
        entry
            .transform
            .as_ref()
            .map_or_else(|| name.clone(), |transform| format!("{name} [{}]", transform.label))
    }

    /// Such as "shifted geometric mean of NF (shift 1)".
    pub fn mean_name(&self, cost: &Cost) -> String {
        format!("shifted geometric mean of {} (shift {})", cost_name(cost), number::short(self.shift(cost)))
    }

    /// A warning where means rest on few instances, or on less than half of them.
    pub fn few_in_common(&self, common: usize) -> Option<String> {
        let all = self.instances.len();
        (common > 0 && common < all && (common < FEW || 2 * common < all)).then(|| {
            format!(
                "Warning: the means rest on only {common} of {}, which may be the easy ones.",
                self.count(all)
            )
        })
    }

    /// What is missing from the results, if anything.
    pub fn incompleteness(&self) -> Option<String> {
        let (stored, planned) = (self.runs.rows.len(), self.experiment().run_count());
        (stored < planned).then(|| {
            format!(
                "The results hold {stored} of {planned} planned runs, from {} of {} variants. A missing run is \
                 not a failure: profiles, means and ranks use only the {} that all these variants ran.",
                self.names.len(),
                self.experiment().variant_count(),
                self.count(self.instances.len())
            )
        })
    }
}

/// Such as "12 problems".
pub fn count(runs: &Runs, instances: usize) -> String {
    counted(instances, runs.unit().trim_end_matches('s'))
}

/// As a paper prints it: Table 1's counts in capitals.
pub fn column_name(column: &str) -> String {
    if ["nf", "ng", "it"].contains(&column) { column.to_uppercase() } else { column.to_owned() }
}

pub fn cost_name(cost: &Cost) -> String {
    let mut printed = cost.clone();
    for column in printed.terms.iter_mut().flat_map(|term| &mut term.columns) {
        *column = column_name(column);
    }
    printed.to_string().replace('*', "·")
}

/// The runs, their endings, and the makeup of each variant that has any.
fn read_runs<'a>(
    results: &Results,
    planned: &[Variant<'_>],
    problem: impl Fn(&String) -> Result<&'a ProblemEntry>,
) -> Result<(RunsBuilder, Vec<Ending>, Vec<Makeup>)> {
    let mut runs = RunsBuilder::new(&[&cost::COLUMNS[..], &MEASURES].concat());
    let (mut endings, mut makeups) = (Vec::new(), BTreeMap::new());
    let problems: BTreeMap<&str, _> =
        results.experiment().problems.iter().map(|problem| (problem.name.as_str(), problem)).collect();
    for variant in planned {
        runs.add_variant(&variant.label(), &variant.entry.solver);
    }
    results.for_each_brief_row(|stored| {
        let row = Row {
            variant: runs.find_variant(&stored.variant).ok_or_else(|| stray("variant", &stored.variant))?,
            instance: runs.add_instance(&stored.problem, &stored.start.to_string()),
            solved: stored.solved,
            status: Some(stored.measured.status),
        };
        endings.push(Ending::new(stored, results.experiment().criteria(problem(&stored.problem)?)));
        makeups
            .entry(row.variant)
            .or_insert_with(|| Makeup::new(planned[row.variant], results.manifest()))
            .count(stored, planned[row.variant], problems.get(stored.problem.as_str()).copied());
        runs.push(row, &values(stored)).map_err(|cause| Error::Usage(format!("runs.csv holds {cause}")))
    })?;
    Ok((runs, endings, makeups.into_values().collect()))
}

/// In the order of [`cost::COLUMNS`], then [`MEASURES`].
fn values(row: &store::Row) -> Vec<f64> {
    let run = &row.measured;
    [&row.cost_values()[..], &[run.f, run.violation, run.stationarity]].concat()
}

fn stray(kind: &str, name: &str) -> Error {
    Error::Usage(format!("runs.csv has the {kind} `{name}`, which the experiment in manifest.json has not"))
}

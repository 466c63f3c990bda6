//! Stored results, arranged for a report.

use std::collections::BTreeMap;

use crate::analysis::paired::FEW;
use crate::analysis::ranking::Ranking;
use crate::analysis::{Cost, Costs, Runs};
use crate::error::counted;
use crate::experiment::{Experiment, ProblemEntry, Published, SolverEntry, Variant};
use crate::report::makeup::Makeup;
use crate::report::render::number;
use crate::report::scope::Scope;
use crate::report::selection::select;
use crate::report::settings::Settings;
use crate::report::stored::{Ending, Stored};
use crate::statistics::{Bootstrap, Shift};
use crate::store::Results;
use crate::{Error, Result};

const NO_STEPS: &str = "results of formats 1 and 2 have no steps, nor has a solver that does not report its iterates, which `variants` can leave out";

pub struct Study<'a> {
    pub results: &'a Results,
    pub scope: &'a Scope<'a>,
    pub settings: &'a Settings,
    pub runs: Runs,
    /// In the order of `runs.rows`.
    pub endings: Vec<Ending>,
    /// The row of each unsolved run, with the solver's reason for stopping.
    pub reasons: Vec<(usize, String)>,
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
    pub fn new(results: &'a Results, scope: &'a Scope<'a>, settings: &'a Settings) -> Result<Self> {
        let Stored { runs, endings, reasons, variants, makeups, problems } = Stored::read(results, scope)?;
        let instances = runs.complete_instances();
        let costs = settings.costs.iter().map(|cost| {
            Costs::new(&runs, cost, &instances).map_err(|cause| {
                match cost.columns().any(|column| column == "steps") {
                    true => Error::Usage(format!("{cause}; {NO_STEPS}")),
                    false => Error::Usage(cause),
                }
            })
        });
        let costs: Vec<Costs> = costs.collect::<Result<_>>()?;
        let ranking = Ranking::new(&costs[0]);
        let (shown, selection) = select(&runs, &variants, &ranking, settings);
        let names = variants.iter().map(|&variant| settings.name(variant)).collect();
        Ok(Study {
            results,
            scope,
            reasons,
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

    /// The experiment's published table, as far as the report is about it.
    pub fn published(&self) -> Result<Option<Published>> {
        Ok(self.results.published()?.map(|published| self.scope.narrow(published)))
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

    /// The variants of each entry of `solvers`.
    pub fn entries(&self) -> Vec<Vec<usize>> {
        let mut entries = BTreeMap::<usize, Vec<usize>>::new();
        self.variants
            .iter()
            .zip(0..)
            .for_each(|(variant, number)| entries.entry(variant.entry_index).or_default().push(number));
        let mut entries = Vec::from_iter(entries.into_values());
        entries.sort_unstable();
        entries
    }

    /// So many samples of a test, such as "1 model" where some have several sizes.
    pub fn samples(&self, count: usize) -> String {
        counted(count, self.sample())
    }

    pub fn sample(&self) -> &'static str {
        if self.runs.has_sizes() { "model" } else { "problem" }
    }

    /// What is weighed, where a model has several instances.
    pub fn weighing(&self) -> Option<&'static str> {
        (self.runs.has_starts() || self.runs.has_sizes()).then_some(
            "A test counts a model once and an interval resamples whole models, but means, ratios and scores \
             weigh every size and start alike.",
        )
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
        let weighing = self.weighing().map(|rule| format!(" {rule}")).unwrap_or_default();
        format!(
            "Intervals are percentiles of {resamples} bootstrap resamples of whole {}s (seed {seed}).{weighing}",
            self.sample()
        )
    }

    /// The variant that others are paired with, if it has runs.
    pub fn baseline(&self) -> Option<usize> {
        let Some(name) = &self.settings.baseline else { return (!self.names.is_empty()).then_some(0) };
        self.runs.find_variant(name).or_else(|| self.names.iter().position(|other| other == name))
    }

    /// What an entry of `solvers` is called in the report.
    pub fn entry_name(&self, entry: &SolverEntry) -> String {
        let name = self.settings.renamed(&entry.label, entry);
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
        let (stored, planned) = (self.runs.rows.len(), self.scope.run_count());
        (stored < planned).then(|| {
            format!(
                "The results hold {stored} of {planned} planned runs, from {} of {} variants. A missing run is \
                 not a failure: profiles, means and ranks use only the {} that all these variants ran.",
                self.names.len(),
                self.scope.variants.len(),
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

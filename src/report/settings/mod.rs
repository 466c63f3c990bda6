//! The `report:` section of an experiment file.

pub(super) mod kinds;
mod look;
pub(super) mod restriction;
mod style;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use sqpbench_problems::input::InputError;
use sqpbench_problems::input::yaml::{Fields, Node};

use crate::cost::{self, Cost};
use crate::experiment::{Experiment, SolverEntry, Variant, competitor_name};
use crate::report::mathematics::Formula;
use crate::report::number::abridged;
pub use crate::report::topics::{FigureKind, TableKind};
pub use kinds::{Effort, ErrorKind, Format};
use values::{count, every, labels, list, name, names, number, read, word, words};
#[cfg(feature = "report")]
pub use {
    look::{Font, Legend, Span, Typed},
    style::{COLORS, Color, LINES, MARKERS, Marker, Style},
};

/// What a report's costs are made of. Not every run has `steps`.
pub fn cost_columns() -> Vec<&'static str> {
    [&cost::COLUMNS[..], &["steps"]].concat()
}

/// What a report holds and how it looks. docs/reports.md describes each key.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The keys `where`, `problems`, `exclude` and `variants`.
    pub restriction: restriction::Restriction,
    pub costs: Vec<Cost>,
    /// A variant's or a competitor's label, or its name in the report.
    pub baseline: Option<String>,
    pub figures: Vec<FigureKind>,
    pub tables: Vec<TableKind>,
    pub formats: Vec<Format>,
    pub labels: BTreeMap<String, String>,
    /// The labels that are marked as mathematics. `labels` has their text.
    pub formulas: Vec<Formula>,
    pub show: Vec<String>,
    pub show_problems: Vec<String>,
    pub max_curves: usize,
    pub max_pairs: usize,
    pub max_ratio: Option<f64>,
    pub max_traces: usize,
    pub max_rows: usize,
    pub shift: Option<f64>,
    pub data_tolerances: Vec<f64>,
    /// What convergence plots show, and against what.
    pub errors: Vec<ErrorKind>,
    pub against: Effort,
    pub resamples: usize,
    pub seed: u64,
    /// What LaTeX tables must fit, in millimetres.
    pub text_width: f64,
    /// Of a figure, in millimetres.
    pub width: f64,
    /// Of the plotting area, in millimetres.
    pub height: Option<f64>,
    /// In points.
    pub font_size: f64,
    pub dpi: f64,
    pub(crate) look: look::Look,
}

const KEYS: [&str; 35] = [
    "where",
    "problems",
    "exclude",
    "variants",
    "costs",
    "baseline",
    "figures",
    "tables",
    "formats",
    "labels",
    "show",
    "show_problems",
    "max_curves",
    "max_pairs",
    "max_ratio",
    "max_traces",
    "max_rows",
    "shift",
    "data_tolerances",
    "errors",
    "against",
    "resamples",
    "seed",
    "text_width",
    "width",
    "height",
    "font_size",
    "dpi",
    "styles",
    "font",
    "legend",
    "notes",
    "span",
    "columns",
    "captions",
];

/// Those that mean something without an experiment.
const FIGURE_KEYS: [&str; 10] =
    ["max_curves", "max_ratio", "width", "height", "font_size", "dpi", "styles", "font", "legend", "notes"];

impl Default for Settings {
    fn default() -> Self {
        Self {
            restriction: Default::default(),
            costs: ["nf", "ng", "it"].map(Cost::column).to_vec(),
            baseline: None,
            figures: every(FigureKind::WORDS),
            tables: every(TableKind::WORDS),
            formats: every(Format::WORDS),
            labels: BTreeMap::new(),
            formulas: Vec::new(),
            show: Vec::new(),
            show_problems: Vec::new(),
            max_curves: 10,
            max_pairs: 15,
            max_ratio: None,
            max_traces: 16,
            max_rows: 10_000,
            shift: None,
            data_tolerances: vec![1e-3],
            errors: vec![ErrorKind::Kkt],
            against: Effort::Iterations,
            resamples: 1000,
            seed: 1,
            text_width: 160.0,
            width: 84.0,
            height: None,
            font_size: 8.0,
            dpi: 300.0,
            look: look::Look::default(),
        }
    }
}

impl Settings {
    /// Reads a `report:` section, which may be empty.
    pub fn from_node(node: Node<'_>, experiment: &Experiment) -> Result<Self, InputError> {
        let mut settings = Self::default();
        if let Some(text) = &experiment.headline_cost {
            let headline = Cost::parse(text, &cost::COLUMNS)
                .map_err(|cause| node.error(format!("`headline_cost`: {cause}")))?;
            settings.costs.retain(|cost| *cost != headline);
            settings.costs.insert(0, headline);
        }
        settings.update(node, Some(experiment))?;
        Ok(settings)
    }

    /// Replaces the values that `node` gives. Names are looked up in the experiment, if there is one.
    pub fn update(&mut self, node: Node<'_>, experiment: Option<&Experiment>) -> Result<(), InputError> {
        let fields = node.fields(&KEYS)?;
        let misplaced = KEYS.iter().filter(|key| experiment.is_none() && !FIGURE_KEYS.contains(key));
        if let Some((key, node)) = misplaced.filter_map(|key| Some((key, fields.get(key)?))).next() {
            return Err(node
                .error(format!("`{key}` is for whole reports; a profile takes {}", FIGURE_KEYS.join(", "))));
        }
        if let Some(node) = fields.get("costs") {
            self.costs = list(node, |item| {
                Cost::parse(item.text()?, &cost_columns()).map_err(|cause| item.error(cause))
            })?;
            if self.costs.is_empty() {
                return Err(node.error("`costs` needs at least one cost"));
            }
        }
        read(&fields, "figures", &mut self.figures, |node| words(node, "figure", FigureKind::WORDS))?;
        read(&fields, "tables", &mut self.tables, |node| words(node, "table", TableKind::WORDS))?;
        read(&fields, "formats", &mut self.formats, |node| words(node, "format", Format::WORDS))?;
        read(&fields, "errors", &mut self.errors, |node| words(node, "error", ErrorKind::WORDS))?;
        read(&fields, "against", &mut self.against, |node| word(node, "count", Effort::WORDS))?;
        self.update_numbers(&fields)?;
        experiment.map_or(Ok(()), |experiment| self.update_names(&fields, experiment))?;
        self.update_look(&fields, experiment)
    }

    /// What a variant is called in the report. The label of a whole entry or solver replaces the
    /// start of its variants' names.
    pub fn name(&self, variant: Variant<'_>) -> String {
        self.renamed(&variant.label(), variant.entry)
    }

    /// The label of an entry, or of one of its variants, under `labels`.
    pub(super) fn renamed(&self, label: &str, entry: &SolverEntry) -> String {
        let replaced = |start: &str| Some(self.labels.get(start)?.clone() + label.strip_prefix(start)?);
        [label, &entry.label, &entry.solver]
            .into_iter()
            .find_map(replaced)
            .unwrap_or_else(|| label.to_owned())
    }

    fn update_names(&mut self, fields: &Fields<'_>, experiment: &Experiment) -> Result<(), InputError> {
        let variants = || -> Vec<String> {
            let labels = experiment.variants().map(|variant| variant.label());
            let names = labels.chain(
                experiment.solvers.iter().flat_map(|entry| [entry.solver.clone(), entry.label.clone()]),
            );
            names.collect::<BTreeSet<_>>().into_iter().collect()
        };
        if let Some(node) = fields.get("labels") {
            (self.labels, self.formulas) = labels(node, &variants())?;
            let mut seen = BTreeSet::new();
            if let Some(name) = experiment
                .variants()
                .map(|variant| self.name(variant))
                .find(|name| !seen.insert(name.clone()))
            {
                return Err(node.error(format!("these labels give two variants the name `{name}`")));
            }
        }
        let renamed = || {
            let competitors = experiment.published.iter().flat_map(|source| &source.competitors);
            let known = experiment.variants().flat_map(|variant| [variant.label(), self.name(variant)]);
            BTreeSet::from_iter(
                known.chain(competitors.flat_map(|label| [label.clone(), competitor_name(label)])),
            )
        };
        let baseline = fields
            .get("baseline")
            .map(|node| self.meant(node, experiment, &renamed()).map(|mut labels| labels.swap_remove(0)));
        if let Some(node) = fields.get("variants") {
            let mut known = renamed();
            known.extend(variants());
            self.restriction.variants = list(node, |item| self.meant(item, experiment, &known))?.concat();
        }
        self.baseline = baseline.transpose()?.or(self.baseline.take());
        self.restriction.update_problems(fields, experiment)?;
        read(fields, "show", &mut self.show, |node| names(node, "variant", &variants()))?;
        read(fields, "show_problems", &mut self.show_problems, |node| {
            names(
                node,
                "problem",
                &experiment.problems.iter().map(|problem| problem.name.clone()).collect::<Vec<_>>(),
            )
        })
    }

    /// One of `known`, or else the labels of the variants that findings print under this name: abridged,
    /// or as a published table has it. Never empty.
    fn meant(
        &self,
        node: Node<'_>,
        experiment: &Experiment,
        known: &BTreeSet<String>,
    ) -> Result<Vec<String>, InputError> {
        name(node, "variant", &Vec::from_iter(known.iter().cloned())).map(|name| vec![name]).or_else(
            |unknown| {
                let typed = node.text()?.trim();
                let abridged =
                    experiment.variants().map(|variant| (abridged(&self.name(variant)), variant.label()));
                let published = experiment.published.iter().flat_map(|source| source.labels.clone());
                let found =
                    abridged.chain(published).filter(|(printed, _)| printed.eq_ignore_ascii_case(typed));
                Some(Vec::from_iter(found.map(|(_, label)| label)))
                    .filter(|labels| !labels.is_empty())
                    .ok_or(unknown)
            },
        )
    }

    fn update_numbers(&mut self, fields: &Fields<'_>) -> Result<(), InputError> {
        read(fields, "max_curves", &mut self.max_curves, |node| count(node, 1..=64))?;
        read(fields, "max_pairs", &mut self.max_pairs, |node| count(node, 0..=2016))?;
        read(fields, "max_ratio", &mut self.max_ratio, |node| number(node, 1.01..=1e300).map(Some))?;
        read(fields, "max_traces", &mut self.max_traces, |node| count(node, 0..=10_000))?;
        read(fields, "max_rows", &mut self.max_rows, |node| count(node, 1..=1_000_000))?;
        read(fields, "shift", &mut self.shift, |node| number(node, 0.0..=1e9).map(Some))?;
        read(fields, "data_tolerances", &mut self.data_tolerances, |node| {
            list(node, |item| number(item, 1e-16..=0.5))
        })?;
        read(fields, "resamples", &mut self.resamples, |node| count(node, 100..=100_000))?;
        read(fields, "seed", &mut self.seed, Node::count)?;
        read(fields, "text_width", &mut self.text_width, |node| number(node, 80.0..=400.0))?;
        read(fields, "width", &mut self.width, |node| number(node, 50.0..=400.0))?;
        read(fields, "height", &mut self.height, |node| number(node, 20.0..=400.0).map(Some))?;
        read(fields, "font_size", &mut self.font_size, |node| number(node, 5.0..=16.0))?;
        read(fields, "dpi", &mut self.dpi, |node| number(node, 50.0..=1200.0))
    }
}

//! The experiment's problems and variants, by the spellings that a table may use.

use std::collections::BTreeMap;

use super::PublishedSource;
use super::typed::{Entry, Field, cell, fold};
use crate::catalog::canonical;
use crate::experiment::{Experiment, ProblemEntry, Variant};

pub(super) struct Names<'a> {
    experiment: &'a Experiment,
    problems: BTreeMap<String, &'a ProblemEntry>,
    pub variants: BTreeMap<String, String>,
}

impl<'a> Names<'a> {
    pub fn new(source: &PublishedSource, experiment: &'a Experiment) -> Self {
        let problems = experiment.problems.iter().map(|problem| (canonical(&problem.name), problem));
        // A solver's name will do for its only variant, unless a label claims that name.
        let is_alone = |variant: &Variant<'_>| {
            let entries = experiment.solvers.iter().filter(|entry| entry.solver == variant.entry.solver);
            variant.entry.variant_count() == 1 && entries.count() == 1
        };
        let by_solver = experiment
            .variants()
            .filter(is_alone)
            .map(|variant| (variant.entry.solver.clone(), variant.label()));
        let by_label = experiment.variants().map(|variant| (variant.label(), variant.label()));
        // A table need not name the only variant.
        let unnamed = experiment
            .variants()
            .take(usize::from(experiment.variant_count() == 1))
            .map(|variant| (String::new(), variant.label()));
        let variants = unnamed.chain(by_solver).chain(by_label).chain(source.labels.clone());
        Self {
            experiment,
            problems: problems.collect(),
            variants: variants.map(|(name, label)| (loose(&name), label)).collect(),
        }
    }

    pub fn variant(&self, label: &str) -> Option<&String> {
        [label, cell::without_footnote(label)].into_iter().find_map(|label| self.variants.get(&loose(label)))
    }

    /// The problem of the entry's name, or else the size of that model which has its n.
    pub fn problem(&self, entry: &Entry<'_>) -> Option<&'a ProblemEntry> {
        let spellings = spellings(entry.problem).map(|name| canonical(&name));
        spellings.iter().find_map(|name| self.problems.get(name).copied()).or_else(|| {
            let n = entry.figure(Field::named("n")?).ok().flatten();
            let mut sizes = self
                .experiment
                .problems
                .iter()
                .filter(|problem| spellings.contains(&canonical(&problem.family)));
            sizes.find(|problem| Some(problem.n as f64) == n)
        })
    }
}

/// What a printed problem may be called, the likeliest first. A bare number is one of Hock and Schittkowski's.
pub(super) fn spellings(printed: &str) -> [String; 4] {
    let bare = cell::without_footnote(printed);
    let number =
        bare.trim_start_matches('#').trim_start_matches("TP").trim_end_matches('.').trim().parse::<u32>();
    [
        printed.to_owned(),
        bare.to_owned(),
        fold(bare),
        number.map_or(bare.to_owned(), |number| format!("HS{number}")),
    ]
}

/// A label in a form that neither letter case nor the kind of blank changes.
pub(super) fn loose(label: &str) -> String {
    label.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

//! The experiment's problems and variants, by the spellings that a table may use.

use std::collections::BTreeMap;

use sqpbench_problems::library;

use super::PublishedSource;
use super::typed::{Entry, cell, fold};
use crate::catalog::{Roster, canonical, without_blanks};
use crate::experiment::{Experiment, ProblemEntry, Variant};

pub(super) struct Names<'a> {
    experiment: &'a Experiment,
    problems: Roster,
    pub variants: BTreeMap<String, String>,
}

impl<'a> Names<'a> {
    pub fn new(source: &PublishedSource, experiment: &'a Experiment) -> Self {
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
            problems: experiment.roster(),
            variants: variants.map(|(name, label)| (loose(&name), label)).collect(),
        }
    }

    pub fn variant(&self, label: &str) -> Option<&String> {
        [label, cell::without_footnote(label)].into_iter().find_map(|label| self.variants.get(&loose(label)))
    }

    /// The problem of the entry's name, unless another size of that model has the entry's n.
    pub fn problem(&self, entry: &Entry<'_>) -> Option<&'a ProblemEntry> {
        let (problems, spellings, size) = (&self.experiment.problems, spellings(entry.problem), entry.size());
        let named = spellings.iter().find_map(|name| self.problems.find(name)).map(|place| &problems[place]);
        let fits = |problem: &&ProblemEntry| !problem.size().rules_out(size);
        named.filter(fits).or_else(|| {
            let families = spellings.each_ref().map(|name| canonical(name));
            let sizes = problems.iter().filter(|problem| Some(problem.n) == size.n);
            let mut sizes = sizes.filter(|problem| families.contains(&canonical(&problem.family)));
            sizes.clone().find(fits).or(named).or_else(|| sizes.next())
        })
    }
}

/// What a printed problem may be called, the likeliest first. A bare number is one of Hock and Schittkowski's.
pub(super) fn spellings(printed: &str) -> [String; 4] {
    let bare = cell::without_footnote(printed);
    let number =
        bare.trim_start_matches('#').trim_start_matches("TP").trim_end_matches('.').trim().parse::<u32>();
    // `HS-71` is HS71, but `case1.0` is not case10.
    let built_in = Some(fold(bare)).filter(|name| library::find(name).is_some());
    [
        printed.to_owned(),
        bare.to_owned(),
        built_in.unwrap_or_else(|| without_blanks(bare.trim_matches(|c: char| !c.is_alphanumeric()))),
        number.map_or(bare.to_owned(), |number| format!("HS{number}")),
    ]
}

/// A label in a form that neither letter case nor the kind of blank changes.
pub(super) fn loose(label: &str) -> String {
    label.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

//! Solvers of a published table that the experiment does not run.

use std::collections::BTreeSet;

use sqpbench_problems::input::yaml::Node;
use sqpbench_problems::input::{InputError, parse_boolean, unknown_name};

use super::{Names, PublishedSource, loose};
use crate::experiment::{Experiment, Variant};

/// What a report calls the competitor with this label.
pub fn competitor_name(label: &str) -> String {
    format!("{label} (published)")
}

/// A competitor's run on one problem, as it reported it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CompetitorRow {
    /// As the experiment names it.
    pub problem: String,
    /// One of [`PublishedSource::competitors`].
    pub label: String,
    /// The solver's own claim.
    pub solved: bool,
    /// One for each column.
    pub figures: Vec<Option<f64>>,
}

impl PublishedSource {
    /// The key `competitors`: some of the table's labels, or `true` for all that stand for no variant.
    pub(super) fn read_competitors(
        &mut self,
        node: Node<'_>,
        file: &str,
        bytes: &[u8],
        experiment: &Experiment,
    ) -> Result<(), InputError> {
        let switch = if node.is_sequence() { None } else { parse_boolean(node.text()?) };
        if switch == Some(false) {
            return Ok(());
        }
        let mut labels = Vec::<String>::new();
        let names = Names::new(self, experiment);
        let find = |labels: &[String], typed: &str| {
            labels.iter().find(|label| loose(label) == loose(typed)).cloned()
        };
        for label in self.table(file, bytes, &names)?.entries().iter().map(|entry| entry.label) {
            labels.extend((!label.is_empty() && find(&labels, label).is_none()).then(|| label.to_owned()));
        }
        if switch.is_some() {
            labels.retain(|label| names.variant(label).is_none());
            self.competitors = labels;
        } else {
            for item in node.one_or_many() {
                let typed = item.text()?.trim();
                let unknown = || item.error(unknown_name("label", typed, labels.iter().map(String::as_str)));
                self.competitors.push(find(&labels, typed).ok_or_else(unknown)?);
            }
        }
        let names: BTreeSet<String> = self.competitors.iter().map(|label| competitor_name(label)).collect();
        match experiment.variants().map(Variant::label).find(|label| names.contains(label)) {
            Some(label) => Err(node.error(format!("a variant and a competitor are both called `{label}`"))),
            None if names.is_empty() => {
                Err(node.error(format!("no label of {file} is left to be a competitor")))
            }
            None => Ok(()),
        }
    }
}

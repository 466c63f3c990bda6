//! A table of published figures. It is compared with the results, which never reach a run.

mod competitors;
mod key;
mod names;
mod starter;
mod typed;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use sqpbench_problems::input::InputError;

use super::Experiment;
pub use competitors::{CompetitorRow, competitor_name};
pub(super) use key::read_key;
use names::{Names, loose};
pub(crate) use starter::starter;
use typed::{Entry, Field, Hints, Table};

/// An experiment's `published`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PublishedSource {
    /// The file's name, without its folder.
    pub file: String,
    /// SHA-256 of the file.
    pub hash: String,
    /// The citation.
    pub source: Option<String>,
    /// The variant for each label that the table prints.
    pub labels: BTreeMap<String, String>,
    /// The labels whose rows enter profiles and paired tables as solvers of their own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub competitors: Vec<String>,
    /// Our name for each of some headings.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub columns: BTreeMap<String, String>,
    /// The heading of the column that sets each of some options, row by row.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub options: BTreeMap<String, String>,
    /// What a report says beside its finding.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// The rows of a published table that the experiment has runs for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Published {
    /// The citation.
    pub source: Option<String>,
    /// Those of `runs.csv` that the table has, `m` and `epsilon`.
    pub columns: Vec<&'static str>,
    /// In the table's order.
    pub rows: Vec<PublishedRow>,
    /// The rows of the competitors.
    pub competitors: Vec<CompetitorRow>,
    /// The table's labels that stand for no variant.
    pub unmatched_labels: Vec<String>,
    /// The table's problems that the experiment does not have, as they are printed.
    pub unmatched_problems: Vec<String>,
    /// The headings of the columns that were not understood.
    pub unread_columns: Vec<String>,
    /// The problems that have another size in the table than in the experiment. They are not compared.
    pub other_sizes: Vec<String>,
}

/// The published figures of one variant on one problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PublishedRow {
    /// As the experiment names it.
    pub problem: String,
    /// The variant's label.
    pub variant: String,
    /// As the table prints it.
    pub label: String,
    /// One for each column.
    pub figures: Vec<Option<f64>>,
    /// The same cells as they are spelled in the file.
    pub texts: Vec<String>,
    /// Whether the table marks the run as a failure.
    pub failed: bool,
    /// Whether the table's problem has another size than ours.
    pub other_size: bool,
}

impl PublishedRow {
    /// The cell of this column with a plain exponent, and without a footnote mark.
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) fn spelling(&self, column: usize) -> String {
        typed::cell::with_plain_exponent(&self.texts[column])
    }
}

impl PublishedSource {
    fn table(&self, file: &str, bytes: &[u8], names: &Names<'_>) -> Result<Table, InputError> {
        let is_label = |label: &str| names.variant(label).is_some() || self.competitor(label).is_some();
        Table::read(file, bytes, &Hints { columns: &self.columns, is_label: &is_label })
    }

    fn competitor(&self, label: &str) -> Option<&String> {
        self.competitors.iter().find(|competitor| loose(competitor) == loose(label))
    }
}

impl Published {
    /// The table in a results folder. It was checked by the release that ran it, which may have read
    /// fewer of its columns, so a cell that is no figure is now left empty.
    pub(crate) fn stored(
        file: &str,
        bytes: &[u8],
        source: &PublishedSource,
        experiment: &Experiment,
    ) -> Result<Self, InputError> {
        let names = Names::new(source, experiment);
        Self::new(&source.table(file, bytes, &names)?, source, &names, |entry, field| {
            Ok(entry.figure(field).unwrap_or(None))
        })
    }

    fn new(
        table: &Table,
        source: &PublishedSource,
        names: &Names<'_>,
        figure: impl Fn(&Entry<'_>, Field) -> Result<Option<f64>, InputError>,
    ) -> Result<Self, InputError> {
        let (fields, mut seen) = (table.figures(), BTreeSet::new());
        let mut published = Self {
            source: source.source.clone(),
            columns: fields.iter().map(|field| field.name()).collect(),
            rows: Vec::new(),
            competitors: Vec::new(),
            unmatched_labels: Vec::new(),
            unmatched_problems: Vec::new(),
            unread_columns: Vec::new(),
            other_sizes: Vec::new(),
        };
        for column in
            table.columns.iter().filter(|column| column.field.is_none() && !column.heading.is_empty())
        {
            let mut chosen = source.columns.keys().chain(source.options.values());
            if !chosen.any(|heading| column.is_called(heading)) {
                add(&mut published.unread_columns, &column.heading);
            }
        }
        for entry in table.entries() {
            let Some(problem) = names.problem(&entry) else {
                add(&mut published.unmatched_problems, entry.problem);
                continue;
            };
            entry.check()?;
            let competitor = source.competitor(entry.label);
            let Some(variant) = competitor.or(names.variant(entry.label)) else {
                add(&mut published.unmatched_labels, entry.label);
                continue;
            };
            let figures = fields.iter().map(|&field| figure(&entry, field)).collect::<Result<Vec<_>, _>>()?;
            let given =
                || fields.iter().zip(&figures).filter_map(|(&field, figure)| Some((field, (*figure)?)));
            let other_size = problem.size().rules_out(entry.size());
            let (problem, label) =
                (problem.name.clone(), if entry.label.is_empty() { variant } else { entry.label }.to_owned());
            if other_size {
                add(&mut published.other_sizes, &problem);
            } else if !seen.insert((problem.clone(), variant, competitor.is_some())) {
                return Err(entry.error(format!("a second row for {problem} and {label}")));
            }
            let (has_run, failed) = (given().any(|(field, _)| field.is_result()), entry.has_failed());
            if competitor.is_none() {
                let texts = fields.iter().map(|&field| entry.text(field).to_owned()).collect();
                published.rows.push(PublishedRow {
                    problem,
                    variant: variant.clone(),
                    label,
                    figures,
                    texts,
                    failed: failed || matches!(entry.is_solved(), Ok(Some(false))),
                    other_size,
                });
            } else if let Some(solved) =
                entry.is_solved()?.or((failed || has_run).then_some(!failed)).filter(|_| !other_size)
            {
                published.competitors.push(CompetitorRow {
                    problem,
                    label: variant.clone(),
                    solved,
                    figures,
                });
            }
        }
        published.unmatched_labels.sort();
        Ok(published)
    }
}

fn add(list: &mut Vec<String>, name: &str) {
    list.extend((!list.iter().any(|known| known == name)).then(|| name.to_owned()));
}

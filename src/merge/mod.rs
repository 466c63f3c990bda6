//! Joining shards and separate runs.

mod union;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use sqpbench_solvers::Status;

use crate::certify::Rule;
use crate::csv::Line;
use crate::error::counted;
use crate::experiment::{Experiment, Plan, Shard};
use crate::store::difference::{differences, list, name, results};
use crate::store::{Folder, Input, Keys, Manifest, Results, Row};
use crate::{Error, Result};

/// So many conflicts or missing runs are named one by one.
const NAMED: usize = 50;

/// What a merge wrote.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Merged {
    /// The number of rows.
    pub rows: usize,
    /// What is missing, and what was set aside in the destination.
    pub notes: Vec<String>,
}

/// The row that stands for a run.
#[derive(Clone, Copy)]
struct Choice {
    source: usize,
    digest: u64,
    /// A run that crashed or timed out gives way to one that did not.
    provisional: bool,
}

/// Writes the rows of all `sources` to `destination`. Conflicting rows are an error, and so are
/// missing ones unless `partial`; nothing is written then.
pub fn merge(sources: &[Results], destination: &Path, partial: bool) -> Result<Merged> {
    let groups = group(sources);
    let experiment = unite(sources, &groups)?;
    let plan = Plan::new(&experiment);
    let mut survey = Survey {
        sources,
        plan: &plan,
        choices: vec![None; plan.len()],
        conflicts: BTreeMap::new(),
        format: None,
    };
    groups.iter().try_for_each(|group| survey.read(group))?;
    let gaps: Vec<String> = groups.iter().flat_map(|group| survey.gaps(group)).collect();
    if !survey.conflicts.is_empty() {
        return Err(Error::Failed([survey.describe_conflicts()?, gaps].concat().join("\n")));
    }
    if !gaps.is_empty() && !partial {
        return Err(Error::Failed(format!(
            "{}\nnothing was written; --partial merges what there is",
            gaps.join("\n")
        )));
    }
    let mut merged = survey.write(destination)?;
    if merged.rows < plan.len() {
        merged.notes.extend(gaps);
        merged.notes.push(format!(
            "no folder has a row for {} of the {}",
            plan.len() - merged.rows,
            experiment.size()
        ));
    }
    Ok(merged)
}

/// The sources, gathered by experiment.
fn group(sources: &[Results]) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        match groups.iter_mut().find(|group| sources[group[0]].experiment() == source.experiment()) {
            Some(group) => group.push(index),
            None => groups.push(vec![index]),
        }
    }
    groups
}

fn unite(sources: &[Results], groups: &[Vec<usize>]) -> Result<Experiment> {
    let first = sources.first().ok_or_else(|| Error::Usage("there is nothing to merge".to_owned()))?;
    let mut experiment = first.experiment().clone();
    for source in groups[1..].iter().map(|group| &sources[group[0]]) {
        union::extend(&mut experiment, source.experiment()).map_err(|cause| clash(source, &cause))?;
    }
    Ok(experiment)
}

fn clash(source: &Results, cause: &str) -> Error {
    Error::Failed(format!("{} conflicts with the other folders: {cause}", source.folder().display()))
}

struct Survey<'a> {
    sources: &'a [Results],
    plan: &'a Plan<'a>,
    choices: Vec<Option<Choice>>,
    /// For each run, a source that disagrees with the choice, and its row if the run is to be named.
    conflicts: BTreeMap<usize, Option<(usize, Box<Row>)>>,
    /// That of the first row.
    format: Option<u32>,
}

impl Survey<'_> {
    fn read(&mut self, group: &[usize]) -> Result<()> {
        let (sources, plan) = (self.sources, self.plan);
        let own = Plan::new(sources[group[0]].experiment());
        let (own_number, own_keys, number, keys) =
            (own.numbering(), Keys::new(&own), plan.numbering(), Keys::new(plan));
        for &source in group {
            sources[source].for_each_row(|row| {
                let (problem, variant, start) = (row.problem.as_str(), row.variant.as_str(), row.start);
                let Some((own_number, number)) =
                    own_number(problem, variant, start).zip(number(problem, variant, start))
                else {
                    return Err(clash(
                        &sources[source],
                        &format!("{} is not a run of its experiment", name(row)),
                    ));
                };
                if own_keys.of(&own.run(own_number)) != keys.of(&plan.run(number)) {
                    return Err(clash(
                        &sources[source],
                        &format!("{} ran with other options or another build", name(row)),
                    ));
                }
                if *self.format.get_or_insert(row.format()) != row.format()
                    && plan.experiment.verdict != Rule::Classic
                {
                    let cause = "its `solved` follows another release's rule; run the older experiment again";
                    return Err(clash(&sources[source], cause));
                }
                self.consider(number, source, row);
                Ok(())
            })?;
        }
        Ok(())
    }

    fn consider(&mut self, number: usize, source: usize, row: &Row) {
        let provisional = matches!(row.measured.status, Status::Crashed | Status::TimeLimit);
        let new = Choice { source, digest: digest(row), provisional };
        match self.choices[number] {
            Some(old) if new.provisional || old.digest == new.digest => {}
            Some(old) if !old.provisional => {
                let named = (self.conflicts.len() < NAMED).then(|| (source, Box::new(row.clone())));
                self.conflicts.entry(number).or_insert(named);
            }
            _ => self.choices[number] = Some(new),
        }
    }

    /// What the group's experiment should have and no source has.
    fn gaps(&self, group: &[usize]) -> Vec<String> {
        let members = || group.iter().map(|&source| &self.sources[source]);
        let (own, number_of) = (Plan::new(self.sources[group[0]].experiment()), self.plan.numbering());
        let is_missing = |&number: &usize| {
            let run = own.run(number);
            number_of(&run.problem.name, &run.variant.label(), run.start)
                .is_none_or(|number| self.choices[number].is_none())
        };
        let missing: Vec<usize> = (0..own.len()).filter(is_missing).collect();
        if missing.is_empty() || members().all(|source| source.manifest().partial) {
            return Vec::new();
        }
        let mut gaps = vec![format!("missing: {} of {}", counted(missing.len(), "run"), own.experiment.name)];
        if let Some(count) = members().find_map(|source| Some(source.manifest().shard?.count)) {
            let shards: BTreeSet<usize> =
                missing.iter().map(|&number| Shard::of(number, count).index).collect();
            gaps.extend(shards.into_iter().map(|index| {
                match members().find(|source| source.manifest().shard == Some(Shard { index, count })) {
                    Some(source) => {
                        format!("shard {index}/{count} in {} is incomplete", source.folder().display())
                    }
                    None => format!("shard {index}/{count} is missing"),
                }
            }));
        } else {
            gaps.extend(missing.iter().take(NAMED).map(|&number| format!("{} is missing", own.run(number))));
        }
        gaps
    }

    fn describe_conflicts(&self) -> Result<Vec<String>> {
        let mut lines = vec![format!(
            "conflicting rows for {}; nothing was written",
            counted(self.conflicts.len(), "run")
        )];
        self.for_each_choice(|number, source, row| {
            if let Some(Some((rival, other))) = self.conflicts.get(&number) {
                let [first, second] = [source, *rival].map(|source| self.sources[source].folder().display());
                lines.push(format!(
                    "{}, from {first} to {second}: {}",
                    name(row),
                    list(&differences(row, other, &[]))
                ));
            }
            Ok(())
        })?;
        Ok(lines)
    }

    fn for_each_choice(&self, mut visit: impl FnMut(usize, usize, &Row) -> Result<()>) -> Result<()> {
        let number_of = self.plan.numbering();
        self.sources.iter().enumerate().try_for_each(|(source, results)| {
            results.for_each_row(|row| match number_of(&row.problem, &row.variant, row.start) {
                Some(number) if self.is_chosen(number, source) => visit(number, source, row),
                _ => Ok(()),
            })
        })
    }

    fn is_chosen(&self, number: usize, source: usize) -> bool {
        self.choices[number].is_some_and(|choice| choice.source == source)
    }

    fn write(&self, destination: &Path) -> Result<Merged> {
        let (plan, number_of) = (self.plan, self.plan.numbering());
        let mut folder = Folder::open(destination, plan, &[])?;
        let mut import = folder.importer()?;
        self.for_each_choice(move |number, _, row| import(number, &row.measured))?;
        let mut manifest = Manifest::new(plan.experiment.clone(), None);
        manifest.provenance = self.sources[0].manifest().provenance.clone();
        manifest.partial = self.choices.iter().any(Option::is_none);
        let mut copies = BTreeMap::new();
        for (source, results) in self.sources.iter().enumerate() {
            manifest.credit(results.manifest());
            copies.extend(results.inputs()?.into_iter().map(|(hash, name, bytes)| ((hash, name), bytes)));
            results.for_each_trace(|trace| match number_of(&trace.problem, &trace.variant, trace.start) {
                Some(number) if self.is_chosen(number, source) => {
                    folder.add_trace(number, &plan.run(number), &trace.records)
                }
                _ => Ok(()),
            })?;
        }
        let inputs: Vec<Input<'_>> =
            copies.iter().map(|((hash, name), bytes)| Input { hash, name, bytes }).collect();
        let notes = folder.begin(manifest, &inputs)?.into_iter().collect();
        Ok(Merged { rows: folder.finish()?, notes })
    }
}

fn digest(row: &Row) -> u64 {
    let (mut line, mut hasher) = (Line::new(), DefaultHasher::new());
    results(row, &[]).for_each(|(_, cell)| cell.write(&mut line));
    line.as_str().hash(&mut hasher);
    hasher.finish()
}

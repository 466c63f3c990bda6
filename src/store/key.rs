//! A run's key: a hash of all that decides its result, and of nothing else. Labels, tolerances and
//! the report are no part of it. Nor is the time limit, which the index weighs row by row.

use rayon::prelude::*;
use sha2::{Digest, Sha256};

use crate::experiment::{Experiment, Plan, Planned, ProblemEntry, Variant};

pub(crate) type Key = [u8; 16];

pub(crate) struct Keys<'a> {
    experiment: &'a Experiment,
    problems: Vec<Key>,
    /// Without overrides.
    variants: Vec<Key>,
}

impl<'a> Keys<'a> {
    pub fn new(plan: &Plan<'a>) -> Self {
        let experiment = plan.experiment;
        let variants = (0..experiment.variant_count()).into_par_iter();
        Self {
            experiment,
            problems: experiment.problems.iter().map(|problem| problem_key(problem, experiment)).collect(),
            variants: variants.map(|number| variant_key(plan.variant(number), "")).collect(),
        }
    }

    pub fn of(&self, run: &Planned<'_>) -> Key {
        let mut hasher = Sha256::new_with_prefix(self.problems[run.problem_index]);
        if run.variant.is_overridden(&run.problem.name) {
            hasher.update(variant_key(run.variant, &run.problem.name));
        } else {
            hasher.update(self.variants[run.variant_index]);
        }
        if run.start > 0 {
            hasher.update(run.start.to_le_bytes());
            hasher.update(self.experiment.starts.radius.to_le_bytes());
            hasher.update(self.experiment.starts.seed.to_le_bytes());
        } else if run.variant.entry.external.as_ref().is_some_and(|external| external.seeded) {
            hasher.update(self.experiment.starts.seed.to_le_bytes());
        }
        finish(hasher)
    }

    /// Where the run's trace is kept.
    pub fn of_trace(&self, run: &Planned<'_>) -> Key {
        finish(Sha256::new_with_prefix(self.of(run)))
    }
}

fn problem_key(problem: &ProblemEntry, experiment: &Experiment) -> Key {
    let limits = [experiment.limits.iterations, experiment.limits.evaluations];
    let limits = limits.map(|limit| limit.unwrap_or(u64::MAX).to_string());
    let repeats = experiment.repeats.map(|count| format!("repeats={count}"));
    let parameters = problem.parameters.iter().flat_map(|(name, value)| [name, value]);
    hash(
        [&problem.name, &problem.hash]
            .into_iter()
            .chain(&limits)
            .chain(&repeats)
            .chain(parameters)
            .map(String::as_str),
    )
}

fn variant_key(variant: Variant<'_>, problem: &str) -> Key {
    let options = variant.options(problem).into_iter().flat_map(|(name, value)| [name, value]);
    let version = variant.entry.external.as_ref().map(|external| external.version.as_str());
    let changes = variant.transform().into_iter().flat_map(|transform| &transform.settings);
    // No option's name is empty, so a transform's key cannot pass for one.
    let changes = changes.flat_map(|(key, value)| ["", key, value]);
    hash(
        [variant.entry.solver.as_str(), &variant.entry.fingerprint]
            .into_iter()
            .chain(version)
            .chain(options)
            .chain(changes),
    )
}

fn hash<'a>(parts: impl Iterator<Item = &'a str>) -> Key {
    let mut text = String::with_capacity(1024);
    parts.for_each(|part| text.extend([part, "\0"]));
    finish(Sha256::new_with_prefix(text))
}

fn finish(hasher: Sha256) -> Key {
    let digest = hasher.finalize();
    std::array::from_fn(|index| digest[index])
}

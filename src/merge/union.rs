//! One experiment that takes in the runs of several.

use std::collections::{HashMap, HashSet};

use crate::catalog::spelling;
use crate::experiment::{Axis, Experiment, MAX_RUNS, ProblemEntry, SolverEntry, Variant};

/// Adds the problems, variants and starts of `other`. Whether variants that share a label are the
/// same is for the caller to check, run by run.
pub(super) fn extend(union: &mut Experiment, other: &Experiment) -> Result<(), String> {
    let perturbation = |experiment: &Experiment| (experiment.starts.radius, experiment.starts.seed);
    let both_perturb = union.starts.count > 1 && other.starts.count > 1;
    if union.verdict != other.verdict {
        return Err(format!(
            "its `verdict` is {} and theirs is {}; running an experiment again under another verdict \
             solves nothing twice, unless its results have format 1, which knows only `classic`",
            other.verdict, union.verdict
        ));
    }
    let clashes = [
        ("limits", union.limits != other.limits),
        ("tolerances", union.tolerances != other.tolerances),
        ("repeats", union.repeats != other.repeats),
        ("starts", both_perturb && perturbation(union) != perturbation(other)),
    ];
    if let Some((key, _)) = clashes.iter().find(|clash| clash.1) {
        return Err(format!("its `{key}` differ"));
    }
    if other.starts.count > union.starts.count {
        union.starts = other.starts;
    }
    union.traced_starts = union.traced_starts.max(other.traced_starts);
    union.published = union.published.take().or_else(|| other.published.clone());
    for cause in &other.skipped {
        union.skipped.extend((!union.skipped.contains(cause)).then(|| cause.clone()));
    }
    let places: HashMap<String, usize> =
        union.problems.iter().map(|problem| spelling(&problem.name)).zip(0..).collect();
    for new in &other.problems {
        match places.get(&spelling(&new.name)) {
            Some(&place) => join_problem(&mut union.problems[place], new)?,
            None => union.problems.push(new.clone()),
        }
    }
    let labels: HashSet<String> = union.variants().map(Variant::label).collect();
    other.solvers.iter().for_each(|entry| add_solver(&mut union.solvers, entry, &labels));
    if union.run_count() > MAX_RUNS {
        Err(format!("together they pass the limit of {MAX_RUNS} runs"))
    } else {
        Ok(())
    }
}

fn join_problem(old: &mut ProblemEntry, new: &ProblemEntry) -> Result<(), String> {
    if old.hash != new.hash || old.size().differs(new.size()) {
        return Err(format!("its problem {} is another model", new.name));
    }
    // The name seeds the starts, so rows cannot be moved to another spelling.
    if old.name != new.name {
        return Err(format!("its problem {} is called {} there", new.name, old.name));
    }
    if old.best_known != new.best_known {
        return Err(format!("its best known value of {} differs", new.name));
    }
    old.traced |= new.traced;
    Ok(())
}

/// Where grids overlap, each new point becomes an entry of its own.
fn add_solver(entries: &mut Vec<SolverEntry>, new: &SolverEntry, labels: &HashSet<String>) {
    let is_same = |old: &&mut SolverEntry| {
        (&old.label, &old.sweep, &old.transform) == (&new.label, &new.sweep, &new.transform)
    };
    if let Some(old) = entries.iter_mut().find(is_same) {
        old.traced |= new.traced;
        for (problem, options) in &new.overrides {
            old.overrides.entry(problem.clone()).or_insert_with(|| options.clone());
        }
    }
    let variants = || (0..new.variant_count()).map(|index| Variant { entry: new, entry_index: 0, index });
    if !variants().any(|variant| labels.contains(&variant.label())) {
        return entries.push(new.clone());
    }
    for variant in variants().filter(|variant| !labels.contains(&variant.label())) {
        let fix = |(axis, value): (&Axis, &str)| Axis { values: vec![value.to_owned()], ..axis.clone() };
        entries.push(SolverEntry {
            label: variant.plain_label(),
            sweep: variant.swept().map(fix).collect(),
            ..new.clone()
        });
    }
}

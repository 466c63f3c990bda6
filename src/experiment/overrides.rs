//! What an experiment says of single problems: `overrides` and `traces`.

use sqpbench_problems::input::yaml::Node;
use sqpbench_problems::input::{InputError, parse_boolean, unknown_name};
use sqpbench_problems::library;

use super::option::Key;
use super::solvers::Draft;
use super::{Experiment, ProblemEntry, settings};
use crate::catalog::{Roster, designates};

/// The most runs that an experiment may trace.
const MAX_TRACES: usize = 20_000;

/// Sets options by problem for those of `drafts` that have them. A later key wins over an earlier one.
pub(super) fn apply(
    node: Node<'_>,
    drafts: &mut [&mut Draft<'_>],
    problems: &[ProblemEntry],
) -> Result<(), InputError> {
    for (selector, options) in node.entries()? {
        let chosen = designated(selector, problems)?;
        let mut seen = Vec::new();
        for (key, value) in options.entries()? {
            let name = key.text()?;
            if drafts.iter().all(|draft| Key::find(draft.method, name).is_err()) {
                let names = drafts
                    .iter()
                    .filter_map(|draft| draft.method)
                    .flat_map(|method| method.options)
                    .map(|spec| spec.name);
                return Err(key.error(unknown_name("option", name, names)));
            }
            for (index, Draft { method, entry, .. }) in drafts.iter_mut().enumerate() {
                let Ok(spec) = Key::find(*method, name).map(|key| Key { takes_piece: false, ..key }) else {
                    continue;
                };
                if entry.varies(&spec.name) {
                    return Err(key.error(format!(
                        "option `{}` of {} is swept, so it cannot be overridden",
                        spec.name, entry.solver
                    )));
                }
                if seen.contains(&(index, spec.name.clone())) {
                    return Err(key.error(format!("duplicate key: option `{}` is set twice", spec.name)));
                }
                seen.push((index, spec.name.clone()));
                let value = spec.read_value(value)?;
                for &problem in &chosen {
                    let options = entry.overrides.entry(problems[problem].name.clone()).or_default();
                    options.insert(spec.name.clone(), value.clone());
                }
            }
        }
    }
    Ok(())
}

/// Marks what is traced: `true`, a list of problems, or `problems`, `solvers` and `starts`.
pub(super) fn mark_traces(node: Node<'_>, experiment: &mut Experiment) -> Result<(), InputError> {
    let (problems, solvers, starts) = if node.is_mapping() {
        let fields = node.fields(&["problems", "solvers", "starts"])?;
        (fields.get("problems"), fields.get("solvers"), fields.get("starts"))
    } else {
        match if node.is_sequence() { None } else { parse_boolean(node.text()?) } {
            Some(false) => return Ok(()),
            Some(true) => (None, None, None),
            None => (Some(node), None, None),
        }
    };
    experiment.traced_starts = starts.map_or(Ok(1), settings::start_count)?.min(experiment.starts.count);
    experiment.problems.iter_mut().for_each(|problem| problem.traced = problems.is_none());
    for selector in problems.map(Node::one_or_many).unwrap_or_default() {
        for index in designated(selector, &experiment.problems)? {
            experiment.problems[index].traced = true;
        }
    }
    experiment.solvers.iter_mut().for_each(|entry| entry.traced = solvers.is_none());
    for selector in solvers.map(Node::one_or_many).unwrap_or_default() {
        mark_solver(selector, experiment)?;
    }
    let variants: usize =
        experiment.solvers.iter().filter(|entry| entry.traced).map(|entry| entry.variant_count()).sum();
    let count = variants
        * experiment.problems.iter().filter(|problem| problem.traced).count()
        * experiment.traced_starts as usize;
    if count > MAX_TRACES {
        return Err(node.error(format!("this traces {count} runs; the limit is {MAX_TRACES}")));
    }
    Ok(())
}

fn mark_solver(selector: Node<'_>, experiment: &mut Experiment) -> Result<(), InputError> {
    let (name, mut found) = (selector.text()?, false);
    for entry in &mut experiment.solvers {
        if designates(name, &entry.solver) || designates(name, &entry.label) {
            (entry.traced, found) = (true, true);
        }
    }
    let labels = experiment.solvers.iter().map(|entry| entry.label.as_str());
    if found { Ok(()) } else { Err(selector.error(unknown_name("solver", name, labels))) }
}

/// The problems that a name, pattern or set takes in. It may name a built-in problem that the
/// experiment leaves out, so that trimming `problems` needs no other change.
fn designated(selector: Node<'_>, problems: &[ProblemEntry]) -> Result<Vec<usize>, InputError> {
    let text = selector.text()?;
    let names = |index: usize| [problems[index].name.as_str(), &problems[index].family];
    let roster = Roster::new((0..problems.len()).flat_map(names));
    let is_meant = |&index: &usize| names(index).iter().any(|name| roster.designates(text, name));
    let chosen: Vec<usize> = (0..problems.len()).filter(is_meant).collect();
    if chosen.is_empty() && !library::entries().iter().any(|entry| designates(text, entry.name)) {
        return Err(selector.error(unknown_name(
            "problem",
            text,
            problems.iter().map(|problem| problem.name.as_str()),
        )));
    }
    Ok(chosen)
}

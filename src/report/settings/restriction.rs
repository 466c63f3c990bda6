//! The settings that say which problems and variants a whole report is about.

use std::path::Path;

use sqpbench_problems::input::yaml::{Fields, Node};
use sqpbench_problems::input::{InputError, unknown_name};
use sqpbench_problems::library;

use super::values::{list, read};
use crate::catalog::{ALL_SET, Condition, designates};
use crate::experiment::{Experiment, Origin, ProblemEntry};

/// An empty list restricts nothing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Restriction {
    /// The key `where`, each as text that [`Condition::parse`] takes.
    pub conditions: Vec<String>,
    pub problems: Vec<String>,
    pub exclude: Vec<String>,
    pub variants: Vec<String>,
}

impl Restriction {
    pub(super) fn update_problems(
        &mut self,
        fields: &Fields<'_>,
        experiment: &Experiment,
    ) -> Result<(), InputError> {
        read(fields, "where", &mut self.conditions, |node| Ok(list(node, conditions)?.concat()))?;
        // As in an experiment, a built-in problem may be excluded though it is not there.
        let is_built_in =
            |selector: &str| library::entries().iter().any(|entry| designates(selector, entry.name));
        for (key, selectors) in [("problems", &mut self.problems), ("exclude", &mut self.exclude)] {
            let selector = |node: Node<'_>| {
                let text = node.text()?.trim();
                if selected(text, &experiment.problems).contains(&true)
                    || (key == "exclude" && is_built_in(text))
                {
                    return Ok(text.to_owned());
                }
                let names = experiment.problems.iter().map(|problem| problem.name.as_str());
                Err(node.error(unknown_name("problem", text, names)))
            };
            read(fields, key, selectors, |node| list(node, selector))?;
        }
        Ok(())
    }
}

/// For each problem, whether a set, a pattern, a name with or without parameters, or a file's path takes
/// it in. A name as it is spelled goes before its other spellings.
pub fn selected(selector: &str, problems: &[ProblemEntry]) -> Vec<bool> {
    let is_spelled = |problem: &ProblemEntry| problem.name == selector || problem.family == selector;
    let file = Path::new(selector).file_name().and_then(|name| name.to_str()).unwrap_or(selector);
    let is_meant = |problem: &ProblemEntry| {
        selector.eq_ignore_ascii_case(ALL_SET)
            || designates(selector, &problem.name)
            || designates(selector, &problem.family)
            || matches!(&problem.origin, Origin::File(name) if file.contains('.') && designates(file, name))
    };
    match problems.iter().any(is_spelled) {
        true => problems.iter().map(is_spelled).collect(),
        false => problems.iter().map(is_meant).collect(),
    }
}

/// A condition as text, or pairs such as `n: "<= 10"` and `feasible_start: true`.
fn conditions(node: Node<'_>) -> Result<Vec<String>, InputError> {
    let checked = |node: Node<'_>, text: String| {
        Condition::parse(&text).map(|_| text).map_err(|cause| node.error(cause))
    };
    if !node.is_mapping() {
        return Ok(vec![checked(node, node.text()?.trim().to_owned())?]);
    }
    let of_pair = |(key, value): (Node<'_>, Node<'_>)| {
        let value = value.text()?.trim();
        let sign = if value.starts_with(['<', '>', '=', '!', '≤', '≥']) { "" } else { "= " };
        checked(key, format!("{} {sign}{value}", key.text()?))
    };
    node.entries()?.into_iter().map(of_pair).collect()
}

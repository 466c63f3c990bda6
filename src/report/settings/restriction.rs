//! The settings that say which problems and variants a whole report is about.

use std::path::Path;

use sqpbench_problems::input::yaml::{Fields, Node};
use sqpbench_problems::input::{InputError, unknown_name};
use sqpbench_problems::library;

use super::values::{list, read};
use crate::catalog::{ALL_SET, Condition, Roster, designates};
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
        let conditions =
            |node: Node<'_>| Ok(Vec::from_iter(Condition::read(node)?.into_iter().map(|(_, text)| text)));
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
/// it in. A problem that the experiment renamed also goes by the name of its origin.
pub fn selected(selector: &str, problems: &[ProblemEntry]) -> Vec<bool> {
    let roster = Roster::new(problems.iter().flat_map(|problem| [&*problem.name, &*problem.family]));
    let file = Path::new(selector).file_name().and_then(|name| name.to_str()).unwrap_or(selector);
    let is_meant = |problem: &ProblemEntry| {
        selector.eq_ignore_ascii_case(ALL_SET)
            || roster.designates(selector, &problem.name)
            || roster.designates(selector, &problem.family)
            || match &problem.origin {
                Origin::BuiltIn(name) => roster.designates(selector, name),
                Origin::File(name) => file.contains('.') && designates(file, name),
            }
    };
    problems.iter().map(is_meant).collect()
}

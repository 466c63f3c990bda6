//! A table of best known objective values.

use std::collections::{BTreeMap, BTreeSet};

use sqpbench_problems::input::{InputError, nearest};

use super::ProblemEntry;
use crate::catalog::{Catalog, Roster, canonical, spelling};
use crate::csv::Reader;

const PROBLEM: &[&str] = &["problem"];
const BEST_KNOWN: &[&str] = &["best_known"];
/// So many unmatched names get a warning of their own.
const MOST_WARNINGS: usize = 10;

/// Replaces the problems' own values. A value holds for one size, so it goes by the full name. Returns
/// warnings of the names that match no problem.
pub(super) fn apply(
    file: &str,
    bytes: &[u8],
    problems: &mut [ProblemEntry],
    catalog: &Catalog,
) -> Result<Vec<String>, InputError> {
    let roster = Roster::new(problems.iter().map(|problem| problem.name.as_str()));
    let mut unmatched = Vec::new();
    let mut reader = Reader::from_bytes(file, bytes, &[PROBLEM, BEST_KNOWN])?;
    let (problem, best_known) = (reader.require(PROBLEM)?, reader.require(BEST_KNOWN)?);
    let mut values = BTreeMap::new();
    while let Some(record) = reader.next_record()? {
        let Some(value) = record.number(best_known)?.filter(|value| !value.is_nan()) else { continue };
        if value.is_infinite() {
            return Err(record.expected(best_known, "a finite number"));
        }
        let name = record.text(problem);
        if name.is_empty() {
            return Err(record.expected(problem, "a problem's name"));
        }
        let place = roster.find(name);
        let key = spelling(place.map_or(name, |place| &problems[place].name));
        if values.insert(key, value).is_some_and(|earlier| earlier != value) {
            return Err(record.error(format!("a second, different value for `{name}`")));
        }
        if place.is_none() {
            unmatched.push((
                name.to_owned(),
                record.error(format!("`{name}` matches no problem, so its value is not used")),
            ));
        }
    }
    let hint =
        |name: &str| nearest(name, problems.iter().map(|problem| problem.name.as_str())).unwrap_or_default();
    if !problems.iter().any(|problem| values.contains_key(&spelling(&problem.name))) {
        let first =
            unmatched.first().map(|(name, _)| format!("; for `{name}`, did you mean `{}`?", hint(name)));
        let cause =
            format!("holds a value for none of the experiment's problems{}", first.unwrap_or_default());
        return Err(InputError::in_file(file, cause));
    }
    // One table may serve many experiments, so a problem that this one leaves out is no mistake.
    let families: BTreeSet<String> = problems.iter().map(|problem| canonical(&problem.family)).collect();
    let others: BTreeSet<String> = catalog.names().iter().map(|name| canonical(name)).collect();
    unmatched.retain(|(name, _)| families.contains(&canonical(name)) || !others.contains(&canonical(name)));
    let shown = unmatched.iter().take(MOST_WARNINGS);
    let mut warnings: Vec<String> =
        shown.map(|(name, error)| format!("{error}; did you mean `{}`?", hint(name))).collect();
    if unmatched.len() > MOST_WARNINGS {
        warnings.push(format!("{file}: {} more names match no problem", unmatched.len() - MOST_WARNINGS));
    }
    for problem in problems {
        problem.best_known = values.get(&spelling(&problem.name)).copied().or(problem.best_known);
    }
    Ok(warnings)
}

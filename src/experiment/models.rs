//! Which problems are one sample.

use std::collections::HashMap;

use super::ProblemEntry;

/// For each problem, the place of the first one of its model. A model is all problems that share a
/// name but for their parameters, or share their text under any names.
pub(crate) fn models(problems: &[ProblemEntry]) -> Vec<usize> {
    let mut first: Vec<usize> = (0..problems.len()).collect();
    let root = |first: &[usize], mut place: usize| {
        while first[place] != place {
            place = first[place];
        }
        place
    };
    let mut seen = HashMap::new();
    for (place, problem) in problems.iter().enumerate() {
        let keys = [("name", &problem.family), ("text", &problem.hash)];
        for key in keys.into_iter().filter(|key| !key.1.is_empty()) {
            let (ours, theirs) = (root(&first, place), root(&first, *seen.entry(key).or_insert(place)));
            first[ours.max(theirs)] = ours.min(theirs);
        }
    }
    (0..problems.len()).map(|place| root(&first, place)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_name_or_text_makes_one_model_also_through_a_third() {
        let entry = |(family, hash): (&str, &str)| ProblemEntry {
            family: family.to_owned(),
            hash: hash.to_owned(),
            ..ProblemEntry::default()
        };
        let problems = [("a", "1"), ("b", "2"), ("c", ""), ("a", "2"), ("d", ""), ("e", "1")].map(entry);
        assert_eq!(models(&problems), [0, 0, 2, 0, 4, 0]);
    }
}

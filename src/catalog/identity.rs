//! What makes two problems the same: their names, and their sizes where those are known.

use std::collections::HashMap;
use std::fmt;

use sqpbench_problems::library;

use super::designates;

/// A name in lower case, without blanks around or among its parameters. No two problems of one
/// experiment share it.
pub fn spelling(name: &str) -> String {
    let (family, parameters) = split(name);
    (family.to_owned() + &without_blanks(parameters)).to_lowercase()
}

/// As [`spelling`], but every way to write a built-in problem gives its own name: `hs071` and `HS 71`
/// are `hs71`. In other names each zero and blank counts, so `case01` is not `case1`.
pub fn canonical(name: &str) -> String {
    let (family, parameters) = split(name);
    let family = library::find(&without_blanks(family)).map_or(family, |entry| entry.name);
    spelling(&format!("{family}{parameters}"))
}

fn split(name: &str) -> (&str, &str) {
    let (family, parameters) = name.split_at(name.find('(').unwrap_or(name.len()));
    (family.trim(), parameters)
}

pub fn without_blanks(text: &str) -> String {
    text.split_whitespace().collect()
}

/// Some problems, to be found by the names that others give them.
#[derive(Debug, Default)]
pub struct Roster {
    by_spelling: HashMap<String, usize>,
    by_canonical: HashMap<String, usize>,
}

impl Roster {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut roster = Self::default();
        for (index, name) in names.into_iter().enumerate() {
            roster.by_spelling.entry(spelling(name)).or_insert(index);
            roster.by_canonical.entry(canonical(name)).or_insert(index);
        }
        roster
    }

    /// The problem's place. Its own spelling comes first, as a file hs071.nl may run beside HS71.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.by_spelling.get(&spelling(name)).or_else(|| self.by_canonical.get(&canonical(name))).copied()
    }

    /// As [`designates`], but a name that one of these problems has as its own stands for no other.
    pub fn designates(&self, selector: &str, name: &str) -> bool {
        let is_anothers = || {
            let typed = spelling(selector);
            typed != spelling(name)
                && self.by_spelling.contains_key(&typed)
                && canonical(selector) == canonical(name)
        };
        designates(selector, name) && !is_anothers()
    }
}

/// A problem's counts, as far as they are known. The fields are those of `ProblemEntry`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub n: Option<usize>,
    pub m: Option<usize>,
    pub m_a: Option<usize>,
    pub m_n: Option<usize>,
}

impl Size {
    /// Whether two sizes that were counted our way cannot be those of one problem.
    pub fn differs(self, other: Size) -> bool {
        let pairs = [self.n.zip(other.n), self.m.zip(other.m), self.scalars().zip(other.scalars())];
        pairs.into_iter().flatten().any(|(ours, theirs)| ours != theirs)
    }

    /// Whether a size in a paper cannot be ours. Papers count a range or an equality once or twice,
    /// and bounds or not.
    pub fn rules_out(self, printed: Size) -> bool {
        let Some(n) = self.n else { return false };
        let is_off = |ours: Option<usize>, theirs: Option<usize>| {
            ours.zip(theirs)
                .is_some_and(|(ours, theirs)| !(ours.div_ceil(2)..=2 * (ours + n)).contains(&theirs))
        };
        printed.n.is_some_and(|theirs| theirs != n)
            || is_off(self.m, printed.m)
            || (is_off(self.m_n, printed.m_n) && is_off(self.m, printed.m_n))
    }

    /// Their sum does not depend on which constraints a reader can tell to be affine.
    fn scalars(self) -> Option<usize> {
        Some(self.m_a?.saturating_add(self.m_n?))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let constraints = self.scalars().map_or(("m", self.m), |count| ("m_a + m_n", Some(count)));
        let known = [("n", self.n), constraints].map(|(name, count)| Some(format!("{name} = {}", count?)));
        f.write_str(&known.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_built_in_problem_has_several_spellings() {
        assert_eq!(
            ["HS007", "HS 100", "Case01", "a 1", "Svanberg (n = 10)", "P(a=1.05)"].map(canonical),
            ["hs7", "hs100", "case01", "a 1", "svanberg(n=10)", "p(a=1.05)"]
        );
    }

    #[test]
    fn a_problems_own_spelling_comes_first() {
        let roster = Roster::new(["hs071", "HS71", "HS6", "case1"]);
        assert_eq!(
            ["HS071", "hs71", "hs006", "CASE1", "case01"].map(|name| roster.find(name)),
            [Some(0), Some(1), Some(2), Some(3), None]
        );
    }
}

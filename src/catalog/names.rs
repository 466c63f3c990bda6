//! Matching problem names against selectors and patterns.

use sqpbench_problems::library;

use super::canonical;

pub fn is_pattern(text: &str) -> bool {
    text.contains(['*', '?', '['])
}

/// Whether `selector`, a name, a pattern or a set, takes in the problem called `name`.
pub fn designates(selector: &str, name: &str) -> bool {
    let in_set = |entries: Vec<&library::Entry>| entries.iter().any(|entry| entry.name == name);
    canonical(selector) == canonical(name)
        || (is_pattern(selector) && matches(selector, name))
        || library::set(&selector.to_lowercase()).is_some_and(in_set)
        || super::SifSet::named(selector).is_some_and(|set| set.member(name).is_some())
}

/// Matches `*`, `?` and classes such as `[1-5]` or `[!U]`, in any letter case.
pub(super) fn matches(pattern: &str, text: &str) -> bool {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<char>>();
    let (pattern, text) = (letters(pattern), letters(text));
    let (mut p, mut t, mut last_star) = (0, 0, None);
    while t < text.len() {
        if pattern.get(p) == Some(&'*') {
            p += 1;
            last_star = Some((p, t));
        } else if let Some(width) = match_one(&pattern[p..], text[t]) {
            (p, t) = (p + width, t + 1);
        } else if let Some((after, start)) = last_star {
            (p, t) = (after, start + 1);
            last_star = Some((p, t));
        } else {
            return false;
        }
    }
    pattern[p..].iter().all(|&letter| letter == '*')
}

/// The length of the pattern's first item, if that matches `letter`.
fn match_one(pattern: &[char], letter: char) -> Option<usize> {
    let (Some('['), Some(end)) = (pattern.first(), pattern.iter().position(|&c| c == ']')) else {
        return pattern.first().filter(|&&first| first == '?' || first == letter).map(|_| 1);
    };
    let negated = matches!(pattern[1], '!' | '^');
    let mut class = &pattern[1 + usize::from(negated)..end];
    let mut found = false;
    while let [low, '-', high, rest @ ..] | [low @ high, rest @ ..] = class {
        found |= (*low..=*high).contains(&letter);
        class = rest;
    }
    (found != negated).then_some(end + 1)
}

/// Sorts `HS2` before `HS10`.
pub(super) fn natural_key(name: &str) -> Vec<u8> {
    let name = name.to_lowercase();
    let mut key = Vec::new();
    for part in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if part[0].is_ascii_digit() {
            key.resize(key.len() + 20_usize.saturating_sub(part.len()), b'0');
        }
        key.extend(part);
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_match_as_in_a_shell() {
        let matching = |pattern| ["HS1", "HS12", "HS21", "BT1"].map(|name| u8::from(matches(pattern, name)));
        assert_eq!(matching("hs*"), [1, 1, 1, 0]);
        assert_eq!(matching("*1"), [1, 0, 1, 1]);
        assert_eq!(matching("HS?"), [1, 0, 0, 0]);
        assert_eq!(matching("HS[2-5]*"), [0, 0, 1, 0]);
        assert_eq!(matching("[!h]*"), [0, 0, 0, 1]);
        assert_eq!(matching("[]*["), [0, 0, 0, 0]);
    }
}

//! The problems that the rows of several files are about.

use std::collections::{HashMap, HashSet};

use crate::catalog::{Size, canonical, spelling};

/// One problem for each name and size.
#[derive(Default)]
pub struct Problems {
    namesakes: Vec<Namesakes>,
    by_canonical: HashMap<String, usize>,
    by_spelling: HashMap<String, usize>,
    /// Spares most rows the search among the built-in names.
    by_text: HashMap<String, usize>,
}

#[derive(Default)]
struct Namesakes {
    /// As it was first spelled.
    name: String,
    sizes: Vec<Size>,
    variants: HashSet<usize>,
    has_unsized_row: bool,
}

/// One of several sizes under one name.
pub struct Rival {
    /// What [`Problems::key`] gave for it.
    pub key: String,
    pub description: String,
    /// Whether a row of this name gives no size, and so could be of any of them.
    pub is_uncertain: bool,
}

impl Problems {
    /// A name that only the rows of this problem get.
    pub fn key(&mut self, name: &str, size: Size, variant: usize) -> String {
        let place = self.by_text.get(name).copied().unwrap_or_else(|| self.place(name, variant));
        let namesakes = &mut self.namesakes[place];
        namesakes.variants.insert(variant);
        if size.n.is_none() {
            namesakes.has_unsized_row = true;
            return namesakes.key(0);
        }
        let index = namesakes.sizes.iter().position(|known| !known.differs(size)).unwrap_or_else(|| {
            namesakes.sizes.push(size);
            namesakes.sizes.len() - 1
        });
        // A later row may know more.
        let known = &mut namesakes.sizes[index];
        (known.m_a, known.m_n) = (known.m_a.or(size.m_a), known.m_n.or(size.m_n));
        namesakes.key(index)
    }

    /// A variant that ran both HS71 and hs071 ran two problems.
    fn place(&mut self, name: &str, variant: usize) -> usize {
        let new = self.namesakes.len();
        let alike = *self.by_canonical.entry(canonical(name)).or_insert(new);
        let is_taken = self.namesakes.get(alike).is_some_and(|alike| alike.variants.contains(&variant));
        let place = *self.by_spelling.entry(spelling(name)).or_insert(if is_taken { new } else { alike });
        if place == new {
            self.namesakes.push(Namesakes { name: name.to_owned(), ..Namesakes::default() });
        }
        self.by_text.insert(name.to_owned(), place);
        place
    }

    /// The problems that share their name with another.
    pub fn rivals(&self) -> impl Iterator<Item = Rival> {
        self.namesakes.iter().filter(|namesakes| namesakes.sizes.len() > 1).flat_map(|namesakes| {
            namesakes.sizes.iter().enumerate().map(|(index, size)| Rival {
                key: namesakes.key(index),
                description: format!("{} ({size})", namesakes.name),
                is_uncertain: namesakes.has_unsized_row,
            })
        })
    }
}

impl Namesakes {
    fn key(&self, index: usize) -> String {
        if index == 0 { self.name.clone() } else { format!("{} at its size number {}", self.name, index + 1) }
    }
}

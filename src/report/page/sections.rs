//! The order of the page: its tables and figures by section, with each rule stated once.

use std::collections::{HashMap, HashSet};

use minijinja::{Value, context};

use crate::report::part::Gallery;
use crate::report::render::{Figure, Table};
use crate::report::settings::{Format, TableKind};

/// A longer table is only linked, and one longer than `OPEN_ROWS` starts folded.
const TABLE_ROWS: usize = 1200;
const OPEN_ROWS: usize = 40;
/// A longer table at the top scrolls, so that its figure is not far.
const LEAD_ROWS: usize = 30;
/// More figures of one kind start folded.
const OPEN_FIGURES: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Outcomes,
    Options,
    Growth,
    Comparison,
    Convergence,
    Problems,
}

/// With the anchor and the heading of each.
const SECTIONS: [(Section, &str, &str); 6] = [
    (Section::Outcomes, "outcomes", "Outcomes"),
    (Section::Options, "options", "Options and transforms"),
    (Section::Growth, "growth", "Growth"),
    (Section::Comparison, "comparison", "Comparison"),
    (Section::Convergence, "convergence", "Convergence"),
    (Section::Problems, "problems", "Problem by problem"),
];

/// What a page shows, with the table and the figure that open it.
pub struct Contents<'a> {
    pub findings: &'a [String],
    pub caveats: &'a [String],
    pub attachments: Vec<&'a str>,
    pub lead_table: Option<&'a Table>,
    pub lead_figure: Option<&'a Figure>,
    pub tables: &'a [(Section, Table)],
    pub figures: &'a [(Gallery, Figure)],
    pub notes: &'a [String],
}

impl Contents<'_> {
    /// The few files that a paper needs, each with what it holds.
    pub fn for_paper(&self, formats: &[Format]) -> Vec<(String, &str)> {
        let is_summary = |table: &&Table| table.name == TableKind::Summary.word();
        let summary = self.tables.iter().map(|(_, table)| table).find(is_summary);
        let tables = self.lead_table.filter(|lead| !is_summary(lead)).into_iter().chain(summary);
        let format =
            [Format::Pdf, Format::Tex].iter().find(|format| formats.contains(format)).or(formats.first());
        let figure = self
            .lead_figure
            .zip(format)
            .map(|(figure, format)| (format!("{}.{format}", figure.name), &*figure.title));
        let texts =
            [("setup.tex", "The paragraph on the setup"), ("references.bib", "The works that it cites")];
        let tables = tables.map(|table| (format!("{}.tex", table.name), &*table.title));
        tables.chain(figure).chain(texts.map(|(name, words)| (name.to_owned(), words))).collect()
    }

    /// The lead, and the sections that have anything else, as the template takes them.
    pub fn arranged(&self) -> (Value, Vec<Value>) {
        let mut stated = HashSet::new();
        let lead = context! {
            table => self.lead_table.map(|lead| table(lead, true)),
            gallery => self.lead_figure.map(|lead| gallery("", &[lead], &mut stated)),
        };
        let mut topics = Vec::new();
        for (section, id, heading) in SECTIONS {
            let is_here = |(place, table): &&(Section, Table)| {
                *place == section && self.lead_table.is_none_or(|lead| lead.name != table.name)
            };
            let tables: Vec<Value> =
                self.tables.iter().filter(is_here).map(|(_, other)| table(other, false)).collect();
            let mut galleries = Vec::new();
            for block in self.figures.chunk_by(|a, b| a.0 == b.0) {
                let place = block[0].0;
                let others = block.iter().map(|(_, figure)| figure);
                let others: Vec<&Figure> = others
                    .filter(|other| self.lead_figure.is_none_or(|lead| lead.name != other.name))
                    .collect();
                galleries.extend(
                    (place.section == section && !others.is_empty())
                        .then(|| gallery(place.heading, &others, &mut stated)),
                );
            }
            // The live profile and the runs are always there.
            if ["comparison", "problems"].contains(&id) || !tables.is_empty() || !galleries.is_empty() {
                topics.push(context! { id, heading, tables, galleries });
            }
        }
        (lead, topics)
    }
}

fn table(table: &Table, leads: bool) -> Value {
    let (rows, Table { name, title, notes, .. }) = (table.rows.len(), table);
    let html = (rows <= TABLE_ROWS).then(|| table.html());
    context! { name, title, notes, html, rows, tall => leads && rows > LEAD_ROWS, open => leads || rows <= OPEN_ROWS }
}

/// Figures of one kind, with the rules that the page has not `stated` yet. A sentence that
/// several captions share is a rule too.
fn gallery<'a>(heading: &str, figures: &[&'a Figure], stated: &mut HashSet<&'a str>) -> Value {
    let sentences = |figure: &&'a Figure| figure.caption.split_inclusive(". ").map(str::trim_end);
    let mut uses = HashMap::<&str, usize>::new();
    figures.iter().flat_map(sentences).for_each(|sentence| *uses.entry(sentence).or_default() += 1);
    let is_shared = |sentence: &&str| uses[sentence] >= figures.len().clamp(2, 3);
    let shared = figures.iter().flat_map(sentences).filter(is_shared);
    let rules = shared.chain(figures.iter().flat_map(|figure| &figure.rules).map(String::as_str));
    let rules: Vec<&str> = rules.filter(|rule| stated.insert(rule)).collect();
    let figure = |figure: &&'a Figure| {
        let caption: Vec<&str> = sentences(figure).filter(|sentence| !is_shared(sentence)).collect();
        context! { name => figure.name, title => figure.title, caption => caption.join(" ") }
    };
    context! { heading, rules, open => figures.len() <= OPEN_FIGURES, figures => figures.iter().map(figure).collect::<Vec<_>>() }
}

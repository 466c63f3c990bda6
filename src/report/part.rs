//! What a topic adds to a report, and all of that together.

use super::page::Section;
use super::render::{Figure, Table};
use super::settings::{FigureKind, TableKind};
use super::sources::Sources;
use super::study::Study;
use super::topics::TOPICS;
use super::words::{iteration_caveat, timing_caveat};
use crate::Result;
use crate::cost::Cost;

pub type Topic = (Section, fn(&Sources<'_>, &mut Part<'_>) -> Result<()>);

/// Where a figure stands on the page.
#[derive(Clone, Copy, PartialEq)]
pub struct Gallery {
    pub kind: FigureKind,
    pub section: Section,
    pub heading: &'static str,
}

/// Holds only the kinds of table and figure that the settings ask for.
pub struct Part<'a> {
    study: &'a Study<'a>,
    section: Section,
    /// One claim each, the main one first.
    pub findings: Vec<String>,
    /// What a reader of the findings must know.
    pub caveats: Vec<String>,
    /// Further files that the page links, by name.
    pub attachments: Vec<(String, &'static str)>,
    pub tables: Vec<(Section, Table)>,
    pub figures: Vec<(Gallery, Figure)>,
    /// What was left out.
    pub notes: Vec<String>,
    /// The table that opens the report, and the kinds of figure that may go with it, best first.
    pub answer: Option<(TableKind, &'static [FigureKind])>,
}

impl<'a> Part<'a> {
    fn new(study: &'a Study<'a>, section: Section) -> Self {
        Part {
            study,
            section,
            findings: Vec::new(),
            caveats: Vec::new(),
            attachments: Vec::new(),
            tables: Vec::new(),
            figures: Vec::new(),
            notes: Vec::new(),
            answer: None,
        }
    }

    /// Of all topics, with tables and figures in the order of the settings.
    pub fn whole(sources: &'a Sources<'a>) -> Result<Self> {
        let study = &sources.study;
        let mut whole = Part::new(study, Section::Outcomes);
        whole.notes.extend(study.incompleteness());
        whole.caveats.extend(study.scope.sentence(study.settings));
        for &(section, add) in TOPICS {
            let mut part = Part::new(study, section);
            add(sources, &mut part)?;
            whole.findings.extend(part.findings);
            part.caveats.retain(|caveat| !whole.caveats.contains(caveat));
            whole.caveats.extend(part.caveats);
            whole.attachments.extend(part.attachments);
            whole.tables.extend(part.tables);
            whole.figures.extend(part.figures);
            whole.notes.extend(part.notes);
            whole.answer = whole.answer.or(part.answer);
        }
        let settings = study.settings;
        whole
            .tables
            .sort_by_key(|(_, table)| settings.tables.iter().position(|kind| kind.word() == table.name));
        whole
            .figures
            .sort_by_key(|(gallery, _)| settings.figures.iter().position(|&kind| kind == gallery.kind));
        for (_, table) in whole.tables.iter_mut().filter(|(_, table)| table.rows.len() > settings.max_rows) {
            table.notes.push(format!("Only the first {} rows; the CSV file has all.", settings.max_rows));
            table.rows.truncate(settings.max_rows);
        }
        Ok(whole)
    }

    pub fn say(&mut self, findings: impl IntoIterator<Item = String>) {
        self.findings.extend(findings);
    }

    /// `make` gets the notes, as in [`Part::figures`].
    pub fn table(&mut self, kind: TableKind, make: impl FnOnce(&mut Vec<String>) -> Option<Table>) {
        if self.study.settings.tables.contains(&kind) && !self.study.names.is_empty() {
            self.tables.extend(make(&mut self.notes).map(|table| (self.section, table)));
        }
    }

    pub fn figures<F: IntoIterator<Item = Figure>>(
        &mut self,
        kind: FigureKind,
        heading: &'static str,
        make: impl FnOnce(&mut Vec<String>) -> F,
    ) {
        if self.study.settings.figures.contains(&kind) {
            let gallery = Gallery { kind, section: self.section, heading };
            self.figures.extend(make(&mut self.notes).into_iter().map(|figure| (gallery, figure)));
        }
    }

    /// Figures that need variants to show, and an instance on which all ran.
    pub fn comparing_figures<F: IntoIterator<Item = Figure>>(
        &mut self,
        kind: FigureKind,
        heading: &'static str,
        make: impl FnOnce(&mut Vec<String>) -> F,
    ) {
        if !self.study.instances.is_empty() && !self.study.shown.is_empty() {
            self.figures(kind, heading, make);
        }
    }

    /// Offers a table that was added, if it was, to open the report.
    pub fn answer(&mut self, table: TableKind, figures: &'static [FigureKind]) {
        let is_there = self.tables.iter().any(|(_, added)| added.name == table.word());
        self.answer = is_there.then_some((table, figures));
    }

    /// Adds the caveats on clock readings and on iterations to the tables and figures so far. `costs`
    /// gives those that the one of a name compares.
    pub fn qualify<'c>(&mut self, costs: impl Fn(&str) -> &'c [Cost]) {
        let study = self.study;
        let (times, iterations) =
            (timing_caveat(study), iteration_caveat(&study.runs, &study.names, &study.all_variants()));
        let caveats = |name: &str| {
            let has_iterations = costs(name).iter().flat_map(Cost::columns).any(|column| column == "it");
            [
                times.clone().filter(|_| costs(name).iter().any(Cost::is_time)),
                iterations.clone().filter(|_| has_iterations),
            ]
            .into_iter()
            .flatten()
        };
        self.tables.iter_mut().for_each(|(_, table)| table.notes.extend(caveats(table.name)));
        for (_, figure) in &mut self.figures {
            caveats(&figure.name).for_each(|caveat| figure.add_note(&caveat));
        }
    }
}

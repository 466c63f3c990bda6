//! What a topic adds to a report, and all of that together.

use super::page::Section;
use super::render::{Figure, Table};
use super::settings::{FigureKind, TableKind};
use super::sources::Sources;
use super::study::Study;
use super::topics::TOPICS;
use super::words::timing_caveat;
use crate::Result;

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
    pub findings: Vec<String>,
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
        for &(section, add) in TOPICS {
            let mut part = Part::new(study, section);
            add(sources, &mut part)?;
            whole.findings.extend(part.findings);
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

    /// Adds a paragraph to the findings.
    pub fn say(&mut self, sentences: impl IntoIterator<Item = String>) {
        let sentences = Vec::from_iter(sentences);
        self.findings.extend((!sentences.is_empty()).then(|| sentences.join(" ")));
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

    /// Adds the caveat on clock readings to the tables and figures so far that compare times, by name.
    pub fn warn_of_timing(&mut self, compares_times: impl Fn(&str) -> bool) {
        let Some(caveat) = timing_caveat(self.study) else { return };
        for (_, table) in self.tables.iter_mut().filter(|(_, table)| compares_times(table.name)) {
            table.notes.push(caveat.clone());
        }
        for (_, figure) in self.figures.iter_mut().filter(|(_, figure)| compares_times(&figure.name)) {
            figure.add_note(&caveat);
        }
    }
}

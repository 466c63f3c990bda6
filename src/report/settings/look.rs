//! The settings that change how tables and figures look, and no number in them.

use std::collections::BTreeMap;

use sqpbench_problems::input::yaml::{Fields, Node};
use sqpbench_problems::input::{InputError, unknown_name};

use super::style::{Style, styles};
use super::values::{read, word};
use super::{FigureKind, Settings, TableKind};
use crate::experiment::Experiment;
use crate::report::mathematics::Formula;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Font {
    #[default]
    Sans,
    Serif,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Legend {
    #[default]
    Below,
    Inside,
    None,
}

/// What a table or a figure takes of a page with two columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span {
    Column,
    Page,
}

/// A name that only a finished table or figure can confirm, with the place at which it was typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    pub name: String,
    place: InputError,
}

impl Typed {
    fn new(node: Node<'_>) -> Result<Self, InputError> {
        Ok(Typed { name: node.text()?.trim().to_owned(), place: node.error("") })
    }

    #[cfg(feature = "report")]
    pub fn error(&self, cause: String) -> InputError {
        let mut error = self.place.clone();
        error.line = error.line.filter(|_| error.file != "--set");
        error.cause = cause;
        error
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub styles: BTreeMap<String, Style>,
    /// Without one, pictures are sans and pgfplots sources take the paper's font.
    pub font: Option<Font>,
    pub legend: Legend,
    /// `notes: false`.
    pub notes_in_caption: bool,
    /// Without one, each table takes what it needs.
    pub span: Option<Span>,
    /// By table.
    pub columns: BTreeMap<&'static str, Vec<Typed>>,
    /// By table, kind of figure or name of a figure.
    pub captions: Vec<(Typed, Formula)>,
    /// Whether `width` was given, or else follows `span`.
    has_width: bool,
}

impl Settings {
    /// After `labels`, `width` and `text_width`, on which it draws.
    pub(super) fn update_look(
        &mut self,
        fields: &Fields<'_>,
        experiment: Option<&Experiment>,
    ) -> Result<(), InputError> {
        const FONTS: [(&str, Font); 2] = [("serif", Font::Serif), ("sans", Font::Sans)];
        const LEGENDS: [(&str, Legend); 3] =
            [("below", Legend::Below), ("inside", Legend::Inside), ("none", Legend::None)];
        const SPANS: [(&str, Span); 2] = [("page", Span::Page), ("column", Span::Column)];
        if let Some(node) = fields.get("styles") {
            self.look.styles = styles(node, self, experiment)?;
        }
        let look = &mut self.look;
        read(fields, "font", &mut look.font, |node| word(node, "font", &FONTS).map(Some))?;
        read(fields, "legend", &mut look.legend, |node| word(node, "legend", &LEGENDS))?;
        read(fields, "notes", &mut look.notes_in_caption, |node| Ok(!node.boolean()?))?;
        read(fields, "span", &mut look.span, |node| word(node, "span", &SPANS).map(Some))?;
        read(fields, "columns", &mut look.columns, columns)?;
        read(fields, "captions", &mut look.captions, captions)?;
        look.has_width |= fields.get("width").is_some();
        if !look.has_width {
            self.width = if look.span == Some(Span::Page) { self.text_width } else { Self::default().width };
        }
        Ok(())
    }
}

fn columns(node: Node<'_>) -> Result<BTreeMap<&'static str, Vec<Typed>>, InputError> {
    let mut columns = BTreeMap::new();
    for (key, value) in node.entries()? {
        let table = word(key, "table", TableKind::WORDS)?.word();
        let names: Vec<Typed> = value.one_or_many().into_iter().map(Typed::new).collect::<Result<_, _>>()?;
        if names.is_empty() {
            return Err(value.error(format!("`{table}` needs at least one column")));
        }
        if columns.insert(table, names).is_some() {
            return Err(key.error(format!("duplicate key `{table}`")));
        }
    }
    Ok(columns)
}

fn captions(node: Node<'_>) -> Result<Vec<(Typed, Formula)>, InputError> {
    let figures = || FigureKind::WORDS.iter().map(|&(word, _)| word);
    let kinds = || TableKind::WORDS.iter().map(|&(word, _)| word).chain(figures());
    let mut captions: Vec<(Typed, Formula)> = Vec::new();
    for (key, value) in node.entries()? {
        let target = Typed::new(key)?;
        let name = target.name.to_lowercase();
        let is_figure = figures().chain(["pair", "heat"]).any(|kind| name.starts_with(&format!("{kind}-")));
        if !is_figure && kinds().all(|kind| kind != name) {
            return Err(key.error(unknown_name("table or figure", &target.name, kinds())));
        }
        if captions.iter().any(|(other, _)| other.name.to_lowercase() == name) {
            return Err(key.error(format!("duplicate key `{}`", target.name)));
        }
        // Each format adds the full stop that it wants.
        let trimmed = |node: Node<'_>| Ok(node.text()?.trim().trim_end_matches('.').to_owned());
        let caption = if value.is_mapping() {
            let source = value.fields(&["math"])?.require("math")?;
            Formula::parse(&trimmed(source)?).map_err(|cause| source.error(cause))?
        } else {
            Formula { text: trimmed(value)?, parts: Vec::new() }
        };
        if caption.text.is_empty() {
            return Err(value.error("the caption is empty"));
        }
        captions.push((target, caption));
    }
    Ok(captions)
}

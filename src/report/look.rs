//! Applies the settings on looks to a report's tables and figures.

use sqpbench_problems::input::unknown_name;

use super::part::Gallery;
use super::render::prose::short_list;
use super::render::{Figure, Key, Pen, Table};
use super::settings::{Format, Settings, TableKind, Typed};
use super::study::Study;
use crate::Result;
use crate::experiment::{SolverEntry, competitor_name};

impl Study<'_> {
    /// By the variant's place in the stored experiment, whichever variants have runs or are shown.
    pub fn pen(&self, variant: usize) -> Pen {
        let variant = self.variants[variant];
        let before = self.experiment().solvers[..variant.entry_index].iter().map(SolverEntry::variant_count);
        self.pen_at(before.sum::<usize>() + variant.index, &variant.label())
    }

    /// Published competitors come after the variants.
    pub fn competitor_pen(&self, name: &str) -> Pen {
        let place = self.competitors().iter().position(|label| competitor_name(label) == name);
        self.pen_at(self.experiment().variant_count() + place.unwrap_or(0), name)
    }

    fn pen_at(&self, place: usize, label: &str) -> Pen {
        let count = self.experiment().variant_count() + self.competitors().len();
        Pen::styled(place, count, label, &self.settings.look.styles)
    }

    fn competitors(&self) -> &[String] {
        self.experiment().published.as_ref().map_or(&[], |source| &source.competitors)
    }
}

/// Returns what could not be done as it was asked.
pub fn apply<S>(
    settings: &Settings,
    tables: &mut [(S, Table)],
    figures: &mut [(Gallery, Figure)],
) -> Result<Vec<String>> {
    let look = &settings.look;
    let caption = |name: &str| {
        let given = look.captions.iter().find(|(typed, _)| typed.name.eq_ignore_ascii_case(name));
        given.map(|(_, caption)| caption.text.clone())
    };
    for (_, table) in tables.iter_mut() {
        if let Some(names) = look.columns.get(table.name) {
            table.choose_columns(names)?;
        }
        if let Some(caption) = caption(table.name) {
            table.title = caption;
        }
    }
    for (gallery, figure) in figures.iter_mut() {
        // A word such as `effects` is the table's.
        let kind =
            Some(gallery.kind.word()).filter(|kind| TableKind::WORDS.iter().all(|(word, _)| word != kind));
        let caption = caption(&figure.name).or_else(|| kind.and_then(caption));
        figure.floats = caption.is_some() || look.span.is_some();
        if let Some(caption) = caption {
            figure.title = caption;
        }
    }

    let names: Vec<&str> = figures.iter().map(|(_, figure)| figure.name.as_str()).collect();
    let is_used = |Typed { name, .. }: &Typed| {
        let tables = tables.iter().map(|(_, table)| table.name);
        let kinds = figures.iter().map(|(gallery, _)| gallery.kind.word());
        tables.chain(kinds).chain(names.iter().copied()).any(|other| other.eq_ignore_ascii_case(name))
    };
    let unused = look.captions.iter().filter(|(typed, _)| !is_used(typed)).map(|(typed, _)| {
        format!(
            "A caption is not used: {}",
            unknown_name("table or figure", &typed.name, names.iter().copied())
        )
    });
    let mut notes: Vec<String> = unused.collect();
    notes.extend(apply_to_figures(&settings.formats, settings, figures.iter_mut().map(|(_, figure)| figure)));
    Ok(notes)
}

/// The part that holds for a figure outside a report too.
pub fn apply_to_figures<'a>(
    formats: &[Format],
    settings: &Settings,
    figures: impl IntoIterator<Item = &'a mut Figure>,
) -> Vec<String> {
    let (mut crowded, mut alike) = (Vec::new(), Vec::new());
    for figure in figures {
        if let Some(note) = figure.note.take_if(|_| settings.look.notes_in_caption) {
            figure.add_to_caption(&note);
        }
        crowded.extend(figure.lacks_room_for_legend(formats, settings).then(|| figure.name.clone()));
        let keys: Vec<Key> = figure.legend.iter().map(|entry| entry.0).collect();
        let repeats =
            |index: usize| !matches!(keys[index], Key::Swatch(_)) && keys[..index].contains(&keys[index]);
        alike.extend((0..keys.len()).any(repeats).then(|| figure.name.clone()));
    }
    let note = |names: Vec<String>, text: &str| {
        (!names.is_empty()).then(|| format!("In {}, {text}", short_list(&names)))
    };
    let notes = [
        note(crowded, "the legend is below the axes, as it would hide something inside them."),
        note(alike, "two entries of the legend look the same; see `styles`."),
    ];
    notes.into_iter().flatten().collect()
}

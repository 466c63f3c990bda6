//! From stored results to the files of a report.

use std::collections::HashSet;
use std::path::Path;

use rayon::prelude::*;

use super::makeup::{program, understated_ng};
use super::page::{self, Contents};
use super::paper::{Setup, document, references_of};
use super::part::{Gallery, Part};
use super::render::number::abridged;
use super::render::prose::{list, short_list};
use super::render::{Figure, Paper, Table};
use super::scope::Scope;
use super::settings::{FigureKind, Settings, Span, TableKind};
use super::sources::Sources;
use super::study::Study;
use super::topics::published::for_print;
use super::{folder, look, terminal};
use crate::store::Results;
use crate::{Error, Result};

/// What a finished report has to say.
pub struct Written {
    /// The findings and the main tables, for standard output.
    pub terminal: String,
    /// What was left out or moved, for standard error.
    pub notes: Vec<String>,
}

pub fn write(results: &Results, settings: &Settings, folder: &Path) -> Result<Written> {
    let scope = Scope::new(results, settings)?;
    let baseline = settings.baseline.as_ref();
    let settings = &scope.adapt(settings);
    let sources = Sources::new(results, &scope, settings)?;
    let study = &sources.study;
    let Part { findings, caveats, attachments, mut tables, mut figures, mut notes, answer, .. } =
        Part::whole(&sources)?;
    let dropped = baseline.filter(|_| settings.baseline.is_none());
    notes.extend(
        dropped.map(|name| format!("The baseline {name} is not among `variants`, so the first of these is.")),
    );
    make_names_distinct(&mut figures);
    let (stored, planned) = (study.runs.rows.len(), study.scope.run_count());
    for (_, figure) in figures.iter_mut().filter(|_| stored < planned) {
        figure.add_note(&format!("Incomplete results: {stored} of {planned} runs."));
    }
    notes.extend(look::apply(settings, &mut tables, &mut figures)?);
    let (setup, paper) = (Setup::new(study), Paper::new(&study.experiment().name, settings));
    notes.extend(split_tables(&tables, &paper));

    let named =
        |kind: TableKind| tables.iter().map(|(_, table)| table).find(|table| table.name == kind.word());
    let lead_table = answer.and_then(|(kind, _)| named(kind));
    let kinds = answer.map_or(&[FigureKind::Profile][..], |(_, kinds)| kinds);
    let lead_figure = kinds
        .iter()
        .find_map(|kind| figures.iter().find(|figure| figure.0.kind == *kind))
        .map(|found| &found.1);
    let contents = Contents {
        findings: &findings,
        caveats: &caveats,
        attachments: attachments.iter().map(|(name, _)| name.as_str()).collect(),
        lead_table,
        lead_figure,
        tables: &tables,
        figures: &figures,
        notes: &notes,
    };
    let mut texts = page::files(study, &contents, &setup.plain())?;
    let mut terminal = terminal::text([&findings, &caveats], lead_table, named(TableKind::Summary));
    if let Some((figure, format)) = lead_figure.zip(settings.formats.first()) {
        terminal += &format!("\nFigure: {}\n", folder.join(format!("{}.{format}", figure.name)).display());
    }

    let mut tables: Vec<Table> = tables.into_iter().map(|(_, table)| table).collect();
    let mut figures: Vec<Figure> = figures.into_iter().map(|(_, figure)| figure).collect();
    stamp(study, &mut tables, &mut figures);
    let claims: Vec<String> = findings.iter().chain(&caveats).map(|line| for_print(line)).collect();
    texts.extend([
        ("report.tex".to_owned(), document(&paper, settings, &claims, &tables, &figures)),
        ("setup.tex".to_owned(), setup.latex(&paper)),
        ("setup.md".to_owned(), setup.markdown()),
        ("references.bib".to_owned(), references_of(results.manifest(), &scope, settings)),
    ]);
    texts.extend(attachments.into_iter().map(|(name, text)| (name, text.to_owned())));
    // The setup paragraph says both.
    let unprinted = settings.look.notes_in_caption.then(|| [study.verdict(), origin(study)]);
    let of_table = |table: &mut Table| {
        let markdown = table.markdown();
        let printed =
            table.notes.iter().filter(|note| unprinted.iter().flatten().all(|other| other != *note));
        table.notes = printed.map(|note| for_print(note)).collect();
        [(format!("{}.md", table.name), markdown), (format!("{}.tex", table.name), table.latex(&paper))]
    };
    let render = |figure: &Figure| {
        let rendered = figure.render(&settings.formats, settings, &paper);
        rendered.map_err(|cause| Error::Failed(format!("cannot draw {}: {cause}", figure.name)))
    };
    texts.par_extend(tables.par_iter_mut().flat_map_iter(of_table));
    let pictures: Vec<Result<Vec<Vec<u8>>>> = figures.par_iter().with_max_len(1).map(render).collect();
    let pictures: Vec<Vec<Vec<u8>>> = pictures.into_iter().collect::<Result<_>>()?;

    let mut files: Vec<folder::File<'_>> =
        texts.iter().map(|(name, text)| (name.clone(), text.as_bytes())).collect();
    files.extend(tables.iter().map(|table| (format!("{}.csv", table.name), table.data.as_bytes())));
    for (figure, pictures) in figures.iter().zip(&pictures) {
        files.push((format!("{}.csv", figure.name), figure.data.as_bytes()));
        let names = settings.formats.iter().map(|format| format!("{}.{format}", figure.name));
        files.extend(names.zip(pictures.iter().map(Vec::as_slice)));
    }
    notes.extend(folder::replace(folder, &files)?);
    Ok(Written { terminal, notes })
}

/// Names the tables that LaTeX gets in parts.
fn split_tables<S: Sync>(tables: &[(S, Table)], paper: &Paper<'_>) -> Option<String> {
    let split = |(_, table): &(S, Table)| {
        let parts = table.latex_parts(paper);
        (parts > 1).then(|| format!("{}.tex ({parts} parts)", table.name))
    };
    let names: Vec<String> = tables.par_iter().filter_map(split).collect();
    let room = if paper.span == Some(Span::Column) { "`span: page`" } else { "a larger `text_width`" };
    (!names.is_empty()).then(|| {
        format!(
            "Too wide, and so split: {}. Fewer `columns` or `variants`, or {room}, can keep a table whole.",
            list(&names)
        )
    })
}

/// Labels that differ may give one file name, all the more where letter case does not count.
fn make_names_distinct(figures: &mut [(Gallery, Figure)]) {
    let mut taken = HashSet::new();
    for (_, figure) in figures {
        let (stem, mut number) = (figure.name.clone(), 1);
        while !taken.insert(figure.name.to_lowercase()) {
            number += 1;
            figure.name = format!("{stem}-{number}");
        }
    }
}

/// A table or figure that leaves its page must itself say what ran, and what solved means.
fn stamp(study: &Study<'_>, tables: &mut [Table], figures: &mut [Figure]) {
    let (verdict, origin) = (study.verdict(), [origin(study)].into_iter().chain(forms(study)));
    for table in tables {
        table.notes.extend((!table.notes.contains(&verdict)).then(|| verdict.clone()));
        table.notes.extend(study.incompleteness().into_iter().chain(origin.clone()));
    }
    for figure in figures {
        figure.rules.extend([verdict.clone()].into_iter().chain(origin.clone()));
    }
}

fn origin(study: &Study<'_>) -> String {
    format!("From the experiment {}, run by {}.", study.experiment().name, program(study.results.manifest()))
}

/// What was left out, and which variants are not their papers'.
fn forms(study: &Study<'_>) -> Option<String> {
    let is_guarded = |variant: usize| !study.makeups[variant].safeguards.is_empty();
    let is_sparse = |variant: usize| study.makeups[variant].sparse_runs > 0;
    let mut entries = study.entries();
    entries.retain(|members| {
        study.makeups[members[0]].has_paper_form() && study.variants[members[0]].transform().is_none()
    });
    // The variants of a sweep go by the name of their entry, unless they are of both kinds.
    let names = |is_named: &dyn Fn(usize) -> bool| -> Vec<String> {
        let of_entry = |members: &Vec<usize>| match members.iter().all(|&variant| is_named(variant)) {
            true => vec![study.entry_name(study.variants[members[0]].entry)],
            false => members.iter().filter(|&&v| is_named(v)).map(|&v| abridged(&study.names[v])).collect(),
        };
        entries.iter().flat_map(of_entry).collect()
    };
    let departs = |variant: usize| study.makeups[variant].departs && !is_guarded(variant);
    let pure = names(&|v| !is_guarded(v) && !is_sparse(v) && !departs(v));
    let guarded = if pure.is_empty() { "With safeguards that the papers lack" } else { "With safeguards" };
    let groups = [
        ("As in the papers", pure),
        (guarded, names(&is_guarded)),
        ("With a rule changed by name", names(&departs)),
        ("With the shortcuts of sparse runs, which the papers lack", names(&is_sparse)),
    ];
    let groups = groups.iter().filter(|(_, names)| !names.is_empty());
    let forms = groups.map(|(words, names)| format!("{words}: {}.", short_list(names)));
    let sentences: Vec<String> =
        study.scope.sentence(study.settings).into_iter().chain(forms).chain(understated_ng(study)).collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

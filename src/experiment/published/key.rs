//! An experiment's key `published`.

use std::collections::BTreeSet;
use std::path::Path;

use sqpbench_problems::input::yaml::{Fields, Node};
use sqpbench_problems::input::{InputError, nearest, unknown_name};

use super::starter::quoted;
use super::typed::{Column, Field, Table, USUAL_PARTS};
use super::{Names, Published, PublishedSource};
use crate::experiment::option::Key;
use crate::experiment::{Experiment, Loaded, Variant, text_hash};

type Checked<T> = Result<T, InputError>;

/// What `columns` calls a column that is not to be read.
const IGNORE: &str = "ignore";

/// A file name alone, or a mapping. `open` gives the name and bytes of a file.
pub(in crate::experiment) fn read_key(
    node: Node<'_>,
    loaded: &mut Loaded,
    open: impl Fn(Node<'_>) -> Checked<(String, Vec<u8>)>,
) -> Checked<()> {
    let keys = ["file", "source", "note", "labels", "columns", "options", "competitors"];
    let fields: Option<Fields<'_>> = node.is_mapping().then(|| node.fields(&keys)).transpose()?;
    let get = |key| fields.as_ref().and_then(|fields| fields.get(key));
    let text = |key| Checked::Ok(get(key).map(Node::text).transpose()?.map(|text| text.trim().to_owned()));
    let entries = |key| get(key).map_or(Ok(Vec::new()), Node::entries);
    let (file, bytes) = open(fields.as_ref().map_or(Ok(node), |fields| fields.require("file"))?)?;
    let mut source = PublishedSource {
        file: Path::new(&file).file_name().unwrap_or_default().to_string_lossy().into_owned(),
        hash: text_hash(&bytes),
        source: text("source")?,
        note: text("note")?,
        ..PublishedSource::default()
    };
    for (printed, variant) in entries("labels")? {
        source.labels.insert(printed.text()?.to_owned(), find_variant(variant, &loaded.experiment)?);
    }
    let mut headings = Vec::new();
    for (key, value) in entries("columns")? {
        let (heading, ours) =
            if is_ours(key.text()?) && !is_ours(value.text()?) { (value, key) } else { (key, value) };
        if !is_ours(ours.text()?) {
            return Err(ours.error(unknown_name(
                "column",
                ours.text()?,
                Field::all().map(Field::name).chain([IGNORE]),
            )));
        }
        source.columns.insert(heading.text()?.trim().to_owned(), ours.text()?.trim().to_lowercase());
        headings.push(heading);
    }
    for (option, heading) in entries("options")? {
        source.options.insert(option.text()?.to_owned(), heading.text()?.to_owned());
    }
    if let Some(node) = get("competitors") {
        source.read_competitors(node, &file, &bytes, &loaded.experiment)?;
    }
    let names = Names::new(&source, &loaded.experiment);
    let table = source.table(&file, &bytes, &names)?;
    table.check()?;
    for heading in headings {
        let name = heading.text()?;
        if !table
            .columns
            .iter()
            .any(|column| column.is_called(name) || column.heading.starts_with(&format!("{name} ")))
        {
            return Err(heading.error(format!("{file}: {}", unknown_heading(name, &table))));
        }
    }
    let published = Published::new(&table, &source, &names, |entry, field| entry.figure(field))?;
    if published.columns.is_empty()
        || (published.rows.is_empty() && published.competitors.is_empty() && published.other_sizes.is_empty())
    {
        return Err(InputError::in_file(&file, why_empty(&published, &names)));
    }
    loaded
        .warnings
        .extend(warnings(&published, &table).into_iter().map(|warning| format!("{file}: {warning}")));
    let mut settings = Vec::new();
    for (option, heading) in entries("options")? {
        let name = heading.text()?;
        if !table.columns.iter().any(chosen_by(name, &table)) {
            return Err(heading.error(format!("{file}: {}", unknown_heading(name, &table))));
        }
        settings.extend(read_option(option, heading, &table, &names, &loaded.experiment)?);
    }
    for (entry, problem, option, value) in settings {
        loaded.experiment.solvers[entry].overrides.entry(problem).or_default().entry(option).or_insert(value);
    }
    if let Some((node, fault)) =
        get("options").zip(loaded.experiment.solvers.iter().find_map(|entry| entry.fault()))
    {
        return Err(node.error(fault));
    }
    (loaded.experiment.published, loaded.published) = (Some(source), Some(bytes));
    Ok(())
}

fn is_ours(name: &str) -> bool {
    name.split('/').all(|part| Field::named(part).is_some() || part.trim().eq_ignore_ascii_case(IGNORE))
}

fn unknown_heading(name: &str, table: &Table) -> String {
    let known = table.columns.iter().map(|column| column.heading.as_str());
    unknown_name("heading", name, known.filter(|heading| !heading.is_empty()).collect::<BTreeSet<_>>())
}

/// The columns under the heading `name`, or else under one that means the same, as ε does for `epsilon`.
fn chosen_by(name: &str, table: &Table) -> impl Fn(&Column) -> bool + Copy {
    let is_heading = table.columns.iter().any(|column| column.is_called(name));
    let meant = Field::under(name).filter(|_| !is_heading).map(|(field, _)| field);
    move |column| column.is_called(name) || meant.is_some() && column.field == meant
}

/// For each row that has a value under `heading`: its variant's entry, its problem, the option and the value.
fn read_option(
    option: Node<'_>,
    heading: Node<'_>,
    table: &Table,
    names: &Names<'_>,
    experiment: &Experiment,
) -> Checked<Vec<(usize, String, String, String)>> {
    let (name, mut settings) = (heading.text()?, Vec::new());
    let is_chosen = chosen_by(name, table);
    for row in table.entries() {
        let column = row.column(is_chosen);
        let problem = names.problem(&row).filter(|problem| !problem.size().rules_out(row.size()));
        let Some(((column, problem), label)) = column.zip(problem).zip(names.variant(row.label)) else {
            continue;
        };
        if column.field.is_some_and(Field::is_result) {
            return Err(
                heading.error(format!("`{name}` is a result, and published results never reach a run"))
            );
        }
        let variant = experiment.variants().find(|variant| variant.label() == *label);
        let Some((Variant { entry, entry_index, .. }, value)) = variant.zip(row.number(column)?) else {
            continue;
        };
        let method = entry.method();
        let key = Key::find(method, option.text()?).map_err(|cause| option.error(cause))?;
        if entry.varies(&key.name) {
            return Err(option.error(format!(
                "option `{}` of {} is swept, so the table cannot set it",
                key.name, entry.solver
            )));
        }
        let value = key.spell(&value.to_string()).map_err(|cause| row.error(cause))?;
        let setting = (entry_index, problem.name.clone(), key.name, value);
        if settings.iter().any(|other: &(_, String, _, String)| {
            (other.0, &other.1) == (setting.0, &setting.1) && other.3 != setting.3
        }) {
            return Err(row.error(format!(
                "a second `{name}` for {} on {}; give each its own item of `solvers`",
                entry.label, problem.name
            )));
        }
        settings.push(setting);
    }
    Ok(settings)
}

fn warnings(published: &Published, table: &Table) -> Vec<String> {
    let listed = |names: &[String], what: &str| {
        (!names.is_empty()).then(|| format!("{what}, so not compared: {}", names.join(", ")))
    };
    let mut warnings = Vec::from_iter(listed(&published.unmatched_problems, "not in the experiment"));
    warnings.extend(listed(&published.other_sizes, "of another size than ours"));
    warnings.extend(published.unmatched_labels.iter().map(|label| {
        format!("`{label}` is no variant of the experiment, so its rows are not compared; see `labels` and `competitors`")
    }));
    warnings.extend(published.unread_columns.iter().map(|heading| {
        format!(
            "the column `{heading}` is not understood or repeats another, so it is not compared; {}",
            how_to_map(heading)
        )
    }));
    warnings.extend(table.assumed.iter().map(|heading| {
        format!("the cells under `{heading}` are taken as {USUAL_PARTS}; say so, or otherwise, with `published: {{columns: {{{}: nf/ng/it}}}}`", quoted(heading))
    }));
    warnings
}

fn how_to_map(heading: &str) -> String {
    format!(
        "map it with `published: {{columns: {{{}: NAME}}}}`, where NAME is such as nf, ng, it, f or {IGNORE}",
        quoted(heading)
    )
}

fn why_empty(published: &Published, names: &Names<'_>) -> String {
    match (published.unmatched_labels.first().map(String::as_str), published.unread_columns.first()) {
        (_, unread) if published.columns.is_empty() => {
            let advice = unread.map(|heading| format!("; if `{heading}` is one, {}", how_to_map(heading)));
            format!("has no column of figures, such as `nf`, `ng`, `it` or `f`{}", advice.unwrap_or_default())
        }
        (None, _) => "has a row for none of the experiment's problems".to_owned(),
        (Some(""), _) => {
            "has no column `variant` or `method`, which it needs as the experiment has several".to_owned()
        }
        (Some(label), _) => {
            let variant = nearest(label, names.variants.values().map(String::as_str)).unwrap_or_default();
            format!(
                "`{label}` is no variant of the experiment; write `published: {{file: …, labels: {{{}: {}}}}}`, \
                 or add `competitors: true`",
                quoted(label),
                quoted(variant)
            )
        }
    }
}

fn find_variant(node: Node<'_>, experiment: &Experiment) -> Checked<String> {
    let name = node.text()?;
    let labels = || experiment.variants().map(Variant::label);
    labels().find(|label| label.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let labels: Vec<String> = labels().take(1000).collect();
        node.error(unknown_name("variant", name, labels.iter().map(String::as_str)))
    })
}

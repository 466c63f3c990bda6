//! The experiment for a table, as `init --from-table` writes it.

use std::collections::BTreeMap;

use sqpbench_problems::input::InputError;

use super::add;
use super::names::spellings;
use super::typed::{Field, Hints, Table, fold};
use crate::catalog::{Catalog, methods};

/// Runs where no label of the table names one of our methods.
const PLACEHOLDER: &str = "filter-sqp";

/// `file` is the table's name in errors, and `path` its path from the experiment file.
pub(crate) fn starter(file: &str, bytes: &[u8], path: &str, catalog: &Catalog) -> Result<String, InputError> {
    let is_label = |label: &str| method_of(label).is_some();
    let table = Table::read(file, bytes, &Hints { columns: &BTreeMap::new(), is_label: &is_label })?;
    let (mut problems, mut missing, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    for entry in table.entries() {
        match spellings(entry.problem).iter().find(|name| catalog.find(name).is_ok()) {
            Some(name) => add(&mut problems, name),
            None => add(&mut missing, entry.problem),
        }
        add(&mut labels, entry.label);
    }
    if problems.is_empty() {
        return Err(InputError::in_file(
            file,
            "none of its problems is built in, or in a folder of --sif-dir or $MASTSIF",
        ));
    }
    let list = |names: &[String]| {
        format!("[{}]", names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", "))
    };
    let mut lines = vec![format!("problems: {}", list(&problems))];
    lines.extend(
        (!missing.is_empty())
            .then(|| format!("# Neither built in nor among the SIF files: {}", list(&missing))),
    );
    let folders: Vec<String> = catalog
        .sif_dirs
        .iter()
        .filter_map(|folder| Some(std::path::absolute(folder).ok()?.display().to_string()))
        .collect();
    lines.extend((!folders.is_empty()).then(|| format!("sif_dir: {}", list(&folders))));

    lines.push("\n# The methods are guessed from the table's labels. `sqpbench list solvers` shows the others.\nsolvers:".to_owned());
    let ours: Vec<(&String, &str)> =
        labels.iter().filter_map(|label| Some((label, method_of(label)?))).collect();
    for (label, method) in &ours {
        let options = match fold(label).as_str() {
            "fsqpal" => "preset: guide",
            "fsqpnl" => "preset: guide, nonmonotone: true",
            _ => "preset: paper",
        };
        lines.push(format!("  - {{solver: {method}, label: {}, options: {{{options}}}}}", quoted(label)));
    }
    lines.extend(ours.is_empty().then(|| format!("  - {{solver: {PLACEHOLDER}, label: ours, options: {{preset: paper}}}}  # no label names a method")));

    lines.push(format!("\npublished:\n  file: {}\n  # source: Author (year), Table 1", quoted(path)));
    let mut others = labels.iter().filter(|label| !label.is_empty() && !is_label(label));
    lines.extend(
        ours.is_empty()
            .then(|| others.next())
            .flatten()
            .map(|first| format!("  labels: {{{}: ours}}", quoted(first))),
    );
    lines.extend(others.next().map(|_| {
        "  competitors: true  # the solvers that are not run enter profiles and paired tables".to_owned()
    }));
    if let Some(column) = table.columns.iter().find(|column| column.field == Some(Field::EPSILON)) {
        let own = column
            .label
            .as_deref()
            .and_then(|label| column.heading.strip_prefix(label))
            .unwrap_or(&column.heading);
        lines.push(format!(
            "  options: {{tolerance: {}}}  # each row's own; delete this to run with the method's",
            quoted(own.trim())
        ));
    }
    let unread = table.columns.iter().filter(|column| column.field.is_none() && !column.heading.is_empty());
    let unread: Vec<String> = unread.map(|column| format!("{}: ignore", quoted(&column.heading))).collect();
    if !unread.is_empty() {
        lines.push(format!(
            "  # Not understood. Each may be nf, ng, it, f or ignore:\n  # columns: {{{}}}",
            unread.join(", ")
        ));
    }
    Ok(lines.join("\n") + "\n")
}

/// The method that a label names, by our name for it or as a version of FSQP.
fn method_of(label: &str) -> Option<&'static str> {
    let label = fold(label);
    let ours =
        methods::methods().map(|method| method.name).find(|name| fold(name) == label && label != "sqp");
    ours.or(label
        .trim_start_matches(['c', 'f'])
        .starts_with("sqp")
        .then_some("classic-fsqp")
        .filter(|_| label.contains("fsqp")))
}

/// JSON's strings are YAML's too.
pub(super) fn quoted(text: &str) -> String {
    let is_plain = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c))
        && text != "null";
    if is_plain { text.to_owned() } else { serde_json::Value::from(text).to_string() }
}

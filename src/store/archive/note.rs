//! The note that tells an archive's reader what it holds and how to check it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::experiment::Plan;
use crate::shell;
use crate::store::Results;

const PARTS: [(&str, &str); 7] = [
    ("report/index.html", "The findings, tables and figures. Open it in a browser"),
    ("runs.csv", "One row a run"),
    ("manifest.json", "The experiment with every option, and the program and machine that ran it"),
    ("inputs/", "The problem files, scripts and published table that the experiment names"),
    ("points/", "The returned points that are too long for runs.csv"),
    ("traces.csv", "The iterates of the traced runs"),
    ("tracebacks/", "The first crash of each external solver"),
];

pub(super) fn text(results: &Results, files: &BTreeMap<String, PathBuf>) -> String {
    let (manifest, experiment) = (results.manifest(), results.experiment());
    let is_part = manifest.partial || manifest.shard.is_some() || experiment.tuning.is_some();
    let share = if is_part { "some of the " } else { "" };
    let mut makers = Vec::new();
    for maker in [&manifest.provenance].into_iter().chain(&manifest.earlier_provenance) {
        let revision = maker.git_revision.as_deref().unwrap_or("unknown");
        let maker = format!("sqpbench {} (revision {revision})", maker.version);
        makers.extend((!makers.contains(&maker)).then_some(maker));
    }
    let held = PARTS.iter().filter(|(part, _)| files.keys().any(|name| name.starts_with(part)));
    let table: String = held.map(|(part, contents)| format!("| `{part}` | {contents} |\n")).collect();

    let (commands, run) = (experiment.commands(), Plan::new(experiment).run(0));
    let allow = if commands.is_empty() { "" } else { " --allow-commands" };
    let (variant, problem) = (format!("--variant={}", word(&run.variant.label())), word(&run.problem.name));
    let last = if run.problem.name.starts_with('-') { "-- " } else { "" };
    let warning = if commands.is_empty() {
        String::new()
    } else {
        "\nSome solvers are external. `--allow-commands` runs their commands with your rights, so read them \
         first: `sqpbench verify .` lists them and runs nothing.\n"
            .to_owned()
    };
    format!(
        "# {name}

This folder holds {share}{size}, made with {makers}.

| File | Holds |
|---|---|
{table}
## How to verify

Install that revision of sqpbench, as another may give other rows. Then, in this folder:

    sqpbench verify .{allow}

This makes every run again and compares all columns but the clock readings, to the bit. It lists the rows
that differ, and exits with 1 if there are any. To see the iterations of one run, or write the report again:

    sqpbench replay .{allow} {variant} {last}{problem}
    sqpbench report . --reports new-report

Each command also takes the zip file in place of `.`, so you need not unpack it.
{warning}",
        name = experiment.name,
        size = experiment.size(),
        makers = makers.join(" and "),
    )
}

/// One word for a shell, on one line.
fn word(text: &str) -> String {
    shell::word(&text.replace(char::is_control, " "))
}

//! `diff`.

use std::path::PathBuf;

use super::{note, print};
use crate::Result;
use crate::diff::{Change, diff};
use crate::store::Results;

/// Without `--all`, so many runs of each kind are listed.
const LISTED: usize = 200;

#[derive(clap::Args)]
pub struct Arguments {
    /// The earlier results folder or archive
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The later one
    #[arg(value_name = "B")]
    second: PathBuf,
    /// List every run that changed, not just 200 of each kind
    #[arg(long)]
    all: bool,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    let diff = diff(&Results::open(&arguments.first)?, &Results::open(&arguments.second)?)?;
    diff.notes.iter().for_each(|text| note(format_args!("note: {text}")));
    let listed = if arguments.all { usize::MAX } else { LISTED };
    let mut text = String::new();
    for (change, lines) in &diff.changes {
        let heading = match change {
            Change::NewlySolved => "newly solved".to_owned(),
            Change::NewlyFailed => "newly failed".to_owned(),
            Change::Counts => "changed counts".to_owned(),
            Change::Outcome => "changed status or f".to_owned(),
            Change::OnlyInFirst => format!("only in {}", arguments.first.display()),
            Change::OnlyInSecond => format!("only in {}", arguments.second.display()),
        };
        text += &format!("{heading}: {}\n", lines.len());
        text.extend(lines.iter().take(listed).flat_map(|line| ["  ", line, "\n"]));
        if lines.len() > listed {
            text += &format!("  and {} more; --all lists them\n", lines.len() - listed);
        }
    }
    let verdict = if diff.changes.is_empty() { "no differences; " } else { "" };
    print(format_args!("{text}{verdict}unchanged: {}", diff.unchanged))
}

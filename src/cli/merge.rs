//! `merge`.

use std::path::PathBuf;

use super::note;
use crate::Result;
use crate::error::counted;
use crate::merge::{Merged, merge};
use crate::store::Results;

#[derive(clap::Args)]
pub struct Arguments {
    /// The results folders or archives to join
    #[arg(value_name = "DIR", required = true)]
    sources: Vec<PathBuf>,
    /// Where the joined results go
    #[arg(long, value_name = "DIR")]
    results: PathBuf,
    /// Go ahead although shards or runs are missing
    #[arg(long)]
    partial: bool,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    let sources = arguments.sources.iter().map(|folder| Results::open(folder)).collect::<Result<Vec<_>>>()?;
    let Merged { rows, notes } = merge(&sources, &arguments.results, arguments.partial)?;
    notes.iter().for_each(note);
    note(format_args!(
        "merged {} from {} into {}",
        counted(rows, "row"),
        counted(sources.len(), "folder"),
        arguments.results.display()
    ));
    Ok(())
}

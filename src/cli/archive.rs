//! `archive`: one zip file with all that a reader needs.

use std::path::{Path, PathBuf};

use super::{note, report};
use crate::Result;
use crate::store::{Archive, Results};

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder that `run` or `merge` wrote
    #[arg(value_name = "RESULTS_DIR")]
    results: PathBuf,
    /// The zip file to write
    #[arg(long, value_name = "FILE.zip")]
    out: PathBuf,
    /// Leave the report out
    #[arg(long)]
    no_report: bool,
    #[command(flatten)]
    style: report::Style,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    let results = Results::open(&arguments.results)?;
    let archive = Archive::new(&results, &arguments.out)?;
    match report::refusal(&results) {
        _ if arguments.no_report => {}
        Some(cause) => note(format_args!("no report: {cause}")),
        // Its reader will stand in the unpacked folder.
        None => report::write_quietly(
            &results.shown_as(Path::new(".")),
            &archive.report_folder(),
            &arguments.style,
        )?,
    }
    let megabytes = archive.write()? as f64 / 1e6;
    note(format_args!("wrote {} ({megabytes:.2} MB)", arguments.out.display()));
    Ok(())
}

//! `verify`.

use std::path::PathBuf;

use super::arguments::Jobs;
use super::{note, print};
use crate::error::counted;
use crate::store::Results;
use crate::verify::{Verified, verify};
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// A results folder or archive; it is only read
    #[arg(value_name = "RESULTS_DIR")]
    results: PathBuf,
    /// Run the commands of external solvers. They can do whatever you can
    #[arg(long)]
    allow_commands: bool,
    #[command(flatten)]
    jobs: Jobs,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    arguments.jobs.start()?;
    let mut results = Results::open(&arguments.results)?;
    if arguments.allow_commands {
        results.allow_commands()?.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    }
    let Verified { agreeing, faults, notes } = verify(&results, |line| print(line))?;
    notes.iter().for_each(|text| note(format_args!("note: {text}")));
    if faults > 0 {
        return Err(Error::Failed(format!(
            "not reproduced: {} (stored → rerun); reproduced: {agreeing}",
            counted(faults, "row")
        )));
    }
    print(format_args!("reproduced: {}", counted(agreeing, "row")))
}

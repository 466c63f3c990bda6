//! `replay`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{note, print, solve};
use crate::session::{Replay, Replayed};
use crate::store::{Results, fixed_columns};
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// A results folder or archive; it is only read
    results: PathBuf,
    /// One of its problems, as runs.csv names it
    problem: String,
    /// The variant's label; needed if there are several
    #[arg(long, value_name = "LABEL", allow_hyphen_values = true)]
    variant: Option<String>,
    /// Which start; 0 is the problem's own
    #[arg(long, value_name = "I", default_value_t = 0)]
    start: u32,
    /// Run the command of an external solver. It can do whatever you can
    #[arg(long)]
    allow_commands: bool,
    /// Print only a JSON object: that of `solve`, the swept options, and `matches`
    #[arg(long)]
    json: bool,
}

pub fn execute(
    Arguments { results, problem, variant, start, allow_commands, json }: Arguments,
) -> Result<()> {
    let results = Results::open(&results)?;
    let replay = Replay { problem, variant, start, trace: !json, allow_commands };
    let Replayed { solved, best_known, matches, finding, notes } = replay.run(&results)?;
    solved.traceback.iter().for_each(note);
    if json {
        let mut object = solve::object(&solved.row);
        let swept = solved.row.cells().skip(fixed_columns().count()).map(solve::to_json);
        for (column, value) in results.experiment().swept_columns().into_iter().zip(swept) {
            object.entry(column).or_insert(value);
        }
        object.insert("matches".to_owned(), json!(matches));
        print(Value::Object(object))?;
    } else {
        print(solve::text(&solved, best_known))?;
    }
    notes.iter().for_each(|text| note(format_args!("note: {text}")));
    if matches == Some(false) {
        return Err(Error::Failed(finding));
    }
    note(finding);
    Ok(())
}

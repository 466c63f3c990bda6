//! `init`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use sqpbench_problems::input::{read_bytes, unknown_name};

use super::arguments::SifDirs;
use super::note;
use crate::catalog::Catalog;
use crate::error::AtPath;
use crate::experiment::{shipped, starter};
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {
    /// The file to write, or a folder for it. An existing file is never replaced
    #[arg(default_value = "experiment.yaml")]
    file: PathBuf,
    /// Start from a shipped experiment, such as table1
    #[arg(long, value_name = "EXPERIMENT")]
    from: Option<String>,
    /// Write the experiment that reproduces a published table: CSV, Markdown or LaTeX
    #[arg(long, value_name = "TABLE", conflicts_with = "from")]
    from_table: Option<PathBuf>,
    #[command(flatten)]
    sif_dirs: SifDirs,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    let mut path = arguments.file;
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        path.push("experiment.yaml");
    } else if path.extension().is_none() {
        path.set_extension("yaml");
    }
    let text = match (&arguments.from, &arguments.from_table) {
        (_, Some(table)) => &for_table(table, &path, &arguments.sif_dirs.catalog()?)?,
        (None, _) => include_str!("starter.yaml"),
        (Some(name), _) => shipped::file(&format!("{name}.yaml")).ok_or_else(|| {
            Error::Usage(unknown_name("experiment", name, shipped::experiments().map(|(name, _)| name)))
        })?,
    };
    path.parent().map_or(Ok(()), std::fs::create_dir_all).at(&path)?;
    match File::create_new(&path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            return Err(Error::Usage(format!("{} already exists; name another file", path.display())));
        }
        file => file.and_then(|mut file| file.write_all(text.as_bytes())).at(&path)?,
    }
    note(format_args!("wrote {0}; run it with: sqpbench run {0}", path.display()));
    Ok(())
}

fn for_table(table: &Path, experiment: &Path, catalog: &Catalog) -> Result<String> {
    let (whole, experiment) =
        (std::path::absolute(table).at(table)?, std::path::absolute(experiment).at(experiment)?);
    let path = experiment.parent().and_then(|folder| whole.strip_prefix(folder).ok()).unwrap_or(&whole);
    Ok(starter(&table.display().to_string(), &read_bytes(table)?, &path.to_string_lossy(), catalog)?)
}

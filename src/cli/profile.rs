//! `profile`: a performance profile from any results file.

use std::path::PathBuf;

use super::report;
use crate::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// Results folders or archives; CSV files with `problem`, `solver` or `variant`, `solved` and a cost; or perprof-py's files
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// A column, or a weighted sum such as 'nf + 0.5*ng' [default: nf; perprof-py's files: time]
    #[arg(long, value_name = "COLUMN")]
    cost: Option<String>,
    /// A .svg, .pdf, .png or .tex file; the curves go to a .csv file beside it
    #[arg(long, value_name = "FIGURE")]
    out: PathBuf,
    /// Compare only this solver or variant; give it once for each
    #[arg(long = "solver", value_name = "NAME")]
    solvers: Vec<String>,
    /// Leave out problems that some solver has no row for; by default that is its failure
    #[arg(long)]
    skip_missing: bool,
    /// The exit flags that mean success in perprof-py's files whose header names none [default: c]
    #[arg(long, value_name = "FLAGS", value_delimiter = ',')]
    success: Vec<String>,
    #[command(flatten)]
    style: report::Style,
}

#[cfg(not(feature = "report"))]
pub fn execute(_: Arguments) -> Result<()> {
    Err(report::unavailable())
}

#[cfg(feature = "report")]
pub fn execute(arguments: Arguments) -> Result<()> {
    let Arguments { files, cost, out, solvers, skip_missing, success, style } = &arguments;
    let mut settings = crate::report::Settings::default();
    style.apply(&mut settings, None)?;
    let (cost, skip_missing, settings) = (cost.as_deref(), *skip_missing, &settings);
    let request =
        crate::report::ProfileRequest { files, cost, out, solvers, success, skip_missing, settings };
    report::show(request.write()?, out)
}

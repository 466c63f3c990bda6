//! `cite`: BibTeX for sqpbench, and for what a results folder used.

use std::path::PathBuf;

use crate::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder that `run` or `merge` wrote, or an archive; without one, sqpbench alone is cited
    #[arg(value_name = "RESULTS_DIR")]
    results: Option<PathBuf>,
}

#[cfg(not(feature = "report"))]
pub fn execute(_: Arguments) -> Result<()> {
    Err(super::report::unavailable())
}

#[cfg(feature = "report")]
pub fn execute(arguments: Arguments) -> Result<()> {
    use crate::report::{Settings, bibliography, own_reference};

    let Some(folder) = arguments.results else {
        return super::print(own_reference(env!("CARGO_PKG_VERSION")).trim_end());
    };
    let results = crate::store::Results::open(&folder)?;
    let settings = Settings::from_node(results.report_settings()?.root(), results.experiment())?;
    super::print(bibliography(results.manifest(), &settings).trim_end())
}

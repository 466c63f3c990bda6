//! `report`: tables, figures and a page from stored results.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::store::Results;

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder that `run` or `merge` wrote, or an archive
    #[arg(value_name = "RESULTS_DIR")]
    results: PathBuf,
    /// Where the report goes [default: reports/NAME]
    #[arg(long, value_name = "DIR")]
    reports: Option<PathBuf>,
    #[command(flatten)]
    style: Style,
}

/// Changes to the keys of `report:`.
#[derive(clap::Args, Default)]
pub struct Style {
    /// A YAML file with report settings, or an experiment file with a `report:` section
    #[arg(long, value_name = "FILE")]
    settings: Option<PathBuf>,
    /// One report setting, such as width=170 or 'costs=[nf, seconds]'
    #[arg(long = "set", value_name = "KEY=VALUE")]
    changes: Vec<String>,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    restyle(&arguments.results, arguments.reports.as_deref(), &arguments.style)
}

/// The report that the experiment itself asks for.
pub fn write(results: &Path, reports: Option<&Path>) -> Result<()> {
    if cfg!(feature = "report") {
        return restyle(results, reports, &Style::default());
    }
    super::note(format_args!("no report: {}", unavailable()));
    Ok(())
}

#[cfg(not(feature = "report"))]
fn restyle(_: &Path, _: Option<&Path>, _: &Style) -> Result<()> {
    Err(unavailable())
}

pub fn unavailable() -> crate::Error {
    crate::Error::Failed("this sqpbench was built without the cargo feature `report`".to_owned())
}

/// Why these results can have no report.
pub fn refusal(results: &Results) -> Option<crate::Error> {
    if !cfg!(feature = "report") {
        return Some(unavailable());
    }
    let cause = "most candidates of a search ran on a few problems only, so tables of them would mislead; \
                 `tune` prints its findings again, and `run` on its tuned.yaml gives a report";
    results.experiment().tuning.as_ref().map(|_| crate::Error::Usage(cause.to_owned()))
}

#[cfg(feature = "report")]
fn restyle(results: &Path, reports: Option<&Path>, style: &Style) -> Result<()> {
    let results = Results::open(results)?;
    let folder =
        reports.map_or_else(|| Path::new("reports").join(&results.experiment().name), Path::to_owned);
    show(write_styled(&results, &folder, style)?, &folder.join("index.html"))
}

#[cfg(not(feature = "report"))]
pub fn write_quietly(_: &Results, _: &Path, _: &Style) -> Result<()> {
    Err(unavailable())
}

/// Prints the report's notes, but not its findings.
#[cfg(feature = "report")]
pub fn write_quietly(results: &Results, folder: &Path, style: &Style) -> Result<()> {
    write_styled(results, folder, style)?
        .notes
        .iter()
        .for_each(|note| super::note(format_args!("note: {note}")));
    Ok(())
}

#[cfg(feature = "report")]
fn write_styled(results: &Results, folder: &Path, style: &Style) -> Result<crate::report::Written> {
    refusal(results).map_or(Ok(()), Err)?;
    let experiment = results.experiment();
    let mut settings = crate::report::Settings::from_node(results.report_settings()?.root(), experiment)?;
    style.apply(&mut settings, Some(experiment))?;
    crate::report::write(results, &settings, folder)
}

#[cfg(feature = "report")]
pub fn show(written: crate::report::Written, path: &Path) -> Result<()> {
    super::print(written.terminal.trim_end())?;
    for note in written.notes {
        super::note(format_args!("note: {note}"));
    }
    super::note(format_args!("wrote {}", path.display()));
    Ok(())
}

#[cfg(feature = "report")]
impl Style {
    pub fn apply(
        &self,
        settings: &mut crate::report::Settings,
        experiment: Option<&crate::experiment::Experiment>,
    ) -> Result<()> {
        use sqpbench_problems::input::InputError;
        use sqpbench_problems::input::yaml::Document;

        if let Some(path) = &self.settings {
            let document = Document::read(path)?;
            let entries = document.root().entries()?;
            let section = entries
                .iter()
                .find(|(key, _)| key.text().is_ok_and(|key| key.eq_ignore_ascii_case("report")));
            settings.update(section.map_or(document.root(), |&(_, section)| section), experiment)?;
        }
        for change in &self.changes {
            let refusal = |cause: String| crate::Error::Usage(format!("--set {change}: {cause}"));
            let parts = change.split_once('=').filter(|(_, value)| !value.trim().is_empty());
            let (key, value) = parts.ok_or_else(|| refusal("expected KEY=VALUE".to_owned()))?;
            let updated = Document::parse("--set", &format!("{key}: {value}"))
                .and_then(|document| settings.update(document.root(), experiment));
            updated.map_err(|error: InputError| refusal(error.cause))?;
        }
        Ok(())
    }
}

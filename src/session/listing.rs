//! What can be named: problems, solvers with their options, and experiments.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use sqpbench_problems::input::yaml::Document;
use sqpbench_solvers::options::OptionSpec;

use super::problem::{catalog, selector};
use crate::catalog::{self, ALL_SET, Condition, SIF_SET, Source, adapters, methods};
use crate::csv::format_number;
use crate::experiment::{Instance, Picked, Picker, shipped};
use crate::{Error, Result};

/// The columns of a [`Listing`].
pub const PROBLEM_COLUMNS: [&str; 9] =
    ["problem", "set", "n", "m", "m_a", "m_n", "best_known", "classification", "parameters"];
/// The columns of [`options`].
pub const OPTION_COLUMNS: [&str; 6] = ["option", "symbol", "default", "paper", "range", "meaning"];

/// Problems as an experiment's `problems`, `where` and `exclude` choose them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Sets, patterns, names, files or folders. None stands for all of `sif_dirs`, or all built-in ones.
    pub selectors: Vec<String>,
    /// Such as `n <= 10`.
    pub conditions: Vec<String>,
    /// Names, patterns or sets to leave out.
    pub exclusions: Vec<String>,
    /// Folders that supply names. Default `$MASTSIF`.
    pub sif_dirs: Vec<PathBuf>,
}

/// The problems of a [`Selection`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Listing {
    /// In the order of [`PROBLEM_COLUMNS`]. What is not known is empty.
    pub rows: Vec<Vec<String>>,
    /// For each row, what [`open`](super::open) takes.
    pub selectors: Vec<String>,
    /// What was left out, and why.
    pub warnings: Vec<String>,
}

impl Selection {
    /// Loads each problem, to learn its sizes.
    pub fn list(&self) -> Result<Listing> {
        self.list_watched(|_, _| ())
    }

    /// Tells `watch` how many of a selector's problems have been read, and of how many.
    pub(crate) fn list_watched(&self, watch: impl Fn(usize, usize) + Sync) -> Result<Listing> {
        super::in_own_pool(|| self.load_all(&watch))
    }

    fn load_all(&self, watch: &(impl Fn(usize, usize) + Sync)) -> Result<Listing> {
        let catalog = catalog(&self.sif_dirs, "sif_dir")?;
        let conditions = self.conditions.iter().map(|text| Condition::parse(text).map_err(Error::Usage));
        let (conditions, exclusions) = (conditions.collect::<Result<_>>()?, self.exclusions.clone());
        let mut picker = Picker { conditions, exclusions, ..Picker::default() };
        let everything = [if self.sif_dirs.is_empty() { ALL_SET } else { SIF_SET }.to_owned()];
        let mut listing = Listing::default();
        for selector in if self.selectors.is_empty() { &everything[..] } else { &self.selectors } {
            let selection = catalog.select(selector).map_err(Error::Usage)?;
            let advice = selection.advice();
            let catalog::Selection { sources, named, set, missing } = selection;
            listing.warnings.extend(missing.iter().map(|cause| format!("left out: {cause}")));
            picker.set = set;
            let done = AtomicUsize::new(0);
            let read = |source| {
                let mut picked = picker.pick(std::slice::from_ref(source));
                // A folder's problems may not all fit in memory, and a row needs no model.
                if let [Picked::Instances(instances)] = &mut picked[..] {
                    instances.iter_mut().for_each(|instance| instance.model = None);
                }
                watch(done.fetch_add(1, Relaxed) + 1, sources.len());
                picked
            };
            let read_all = |sources| <[_]>::par_iter(sources).flat_map_iter(read).collect::<Vec<_>>();
            // A few at a time, as each keeps its file's text.
            for picked in sources.chunks(256).flat_map(read_all) {
                match picked {
                    Picked::Instances(instances) => {
                        instances.iter().for_each(|instance| listing.add(instance))
                    }
                    Picked::Unreadable(error) if named => return Err(error.into()),
                    Picked::Unreadable(error) => listing.warnings.push(format!("left out: {error}")),
                    Picked::Refused(cause) => return Err(Error::Usage(cause)),
                }
            }
            listing.warnings.extend(advice);
        }
        Ok(listing)
    }
}

impl Listing {
    fn add(&mut self, Instance { entry, contents, .. }: &Instance) {
        let set = if let Source::BuiltIn(built_in) = contents.source { built_in.set } else { "file" };
        let mut row = vec![entry.name.clone(), set.to_owned()];
        // The sizes of a problem that its reader refused are not known.
        let known = |size: usize| if entry.n > 0 { size.to_string() } else { String::new() };
        row.extend([entry.n, entry.m, entry.m_a, entry.m_n].map(known));
        row.extend(
            [entry.best_known.map(format_number), contents.classification()].map(Option::unwrap_or_default),
        );
        let parameters = contents.parameters().unwrap_or_default();
        row.push(
            parameters.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" "),
        );
        if !self.rows.contains(&row) {
            self.rows.push(row);
            self.selectors.push(selector(&contents.source));
        }
    }
}

/// The name and summary of each method and adapter.
pub fn solvers() -> impl Iterator<Item = (&'static str, &'static str)> {
    let adapters = adapters::ADAPTERS.iter().map(|adapter| (adapter.name, adapter.summary));
    methods::methods().map(|method| (method.name, method.summary)).chain(adapters)
}

/// A method's options, in the order of [`OPTION_COLUMNS`].
pub fn options(solver: &str) -> Result<Vec<Vec<String>>> {
    if let Some(adapter) = adapters::adapter(solver) {
        return Err(Error::Usage(format!(
            "{} is external, and takes that solver's own options",
            adapter.name
        )));
    }
    Ok(methods::method(solver)
        .map_err(Error::Usage)?
        .options
        .iter()
        .map(|spec| option_cells(spec).into())
        .collect())
}

pub(crate) fn option_cells(spec: &OptionSpec) -> [String; OPTION_COLUMNS.len()] {
    let paper = spec.paper.map(|value| value.to_string()).unwrap_or_default();
    let symbol = spec.symbol.unwrap_or_default().to_owned();
    [
        spec.name.to_owned(),
        symbol,
        spec.default.to_string(),
        paper,
        spec.domain.to_string(),
        spec.help.trim().to_owned(),
    ]
}

/// The name and description of each experiment that ships.
pub fn experiments() -> Result<Vec<(String, String)>> {
    let describe = |(name, text): (&str, &str)| {
        let document = Document::parse(name, text)?;
        let description =
            document.root().entries()?.into_iter().find(|(key, _)| key.text() == Ok("description"));
        Ok((name.to_owned(), description.map_or(Ok(""), |(_, value)| value.text())?.trim().to_owned()))
    };
    shipped::experiments().map(describe).collect()
}

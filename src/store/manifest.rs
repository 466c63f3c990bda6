//! `manifest.json`. Folders are passed around, so nothing in one is trusted.

use std::path::Path;

use serde::{Deserialize, Serialize};
use sqpbench_problems::input::{InputError, read_text};

use super::{MANIFEST, Provenance, files};
use crate::experiment::{Experiment, MAX_RUNS, Shard, is_plain_name};
use crate::{Error, Result};

/// Rises only when older releases could misread a folder. Every release reads all earlier versions.
pub const FORMAT_VERSION: u32 = 3;

/// `manifest.json`: what a results folder holds, and what made it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The version of the folder's format.
    pub format_version: u32,
    /// The program and machine that last wrote the folder.
    pub provenance: Provenance,
    /// Any others that rows may have come from, before a resume or a merge.
    #[serde(default)]
    pub earlier_provenance: Vec<Provenance>,
    /// The shard that the folder holds, if it is one.
    #[serde(default)]
    pub shard: Option<Shard>,
    /// Whether it was merged from folders that do not cover every run.
    #[serde(default)]
    pub partial: bool,
    /// The experiment, with every name resolved.
    pub experiment: Experiment,
}

impl Manifest {
    pub(crate) fn new(experiment: Experiment, shard: Option<Shard>) -> Self {
        let provenance = Provenance::current();
        Self {
            format_version: FORMAT_VERSION,
            provenance,
            earlier_provenance: Vec::new(),
            shard,
            partial: false,
            experiment,
        }
    }

    /// The most threads that any of the rows were made on, if that is known.
    pub fn most_threads(&self) -> Option<usize> {
        self.earlier_provenance.iter().chain([&self.provenance]).filter_map(|maker| maker.threads).max()
    }

    /// Notes who made the rows of `other`.
    pub(crate) fn credit(&mut self, other: &Manifest) {
        for provenance in other.earlier_provenance.iter().chain([&other.provenance]) {
            if *provenance != self.provenance && !self.earlier_provenance.contains(provenance) {
                self.earlier_provenance.push(provenance.clone());
            }
        }
    }

    pub(super) fn read(folder: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Version {
            format_version: u64,
        }
        let path = files::inside(folder, MANIFEST.as_ref())?;
        let (file, text) = (path.display().to_string(), read_text(&path)?);
        let malformed = |error: serde_json::Error| {
            InputError::at(&file, error.line(), format!("not a manifest of sqpbench: {error}"))
        };
        let Version { format_version } = serde_json::from_str(&text).map_err(malformed)?;
        if format_version > FORMAT_VERSION.into() {
            let cause = format!(
                "these results have format version {format_version}, from a newer sqpbench; this one reads up to \
                 version {FORMAT_VERSION}, so install a later release"
            );
            return Err(InputError::in_file(file, cause).into());
        }
        let manifest: Self = serde_json::from_str(&text).map_err(malformed)?;
        check(&manifest.experiment).map_err(|cause| InputError::in_file(&file, cause))?;
        Ok(manifest)
    }

    pub(super) fn write(&self, folder: &Path) -> Result<()> {
        let text =
            serde_json::to_string_pretty(self).map_err(|error| Error::Failed(error.to_string()))? + "\n";
        files::write(&folder.join(MANIFEST), text.as_bytes())
    }
}

fn check(experiment: &Experiment) -> std::result::Result<(), String> {
    let has_empty_entry = experiment.solvers.iter().any(|entry| entry.variant_count() == 0);
    if has_empty_entry || !(1..=MAX_RUNS).contains(&experiment.run_count()) {
        return Err(format!("an experiment has from 1 to {MAX_RUNS} runs, and no empty sweep"));
    }
    let inputs = files::inputs(experiment).flat_map(|(hash, name)| [hash.to_owned(), name]);
    match inputs.chain([experiment.name.clone()]).find(|name| !is_plain_name(name)) {
        Some(name) => {
            Err(format!("`{}` is not a plain name, and could lead out of the folder", name.escape_debug()))
        }
        None => Ok(()),
    }
}

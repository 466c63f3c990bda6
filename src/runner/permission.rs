//! Experiments and results folders are passed around, so their commands run only when allowed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, MutexGuard};

use super::external::{Crashes, Launcher, Place, Program};
use crate::catalog::{adapters, file_hash};
use crate::experiment::{CommandFile, Experiment, External, Loaded, SolverEntry, Unrecorded};
use crate::{Error, Result};

impl Loaded {
    /// Lets a sweep run the commands of the external solvers, and starts each to learn its version.
    pub fn allow_commands(&mut self) -> Result<()> {
        self.warnings.extend(self.experiment.allow_commands()?);
        Ok(())
    }
}

impl SolverEntry {
    /// Those of an external solver that has been allowed to run.
    pub(crate) fn crashes(&self) -> Option<MutexGuard<'_, Crashes>> {
        Some(self.external.as_ref()?.launcher.0.as_ref()?.downcast_ref::<Launcher>()?.crashes())
    }
}

impl Experiment {
    /// One line for each external solver: its label and what it would run.
    pub(crate) fn commands(&self) -> Vec<String> {
        self.solvers.iter().filter_map(|entry| Some(describe(entry, entry.external.as_ref()?))).collect()
    }

    /// The refusal, unless no solver is left that needs leave to run.
    pub(crate) fn check_permission(&self) -> Result<()> {
        if self.externals().all(|external| external.launcher.0.is_some()) {
            return Ok(());
        }
        Err(Error::Usage(format!(
            "`{}` would run these commands; add --allow-commands if you trust them:\n  {}",
            self.name,
            self.commands().join("\n  ")
        )))
    }

    /// Lets the external solvers run, and starts each to learn its version. Returns warnings.
    pub(crate) fn allow_commands(&mut self) -> Result<Vec<String>> {
        let time_limit = sqpbench_solvers::Limits::from(self.limits).time;
        let mut warnings = Vec::new();
        for SolverEntry { solver, label, external, .. } in &mut self.solvers {
            let Some(external) = external else { continue };
            let refuse = |cause| Error::Usage(format!("{label}: {cause}"));
            let program = program(solver, external).map_err(refuse)?;
            let package = if let Program::Adapter(adapter) = &program { Some(adapter.package) } else { None };
            let launcher = Launcher::new(program, place(external), time_limit);
            external.version = match (launcher.probe(), package) {
                (Ok(Ok(identity)), _) => {
                    external.packages = identity.packages;
                    identity.version
                }
                (Ok(Err(cause)) | Err(cause), Some(package)) => return Err(refuse(needs(package, &cause))),
                (Err(cause), None) => return Err(refuse(cause)),
                (Ok(Err(cause)), None) => {
                    warnings.push(format!("{label}: {cause}"));
                    // The crashed rows are then not reused once it starts.
                    "did not start".to_owned()
                }
            };
            external.launcher = Unrecorded(Some(Arc::new(launcher)));
        }
        Ok(warnings)
    }

    /// For a count without running anything: supposes that the solvers are still those of `earlier`.
    pub(crate) fn assume_versions(&mut self, earlier: &Experiment) {
        for entry in &mut self.solvers {
            let same = earlier.solvers.iter().find(|old| old.fingerprint == entry.fingerprint);
            if let Some((new, old)) = entry.external.as_mut().zip(same.and_then(|old| old.external.as_ref()))
            {
                new.version.clone_from(&old.version);
                new.packages.clone_from(&old.packages);
            }
        }
    }

    /// The commands' files of which a results folder has a copy.
    pub(crate) fn kept_files(&self) -> impl Iterator<Item = &CommandFile> {
        self.externals().flat_map(|external| &external.files).filter(|file| file.kept)
    }

    fn externals(&self) -> impl Iterator<Item = &External> {
        self.solvers.iter().filter_map(|entry| entry.external.as_ref())
    }
}

fn needs(package: &str, cause: &str) -> String {
    let python = adapters::interpreter();
    format!(
        "{cause}\nit needs: {python} -m pip install {package}\n$SQPBENCH_PYTHON names another interpreter"
    )
}

/// Quoted and escaped, so that no argument can hide another.
fn describe(entry: &SolverEntry, external: &External) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./=:,+@".contains(c);
    let quote = |word: &String| {
        if !word.is_empty() && word.chars().all(is_plain) { word.clone() } else { format!("{word:?}") }
    };
    let label = quote(&entry.label);
    if external.command.is_empty() {
        return format!(
            "{label}: {} with the built-in adapter {}",
            adapters::interpreter(),
            quote(&entry.solver)
        );
    }
    let host = if external.hosted {
        format!("{} with the solver in ", adapters::interpreter())
    } else {
        String::new()
    };
    format!("{label}: {host}{}", external.command.iter().map(quote).collect::<Vec<_>>().join(" "))
}

fn program(solver: &str, external: &External) -> std::result::Result<Program, String> {
    match external.command.split_first() {
        Some(_) if external.hosted => Ok(Program::Hosted(external.command.clone())),
        Some((program, arguments)) => {
            Ok(Program::Command { program: program.clone(), arguments: arguments.to_vec() })
        }
        None => adapters::adapter(solver)
            .map(Program::Adapter)
            .ok_or_else(|| "this release has no such adapter".to_owned()),
    }
}

/// The experiment's folder while it has the files as they were, and otherwise the copies.
fn place(external: &External) -> Place {
    let folder = Path::new(&external.folder);
    let is_unchanged =
        |file: &CommandFile| file_hash(&folder.join(&file.path)).is_ok_and(|hash| hash == file.hash);
    if folder.is_dir() && external.files.iter().filter(|file| file.kept).all(is_unchanged) {
        return Place::Folder(folder.to_owned());
    }
    let copy = |file: &CommandFile| Some((PathBuf::from(&file.path), file.bytes.0.clone()?));
    Place::Copies(external.files.iter().filter(|file| file.stays_inside()).filter_map(copy).collect())
}

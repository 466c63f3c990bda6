//! Experiments and results folders are passed around, so their commands run only when allowed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, MutexGuard};

use super::external::{Crashes, Launcher, Place, Program};
use crate::catalog::{adapters, file_hash};
use crate::experiment::{CommandFile, Experiment, External, Loaded, ProblemEntry, SolverEntry, Unrecorded};
use crate::{Error, Result};

impl Loaded {
    /// Lets a sweep run the commands of the external solvers, and starts each to learn its version.
    pub fn allow_commands(&mut self) -> Result<()> {
        self.warnings.extend(self.experiment.allow_commands()?);
        Ok(())
    }
}

impl External {
    /// `None` until commands are allowed.
    pub(crate) fn launcher(&self) -> Option<Arc<Launcher>> {
        self.launcher.0.clone()?.downcast().ok()
    }

    /// Those of a program that has been allowed to run.
    pub(crate) fn crashes(&self) -> Option<MutexGuard<'_, Crashes>> {
        Some(self.launcher.0.as_ref()?.downcast_ref::<Launcher>()?.crashes())
    }
}

/// A program of the user's that an experiment runs: a solver, pieces of one, or a problem's functions.
pub(crate) struct Named<'a, E> {
    /// The solver's or problem's.
    pub name: &'a str,
    pub label: &'a str,
    /// Changes with the code.
    pub fingerprint: &'a str,
    pub external: E,
}

impl Experiment {
    pub(crate) fn externals(&self) -> impl Iterator<Item = Named<'_, &External>> {
        let solvers =
            self.solvers.iter().filter_map(|SolverEntry { solver, label, fingerprint, external, .. }| {
                Some(Named { name: solver, label, fingerprint, external: external.as_ref()? })
            });
        solvers.chain(self.problems.iter().filter_map(|ProblemEntry { name, hash, functions, .. }| {
            Some(Named { name, label: name, fingerprint: hash, external: functions.as_ref()? })
        }))
    }

    pub(crate) fn externals_mut(&mut self) -> impl Iterator<Item = Named<'_, &mut External>> {
        let solvers = self.solvers.iter_mut().filter_map(
            |SolverEntry { solver, label, fingerprint, external, .. }| {
                Some(Named { name: solver, label, fingerprint, external: external.as_mut()? })
            },
        );
        solvers.chain(self.problems.iter_mut().filter_map(
            |ProblemEntry { name, hash, functions, .. }| {
                Some(Named { name, label: name, fingerprint: hash, external: functions.as_mut()? })
            },
        ))
    }

    /// One line for each program: its label and what it would run.
    pub(crate) fn commands(&self) -> Vec<String> {
        self.externals().map(describe).collect()
    }

    /// The refusal, unless no solver is left that needs leave to run.
    pub(crate) fn check_permission(&self) -> Result<()> {
        if self.externals().all(|named| named.external.launcher.0.is_some()) {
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
        for Named { name, label, external, .. } in self.externals_mut() {
            let refuse = |cause| Error::Usage(format!("{label}: {cause}"));
            let program = program(name, external).map_err(refuse)?;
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
        for Named { fingerprint, external, .. } in self.externals_mut() {
            if let Some(old) = earlier.externals().find(|old| old.fingerprint == fingerprint) {
                external.version.clone_from(&old.external.version);
                external.packages.clone_from(&old.external.packages);
            }
        }
    }

    /// The commands' files of which a results folder has a copy.
    pub(crate) fn kept_files(&self) -> impl Iterator<Item = &CommandFile> {
        self.externals().flat_map(|named| &named.external.files).filter(|file| file.kept)
    }
}

fn needs(package: &str, cause: &str) -> String {
    let python = adapters::interpreter();
    format!(
        "{cause}\nit needs: {python} -m pip install {package}\n$SQPBENCH_PYTHON names another interpreter"
    )
}

/// Quoted and escaped, so that no argument can hide another.
fn describe(Named { name, label, external, .. }: Named<'_, &External>) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./=:,+@".contains(c);
    let quote = |word: &str| {
        if !word.is_empty() && word.chars().all(is_plain) { word.to_owned() } else { format!("{word:?}") }
    };
    let label = quote(label);
    if external.command.is_empty() {
        return format!("{label}: {} with the built-in adapter {}", adapters::interpreter(), quote(name));
    }
    let host = if external.hosted {
        format!("{} with the code in ", adapters::interpreter())
    } else {
        String::new()
    };
    format!(
        "{label}: {host}{}",
        external.command.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
    )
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

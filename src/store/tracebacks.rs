//! The first crash of each external solver: told at once, and kept with the results.

use std::fs;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::{TRACEBACKS, files};
use crate::Result;
use crate::error::counted;
use crate::experiment::{Experiment, External};
use crate::runner::Named;

/// So many crashes without one other result suggest a fault that no problem avoids.
const STREAK: usize = 5;

/// The names, from the results folder, of the tracebacks that it holds.
pub(super) fn stored(folder: &Path) -> Result<Vec<String>> {
    let files = fs::read_dir(files::inside(folder, TRACEBACKS.as_ref())?).into_iter().flatten().flatten();
    let names = files.filter_map(|file| file.file_name().into_string().ok());
    let mut names: Vec<String> =
        names.filter(|name| name.ends_with(".txt")).map(|name| format!("{TRACEBACKS}/{name}")).collect();
    names.sort();
    Ok(names)
}

/// Watches a sweep's external solvers.
pub(crate) struct Tracebacks<'a> {
    solvers: Vec<Watched<'a>>,
}

/// One solver, which several entries may name.
struct Watched<'a> {
    entries: Vec<Named<'a, &'a External>>,
    path: PathBuf,
    has_told_first: bool,
    has_told_all: bool,
}

impl<'a> Tracebacks<'a> {
    /// Removes from `folder` what other solvers left, and everything if crashes are `retried`.
    pub fn new(folder: &Path, experiment: &'a Experiment, retried: bool) -> Result<Self> {
        let mut solvers: Vec<Watched<'_>> = Vec::new();
        for entry in experiment.externals() {
            let path = files::inside(folder, &Path::new(TRACEBACKS).join(file_name(&entry)))?;
            match solvers.iter_mut().find(|solver| solver.path == path) {
                Some(solver) => solver.entries.push(entry),
                None => solvers.push(Watched {
                    entries: vec![entry],
                    path,
                    has_told_first: false,
                    has_told_all: false,
                }),
            }
        }
        let place = files::inside(folder, TRACEBACKS.as_ref())?;
        for path in fs::read_dir(&place).into_iter().flatten().flatten().map(|file| file.path()) {
            let is_current = !retried && solvers.iter().any(|solver| solver.path == path);
            if !is_current && path.extension().is_some_and(|extension| extension == "txt") {
                let _ = fs::remove_file(path);
            }
        }
        // It stays unless it is empty.
        let _ = fs::remove_dir(place);
        Ok(Self { solvers })
    }

    /// Tells what is new. `is_over` says that no run is to come.
    pub fn watch(&mut self, is_over: bool, mut tell: impl FnMut(&str)) -> Result<()> {
        self.solvers.iter_mut().try_for_each(|solver| solver.watch(is_over, &mut tell))
    }
}

impl Watched<'_> {
    fn watch(&mut self, is_over: bool, tell: &mut impl FnMut(&str)) -> Result<()> {
        let (name, path) = (self.entries[0].name, self.path.display());
        let (mut runs, mut count, mut first) = (0, 0, None);
        for crashes in self.entries.iter().filter_map(|entry| entry.external.crashes()) {
            (runs, count) = (runs + crashes.runs, count + crashes.count);
            first = first.or_else(|| crashes.first.clone().filter(|_| !self.has_told_first));
        }
        if let Some(crash) = first {
            self.has_told_first = true;
            files::write(&self.path, format!("{name} {crash}\n").as_bytes())?;
            tell(&format!("{name} {crash}\nthis is kept in {path}"));
        } else if is_over && !self.has_told_first && self.path.exists() {
            tell(&format!("{name} crashed in an earlier sweep, whose rows are reused; see {path}"));
        }
        if !self.has_told_all && count == runs && (runs >= STREAK || is_over && runs > 0) {
            self.has_told_all = true;
            let so_far = if is_over { "" } else { " so far" };
            tell(&format!("every run of {name} has crashed{so_far} ({})", counted(runs, "run")));
        }
        Ok(())
    }
}

/// Changes with the solver, so that a mended one leaves no traceback behind.
fn file_name(entry: &Named<'_, &External>) -> String {
    let version = &entry.external.version;
    let hash = format!("{:x}", Sha256::new_with_prefix(entry.fingerprint).chain_update(version).finalize());
    let plain = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
    format!("{}-{}.txt", entry.name.chars().take(60).map(plain).collect::<String>(), &hash[..8])
}

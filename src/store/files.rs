//! Files in a results folder: replaced in one step, and never reached through a link that leaves it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sqpbench_problems::input::InputError;

use super::INPUTS;
use crate::Result;
use crate::catalog::companion_names;
use crate::error::AtPath;
use crate::experiment::{Experiment, Origin};

/// The path of `relative` in `folder`, whether or not it exists.
pub(super) fn inside(folder: &Path, relative: &Path) -> Result<PathBuf> {
    let mut path = folder.to_owned();
    for part in relative {
        path.push(part);
        let odd = |data: fs::Metadata| !data.is_file() && !data.is_dir();
        if path.symlink_metadata().is_ok_and(odd) {
            let cause = "is a link or a device; a results folder must hold its files itself";
            return Err(InputError::in_file(path.display().to_string(), cause).into());
        }
    }
    Ok(path)
}

/// The hash and name of each of the user's files that the folder may keep a copy of.
pub(super) fn inputs(experiment: &Experiment) -> impl Iterator<Item = (&str, String)> {
    let problems = experiment.problems.iter().flat_map(|problem| {
        let names = match &problem.origin {
            Origin::File(name) => [vec![name.clone()], companion_names(name)].concat(),
            Origin::BuiltIn(_) => Vec::new(),
        };
        names.into_iter().map(|name| (problem.hash.as_str(), name))
    });
    let scripts = experiment.kept_files().map(|file| (file.hash.as_str(), file.name().to_owned()));
    problems
        .chain(scripts)
        .chain(experiment.published.iter().map(|table| (table.hash.as_str(), table.file.clone())))
}

/// Named by content, so that no copy ever replaces another.
pub(super) fn input_name(hash: &str, name: &str) -> String {
    let short: String = hash.chars().filter(char::is_ascii_hexdigit).take(12).collect();
    format!("{INPUTS}/{short}-{name}")
}

pub(super) fn input_path(folder: &Path, hash: &str, name: &str) -> Result<PathBuf> {
    inside(folder, input_name(hash, name).as_ref())
}

pub(super) fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let mut draft = Draft::new(path)?;
    draft.write(bytes)?;
    draft.commit()
}

/// Puts the file on the disk, where its file system can be asked to.
pub(super) fn sync(file: &File) -> io::Result<()> {
    file.sync_data().or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Whether the file system lacks the operation, as network drives may.
pub(super) fn is_unsupported(error: &io::Error) -> bool {
    // On macOS this code differs from `EOPNOTSUPP`, and has no kind.
    #[cfg(unix)]
    if error.raw_os_error() == Some(libc::ENOTSUP) {
        return true;
    }
    error.kind() == io::ErrorKind::Unsupported
}

/// A file that appears under its name only when it is whole.
pub(super) struct Draft {
    file: File,
    temporary: PathBuf,
    path: PathBuf,
}

impl Draft {
    pub fn new(path: &Path) -> Result<Self> {
        // One name will do, as the folder is locked; a draft that a kill left behind is replaced.
        Self::named(path, ".sqpbench-draft")
    }

    /// For a folder in which others may be writing too.
    pub fn unlocked(path: &Path) -> Result<Self> {
        Self::named(path, &format!(".sqpbench-draft-{}", std::process::id()))
    }

    fn named(path: &Path, name: &str) -> Result<Self> {
        if let Some(folder) = path.parent() {
            fs::create_dir_all(folder).at(folder)?;
        }
        let temporary = path.with_file_name(name);
        let _ = fs::remove_file(&temporary);
        Ok(Self { file: File::create_new(&temporary).at(path)?, temporary, path: path.to_owned() })
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.file.write_all(bytes).at(&self.path)
    }

    pub fn commit(self) -> Result<()> {
        sync(&self.file).at(&self.path)?;
        fs::rename(&self.temporary, &self.path).at(&self.path)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.temporary);
    }
}

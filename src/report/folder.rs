//! A report's folder. It lists the files that are ours, so that a new report can remove stale
//! ones and leave all others. A report replaces the last one whole or not at all.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;
use crate::error::AtPath;

const LIST: &str = ".sqpbench-report";
/// Holds the new files until all are written, and then the old ones until all new ones are in place.
const STAGE: &str = ".sqpbench-unfinished";

/// A file's name within the folder, and its contents.
pub type File<'a> = (String, &'a [u8]);

/// Makes `files` the report in `folder`. Returns what the user should be told.
pub fn replace(folder: &Path, files: &[File<'_>]) -> Result<Vec<String>> {
    let mut change = Change::begin(folder)?;
    let listed = fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    let is_ours = |name: &&str| is_plain(name) && !folder.join(name).is_dir();
    let old: BTreeSet<&str> = listed.lines().filter(is_ours).collect();
    let new: BTreeSet<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
    let list = |names: &BTreeSet<&str>| names.iter().flat_map(|name| [name, "\n"]).collect::<String>();
    let staged: Vec<PathBuf> =
        files.iter().map(|(name, contents)| change.stage(name.as_ref(), contents)).collect::<Result<_>>()?;
    let both_lists = change.stage(LIST.as_ref(), list(&(&old | &new)).as_bytes())?;
    let new_list = change.stage(LIST.as_ref(), list(&new).as_bytes())?;

    let mut notes = Vec::new();
    for (name, contents) in files.iter().filter(|(name, _)| !old.contains(name.as_str())) {
        let path = folder.join(name);
        if exists(&path) && fs::read(&path).ok().as_deref() != Some(contents) {
            let mut kept = path.with_added_extension("old");
            while exists(&kept) {
                kept.add_extension("old");
            }
            change.rename(&path, &kept).at(&path)?;
            notes.push(format!(
                "{} was not written by a report and is now {}",
                path.display(),
                kept.display()
            ));
        }
    }
    // Until the last step the list holds both reports, in case the process is killed.
    change.place(&both_lists, LIST.as_ref())?;
    for (staged, (name, _)) in staged.iter().zip(files) {
        change.place(staged, name.as_ref())?;
    }
    old.difference(&new).try_for_each(|name| change.remove(name.as_ref()))?;
    change.place(&new_list, LIST.as_ref())?;
    change.keep();
    Ok(notes)
}

/// Writes all of some files that lie side by side, or none.
pub fn write_together(files: &[(&Path, &[u8])]) -> Result<()> {
    let mut change = Change::begin(files[0].0.parent().unwrap_or(Path::new("")))?;
    let names = files.iter().map(|(path, _)| Path::new(path.file_name().unwrap_or_default()));
    let staged = names.zip(files).map(|(name, (_, contents))| Ok((change.stage(name, contents)?, name)));
    for (staged, name) in staged.collect::<Result<Vec<_>>>()? {
        change.place(&staged, name)?;
    }
    change.keep();
    Ok(())
}

/// Whether a report could have made this name. The list may have come from anywhere.
fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
}

fn exists(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Changes to a folder, which are undone unless they are kept.
struct Change<'a> {
    folder: &'a Path,
    /// Files on the stage go by number.
    count: usize,
    renamed: Vec<(PathBuf, PathBuf)>,
    _lock: Option<fs::File>,
}

impl<'a> Change<'a> {
    fn begin(folder: &'a Path) -> Result<Self> {
        fs::create_dir_all(folder).at(folder)?;
        // Two writers take turns where a folder can be locked.
        let lock = fs::File::open(folder.join(".")).ok().filter(|folder| folder.lock().is_ok());
        let stage = folder.join(STAGE);
        // A process that was killed leaves its stage.
        let _ = fs::remove_dir_all(&stage);
        fs::create_dir(&stage).at(&stage)?;
        Ok(Change { folder, count: 0, renamed: Vec::new(), _lock: lock })
    }

    fn free_place(&mut self) -> PathBuf {
        self.count += 1;
        self.folder.join(STAGE).join(self.count.to_string())
    }

    fn stage(&mut self, name: &Path, contents: &[u8]) -> Result<PathBuf> {
        let staged = self.free_place();
        fs::write(&staged, contents).at(&self.folder.join(name))?;
        Ok(staged)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> std::io::Result<()> {
        fs::rename(from, to)?;
        self.renamed.push((from.to_owned(), to.to_owned()));
        Ok(())
    }

    /// A folder of that name stays.
    fn remove(&mut self, name: &Path) -> Result<()> {
        let (path, aside) = (self.folder.join(name), self.free_place());
        if exists(&path) && !path.is_dir() { self.rename(&path, &aside).at(&path) } else { Ok(()) }
    }

    fn place(&mut self, staged: &Path, name: &Path) -> Result<()> {
        self.remove(name)?;
        let path = self.folder.join(name);
        self.rename(staged, &path).at(&path)
    }

    fn keep(mut self) {
        self.renamed.clear();
    }
}

impl Drop for Change<'_> {
    fn drop(&mut self) {
        let stuck = self.renamed.iter().rev().filter(|(from, to)| fs::rename(to, from).is_err()).count();
        // What could not be put back is still on the stage.
        if stuck == 0 {
            let _ = fs::remove_dir_all(self.folder.join(STAGE));
        }
    }
}

//! What a solver's process leaves behind: its descendants and its scratch folder.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::{fs, io};

use super::process::{PARTING, poll};
use system::Guard;

/// Processes and a private folder, which both end when this is dropped. If the program dies the
/// processes end too, and on Unix the folder goes with them.
pub(super) struct Group {
    folder: PathBuf,
    guard: Guard,
}

impl Group {
    pub fn new() -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix("sqpbench-").tempdir()?;
        Ok(Self { guard: Guard::new(folder.path())?, folder: folder.keep() })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        self.guard.spawn(command)
    }

    /// Kills every process of the group.
    pub fn end(&mut self) {
        self.guard.end();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.end();
        // Windows keeps a folder until the processes that work in it have died.
        poll(PARTING, || (fs::remove_dir_all(&self.folder).is_ok() || !self.folder.exists()).then_some(()));
    }
}

//! Where stored results are read from: a folder, or an archive that is unpacked for as long as it is open.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sqpbench_problems::input::InputError;
use tempfile::TempDir;

use super::{MANIFEST, archive};
use crate::error::AtPath;
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(super) struct Place {
    /// As the user knows it.
    pub shown: PathBuf,
    root: PathBuf,
    _unpacked: Option<Arc<TempDir>>,
}

impl Place {
    pub fn open(path: &Path) -> Result<Self> {
        let shown = path.to_owned();
        if path.is_file() {
            let unpacked = scratch()?;
            archive::unpack(path, unpacked.path())?;
            return Ok(Self { shown, root: unpacked.path().to_owned(), _unpacked: Some(Arc::new(unpacked)) });
        }
        if !path.join(MANIFEST).exists() {
            let cause = if path.is_dir() {
                format!("it has no {MANIFEST}")
            } else {
                "there is no such folder or archive".to_owned()
            };
            return Err(Error::Usage(format!("{} is not a results folder: {cause}", path.display())));
        }
        Ok(Self { shown, root: path.to_owned(), _unpacked: None })
    }

    pub fn has(&self, name: &str) -> bool {
        self.root.join(name).exists()
    }

    /// Hands `read` the folder that holds the files. Its errors name them as the user knows them.
    pub fn read<T>(&self, read: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        read(&self.root).map_err(|mut error| {
            let (Error::Usage(text) | Error::Failed(text) | Error::Input(InputError { file: text, .. })) =
                &mut error;
            if let Some(rest) = text.strip_prefix(&self.root.display().to_string()) {
                *text = format!("{}{rest}", self.shown.display());
            }
            error
        })
    }
}

/// A folder that is removed when it is dropped.
pub(crate) fn scratch() -> Result<TempDir> {
    TempDir::with_prefix("sqpbench-").at(&std::env::temp_dir())
}

//! Writing an archive. Nothing of the clock, the machine or the folder's place goes into it.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipArchive, ZipWriter};

use super::{REPORT, charge, limit, note, past_limit};
use crate::error::AtPath;
use crate::store::Results;
use crate::store::files::Draft;
use crate::store::place::scratch;
use crate::{Error, Result};

const NOTE: &str = "README.md";
/// The zip's comment, by which a later archive knows that it may replace this one.
const MARK: &str = "Results of sqpbench";

/// An archive that is being put together.
pub(crate) struct Archive<'a> {
    results: &'a Results,
    out: &'a Path,
    /// Where each file is now, by its name in the archive's folder.
    files: BTreeMap<String, PathBuf>,
    scratch: tempfile::TempDir,
}

impl<'a> Archive<'a> {
    /// Refuses results that a reader could not verify, and an `out` that holds something else.
    pub fn new(results: &'a Results, out: &'a Path) -> Result<Self> {
        if !out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip")) {
            return Err(Error::Usage(format!("--out {} must end in .zip", out.display())));
        }
        let is_ours = |file| ZipArchive::new(file).is_ok_and(|zip| zip.comment() == MARK.as_bytes());
        if out.exists() && !(out.is_file() && File::open(out).is_ok_and(is_ours)) {
            let cause = "was not written by `archive`, so it is not replaced; choose another --out";
            return Err(Error::Usage(format!("{} {cause}", out.display())));
        }
        Ok(Self { results, out, files: results.files()?, scratch: scratch()? })
    }

    /// Where the report goes, if there is to be one.
    pub fn report_folder(&self) -> PathBuf {
        self.scratch.path().join(REPORT)
    }

    /// Writes the file, and returns its size.
    pub fn write(mut self) -> Result<u64> {
        let (report, note) = (self.report_folder(), self.scratch.path().join(NOTE));
        for file in fs::read_dir(&report).into_iter().flatten() {
            let file = file.at(&report)?;
            let name = file.file_name().to_string_lossy().into_owned();
            self.files.extend((!name.starts_with('.')).then(|| (format!("{REPORT}/{name}"), file.path())));
        }
        fs::write(&note, note::text(self.results, &self.files)).at(&note)?;
        self.files.insert(NOTE.to_owned(), note);

        let draft = Draft::unlocked(self.out)?;
        let unpacked = self.pack(draft.file())?;
        let packed = draft.file().metadata().at(self.out)?.len();
        if unpacked > limit(packed) {
            let cause = past_limit(limit(packed));
            return Err(Error::Failed(format!("{} could not be read back: {cause}", self.out.display())));
        }
        draft.commit().map(|()| packed)
    }

    /// Returns what a reader will count against its limit.
    fn pack(&self, target: &File) -> Result<u64> {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Deflated)
            .last_modified_time(DateTime::default())
            .system(System::Unix)
            .unix_permissions(0o644);
        let failed = |error: zip::result::ZipError| Error::io(self.out, error.into());
        let (mut zip, mut unpacked) = (ZipWriter::new(BufWriter::new(target)), 0);
        zip.set_comment(MARK).map_err(failed)?;
        for (name, path) in &self.files {
            let mut source = File::open(path).at(path)?;
            let size = source.metadata().at(path)?.len();
            let name = format!("{}/{name}", self.results.experiment().name);
            unpacked += charge(&name, size);
            zip.start_file(name, options.large_file(size >= 1 << 31)).map_err(failed)?;
            io::copy(&mut source, &mut zip).at(self.out)?;
        }
        io::Write::flush(&mut zip.finish().map_err(failed)?).at(self.out)?;
        Ok(unpacked)
    }
}

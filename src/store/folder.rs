//! A results folder that is open for writing.
//!
//! Whenever the process dies, `runs.csv` is either absent or in keeping with the manifest.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use super::assemble::{Assembler, Table};
use super::index::{Index, Retry};
use super::journal::{Journal, Payloads, Purpose, Slots};
use super::key::Keys;
use super::supersede::Previous;
use super::{JOURNAL, LOCK, MANIFEST, Manifest, Measurement, RUNS, Row, TRACES, TraceRecord, files, trace};
use crate::error::AtPath;
use crate::experiment::{Plan, Planned, Shard};
use crate::{Error, Result};

/// One of the user's files, to be kept with the results.
pub(crate) struct Input<'a> {
    pub hash: &'a str,
    pub name: &'a str,
    pub bytes: &'a [u8],
}

pub(crate) struct Folder<'a> {
    path: PathBuf,
    plan: &'a Plan<'a>,
    keys: Keys<'a>,
    journal: Journal,
    /// What was there, until [`begin`](Self::begin) has dealt with it.
    previous: Option<Previous>,
    /// The system releases it when the process ends, however that happens.
    _lock: Lock,
}

impl<'a> Folder<'a> {
    /// Takes the lock and finds the finished runs. Nothing that was there is changed yet.
    pub fn open(path: &Path, plan: &'a Plan<'a>, retry: Retry<'_>) -> Result<Self> {
        check_owner(path)?;
        fs::create_dir_all(path).at(path)?;
        let lock = lock(path)?;
        let journal = files::inside(path, JOURNAL.as_ref())?;
        let (index, keys) = (Index::read(&journal)?, Keys::new(plan));
        let previous = Previous::read(path, &index)?;
        let journal = Journal::open(&journal, index.locate(plan, &keys, retry))?;
        Ok(Self { path: path.to_owned(), plan, keys, journal, previous, _lock: lock })
    }

    /// The numbers of the shard's runs that lack their row or their trace.
    pub fn pending(&self, shard: Option<Shard>) -> Vec<u32> {
        self.journal.with_slots(|slots| pending(self.plan, slots, shard))
    }

    pub fn has_row(&self, number: usize) -> bool {
        self.journal.with_slots(|slots| slots.runs[number].is_some())
    }

    /// Visits the rows of those of these runs that have one.
    pub fn for_each_row(
        &self,
        runs: impl Iterator<Item = usize>,
        visit: impl FnMut(Row) -> Result<()>,
    ) -> Result<()> {
        self.journal.flush()?;
        let slots = self.journal.with_slots(Slots::clone);
        Assembler { plan: self.plan, slots: &slots, journal: &self.journal.path }.for_each_row(runs, visit)
    }

    /// Makes the folder that of `manifest`. Returns a message if earlier rows had to be set aside.
    pub fn begin(&mut self, mut manifest: Manifest, inputs: &[Input<'_>]) -> Result<Option<String>> {
        self.journal.flush()?;
        for input in inputs {
            let path = files::input_path(&self.path, input.hash, input.name)?;
            if fs::read(&path).ok().as_deref() != Some(input.bytes) {
                files::write(&path, input.bytes)?;
            }
        }
        let mut message = None;
        if let Some(previous) = self.previous.take() {
            let idle = self.pending(manifest.shard).is_empty();
            message =
                self.journal.with_slots(|slots| previous.make_way(&self.path, &mut manifest, slots, idle))?;
        }
        manifest.write(&self.path)?;
        Ok(message)
    }

    pub fn add_row(&self, number: usize, run: &Planned<'_>, measured: &Measurement) -> Result<()> {
        let limit = self.plan.experiment.limits.seconds;
        self.journal.append(Purpose::Run(number), self.keys.of(run), |text| measured.encode(limit, text))
    }

    /// Like [`add_row`](Self::add_row), but a row that the journal already holds is not added again.
    pub fn importer(&self) -> Result<impl FnMut(usize, &Measurement) -> Result<()>> {
        let (held, mut payloads) =
            (self.journal.with_slots(Slots::clone), Payloads::open(&self.journal.path)?);
        Ok(move |number: usize, measured: &Measurement| {
            let mut text = String::new();
            if let Some(slot) = held.runs[number] {
                measured.encode(self.plan.experiment.limits.seconds, &mut text);
                if payloads.read(slot, |old| Some(old == text))? {
                    return Ok(());
                }
            }
            self.add_row(number, &self.plan.run(number), measured)
        })
    }

    pub fn add_trace(&self, number: usize, run: &Planned<'_>, records: &[TraceRecord]) -> Result<()> {
        self.journal
            .append(Purpose::Trace(number), self.keys.of_trace(run), |text| trace::encode(records, text))
    }

    /// After this, no kill can lose what was added.
    pub fn flush(&self) -> Result<()> {
        self.journal.flush()
    }

    /// After this, no power cut can either.
    pub fn sync(&self) -> Result<()> {
        self.journal.sync()
    }

    /// Writes the tables, and returns the number of rows.
    pub fn finish(self) -> Result<usize> {
        self.journal.flush()?;
        let slots = self.journal.with_slots(Slots::clone);
        let assembler = Assembler { plan: self.plan, slots: &slots, journal: &self.journal.path };
        if !slots.traces.is_empty() {
            self.commit(assembler.traces(&self.path.join(TRACES))?)?;
        }
        self.commit(assembler.runs(&self.path.join(RUNS))?)?;
        Ok(slots.runs.iter().flatten().count())
    }

    fn commit(&self, table: Table) -> Result<()> {
        self.journal.append(Purpose::Seal, table.seal.key(), |text| text.push_str("table"))?;
        self.journal.sync()?;
        table.draft.commit()
    }
}

/// What [`Folder::pending`] would give, without touching the folder.
pub(crate) fn find_pending(
    path: &Path,
    plan: &Plan<'_>,
    shard: Option<Shard>,
    retry: Retry<'_>,
) -> Result<Vec<u32>> {
    check_owner(path)?;
    let index = Index::read(&files::inside(path, JOURNAL.as_ref())?)?;
    Ok(pending(plan, &index.locate(plan, &Keys::new(plan), retry), shard))
}

fn pending(plan: &Plan<'_>, slots: &Slots, shard: Option<Shard>) -> Vec<u32> {
    let lacks_trace = |number| plan.is_traced(&plan.run(number)) && !slots.traces.contains_key(&number);
    let numbers = (0..plan.len()).filter(|&number| shard.is_none_or(|shard| shard.holds(number)));
    numbers
        .filter(|&number| slots.runs[number].is_none() || lacks_trace(number))
        .map(|number| number as u32)
        .collect()
}

/// Refuses a folder in which a file of someone else's has one of our names.
fn check_owner(path: &Path) -> Result<()> {
    if path.exists() && !path.is_dir() {
        return Err(Error::Usage(format!("{} is a file; results need a folder", path.display())));
    }
    if files::inside(path, MANIFEST.as_ref())?.exists() {
        return Manifest::read(path).map(drop);
    }
    match [RUNS, TRACES].map(|name| path.join(name)).iter().find(|path| path.symlink_metadata().is_ok()) {
        Some(table) => Err(Error::Usage(format!(
            "{} has no {MANIFEST} beside it, so it is not ours to replace; choose another folder with --results",
            table.display()
        ))),
        None => Ok(()),
    }
}

struct Lock(File);

impl Drop for Lock {
    /// Closing would not do: a child that another thread has just forked holds the file too.
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}

fn lock(folder: &Path) -> Result<Lock> {
    let path = files::inside(folder, LOCK.as_ref())?;
    // Windows cannot lock a file that is open only for appending.
    let file = File::options().write(true).create(true).truncate(false).open(&path).at(&path)?;
    match file.try_lock() {
        Ok(()) => Ok(Lock(file)),
        Err(TryLockError::WouldBlock) => Err(Error::Failed(format!(
            "{} is locked: another process is already writing there; wait for it, or choose another folder with --results",
            folder.display()
        ))),
        // Some cluster file systems are mounted without locks.
        Err(TryLockError::Error(error)) if files::is_unsupported(&error) => Ok(Lock(file)),
        Err(TryLockError::Error(error)) => Err(Error::io(&path, error)),
    }
}

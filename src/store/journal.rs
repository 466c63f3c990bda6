//! The journal: lines of checksum, key and payload that are only ever appended. A line that a kill
//! or a full disk cut short fails its checksum and is passed over.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use sqpbench_problems::input::InputError;

use super::key::Key;
use crate::error::AtPath;
use crate::{Error, Result};

const HEADER: &[u8] = b"sqpbench journal 1\n";
/// Eight digits of checksum and 32 of key, each with a tab after it.
const PREFIX: usize = 42;
const READ_BUFFER: usize = 1 << 16;
const MOST_BUFFERED: usize = 1 << 20;

/// Where a payload lies in the journal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Slot {
    /// Never zero, because of the header; this keeps an `Option<Slot>` small.
    offset: std::num::NonZeroU64,
    length: usize,
}

impl Slot {
    fn of_line(offset: u64, line: &[u8]) -> Self {
        Self {
            offset: std::num::NonZeroU64::MIN.saturating_add(offset + PREFIX as u64 - 1),
            length: line.len() - PREFIX,
        }
    }
}

/// The slots of a plan's finished runs and traces, by run number.
#[derive(Clone, Debug, Default)]
pub(super) struct Slots {
    pub runs: Vec<Option<Slot>>,
    pub traces: BTreeMap<usize, Slot>,
}

/// What a line is for.
#[derive(Clone, Copy)]
pub(super) enum Purpose {
    Run(usize),
    Trace(usize),
    /// It says that a table with this checksum was written by us.
    Seal,
}

pub(super) struct Journal {
    pub path: PathBuf,
    file: File,
    state: Mutex<State>,
    writer: Mutex<Writer>,
}

struct State {
    buffer: Vec<u8>,
    /// The file's length once the buffer is written.
    end: u64,
    slots: Slots,
}

#[derive(Default)]
struct Writer {
    buffer: Vec<u8>,
    /// After a failed write the file's length is unknown, so no more is written.
    failure: Option<String>,
}

impl Journal {
    /// Opens it for appending. The caller holds the folder's lock and has scanned it.
    pub fn open(path: &Path, slots: Slots) -> Result<Self> {
        let mut file = File::options().read(true).append(true).create(true).open(path).at(path)?;
        let length = file.metadata().at(path)?.len();
        let mut buffer = HEADER.get(length as usize..).unwrap_or_default().to_vec();
        if buffer.is_empty() {
            let mut last = [0];
            file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)).at(path)?;
            buffer.extend((last != *b"\n").then_some(b'\n'));
        }
        let state = State { end: length + buffer.len() as u64, buffer, slots };
        Ok(Self { path: path.to_owned(), file, state: Mutex::new(state), writer: Mutex::default() })
    }

    /// Appends a line. `payload` pushes text without line breaks.
    pub fn append(&self, purpose: Purpose, key: Key, payload: impl FnOnce(&mut String)) -> Result<()> {
        let mut line = String::with_capacity(512);
        line.push_str("00000000\t");
        line.extend(key.into_iter().flat_map(hex).map(char::from));
        line.push('\t');
        payload(&mut line);
        let mut line = line.into_bytes();
        let sum = checksum(&line);
        line[..8].copy_from_slice(sum.as_flattened());

        let mut state = self.state();
        let slot = Slot::of_line(state.end, &line);
        match purpose {
            Purpose::Run(number) => state.slots.runs[number] = Some(slot),
            Purpose::Trace(number) => _ = state.slots.traces.insert(number, slot),
            Purpose::Seal => {}
        }
        state.buffer.extend_from_slice(&line);
        state.buffer.push(b'\n');
        state.end += line.len() as u64 + 1;
        let is_full = state.buffer.len() >= MOST_BUFFERED;
        drop(state);
        if is_full { self.flush() } else { Ok(()) }
    }

    /// Hands what is buffered to the system, after which a kill cannot lose it.
    pub fn flush(&self) -> Result<()> {
        let mut writer = self.writer.lock().unwrap_or_else(PoisonError::into_inner);
        // The buffers change places, so that no run waits for the write.
        std::mem::swap(&mut writer.buffer, &mut self.state().buffer);
        if writer.failure.is_none() {
            writer.failure = (&self.file).write_all(&writer.buffer).err().map(|error| error.to_string());
        }
        writer.buffer.clear();
        let advice = "the runs written so far are kept, and the same command resumes";
        let failed = |cause| Err(Error::Failed(format!("{}: {cause}; {advice}", self.path.display())));
        writer.failure.as_ref().map_or(Ok(()), failed)
    }

    /// After this a power cut cannot lose it either.
    pub fn sync(&self) -> Result<()> {
        self.flush()?;
        super::files::sync(&self.file).at(&self.path)
    }

    pub fn with_slots<T>(&self, read: impl FnOnce(&Slots) -> T) -> T {
        read(&self.state().slots)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)])
}

fn checksum(line: &[u8]) -> [[u8; 2]; 4] {
    crc32fast::hash(&line[8..]).to_be_bytes().map(hex)
}

/// Visits every sound line. A journal that is not there has none.
pub(super) fn scan(path: &Path, mut visit: impl FnMut(Key, Slot, &str)) -> Result<()> {
    let mut reader = match File::open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        file => BufReader::with_capacity(READ_BUFFER, file.at(path)?),
    };
    let mut line = Vec::new();
    let mut offset = reader.read_until(b'\n', &mut line).at(path)? as u64;
    // A power cut can leave zeros in place of what was written last.
    let written = line.split(|&byte| byte == 0).next().unwrap_or_default();
    if !HEADER.starts_with(written) {
        let cause = "not a journal that this sqpbench wrote; move it away, or choose another folder";
        return Err(InputError::in_file(path.display().to_string(), cause).into());
    }
    loop {
        line.clear();
        let length = reader.read_until(b'\n', &mut line).at(path)?;
        if length == 0 {
            return Ok(());
        }
        let text = line.strip_suffix(b"\n").unwrap_or(&line);
        if let Some((key, payload)) = parse(text) {
            visit(key, Slot::of_line(offset, text), payload);
        }
        offset += length as u64;
    }
}

fn parse(line: &[u8]) -> Option<(Key, &str)> {
    if line.len() < PREFIX || line[..8] != *checksum(line).as_flattened() {
        return None;
    }
    let line = std::str::from_utf8(line).ok()?;
    Some((u128::from_str_radix(line.get(9..PREFIX - 1)?, 16).ok()?.to_be_bytes(), line.get(PREFIX..)?))
}

/// Reads payloads. Those near the last one cost no system call.
pub(super) struct Payloads<'a> {
    path: &'a Path,
    reader: BufReader<File>,
    position: u64,
    payload: Vec<u8>,
}

impl<'a> Payloads<'a> {
    pub fn open(path: &'a Path) -> Result<Self> {
        Ok(Self {
            path,
            reader: BufReader::with_capacity(READ_BUFFER / 4, File::open(path).at(path)?),
            position: 0,
            payload: Vec::new(),
        })
    }

    pub fn read<T>(&mut self, slot: Slot, decode: impl FnOnce(&str) -> Option<T>) -> Result<T> {
        self.payload.resize(slot.length, 0);
        self.reader.seek_relative(slot.offset.get() as i64 - self.position as i64).at(self.path)?;
        self.reader.read_exact(&mut self.payload).at(self.path)?;
        self.position = slot.offset.get() + slot.length as u64;
        let damaged = || {
            Error::Failed(format!("{}: the record at byte {} is damaged", self.path.display(), slot.offset))
        };
        std::str::from_utf8(&self.payload).ok().and_then(decode).ok_or_else(damaged)
    }
}

//! Starting a solver's processes, and keeping them between runs.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;
use std::{env, fs, io};

use super::crashes::{Crash, Crashes};
use super::group::Group;
use super::process::Process;
use crate::catalog::adapters::{self, Adapter};

/// A process may take as long to start as a run, and at least this long.
const LEAST_PATIENCE: Duration = Duration::from_secs(10);
/// Set unless the user has: a run has one thread, and is the same every time.
const ENVIRONMENT: [(&str, &str); 5] = [
    ("OMP_NUM_THREADS", "1"),
    ("OPENBLAS_NUM_THREADS", "1"),
    ("MKL_NUM_THREADS", "1"),
    ("PYTHONHASHSEED", "0"),
    // On Windows a pipe has the local code page, in which `print("λ")` would crash the run.
    ("PYTHONIOENCODING", "utf-8:backslashreplace"),
];

pub enum Program {
    Adapter(&'static Adapter),
    /// A file with a solver in Python, and perhaps the name of its function.
    Hosted(Vec<String>),
    Command {
        program: String,
        arguments: Vec<String>,
    },
}

/// Where a process runs.
pub enum Place {
    Folder(PathBuf),
    /// A new folder with these files, each under a relative path that stays inside it.
    Copies(Vec<(PathBuf, Arc<[u8]>)>),
}

/// What a solver says that it is.
pub struct Identity {
    pub version: String,
    pub packages: BTreeMap<String, String>,
}

pub struct Launcher {
    program: Program,
    place: Place,
    /// How long it waits for a process to start, or for one call of a piece or a problem.
    pub(super) patience: Duration,
    /// That of the first process, under which the rows are stored.
    version: OnceLock<String>,
    idle: Mutex<Vec<Process>>,
    crashes: Mutex<Crashes>,
}

impl Launcher {
    pub fn new(program: Program, place: Place, time_limit: Option<Duration>) -> Self {
        let patience = time_limit.unwrap_or(super::DEFAULT_LIMIT).max(LEAST_PATIENCE);
        Self {
            program,
            place,
            patience,
            version: OnceLock::new(),
            idle: Mutex::default(),
            crashes: Mutex::default(),
        }
    }

    /// Starts the first process and returns what it says of itself. The outer error says that
    /// nothing could be started.
    pub fn probe(&self) -> Result<Result<Identity, String>, String> {
        Ok(self.await_start(self.spawn()?).map(|process| {
            let version = self.version.get_or_init(|| process.version.clone()).clone();
            let packages = process.packages.clone();
            self.keep(process);
            Identity { version, packages }
        }))
    }

    /// A process that waits for a problem. One that has ended after its run is replaced.
    pub(super) fn ready_process(&self) -> Result<Process, String> {
        let kept = self.idle().pop();
        let kept = kept.and_then(|mut process| process.ready(self.patience).ok().map(|()| process));
        kept.map_or_else(|| self.start(), Ok)
    }

    pub(super) fn start(&self) -> Result<Process, String> {
        let process = self.await_start(self.spawn()?)?;
        match self.version.get().filter(|&first| *first != process.version) {
            Some(first) => {
                Err(format!("the solver changed during the sweep, from `{first}` to `{}`", process.version))
            }
            None => Ok(process),
        }
    }

    pub(super) fn keep(&self, process: Process) {
        self.idle().push(process);
    }

    pub fn crashes(&self) -> MutexGuard<'_, Crashes> {
        self.crashes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn await_start(&self, mut process: Process) -> Result<Process, String> {
        let Err(cause) = process.ready(self.patience) else { return Ok(process) };
        self.crashes().first.get_or_insert_with(|| Crash::of("", &cause, Some(&process)));
        Err(cause)
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Process>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn spawn(&self) -> Result<Process, String> {
        let prepare = || Group::new().and_then(|group| Ok((self.command(group.folder())?, group)));
        let (mut command, group) = prepare()
            .map_err(|error| format!("cannot prepare a folder in {}: {error}", env::temp_dir().display()))?;
        Process::start(&mut command, group).map_err(|error| {
            let program = match &self.program {
                Program::Adapter(_) | Program::Hosted(_) => &adapters::interpreter(),
                Program::Command { program, .. } => program,
            };
            format!("cannot start `{program}`: {error}")
        })
    }

    /// Writes what the process needs to `scratch`.
    fn command(&self, scratch: &Path) -> io::Result<Command> {
        let modules = scratch.join("python");
        adapters::HELPER.iter().try_for_each(|(path, text)| write(&modules.join(path), text.as_bytes()))?;
        let folder = match &self.place {
            Place::Folder(folder) => std::path::absolute(folder)?,
            Place::Copies(files) => {
                let folder = scratch.join("files");
                fs::create_dir(&folder)?;
                files.iter().try_for_each(|(path, bytes)| write(&folder.join(path), bytes))?;
                folder
            }
        };
        let python = |(file, source): (&str, &str)| -> io::Result<Command> {
            write(&modules.join(file), source.as_bytes())?;
            let mut command = Command::new(adapters::interpreter());
            command.arg(modules.join(file));
            Ok(command)
        };
        let mut command = match &self.program {
            Program::Adapter(adapter) => python((adapter.file, adapter.source))?,
            Program::Hosted(arguments) => {
                let mut command = python(adapters::HOST)?;
                command.args(arguments).current_dir(folder);
                command
            }
            Program::Command { program, arguments } => {
                let is_path = program.contains(std::path::is_separator);
                let mut command = Command::new(if is_path { folder.join(program) } else { program.into() });
                command.args(arguments).current_dir(folder);
                command
            }
        };
        command.envs(ENVIRONMENT.into_iter().filter(|(name, _)| env::var_os(name).is_none()));
        command
            .env("SQPBENCH_PROTOCOL", super::protocol::TEXT.to_string())
            .env("PYTHONPATH", search_path(modules)?);
        Ok(command)
    }
}

fn search_path(modules: PathBuf) -> io::Result<OsString> {
    let given = env::var_os("PYTHONPATH").filter(|paths| !paths.is_empty());
    env::join_paths(given.iter().flat_map(env::split_paths).chain([modules])).map_err(io::Error::other)
}

/// The file may be a program.
fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, bytes)?;
    #[cfg(unix)]
    fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
    Ok(())
}

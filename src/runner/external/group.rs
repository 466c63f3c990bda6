//! What a solver's process leaves behind: its descendants and its scratch folder.

use std::fs::DirBuilder;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::SystemTime;

/// A process group and a private folder, which both end when this is dropped or the program dies.
pub(super) struct Group {
    folder: PathBuf,
    guard: Option<Child>,
}

impl Group {
    pub fn new() -> io::Result<Self> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let name = format!("sqpbench-{}-{}-{time:x}", std::process::id(), COUNT.fetch_add(1, Relaxed));
        let folder = std::path::absolute(std::env::temp_dir().join(name))?;
        let mut builder = DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(false).create(&folder)?;
        let mut group = Self { folder, guard: None };
        group.guard = guard(&group.folder)?;
        Ok(group)
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        #[cfg(unix)]
        if let Some(guard) = &self.guard {
            std::os::unix::process::CommandExt::process_group(command, guard.id().cast_signed());
        }
        command.spawn()
    }

    /// Kills every process of the group.
    pub fn end(&mut self) {
        // Closing the guard's input is not enough, as a process that Python has forked may hold it open.
        let _ =
            self.guard.as_mut().and_then(|guard| guard.stdin.take()).map(|mut input| input.write_all(b"\n"));
        let _ = self.guard.as_mut().map(Child::wait);
        let _ = std::fs::remove_dir_all(&self.folder);
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.end();
    }
}

/// The group's leader. Its input closes however this program ends, even by `kill -9`.
#[cfg(unix)]
fn guard(folder: &Path) -> io::Result<Option<Child>> {
    use std::os::unix::process::CommandExt;
    use std::process::Stdio;

    const SCRIPT: &str = r#"trap '' HUP INT TERM; read -r line; command -p rm -rf -- "$1"; kill -s KILL 0"#;
    let mut command = Command::new("/bin/sh");
    command.args(["-c", SCRIPT, "sqpbench-guard"]).arg(folder).process_group(0);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(Some)
}

#[cfg(not(unix))]
fn guard(_: &Path) -> io::Result<Option<Child>> {
    Ok(None)
}

//! A process group, led by a shell that ends it.

use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

const SCRIPT: &str = r#"trap '' HUP INT TERM; read -r line; command -p rm -rf -- "$1"; kill -s KILL 0"#;
/// The most open files that every macOS lets a process ask for.
const OPEN_FILES: libc::rlim_t = 10_240;

/// The group's leader. Its input closes however this program ends, even by `kill -9`.
pub struct Guard(Child);

impl Guard {
    pub fn new(folder: &Path) -> io::Result<Self> {
        allow_more_open_files();
        let mut command = Command::new("/bin/sh");
        command.args(["-c", SCRIPT, "sqpbench-guard"]).arg(folder).process_group(0);
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(Self)
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        command.process_group(self.0.id().cast_signed()).spawn()
    }

    pub fn end(&mut self) {
        // Closing the input is not enough, as a process that Python has forked may hold it open.
        let _ = self.0.stdin.take().map(|mut input| input.write_all(b"\n"));
        let _ = self.0.wait();
    }
}

/// A waiting process takes four pipes, and each solver may have one for each thread. macOS begins
/// with room for 256.
fn allow_more_open_files() {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both calls touch nothing but `limit`.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_NOFILE, &mut limit) == 0 && limit.rlim_cur < OPEN_FILES {
            limit.rlim_cur = OPEN_FILES.min(limit.rlim_max);
            libc::setrlimit(libc::RLIMIT_NOFILE, &limit);
        }
    }
}

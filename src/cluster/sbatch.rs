//! Calling sbatch, and what it answers.

use std::ffi::OsStr;
use std::process::{Command, Stdio};

use crate::{Error, Result, shell};

/// A job that Slurm has taken.
pub struct Job {
    pub number: String,
    /// Given where the options let Slurm choose among clusters.
    pub cluster: Option<String>,
}

impl Job {
    /// The command that ends it.
    pub fn cancel(&self) -> String {
        let cluster = self.cluster.as_ref().map(|cluster| format!("--clusters={cluster} "));
        format!("scancel {}{}", cluster.unwrap_or_default(), self.number)
    }
}

/// The job, and whether it succeeded if sbatch waited for it.
pub fn submit(mut sbatch: Command) -> Result<(Job, bool)> {
    let output = sbatch.stdin(Stdio::null()).stderr(Stdio::inherit()).output().map_err(|error| {
        Error::Failed(format!("cannot run sbatch: {error}; without Slurm, use `run --shard` and `merge`"))
    })?;
    // The answer is `JOB` or `JOB;CLUSTER`, after whatever a site's wrapper prints.
    let text = String::from_utf8_lossy(&output.stdout);
    let job = text.lines().rev().find_map(|line| {
        let mut parts = line.split(';').map(str::trim);
        let number = parts.next()?.parse::<u64>().ok()?.to_string();
        Some(Job { number, cluster: parts.next().filter(|name| !name.is_empty()).map(str::to_owned) })
    });
    let cause = if output.status.success() {
        "sbatch gave no job number, though it may have queued the job; see `squeue --me`".to_owned()
    } else {
        format!("sbatch submitted no job ({})", output.status)
    };
    let failure = || Error::Failed(format!("{cause}\n{}", text.trim()).trim_end().to_owned());
    job.map(|job| (job, output.status.success())).ok_or_else(failure)
}

/// The local cluster's setting, if Slurm tells it.
pub(super) fn max_array_size() -> Option<usize> {
    let output = Command::new("scontrol").args(["show", "config"]).stdin(Stdio::null()).output().ok()?;
    String::from_utf8_lossy(&output.stdout).lines().find_map(|line| {
        let (key, value) = line.split_once('=')?;
        value.trim().parse().ok().filter(|_| key.trim() == "MaxArraySize")
    })
}

/// The command as it would be typed.
pub fn typed(command: &Command) -> String {
    let quote = |word: &OsStr| shell::word(&word.to_string_lossy());
    std::iter::once(command.get_program()).chain(command.get_args()).map(quote).collect::<Vec<_>>().join(" ")
}

//! A results folder as one zip file.

mod note;
mod pack;
mod unpack;

pub(crate) use pack::Archive;
pub(super) use unpack::unpack;

/// The report's folder within an archive.
const REPORT: &str = "report";

/// Any archive may unpack to so many bytes, as may a gzipped problem.
const ALLOWANCE: u64 = 500_000_000;
/// A large archive may unpack to so many times its size. Results shrink to about a tenth.
const MOST_GROWTH: u64 = 100;
/// The least that a file or folder takes on disk.
const BLOCK: u64 = 4096;

/// What a file counts against the limit. Countless empty files or folders are past it too.
fn charge(name: &str, size: u64) -> u64 {
    size.saturating_add(BLOCK * name.split('/').count() as u64)
}

/// The most bytes that an archive of this size may unpack to.
fn limit(packed: u64) -> u64 {
    ALLOWANCE.max(packed.saturating_mul(MOST_GROWTH))
}

fn past_limit(limit: u64) -> String {
    format!("unpacked, it is past the limit of {} MB", limit / 1_000_000)
}

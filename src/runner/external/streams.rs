//! Reading what a solver's process prints: requests on one pipe, and anything on the other.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use sqpbench_solvers::{Status, Stop};

use super::protocol::Request;

/// The longest request of version 1 takes a sixth of this.
const MAX_LINE: usize = 1 << 20;
/// So many of the last lines of standard error are kept, and so many characters of each.
const KEPT_LINES: usize = 60;
const KEPT_WIDTH: usize = 300;
/// Set to pass the solver's standard error on.
const SHOW_OUTPUT: &str = "SQPBENCH_SHOW_OUTPUT";

/// `longest` is the most entries that a vector may announce, which changes from run to run.
pub fn requests(pipe: impl Read, longest: Arc<AtomicUsize>) -> impl Iterator<Item = Result<Request, Stop>> {
    let mut reader = BufReader::new(pipe);
    std::iter::from_fn(move || {
        let is_message = |line: &Vec<u8>| line.len() >= MAX_LINE || !line.trim_ascii().is_empty();
        let mut request = parse(&std::iter::from_fn(|| line(&mut reader)).find(is_message)?);
        let is_answer = matches!(request, Ok(Request::Answer { .. }));
        for vector in request.iter_mut().flat_map(Request::vectors) {
            vector.fetch(&mut reader, longest.load(SeqCst), is_answer).ok()?;
        }
        Some(request)
    })
}

/// The last lines that are not blank.
pub fn last_lines(pipe: impl Read) -> Vec<String> {
    let show = std::env::var_os(SHOW_OUTPUT).is_some_and(|value| !value.is_empty() && value != "0");
    let (mut reader, mut kept) = (BufReader::new(pipe), VecDeque::new());
    while let Some(line) = line(&mut reader) {
        if show {
            let _ = io::stderr().write_all(&line);
        }
        if !line.trim_ascii().is_empty() {
            kept.drain(..usize::from(kept.len() == KEPT_LINES));
            kept.push_back(line);
        }
    }
    let shortened =
        |line: &Vec<u8>| String::from_utf8_lossy(line).trim_end().chars().take(KEPT_WIDTH).collect();
    kept.iter().map(shortened).collect()
}

/// With its end. A longer one than [`MAX_LINE`] comes in pieces.
fn line(reader: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut line = Vec::new();
    let length = reader.take(MAX_LINE as u64).read_until(b'\n', &mut line).ok()?;
    (length > 0).then_some(line)
}

fn parse(line: &[u8]) -> Result<Request, Stop> {
    if line.len() >= MAX_LINE {
        return Err(Status::Crashed.because(format!("the solver printed a line of {MAX_LINE} bytes or more")));
    }
    serde_json::from_slice(line).map_err(|error| {
        let start: String = String::from_utf8_lossy(line).trim().chars().take(80).collect();
        Status::Crashed.because(format!("the solver printed `{start}`, which is no message: {error}"))
    })
}

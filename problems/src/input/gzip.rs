//! Files that gzip has packed.

use std::io::{self, Read, Write};

use flate2::bufread::GzDecoder;

use super::InputError;

/// More than the largest problem within the graph's limit takes in any format.
const LARGEST_MEGABYTES: u64 = 500;

/// A file's name without a last `.gz`.
pub fn without_gz(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((rest, last)) if last.eq_ignore_ascii_case("gz") => rest,
        _ => name,
    }
}

/// `bytes` themselves, unless they begin with gzip's mark.
pub(super) fn unpack(file: &str, bytes: Vec<u8>) -> Result<Vec<u8>, InputError> {
    if !bytes.starts_with(&[0x1F, 0x8B]) {
        return Ok(bytes);
    }
    let damaged = |error| {
        InputError::in_file(file, format!("cannot be unpacked, so it is damaged or cut short: {error}"))
    };
    // Measured first, so that a file past the limit takes no memory.
    let limit = LARGEST_MEGABYTES * 1_000_000;
    let length = copy_members(&bytes, limit + 1, &mut io::sink()).map_err(damaged)?;
    if length > limit {
        let cause = format!("unpacked, it is past the limit of {LARGEST_MEGABYTES} MB");
        return Err(InputError::in_file(file, cause).for_size());
    }
    let mut unpacked = Vec::with_capacity(length as usize);
    copy_members(&bytes, length + 1, &mut unpacked).map_err(damaged)?;
    Ok(unpacked)
}

/// Unpacks at most `limit` bytes. Zeros after the last member are the padding of a block device.
fn copy_members(mut rest: &[u8], limit: u64, out: &mut impl Write) -> io::Result<u64> {
    let mut length = 0;
    while length < limit && rest.iter().any(|&byte| byte != 0) {
        length += io::copy(&mut GzDecoder::new(&mut rest).take(limit - length), out)?;
    }
    Ok(length)
}

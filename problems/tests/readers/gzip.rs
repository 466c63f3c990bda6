//! Files that gzip has packed.

use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;
use sqpbench_problems::input::{InputError, read_bytes};
use sqpbench_problems::{Problem, sif};

use crate::CHAIN;

fn pack(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn read(name: &str, bytes: &[u8]) -> Result<Vec<u8>, InputError> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, bytes).unwrap();
    read_bytes(&path)
}

#[test]
fn a_packed_file_is_read_whole_or_not_at_all() {
    let (first, second) = CHAIN.as_bytes().split_at(100);
    let packed = [pack(first), pack(second)].concat();
    let unpacked = read("CHAIN.SIF.gz", &packed).unwrap();
    assert_eq!(unpacked, CHAIN.as_bytes());
    assert_eq!(sif::read("CHAIN.SIF.gz", &unpacked, &[]).unwrap().info().name, "CHAIN");
    assert!(read("cut.gz", &packed[..packed.len() - 3]).unwrap_err().cause.contains("cut short"));
}

#[test]
fn what_unpacks_past_the_limit_is_refused() {
    let error = read("large.gz", &pack(&vec![b' '; 1_000_000]).repeat(501)).unwrap_err();
    assert!(error.too_large && error.cause.contains("500 MB"), "{error}");
}

#[test]
fn only_zeros_may_follow_the_last_member() {
    let padded = |tail: &[u8]| read("padded.gz", &[pack(b"one"), pack(b"two"), tail.to_vec()].concat());
    assert_eq!(padded(&[0; 512]).unwrap(), b"onetwo");
    assert!(padded(&[0, 0, 7]).is_err());
}

//! How long SIF files take to load, and how time and memory grow with a size parameter.
//!
//!     cargo run --release -p sqpbench-problems --example sif_speed [FILE.SIF]...
//!
//! This gives the best of five loads from memory, here on one core of an AMD EPYC. The collection's 117
//! files named HS load in a median of 0.03 ms; the slowest, HS105 with its 235 data points, takes 1.4 ms. A
//! test file with N variables, N constraints and 2N elements grows as follows:
//!
//! | N | Time | Peak memory |
//! |---:|---:|---:|
//! | 100 | 0.6 ms | 0.4 MB |
//! | 1,000 | 6.7 ms | 3.4 MB |
//! | 10,000 | 76 ms | 39 MB |
//! | 100,000 | 1.1 s | 380 MB |
//! | 1,000,000 | refused in 1.9 s | 420 MB |
//! | 10,000,000 | refused in 2 ms | 1 MB |

#[path = "../tests/graph/counting_allocator.rs"]
mod counting_allocator;

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use counting_allocator::peak_bytes;
use sqpbench_problems::input::{InputError, read_bytes};
use sqpbench_problems::sif;

const CHAIN: &[u8] = include_bytes!("../tests/readers/files/CHAIN.SIF");

fn main() -> Result<(), Box<dyn Error>> {
    growth()?;
    let mut times = Vec::new();
    for file in std::env::args().skip(1) {
        let bytes = read_bytes(file.as_ref())?;
        sif::read(&file, &bytes, &[])?;
        times.push((best_seconds(|| sif::read(&file, &bytes, &[])), file));
    }
    times.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((longest, file)) = times.last() {
        let (count, median) = (times.len(), times[times.len() / 2].0);
        println!("{count} files: median {:.3} ms, longest {:.3} ms ({file})", 1e3 * median, 1e3 * longest);
    }
    Ok(())
}

fn growth() -> Result<(), InputError> {
    let load = |n: f64| sif::read("CHAIN.SIF", CHAIN, &[("N", n)]);
    println!("{:>8} {:>10} {:>16} {:>18}", "N", "ms", "µs a variable", "bytes a variable");
    for n in [1e2, 1e3, 1e4, 1e5] {
        let (model, bytes) = peak_bytes(|| load(n));
        model?;
        let seconds = best_seconds(|| load(n));
        println!("{n:>8} {:>10.2} {:>16.2} {:>18.0}", 1e3 * seconds, 1e6 * seconds / n, bytes as f64 / n);
    }
    for n in [1e6, 1e7, 1e9] {
        let start = Instant::now();
        let (model, bytes) = peak_bytes(|| load(n));
        let outcome = if model.is_err_and(|error| error.too_large) { "refused" } else { "NOT REFUSED" };
        println!(
            "N = {n:e} {outcome} in {:.2} ms and {} MB",
            1e3 * start.elapsed().as_secs_f64(),
            bytes >> 20
        );
    }
    Ok(())
}

/// The shortest of five runs.
fn best_seconds<T>(work: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

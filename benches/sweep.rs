//! Time and memory of large sweeps: `cargo bench --bench sweep`. Memory is read on Linux only.
//!
//! It runs the binary, without a report. The sweeps take turns, so that a machine whose speed drifts
//! affects all alike, and each figure comes from a sweep's fastest run.
//!
//! The short runs are filter-sqp with 10 values of an option on 10 small HS problems. Single readings on 2
//! virtual cores of an AMD EPYC, but the best of three for the fourth row:
//!
//! | Sweep | Threads | Seconds | Peak MB | Share of the time in solvers |
//! |---|---|---|---|---|
//! | 100,000 short runs | 1 | 4.9 | 33 | 55% |
//! | 1,000,000 short runs | 2 | 33 | 88 | |
//! | The same command again, with nothing to run | 2 | 5.1 | 102 | |
//! | Six methods on `hs` | 1 | 0.25 | 22 | 67% |
//! | Six methods on `hs`, 10 starts | 1 | 2.0 | 25 | 78% |
//!
//! The rest of the time goes mostly on the verdict, which costs about as much as a short run. A million
//! short runs take 600 MB of disk, half of it the journal.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use sqpbench::store::Results;

const METHODS: &str = "[tilted-fsqp, classic-fsqp, fp-sqp, safeguarded-sqp, filter-sqp, stabilized-sqp]";
const SHORT_PROBLEMS: &str = "[HS6, HS7, HS10, HS11, HS12, HS14, HS22, HS29, HS43, HS71]";

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
    /// The sum of the column `seconds`.
    in_solvers: f64,
}

/// Ten problems, ten variants and enough starts.
fn short_runs(count: usize) -> String {
    let solver = "{solver: filter-sqp, sweep: {radius0: {from: 1, to: 10, steps: 10}}}";
    format!("{{problems: {SHORT_PROBLEMS}, solvers: [{solver}], starts: {}}}", count / 100)
}

fn run(folder: &Path, jobs: usize) -> Cost {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sqpbench"));
    command.args(["run", "e.yaml", "--no-report", "--results", "r", "--jobs", &jobs.to_string()]);
    let began = Instant::now();
    let mut child = command.current_dir(folder).stderr(Stdio::null()).spawn().expect("the binary starts");
    let status = format!("/proc/{}/status", child.id());
    let watcher = std::thread::spawn(move || peak_megabytes(&status));
    assert!(child.wait().expect("the binary ends").success());
    let (seconds, mut in_solvers) = (began.elapsed().as_secs_f64(), 0.0);
    let add = |row: &sqpbench::store::Row| {
        in_solvers += row.measured.seconds;
        Ok(())
    };
    Results::open(&folder.join("r"))
        .and_then(|results| results.for_each_row(add))
        .expect("the rows can be read");
    Cost { seconds, megabytes: watcher.join().expect("the watcher ends"), in_solvers }
}

/// Follows the process's high-water mark until it is gone.
fn peak_megabytes(status: &str) -> f64 {
    let read = || {
        let text = fs::read_to_string(status).ok()?;
        text.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<f64>().ok()
    };
    let mut peak = f64::NAN;
    while let Some(kibibytes) = read() {
        peak = kibibytes * 1024e-6;
        std::thread::sleep(Duration::from_millis(20));
    }
    peak
}

struct Sweep {
    name: &'static str,
    experiment: String,
    jobs: usize,
    /// Whether to time the same command again, once the sweep is finished.
    resumed: bool,
}

impl Sweep {
    fn new(name: &'static str, experiment: String, jobs: usize) -> Self {
        Self { name, experiment, jobs, resumed: false }
    }

    fn cost(&self) -> Cost {
        let folder = tempfile::tempdir().expect("a temporary folder");
        fs::write(folder.path().join("e.yaml"), &self.experiment).expect("the experiment can be written");
        let fresh = run(folder.path(), self.jobs);
        if self.resumed { run(folder.path(), self.jobs) } else { fresh }
    }
}

/// Prints and returns each sweep's cost in its fastest round.
fn measure<const N: usize>(sweeps: [Sweep; N], rounds: usize) -> [Cost; N] {
    let rounds: Vec<[Cost; N]> = (0..rounds).map(|_| sweeps.each_ref().map(Sweep::cost)).collect();
    std::array::from_fn(|index| {
        let costs = rounds.iter().map(|round| round[index]);
        let cost = costs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("at least one round");
        let Sweep { name, jobs, .. } = sweeps[index];
        println!("{name:<44} {jobs} thread(s) {:>7.2} s {:>5.0} MB", cost.seconds, cost.megabytes);
        cost
    })
}

fn main() {
    let grid = "{radius0: {from: 1, to: 10, steps: 1000}, eta1: {from: 0.01, to: 0.5, steps: 1000}}";
    let wide = format!("{{problems: HS71, solvers: [{{solver: filter-sqp, sweep: {grid}}}]}}");
    let again = Sweep::new("the same command again, nothing to run", short_runs(1_000_000), 2);
    let long = [
        Sweep::new("100,000 short runs", short_runs(100_000), 1),
        Sweep::new("1,000,000 short runs", short_runs(1_000_000), 1),
        Sweep::new("1,000,000 short runs", short_runs(1_000_000), 2),
        Sweep { resumed: true, ..again },
        Sweep::new("1,000,000 variants on one problem", wide, 2),
    ];
    let [tenth, one, two, resumed, variants] = measure(long, 3);
    let on_hs = |name, starts: usize| {
        Sweep::new(name, format!("{{problems: hs, solvers: {METHODS}, starts: {starts}}}"), 1)
    };
    let [hs, starts] =
        measure([on_hs("six methods on hs", 1), on_hs("six methods on hs, 10 starts", 10)], 15);

    let megabytes =
        [one, two, resumed, variants].map(|cost| cost.megabytes).into_iter().fold(f64::NAN, f64::max);
    let figures = [
        ("peak memory, MB", megabytes, 0.0..=500.0),
        ("time for ten times the runs", one.seconds / tenth.seconds, 0.0..=11.5),
        ("speed-up on two threads", one.seconds / two.seconds, 1.8..=f64::INFINITY),
        ("share of time in solvers, hs", hs.in_solvers / hs.seconds, 0.8..=1.0),
        ("share of time in solvers, hs, 10 starts", starts.in_solvers / starts.seconds, 0.8..=1.0),
    ];
    println!("\n{:<44} {:>7.2}", "share of time in solvers, short runs", one.in_solvers / one.seconds);
    for (name, figure, target) in figures {
        let miss = !figure.is_nan() && !target.contains(&figure);
        println!("{name:<44} {figure:>7.2}   target {target:?}{}", if miss { "   MISSED" } else { "" });
    }
}

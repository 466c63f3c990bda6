use std::collections::BTreeSet;
use std::fs::{self, File};
use std::time::Duration;

use sqpbench::store::Results;

use crate::support::Desk;

const RUN: &str = "run e.yaml --no-report --results r";

fn journal_length(desk: &Desk) -> u64 {
    fs::metadata(desk.path("r/runs.journal")).map_or(0, |data| data.len())
}

/// Each finished run with its clock reading, which a second run would change.
fn finished(desk: &Desk) -> BTreeSet<(String, String, u32, u64)> {
    let mut runs = BTreeSet::new();
    if desk.path("r/manifest.json").exists() {
        let visit = |row: &sqpbench::store::Row| {
            assert!(runs.insert((
                row.problem.clone(),
                row.variant.clone(),
                row.start,
                row.measured.seconds.to_bits()
            )));
            Ok(())
        };
        Results::open(&desk.path("r")).unwrap().for_each_row(visit).unwrap();
    }
    runs
}

#[test]
fn a_sweep_that_is_killed_again_and_again_loses_and_repeats_nothing() {
    let desk = Desk::new();
    desk.run(
        "{problems: [HS6, HS38, HS71, HS117], solvers: [filter-sqp, fp-sqp], starts: 1000, traces: HS6}",
        "unbroken",
    );
    let (mut kept, mut interruptions) = (BTreeSet::new(), 0);
    for round in 0..200 {
        let (before, mut child) = (journal_length(&desk), desk.command(RUN).spawn().unwrap());
        // Odd rounds die at a moment of their start, even ones while they write.
        std::thread::sleep(Duration::from_micros(round % 20 * 400));
        while round % 2 == 0 && journal_length(&desk) < before + 20_000 && child.try_wait().unwrap().is_none()
        {
            std::thread::sleep(Duration::from_micros(200));
        }
        child.kill().unwrap();
        let ended = child.wait().unwrap().success();
        let now = finished(&desk);
        assert!(now.is_superset(&kept), "round {round}");
        interruptions += usize::from(!ended && now.len() > kept.len());
        kept = now;
        if ended {
            break;
        }
    }
    assert!(interruptions >= 3, "only {interruptions} kills hit the sweep");
    desk.succeed(RUN);
    assert!(finished(&desk).is_superset(&kept));
    assert_eq!(desk.results("r"), desk.results("unbroken"));
    assert_eq!(desk.read("r/traces.csv"), desk.read("unbroken/traces.csv"));
    assert!(!desk.path("r/superseded").exists());
}

#[test]
fn a_journal_cut_anywhere_costs_only_the_line_that_was_cut() {
    let desk = Desk::new();
    desk.run("{problems: [HS1, HS6, HS71], solvers: filter-sqp}", "r");
    let (journal, rows) = (fs::read(desk.path("r/runs.journal")).unwrap(), desk.results("r"));
    let ends: Vec<usize> = (0..journal.len()).filter(|&at| journal[at] == b'\n').collect();
    let cuts = (0..ends[3]).step_by(17).chain(ends[..4].iter().flat_map(|&end| [end - 1, end, end + 1]));
    // After a power cut the tail may be zeros.
    for (cut, tail) in
        cuts.flat_map(|cut| [(cut, 0), (cut, 100)]).filter(|&(cut, tail)| tail == 0 || !ends.contains(&cut))
    {
        fs::remove_file(desk.path("r/runs.csv")).unwrap();
        desk.write("r/runs.journal", [&journal[..cut], &vec![0; tail]].concat())
            .write("r/.sqpbench-draft", "half");
        let whole = ends[1..4].iter().filter(|&&end| end <= cut).count();
        desk.succeed(RUN).says(&format!("ran {} and reused {whole}", 3 - whole));
        desk.succeed(RUN).says("ran 0");
        assert_eq!(desk.results("r"), rows, "cut at {cut}");
    }
}

#[test]
fn a_damaged_line_is_run_again() {
    let desk = Desk::new();
    desk.run("{problems: [HS1, HS71], solvers: filter-sqp}", "r");
    let rows = desk.results("r");
    desk.edit("r/runs.journal", "17.01", "18.01");
    desk.succeed(RUN).says("ran 1 and reused 1");
    assert_eq!(desk.results("r"), rows);
}

#[cfg(unix)]
#[test]
fn a_full_disk_stops_the_sweep_and_it_resumes() {
    use crate::support::Output;
    let desk = Desk::new();
    desk.run("{problems: [HS6, HS71], solvers: filter-sqp, starts: 500}", "unbroken");
    // A limit on file size fails a write part-way, as a full disk does.
    for blocks in [1, 20, 70, 120] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" {RUN}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_sqpbench")]).current_dir(desk.path(""));
        Output::of(&mut shell).expect_status(1).says("File too large");
    }
    let kept = finished(&desk).len();
    assert!(kept > 100);
    desk.succeed(RUN).says(&format!("reused {kept} "));
    assert_eq!(desk.results("r"), desk.results("unbroken"));
}

#[test]
fn a_second_process_is_refused() {
    let desk = Desk::new();
    desk.run("{problems: HS1, solvers: filter-sqp}", "r");
    let lock = File::open(desk.path("r/runs.lock")).unwrap();
    lock.lock().unwrap();
    desk.fail(1, RUN).says("another process");
    desk.fail(1, "merge r --results r").says("another process");
    // Wine reports an error here, though it unlocks.
    let _ = lock.unlock();
    desk.succeed(RUN);
}

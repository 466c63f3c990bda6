//! A process that misbehaves costs one row, and leaves nothing behind.

use std::process::{Command, Stdio};
use std::time::Duration;

use super::{EXPERIMENT, desk_with, run};
use crate::support::Desk;

#[track_caller]
fn wait_until(what: &str, holds: impl Fn() -> bool) {
    let pause = || std::thread::sleep(Duration::from_millis(10));
    assert!((0..3000).any(|_| holds() || (pause(), false).1), "never true: {what}");
}

/// A sleeping descendant holds a pipe open, so the end of that pipe shows that it is gone.
fn with_witness(script: &str) -> (Desk, std::process::Child) {
    let desk = desk_with(script);
    assert!(Command::new("mkfifo").arg(desk.path("witness")).status().unwrap().success());
    let reader = Command::new("cat").arg(desk.path("witness")).stdout(Stdio::null()).spawn().unwrap();
    (desk, reader)
}

#[test]
fn each_failure_costs_one_row() {
    let cases = [
        ("echo out of luck >&2; exit 3", "crashed", "exit status: 3: out of luck"),
        ("kill -s KILL $$", "crashed", "SIGKILL"),
        ("sleep 1000 & exit 0", "crashed", "exit status: 0"),
        ("exec >&-; sleep 1000", "crashed", "closed its output"),
        (r"printf 'rubbish \377\n'; sleep 1000", "crashed", "printed `rubbish"),
        ("yes", "crashed", "printed `y`"),
        ("cat /dev/zero", "crashed", "a line of 1048576 bytes"),
        (r#"yes '{"type":"jacobian","x":[1]}'"#, "crashed", "does not read"),
        (r#"ask '{"type":"objective","x":[1,2]}'"#, "crashed", "`x` of length 2, not 1"),
        (r#"ask '{"type":"objective","x":1}'"#, "crashed", "sent 1 for `x`"),
        (r#"ask '{"type":"done","status":"converged","y":[]}'"#, "crashed", "`y` of length 0, not 1"),
        (r#"ask '{"type":"constraint","index":1,"x":[1]}'"#, "crashed", "constraint 1 of 1"),
        (r#"ask '{"type":"done","status":"fine"}'"#, "crashed", "unknown status `fine`"),
        ("trap '' TERM; sleep 1000", "time_limit", ""),
        ("yes >&2", "time_limit", ""),
        ("yes ''", "time_limit", ""),
    ];
    for (fault, status, reason) in cases {
        let desk = desk_with(&format!(
            "while ready; do case $problem in *'\"k\":2'*) {fault};; *) finish;; esac; done"
        ));
        let seconds = if status == "time_limit" { 1 } else { 100 };
        desk.write("e.yaml", format!("{EXPERIMENT}limits: {{seconds: {seconds}}}"));
        desk.edit("e.yaml", "solver.sh]", "solver.sh], sweep: {k: [1, 2, 3]}");
        run(&desk);
        assert_eq!(desk.column("r", "status"), ["converged", status, "converged"], "{fault}");
        let found = &desk.column("r", "reason")[1];
        assert!(found.contains(reason), "{fault}: {found}");
    }
}

#[test]
fn a_crash_that_an_earlier_run_caused_costs_nothing() {
    let desk = desk_with("ready; finish; ready; exit 1");
    run(desk.write("e.yaml", format!("{EXPERIMENT}starts: 3")));
    assert_eq!(desk.column("r", "solved"), ["true"; 3]);
}

#[test]
fn the_first_traceback_is_told_and_kept_until_the_solver_changes() {
    let crash = r#"{"type":"done","status":"crashed","traceback":"Trace:\n  file m, line 7\nBug\u001b"}"#;
    let desk = desk_with(&format!("while ready; do printf '%s\\n' '{crash}'; done"));
    let told = "mine crashed on m:\nTrace:\n  file m, line 7\nBug \n";
    run(desk.write("e.yaml", format!("{EXPERIMENT}starts: 9")))
        .says(told)
        .says("every run of mine has crashed");
    assert_eq!(desk.column("r", "status"), ["crashed"; 9]);
    assert_eq!(desk.read("processes").lines().count(), 1);
    let kept = desk.path("r/tracebacks").read_dir().unwrap().map(|file| file.unwrap().path());
    assert_eq!(kept.map(|path| std::fs::read_to_string(path).unwrap()).collect::<Vec<_>>(), [told]);
    run(&desk).says("mine crashed in an earlier sweep");
    desk.edit("solver.sh", "while ready; do", "while ready; do finish; continue;");
    run(&desk);
    assert!(!desk.path("r/tracebacks").exists());
}

#[test]
fn a_solver_that_changes_during_a_sweep_gives_no_result() {
    let desk = desk_with("ready; echo 2 >version; finish");
    run(desk.write("version", "1").write("e.yaml", format!("{EXPERIMENT}starts: 2")));
    assert_eq!(desk.column("r", "reason"), ["", "the solver changed during the sweep, from `1` to `2`"]);
}

#[test]
fn a_solver_that_does_not_start_is_reported() {
    let desk = desk_with("test -e mended || { echo no licence >&2; exit 1; }; ready; finish");
    run(&desk).says("warning: mine: the solver ended with exit status: 1: no licence");
    assert_eq!(desk.column("r", "status"), ["crashed"]);
    run(desk.write("mended", "")).says("ran 1");
    desk.edit("e.yaml", "[sh,", "[./missing,");
    desk.fail(2, "run e.yaml --allow-commands").says("cannot start `./missing`");
}

#[test]
fn no_descendant_outlives_the_sweep() {
    let (desk, mut witness) = with_witness("exec 3>witness; sleep 1000 & ready; finish");
    run(&desk);
    assert!(witness.wait().unwrap().success());
}

#[test]
fn nothing_outlives_a_sweep_that_is_killed() {
    let (desk, mut witness) = with_witness("exec 3>witness; ready; touch hanging; sleep 1000");
    std::fs::create_dir(desk.path("scratch")).unwrap();
    let mut sweep =
        desk.command("run e.yaml --allow-commands").env("TMPDIR", desk.path("scratch")).spawn().unwrap();
    wait_until("the solver hangs", || desk.path("hanging").exists());
    sweep.kill().unwrap();
    sweep.wait().unwrap();
    assert!(witness.wait().unwrap().success());
    assert_eq!(desk.path("scratch").read_dir().unwrap().count(), 0);
}

#[test]
fn a_low_limit_on_open_files_crashes_no_run() {
    let desk = desk_with(super::SOLVES);
    let entry = |k| format!("{{solver: s{k}, command: [sh, solver.sh, '{k}']}}");
    let solvers = (0..12).map(entry).collect::<Vec<_>>().join(", ");
    desk.write("e.yaml", format!("{{problems: m.yaml, solvers: [{solvers}]}}"));
    let script = r#"ulimit -S -n 32 && exec "$0" run e.yaml --allow-commands --no-report --results r"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_sqpbench")]).current_dir(desk.path(""));
    crate::support::Output::of(&mut shell).expect_status(0);
    assert_eq!(desk.column("r", "solved"), ["true"; 12]);
}

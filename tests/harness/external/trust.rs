//! Commands run only when they are allowed.

use std::fs;

use super::{SOLVES, desk_with, run};
use crate::support::Output;

#[test]
fn nothing_runs_without_the_flag() {
    let desk = desk_with(SOLVES);
    run(&desk);
    fs::remove_file(desk.path("processes")).unwrap();
    for arguments in
        ["run e.yaml --results new", "verify r", "replay r m", "submit e.yaml --shards 1 --results new"]
    {
        desk.fail(2, arguments).says("--allow-commands").says("mine: sh solver.sh");
    }
    desk.succeed("run e.yaml --dry-run --allow-commands").prints("mine: sh solver.sh");
    for arguments in [
        "merge r --results m",
        "diff r m",
        "archive r --out r.zip",
        "submit e.yaml --shards 1 --allow-commands --dry-run",
    ] {
        desk.succeed(arguments);
    }
    if cfg!(feature = "report") {
        desk.succeed("report r");
    }
    assert!(!desk.path("processes").exists() && !desk.path("new").exists());
    desk.fail(2, "run peers").says("ipopt: python3 with the built-in adapter ipopt");
}

#[test]
fn replay_starts_the_solver_of_its_run_and_no_other() {
    let desk = desk_with(SOLVES);
    desk.edit(
        "e.yaml",
        "solvers: [",
        "solvers: [fp-sqp, {solver: other, command: [sh, -c, 'touch other; sh solver.sh']}, ",
    );
    run(&desk);
    desk.succeed("archive r --no-report --out r.zip");
    ["processes", "other"].iter().for_each(|name| fs::remove_file(desk.path(name)).unwrap());
    desk.succeed("replay r m --variant fp-sqp").says("reproduced");
    assert!(!desk.path("processes").exists());
    desk.succeed("replay r m --variant mine --allow-commands").says("reproduced: m, mine");
    assert!(desk.path("processes").exists() && !desk.path("other").exists());
    desk.write("solver.sh", "exit 1")
        .succeed("replay r.zip m --variant mine --allow-commands")
        .says("reproduced");
}

#[test]
fn the_refusal_hides_no_argument() {
    let desk = desk_with(SOLVES);
    desk.edit("e.yaml", "[sh, solver.sh]", r#"[sh, -c, "a\r\e[2K\u202Eb c"]"#);
    desk.fail(2, "run e.yaml").says(r#"sh -c "a\r\u{1b}[2K\u{202e}b c""#);
}

#[test]
fn verify_runs_the_folders_copy_of_a_script_that_is_gone() {
    let desk = desk_with(SOLVES);
    run(&desk);
    desk.succeed("merge r --results m");
    desk.write("solver.sh", "exit 1").succeed("verify m --allow-commands").prints("reproduced: 1 row");
    let copies = fs::read_dir(desk.path("m/inputs")).unwrap().map(|entry| entry.unwrap().path());
    copies
        .filter(|path| path.extension().unwrap() == "sh")
        .for_each(|path| fs::write(path, "exit 2").unwrap());
    desk.fail(1, "verify m --allow-commands").says("not the file that ran");
}

#[test]
fn a_manifest_cannot_place_a_file_outside_the_scratch_folder() {
    let desk = desk_with(SOLVES);
    run(&desk);
    let outside = serde_json::json!(desk.path("outside/solver.sh"));
    desk.edit("r/manifest.json", r#""path": "solver.sh""#, &format!(r#""path": {outside}"#));
    desk.fail(1, "verify r --allow-commands");
    assert!(!desk.path("outside").exists());
}

#[test]
fn mistakes_in_an_entry_are_named() {
    let cases = [
        ("solver: mine", "solver: fp-sqp", "is built in"),
        ("[sh, solver.sh]", "[]", "a program and its arguments"),
        ("[sh, solver.sh]", "sh 'solver.sh", "unclosed quote"),
        ("solver.sh]", "solver.sh], files: [gone.py]", "gone.py"),
        ("command:", "files:", "goes with a `command`"),
    ];
    for (old, new, cause) in cases {
        let desk = desk_with(SOLVES);
        desk.edit("e.yaml", old, new);
        desk.fail(2, "run e.yaml --allow-commands").says("e.yaml:2").says(cause);
    }
}

#[test]
fn an_adapter_that_cannot_start_says_what_to_install() {
    let desk = desk_with(SOLVES);
    let mut command = desk.command("solve HS71 --solver uno");
    Output::of(command.env("SQPBENCH_PYTHON", "false")).expect_status(2).says("false -m pip install unopy");
}

#[test]
fn the_helper_is_written_out_and_replaces_nothing() {
    let desk = desk_with(SOLVES);
    desk.succeed("adapters p");
    desk.succeed("run p/own_method.yaml --dry-run").prints("own-method: python3 own_method.py");
    desk.write("p/own_method.py", "mine").fail(2, "adapters p").says("own_method.py already exists");
    assert_eq!(desk.read("p/own_method.py"), "mine");
}

//! Results folders are passed around, and share their disk with other files.

use crate::support::{Desk, MODEL};

const EXPERIMENT: &str = "{problems: m.yaml, solvers: [{solver: fp-sqp, sweep: {eta: [0.1]}}]}";

fn after_run() -> Desk {
    let desk = Desk::new();
    desk.write("m.yaml", MODEL).run(EXPERIMENT, "r");
    desk
}

#[test]
fn other_peoples_files_are_never_replaced() {
    for name in ["runs.csv", "traces.csv", "manifest.json", "runs.journal"] {
        let desk = after_run();
        let file = format!("mine/{name}");
        desk.write(&file, "{}").fail(2, "run e.yaml --results mine").says(name);
        desk.fail(2, "merge r --results mine");
        assert_eq!(desk.read(&file), "{}");
    }
}

#[test]
fn a_manifest_cannot_lead_out_of_its_folder_or_past_the_limits() {
    let edits = [
        ("\"file\": \"m.yaml\"", "\"file\": \"/../../../m.yaml\"", "plain name"),
        ("\"name\": \"e\"", "\"name\": \"../e\"", "plain name"),
        ("\"count\": 1", "\"count\": 4000000000", "runs"),
        ("\"count\": 1", "\"count\": 0", "runs"),
        ("\"shard\": null", "\"shard\": \"1/0\"", "I/N"),
        ("\"solver\": \"fp-sqp\"", "\"solver\": \"gone\"", "unknown solver"),
        ("\"format_version\": 3", "\"format_version\": 4", "newer sqpbench"),
    ];
    for (old, new, cause) in edits {
        let desk = after_run();
        desk.edit("r/manifest.json", old, new);
        desk.fail(2, "verify r").says(cause);
    }
}

#[cfg(unix)]
#[test]
fn links_in_a_results_folder_are_not_followed() {
    for name in ["runs.journal", "runs.lock", "runs.csv", "inputs"] {
        let desk = after_run();
        std::fs::rename(desk.path("r").join(name), desk.path("outside")).unwrap();
        std::os::unix::fs::symlink(desk.path("outside"), desk.path("r").join(name)).unwrap();
        desk.fail(2, "run e.yaml --results r").says("is a link");
    }
}

#[test]
fn keys_that_a_later_release_adds_are_passed_over() {
    let desk = after_run();
    desk.edit("r/manifest.json", "\"experiment\": {", "\"later\": [1], \"experiment\": {\"later\": 2,");
    desk.succeed("verify r");
}

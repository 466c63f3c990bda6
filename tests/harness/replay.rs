//! `replay`.

use crate::support::{Desk, MODEL, Output, in_repository, rows_of};

fn without_clock(log: &str) -> Vec<&str> {
    log.lines().filter(|line| !line.starts_with("seconds")).collect()
}

#[test]
fn the_log_is_that_of_solve_with_the_stored_options_and_limits() {
    let desk = Desk::new();
    let solvers = "[{solver: filter-sqp, options: {radius0: 0.01}}]";
    desk.run(&format!("{{problems: [HS6, HS71], solvers: {solvers}, limits: {{iterations: 4}}, overrides: {{HS6: {{radius0: 0.5}}}}}}"), "r");
    for (problem, radius) in [("hs071", 0.01), ("HS6", 0.5)] {
        let solved = desk.succeed(&format!("solve {problem} --set radius0={radius} --iterations 4"));
        let replayed = desk.succeed(&format!("replay r {problem}"));
        replayed.says("reproduced: HS").prints("iteration_limit");
        assert_eq!(without_clock(&replayed.stdout), without_clock(&solved.stdout));
    }
}

#[test]
fn every_row_of_a_sweep_comes_back_with_its_start_and_transform() {
    let desk = Desk::new();
    desk.write("m.yaml", MODEL).run(
        "problems: [m.yaml, {problem: SVANBERG, parameters: {n: 12}}]
solvers: [{solver: filter-sqp, sweep: {radius0: [0.01, 2]}}]
transforms: [{objective_scale: 1000, noise: 1e-9}]
starts: 2
",
        "r",
    );
    std::fs::remove_file(desk.path("m.yaml")).unwrap();
    let rows = desk.rows("r");
    assert!(rows.len() >= 8);
    for row in rows {
        let mut command = desk.command("replay r --json");
        command.args([&row["problem"], "--variant", &row["variant"], "--start", &row["start"]]);
        let replayed = Output::of(&mut command).expect_status(0).json();
        assert_eq!(replayed["matches"], true);
        assert_eq!(replayed["variant"], row["variant"]);
        for column in ["nf", "it", "f", "start"] {
            assert_eq!(replayed[column].as_f64(), row[column].parse().ok(), "{column} of {row:?}");
        }
        assert_eq!(replayed["radius0"], row["radius0"]);
    }
}

#[test]
fn a_row_that_differs_is_named_with_the_revision_that_made_it() {
    let desk = Desk::new();
    desk.run("{problems: HS71, solvers: fp-sqp}", "r");
    desk.edit("r/runs.csv", "converged", "stalled");
    desk.edit("r/manifest.json", "\"build\": \"", "\"build\": \"0");
    let mut manifest: serde_json::Value = serde_json::from_str(&desk.read("r/manifest.json")).unwrap();
    manifest["provenance"]["git_revision"] = "abc1234".into();
    desk.write("r/manifest.json", manifest.to_string());
    desk.fail(1, "replay r HS71")
        .says("status stalled → converged")
        .says("revision abc1234")
        .prints("violation");
    assert_eq!(desk.fail(1, "replay r HS71 --json").json()["matches"], false);
}

#[test]
fn rows_of_released_formats_are_judged_as_verify_judges_them() {
    let desk = Desk::new();
    for format in ["format-1", "format-2"] {
        let folder = in_repository("tests/harness").join(format);
        let faults = Output::of(desk.command("verify").arg(&folder)).stdout;
        for row in rows_of(&folder.join("runs.csv")) {
            let mut command = desk.command("replay --json");
            command.arg(&folder).args([
                &row["problem"],
                "--variant",
                &row["variant"],
                "--start",
                &row["start"],
            ]);
            let name = format!("{}, {}, start {}:", row["problem"], row["variant"], row["start"]);
            assert_eq!(Output::of(&mut command).says("revision").json()["matches"], !faults.contains(&name));
        }
    }
}

#[test]
fn a_run_without_a_row_or_that_the_clock_ended_is_not_compared() {
    let desk = Desk::new();
    desk.run("{problems: [HS6, HS71], solvers: fp-sqp, limits: {seconds: 1e-9}}", "r");
    let output = desk.succeed("replay r HS71 --json");
    assert!(output.says("the clock ended").json()["matches"].is_null());
    assert_eq!(output.json()["status"], "time_limit");
    desk.succeed("run e.yaml --shard 1/2 --results s");
    desk.succeed("replay s HS71").says("no row");
}

#[test]
fn a_run_that_is_not_there_is_refused_with_what_is() {
    let desk = Desk::new();
    desk.run("{problems: HS71, solvers: [{solver: fp-sqp, label: mine}, {solver: filter-sqp, sweep: {radius0: [1, 2]}}]}", "r");
    desk.fail(2, "replay r HS72 --variant mine").says("did you mean `HS71`");
    desk.fail(2, "replay r HS71").says("3 variants").says("`mine`, `filter-sqp radius0=1");
    desk.fail(2, "replay r HS71 --variant filter-sqp").says("2 variants");
    desk.fail(2, "replay r HS71 --variant mime").says("did you mean `mine`");
    desk.fail(2, "replay r HS71 --variant mine --start 1").says("has 1 start");
    desk.succeed("replay r HS71 --variant FP-SQP").prints("HS71 with mine");
}

//! The verdict in commands and in results folders of every format.

use std::fs;

use sqpbench::certify::{PointKind, Rule, Standing};
use sqpbench::store::{Results, Row};

use crate::support::{Desk, in_repository};

/// With no iterations the run ends at the start, where the classic test passes.
const FAINT: &str = "variables: {x: {start: 1}}\nminimize: 1e-9*(x - 3)^2\n";
const LONG: &str = "variables: {x: {size: 201}}\nminimize: sum((x[i] - i)^2 for i in 1..201)\n";

fn rows(results: &Results) -> Vec<Row> {
    let mut rows = Vec::new();
    let keep = |row: &Row| {
        rows.push(row.clone());
        Ok(())
    };
    results.for_each_row(keep).unwrap();
    rows
}

fn copy_fixture(desk: &Desk, name: &str, to: &str) {
    for folder in ["", "inputs", "points"] {
        let entries = fs::read_dir(in_repository(&format!("tests/harness/{name}/{folder}")));
        for entry in entries.into_iter().flatten().map(Result::unwrap).filter(|entry| entry.path().is_file())
        {
            desk.write(
                &format!("{to}/{folder}/{}", entry.file_name().display()),
                fs::read(entry.path()).unwrap(),
            );
        }
    }
}

#[test]
fn certify_gives_the_multipliers_of_a_maximization() {
    let desk = Desk::new();
    desk.write(
        "m.yaml",
        "variables: {x: {}, y: {upper: 1}}\nmaximize: x + 3*y\nconstraints: [2*x + 2*y <= 6]\n",
    );
    let found = desk.write("x.json", r#"{"x": [2, 1]}"#).succeed("certify m.yaml --at x.json").json();
    assert_eq!(
        (&found["solved"], &found["point"], &found["f"]),
        (&true.into(), &"minimizer".into(), &5.0.into())
    );
    let own = desk.succeed("solve m.yaml --json").json();
    for source in [&found, &own] {
        for (key, index, wanted) in [("y", 0, 0.5), ("z", 0, 0.0), ("z", 1, 2.0)] {
            assert!((source[key][index].as_f64().unwrap() - wanted).abs() < 1e-8, "{source}");
        }
    }
    let refuted = desk.write("x.json", r#"{"x": [2, 0.9]}"#).succeed("certify m.yaml --at x.json").json();
    assert_eq!((&refuted["evidence"], &refuted["x_refined"][1]), (&"refuted".into(), &1.0.into()));
    assert!((refuted["f_refined"].as_f64().unwrap() - 5.0).abs() < 1e-12);
    desk.write("x.json", r#"{"y": [1]}"#).fail(2, "certify m.yaml --at x.json").says("x.json");
    desk.fail(2, "certify m.yaml --at x.json --verdict clasic").says("classic");
}

#[test]
fn another_rule_judges_again_and_runs_nothing() {
    let (desk, base) = (Desk::new(), "problems: m.yaml\nsolvers: fp-sqp\nlimits: {iterations: 0}\n");
    desk.write("m.yaml", FAINT).run(base, "r");
    assert_eq!([desk.column("r", "solved"), desk.column("r", "point")], [["false"], ["feasible"]]);
    desk.run(&format!("{base}verdict: classic"), "r").says("ran 0").says("superseded");
    assert_eq!([desk.column("r", "solved"), desk.column("r", "point")], [["true"], ["feasible"]]);
    desk.succeed("verify r");
    desk.succeed("diff r/superseded/1 r").says("stationary → classic").prints("judged differently");
    desk.fail(1, "merge r r/superseded/1 --results both").says("`verdict`");
}

#[test]
fn a_tolerance_tighter_than_a_solvers_own_is_pointed_out() {
    let (desk, base) = (Desk::new(), "problems: HS1\nsolvers: [filter-sqp, tilted-fsqp]\n");
    assert!(!desk.run(base, "r").stderr.contains("tighter"));
    let output = desk.run(&format!("{base}tolerances: {{stationarity: 5e-8}}"), "r");
    assert!(!output.says("filter-sqp (tolerance 1e-7)").stderr.contains("tilted-fsqp"));
}

#[test]
fn a_long_point_has_a_file_of_its_own() {
    let desk = Desk::new();
    desk.write("m.yaml", LONG).run("problems: m.yaml\nsolvers: filter-sqp\n", "r");
    let file = desk.column("r", "x").remove(0);
    assert!(desk.read("r/runs.csv").len() < 1000);
    assert_eq!(desk.succeed(&format!("certify m.yaml --at r/{file}")).json()["point"], "minimizer");
    desk.succeed("verify r");
    desk.succeed("merge r --results merged");
    assert_eq!(desk.read(&format!("merged/{file}")), desk.read(&format!("r/{file}")));
    desk.run("problems: m.yaml\nsolvers: filter-sqp\nverdict: best", "r");
    for folder in ["r", "r/superseded/1"] {
        desk.succeed(&format!("verify {folder}"));
    }
    desk.edit(&format!("r/{file}"), "[", "[1");
    let name = file.trim_start_matches("points/");
    desk.fail(2, "verify r").says(name);
    fs::remove_dir_all(desk.path("r/points")).unwrap();
    desk.fail(1, "verify r").prints(name);
    desk.succeed("diff r merged").prints("no differences");
}

#[test]
fn a_folder_of_format_1_keeps_its_verdicts_through_every_command() {
    let desk = Desk::new();
    copy_fixture(&desk, "format-1", "old");
    let old = Results::open(&desk.path("old")).unwrap();
    assert_eq!(old.experiment().verdict, Rule::Classic);
    assert!(rows(&old).iter().all(|row| row.solved && row.point.is_none()));
    desk.succeed("merge old --results merged");
    assert_eq!(rows(&Results::open(&desk.path("merged")).unwrap()), rows(&old));
    desk.succeed("diff old merged").prints("no differences");
    desk.succeed("report old --reports report");
    // Whether the rows still reproduce is up to the method, but no newer column is held against them.
    let verified = crate::support::Output::of(&mut desk.command("verify old"));
    assert!(!verified.says("73c3ccc69ca2").stdout.contains("scaled_"), "{verified:?}");
    let table = desk.read("old/runs.csv");
    desk.run("problems: HS1\nsolvers: filter-sqp\n", "old").says("superseded");
    assert_eq!(desk.read("old/superseded/1/runs.csv"), table);
    assert_eq!(rows(&Results::open(&desk.path("old/superseded/1")).unwrap()).len(), 4);
}

/// The folder is never regenerated.
#[test]
fn a_folder_of_format_version_2_opens() {
    let desk = Desk::new();
    copy_fixture(&desk, "format-2", "r");
    let results = Results::open(&desk.path("r")).unwrap();
    let stored = rows(&results);
    assert_eq!((results.manifest().format_version, results.experiment().verdict), (2, Rule::Minimizer));
    let verdicts: Vec<_> = stored.iter().map(|row| (row.solved, row.point.unwrap(), row.vs_best)).collect();
    assert_eq!(
        verdicts,
        [(true, PointKind::Minimizer, None), (false, PointKind::Saddle, Some(Standing::Missed))]
    );
    assert!((stored[0].measured.x[200] - 201.0).abs() < 1e-6 && stored[0].measured.seconds_spread.is_some());
    desk.succeed("merge r --results merged");
    assert_eq!(rows(&Results::open(&desk.path("merged")).unwrap()), stored);
    for folder in ["r", "merged"] {
        desk.succeed(&format!("report {folder} --reports report"))
            .prints("relative to the size of its own terms");
    }
    let verified = crate::support::Output::of(&mut desk.command("verify r"));
    assert!(!verified.says("another build").stdout.contains("scaled_"), "{verified:?}");
    // The journal alone gives the same rows.
    fs::remove_file(desk.path("r/runs.csv")).unwrap();
    assert_eq!(rows(&results), stored);
}

#[test]
fn a_report_gives_both_counts_and_names_the_runs_that_differ() {
    let desk = Desk::new();
    let solvers = "[{solver: fp-sqp, label: early, options: {preset: paper}}, {solver: fp-sqp, label: late}]";
    desk.write("m.yaml", FAINT).run(&format!("problems: [m.yaml, HS35]\nsolvers: {solvers}\n"), "r");
    desk.succeed("report r --reports out").prints("classic");
    let cells = |file: &str, columns: &[&str]| -> Vec<String> {
        let rows = crate::support::rows_of(&desk.path(file));
        rows.iter()
            .map(|row| columns.iter().map(|&name| row[name].as_str()).collect::<Vec<_>>().join(" "))
            .collect()
    };
    assert_eq!(cells("out/summary.csv", &["variant", "solved", "solved_classic"]), ["early 1 2", "late 2 2"]);
    assert_eq!(cells("out/verdicts.csv", &["problem", "variant", "evidence"]), ["m early refuted"]);
    // The one solved run of `early` is its own median.
    let digits = cells("r/runs.csv", &["problem", "variant", "digits"]);
    let own: f64 = digits.iter().find_map(|row| row.strip_prefix("HS35 early ")).unwrap().parse().unwrap();
    assert_eq!(cells("out/summary.csv", &["median_digits"])[0].parse(), Ok(own));
}

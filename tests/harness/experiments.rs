use sqpbench::experiment::Loaded;
use sqpbench::store::Results;
use sqpbench::sweep;

use crate::support::{Desk, MODEL, rows_of};

const SWEEP: &str = "\
problems: [HS12, HS29]
solvers:
  - fp-sqp
  - solver: tilted-fsqp
    options: {beta: 0.4}
    sweep:
      eta0: [0.001, 0.1]
      c0: {from: 0.01, to: 100, steps: 3, scale: log}
  - {solver: safeguarded-sqp, sweep: {p_bar: [0, .inf]}}
";

#[test]
fn a_sweep_is_a_cartesian_product_with_a_column_for_each_option() {
    let desk = Desk::new();
    desk.run(SWEEP, "r");
    let rows = desk.rows("r");
    let cells = |row: usize| ["variant", "eta0", "c0", "p_bar"].map(|column| rows[row][column].as_str());
    assert_eq!(rows.len(), 2 * 9);
    assert_eq!(cells(0), ["fp-sqp", "", "", ""]);
    assert_eq!(cells(2), ["tilted-fsqp eta0=0.001 c0=1", "0.001", "1", ""]);
    assert_eq!(cells(6), ["tilted-fsqp eta0=0.1 c0=100", "0.1", "100", ""]);
    assert_eq!(cells(8), ["safeguarded-sqp p_bar=inf", "", "", "inf"]);
    let alone =
        desk.succeed("solve HS29 --solver tilted-fsqp --set beta=0.4 --set η=0.1 --set C=100 --json").json();
    assert_eq!(rows[9 + 6]["f"].parse().ok(), alone["f"].as_f64());
}

#[test]
fn other_spellings_give_the_same_rows() {
    let respelled = "\
x-shared: &shared {Solver: Tilted-FSQP, options: {β: 4E-01}}
PROBLEMS: [hs012, Hs29]
Solvers:
  - FP-SQP
  - <<: *shared
    sweep: {η: [1E-03, '.1'], C: [1e-2, 1.0, 1e+2]}
  - {solver: safeguarded-sqp, sweep: {p̄: [-0.0, inf]}}
";
    let desk = Desk::new();
    desk.run(SWEEP, "clean");
    let windows = format!("\u{FEFF}{}", respelled.replace('\n', "\r\n"));
    desk.write("w.yaml", windows.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    desk.succeed("run w.yaml --no-report");
    assert_eq!(desk.results("results/w"), desk.results("clean"));
}

#[test]
fn the_rows_do_not_depend_on_the_thread_count() {
    let desk = Desk::new();
    desk.write("e.yaml", format!("{SWEEP}starts: 20"));
    desk.succeed("run e.yaml --no-report --jobs 1 --results one");
    desk.succeed("run e.yaml --no-report --jobs 5 --results five");
    assert_eq!(desk.results("one"), desk.results("five"));
}

#[test]
fn entries_of_one_solver_are_told_apart_and_labels_stay_text() {
    let desk = Desk::new();
    let solvers = "[fp-sqp, {solver: fp-sqp, options: {norm: 2}}, {solver: fp-sqp, label: '=1+1, \"x\"'}]";
    desk.run(&format!("{{problems: HS1, solvers: {solvers}}}"), "r");
    assert_eq!(desk.column("r", "variant"), ["fp-sqp", "fp-sqp norm=2", "'=1+1, \"x\""]);
    desk.succeed("verify r").prints("3 rows");
}

#[test]
fn an_override_holds_for_its_problems_alone() {
    let desk = Desk::new();
    let solvers =
        "[{solver: filter-sqp, overrides: {HS1: {ε: 0.5}}}, {solver: fp-sqp, options: {preset: paper}}]";
    desk.run(
        &format!(
            "{{problems: [HS1, HS38, BT1], solvers: {solvers}, overrides: {{'HS*': {{tolerance: 0.01}}}}}}"
        ),
        "r",
    );
    let results = Results::open(&desk.path("r")).unwrap();
    let filter = results.experiment().variants().next().unwrap();
    assert_eq!(
        [filter.option("tolerance", "HS1"), filter.option("tolerance", "HS38")],
        [Some("0.5"), Some("0.01")]
    );
    for (row, arguments) in [(0, "HS1 --set ε=0.5"), (2, "HS38 --set ε=0.01"), (4, "BT1")] {
        assert_eq!(
            desk.rows("r")[row]["f"].parse().ok(),
            desk.succeed(&format!("solve {arguments} --json")).json()["f"].as_f64()
        );
    }
}

#[test]
fn each_of_many_variants_runs_with_its_own_options_on_every_problem() {
    let desk = Desk::new();
    let solver = "{solver: filter-sqp, sweep: {radius0: {from: 0.01, to: 3, steps: 300}}}";
    let experiment =
        format!("{{problems: [HS1, HS6, HS38], solvers: [{solver}], overrides: {{HS6: {{ε: 0.5}}}}}}");
    desk.write("e.yaml", experiment).succeed("run e.yaml --no-report --results r --jobs 1");
    for row in desk.rows("r").iter().step_by(37) {
        let setting = row["variant"].strip_prefix("filter-sqp ").unwrap();
        let overridden = if row["problem"] == "HS6" { "--set ε=0.5" } else { "" };
        let alone =
            desk.succeed(&format!("solve {} --set {setting} {overridden} --json", row["problem"])).json();
        assert_eq!(
            (row["f"].parse().ok(), row["nf"].parse().ok()),
            (alone["f"].as_f64(), alone["nf"].as_u64())
        );
    }
}

#[test]
fn starts_are_seeded_near_the_standard_point_and_shared_by_all_solvers() {
    let desk = Desk::new();
    desk.write("m.yaml", "variables: {x: {start: 50}, y: {start: 0, lower: 0}}\nminimize: x^2 + y^2");
    let points = |starts: &str| {
        desk.run(&format!("{{problems: m.yaml, solvers: [filter-sqp, fp-sqp], limits: {{iterations: 0}}, starts: {starts}}}"), "r");
        desk.column("r", "x")
    };
    let first = points("{count: 40, radius: 0.1, seed: 7}");
    assert_eq!((first[0].as_str(), &first[..40]), ("[50.0 0.0]", &first[40..]));
    let numbers = |text: &String| {
        text.trim_matches(['[', ']']).split(' ').map(|entry| entry.parse().unwrap()).collect()
    };
    let x: Vec<Vec<f64>> = first.iter().map(numbers).collect();
    assert!(x.iter().all(|x| (45.0..=55.0).contains(&x[0]) && (0.0..=0.1).contains(&x[1])));
    assert!(x.iter().any(|x| x[0] < 47.0) && x.iter().any(|x| x[0] > 53.0));
    assert_eq!(points("{count: 3, seed: 7}")[..3], first[..3]);
    assert_ne!(points("{count: 3, seed: 8}")[1], first[1]);
}

#[test]
fn best_known_values_and_tolerances_decide_solved() {
    // The start is feasible and not stationary, with f = 4.
    let desk = Desk::new();
    let solved = |more: &str| {
        desk.write("m.yaml", MODEL)
            .run(&format!("problems: m.yaml\nsolvers: fp-sqp\nlimits: {{iterations: 0}}\n{more}"), "r");
        desk.column("r", "solved")
    };
    desk.write("best.csv", "Optima\n\nProblem;Best known\nM;3,999999\nother;\n");
    assert_eq!(solved(""), ["false"]);
    // Refining shows that value to be no minimum, which matters unless it is the goal.
    assert_eq!(solved("best_known: best.csv"), ["false"]);
    assert_eq!(solved("best_known: best.csv\nverdict: best"), ["true"]);
    assert_eq!(solved("best_known: best.csv\nverdict: best\ntolerances: {objective: 1e-8}"), ["false"]);
    assert_eq!(solved("tolerances: {stationarity: 1}"), ["true"]);
}

#[test]
fn a_published_table_is_matched_and_kept_with_the_results() {
    let desk = Desk::new();
    desk.write("t.csv", "Table 2\n#;ALGO;NF;f(x*)\nhs012;Mine;7;-3,0E+01\n;Theirs;9;-\nHS99;Mine;1;1\n");
    desk.run("{problems: HS12, solvers: fp-sqp, published: {file: t.csv, labels: {MINE: fp-sqp}}}", "r")
        .says("`Theirs`")
        .says("not compared: HS99");
    std::fs::remove_file(desk.path("t.csv")).unwrap();
    let table = Results::open(&desk.path("r")).unwrap().published().unwrap().unwrap();
    let [row] = &table.rows[..] else { panic!("{table:?}") };
    assert_eq!([&row.problem, &row.variant, &row.label], ["HS12", "fp-sqp", "Mine"]);
    assert_eq!((table.columns, &row.figures[..]), (vec!["nf", "f"], &[Some(7.0), Some(-30.0)][..]));
}

#[test]
fn traces_are_stored_for_the_chosen_runs_and_change_no_row() {
    let desk = Desk::new();
    let plain = "problems: [HS6, HS71]\nsolvers: [filter-sqp, fp-sqp]\nstarts: 2\n";
    desk.run(plain, "r");
    let rows = desk.rows("r");
    desk.run(&format!("{plain}traces: {{problems: HS71, solvers: filter-sqp}}"), "r").says("ran 1 ");
    assert_eq!(desk.rows("r"), rows);
    let mut traces = Vec::new();
    Results::open(&desk.path("r"))
        .unwrap()
        .for_each_trace(|trace| {
            traces.push(trace);
            Ok(())
        })
        .unwrap();
    let [trace] = &traces[..] else { panic!("{traces:?}") };
    assert_eq!(
        (trace.problem.as_str(), &trace.records[0].x[..], trace.records[0].f),
        ("HS71", &[1.0, 5.0, 5.0, 1.0][..], 16.0)
    );
    assert_eq!(rows_of(&desk.path("r/traces.csv")).last().unwrap()["x"], rows[4]["x"]);
}

#[test]
fn a_dry_run_counts_and_writes_nothing() {
    let desk = Desk::new();
    desk.write("e.yaml", SWEEP)
        .succeed("run e.yaml --dry-run --shard 4/4")
        .prints("18 runs")
        .prints("4 to run");
    assert!(!desk.path("results").exists());
    desk.succeed("run e.yaml --shard 1/4");
    desk.succeed("run e.yaml --dry-run").prints("13 to run, 5 already").prints("tilted-fsqp eta0=0.1 c0=1\n");
}

#[test]
fn the_library_runs_a_sweep_inside_a_callers_pool() {
    let desk = Desk::new();
    desk.run(SWEEP, "binary");
    let loaded = Loaded::open(&desk.path("e.yaml"), &[]).unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let summary = pool
        .install(|| sweep::run(&loaded, &desk.path("library"), &sweep::Options::default(), |_| {}))
        .unwrap();
    assert_eq!((summary.ran, summary.complete), (18, true));
    assert_eq!(desk.results("library"), desk.results("binary"));
}

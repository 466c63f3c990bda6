use crate::support::{Desk, MODEL};

/// The third line of an experiment, and what the message must hold.
const AFTER_A_VALID_START: &[(&str, &str)] = &[
    ("limts: {}", "`limits`"),
    ("Problems: [HS2]", "duplicate key"),
    ("limits: {iterations: -1}", "iterations"),
    ("limits: {seconds: 0}", "positive"),
    ("limits: {iteration: 5}", "`iterations`"),
    ("tolerances: {violation: .nan}", "violation"),
    ("starts: {count: 0}", "from 1"),
    ("starts: {count: 1e12}", "limit"),
    ("name: ../up", "folder"),
    ("exclude: [MARATSO]", "`MARATOS`"),
    ("where: feasible_strat", "`feasible_start`"),
    ("where: n < ten", "n <= 10"),
    ("overrides: {HS1x: {tolerance: 1}}", "`HS1`"),
    ("overrides: {HS1: {tolerence: 1}}", "`tolerance`"),
    ("traces: {solvers: [fp-sq]}", "`fp-sqp`"),
    ("best_known: none.csv", "none.csv"),
    ("published: {file: table1.csv, labels: {NEW: fpsqp}}", "`fp-sqp`"),
    ("sif_dir: nowhere", "nowhere"),
];

/// A second solver entry.
const SOLVERS: &[(&str, &str)] = &[
    ("tilted-fsq", "`tilted-fsqp`"),
    ("fp-sqp", "two variants"),
    ("{solver: tilted-fsqp, option: {}}", "`options`"),
    ("{solver: tilted-fsqp, options: {bta: 0.5}}", "`beta`"),
    ("{solver: tilted-fsqp, options: {tau: 3}}", "(2, 3)"),
    ("{solver: tilted-fsqp, options: {tau: 2.2, τ: 2.3}}", "twice"),
    ("{solver: tilted-fsqp, options: {tau: [2.2, 2.3]}}", "`sweep`"),
    ("{solver: tilted-fsqp, options: {tau: 2.2}, sweep: {τ: [2.3]}}", "both set and swept"),
    ("{solver: tilted-fsqp, sweep: {c_min: [1, 1e9]}}", "c_max"),
    ("{solver: tilted-fsqp, sweep: {tau: []}}", "no values"),
    ("{solver: tilted-fsqp, sweep: {eta0: [0.1, 1e-1]}}", "twice"),
    ("{solver: tilted-fsqp, sweep: {tau: [2.2]}, overrides: {HS1: {tau: 2.3}}}", "swept"),
    ("{solver: tilted-fsqp, sweep: {c0: {from: 0, to: 1, steps: 3, scale: log}}}", "positive"),
    (
        "{solver: tilted-fsqp, sweep: {c0: &r {from: 1, to: 2, steps: 1e6}, eta0: *r, c_max: *r, ε: *r}}",
        "limit",
    ),
    ("{solver: filter-sqp, options: {hessian: bgfs}}", "`bfgs`"),
];

/// A second problem entry.
const PROBLEMS: &[(&str, &str)] = &[
    ("HS711", "did you mean `HS"),
    ("'ZZ*'", "no problem matches"),
    ("bean.yaml", "`beam.yaml`"),
    ("{problem: beam.yaml, name: HS1}", "two problems"),
    ("{problem: SVANBERG, parameters: {nn: 10}}", "`n`"),
    ("{problem: SVANBERG, parameters: {n: -3}}", "SVANBERG"),
    ("{problem: SVANBERG, sweep: {n: {from: 1, to: 1e6, steps: 1e6}}}", "limit"),
];

#[test]
fn a_mistake_stops_before_anything_runs_with_its_line_and_cause() {
    let desk = Desk::new();
    desk.write("beam.yaml", MODEL);
    let groups = [
        ("problems: [HS1]\nsolvers: [fp-sqp]\n", AFTER_A_VALID_START),
        ("problems: [HS1]\nsolvers: [fp-sqp,\n  ", SOLVERS),
        ("solvers: [fp-sqp]\nproblems: [HS1,\n  ", PROBLEMS),
    ];
    for (start, cases) in groups {
        for (line, cause) in cases {
            let close = if start.ends_with(' ') { "]" } else { "" };
            desk.write("e.yaml", format!("{start}{line}{close}\n"))
                .fail(2, "run e.yaml")
                .says("e.yaml:3:")
                .says(cause);
        }
    }
    assert!(!desk.path("results").exists());
}

#[test]
fn a_mistake_in_a_file_that_the_experiment_names_gives_that_file() {
    let desk = Desk::new();
    desk.write("models/m.yaml", MODEL.replace("(x - 3)", "(x - 3"))
        .write("best.csv", "problem,best_known\nHS1,zero");
    desk.write("e.yaml", "{problems: [HS1, models], solvers: fp-sqp}").fail(2, "run e.yaml").says("m.yaml:2");
    desk.write("e.yaml", "{problems: HS1, solvers: fp-sqp, best_known: best.csv}")
        .fail(2, "run e.yaml")
        .says("best.csv:2");
    desk.write("e.yaml", "{problems: HS12, solvers: fp-sqp, published: table1.csv}")
        .fail(2, "run e.yaml")
        .says("labels");
}

#[test]
fn a_plan_past_the_limit_is_refused_with_its_size() {
    let desk = Desk::new();
    desk.write("e.yaml", "{problems: hs, solvers: fp-sqp, starts: 1e6}")
        .fail(2, "run e.yaml")
        .says("115000000 runs");
}

#[test]
fn a_point_that_has_diverged_is_refused_by_what_it_holds() {
    let desk = Desk::new();
    for (entry, word) in [("NaN", "NaN"), ("-Infinity", "Infinity"), ("null", "null")] {
        desk.write("p.json", format!("{{\"x\": [1.0,\n {entry}]}}"));
        desk.fail(2, "certify HS1 --at p.json").says(&format!("p.json:2: an entry is {word}"));
    }
}

//! What a solver is told, and what is recorded of it.

use serde_json::{Value, json};

use super::{EXPERIMENT, SOLVES, desk_with, run};
use crate::support::Desk;

fn lines(desk: &Desk, name: &str) -> Vec<Value> {
    desk.read(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn evaluations_are_served_and_counted() {
    let desk = desk_with(
        r#"ready
        for kind in objective gradient constraints jacobian; do ask "{\"type\":\"$kind\",\"x\":[5]}"; done
        ask '{"type":"constraint","index":0,"x":[null]}'
        ask '{"type":"hessian","x":[5],"weight":3,"y":[10]}'
        ask '{"type":"iterate","x":[1.5]}'
        finish"#,
    );
    run(&desk);
    let values: Vec<Value> = lines(&desk, "replies").iter().map(|reply| reply["values"].clone()).collect();
    assert_eq!(json!(values), json!([[4.0], [4.0], [25.0], [10.0], [null], [26.0], []]));
    let row = &desk.rows("r")[0];
    let columns = ["solver", "status", "solved", "nf", "ng", "it", "gradients", "jacobians", "hessians", "f"];
    assert_eq!(
        columns.map(|name| &row[name]),
        ["mine", "converged", "true", "1", "2", "1", "1", "1", "1", "1.0"]
    );
}

#[test]
fn a_claim_of_success_is_not_believed() {
    let desk = desk_with(r#"ready; echo '{"type":"done","status":"converged","x":[3],"iterations":7}'"#);
    run(&desk);
    let row = &desk.rows("r")[0];
    assert_eq!(["solved", "violation", "it"].map(|name| &row[name]), ["false", "5.0", "7"]);
}

#[test]
fn the_problem_comes_with_typed_options() {
    let desk = desk_with(r#"while ready; do printf '%s\n' "$problem" >>problems; finish; done"#);
    let options =
        "options: {Steps: 100000, Mode: yes, on: TRUE, seed: 9007199254740993}, sweep: {tol: [1E-03, 2]}";
    desk.edit(
        "e.yaml",
        "solver.sh]}]",
        &format!("solver.sh], {options}, overrides: {{m: {{k: 1}}}}}}, fp-sqp]"),
    );
    desk.write("e.yaml", desk.read("e.yaml") + "overrides: {m: {tolerance: 1e-3}}");
    run(&desk);
    let options = json!({"Mode": "yes", "Steps": 100000, "k": 1, "on": true, "seed": 9007199254740993_i64, "tol": 0.001});
    let expected = json!({"type": "problem", "name": "m", "x0": [1.0], "lower": [null], "upper": [null],
        "c_lower": [null], "c_upper": [4.0], "linear": [false], "iterations": 1000, "options": options});
    let sent = lines(&desk, "problems");
    assert_eq!(sent.iter().find(|problem| problem["options"]["tol"] != 2), Some(&expected));
    assert_eq!(desk.column("r", "variant"), ["mine tol=0.001", "mine tol=2", "fp-sqp"]);
}

#[test]
fn a_limit_stops_the_solver_at_its_last_iterate() {
    let steps = r#"ready
        for x in 1.25 1.5 1.75; do
            for kind in objective iterate; do
                ask "{\"type\":\"$kind\",\"x\":[$x]}"
                case $reply in *stop*) break 2;; esac
            done
        done
        finish"#;
    for (limit, status) in [("iterations", "iteration_limit"), ("evaluations", "evaluation_limit")] {
        let desk = desk_with(steps);
        run(desk.write("e.yaml", format!("{EXPERIMENT}limits: {{{limit}: 2}}")));
        let row = &desk.rows("r")[0];
        assert_eq!(["status", "it", "x"].map(|name| &row[name]), [status, "2", "[1.5]"]);
        assert!(lines(&desk, "replies").contains(&json!({"type": "stop", "status": status})));
    }
}

#[test]
fn the_solvers_time_leaves_out_the_exchange() {
    let done = r#"{"type":"done","status":"converged","seconds":0.001}"#;
    let desk = desk_with(&format!("ready; sleep 0.5; echo '{done}'"));
    run(&desk);
    let [seconds, exchange] =
        ["seconds", "exchange_seconds"].map(|name| desk.column("r", name)[0].parse::<f64>().unwrap());
    assert_eq!(seconds, 0.001);
    assert!(exchange >= 0.499);
}

#[test]
fn a_process_serves_runs_until_it_ends() {
    for (script, processes) in [(SOLVES, 1), ("ready; finish", 3)] {
        let desk = desk_with(script);
        run(desk.write("e.yaml", format!("{EXPERIMENT}starts: 3")));
        assert_eq!(desk.column("r", "solved"), ["true"; 3]);
        assert_eq!(desk.read("processes").lines().count(), processes);
    }
}

#[test]
fn no_change_of_the_solver_reuses_a_row() {
    let desk = desk_with(SOLVES);
    desk.write("data", "1").write("version", "1").edit("e.yaml", "solver.sh]", "solver.sh], files: data");
    run(&desk).says("ran 1");
    let changes = [
        ("solver.sh", "do finish", "do  finish"),
        ("data", "1", "2"),
        ("version", "1", "2"),
        ("e.yaml", "solver.sh]", "solver.sh, --fast]"),
        ("e.yaml", "files:", "options: {a: 1}, files:"),
    ];
    for (file, old, new) in changes {
        desk.succeed("run e.yaml --results r --dry-run").prints("0 to run");
        run(&desk).says("ran 0");
        desk.edit(file, old, new);
        run(&desk).says("ran 1").says("superseded");
    }
}

const SPARSE: &str = "variables: {x: {size: 3, start: 1}}\nminimize: x[1]*x[3]\nconstraints: ['x[2]^2 <= 4', 'x[1] + x[3]^3 <= 9']";

#[test]
fn sparse_derivatives_are_served_and_counted() {
    let desk = desk_with(
        r#"ready
        ask '{"type":"jacobian_pattern"}'
        ask '{"type":"jacobian_values","x":[1,2,3]}'
        ask '{"type":"hessian_pattern"}'
        ask '{"type":"hessian_values","x":[1,2,3],"weight":5,"y":[10,100]}'
        ask '{"type":"hessian_product","x":[1,2,3],"y":[10,100],"v":[1,2,3]}'
        echo '{"type":"done","status":"stalled"}'"#,
    );
    run(desk.write("m.yaml", SPARSE));
    let values = |reply: &Value| serde_json::from_value(reply["values"].clone()).unwrap();
    let expected: [&[f64]; 5] = [
        &[0.0, 1.0, 3.0, 1.0, 0.0, 2.0],
        &[4.0, 1.0, 27.0],
        &[0.0, 0.0, 1.0, 3.0, 1.0, 0.0, 2.0],
        &[20.0, 5.0, 1800.0],
        &[3.0, 40.0, 5401.0],
    ];
    assert_eq!(lines(&desk, "replies").iter().map(values).collect::<Vec<Vec<f64>>>(), expected);
    assert_eq!(["jacobians", "hessians"].map(|name| desk.column("r", name)), [["1"], ["2"]]);
}

#[test]
fn version_2_sends_vectors_as_bytes() {
    let desk = desk_with(
        r#"echo '{"type":"ready","protocol":2}'; read -r problem; printf '%s\n' "$problem" >problems
        echo '{"type":"gradient","x":1}'; cat five
        read -r reply; printf '%s\n' "$reply" >replies; dd bs=1 count=8 of=values
        echo '{"type":"done","status":"converged","y":1,"x":1}'; cat two five"#,
    );
    desk.write("five", 5_f64.to_le_bytes()).write("two", 2_f64.to_le_bytes());
    desk.edit("m.yaml", "start: 1", "start: -1, lower: 0");
    run(&desk);
    let problem = &lines(&desk, "problems")[0];
    assert_eq!([&problem["x0"], &problem["stated_x0"]], [&json!([0.0]), &json!([-1.0])]);
    assert_eq!(lines(&desk, "replies"), [json!({"type": "values", "values": 1})]);
    assert_eq!(std::fs::read(desk.path("values")).unwrap(), 4_f64.to_le_bytes());
    assert_eq!(desk.column("r", "x"), ["[2.0]"]);
}

#[test]
fn only_version_2_gets_large_problems_and_none_gets_their_dense_matrices() {
    let model = "variables: {x: {size: 3000}}\nminimize: sum(x[i]^2 for i in 1..3000)";
    let hessian = r#"echo '{"type":"hessian","x":3000,"y":[]}'; cat zeros; read -r reply"#;
    let cases = [(1, "", "the dense solvers take"), (2, "", "fine"), (2, hessian, "ask for the sparse one")];
    for (protocol, request, reason) in cases {
        let desk = desk_with(&format!(
            r#"echo '{{"type":"ready","protocol":{protocol}}}'; read -r problem
            {request}
            echo '{{"type":"done","status":"unsupported","reason":"fine"}}'"#
        ));
        run(desk.write("m.yaml", model).write("zeros", [0; 24000]));
        assert_eq!(desk.column("r", "status"), ["unsupported"]);
        assert!(desk.column("r", "reason")[0].contains(reason), "{reason}");
    }
}

#[test]
fn an_overflow_is_infinite_in_version_2_and_null_in_version_1() {
    let model = "variables: {x: {start: 1}}\nmaximize: exp(x)";
    let request = r#"ask '{"type":"objective","x":[1000]}'"#;
    let desk = desk_with(&format!("ready; {request}; finish"));
    run(desk.write("m.yaml", model));
    assert_eq!(lines(&desk, "replies")[0]["values"], json!([null]));
    let desk = desk_with(&format!("{READY_2}; {request}; dd bs=1 count=8 of=values; finish"));
    run(desk.write("m.yaml", model));
    assert_eq!(std::fs::read(desk.path("values")).unwrap(), f64::NEG_INFINITY.to_le_bytes());
}

const READY_2: &str = r#"echo '{"type":"ready","protocol":2}'; read -r problem"#;

#[test]
fn quantities_are_traced_and_qps_counted() {
    let desk = desk_with(
        r#"ready
        ask '{"type":"count_qp"}'
        ask '{"type":"iterate_with","x":[1.5],"f":3,"quantities":{"rho":10,"length":0.5,"cap":"inf"}}'
        ask '{"type":"count_qp"}'
        ask '{"type":"iterate_with","quantities":{"rho":null,"step":7}}'
        finish"#,
    );
    run(desk.write("e.yaml", format!("{EXPERIMENT}traces: true")));
    assert_eq!(["qps", "it"].map(|name| desk.column("r", name)), [["2"], ["2"]]);
    let traces = desk.read("r/traces.csv");
    assert!(traces.contains(",step,3.0,0.0,0.5,0.5,0,0,1,rho=10.0 cap=inf,[1.5]"), "{traces}");
    assert!(traces.contains(",0.0,7.0,NaN,0,0,2,rho=NaN,[1.5]"), "{traces}");
}

#[test]
fn a_quantity_that_no_trace_could_hold_is_refused() {
    for (quantity, cause) in
        [(r#""nf":1"#, "the harness fills"), (r#""a b":1"#, "letters"), (r#""a":"b""#, "is no number")]
    {
        let desk = desk_with(&format!(
            r#"ready; ask '{{"type":"iterate_with","quantities":{{{quantity}}}}}'; finish"#
        ));
        run(&desk);
        let row = &desk.rows("r")[0];
        assert!(row["status"] == "crashed" && row["reason"].contains(cause), "{}", row["reason"]);
    }
}

#[test]
fn each_run_has_its_own_seed_which_follows_the_experiments() {
    let desk = desk_with(&format!(r#"{READY_2}; printf '%s\n' "$problem" >>problems; finish"#));
    for starts in ["{count: 2}", "{count: 1, seed: 5}"] {
        run(desk.write("e.yaml", format!("{EXPERIMENT}starts: {starts}")));
    }
    let mut seeds: Vec<_> = lines(&desk, "problems").iter().map(|problem| problem["seed"].as_u64()).collect();
    seeds.sort_unstable();
    // From Python's hashlib, for "1 0 m", "1 1 m" and "5 0 m".
    assert_eq!(seeds, [360121697, 1273465203, 1835628996].map(Some));
}

#[test]
fn the_packages_that_a_solver_names_are_stored() {
    let packages = r#"echo '{"type":"packages","versions":{"lapack":"3.12"}}'"#;
    let desk = desk_with(&format!("{packages}; {SOLVES}"));
    run(&desk);
    let manifest: Value = serde_json::from_str(&desk.read("r/manifest.json")).unwrap();
    assert_eq!(manifest["experiment"]["solvers"][0]["external"]["packages"], json!({"lapack": "3.12"}));
}

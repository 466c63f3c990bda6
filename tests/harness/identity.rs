//! What makes two problems the same, wherever their names meet.

use sqpbench::store::Results;

use crate::support::{Desk, SIF};

/// Pairs of names that are alike, but of two problems.
const ALIKE: [[&str; 2]; 5] =
    [["case1", "case01"], ["a0b7", "a0b007"], ["p1", "p 1"], ["hs1", "hs01"], ["hs01", "hs1"]];

/// The minima are 3 and 1.
fn desk_with([first, second]: [&str; 2]) -> Desk {
    let desk = Desk::new();
    desk.write(&format!("{first}.yaml"), "variables: [x]\nminimize: (x - 1)^2 + 3\n");
    desk.write(&format!("{second}.yaml"), "variables: [x]\nminimize: (x - 2)^2 + 1\n");
    desk
}

fn experiment([first, second]: [&str; 2], more: &str) -> String {
    format!("{{problems: [{first}.yaml, {{problem: {second}.yaml}}], solvers: filter-sqp, {more}}}")
}

fn chain(n: usize) -> String {
    format!(
        "parameters: {{n: {n}}}\nvariables: {{x: {{size: n}}}}\nminimize: sum((x[i] - i)^4 for i in 1..n)\n"
    )
}

#[test]
fn what_is_said_of_one_problem_does_not_reach_its_near_namesake() {
    for names @ [first, second] in ALIKE {
        let desk = desk_with(names);
        desk.write("best.csv", format!("problem,best_known\n{second},1\n"));
        let more =
            format!("best_known: best.csv, traces: [{second}], overrides: {{{second}: {{radius0: 7}}}}");
        desk.run(&experiment(names, &more), "r");
        assert_eq!(desk.column("r", "vs_best"), ["", "reached"], "{names:?}");
        let results = Results::open(&desk.path("r")).unwrap();
        let stored = results.experiment();
        assert_eq!([stored.problems[0].traced, stored.problems[1].traced], [false, true], "{names:?}");
        assert_eq!(Vec::from_iter(stored.solvers[0].overrides.keys()), [second]);

        if cfg!(feature = "report") {
            desk.succeed("profile r --out p.svg").prints("2 problems");
        }

        desk.run(&experiment(names, &format!("exclude: {second}")), "s");
        assert_eq!(desk.column("s", "problem"), [first]);
    }
}

#[test]
fn a_table_of_other_problems_lends_no_value() {
    let desk = desk_with(["case1", "case10"]);
    desk.write("best.csv", "problem,best_known\ncase01,1\nhs006,5\n");
    desk.write("t.csv", "problem,nf\ncase01,4\ncase1.0,5\nHS-06,6\n");
    let more = "solvers: filter-sqp, best_known: best.csv, published: t.csv";
    desk.run(&format!("{{problems: [case1.yaml, case10.yaml, HS6], {more}}}"), "r")
        .says("`case01` matches no problem");
    assert_eq!(desk.column("r", "vs_best"), ["", "", "beaten"]);
    let table = Results::open(&desk.path("r")).unwrap().published().unwrap().unwrap();
    assert_eq!(table.unmatched_problems, ["case01", "case1.0"]);
    assert_eq!(Vec::from_iter(table.rows.iter().map(|row| &row.problem)), ["HS6"]);
}

#[test]
fn a_sif_folder_keeps_names_that_differ_by_a_zero() {
    let desk = Desk::new();
    desk.write("sif/CASE1.SIF", SIF).write("sif/CASE01.SIF", SIF).write("sif/HS71.SIF", SIF);
    desk.run("{problems: 'case*', sif_dir: sif, solvers: filter-sqp}", "r");
    assert_eq!(desk.column("r", "problem"), ["CASE01", "CASE1"]);
    desk.fail(2, "show case001 --sif-dir sif").says("unknown problem");
    desk.succeed("show sif:hs071 --sif-dir sif").prints("n = 3");
}

#[test]
fn every_spelling_of_a_built_in_problem_names_it() {
    let desk = Desk::new();
    desk.run("{problems: [HS71, hs071, HS6, HS7], exclude: hs007, traces: [HS 071], solvers: fp-sqp}", "r");
    assert_eq!(desk.column("r", "problem"), ["HS71", "HS6"]);
    assert!(desk.read("r/traces.csv").contains("HS71"));
}

#[test]
fn a_size_on_a_problems_first_row_holds_for_its_other_rows() {
    let desk = Desk::new();
    let table = "problem,n,solver,nf\nHS71,60,A,5\n,,B,6\nchain,9,A,7\nchain,,B,8\n";
    desk.write("t.csv", table).write("chain.yaml", chain(4));
    let problems = "[HS71, chain.yaml, {problem: chain.yaml, parameters: {n: 9}}]";
    desk.run(
        &format!("{{problems: {problems}, solvers: fp-sqp, published: {{file: t.csv, competitors: true}}}}"),
        "r",
    );
    let table = Results::open(&desk.path("r")).unwrap().published().unwrap().unwrap();
    let rows = Vec::from_iter(table.competitors.iter().map(|row| (row.problem.as_str(), row.label.as_str())));
    assert_eq!(rows, [("chain(n=9)", "A"), ("chain(n=9)", "B")]);
    assert_eq!(table.other_sizes, ["HS71"]);
}

#[test]
fn diff_and_merge_keep_sizes_apart() {
    let desk = Desk::new();
    let run = |file: &str, model: String, results| {
        desk.write(file, model).run(&format!("{{problems: [{file}, HS6], solvers: filter-sqp}}"), results)
    };
    run("a/chain.yaml", chain(4), "short");
    run("b/chain.yaml", chain(6), "long");
    run("c/chain.yaml", chain(4) + "constraints:\n  - x[1] + x[2] <= 1\n", "tied");
    run("d/Chain.yaml", chain(4) + "# the same\n", "edited");
    run("e/CHAIN.yaml", chain(4), "capitals");
    for other in ["long", "tied"] {
        let output = desk.succeed(&format!("diff short {other}"));
        output.says("chain has another size").prints("only in short: 1\n  chain").prints("unchanged: 1");
        assert!(!output.stdout.contains("changed counts"));
    }
    desk.succeed("diff short edited")
        .says("the model of Chain differs")
        .prints("no differences; unchanged: 2");
    desk.fail(1, "merge short edited --results m").says("another model");
    desk.fail(1, "merge short capitals --results m").says("CHAIN is called chain");
}

#[cfg(feature = "report")]
#[test]
fn a_profile_compares_only_equal_sizes() {
    let desk = Desk::new();
    let profile = "profile a.csv b.csv --out p.svg";
    let ratios = || {
        let rows = crate::support::rows_of(&desk.path("p.csv"));
        let mut ratios = Vec::from_iter(rows.iter().map(|row| row["ratio"].parse::<f64>().unwrap()));
        ratios.retain(|&ratio| ratio > 1.0);
        ratios
    };
    desk.write(
        "a.csv",
        "problem,n,solved,nf\nchain,4,true,1\nchain,8,true,1\ncase1,2,true,1\ncase01,2,true,1\n",
    );
    desk.write(
        "b.csv",
        "problem,n,solved,nf\nChain,60,true,50\nchain,8,true,2\ncase01,2,true,4\ncase1,2,true,3\n",
    );
    desk.succeed(profile).says("chain (n = 4); chain (n = 60).");
    assert_eq!(ratios(), [2.0, 3.0, 4.0]);
    // This chain could be either.
    desk.write("b.csv", "problem,solved,nf\nchain,true,50\ncase01,true,4\ncase1,true,3\n");
    desk.succeed(profile).says("chain (n = 4); chain (n = 8).");
    assert_eq!(ratios(), [3.0, 4.0]);
    desk.write("a.csv", "problem,n,m_a,m_n,solved,nf\nchain,4,0,1,true,1\n");
    desk.write("b.csv", "problem,n,m_a,m_n,solved,nf\nchain,4,0,3,true,9\n");
    desk.fail(2, profile).says("chain (n = 4, m_a + m_n = 3)");
}

#[test]
fn a_rebuilt_program_is_another_solver_and_its_files_are_named_alike_on_every_system() {
    use std::env::consts::EXE_SUFFIX;
    let (desk, separator) = (Desk::new(), std::path::MAIN_SEPARATOR);
    let experiment = format!("problems: HS1\nsolvers: [{{solver: s, command: ./solver in{separator}a.txt}}]");
    desk.write("e.yaml", experiment).write("in/a.txt", "");
    let entries = ["old", "new"].map(|build| {
        desk.write(&format!("solver{EXE_SUFFIX}"), build);
        let loaded = sqpbench::experiment::Loaded::open(&desk.path("e.yaml"), &[]).unwrap();
        serde_json::to_value(&loaded.experiment().solvers[0]).unwrap()
    });
    assert_ne!(entries[0]["fingerprint"], entries[1]["fingerprint"]);
    assert_eq!(entries[0]["external"]["files"][1]["path"], "in/a.txt");
}

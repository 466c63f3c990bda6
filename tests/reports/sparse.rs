//! Sparse runs are not their papers', and every label says so just when there were any.

use crate::{Desk, assert_holds, cells};

const COLUMNS: [&str; 3] = ["variant", "preset", "sparse_runs"];

/// With the problems `few`, of 100 variables, and `many`, of 101.
fn desk() -> Desk {
    let desk = Desk::new();
    for (name, n) in [("few", 100), ("many", 101)] {
        let model =
            format!("variables: {{x: {{size: {n}}}}}\nminimize: sum((x - 1)^2)\nconstraints: sum(x) <= 1");
        desk.write(&format!("{name}.yaml"), &model);
    }
    desk
}

#[test]
fn a_variant_with_a_sparse_run_is_not_called_its_papers() {
    let desk = desk();
    desk.run(
        "problems: [few.yaml, many.yaml]
solvers:
  - {solver: filter-sqp, label: auto, options: {preset: paper}}
  - {solver: filter-sqp, label: dense, options: {preset: paper, linear_algebra: dense}}
  - {solver: fp-sqp, label: bfgs, options: {preset: paper, hessian: bfgs}}
  - {solver: fp-sqp, label: apart, options: {preset: paper}, overrides: {few: {linear_algebra: sparse}}}",
    );
    let terminal = desk.report(&["figures=profile"]);
    let rows = desk.rows("out/summary.csv");
    assert_eq!(cells(&rows, &COLUMNS), "auto,paper,1 dense,paper,0 bfgs,paper,0 apart,paper,2");
    assert!(rows[0]["shortcuts"].starts_with("damped steps; ") && rows[1]["shortcuts"].is_empty());
    assert_eq!(terminal.matches("paper (sparse)").count(), 2, "{terminal}");
    assert_holds(&desk.read("out/safeguards.md"), "| auto | sparse | damped steps,");
    for text in [terminal, desk.read("out/setup.tex")] {
        assert_holds(&text, "Sparse linear algebra was used in 3 runs of auto and apart.");
    }
    let figure = desk.read("out/profile-nf.svg");
    assert_holds(&figure, "As in the papers: dense and bfgs.");
    assert_holds(&figure, "With the shortcuts of sparse runs, which the papers lack: auto and apart.");
}

#[test]
fn a_report_without_a_sparse_run_does_not_speak_of_them() {
    let desk = desk();
    desk.write("refused.yaml", "variables: {x: {size: 2001}}\nminimize: sum(x^2)");
    desk.run(
        "problems: [few.yaml, refused.yaml]
solvers: [{solver: filter-sqp, label: a, options: {preset: paper, hessian: bfgs}}]",
    );
    let terminal = desk.report(&["figures=profile"]);
    assert_eq!(cells(&desk.rows("out/summary.csv"), &COLUMNS), "a,paper,0");
    for text in [terminal, desk.read("out/setup.tex"), desk.read("out/profile-nf.svg")] {
        assert!(!text.to_lowercase().contains("sparse"), "{text}");
    }
}

#[test]
fn solve_and_list_name_the_shortcuts() {
    let desk = desk();
    let solve = |file| desk.succeed(&["solve", file, "--set", "preset=paper"]);
    assert_holds(&solve("many.yaml"), "with shortcuts that the paper lacks: damped steps,");
    assert!(!solve("few.yaml").contains("shortcuts"));
    assert_holds(
        &desk.succeed(&["list", "solvers", "fp-sqp"]),
        "a sparse run takes shortcuts: damped steps,",
    );
    assert!(!desk.succeed(&["list", "solvers", "tilted-fsqp"]).contains("shortcuts"));
}

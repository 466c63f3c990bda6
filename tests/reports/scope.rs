//! `where`, `problems`, `exclude` and `variants`.

use crate::{Desk, assert_holds, cells};

const SOLVERS: &str = "traces: true\nlimits: {iterations: 6}\nsolvers:";

/// The problems that a report with these settings is about.
fn problems(desk: &Desk, changes: &[&str]) -> String {
    desk.report(&[&["figures=[]", "tables=compact"], changes].concat());
    cells(&desk.rows("out/compact.csv"), &["problem"])
}

#[test]
fn a_restricted_report_has_the_numbers_of_the_smaller_experiment() {
    let whole = Desk::with_results(&format!("problems: [HS6, HS12, HS7, HS39, HS71, BT1]\n{SOLVERS} [tilted-fsqp, fp-sqp, classic-fsqp, filter-sqp]
report: {{baseline: classic-fsqp, show: [tilted-fsqp]}}"));
    let part = Desk::with_results(&format!("problems: [HS6, HS7, HS71]\n{SOLVERS} [filter-sqp, fp-sqp]"));
    let messages = whole.report(&[
        "where=equalities > 0",
        "problems=hs",
        "exclude=hs039",
        "variants=[filter-sqp, fp-sqp]",
    ]);
    part.report(&[]);
    assert_holds(&messages, "The baseline classic-fsqp is not among `variants`");
    let (ours, theirs) = (whole.files(), part.files());
    assert!(ours.keys().eq(theirs.keys()), "{:?}", ours.keys());
    let lines = |text: &[u8]| {
        String::from_utf8_lossy(text).lines().map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
    };
    for (name, text) in &ours {
        assert!(
            !(name.ends_with(".csv") || name.ends_with(".bib")) || lines(text) == lines(&theirs[name]),
            "{name}"
        );
        let text = String::from_utf8_lossy(text);
        assert!(["tilted-fsqp", "HS12", "BT1"].iter().all(|word| !text.contains(word)), "{name}");
    }
    assert_eq!(cells(&whole.rows("out/summary.csv"), &["variant"]), "filter-sqp fp-sqp");
    for file in ["setup.md", "summary.md", "profile-nf.svg"] {
        assert_holds(&whole.read(&format!("out/{file}")), "restricted to 3 of the experiment");
    }
    let setup = whole.read("out/setup.md");
    assert!(
        setup.starts_with("We ran 2 variants") && setup.contains("4 variants (filter-sqp and fp-sqp)"),
        "{setup}"
    );
    assert!(!messages.contains("planned runs"));
}

#[test]
fn problems_are_chosen_as_in_an_experiment() {
    let desk = Desk::new();
    desk.write("models/hill.yaml", "name: top\nvariables: {x: {start: 1}}\nmaximize: -x^2\n");
    desk.run("problems: [HS6, HS12, HS71, models/hill.yaml, {problem: SVANBERG, sweep: {n: [10, 20]}}]\nsolvers: fp-sqp\nlimits: {iterations: 1}");
    for (changes, expected) in [
        (&["where=[n <= 10, not n < 4]"][..], "HS71 SVANBERG(n=10)"),
        (&["where={m: 0}"], "top"),
        (&["where=[feasible_start, n = 2]"], "HS12"),
        (&["where=classification = QQR*"], "HS6 HS12"),
        (&["problems=[svanberg, 'HS?']"], "HS6 SVANBERG(n=10) SVANBERG(n=20)"),
        (&["problems=models/hill.yaml"], "top"),
        (&["exclude=[hs, SVANBERG(n=20), BT1]"], "top SVANBERG(n=10)"),
        (&["problems=HS6", "problems=[]", "exclude=[top, SVANBERG]"], "HS6 HS12 HS71"),
    ] {
        assert_eq!(problems(&desk, changes), expected, "{changes:?}");
    }
    for (change, cause) in [
        ("where=size < 3", "unknown property `size`"),
        ("where=n > 99", "leave no problem: there is none with n > 99"),
        ("problems=HS7", "unknown problem `HS7`"),
        ("exclude=hilll", "unknown problem `hilll`"),
        ("variants=fp-sq", "did you mean `fp-sqp`"),
    ] {
        assert_holds(&desk.execute(&["report", "results", "--set", change], 2), cause);
    }
}

#[test]
fn a_variants_name_means_no_other_and_an_entrys_name_all_of_its_own() {
    let desk = Desk::with_results("problems: [HS6, HS7]
solvers: [fp-sqp, {solver: fp-sqp, label: s, sweep: {eta: [0.01, 0.1, 0.2]}}, filter-sqp]\nreport: {labels: {filter-sqp: F}}");
    let variants = |list: &str| {
        desk.report(&["figures=profile", "max_curves=1", &format!("variants={list}")]);
        cells(&desk.rows("out/summary.csv"), &["variant"])
    };
    assert_eq!(variants("[s, F]"), "s eta=0.01 s eta=0.1 s eta=0.2 F");
    assert_eq!(variants("[s eta=0.2, fp-sqp, s eta=0.1]"), "s eta=0.2 fp-sqp s eta=0.1");
    assert_eq!(cells(&desk.rows("out/effects.csv"), &["option", "default"]), "eta,0.1");
    assert_holds(&desk.read("out/setup.md"), "eta = 0.1, 0.2)");
    let mut curves: Vec<String> =
        desk.rows("out/profile-nf.csv").iter().map(|row| row["solver"].clone()).collect();
    curves.dedup();
    assert_eq!(curves, ["s eta=0.2", "fp-sqp", "s eta=0.1"]);
}

#[test]
fn a_published_table_and_its_competitors_are_restricted_too() {
    let desk = Desk::new();
    desk.write("paper.csv", "problem,variant,nf,it\nHS6,fp-sqp,7,1\nHS7,fp-sqp,9,1\nHS6,filter-sqp,3,1\nHS6,X,4,1\nHS7,X,4,1\nHS6,Y,5,1\n");
    desk.run("problems: [HS6, HS7]\nsolvers: [filter-sqp, fp-sqp]\npublished: {file: paper.csv, competitors: true}");
    desk.report(&["figures=[]", "costs=[nf, it]", "exclude=HS7", "variants=[fp-sqp, X]"]);
    assert_eq!(cells(&desk.rows("out/comparison.csv"), &["problem", "variant"]), "HS6,fp-sqp");
    assert_eq!(
        cells(&desk.rows("out/paired.csv"), &["variant", "problems", "p_value"]),
        "X (published),1,1 X (published),1,"
    );
    for part in ["the self-reported results of X.", "signed-rank tests"] {
        assert_holds(&desk.read("out/setup.md"), part);
    }
    assert_holds(
        &desk.execute(&["report", "results", "--set", "variants=X"], 2),
        "names none that the experiment runs",
    );
}

#[test]
fn a_renamed_problem_goes_by_its_origin_too_and_no_idle_restriction_is_stated() {
    let desk = Desk::with_results("problems: [{problem: HS71, name: A}, HS6, BT1]\nsolvers: fp-sqp");
    assert_eq!(problems(&desk, &["problems=hs"]), "A HS6");
    assert_eq!(problems(&desk, &["exclude=[hs071, HS7]"]), "HS6 BT1");
    assert_holds(&desk.read("out/setup.md"), "3 problems (those other than hs071).");
    assert_eq!(problems(&desk, &["exclude=HS7", "where=n < 9", "variants=fp-sqp"]), "A HS6 BT1");
    assert!(!desk.read("out/setup.md").contains("restricted"));
}

#[test]
fn variants_takes_the_names_that_findings_print() {
    let desk = Desk::new();
    desk.write("paper.csv", "problem,variant,nf\nHS6,NEW,7\n");
    desk.run("problems: [HS6]\npublished: {file: paper.csv, labels: {NEW: fp-sqp}}
solvers: [fp-sqp, {solver: sqp, sweep: {acceptance: [filter, funnel], mechanism: [trust-region, line-search], hessian: [exact, bfgs]}}]");
    desk.report(&["figures=[]", "variants=[sqp funnel line-search exact, NEW]", "baseline=NEW"]);
    assert_eq!(
        cells(&desk.rows("out/paired.csv")[..1], &["variant", "baseline"]),
        "sqp acceptance=funnel mechanism=line-search hessian=exact,fp-sqp"
    );
}

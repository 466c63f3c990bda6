//! A report claims what its tests show and no more: on planted runs, and on the shipped experiments.

use crate::{Desk, Row, assert_holds, cells, number, squeezed};

const TWO: &str =
    "solvers: [{solver: filter-sqp, label: a}, {solver: filter-sqp, label: b}]\nlimits: {iterations: 1}";

/// Runs an experiment, and gives each run the NF and IT of `cost`, from its variant and the number of
/// its instance. `None` is a failure.
fn planted(experiment: &str, cost: impl Fn(&str, usize) -> Option<usize>) -> Desk {
    let desk = Desk::with_results(experiment);
    let (mut table, mut instances) = ("problem,start,variant,solved,nf,it\n".to_owned(), Vec::new());
    for run in desk.rows("results/runs.csv") {
        let instance = format!("{},{}", run["problem"], run["start"]);
        instances.extend((!instances.contains(&instance)).then(|| instance.clone()));
        let cost = cost(&run["variant"], instances.iter().position(|other| *other == instance).unwrap());
        table += &format!("{instance},{},{},{2},{2}\n", run["variant"], cost.is_some(), cost.unwrap_or(1));
    }
    desk.dictate(&table);
    desk
}

/// The items of the list that opens the terminal's text.
fn findings(terminal: &str) -> Vec<String> {
    let list = terminal.split("\n\n").next().unwrap().strip_prefix("- ").unwrap();
    list.split("\n- ").map(squeezed).collect()
}

fn shipped(name: &str) -> (Desk, Vec<String>) {
    let desk = Desk::new();
    desk.succeed(&["run", name, "--results", "results", "--no-report"]);
    let findings = findings(&desk.report(&["figures=[]", "tables=[paired, effects, summary]"]));
    (desk, findings)
}

fn has_bold(desk: &Desk, table: &str) -> bool {
    desk.read(&format!("out/{table}.md")).lines().any(|line| line.starts_with('|') && line.contains("**"))
}

/// The variants whose cell under this heading is bold in the summary.
fn bold_in(desk: &Desk, heading: &str) -> Vec<String> {
    let text = desk.read("out/summary.md");
    let rows: Vec<Vec<&str>> = text
        .lines()
        .filter(|line| line.starts_with('|'))
        .map(|line| line.split('|').map(str::trim).collect())
        .collect();
    let column = rows[0].iter().position(|cell| *cell == heading).unwrap();
    rows.iter().filter(|row| row[column].starts_with("**")).map(|row| row[1].to_owned()).collect()
}

fn row_of(rows: Vec<Row>, variant: &str) -> Row {
    rows.into_iter().find(|row| row["variant"] == variant).unwrap()
}

const SIZES: &str = "{problem: LUKVLE1, sweep: {n: [10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]}}";

#[test]
fn one_model_at_twelve_sizes_is_too_few_to_tell() {
    let desk = planted(&format!("problems: [{SIZES}]\n{TWO}"), |variant, i| {
        Some(if variant == "a" { 50 + 2 * i } else { 10 + i })
    });
    assert_holds(
        &desk.report(&["figures=[]"]),
        "With only 1 model solved by both, there are too few to tell whether b differs",
    );
    assert_eq!(
        cells(&desk.rows("out/paired.csv")[..1], &["wins", "problems", "p_value", "ratio_low"]),
        "12,1,1,"
    );
    assert_eq!(cells(&desk.rows("out/ranking.csv"), &["low"]), " ");
    assert!(
        !has_bold(&desk, "paired") && !has_bold(&desk, "ranking") && bold_in(&desk, "Mean NF").is_empty()
    );
}

#[test]
fn sizes_are_one_problem_in_effects_and_transforms_too() {
    let solvers = "solvers: [{solver: fp-sqp, sweep: {eta: [0.1, 0.2]}}]\nlimits: {iterations: 1}\ntransforms: [{label: big, objective_scale: 10}]";
    let desk = planted(&format!("problems: [{SIZES}]\n{solvers}"), |variant, i| match variant {
        "fp-sqp eta=0.1" => Some(10 + i),
        "fp-sqp eta=0.1 [big]" => None,
        _ => Some(90 + 3 * i),
    });
    assert_holds(&desk.report(&["figures=[]"]), "too few to tell whether a transform matters");
    assert_eq!(desk.rows("out/effects.csv")[0]["verdict"], "too_few");
    assert_eq!(cells(&desk.rows("out/transforms.csv")[..1], &["lost", "p_solved_adjusted"]), "12,1");
}

#[test]
fn a_model_has_one_difference_for_all_its_sizes_names_and_starts() {
    let problems = "problems: [HS6, HS7, {problem: LUKVLE1, sweep: {n: [10, 11]}}, {problem: LUKVLE1, name: other, parameters: {n: 12}}]";
    // Three models, each dearer, though one of them only on average: 2 of 8 signings are as uneven.
    let desk = planted(&format!("{problems}\nstarts: {{count: 2}}\n{TWO}"), |variant, i| {
        Some(if variant == "a" { 20 } else { [30, 30, 40, 40, 19, 19, 90, 90, 19, 90][i] })
    });
    desk.report(&["figures=[]"]);
    assert_eq!(
        cells(&desk.rows("out/paired.csv")[..1], &["wins", "losses", "problems", "p_value"]),
        "3,7,3,0.25"
    );
}

#[test]
fn a_ratio_that_one_model_dominates_is_also_given_by_model() {
    // Four times the cost on 12 sizes of one model, and twice on 12 others: 2^(3/2), and 2^(14/13) by model.
    let desk = planted(&format!("problems: [{SIZES}, table1]\n{TWO}"), |variant, i| {
        Some(if variant == "a" {
            10
        } else if i < 12 {
            40
        } else {
            20
        })
    });
    let terminal = desk.report(&["figures=[]", "shift=0"]);
    let first = findings(&terminal).remove(0);
    assert_holds(&first, "b costs 183% more than a");
    assert_holds(&first, "one model has 50% of the instances, and with each counted once it is +111%");
    assert_holds(&first, "cheaper on 0 models, dearer on 13, equal on 0; adjusted p < 0.001");
    for text in [terminal, desk.read("out/paired.md"), desk.read("out/setup.md")] {
        assert_holds(&text, "means, ratios and scores weigh every size and start alike");
    }
    assert_holds(&desk.read("out/setup.md"), "12 sizes of 1 model of CUTEst");
    assert!(!desk.report(&["figures=[]", "problems=table1"]).contains("counted once"));
}

#[test]
fn where_test_and_interval_disagree_each_is_told() {
    // A little cheaper on 27 of 30 problems, and far dearer on the rest.
    let problems = format!("problems: [\"HS1?\", \"HS2?\", \"HS3?\"]\n{TWO}");
    let desk = planted(&problems, |variant, i| {
        Some(if variant == "a" {
            100
        } else if i < 3 {
            400
        } else {
            90
        })
    });
    let first = findings(&desk.report(&["figures=[]", "costs=nf"])).remove(0);
    assert_holds(
        &first,
        "b is cheaper in NF than a on significantly more problems (cheaper on 27 problems, dearer on 3, equal on 0; adjusted p",
    );
    assert_holds(&first, "but the mean ratio is undecided");

    // Far cheaper on 8, and dearer by a hair on 22, whose ranks weigh about as much.
    let desk = planted(&problems, |variant, i| {
        Some(if variant == "a" {
            1000
        } else if i < 8 {
            100
        } else {
            1001
        })
    });
    let first = findings(&desk.report(&["figures=[]", "costs=nf"])).remove(0);
    assert_holds(&first, "b has a lower mean NF than a");
    assert_holds(&first, "but the signed-rank test does not confirm a difference");
    assert!(!has_bold(&desk, "paired"));
}

#[test]
fn an_effect_with_a_significant_test_is_never_without_evidence() {
    let experiment = "problems: [\"HS1?\", \"HS2?\", \"HS3?\"]\nsolvers: [{solver: fp-sqp, sweep: {eta: [0.1, 0.2]}}]\nlimits: {iterations: 1}";
    let desk = planted(experiment, |variant, i| {
        Some(if variant.ends_with("0.1") {
            100
        } else if i < 3 {
            400
        } else {
            90
        })
    });
    assert_holds(
        &findings(&desk.report(&["figures=[]"]))[0],
        "η (eta) = 0.2 is cheaper in NF + NG than the default of 0.1 on significantly",
    );
    assert_eq!(desk.rows("out/effects.csv")[0]["verdict"], "mixed");
}

const THREE: &str = "problems: [\"HS1?\", \"HS2?\"]
solvers: [{solver: fp-sqp, label: a}, {solver: fp-sqp, label: b}, {solver: fp-sqp, label: c}]\nlimits: {iterations: 1}";

#[test]
fn a_weak_variant_has_no_mean_and_moves_no_others() {
    let desk = planted(THREE, |variant, i| {
        if variant == "c" { (i < 10).then_some(1) } else { Some(if i < 10 { 1 } else { 31 }) }
    });
    desk.report(&["figures=[]"]);
    let rows = desk.rows("out/summary.csv");
    // √(2·32) − 1.
    assert!((number(&rows[0], "mean_nf") - 7.0).abs() < 1e-12 && rows[2]["mean_nf"].is_empty());
    assert_holds(&desk.read("out/summary.md"), "over the 20 problems solved by every variant but c,");
}

#[test]
fn a_least_mean_is_not_bold_if_it_rests_on_few_or_the_other_problems_overturn_it() {
    let bold = |cost: &dyn Fn(&str, usize) -> Option<usize>| {
        let desk = planted(THREE, cost);
        desk.report(&["figures=[]"]);
        bold_in(&desk, "Mean NF")
    };
    let with_hard = |hard: usize| {
        move |variant: &str, i: usize| match variant {
            "a" => Some(if i < 15 { 9 } else { hard }),
            "b" => Some(10),
            _ => (i < 15).then_some(50),
        }
    };
    assert_eq!(bold(&with_hard(9)), ["a"]);
    assert!(bold(&with_hard(900)).is_empty());
    let few_in_common = |variant: &str, i: usize| match variant {
        "a" => Some(5),
        "b" => (i < 14).then_some(9),
        _ => (i >= 6).then_some(9),
    };
    assert!(bold(&few_in_common).is_empty());
}

#[test]
fn iterations_that_are_counted_differently_support_no_claim_and_steps_do() {
    let experiment = "problems: table1\nsolvers: [filter-sqp, fp-sqp, slsqp]";
    let desk =
        planted(experiment, |variant, i| Some(if variant == "filter-sqp" { 50 + 2 * i } else { 5 + i }));
    let terminal = desk.report(&["figures=profile", "costs=[it, nf]"]);
    let rows = desk.rows("out/paired.csv");
    let tested: Vec<bool> = rows.iter().map(|row| !row["p_value"].is_empty()).collect();
    assert_eq!(
        (tested, cells(&rows, &["comparable"])),
        (vec![true, false, true, true], "true false true true".to_owned())
    );
    assert!(findings(&terminal).iter().all(|finding| !finding.contains("slsqp")), "{terminal}");
    for file in ["paired.md", "summary.md", "ranking.md", "detailed.md", "profile-it.svg", "setup.md"] {
        assert_holds(&desk.read(&format!("out/{file}")), "IT is not comparable");
    }
    assert!(!desk.read("out/profile-nf.svg").contains("not comparable"));
    assert!(!has_bold(&desk, "compact"));
    assert!(bold_in(&desk, "Mean IT").is_empty() && !has_bold(&desk, "ranking"));
    assert_eq!(cells(&desk.rows("out/ranking.csv"), &["low", "high", "first"]), ",, ,, ,,");
    assert!(!desk.read("out/ranking.md").contains("With only"));
    let profile = |cost| desk.succeed(&["profile", "results", "--cost", cost, "--out", "p.svg"]);
    assert!(!profile("nf").contains("not comparable"));
    for text in [profile("it"), desk.read("p.svg")] {
        assert_holds(&text, "IT is not comparable");
    }

    desk.report(&["figures=[]", "costs=it", "variants=[filter-sqp, fp-sqp]"]);
    assert!(!desk.read("out/summary.md").contains("not comparable"));

    desk.dictate(
        "problem,variant,solved,steps\nHS12,filter-sqp,true,7\nHS12,fp-sqp,true,7\nHS12,slsqp,true,3",
    );
    desk.report(&["figures=[]", "costs=steps", "shift=0"]);
    let row = row_of(desk.rows("out/paired.csv"), "slsqp");
    assert!((number(&row, "ratio") - 3.0 / 7.0).abs() < 1e-12 && row["p_value"] == "1");
    desk.dictate("problem,variant,solved,steps\nHS12,slsqp,true,");
    assert_holds(
        &desk.execute(&["report", "results", "--set", "costs=steps"], 2),
        "`slsqp` on HS12 has no valid `steps`; results of formats 1 and 2",
    );
}

#[test]
fn five_methods_says_what_test_and_interval_show_and_keeps_its_hard_problems() {
    let desk = Desk::new();
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/results/reference/five-methods");
    let terminal = desk.succeed(&[
        "report",
        stored,
        "--reports",
        "out",
        "--set",
        "figures=[]",
        "--set",
        "tables=[paired, summary]",
    ]);
    let findings = findings(&terminal);
    assert!(
        findings.len() <= 9 && findings.iter().all(|finding| finding.len() < 270 && !finding.contains(". ")),
        "{findings:#?}"
    );
    let told =
        findings.iter().find(|finding| finding.starts_with("safeguarded-sqp (paper) is cheaper")).unwrap();
    assert!(told.contains("on significantly more problems") && told.contains("the mean ratio is undecided"));
    assert!(
        findings
            .iter()
            .all(|finding| !finding.contains("no evidence") || !finding.contains("safeguarded-sqp (paper)"))
    );
    let weak = row_of(desk.rows("out/summary.csv"), "stabilized-sqp (paper)");
    assert!(number(&weak, "commonly_solved") > 140.0 && weak["mean_nf"].is_empty());
}

#[test]
fn ingredients_has_a_line_for_each_hessian() {
    let (desk, findings) = shipped("ingredients");
    let mut rows = desk.rows("out/effects.csv");
    rows.retain(|row| row["option"] == "hessian");
    assert_eq!(
        cells(&rows, &["value", "best", "verdict"]),
        "bfgs,exact,loss sr1,exact,loss lbfgs,exact,loss"
    );
    for value in ["bfgs", "sr1", "lbfgs"] {
        assert!(
            findings[..3].iter().any(|finding| finding.contains(&format!("hessian = {value} costs"))),
            "{findings:#?}"
        );
    }
}

#[test]
fn degenerate_has_no_bold_mean_that_its_paired_table_contradicts() {
    let (desk, _) = shipped("degenerate");
    assert!(number(&desk.rows("out/summary.csv")[0], "commonly_solved") >= 8.0);
    let dearer = |row: &Row| row["cost"] == "nf + ng" && number(row, "ratio") > 1.0;
    let dearer: Vec<Row> = desk.rows("out/paired.csv").into_iter().filter(dearer).collect();
    let bold = bold_in(&desk, "Mean NF + NG");
    assert!(!dearer.is_empty() && dearer.iter().all(|row| !bold.contains(&row["variant"])), "{bold:?}");
}

//! The sentences that open a report, on runs whose truth is planted.

use crate::{Desk, assert_holds, squeezed};

const PROBLEMS: [&str; 12] =
    ["HS12", "HS29", "HS30", "HS31", "HS33", "HS34", "HS43", "HS66", "HS84", "HS93", "HS113", "HS117"];
const TWO: &str = "solvers: [{solver: filter-sqp, label: a}, {solver: filter-sqp, label: b}]";

/// A variant, and its NF on each problem by number; `None` is a failure.
type Planted<'a> = (&'a str, &'a dyn Fn(usize) -> Option<usize>);

fn reported(experiment: &str, variants: &[Planted<'_>]) -> (Desk, String) {
    let desk = Desk::with_results(&format!("problems: table1\n{experiment}"));
    let mut runs = String::from("problem,variant,status,solved,nf,vs_best\n");
    for (index, problem) in PROBLEMS.iter().enumerate() {
        for (variant, nf) in variants {
            runs +=
                &format!("{problem},{variant},stalled,{},{},\n", nf(index).is_some(), nf(index).unwrap_or(1));
        }
    }
    desk.dictate(&runs);
    let terminal = desk.report(&["costs=nf", "shift=0", "figures=[effects, transforms, profile]"]);
    (desk, squeezed(&terminal))
}

/// The files of the page's first table and first figure.
fn lead(desk: &Desk) -> [String; 2] {
    let page = desk.read("out/index.html");
    ["<details id=\"table-", "<img src=\""]
        .map(|mark| page.split(mark).nth(1).unwrap().split('"').next().unwrap().to_owned())
}

#[test]
fn half_the_cost_on_every_problem_is_a_finding() {
    let (desk, terminal) = reported(TWO, &[("a", &|i| Some(20 + 2 * i)), ("b", &|i| Some(10 + i))]);
    let finding = "- By NF, b costs 50% less than a (95% interval −50% to −50%; \
                   cheaper on 12 problems, dearer on 0, equal on 0; adjusted p < 0.001). - Of 12 problems, every variant solves 12.";
    assert!(terminal.starts_with(finding), "{terminal}");
    assert_holds(&desk.read("out/index.html"), "b costs 50% less than a");
    assert_eq!(lead(&desk), ["paired", "profile-nf.svg"]);
}

#[test]
fn a_lower_mean_that_one_problem_makes_is_no_evidence() {
    let b = |i: usize| (i > 0).then_some(if i == 1 { 1 } else { 99 + 2 * (i % 2) });
    let (_, terminal) = reported(TWO, &[("a", &|_| Some(100)), ("b", &b)]);
    assert_holds(&terminal, "from 11 (b) to 12 (a).");
    assert_holds(&terminal, "Against a, there is no evidence of a difference in how many");
    assert_holds(&terminal, "There is no evidence of a difference in NF: b is at −34% against a");
    assert!(!terminal.contains("costs 34% less"));
}

#[test]
fn a_sweep_opens_with_its_effects() {
    let sweep = "solvers: [{solver: filter-sqp, label: s, sweep: {gamma_theta: [1e-4, 0.01]}}]";
    let variants: [Planted<'_>; 2] =
        [("s gamma_theta=1e-4", &|_| Some(10)), ("s gamma_theta=0.01", &|_| Some(30))];
    let (desk, terminal) = reported(sweep, &variants);
    assert!(
        terminal.starts_with("- In s, γθ (gamma_theta) = 0.01 costs 200% more than the default of 1e-4"),
        "{terminal}"
    );
    assert_eq!(lead(&desk), ["effects", "effects-intervals.svg"]);
}

#[test]
fn transforms_are_told_by_the_harm_that_they_do() {
    let experiment = "solvers: [{solver: filter-sqp, label: a}]
transforms: [{label: mild, objective_scale: 2}, {label: harsh, objective_scale: 4}]";
    let variants: [Planted<'_>; 3] = [
        ("a", &|_| Some(5)),
        ("a [mild]", &|i| (i > 0).then_some(5)),
        ("a [harsh]", &|i| (i > 8).then_some(5)),
    ];
    let (desk, terminal) = reported(experiment, &variants);
    assert_holds(&terminal, "Under “harsh”, a (12 to 3) solves significantly fewer.");
    assert_holds(&terminal, "no evidence that any variant solves fewer under “mild”.");
    assert_eq!(lead(&desk)[0], "transforms");
}

#[test]
fn a_published_table_leads_with_its_differing_rows_highlighted() {
    let desk = Desk::new();
    desk.write("paper.csv", "problem,variant,nf\nHS12,a,7\nHS29,a,9\n");
    desk.run(&format!("problems: [HS12, HS29]\n{TWO}\npublished: {{file: paper.csv, source: Someone}}"));
    desk.dictate("problem,variant,nf\nHS12,a,7\nHS12,b,7\nHS29,a,10\nHS29,b,9");
    let terminal = desk.report(&["figures=profile"]);
    assert_holds(
        &terminal,
        "Of 2 rows of Someone, 1 is reproduced exactly in NF. - a differs in its counts on HS29 (totals NF +6.2%).",
    );
    let flagged: Vec<&str> = terminal.lines().filter(|line| line.ends_with('◀')).collect();
    assert!(flagged.len() == 1 && flagged[0].starts_with("HS29"), "{terminal}");
    assert_eq!(desk.read("out/index.html").matches("highlighted\">").count(), 1);
    assert_eq!(lead(&desk)[0], "comparison");
}

#[test]
fn several_sizes_lead_with_growth_and_their_points_stay_off_the_page() {
    let desk = Desk::with_results(
        "problems: [{problem: SVANBERG, sweep: {n: [10, 20, 250]}}]
solvers: [{solver: filter-sqp, label: a}]\nlimits: {iterations: 1}",
    );
    let runs = [10, 20, 250].map(|n| format!("SVANBERG(n={n}),true,{}\n", f64::from(n * n) * 1e-6));
    desk.dictate(&format!("problem,solved,seconds\n{}", runs.concat()));
    assert_holds(
        &desk.report(&[]),
        "time grows as n to the power 2.0 for a. - Every variant solves the largest size",
    );
    assert_eq!(lead(&desk), ["growth", "growth-time.svg"]);
    assert!(desk.read("out/index.html").lines().all(|line| line.matches('.').count() < 250));
}

#[test]
fn runs_too_short_to_time_give_no_exponent() {
    let desk = Desk::with_results(
        "problems: [{problem: SVANBERG, sweep: {n: [10, 20]}}]\nsolvers: filter-sqp\nlimits: {iterations: 1}",
    );
    desk.dictate("problem,solved,seconds\nSVANBERG(n=10),true,0.0002\nSVANBERG(n=20),true,0.0008");
    let terminal = desk.report(&["figures=[]", "tables=growth"]);
    assert_holds(&terminal, "How time grows with n cannot be told");
    assert_holds(&terminal, "- Times are single readings");
    assert_eq!(desk.rows("out/growth.csv")[0]["exponent"], "");
}

#[test]
fn the_page_states_a_shared_rule_once() {
    let desk =
        Desk::with_results("problems: [HS6, HS7]\nsolvers: [filter-sqp, fp-sqp, tilted-fsqp]\ntraces: true");
    desk.report(&[]);
    let page = desk.read("out/index.html");
    for rule in [
        "Ties credit every variant",
        "is the larger of violation",
        "are level curves",
        "A bar of full height",
    ] {
        assert_eq!(page.matches(rule).count(), 1, "{rule}");
    }
    assert_holds(&desk.read("out/convergence-HS7.svg"), "is the larger of violation");
}

//! The summary, the ranking and the tables by problem.

use crate::{Desk, PAIR, assert_holds, cells, number};

const RUNS: &str = "problem,variant,status,solved,nf,ng,it,f
    HS12,a,converged,true,1,5,3,-30
    HS12,b,stalled,true,3,5,2,-30.00001
    HS29,a,converged,true,7,9,4,-20
    HS29,b,converged,true,15,30,8,-22
    HS30,a,converged,false,1,1,1,0
    HS30,b,iteration_limit,false,50,50,50,7";

fn reported(runs: &str) -> (Desk, String) {
    let desk = Desk::with_results(PAIR);
    desk.dictate(runs);
    let messages = desk.report(&["figures=profile"]);
    (desk, messages)
}

#[test]
fn the_summary_equals_a_hand_worked_one() {
    let rows = reported(RUNS).0.rows("out/summary.csv");
    let columns =
        ["variant", "runs", "solved", "commonly_solved", "false_claims", "iteration_limit", "stalled"];
    assert_eq!(cells(&rows, &columns), "a,3,2,2,1,0,0 b,3,2,2,0,1,0");
    // √(2·8) − 1 and √(4·16) − 1.
    assert!(
        (number(&rows[0], "mean_nf") - 3.0).abs() < 1e-12
            && (number(&rows[1], "mean_nf") - 7.0).abs() < 1e-12
    );
}

#[test]
fn the_best_is_bold_and_failures_and_other_solutions_are_marked() {
    let (desk, _) = reported(RUNS);
    let compact = desk.read("out/compact.md");
    assert_holds(
        &compact,
        "| HS12 | **1/5/3** | 3/5/2 | | HS29 | 7/9/4‡ | **15/30/8** | | HS30 | 1/1/1† | 50/50/50† | | Solved | 2 | 2 |",
    );
    assert_holds(&desk.read("out/detailed.md"), "| 12 | a | 2 | 0 | 1 | **1** | 5 | 3 | -3.0000000E+01 |");
}

#[test]
fn in_a_maximization_the_lower_value_is_the_other_solution() {
    let desk = Desk::new();
    desk.write("hill.yaml", "name: hill\nvariables: {x: {start: 1}}\nmaximize: -x^2\n");
    desk.run(&PAIR.replace("HS12, HS29, HS30", "hill.yaml"));
    desk.dictate("problem,variant,solved,f\nhill,a,true,-1\nhill,b,true,0");
    desk.report(&["figures=[]"]);
    assert_eq!(cells(&desk.rows("out/detailed.csv"), &["variant", "other_solution"]), "a,true b,false");
}

#[test]
fn a_missing_run_is_not_a_failure() {
    let (desk, messages) = reported("problem,variant,solved,nf\nHS12,a,true,2\nHS12,b,true,4\nHS29,a,true,1");
    assert_eq!(
        cells(&desk.rows("out/profile-nf.csv"), &["solver", "ratio", "fraction"]),
        "a,1,1 b,1,0 b,2,1"
    );
    assert_eq!(cells(&desk.rows("out/ranking.csv"), &["rank", "variant", "score"]), "1,a,1 2,b,0.9");
    for text in [messages, desk.read("out/index.html"), desk.read("out/summary.tex")] {
        assert_holds(&text, "3 of 6 planned runs");
    }
    assert_holds(&desk.read("out/profile-nf.svg"), "Incomplete results: 3 of 6 runs.");
}

#[test]
fn results_with_nothing_to_compare_still_get_a_report() {
    for runs in ["", "HS12,a,true\nHS29,b,true", "HS12,a,false\nHS12,b,false"] {
        let desk = Desk::with_results(PAIR);
        desk.dictate(&format!("problem,variant,solved\n{runs}"));
        assert!(!desk.report(&[]).contains("NaN"));
        assert_holds(&desk.read("out/index.html"), &format!("{} of 6 planned runs", runs.lines().count()));
    }
}

#[test]
fn wall_time_takes_in_the_exchange_and_has_no_shift() {
    let desk = Desk::with_results(PAIR);
    desk.dictate("problem,variant,solved,seconds,exchange_seconds\nHS12,a,true,0.25,0.75\nHS29,a,true,4,");
    desk.report(&["figures=[]", "costs=wall_seconds"]);
    assert!((number(&desk.rows("out/summary.csv")[0], "mean_wall_seconds") - 2.0).abs() < 1e-12);
}

#[test]
fn nobody_ranks_first_where_nobody_solved_anything() {
    let (desk, messages) = reported("problem,variant,solved\nHS12,a,false\nHS12,b,false");
    assert!(!desk.files().contains_key("ranking.csv"));
    assert_holds(&messages, "There are no means");
}

#[test]
fn one_problem_gives_a_ranking_but_no_interval() {
    let desk = Desk::with_results(PAIR);
    desk.dictate("problem,variant,solved,nf\nHS12,a,true,2\nHS12,b,true,4");
    desk.report(&["figures=ranking"]);
    assert_eq!(cells(&desk.rows("out/ranking.csv"), &["score", "low", "high", "first"]), "1,,, 0.9,,,");
    assert!(!desk.files().contains_key("ranking-intervals.svg"));
}

const STANDINGS: &str = "problem,variant,solved,nf,f,point,vs_best
    HS12,a,true,1,-29.9999,minimizer,missed
    HS12,b,true,2,-29.9999,saddle,missed
    HS29,a,true,3,-22.628,minimizer,beaten
    HS29,b,true,4,-22.627,minimizer,reached
    HS30,a,false,5,1,saddle,reached
    HS30,b,true,6,1,stationary,reached";

#[test]
fn the_summary_says_what_solved_hides() {
    let (desk, terminal) = reported(STANDINGS);
    let columns = ["solved", "reached_best", "missed_best", "beat_best", "saddles"];
    assert_eq!(cells(&desk.rows("out/summary.csv"), &columns), "2,1,1,1,0 3,2,1,0,1");
    assert_holds(
        &terminal,
        "Of 5 solved runs, 2 ended worse than the best known value and 1 ended at a saddle.",
    );
    assert_holds(&terminal, "On HS29, 1 run beats the best known value");
    assert_holds(&terminal, "the means rest on only 2 of 3 problems");
    for table in ["summary", "paired", "ranking", "detailed", "compact"] {
        let text = desk.read(&format!("out/{table}.md"));
        assert_holds(&text, "Solved (verdict: stationary) means that refining the point reaches a KKT point");
        assert_holds(&text, "From the experiment trial, run by sqpbench");
    }
}

#[test]
fn a_run_worse_than_the_best_known_value_is_never_bold_even_if_all_are() {
    let compact = reported(STANDINGS).0.read("out/compact.md");
    let line = |problem: &str| compact.lines().find(|line| line.contains(problem)).unwrap();
    assert!(line("HS12").matches('‡').count() == 2 && !line("HS12").contains("**"), "{compact}");
    assert!(line("HS29").contains("**§"), "{compact}");
}

#[test]
fn the_summary_counts_the_runs_in_which_each_safeguard_acted() {
    let desk = Desk::with_results(
        "problems: [HS12, HS29, HS30]
solvers:
  - {solver: tilted-fsqp, label: a, options: {preset: paper, repair: true, restart: true}}
  - {solver: filter-sqp, label: b, options: {preset: paper, hessian: bfgs}}",
    );
    desk.dictate(
        "problem,variant,tallies\nHS12,a,repair=4 restarts=1\nHS29,a,repair=1 phase1=1\nHS30,a,\nHS12,b,",
    );
    let terminal = desk.report(&["figures=profile"]);
    let columns = ["preset", "hessian", "guarded_runs", "safeguards", "extensions"];
    assert_eq!(
        cells(&desk.rows("out/summary.csv"), &columns),
        "paper+,bfgs,2,repair=2 restart=1,phase1=1 paper,bfgs,0,,"
    );
    assert_eq!(
        cells(&desk.rows("out/safeguards.csv"), &["variant", "what", "runs"]),
        "a,repair,2 a,restart,1 a,a feasible method began at an infeasible start,1"
    );
    assert!(!terminal.contains("phase1") && !desk.read("out/summary.tex").contains("phase1"));
    assert_holds(&desk.read("out/profile-nf.svg"), "As in the papers: b. With safeguards: a.");
}

#[test]
fn results_of_format_1_claim_nothing_that_they_did_not_record() {
    let (desk, old) = (Desk::new(), concat!(env!("CARGO_MANIFEST_DIR"), "/tests/harness/format-1"));
    let terminal = desk.succeed(&["report", old, "--reports", "out", "--set", "figures=[]"]);
    assert_holds(&terminal, "Solved (verdict: classic)");
    assert_holds(&terminal, "These results do not record saddles.");
    assert!(desk.rows("out/summary.csv").iter().all(|row| row["saddles"].is_empty()));
}

#[test]
fn a_rule_set_by_name_is_not_the_papers_and_a_low_ng_says_so() {
    let desk = Desk::with_results(
        "problems: [HS39]
solvers:
  - {solver: classic-fsqp, label: a, options: {preset: paper, counting: guide}}
  - {solver: classic-fsqp, label: b, options: {preset: guide, step_rule: paper}}
  - {solver: classic-fsqp, label: c, options: {preset: guide, alpha: 0.2}}",
    );
    desk.dictate("problem,variant,tallies\nHS39,a,ng_left_out=4\nHS39,b,\nHS39,c,");
    desk.report(&["figures=[]"]);
    assert_eq!(cells(&desk.rows("out/summary.csv"), &["preset"]), "paper+ guide+ guide");
    let low = "For a, NG leaves out the correction's evaluations of equalities.";
    assert_holds(
        &desk.read("out/compact.md"),
        &format!("As in the papers: c. With a rule changed by name: a and b. {low}"),
    );
    assert_holds(&desk.read("out/setup.md"), low);
}

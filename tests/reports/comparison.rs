//! Comparison with a published table.

use crate::{Desk, PAIR, assert_holds, cells};

const PUBLISHED: &str = "problem,algorithm,n,nf,ng,it,f
HS12,NEW,2,7,14,7,-30
HS12,OLD,2,9,20,8,-30
HS29,NEW,3,10,20,10,-20
HS29,OLD,3,10,,10,-20
HS30,NEW,3,20,30,20,0
HS30,OLD,3,50,50,50,1
";

fn compared() -> (Desk, String) {
    let desk = Desk::new();
    desk.write("paper.csv", PUBLISHED);
    desk.run(&format!(
        "{PAIR}published: {{file: paper.csv, source: Someone (1998), labels: {{NEW: a, OLD: b}}}}"
    ));
    desk.dictate(
        "problem,variant,solved,nf,ng,it,f
        HS12,a,true,7,14,7,-30
        HS12,b,true,9,19,8,-30
        HS29,a,false,13,20,10,-19
        HS29,b,true,10,99,10,-20
        HS30,a,true,20,30,20,0.25",
    );
    let terminal = desk.report(&["figures=[]"]);
    (desk, terminal)
}

#[test]
fn each_cell_has_the_published_figure_ours_and_the_difference() {
    let rows = compared().0.rows("out/comparison.csv");
    assert_eq!(
        cells(&rows, &["nf_published", "nf_ours", "nf_difference"]),
        "7,7,0 9,9,0 10,13,3 10,10,0 20,20,0 50,,"
    );
    assert_eq!(cells(&rows, &["ng_difference", "exact"]), "0,true -1,false 0,false ,true 0,true ,");
    assert_eq!(cells(&rows, &["f_relative_difference"]), "0 0 0.05 0 0.25 ");
}

#[test]
fn totals_hold_failures_but_neither_blank_figures_nor_missing_runs() {
    let (desk, terminal) = compared();
    assert_holds(&terminal, "Total NEW 37 40 +3 64 64 0 37 37 0 2/3");
    assert_holds(&terminal, "Total OLD 19 19 0 20 19 -1 18 18 0 1/2");
    assert_holds(&terminal, "NEW (a): 2 of 3 rows exact; totals NF +8.1%, NG equal, IT equal");
    assert_holds(&terminal, "1 not solved");
    assert_holds(&terminal, "1 not run");
    assert_holds(&desk.read("out/comparison.md"), "| HS29 | NEW† | 3 | 0 | 1 | 10 | 13 | +3 |");
    assert_holds(&desk.read("out/comparison.tex"), r"& 20 & 19 & $-$1 &");
}

/// The rows of comparison.csv and the terminal's text, where a's runs are as dictated.
fn against(table: &str, runs: &str, columns: &[&str]) -> (String, String) {
    let desk = Desk::new();
    desk.write("paper.csv", table);
    desk.run(&format!("{PAIR}published: paper.csv"));
    desk.dictate(runs);
    let terminal = desk.report(&["figures=[]"]);
    (cells(&desk.rows("out/comparison.csv"), columns), terminal)
}

#[test]
fn a_problem_of_another_size_is_not_compared() {
    let table = "problem,method,n,m,nf\nHS12,a,2,1,7\nHS29,a,4,1,7\nHS30,a,3,50,7";
    let runs = "problem,variant,nf\nHS12,a,7\nHS29,a,7\nHS30,a,7";
    let (rows, terminal) = against(table, runs, &["exact", "nf_ours"]);
    assert_eq!(rows, "true,7 , ,");
    assert_holds(&terminal, "HS29 a 3 (4)‡");
    assert_holds(&terminal, "Problems of another size than ours are not compared: HS29 and HS30.");
}

#[test]
fn a_row_is_exact_only_if_its_f_agrees_to_its_digits_or_its_tolerance() {
    let table = "problem,method,nf,f,eps\nHS12,a,7,-25.0,1e-6\nHS29,a,7,-.2263D+02,1e-6\nHS30,a,7,1.0002,1e-3\nHS12,b,7,-30.02,1e-6";
    let runs = "problem,variant,nf,f\nHS12,a,7,-30\nHS29,a,7,-22.6274\nHS30,a,7,1\nHS12,b,7,-30";
    let (rows, terminal) = against(table, runs, &["exact", "other_f"]);
    assert_eq!(rows, "false,true true,false true,false false,true");
    assert_holds(
        &terminal,
        "2 are reproduced exactly in NF and f. - a ends at another f than the published one on HS12.",
    );
    assert_holds(&terminal, "-3.0000000E+01≠");
}

#[test]
fn the_finding_names_what_was_not_compared() {
    let table = "Problem,Method,Iter,NC\nHS12,a,70,140\nHS29,a,F,F";
    let (rows, terminal) =
        against(table, "problem,variant,it\nHS12,a,7\nHS29,a,9", &["it_difference", "exact"]);
    assert_eq!(rows, "-63,false ,");
    assert_holds(&terminal, "0 are reproduced exactly in IT.");
    assert_holds(&terminal, "Columns that were not understood are not compared: NC.");
    assert_holds(&terminal, "Runs published as failures are not compared: a on HS29.");
}

#[test]
fn a_convention_that_explains_most_differences_is_shown_and_makes_no_row_exact() {
    let table = "problem,method,nf,it\nHS12,a,7,6\nHS29,a,10,9\nHS30,a,20,15";
    let runs = "problem,variant,nf,it\nHS12,a,7,7\nHS29,a,10,10\nHS30,a,21,20";
    let (rows, terminal) = against(table, runs, &["exact", "it_by_convention", "exact_by_convention"]);
    assert_eq!(rows, "false,6,true false,9,true false,19,false");
    assert_holds(
        &terminal,
        "seems to count IT without the last subproblem for a; counted so, 2 of its 3 rows agree",
    );
    assert!(!terminal.contains("NF without"), "{terminal}");
}

#[test]
fn a_published_value_gains_no_digits() {
    assert_holds(&compared().1, "-2.0E+01 -1.9000000E+01≠ 5E-02");
}

#[test]
fn a_table_of_values_alone_claims_no_exact_rows() {
    let desk = Desk::new();
    desk.write("paper.csv", "problem,variant,f\nHS12,a,-30\n");
    desk.run(&format!("{PAIR}published: paper.csv"));
    let terminal = desk.report(&["figures=[]"]);
    assert!(terminal.contains("a: largest relative difference") && !terminal.contains("0/0"), "{terminal}");
}

#[test]
fn a_published_failure_is_never_exact_and_a_last_f_is_every_solvers() {
    let table = "Problem,a,b,\n,NF,NF,f\nHS12,7,7,-25.0\nHS29,7,7,fail";
    let runs = "problem,variant,nf,f\nHS12,a,7,-30\nHS12,b,7,-30\nHS29,a,7,0\nHS29,b,7,0";
    assert_eq!(
        against(table, runs, &["exact", "published_failure"]).0,
        "false,false false,false ,true ,true"
    );
}

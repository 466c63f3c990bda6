//! What each figure chooses to draw.

use crate::{Desk, PAIR, assert_holds, cells, number};

#[test]
fn a_large_sweep_of_one_method_draws_the_default_the_best_and_the_worst() {
    let values =
        ["1e-9", "1e-8", "1e-7", "1e-6", "1e-5", "1e-4", "0.001", "0.01", "0.02", "0.03", "0.04", "0.05"];
    let sweep = format!("{{gamma_theta: [{}]}}", values.join(", "));
    let desk = Desk::with_results(&format!(
        "problems: [HS12]\nsolvers: [{{solver: filter-sqp, label: s, sweep: {sweep}}}]"
    ));
    let runs =
        values.iter().zip(0..).map(|(value, index)| format!("s gamma_theta={value},true,{}\n", 20 - index));
    desk.dictate(&format!("variant,solved,nf\n{}", runs.collect::<String>()));
    desk.report(&["figures=profile", "costs=nf"]);
    let mut drawn: Vec<String> = desk
        .rows("out/profile-nf.csv")
        .iter()
        .map(|row| row["solver"].replace("s gamma_theta=", ""))
        .collect();
    drawn.dedup();
    assert!(
        drawn.len() == 6 && ["1e-4", "0.05", "1e-9"].iter().all(|value| drawn.iter().any(|d| d == value)),
        "{drawn:?}"
    );
}

#[test]
fn methods_in_the_same_forms_get_a_panel_each() {
    let desk = Desk::with_results(
        "problems: [HS12]
solvers: [fp-sqp, {solver: fp-sqp, label: fp-sqp (paper), options: {preset: paper}},
  filter-sqp, {solver: filter-sqp, label: filter-sqp (paper), options: {preset: paper}}]",
    );
    desk.report(&["figures=profile", "costs=nf", "max_curves=2"]);
    let figure = desk.read("out/profile-nf-by-method.svg");
    // A panel's heading, and an entry of the legend.
    assert_eq!(
        [">fp-sqp<", ">filter-sqp<", ">fp-sqp (paper)<"].map(|text| figure.matches(text).count()),
        [2, 2, 1]
    );
}

#[test]
fn costs_that_are_all_zero_cite_no_positive_one() {
    let desk = Desk::with_results(PAIR);
    desk.dictate("problem,variant,solved,ng\nHS12,a,true,0\nHS12,b,true,0");
    desk.report(&["figures=profile", "costs=ng"]);
    let figure = desk.read("out/profile-ng.svg");
    assert!(figure.contains("NG is zero on every solved run") && !figure.contains("smallest positive"));
}

#[test]
fn errors_are_measured_on_the_problem_and_not_against_the_last_iterate() {
    let desk =
        Desk::with_results("problems: [HS7]\nsolvers: [filter-sqp]\ntraces: true\nlimits: {iterations: 2}");
    desk.report(&["figures=convergence", "errors=[objective, violation]", "against=nf"]);
    // HS7 starts at (2, 2), where f = ln(1 + x₁²) − x₂; its least value is −√3.
    let errors = desk.rows("out/convergence-HS7.csv");
    assert!((number(&errors[0], "error") - (libm::log(5.0) - 2.0 + 3.0_f64.sqrt())).abs() < 1e-6);
    let violations = desk.rows("out/convergence-HS7-violation.csv");
    assert_eq!(cells(&violations[..1], &["error"]), "25");
    assert_eq!(violations.last().unwrap()["error"], desk.rows("results/runs.csv")[0]["violation"]);
    let figure = desk.read("out/convergence-HS7.svg");
    assert!([">HS7<", ">Objective evaluations<", ">filter-sqp †<"].iter().all(|text| figure.contains(text)));
}

#[test]
fn five_paths_get_a_panel_each_and_a_run_that_never_moves_gets_no_figure() {
    let desk = Desk::new();
    desk.write("rest.yaml", "name: rest\nvariables: {x: {size: 2}}\nminimize: x[1]^2 + x[2]^2\n");
    desk.run("problems: [HS12, rest.yaml]\nsolvers: [filter-sqp, fp-sqp, tilted-fsqp, classic-fsqp, safeguarded-sqp]\ntraces: true");
    let areas = |show: &str| {
        desk.report(&["figures=[iterates, convergence]", "formats=tex", show]);
        desk.read("out/iterates-HS12.tex").matches(r"\begin{axis}").count()
    };
    assert_eq!([areas("show=[filter-sqp, fp-sqp, tilted-fsqp, classic-fsqp]"), areas("show=[]")], [1, 5]);
    assert!(desk.files().keys().all(|name| !name.contains("rest")));
}

#[test]
fn beyond_max_pairs_only_the_baseline_is_paired() {
    let desk =
        Desk::with_results(&PAIR.replace("label: b}", "label: b}, {solver: stabilized-sqp, label: c}"));
    assert_holds(&desk.report(&["figures=pairwise", "max_pairs=2", "baseline=c"]), "Of 3 pairs, 2 with c");
    let drawn: Vec<String> = desk.files().into_keys().filter(|name| name.ends_with(".svg")).collect();
    assert_eq!(drawn, ["pair-a-vs-c.svg", "pair-b-vs-c.svg"]);
}

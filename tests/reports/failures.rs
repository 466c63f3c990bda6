//! Why runs failed, how to make them again, and where the page leads.

use crate::{Desk, PAIR, assert_holds, cells};

#[test]
fn each_unsolved_run_has_its_reason_and_its_evidence() {
    let desk = Desk::with_results(PAIR);
    desk.dictate(
        "problem,variant,status,solved,reason,point,evidence,f,f_refined,violation
        HS12,a,stalled,false,the <i>search</i> failed,infeasible,residual,1,,0.25
        HS12,b,converged,true,,minimizer,confirmed,-30,-30,0
        HS29,a,converged,false,,feasible,refuted,-20,-22.5,0
        HS29,b,crashed,false,out of cheese,undefined,residual,,,",
    );
    desk.report(&["figures=[]"]);
    let rows = desk.rows("out/failures.csv");
    assert_eq!(
        cells(&rows, &["problem", "variant", "start", "status"]),
        "HS12,a,0,stalled HS29,a,0,converged HS29,b,0,crashed"
    );
    assert_eq!(
        rows.iter().map(|row| &row["why"]).collect::<Vec<_>>(),
        [
            "the <i>search</i> failed; the point is infeasible, with a violation of 2.5e-1",
            "the solver claimed convergence; refining the point moves f from -20.00000 to -22.50000",
            "out of cheese; no point was returned at which the problem is defined",
        ]
    );
    let page = desk.read("out/index.html");
    assert!(page.contains("out of cheese") && !page.contains("<i>"));
    assert_holds(&page, "<code>sqpbench replay results HS29 --variant b --start 0</code>");
}

#[test]
fn without_a_failure_the_file_has_its_header_alone() {
    let desk = Desk::with_results(PAIR);
    desk.report(&["figures=[]"]);
    assert!(
        desk.read("out/failures.csv").starts_with("problem,variant,start,status,why,")
            && desk.rows("out/failures.csv").is_empty()
    );
}

#[test]
fn a_shell_reads_the_pages_command_as_the_run_that_it_is_for() {
    let desk = Desk::with_results(
        r#"problems: [{problem: HS71, name: "-p (1)"}, {problem: SVANBERG, parameters: {n: 10}}]
solvers: [{solver: fp-sqp, label: "it's $HOME; `x`"}]
limits: {iterations: 1}
report: {labels: {fp-sqp: renamed}}"#,
    );
    desk.report(&["figures=[]"]);
    let page = desk.read("out/index.html");
    let words = |part: &str| {
        let command = part.split("</code>").next().unwrap().replace("&#x27;", "'").replace("&quot;", "\"");
        shlex::split(&command).unwrap().join("|")
    };
    assert_eq!(
        page.split("<code>").skip(1).map(words).collect::<Vec<_>>(),
        [
            "sqpbench|replay|--variant|it's $HOME; `x`|--start|0|--|results|-p (1)",
            "sqpbench|replay|results|SVANBERG(n=10)|--variant|it's $HOME; `x`|--start|0",
        ]
    );
}

#[test]
fn the_page_leads_to_the_files_for_a_paper_and_to_the_manual() {
    let desk = Desk::new();
    desk.succeed(&["run", "table1", "--results", "results", "--no-report"]);
    desk.report(&["figures=log-ratio", "formats=[svg, pdf]"]);
    let page = desk.read("out/index.html");
    let list = page.split("id=\"paper\"").nth(1).unwrap().split("</ul>").next().unwrap();
    let links: Vec<&str> =
        list.split("href=\"").skip(1).map(|part| part.split('"').next().unwrap()).collect();
    assert_eq!(
        links,
        [
            "comparison.tex",
            "summary.tex",
            "log-ratio-classic-fsqp-vs-tilted-fsqp.pdf",
            "setup.tex",
            "references.bib"
        ]
    );
    assert!(links.iter().all(|name| desk.path("out").join(name).exists()));
    assert_holds(&page, "href=\"manual-table1.txt\"");
    assert_holds(&desk.read("out/manual-table1.txt"), "Conventions that decide the counts");
}

#[test]
fn the_setup_has_a_solvers_version_without_the_hash_of_its_modules() {
    let desk = Desk::with_results("problems: HS6\nsolvers: slsqp");
    let mut manifest: serde_json::Value = serde_json::from_str(&desk.read("results/manifest.json")).unwrap();
    manifest["experiment"]["solvers"][0]["external"] =
        serde_json::json!({"command": ["mine"], "version": "Mine 1.2 (modules 0123456789ab)"});
    desk.write("results/manifest.json", &manifest.to_string());
    desk.report(&["figures=[]"]);
    assert_holds(&desk.read("out/setup.md"), "slsqp (Mine 1.2)");
}

//! What goes into a paper: the setup, references and labels.

use crate::{Desk, PAIR, assert_holds, cells};

fn keys(bibliography: &str) -> Vec<&str> {
    bibliography.lines().filter_map(|line| line.strip_prefix('@')?.split(['{', ',']).nth(1)).collect()
}

#[test]
fn cite_has_just_what_the_results_used() {
    let desk = Desk::with_results("problems: [HS12]\nsolvers: [fp-sqp]\nreport: {figures: [profile]}");
    assert_eq!(keys(&desk.succeed(&["cite"])), ["sqpbench"]);
    assert_eq!(
        keys(&desk.succeed(&["cite", "results"])),
        ["sqpbench", "wright2004", "hock1981", "dolan2002"]
    );

    let desk = Desk::with_results(
        "problems: [BT1]\nreport: {figures: []}
solvers: [{solver: stabilized-sqp, sweep: {globalization: [none, augmented-lagrangian]}}]",
    );
    let bibliography = desk.succeed(&["cite", "results"]);
    let expected = "sqpbench li2000 gill2013 izmailov2015 gould2015 wilcoxon1945 holm1979 efron1979";
    assert_eq!(keys(&bibliography).join(" "), expected);
    assert_holds(&bibliography, "believed, not confirmed");
    assert_holds(&desk.execute(&["cite", "nowhere"], 2), "nowhere");
}

#[test]
fn the_citation_file_is_of_this_version() {
    let file = include_str!("../../CITATION.cff");
    assert_holds(
        file,
        &format!("version: {} license: {}", env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_LICENSE")),
    );
}

#[test]
fn the_setup_says_what_ran_and_cites_only_what_the_references_hold() {
    let desk = Desk::with_results(
        "problems: [HS12, HS29, BT1]
solvers: [{solver: filter-sqp, label: a_1, options: {preset: paper}, sweep: {gamma_theta: [1e-6, 0.01]}}, fp-sqp]
limits: {iterations: 50, seconds: 2}\nstarts: {count: 3, radius: 0.5, seed: 7}\nverdict: minimizer",
    );
    desk.report(&["figures=profile"]);
    let latex = desk.read("out/setup.tex");
    for part in [
        concat!("We ran 3 variants with sqpbench ", env!("CARGO_PKG_VERSION")),
        r"on 2 problems of Hock and Schittkowski~\cite{hock1981} and 1 problem of CUTEst~\cite{gould2015}, with 2 to 3 variables",
        "from 2 random ones (relative radius 0.5, seed 7)",
        r"a\_1 (filter-sqp; preset = paper; gamma\_theta = 1e-6, 0.01)~\cite{fletcher2002} and fp-sqp~\cite{wright2004}",
        "limited to 50 iterations and 2 s. Solved (verdict: minimizer)",
        std::env::consts::OS,
    ] {
        assert_holds(&latex, part);
    }
    assert_holds(&desk.read("out/setup.md"), "and fp-sqp [@wright2004].");
    let mut cited: Vec<&str> =
        latex.split(r"\cite{").skip(1).flat_map(|rest| rest.split('}').next().unwrap().split(',')).collect();
    let bibliography = desk.read("out/references.bib");
    let mut held = keys(&bibliography);
    cited.sort_unstable();
    held.sort_unstable();
    assert_eq!(cited, held);
}

#[test]
fn a_label_is_mathematics_only_where_it_is_marked() {
    let desk = Desk::with_results(PAIR);
    desk.report(&[
        "formats=[svg, tex]",
        "figures=profile",
        r"labels={a: {math: '$\ell_1$-SQP_x'}, b: '$\ell_2$'}",
    ]);
    assert_eq!(cells(&desk.rows("out/summary.csv"), &["variant"]), r"ℓ₁-SQP_x $\ell_2$");
    assert_holds(&desk.read("out/profile-nf.svg"), ">ℓ₁-SQP_x<");
    for file in ["summary.tex", "profile-nf.tex", "setup.tex"] {
        let latex = desk.read(&format!("out/{file}"));
        assert_holds(&latex, r"$\ell _{1}$-SQP\_x");
        assert_holds(&latex, r"$\$$$\backslash$ell\_2$\$$");
    }
}

#[test]
fn the_setup_describes_just_the_variants_that_are_kept() {
    let desk = Desk::with_results(
        "problems: [HS12]\ntransforms: [{label: big, objective_scale: 10}]
solvers: [{solver: fp-sqp, label: fp-sqp (paper), options: {preset: paper}}, {solver: tilted-fsqp, label: t, sweep: {c0: [0.01, 100], tau: [2.1, 2.9]}}]",
    );
    let setup = |variants: &str| {
        desk.report(&["figures=[]", &format!("variants=[{variants}]")]) + &desk.read("out/setup.tex")
    };
    let whole = setup("");
    assert_holds(&whole, "c0 = 0.01, 100; tau = 2.1, 2.9");
    assert!(whole.contains("stands for preset = paper") && !whole.contains("(preset = paper)"), "{whole}");
    assert_holds(&setup("t c0=0.01 tau=2.1, t c0=100 tau=2.9"), "(c0, tau) = (0.01, 2.1) and (100, 2.9)");
    let transformed = setup("'fp-sqp (paper) [big]'");
    assert_holds(&transformed, r"transformed by objective\_scale = 10, and judged on the plain ones");
    assert_holds(&transformed, "Of 1 problem, fp-sqp (paper) [big] solves");
}

#[test]
fn latex_tables_keep_to_what_a_paper_needs_and_a_split_is_told() {
    let desk = Desk::new();
    desk.succeed(&["run", "table1", "--results", "results", "--no-report"]);
    let terminal = desk.report(&["figures=[]", "span=column"]);
    assert_holds(&terminal, "so split: ");
    let parts = desk.read("out/comparison.tex").split("(part 1 of ").nth(1).unwrap()[..1].to_owned();
    assert_holds(&terminal, &format!("comparison.tex ({parts} parts)"));
    for file in ["out/comparison.tex", "out/report.tex"] {
        let latex = desk.read(file);
        assert!(
            latex.contains("no prediction") && !latex.contains("table1.md") && !latex.contains("manual-")
        );
    }
    assert!(!desk.report(&["figures=[]", "tables=comparison", "text_width=250"]).contains("split"));

    let desk = Desk::with_results(PAIR);
    desk.report(&["figures=[]", "notes=false"]);
    let [latex, markdown] = ["out/summary.tex", "out/summary.md"].map(|file| desk.read(file));
    for note in ["Solved (verdict", "From the experiment"] {
        assert!(markdown.contains(note) && !latex.contains(note), "{note}");
    }
    assert_holds(&latex, "With safeguards that the papers lack: a and b.");
}

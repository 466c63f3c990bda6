//! Published tables as people type them.

use sqpbench::store::Results;

use crate::support::Desk;

const EXPERIMENT: &str =
    "problems: [HS12, HS29]\nsolvers: [{solver: classic-fsqp, label: FSQP, options: {preset: paper}}]\n";

/// What is read of a table, as `problem label column=figure …` for each row, and the warnings.
fn read(table: &str, keys: &str) -> (Vec<String>, String) {
    let desk = Desk::new();
    let output =
        desk.write("t.txt", table).run(&format!("{EXPERIMENT}published: {{file: t.txt, {keys}}}"), "r");
    let table = Results::open(&desk.path("r")).unwrap().published().unwrap().unwrap();
    let line = |problem: &str, label: &str, figures: &[Option<f64>]| {
        let given = table
            .columns
            .iter()
            .zip(figures)
            .filter_map(|(name, figure)| Some(format!(" {name}={}", (*figure)?)));
        format!("{problem} {label}{}", given.collect::<String>())
    };
    let ours = table.rows.iter().map(|row| line(&row.problem, &row.variant, &row.figures));
    let others = table
        .competitors
        .iter()
        .map(|row| line(&row.problem, &row.label, &row.figures) + if row.solved { "" } else { " failed" });
    (ours.chain(others).collect(), output.stderr.clone())
}

#[test]
fn solvers_side_by_side_are_read_in_every_layout() {
    let tables = [
        "Problem,FSQP NF,FSQP IT,SNOPT NF,SNOPT IT\nHS12,7,6,11,9\nHS29,11,10,F,F",
        "Name;nf (FSQP);iter (FSQP);nf (SNOPT);iter (SNOPT)\nhs012;7;6;11;9\nHS 29*;11†;10;fail;-",
        "Table 3\n,FSQP,,SNOPT,\nProblem,NF,IT,NF,IT\n12,7,6,11,9\n29,11,10,>1000,\nTotal,18,16,11,9",
        "Prob.\tFSQP\t\tSNOPT\n\t#f\t#it\t#f\t#it\n12\t7\t6\t11\t9\n29\t11\t10\tF\tF\n* a footnote, with a comma",
        "Method,FSQP,,SNOPT,\nProblem,NF,IT,NF,IT\nHS12,7,6,11,9\nHS29,11,10,1000+,inf",
        ",,FSQP,,SNOPT\nProblem,NF,IT,NF,IT\nHS12,7,6,11,9\nHS29,11,10,F,F",
        "Problem,NF,,IT,\n,FSQP,SNOPT,FSQP,SNOPT\nHS12,7,11,6,9\nHS29,11,F,10,F",
        "Problem,FSQP,SNOPT\n,NF/IT,NF/IT\nHS12,7/6,11/9\nHS29,11 / 10,F",
        "Problem    FSQP     SNOPT\n          NF  IT   NF  IT\n-------------------------\nHS12       7   6   11   9\nHS29      11  10    F   F",
        "Results\n\n| Problem | FSQP NF/IT | SNOPT NF/IT |\n|:--|--:|--:|\n| `HS12` | **7/6** | 11/9<sup>a</sup> |\n| HS29 | 11/10 | F |",
        r"\begin{table}[t] \caption{Problem, NF \& IT} % a comment & more \\
          \begin{tabular}{l|rr|@{}rr} \toprule
          \multirow{2}{*}{Problem} & \multicolumn{2}{c|}{\textsc{FSQP}} & \multicolumn{2}{c}{\texttt{SNOPT}} \\
          \cmidrule(lr){2-3} \cmidrule(lr){4-5} & $n_f$ & {\rm Iter.} & $n_f$ & Iter. \\[2pt] \midrule
          \texttt{hs012} & \textbf{7} & $\phantom{1}6^{\dagger}$ & 11 & 9\tnote{a} \\
          HS29 & 11 & {\bf 10} & \multicolumn{2}{c}{fail} \\ \bottomrule
          \end{tabular} \end{table}",
    ];
    for table in tables {
        let (rows, warnings) = read(table, "competitors: true");
        assert_eq!(
            rows,
            ["HS12 FSQP nf=7 it=6", "HS29 FSQP nf=11 it=10", "HS12 SNOPT nf=11 it=9", "HS29 SNOPT failed"],
            "{table}"
        );
        assert!(!warnings.contains("t.txt"), "{table}\n{warnings}");
    }
}

#[test]
fn one_solver_a_row_is_read_with_fortran_numbers_and_bare_problem_numbers() {
    for table in [
        "No.;Method;NF;f\n12;FSQP;7;-.30000000D+02\n29;FSQP;11;-0,226274D+02",
        "Problem,f*,NF,f(x),Problem,f*,NF,f(x)\nHS12,0,7,-30,HS29,0,11,-22.6274",
        "problem method NF f\nHS 12 other 1 1\n  FSQP 7 -3.0 × 10^1\nHS 29 FSQP 11 -22.6274",
        "prob  NF  objective\n 12   7  -3.0(+1)\n 29  11  -22.6274",
        r"\# & ALGO & NF & $f(x^*)$ \\ \hline 12 & FSQP & 7 & $-3.0\times 10^{1}$ \\ 29 & FSQP & 11 & $-22.6274$",
    ] {
        assert_eq!(read(table, "").0, ["HS12 FSQP nf=7 f=-30", "HS29 FSQP nf=11 f=-22.6274"], "{table}");
    }
}

#[test]
fn a_column_that_is_not_understood_is_named_until_it_is_mapped() {
    let table = "Case,Iter,NC,QP iter,‖∇f‖\nHS12,7,14,30,1e-9";
    let (rows, warnings) = read(table, "");
    assert_eq!(rows, ["HS12 FSQP it=7"]);
    for heading in ["NC", r#""QP iter""#, r#""‖∇f‖""#] {
        assert!(warnings.contains(&format!("columns: {{{heading}: NAME}}")), "{warnings}");
    }
    let (rows, warnings) = read(table, "columns: {ng: NC, QP iter: ignore, ‖∇f‖: stationarity}");
    assert_eq!(rows, ["HS12 FSQP ng=14 it=7 stationarity=0.000000001"]);
    assert!(!warnings.contains("t.txt"), "{warnings}");
}

#[test]
fn the_advice_on_a_heading_can_be_pasted() {
    let table = "Problem,Iter,#c\nHS12,7,14";
    let warnings = read(table, "").1;
    let advice = warnings.split_once("`published: {").unwrap().1.split_once("}`").unwrap().0;
    assert_eq!(read(table, &advice.replace("NAME", "ng")).0, ["HS12 FSQP ng=14 it=7"]);
}

#[test]
fn cells_of_three_counts_are_taken_in_the_usual_order_with_a_warning() {
    let table = "Problem,FSQP\nHS12,7/14/6";
    let (rows, warnings) = read(table, "");
    assert!(
        rows == ["HS12 FSQP nf=7 ng=14 it=6"] && warnings.contains("taken as NF/NG/IT"),
        "{rows:?} {warnings}"
    );
    let (rows, warnings) = read(table, "columns: {FSQP: it/nf/ng}");
    assert!(rows == ["HS12 FSQP nf=14 ng=6 it=7"] && !warnings.contains("t.txt"), "{rows:?} {warnings}");
}

#[test]
fn mistakes_are_named_with_their_lines() {
    for (table, keys, message) in [
        ("problem,nf\n\nHS12,seven", "", "t.txt:3: column `nf`: expected a number"),
        ("problem & nf \\\\\n\\hline\nHS12 & 7.5 \\\\", "", "t.txt:3"),
        ("problem,nf/it\nHS12,7", "", "as many figures"),
        ("problem nf it\nHS12 7", "", "write `-`"),
        ("problem,method,nf\n,FSQP,7\nHS12,other,8", "", "t.txt:2: this row has no problem"),
        ("problem,nf,it\nHS12,7,6\nproblem,it,nf\nHS29,9,8", "", "t.txt:3: this header"),
        ("FSQP 3.7 SNOPT 7\nproblem nf nf\nHS12 7 8", "", "t.txt:3"),
        ("problem,nf,nf\nHS12,7,8", "", "duplicate column"),
        ("problem,nf\nHS12,7", "columns: {NC: ng}", "NC"),
        ("problem,nf,NC\nHS12,7,1", "columns: {NC: gn}", "gn"),
        ("problem,it\nHS12,7", "options: {tolerance: it}", "never reach a run"),
        ("problem,it\nHS12,7", "options: {tolerance: iter}", "never reach a run"),
        ("problem,it\nHS12,7", "options: {tolerance: epsilon}", "unknown heading `epsilon`"),
        ("problem,it,eps\nHS12,7,-1", "options: {tolerance: eps}", "t.txt:2"),
    ] {
        let desk = Desk::new();
        desk.write("t.txt", table).write("e.yaml", format!("{EXPERIMENT}published: {{file: t.txt, {keys}}}"));
        desk.fail(2, "run e.yaml").says(message);
    }
}

#[test]
fn a_tables_tolerances_reach_the_runs_only_by_choice() {
    let desk = Desk::new();
    desk.write("t.csv", "problem,it,ε\nHS12,1,1e-1\nHS29,1,1e-2\n");
    let counts = |more: &str| {
        desk.run(&format!("{EXPERIMENT}{more}"), "r");
        desk.column("r", "it")
    };
    let (plain, typed) =
        (counts(""), counts("overrides: {HS12: {tolerance: 1e-1}, HS29: {tolerance: 1e-2}}"));
    assert_ne!(plain, typed);
    assert_eq!(counts("published: t.csv"), plain);
    desk.write("two.csv", "problem,it,eps,tol\nHS12,1,1e-9,1e-1\nHS29,1,1e-9,1e-2\n");
    for (file, heading) in [("two.csv", "tol"), ("t.csv", "epsilon"), ("t.csv", "ε")] {
        assert_eq!(counts(&format!("published: {{file: {file}, options: {{tolerance: {heading}}}}}")), typed);
    }
    desk.succeed("verify r");
}

#[test]
fn the_guides_tables_run_under_its_preset_with_no_safeguard() {
    for (name, least) in [("fsqp-guide-1", 35), ("fsqp-guide-3", 22)] {
        let desk = Desk::new();
        desk.succeed(&format!("run {name} --no-report --results r"));
        desk.succeed("report r --reports out --set figures=[]").prints("fitted");
        let rows = |file: &str| crate::support::rows_of(&desk.path(file));
        assert!(
            rows("out/comparison.csv").iter().filter(|row| row["exact"] == "true").count() >= least,
            "{name}"
        );
        assert!(
            rows("out/summary.csv")
                .iter()
                .all(|row| row["preset"] == "guide+" && row["safeguards"].is_empty())
        );
    }
}

#[test]
fn the_summary_gives_the_share_of_borrowed_steps() {
    let desk = Desk::new();
    desk.run("{problems: HS71, solvers: stabilized-sqp}", "r");
    desk.succeed("report r --reports out --set figures=[]");
    let tallies = desk.column("r", "tallies").remove(0);
    let count =
        |name: &str| tallies.split(' ').find_map(|pair| pair.strip_prefix(name)?.parse().ok()).unwrap_or(0.0);
    let (borrowed, own): (f64, f64) = (count("globalized_steps="), count("stabilized_steps="));
    let summary = crate::support::rows_of(&desk.path("out/summary.csv"));
    assert_eq!(summary[0]["filter_step_share"].parse(), Ok(borrowed / (borrowed + own)));
}

#[test]
fn init_writes_the_experiment_for_a_table() {
    let desk = Desk::new();
    let table =
        "#,code,NF,NG,IT,eps,note\n12,CFSQP,7,14,7,1e-6,\n,\"it's: #1\",9,9,9,,\nNOSUCH,CFSQP,1,1,1,1,";
    desk.write("papers/t.csv", table).succeed("init mine/e.yaml --from-table papers/t.csv");
    assert!(desk.read("mine/e.yaml").contains("NOSUCH"));
    desk.succeed("run mine/e.yaml --no-report --results r").says("`note`");
    let table = Results::open(&desk.path("r")).unwrap().published().unwrap().unwrap();
    assert_eq!(table.competitors[0].label, "it's: #1");
    let row = &desk.results("r")[0];
    assert_eq!(["solver", "nf", "ng", "it"].map(|name| row[name].as_str()), ["classic-fsqp", "7", "14", "7"]);
}

//! The settings on looks: styles, fonts, legends, notes, spans, columns and captions.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Desk, PAIR, assert_holds, squeezed};

const THREE: &str = "problems: [HS12, HS29, HS30]\ntraces: [HS12]
solvers: [{solver: filter-sqp, label: a}, {solver: fp-sqp, label: b}, {solver: tilted-fsqp, label: c}]
";

/// The options of each entry in the legend of a pgfplots source, by the first word of its label.
fn legend(desk: &Desk, figure: &str) -> BTreeMap<String, String> {
    let source = desk.read(&format!("out/{figure}.tex"));
    let entry = |text: &str| {
        let (style, label) = text.split_once("}\n\\addlegendentry{").unwrap();
        (label.split([' ', ',', '}']).next().unwrap().to_owned(), style.to_owned())
    };
    source.split(r"\addlegendimage{").skip(1).map(entry).collect()
}

fn attribute(svg: &str, name: &str) -> f64 {
    svg.split(&format!(" {name}=\"")).nth(1).unwrap().split("pt").next().unwrap().parse().unwrap()
}

/// The headings of a table in Markdown.
fn headings(desk: &Desk, table: &str) -> String {
    squeezed(desk.read(&format!("out/{table}.md")).lines().nth(2).unwrap())
}

#[test]
fn a_variant_keeps_its_style_in_every_figure_whichever_are_shown() {
    let desk = Desk::with_results(THREE);
    desk.report(&["formats=tex", "costs=nf"]);
    let all = legend(&desk, "profile-nf");
    assert_eq!(all.values().collect::<BTreeSet<_>>().len(), 3);
    desk.report(&["formats=tex", "costs=nf", "variants=[c, b]", "baseline=b"]);
    for figure in ["profile-nf", "data-profile", "convergence-HS12", "iterates-HS12"] {
        let shown = legend(&desk, figure);
        assert_eq!([&shown["b"], &shown["c"]], [&all["b"], &all["c"]], "{figure}");
    }
    let bars = legend(&desk, "log-ratio-c-vs-b");
    assert!(!bars.is_empty());
    for (variant, bar) in bars {
        assert_holds(&all[&variant], bar.split("fill=").nth(1).unwrap());
    }
    assert_holds(&desk.read("out/index.html"), r##""name":"c","color":"#009e73""##);
}

#[test]
fn a_style_reaches_every_format_and_is_taken_from_the_variant_that_had_it() {
    let desk = Desk::with_results(THREE);
    // These are the colour, line and marker of the third variant.
    let style = r##"styles={a: {color: "#009E73", line: dotted, marker: triangle}}"##;
    desk.report(&["formats=[tex, svg]", "figures=profile", "costs=nf", style]);
    let (keys, green) = (legend(&desk, "profile-nf"), "red,0;green,158;blue,115");
    for part in [green, "on 1pt off 1.2pt", "mark=triangle"] {
        assert_holds(&keys["a"], part);
    }
    assert!(!keys["b"].contains(green) && !keys["c"].contains(green));
    assert!(!desk.read("out/profile-nf.svg").contains("#0072b2"));
    assert_holds(&desk.read("out/index.html"), r##""name":"a","color":"#009e73","dash":[1.0,1.2]"##);

    let profile = ["profile", "results/runs.csv", "--cost", "nf", "--out", "out/own.tex", "--set"];
    desk.succeed(&[&profile[..], &[style]].concat());
    assert_eq!(legend(&desk, "own"), keys);
    assert_holds(
        &desk.execute(&[&profile[..], &["styles={z: {line: solid}}"]].concat(), 2),
        "unknown solver `z`",
    );
}

#[test]
fn a_solvers_style_holds_for_its_variants_unless_they_have_their_own() {
    let desk = Desk::with_results(THREE.replace("tilted-fsqp", "fp-sqp").as_str());
    desk.report(&[
        "formats=tex",
        "figures=profile",
        "styles={c: {color: red}, fp-sqp: {color: black, marker: none}}",
    ]);
    let keys = legend(&desk, "profile-nf");
    assert_holds(&keys["b"], "red,0;green,0;blue,0");
    assert_holds(&keys["c"], "red,170;green,20;blue,50");
    assert!(
        keys["b"].contains("mark=none") && keys["c"].contains("mark=none") && keys["a"].contains("mark=o")
    );
}

#[test]
fn markers_in_the_strip_do_not_touch() {
    let labels = ["a", "b", "c", "d", "e", "f"];
    let solvers = labels.map(|label| format!("{{solver: fp-sqp, label: {label}}}")).join(", ");
    let desk = Desk::with_results(&format!("problems: [HS12]\nsolvers: [{solvers}]"));
    let runs = labels.iter().zip(1..).map(|(label, cost)| format!("{label},true,{}\n", cost * cost));
    desk.dictate(&format!("variant,solved,nf\n{}", runs.collect::<String>()));
    desk.report(&["formats=tex", "figures=profile", "costs=nf", "max_ratio=8"]);
    let source = desk.read("out/profile-nf.tex");
    let after = |start: &str| -> f64 {
        source.split(start).nth(1).unwrap().split([',', 'p']).next().unwrap().parse().unwrap()
    };
    let (width, end) = (after("scale only axis, width="), after("xmax="));
    let finals = source.split("  (").filter_map(|rest| rest.split_once(",1)\n};")?.0.parse::<f64>().ok());
    let places: Vec<f64> =
        finals.filter(|&x| x > 8.0).map(|x| width * libm::log(x) / libm::log(end)).collect();
    // A marker is under 5.5 points wide.
    assert!(places.len() == 6 && places.windows(2).all(|pair| pair[1] - pair[0] > 5.5), "{places:?}");
    assert!(width - places[5] > 3.0);
    assert_holds(&source, r"xticklabels={{1},{2},{4},{8},{$\infty$},");
}

#[test]
fn the_serif_font_is_embedded() {
    let desk = Desk::with_results(PAIR);
    let fonts = |font: &str| {
        desk.report(&["formats=[pdf, tex]", "figures=profile", "costs=nf", font]);
        let pdf = String::from_utf8_lossy(&desk.files()["profile-nf.pdf"]).into_owned();
        [
            pdf.contains("NewCMMath"),
            pdf.contains("DejaVu"),
            desk.read("out/profile-nf.tex").contains(r"\sffamily"),
        ]
    };
    assert_eq!([fonts("font=serif"), fonts("font=sans")], [[true, false, false], [false, true, true]]);
}

#[test]
fn a_legend_goes_inside_only_where_it_hides_nothing() {
    let desk = Desk::with_results(PAIR);
    let draw = |changes: &[&str]| {
        let messages = desk.report(&[&["figures=profile", "costs=nf"], changes].concat());
        let svg = desk.read("out/profile-nf.svg");
        (attribute(&svg, "height"), svg.contains(">a<"), messages.contains("the legend is below"))
    };
    let (bare, below) = (draw(&["legend=none"]), draw(&[]));
    assert!(bare.0 < below.0 && !bare.1 && below.1);
    assert_eq!(draw(&["legend=inside"]), (bare.0, true, false));
    let long = format!("labels={{b: {}}}", "long name ".repeat(12));
    assert!(draw(&["legend=inside", &long]).2);
}

#[test]
fn without_notes_remarks_are_in_the_caption_alone() {
    let desk = Desk::with_results(THREE);
    desk.dictate("problem,variant,solved\nHS12,a,true\nHS12,b,true\nHS12,c,true");
    desk.report(&["formats=[svg, tex]", "figures=profile", "show=[a, b]", "notes=false"]);
    let svg = desk.read("out/profile-nf.svg");
    let (caption, picture) = svg.split_once("</desc>").unwrap();
    for remark in ["Shown: 2 of 3", "Incomplete results"] {
        assert!(caption.contains(remark) && !picture.contains(remark), "{remark}");
        assert!(desk.read("out/report.tex").contains(remark) && desk.read("out/index.html").contains(remark));
    }
}

#[test]
fn span_chooses_the_floats_and_the_width_of_figures() {
    let desk = Desk::new();
    desk.succeed(&["run", "table1", "--results", "results", "--no-report"]);
    let write = |changes: &[&str]| {
        desk.report(&[&["formats=[svg, tex]", "figures=profile", "costs=nf"], changes].concat());
        let floats = |file: &str| desk.read(&format!("out/{file}.tex")).matches("*}[").count();
        let millimetres = attribute(&desk.read("out/profile-nf.svg"), "width") * 25.4 / 72.0;
        (["orders", "profile-nf", "report"].map(floats), millimetres.round())
    };
    assert_eq!(write(&["span=page", "text_width=174"]), ([1, 1, 1], 174.0));
    let comparison = desk.read("out/comparison.tex");
    assert!(comparison.matches(r"\begin{table").count() == 1 && comparison.contains(r"\begin{table*}"));
    assert_eq!(write(&["width=100", "span=page"]).1, 100.0);
    assert_eq!(write(&["span=column"]), ([0, 0, 0], 84.0));
    assert!(!desk.read("out/comparison.tex").contains("table*"));
    write(&[]);
    assert!(!desk.read("out/comparison.tex").contains(r"\begin{table}"));
    assert!(!desk.read("out/profile-nf.tex").contains(r"\caption"));
    // The first row of the paper's Table 1.
    assert_holds(
        &desk.read("out/detailed.md"),
        "| 12 | tilted-fsqp | 2 | 0 | 1 | 7 | 14 | 7 | -3.0000000E+01 | 1.E-6 |",
    );
}

#[test]
fn columns_are_chosen_by_name_and_the_csv_file_keeps_all() {
    let desk = Desk::with_results(PAIR);
    desk.dictate("problem,variant,solved,nf\nHS12,a,true,5\nHS12,b,false,3");
    desk.report(&["figures=[]"]);
    let data = desk.read("out/summary.csv");
    desk.report(&["figures=[]", "columns={summary: [variant, Solved, it, nf + ng], detailed: [nf]}"]);
    assert_eq!(headings(&desk, "summary"), "| Variant | Solved | Mean IT | Mean NF + NG |");
    assert_eq!(desk.read("out/summary.csv"), data);
    for file in ["summary.md", "summary.tex", "index.html"] {
        assert!(!desk.read(&format!("out/{file}")).contains("At best:"), "{file}");
        assert!(!desk.read(&format!("out/{file}")).contains("A false claim is"), "{file}");
    }
    assert_eq!(headings(&desk, "detailed"), "| # | ALGO | NF |");
    assert_holds(&desk.read("out/detailed.md"), "| b | 3† |");
    desk.report(&["figures=[]", "columns={summary: variant, detailed: it}"]);
    assert_holds(&desk.read("out/summary.tex"), r"Variant \\ \midrule a \\ b \\");

    let before = desk.files();
    desk.write("style.yaml", "columns:\n  summary: [variant, solvd]\n");
    let message = desk.execute(&["report", "results", "--reports", "out", "--settings", "style.yaml"], 2);
    assert_holds(&message, "style.yaml:2: unknown column `solvd`; did you mean `solved`?");
    assert!(desk.files() == before);
}

#[test]
fn captions_are_text_in_every_format() {
    let desk = Desk::with_results(PAIR);
    let captions = r"captions={summary: 'R&D <b> \x.', profile: Costs?, profile-it: {math: 'Steps $\tau_1$'}, profile-nff: x}";
    let messages = desk.report(&["formats=[svg, tex]", "figures=profile", "costs=[nf, it]", captions]);
    assert_holds(&messages, "`profile-nff`; did you mean `profile-nf`?");
    for (file, caption) in [
        ("summary.tex", r"\caption{R\&D $<$b$>$ $\backslash$x.}"),
        ("summary.md", r"**R&amp;D &lt;b&gt; \\x**"),
        ("index.html", "R&amp;D &lt;b&gt;"),
        ("profile-nf.svg", "<title>Costs?</title>"),
        ("profile-nf.tex", r"\caption{Costs?}\label{fig:trial:profile-nf}"),
        ("profile-it.tex", r"\caption{Steps $\tau _{1}$.}"),
    ] {
        assert_holds(&desk.read(&format!("out/{file}")), caption);
    }
}

#[test]
fn a_mistake_names_its_place_before_anything_runs() {
    for (setting, cause) in [
        ("styles: {fp-sq: {color: red}}", "did you mean `fp-sqp`?"),
        ("styles: {a: {colour: red}}", "did you mean `color`?"),
        ("styles: {a: {color: '#12345'}}", "six hexadecimal digits"),
        ("styles: {a: {color: }}", "in quotes"),
        ("styles: {a: {line: doted}}", "did you mean `dotted`?"),
        ("styles: {a: {marker: x}}", "unknown marker"),
        ("styles: {a: &s {color: red, line: solid, marker: dot}, b: *s}", "`a` and `b` would look the same"),
        ("font: times", "serif, sans"),
        ("legend: right", "below, inside, none"),
        ("notes: some", "true or false"),
        ("span: 2", "page, column"),
        ("columns: {sumary: [nf]}", "did you mean `summary`?"),
        ("columns: {summary: []}", "at least one column"),
        ("captions: {sumary: x}", "did you mean `summary`?"),
        ("captions: {summary: ''}", "empty"),
    ] {
        let desk = Desk::new();
        desk.write("trial.yaml", &format!("{PAIR}report:\n  {setting}\n"));
        let message = desk.execute(&["run", "trial.yaml"], 2);
        assert_holds(&message, "trial.yaml:4:");
        assert_holds(&message, cause);
    }
}

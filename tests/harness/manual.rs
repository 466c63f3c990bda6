//! The manual agrees with the product. `UPDATE_DOCS=1` rewrites its tables of commands and options.

use std::fs;

use crate::support::{Desk, in_repository, rows_of};

fn page(name: &str) -> String {
    fs::read_to_string(in_repository(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// The page has `table` between the comments `<!-- MARK -->` and `<!-- /MARK -->`.
fn hold(name: &str, mark: &str, table: &str) {
    let (open, close) = (format!("<!-- {mark} -->"), format!("<!-- /{mark} -->"));
    let page = page(name).replace('\r', "");
    let parts = page.split_once(&open).and_then(|(before, rest)| Some((before, rest.split_once(&close)?.1)));
    let (before, after) = parts.unwrap_or_else(|| panic!("{name} lacks {open} and {close}"));
    let current = format!("{before}{open}\n{table}{close}{after}");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(in_repository(name), current).unwrap();
    } else {
        assert!(page == current, "{name} is out of date; run this test with UPDATE_DOCS=1");
    }
}

/// An option as `list solvers --markdown` gives it: name, symbol, default, paper's value, range and meaning.
type Described = [String; 6];

fn options_of(method: &str) -> Vec<Described> {
    let table = Desk::new().succeed(&format!("list solvers {method} --markdown")).stdout;
    let rows = table.lines().skip(2).map_while(|line| line.strip_prefix("| ")?.strip_suffix(" |"));
    let rows = rows.map(|row| row.split(" | ").map(str::to_owned).collect::<Vec<_>>().try_into().unwrap());
    rows.filter(|[name, ..]: &Described| name != "`preset`").collect()
}

fn option_table(options: &[Described]) -> String {
    let mut table = "| Option | Default | Meaning |\n|---|---|---|\n".to_owned();
    for [name, symbol, default, paper, range, meaning] in options {
        let symbol = if symbol.is_empty() { String::new() } else { format!(" ({symbol})") };
        let is_choice = !range.starts_with(['(', '[']) && range != "true, false" && range.contains(", ");
        let others: Vec<_> = range.split(", ").filter(|choice| is_choice && choice != default).collect();
        let others = if is_choice { format!(" (or {})", others.join(", ")) } else { String::new() };
        let paper = if paper.is_empty() { String::new() } else { format!("; paper: {paper}") };
        table += &format!("| {name}{symbol} | {default}{others}{paper} | {meaning} |\n");
    }
    table
}

fn check_options(name: &str, options: &str) {
    hold(&format!("docs/methods/{name}.md"), "options", options);
}

#[test]
fn each_methods_page_has_its_current_options() {
    let mut methods: Vec<_> =
        sqpbench_solvers::METHODS.iter().map(|method| (method.name, options_of(method.name))).collect();
    // A shared option is described in the words of `sqp`, which refer to no paper.
    methods.sort_by_key(|&(name, _)| name != "sqp");
    let all = || methods.iter().flat_map(|(_, options)| options);
    let mut shared: Vec<Described> = Vec::new();
    for option @ [name, _, _, paper, ..] in all() {
        let is_general =
            !paper.is_empty() || ["`feasibility_tolerance`", "`linear_algebra`"].contains(&&**name);
        let namesakes: Vec<_> = all().filter(|other| other[0] == *name).collect();
        if is_general && namesakes.len() > 1 && std::ptr::eq(namesakes[0], option) {
            assert!(namesakes.iter().all(|other| other[..5] == option[..5]), "the methods differ in {name}");
            shared.push(option.clone());
        }
    }
    check_options("README", &option_table(&shared));
    for (method, options) in methods {
        let (common, own): (Vec<_>, Vec<_>) =
            options.into_iter().partition(|option| shared.iter().any(|other| other[0] == option[0]));
        let names = |of_safeguards: bool| {
            let chosen = common.iter().filter(|[_, _, _, paper, ..]| paper.is_empty() != of_safeguards);
            chosen.map(|[name, ..]| name.as_str()).collect::<Vec<_>>()
        };
        let mut text = option_table(&own);
        text +=
            "\nThe default adds these [shared safeguards](README.md#shared-options) to `preset: paper`:\n";
        text += &format!("{}.\n", names(true).join(", "));
        if !names(false).is_empty() {
            text += &format!("The method also takes {}.\n", names(false).join(" and "));
        }
        check_options(method, &text);
    }
    check_options("slsqp", &option_table(&options_of("slsqp")));
}

#[test]
fn the_table_of_commands_is_current() {
    let help = Desk::new().succeed("--help").stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let rows: String = listed
        .map_while(|line| line.trim().split_once(' '))
        .filter(|&(name, _)| name != "help")
        .map(|(name, job)| format!("| `{name}` | {} |\n", job.trim()))
        .collect();
    assert!(rows.starts_with("| `run` |"));
    hold("docs/commands.md", "commands", &format!("| Command | Job |\n|---|---|\n{rows}"));
}

#[test]
fn every_column_is_in_the_manual() {
    let pages = page("docs/results.md") + &page("docs/verdict.md");
    for column in sqpbench::store::fixed_columns() {
        assert!(pages.contains(&format!("`{column}`")), "the manual lacks the column {column}");
    }
}

#[test]
fn the_stated_results_on_hs_are_those_of_the_reference_runs() {
    let rows = rows_of(&in_repository("results/reference/five-methods/runs.csv"));
    let hs = Desk::new().succeed("list problems hs").stdout;
    let hs: Vec<&str> = hs.lines().filter_map(|line| line.split_whitespace().next()).collect();
    for name in sqpbench_solvers::METHODS.iter().map(|method| method.name).filter(|&name| name != "sqp") {
        let runs = rows.iter().filter(|row| row["variant"] == name && hs.contains(&row["problem"].as_str()));
        let solved: Vec<_> = runs.filter(|row| row["solved"] == "true").collect();
        for (file, column) in [("README.md", 3), ("docs/benchmarks.md", 2)] {
            let text = page(file);
            let line = text.lines().find(|line| line.starts_with('|') && line.contains(name)).unwrap();
            assert_eq!(
                line.split('|').nth(column).unwrap().split_whitespace().next().unwrap(),
                solved.len().to_string(),
                "{file}: {name}"
            );
        }
    }
}

#[test]
fn every_combination_of_ingredients_solves_most_of_hs() {
    let desk = Desk::new();
    desk.succeed("run ingredients --no-report --results all");
    let mut solved = std::collections::BTreeMap::<String, usize>::new();
    for row in desk.results("all") {
        *solved.entry(row["variant"].clone()).or_default() += usize::from(row["solved"] == "true");
    }
    assert_eq!(solved.len(), 24);
    assert!(
        solved.values().all(|&count| count >= 104) && solved.values().any(|&count| count >= 114),
        "{solved:?}"
    );
}

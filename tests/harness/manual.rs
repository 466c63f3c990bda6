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

#[test]
fn each_methods_page_has_its_current_options() {
    for name in sqpbench_solvers::METHODS.iter().map(|method| method.name).chain(["slsqp"]) {
        let table = Desk::new().succeed(&format!("list solvers {name} --markdown")).stdout;
        hold(&format!("docs/methods/{name}.md"), "options", &table);
    }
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
        let (solved, failed): (Vec<_>, Vec<_>) = runs.partition(|row| row["solved"] == "true");
        for (file, column) in [("README.md", 3), ("docs/benchmarks.md", 2)] {
            let text = page(file);
            let line = text.lines().find(|line| line.starts_with('|') && line.contains(name)).unwrap();
            assert_eq!(
                line.split('|').nth(column).unwrap().split_whitespace().next().unwrap(),
                solved.len().to_string(),
                "{file}: {name}"
            );
        }
        let text = page(&format!("docs/methods/{name}.md"));
        let failures = text.split_once("## Failures on `hs`").unwrap().1.trim_start();
        assert_eq!(failures.starts_with("None"), failed.is_empty(), "{name}");
        assert!(failed.iter().all(|row| failures.contains(&row["problem"])), "{name}");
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

//! Reports and profiles, through the command line.
#![cfg(feature = "report")]

mod answers;
mod claims;
mod comparison;
mod competitors;
mod failures;
mod figures;
mod findings;
mod folder;
mod look;
mod paper;
mod pictures;
mod profile;
mod scope;
mod settings;
mod sparse;
mod tables;

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// A row of a CSV file, by column name.
type Row = BTreeMap<String, String>;

/// An empty folder in which commands run.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Desk(tempfile::tempdir().unwrap())
    }

    /// With an experiment's results in `results`, and no report yet.
    fn with_results(experiment: &str) -> Self {
        let desk = Desk::new();
        desk.run(experiment);
        desk
    }

    fn run(&self, experiment: &str) {
        self.write("trial.yaml", experiment);
        self.succeed(&["run", "trial.yaml", "--results", "results", "--no-report"]);
    }

    /// Writes the report to `out`, with figures as SVG unless `changes` say otherwise.
    fn report(&self, changes: &[&str]) -> String {
        let changes = ["formats=svg"].iter().chain(changes).flat_map(|change| ["--set", change]);
        self.succeed(
            &["report", "results", "--reports", "out"].into_iter().chain(changes).collect::<Vec<_>>(),
        )
    }

    /// Standard output, then standard error.
    fn execute(&self, arguments: &[&str], status: i32) -> String {
        let output = Command::new(env!("CARGO_BIN_EXE_sqpbench"))
            .args(arguments)
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments:?}: {text}");
        text
    }

    fn succeed(&self, arguments: &[&str]) -> String {
        self.execute(arguments, 0)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    fn rows(&self, name: &str) -> Vec<Row> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    /// The report's files, by name.
    fn files(&self) -> BTreeMap<String, Vec<u8>> {
        let entries = fs::read_dir(self.path("out")).unwrap().map(Result::unwrap);
        entries
            .map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap()))
            .collect()
    }

    /// Replaces the stored runs by those of `table`, whose lines give problem, variant and some
    /// other columns; so a report's numbers can be worked by hand. NF without NG is the whole cost.
    fn dictate(&self, table: &str) {
        let stored = self.rows("results/runs.csv");
        let header = self.read("results/runs.csv").lines().next().unwrap().to_owned();
        let mut writer = csv::Writer::from_path(self.path("results/runs.csv")).unwrap();
        writer.write_record(header.split(',')).unwrap();
        for given in
            csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(table.as_bytes()).deserialize::<Row>()
        {
            let mut given = given.unwrap();
            if given.contains_key("nf") {
                given.entry("ng".to_owned()).or_insert("0".to_owned());
            }
            let same = |row: &&Row| {
                ["problem", "variant", "start"]
                    .iter()
                    .all(|&key| given.get(key).is_none_or(|value| *value == row[key]))
            };
            let row = stored.iter().find(same).unwrap();
            writer
                .write_record(header.split(',').map(|column| given.get(column).unwrap_or(&row[column])))
                .unwrap();
        }
        writer.flush().unwrap();
    }
}

/// Two variants, `a` and `b`, on three problems.
const PAIR: &str = "problems: [HS12, HS29, HS30]
solvers: [{solver: filter-sqp, label: a}, {solver: fp-sqp, label: b}]
";

/// The given columns, with commas between cells and spaces between rows.
fn cells(rows: &[Row], columns: &[&str]) -> String {
    let line = |row: &Row| columns.iter().map(|&column| row[column].as_str()).collect::<Vec<_>>().join(",");
    rows.iter().map(line).collect::<Vec<_>>().join(" ")
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

/// With one space for each run of blanks, so that a test does not depend on column widths.
fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(squeezed(text).contains(part), "`{part}` is not in:\n{text}");
}

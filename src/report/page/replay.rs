//! The command that makes a run again.

use serde_json::{Value, json};

use crate::report::study::Study;
use crate::shell::word;

/// So many unsolved runs have their command written out. The table of runs gives that of any run.
const LISTED: usize = 1200;

/// A command is a problem's first part, the variant's, the start, and the problem's second part.
pub struct Replay {
    problems: Vec<[String; 2]>,
    variants: Vec<String>,
}

impl Replay {
    pub fn new(study: &Study<'_>) -> Self {
        // Every system reads `/`, and the page may travel.
        let results = study.results.folder().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        // A word that begins with a dash would be read as an option, however it is quoted.
        let of_problem = |problem: &String| {
            let words = format!(" {} {}", word(&results), word(problem));
            match results.starts_with('-') || problem.starts_with('-') {
                true => ["sqpbench replay".to_owned(), format!(" --{words}")],
                false => [format!("sqpbench replay{words}"), String::new()],
            }
        };
        let of_variant = |label: &str| {
            format!(" --variant{}{} --start ", if label.starts_with('-') { '=' } else { ' ' }, word(label))
        };
        Replay {
            problems: study.runs.problems.iter().map(of_problem).collect(),
            variants: study.runs.variants.iter().map(|variant| of_variant(&variant.label)).collect(),
        }
    }

    /// The commands of the first unsolved runs.
    pub fn failures(&self, study: &Study<'_>) -> Vec<String> {
        let command = |(row, _): &(usize, String)| {
            let row = study.runs.rows[*row];
            let instance = &study.runs.instances[row.instance];
            let [before, after] = &self.problems[instance.problem];
            format!("{before}{}{}{after}", self.variants[row.variant], instance.start)
        };
        study.reasons.iter().take(LISTED).map(command).collect()
    }

    /// The parts, for the page's script.
    pub fn parts(&self) -> Value {
        json!({ "problems": self.problems, "variants": self.variants })
    }
}

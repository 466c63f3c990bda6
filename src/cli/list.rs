//! `list`.

use sqpbench_solvers::Method;

use super::arguments::SifDirs;
use super::output::{columns, waiting};
use super::{note, print};
use crate::catalog::{Condition, adapters, methods};
use crate::csv::Line;
use crate::session::{self, Listing, OPTION_COLUMNS, PROBLEM_COLUMNS, Selection, option_cells};
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    subject: Subject,
}

#[derive(clap::Subcommand)]
enum Subject {
    /// Problems with their sizes and parameters
    Problems(Problems),
    /// Solvers with their options, defaults and ranges
    Solvers {
        /// Only these
        names: Vec<String>,
        /// Print the options as Markdown tables
        #[arg(long)]
        markdown: bool,
    },
    /// The experiments that ship
    Experiments,
}

#[derive(clap::Args)]
struct Problems {
    /// Sets, patterns, names, files or folders [default: all built-in problems, or those of --sif-dir]
    selectors: Vec<String>,
    /// Keep those that meet a condition: "n <= 10", inequalities_only, feasible_start, "classification = OOR2*"
    #[arg(long = "where", value_name = "CONDITION", value_parser = |text: &str| Condition::parse(text).map(|_| text.to_owned()))]
    conditions: Vec<String>,
    /// Leave out a name, pattern or set
    #[arg(long = "exclude", value_name = "PROBLEM")]
    exclusions: Vec<String>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    sif_dirs: SifDirs,
}

pub fn execute(arguments: Arguments) -> Result<()> {
    match arguments.subject {
        Subject::Problems(arguments) => problems(arguments),
        Subject::Solvers { names, markdown } => solvers(names, markdown),
        Subject::Experiments => experiments(),
    }
}

fn solvers(mut names: Vec<String>, markdown: bool) -> Result<()> {
    if names.is_empty() {
        names.extend(session::solvers().map(|(name, _)| name.to_owned()));
    }
    let describe = |name: &String| match adapters::adapter(name) {
        Some(adapters::Adapter { name, summary, package, .. }) => Ok(format!(
            "{name}: {summary}\n  External: needs `pip install {package}`, and takes that solver's own options.\n"
        )),
        None => {
            methods::method(name).map(if markdown { markdown_table } else { solver }).map_err(Error::Usage)
        }
    };
    print(names.iter().map(describe).collect::<Result<Vec<_>>>()?.join("\n"))
}

fn problems(arguments: Problems) -> Result<()> {
    let Problems { selectors, conditions, exclusions, csv, sif_dirs } = arguments;
    let selection = Selection { selectors, conditions, exclusions, sif_dirs: sif_dirs.checked()?.to_vec() };
    let progress = waiting("reading the problems");
    let Listing { mut rows, warnings, .. } =
        selection.list_watched(|done, all| progress.set_message(format!("read {done} of {all} problems")))?;
    drop(progress);
    warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    rows.insert(0, PROBLEM_COLUMNS.map(str::to_owned).to_vec());
    if !csv {
        return print(columns(&rows, "<<>>>>><<"));
    }
    let mut lines = Line::new();
    for row in &rows {
        row.iter().for_each(|cell| crate::store::Cell::Setting(cell).write(&mut lines));
        lines.end();
    }
    print(lines.as_str())
}

fn solver(method: &Method) -> String {
    let rows =
        std::iter::once(OPTION_COLUMNS.map(str::to_owned)).chain(method.options.iter().map(option_cells));
    let rows: Vec<Vec<String>> =
        rows.map(|cells| std::iter::once(String::new()).chain(cells).collect()).collect();
    format!("{}: {}\n{}{}", method.name, method.summary, columns(&rows, "<<<<<<<"), shortcuts(method, "  "))
}

/// What the column of the paper's values leaves unsaid, if the method can run sparse.
fn shortcuts(method: &Method, lead: &str) -> String {
    let values: Vec<_> = method.options.iter().map(|spec| spec.paper.unwrap_or(spec.default)).collect();
    match method.sparse_shortcuts(&values).join(", ") {
        names if names.is_empty() => names,
        names => format!("{lead}Even under `preset: paper`, a sparse run takes shortcuts: {names}.\n"),
    }
}

fn markdown_table(method: &Method) -> String {
    let header = OPTION_COLUMNS.map(|name| name[..1].to_uppercase() + &name[1..]);
    let mut text = format!("| {} |\n|{}\n", header.join(" | "), "---|".repeat(header.len()));
    for mut cells in method.options.iter().map(option_cells) {
        cells[0] = format!("`{}`", cells[0]);
        text += &format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "));
    }
    text + &shortcuts(method, "\n")
}

fn experiments() -> Result<()> {
    let rows: Vec<_> = session::experiments()?.into_iter().map(|(name, about)| vec![name, about]).collect();
    print(columns(&rows, "<<"))
}

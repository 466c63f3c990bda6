//! The command line: one module a command. Data goes to standard output, messages to standard error.

mod adapters;
mod archive;
mod arguments;
mod certify;
mod check;
mod cite;
mod completions;
mod diff;
mod eval;
mod init;
mod list;
mod merge;
mod output;
mod profile;
mod replay;
mod report;
mod run;
mod show;
mod solve;
mod submit;
mod tune;
mod verify;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

use clap::{Parser, Subcommand};

use crate::Result;
pub(crate) use output::{note, print};

/// What starts the command, where that is not this process's own file.
static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

/// Benchmarks and reproduces SQP methods.
#[derive(Parser)]
#[command(name = "sqpbench", version, after_help = "Start with: sqpbench run table1")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run an experiment, resuming what is there, and write its report
    Run(run::Arguments),
    /// Search an experiment's option ranges on some problems, and measure the gain on the others
    Tune(tune::Arguments),
    /// Write tables, figures and a page from stored results
    Report(report::Arguments),
    /// Draw a performance profile from any results file
    ///
    /// A CSV file may also have `start`, and `n`, `m_a` and `m_n` to tell sizes apart. A failed run needs no
    /// cost. Among several files, one without a solver column is named after itself.
    ///
    /// perprof-py's files are read as perprof-py reads them, with these keys of the header: algname, success,
    /// free_format, col_name, col_exit, col_time, mintime, maxtime and subset.
    ///
    /// `--set` takes a figure's settings: max_curves, max_ratio, width, height, font_size, dpi, styles, font,
    /// legend and notes.
    #[command(verbatim_doc_comment)]
    Profile(profile::Arguments),
    /// Solve one problem and show the iterations
    ///
    /// The log has a line for each iterate or rejected step, with the method's own quantities on the right.
    /// With `--json`, `y` and `z` are the solver's own multipliers, and a number that is not finite is null.
    #[command(verbatim_doc_comment)]
    Solve(solve::Arguments),
    /// Print a problem's values and derivatives at a point, as JSON
    ///
    /// `x0`, `lower`, `upper`, `c_lower`, `c_upper` and `linear` state the problem. `f`, `c` and `grad` are in
    /// its own sense. What is infinite or undefined is null.
    ///
    /// `jacobian` and `hessian` are dense rows, and the Hessian is that of f + Σ yᵢcᵢ. With `--sparse`, or
    /// beyond 2,000 variables or 4,000 constraints, `sparse_jacobian` and `sparse_hessian` take their place.
    /// These have `rows` and `columns` from 0, and `values`; the Hessian's are its lower triangle.
    ///
    /// If the file of `--at` has a vector `v`, `hessian_product` is the Hessian times v.
    #[command(verbatim_doc_comment)]
    Eval(eval::Arguments),
    /// Judge anyone's point: whether it is solved, what it is, and its multipliers, as JSON
    Certify(certify::Arguments),
    /// Check derivatives against finite differences, and a SIF file's G and H cards; exit 1 if they differ
    Check(check::Arguments),
    /// List problems, solvers or experiments
    List(list::Arguments),
    /// Print a problem's statement
    Show(show::Arguments),
    /// Run everything in a results folder again and list the rows that differ
    ///
    /// Runs get ten times their time limit, as this machine may be slower. A row that went through a
    /// spreadsheet is held to the 15 digits that it kept.
    #[command(verbatim_doc_comment)]
    Verify(verify::Arguments),
    /// Make one stored run again and show its iterations; exit 1 if it differs from its row
    Replay(replay::Arguments),
    /// Write one zip file with the results, their inputs, the report and a note on how to verify
    Archive(archive::Arguments),
    /// Compare two results folders
    Diff(diff::Arguments),
    /// Print BibTeX for sqpbench and for the methods, problems and statistics that results used
    Cite(cite::Arguments),
    /// Join shards or separate runs
    Merge(merge::Arguments),
    /// Run an experiment on Slurm: a job array of shards, then a merge and the report
    ///
    /// The shards go to `shards/` in the results folder, and the job scripts and logs to `slurm/`. Each task
    /// uses the CPUs that Slurm gives it. $MASTSIF, $SQPBENCH_PYTHON and $SQPBENCH_SHOW_OUTPUT reach the tasks
    /// as they are now.
    #[command(verbatim_doc_comment)]
    Submit(submit::Arguments),
    /// Write a commented starter experiment
    Init(init::Arguments),
    /// Write the Python helper, the adapters and an example of an external solver
    Adapters(adapters::Arguments),
    /// Print a shell's completion script
    Completions(completions::Arguments),
}

impl Command {
    fn execute(self) -> Result<()> {
        match self {
            Command::Run(arguments) => run::execute(arguments),
            Command::Tune(arguments) => tune::execute(arguments),
            Command::Report(arguments) => report::execute(arguments),
            Command::Profile(arguments) => profile::execute(arguments),
            Command::Solve(arguments) => solve::execute(arguments),
            Command::Eval(arguments) => eval::execute(arguments),
            Command::Certify(arguments) => certify::execute(arguments),
            Command::Check(arguments) => check::execute(arguments),
            Command::List(arguments) => list::execute(arguments),
            Command::Show(arguments) => show::execute(arguments),
            Command::Verify(arguments) => verify::execute(arguments),
            Command::Replay(arguments) => replay::execute(arguments),
            Command::Archive(arguments) => archive::execute(arguments),
            Command::Diff(arguments) => diff::execute(arguments),
            Command::Cite(arguments) => cite::execute(arguments),
            Command::Merge(arguments) => merge::execute(arguments),
            Command::Submit(arguments) => submit::execute(arguments),
            Command::Init(arguments) => init::execute(arguments),
            Command::Adapters(arguments) => adapters::execute(arguments),
            Command::Completions(arguments) => completions::execute(arguments),
        }
    }
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    main_with(&[])
}

/// As [`main`], with further methods that every command knows by name. Their rows are reused only
/// while the program's file stays the same.
pub fn main_with(methods: &[sqpbench_solvers::Method]) -> ExitCode {
    let command = Cli::parse().command;
    conclude(crate::catalog::methods::register(methods).and_then(|()| command.execute())).into()
}

/// As [`main`], inside another program such as Python. `program` is a file that runs the command,
/// for the jobs of `submit`. Returns the exit status.
pub fn main_as(program: PathBuf, arguments: Vec<OsString>) -> u8 {
    PROGRAM.get_or_init(|| program);
    conclude(Cli::parse_from(["sqpbench".into()].into_iter().chain(arguments)).command.execute())
}

fn conclude(result: Result<()>) -> u8 {
    result
        .inspect_err(|error| note(format_args!("error: {error}")))
        .err()
        .map_or(0, |error| error.exit_status())
}

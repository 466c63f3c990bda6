//! `run`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sqpbench_solvers::Status;

use super::arguments::{Jobs, SifDirs};
use super::output::waiting;
use super::{note, print};
use crate::Result;
use crate::error::counted;
use crate::experiment::{Experiment, Loaded, Plan, Shard};
use crate::store::{Results, find_pending};
use crate::sweep::{self, Event, Options, Summary};

/// What `run` and `submit` share.
#[derive(clap::Args)]
pub struct Sweep {
    /// An experiment file, or a shipped experiment such as table1
    pub experiment: PathBuf,
    /// Where the rows go [default: results/NAME]
    #[arg(long, value_name = "DIR")]
    pub results: Option<PathBuf>,
    /// Where the report goes [default: reports/NAME]
    #[arg(long, value_name = "DIR")]
    pub reports: Option<PathBuf>,
    /// Make the runs that crashed or timed out again, or only those of one kind
    #[arg(long, value_name = "STATUS", value_parser = retriable, value_delimiter = ',', num_args = 0..=1,
          default_missing_value = "crashed,time_limit")]
    pub retry: Vec<Status>,
    /// Run the commands of external solvers. They can do whatever you can
    #[arg(long)]
    pub allow_commands: bool,
    /// Write no report
    #[arg(long)]
    pub no_report: bool,
    #[command(flatten)]
    pub sif_dirs: SifDirs,
}

impl Sweep {
    /// Reads the experiment and prints its warnings. `start` says whether to start its commands.
    pub fn load(&self, start: bool) -> Result<Loaded> {
        self.load_with(Loaded::open, start)
    }

    pub fn load_with(&self, open: fn(&Path, &[PathBuf]) -> Result<Loaded>, start: bool) -> Result<Loaded> {
        let progress = waiting("reading the problems");
        let mut loaded = open(&self.experiment, self.sif_dirs.checked()?)?;
        drop(progress);
        if start {
            loaded.allow_commands()?;
        }
        loaded.warnings().iter().for_each(|warning| note(format_args!("warning: {warning}")));
        Ok(loaded)
    }

    pub fn results(&self, experiment: &Experiment) -> PathBuf {
        self.results.clone().unwrap_or_else(|| Path::new("results").join(&experiment.name))
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    sweep: Sweep,
    #[command(flatten)]
    jobs: Jobs,
    /// Run only the I-th of N equal shares, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// List and count the runs; run and write nothing
    #[arg(long)]
    dry_run: bool,
}

fn retriable(text: &str) -> std::result::Result<Status, &'static str> {
    let status = Status::from_name(&text.replace('-', "_"));
    status
        .filter(|status| matches!(status, Status::Crashed | Status::TimeLimit))
        .ok_or("expected crashed or time_limit")
}

pub fn execute(arguments: Arguments) -> Result<()> {
    arguments.jobs.start()?;
    let loaded = arguments.sweep.load(arguments.sweep.allow_commands && !arguments.dry_run)?;
    let experiment = loaded.experiment();
    let results = arguments.sweep.results(experiment);
    let options = Options { shard: arguments.shard, retry: arguments.sweep.retry };
    if arguments.dry_run {
        return describe(experiment, &results, &options);
    }
    experiment.check_permission()?;
    let shard = options.shard.map(|shard| format!(", shard {shard}")).unwrap_or_default();
    note(format_args!("{}: {}{shard}", experiment.name, experiment.size()));
    let began = Instant::now();
    let Summary { ran, reused, complete } =
        with_progress(|observe| sweep::run(&loaded, &results, &options, observe))?;
    let seconds = began.elapsed().as_secs_f64();
    note(format_args!(
        "ran {ran} and reused {reused} in {seconds:.2} s; the rows are in {}",
        results.join("runs.csv").display()
    ));
    if arguments.sweep.no_report {
        return Ok(());
    }
    if !complete {
        note("no report for one shard: `merge` the shards, then `report`");
        return Ok(());
    }
    super::report::write(&results, arguments.sweep.reports.as_deref())
}

/// Shows the events of `work`.
pub fn with_progress<T>(work: impl FnOnce(&mut dyn FnMut(Event<'_>)) -> T) -> T {
    const REDRAW: Duration = Duration::from_millis(100);
    // It draws on a terminal only.
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} runs, {eta} left");
    let bar = ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let mut drawn = Instant::now();
    // Set by the Python package, which draws the progress itself.
    let is_relayed = std::env::var_os("SQPBENCH_PROGRESS").is_some();
    let summary = work(&mut |event| match event {
        Event::Superseded(message) | Event::Crashed(message) => bar.suspend(|| note(message)),
        Event::Progress { done, total } if drawn.elapsed() >= REDRAW => {
            drawn = Instant::now();
            if is_relayed {
                note(format_args!("progress: {done}/{total} runs"));
            }
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        }
        Event::Progress { .. } => {}
    });
    bar.finish_and_clear();
    summary
}

/// The problems, the variants and the counts. The runs are their product.
fn describe(experiment: &Experiment, results: &Path, options: &Options) -> Result<()> {
    let mut experiment = experiment.clone();
    Results::open(results).iter().for_each(|earlier| experiment.assume_versions(earlier.experiment()));
    let plan = Plan::new(&experiment);
    let pending = find_pending(results, &plan, options.shard, &options.retry)?.len();
    let mut text = "problems:\n".to_owned();
    for problem in &experiment.problems {
        let refusal = problem.too_large.as_ref().map(|cause| format!(" (unsupported: {cause})"));
        text.extend(["  ", &problem.name, refusal.as_deref().unwrap_or_default(), "\n"]);
    }
    text += "variants:\n";
    experiment.variants().for_each(|variant| text.extend(["  ", &variant.label(), "\n"]));
    let commands = experiment.commands();
    if !commands.is_empty() {
        text += &format!("commands, which need --allow-commands:\n  {}\n", commands.join("\n  "));
    }
    text += &format!("{}: {}\n", experiment.name, experiment.size());
    let mut share = plan.len();
    if let Some(shard) = options.shard {
        share = shard.size(share);
        text += &format!("shard {shard}: {}\n", counted(share, "run"));
    }
    print(format_args!("{text}{pending} to run, {} already in {}", share - pending, results.display()))
}

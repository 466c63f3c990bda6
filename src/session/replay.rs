//! One stored run, made again.

use sqpbench_problems::input::unknown_name;

use super::{Solved, in_own_pool};
use crate::error::counted;
use crate::experiment::{Experiment, Plan, Variant};
use crate::runner::Worker;
use crate::store::{Results, Row, SweptColumn};
use crate::verify::{Finding, ROUNDED, TIMED_OUT, changes, compare, patient_limits, timed_out};
use crate::{Error, Result};

/// A message lists at most so many variants.
const LISTED: usize = 20;

/// Which run of some results to make again.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Replay {
    /// As `runs.csv` names it, or in any other spelling of that name.
    pub problem: String,
    /// Its label, which an experiment of one variant can do without.
    pub variant: Option<String>,
    /// Which start; 0 is the problem's own.
    pub start: u32,
    /// Whether to record the iterates.
    pub trace: bool,
    /// Whether the variant may run its command, if it is an external solver.
    pub allow_commands: bool,
}

/// What came of a [`Replay`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replayed {
    /// The new run.
    pub solved: Solved,
    /// The value that its `vs_best` refers to.
    pub best_known: Option<f64>,
    /// Whether it gave the stored row again. `None` if there is none, or the clock ended that run.
    pub matches: Option<bool>,
    /// That in words, with the columns that differ.
    pub finding: String,
    /// What could explain a difference.
    pub notes: Vec<String>,
}

impl Replay {
    /// From the standard start, with its iterates.
    pub fn new(problem: impl Into<String>) -> Self {
        Self { problem: problem.into(), trace: true, ..Self::default() }
    }

    /// Makes the run under its stored options, start, transform and limits, and compares it with its
    /// row as [`verify`](crate::verify::verify) does.
    pub fn run(&self, results: &Results) -> Result<Replayed> {
        let plan = Plan::new(results.experiment());
        let located = self.number(&plan);
        let number =
            located.map_err(|cause| Error::Usage(format!("{}: {cause}", results.folder().display())))?;
        let stored = in_own_pool(|| results.row(&plan.run(number)))?;

        let mut results = results.with_commands_of(plan.run(number).variant.entry_index);
        let mut notes = if self.allow_commands { results.allow_commands()? } else { Vec::new() };
        let experiment = results.experiment();
        experiment.check_permission()?;
        let run = Plan::new(experiment).run(number);
        notes.extend(changes(&results, std::slice::from_ref(run.problem)));

        let mut models = vec![None; experiment.problems.len()];
        models[run.problem_index] = results.model(run.problem)?;
        let comparable = stored.as_ref().filter(|stored| !timed_out(experiment, &run, stored));
        let limits = if comparable.is_some() { patient_limits(experiment) } else { experiment.limits };
        let (measured, trace) = Worker::new(&models, limits, experiment.starts).run(&run, self.trace)?;
        let row = Row::new(&run, measured, experiment, &SweptColumn::all(experiment));

        let swept = experiment.swept_columns();
        let finding = stored
            .as_ref()
            .map(|_| comparable.map_or(Finding::TimedOut, |stored| compare(stored, &row, &swept)));
        let (matches, finding) = match finding {
            Some(Finding::Agrees) => (Some(true), format!("reproduced: {run}")),
            Some(Finding::AgreesToRounding) => (Some(true), format!("reproduced: {run}, {ROUNDED}")),
            Some(Finding::Fault(line)) => (Some(false), format!("not reproduced (stored → rerun): {line}")),
            Some(Finding::TimedOut) => (None, format!("{run}: {TIMED_OUT}")),
            None => (None, format!("{run}: not compared, as the results have no row for it")),
        };
        let (solved, best_known) = (Solved::new(&run, row, trace), run.problem.best_known);
        Ok(Replayed { solved, best_known, matches, finding, notes })
    }

    /// The run's number in the plan.
    fn number(&self, plan: &Plan<'_>) -> std::result::Result<usize, String> {
        let experiment = plan.experiment;
        let names = experiment.problems.iter().map(|problem| problem.name.as_str());
        let place = experiment.roster().find(&self.problem);
        let problem =
            &experiment.problems[place.ok_or_else(|| unknown_name("problem", &self.problem, names))?];
        plan.numbering()(&problem.name, &self.label(experiment)?, self.start).ok_or_else(|| {
            let count = counted(experiment.starts.count as usize, "start");
            format!("there is no start {}: the experiment has {count}, counted from 0", self.start)
        })
    }

    /// A solver's name will do for its only variant.
    fn label(&self, experiment: &Experiment) -> std::result::Result<String, String> {
        let typed = self.variant.as_deref().map(str::trim);
        let is = |name: &str| typed.is_none_or(|typed| typed.to_lowercase() == name.to_lowercase());
        let labels = |is_meant: &dyn Fn(&Variant<'_>) -> bool| -> Vec<String> {
            experiment.variants().filter(is_meant).map(Variant::label).collect()
        };
        let tests: [&dyn Fn(&Variant<'_>) -> bool; 3] =
            [&|variant| typed == Some(&variant.label()), &|variant| is(&variant.label()), &|variant| {
                is(&variant.entry.solver) || is(&variant.entry.label)
            }];
        match tests.into_iter().map(labels).find(|meant| !meant.is_empty()).as_deref() {
            Some([only]) => Ok(only.clone()),
            Some(several) => {
                let more = if several.len() > LISTED { ", …" } else { "" };
                let listed = several[..several.len().min(LISTED)].join("`, `");
                Err(format!(
                    "name one of these {} with --variant: `{listed}`{more}",
                    counted(several.len(), "variant")
                ))
            }
            None => {
                let all = labels(&|_| true);
                Err(unknown_name(
                    "variant",
                    typed.unwrap_or_default(),
                    all.iter().take(1000).map(String::as_str),
                ))
            }
        }
    }
}

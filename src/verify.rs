//! Running everything again from a results folder.

use rayon::prelude::*;
use sqpbench_problems::{Model, library};
use sqpbench_solvers::Status;

use crate::Result;
use crate::catalog::methods;
use crate::certify::Rule;
use crate::error::counted;
use crate::experiment::{Experiment, Limits, Origin, Plan, Planned, ProblemEntry, text_hash};
use crate::runner::Worker;
use crate::runner::external::DEFAULT_LIMIT;
use crate::store::SweptColumn;
use crate::store::difference::{Rounding, differences, fits_spreadsheet, list, name};
use crate::store::{Results, Row};

/// Rows are read, then rerun, so many at a time.
const BATCH: usize = 4096;
/// A run that ended in time gets so much more time, as this machine may be slower.
const PATIENCE: f64 = 10.0;

pub(crate) const ROUNDED: &str = "held to the 15 digits that a spreadsheet keeps";
pub(crate) const TIMED_OUT: &str = "not compared, as the clock ended the run";

/// What running stored results again showed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// Rows that the new run gave again.
    pub agreeing: usize,
    /// Rows that differ, are missing, are repeated or belong to no run.
    pub faults: usize,
    /// What was not compared, and what could explain a difference.
    pub notes: Vec<String>,
}

pub(crate) enum Finding {
    Agrees,
    AgreesToRounding,
    TimedOut,
    Fault(String),
}

/// Reruns every row and passes each fault to `report`, as a line that names the row and its columns.
pub fn verify(results: &Results, mut report: impl FnMut(&str) -> Result<()>) -> Result<Verified> {
    results.experiment().check_permission()?;
    let (manifest, plan) = (results.manifest(), Plan::new(results.experiment()));
    let rerun = Rerun::new(results, &plan)?;
    let mut verified =
        Verified { notes: changes(results, &results.experiment().problems), ..Verified::default() };
    let (mut rounded, mut timed_out) = (0, 0);
    let mut take = |finding| {
        match finding {
            Finding::Agrees => verified.agreeing += 1,
            Finding::AgreesToRounding => (verified.agreeing, rounded) = (verified.agreeing + 1, rounded + 1),
            Finding::TimedOut => timed_out += 1,
            Finding::Fault(line) => {
                verified.faults += 1;
                return report(&line);
            }
        }
        Ok(())
    };
    let (number_of, mut seen, mut batch) = (plan.numbering(), vec![false; plan.len()], Vec::new());
    results.for_each_row(|row| {
        match number_of(&row.problem, &row.variant, row.start) {
            None => return take(Finding::Fault(format!("{}: not a run of the experiment", name(row)))),
            Some(number) if std::mem::replace(&mut seen[number], true) => {
                return take(Finding::Fault(format!("{}: the row is repeated", name(row))));
            }
            Some(number) => batch.push((number, row.clone())),
        }
        if batch.len() < BATCH {
            Ok(())
        } else {
            rerun.check(std::mem::take(&mut batch))?.into_iter().try_for_each(&mut take)
        }
    })?;
    rerun.check(batch)?.into_iter().try_for_each(&mut take)?;
    let is_due = |number| !manifest.partial && manifest.shard.is_none_or(|shard| shard.holds(number));
    for number in (0..plan.len()).filter(|&number| !seen[number] && is_due(number)) {
        take(Finding::Fault(format!("{}: the row is missing", plan.run(number))))?;
    }
    for (count, note) in [(rounded, ROUNDED), (timed_out, TIMED_OUT)] {
        verified.notes.extend((count > 0).then(|| format!("{}: {note}", counted(count, "row"))));
    }
    Ok(verified)
}

struct Rerun<'a> {
    plan: &'a Plan<'a>,
    models: Vec<Option<Model>>,
    swept: Vec<SweptColumn>,
    headers: Vec<String>,
}

impl<'a> Rerun<'a> {
    fn new(results: &Results, plan: &'a Plan<'a>) -> Result<Self> {
        let experiment = plan.experiment;
        let problems = experiment.problems.par_iter();
        let models = problems.map(|problem| results.model(problem));
        Ok(Self {
            plan,
            models: models.collect::<Result<_>>()?,
            swept: SweptColumn::all(experiment),
            headers: experiment.swept_columns(),
        })
    }

    fn check(&self, batch: Vec<(usize, Row)>) -> Result<Vec<Finding>> {
        let experiment = self.plan.experiment;
        let worker = || Worker::new(&self.models, patient_limits(experiment), experiment.starts);
        batch
            .into_par_iter()
            .map_init(worker, |worker, (number, stored)| self.check_row(worker, number, &stored))
            .collect()
    }

    fn check_row(&self, worker: &mut Worker<'_>, number: usize, stored: &Row) -> Result<Finding> {
        let experiment = self.plan.experiment;
        let run = self.plan.run(number);
        if timed_out(experiment, &run, stored) {
            return Ok(Finding::TimedOut);
        }
        let fresh = Row::new(&run, worker.run(&run, false)?.0, experiment, &self.swept);
        Ok(compare(stored, &fresh, &self.headers))
    }
}

/// The limits under which a run that ended in time is made again.
pub(crate) fn patient_limits(experiment: &Experiment) -> Limits {
    Limits { seconds: experiment.limits.seconds.map(|seconds| PATIENCE * seconds), ..experiment.limits }
}

/// Whether the clock ended the run, so that no other would end at the same point.
pub(crate) fn timed_out(experiment: &Experiment, run: &Planned<'_>, stored: &Row) -> bool {
    let default = run.variant.entry.external.as_ref().map(|_| DEFAULT_LIMIT.as_secs_f64());
    let outlasts = |limit| stored.measured.wall_seconds() >= 0.99 * limit;
    stored.measured.status == Status::TimeLimit && experiment.limits.seconds.or(default).is_some_and(outlasts)
}

/// `swept` holds the headers of the rows' last columns.
pub(crate) fn compare(stored: &Row, fresh: &Row, swept: &[String]) -> Finding {
    let found = differences(stored, fresh, swept);
    let fault = |hint| Finding::Fault(format!("{}: {}{hint}", name(stored), list(&found)));
    match found.iter().map(|difference| difference.rounding).max() {
        None => Finding::Agrees,
        Some(Rounding::FifteenDigits) if fits_spreadsheet(stored) => Finding::AgreesToRounding,
        Some(Rounding::Coarser) => fault(" (digits were lost, as when a spreadsheet saves what it shows)"),
        Some(_) => fault(""),
    }
}

/// How this program differs from the one that made the results for these problems.
pub(crate) fn changes(results: &Results, problems: &[ProblemEntry]) -> Vec<String> {
    let mut notes = Vec::new();
    let provenance = &results.manifest().provenance;
    if provenance.build != methods::BUILD {
        let revision = provenance.git_revision.as_deref().unwrap_or("unknown");
        notes.push(format!(
            "the results come from another build: version {}, revision {revision}",
            provenance.version
        ));
    }
    if results.manifest().format_version == 2 && results.experiment().verdict != Rule::Classic {
        notes.push("`solved` followed that release's rule, so it can differ at the same point".to_owned());
    }
    for problem in problems {
        if let Origin::BuiltIn(name) = &problem.origin
            && library::find(name).is_some_and(|entry| text_hash(entry.text.as_bytes()) != problem.hash)
        {
            notes.push(format!("the built-in model of {} has changed since", problem.name));
        }
    }
    notes.extend((!results.is_finished()).then(|| "the sweep is not finished".to_owned()));
    notes
}

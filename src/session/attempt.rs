//! One run, counted and judged as a sweep's are.

use std::path::Path;
use std::sync::Arc;

use sqpbench_problems::Problem;
use sqpbench_solvers::trace::Record;
use sqpbench_solvers::{Extras, Run, Solver, Status, Stop};

use crate::certify::{Judge, Rule, Tolerances};
use crate::experiment::{
    Experiment, Limits, Plan, Planned, ProblemEntry, SolverEntry, parse_setting, pieces,
};
use crate::runner::{Callee, Engine, measure};
use crate::store::{Measurement, Row, TraceRecord};
use crate::{Error, Result};

/// An [`Attempt`]'s callback.
pub type Watcher = Box<dyn FnMut(&Record) -> std::result::Result<(), Stop> + Send>;

/// A solver, and how to run and judge it.
#[derive(Default)]
#[non_exhaustive]
pub struct Attempt {
    /// A method, an adapter or a Python file, which may then run; or only the name of `own`.
    pub solver: String,
    /// The caller's own solver.
    pub own: Option<Box<dyn Solver>>,
    /// The caller's own acceptance test or Hessian update for `sqp`, as `_pieces.py` serves them.
    pub pieces: Option<Arc<dyn Callee>>,
    /// Names or symbols with their values, as `--set` takes them.
    pub options: Vec<(String, String)>,
    /// Default: the problem's own.
    pub start: Option<Vec<f64>>,
    /// The rows' multipliers to start from. Only a built-in method takes them.
    pub multipliers: Option<Vec<f64>>,
    /// Sees each record of the trace as it is made. An `Err` ends the run with that stop.
    pub callback: Option<Watcher>,
    /// What stops the run.
    pub limits: Limits,
    /// Whether to record the iterates, which counts in the run's time.
    pub trace: bool,
    /// What counts as solved.
    pub verdict: Rule,
    /// Whether to save the time of judging. The row then has the solver's own f, and is not `solved`.
    pub skips_verdict: bool,
    /// Those of the verdict.
    pub tolerances: Tolerances,
}

/// What came of an [`Attempt`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solved {
    /// As `runs.csv` would have it.
    pub row: Row,
    /// Empty unless it was asked for.
    pub trace: Vec<TraceRecord>,
    /// Where a solver in another process crashed.
    pub traceback: Option<String>,
    /// What the run could do, under any preset, that its paper lacks. Empty unless it was sparse.
    pub shortcuts: Vec<&'static str>,
}

impl Solved {
    pub(super) fn new(run: &Planned<'_>, row: Row, trace: Vec<TraceRecord>) -> Self {
        let entry = run.variant.entry;
        let programs = [(&entry.solver, &entry.external), (&run.problem.name, &run.problem.functions)];
        let traceback = programs.into_iter().find_map(|(name, external)| {
            Some(format!("{name} {}", external.as_ref()?.crashes()?.first.as_ref()?))
        });
        let shortcuts = run.variant.shortcuts(run.problem, row.measured.counts);
        Self { row, trace, traceback, shortcuts }
    }
}

impl Attempt {
    /// With the defaults of an experiment.
    pub fn new(solver: impl Into<String>) -> Self {
        Self { solver: solver.into(), ..Self::default() }
    }

    /// Makes the run. The error is a mistake in the attempt; a solver's failure is a row.
    pub fn solve(self, problem: &mut dyn Problem) -> Result<Solved> {
        self.solve_entry(ProblemEntry::of(problem.info()), Some(problem))
    }

    /// There is no `problem` if its reader refused it for its size.
    pub(crate) fn solve_entry(
        mut self,
        entry: ProblemEntry,
        problem: Option<&mut dyn Problem>,
    ) -> Result<Solved> {
        if let Some(start) = self.start.as_ref().filter(|start| start.len() != entry.n) {
            return Err(Error::Usage(format!("the start has {} entries, not {}", start.len(), entry.n)));
        }
        if entry.functions.is_some() {
            return Err(Error::Usage(format!(
                "{} is made of Python functions; name it in an experiment",
                entry.name
            )));
        }
        if let Some(y) = self.multipliers.as_ref().filter(|y| y.len() != entry.m) {
            return Err(Error::Usage(format!("there are {} multipliers, not {}", y.len(), entry.m)));
        }
        let mut experiment = Experiment {
            solvers: vec![self.solver_entry().map_err(Error::Usage)?],
            problems: vec![entry],
            limits: self.limits,
            verdict: self.verdict,
            tolerances: self.tolerances,
            ..Experiment::default()
        };
        experiment.allow_commands()?;
        let run = Plan::new(&experiment).run(0);
        let is_own = self.own.is_some();
        if self.multipliers.is_some()
            && (is_own || run.variant.entry.method().is_none_or(|method| method.name == "slsqp"))
        {
            return Err(Error::Usage(format!("{} takes no multipliers to start from", self.solver)));
        }
        let engine = match (self.own, self.pieces) {
            (Some(own), _) => Ok(Engine::BuiltIn(own)),
            (None, Some(pieces)) => Engine::with_pieces(run.variant, pieces),
            (None, None) => Engine::new(run.variant, &run.problem.name),
        };
        let engine = engine.map_err(|cause| Error::Usage(format!("{run}: {cause}")))?;
        let settings = Run { start: self.start.as_deref(), limits: self.limits.into(), trace: self.trace };
        let mut extras = Extras::default();
        extras.multipliers = self.multipliers.as_deref();
        extras.callback = self.callback.as_mut().map(|callback| callback as _);
        let (measured, trace) = match problem {
            Some(problem) => measure(
                &engine,
                problem,
                None,
                &settings,
                extras,
                (!self.skips_verdict).then_some(&mut Judge::default()),
            ),
            None => {
                let reason = run.problem.too_large.as_deref().unwrap_or_default();
                (Measurement::without_point(Status::Unsupported, reason), Vec::new())
            }
        };
        let solved = Solved::new(&run, Row::new(&run, measured, &experiment, &[]), trace);
        Ok(if is_own { Solved { shortcuts: Vec::new(), ..solved } } else { solved })
    }

    fn solver_entry(&self) -> std::result::Result<SolverEntry, String> {
        if self.own.is_some() {
            return Ok(SolverEntry {
                solver: self.solver.clone(),
                label: self.solver.clone(),
                ..SolverEntry::default()
            });
        }
        let (mut entry, method) = SolverEntry::named(&self.solver)?;
        if self.pieces.is_some() && entry.solver != pieces::SOLVER {
            return Err("only `sqp` takes a function or an object as an option".to_owned());
        }
        for (key, value) in &self.options {
            let (name, value) = parse_setting(method, key, value)?;
            if entry.options.insert(name.clone(), value).is_some() {
                return Err(format!("option `{name}` is set twice"));
            }
        }
        entry.adopt_pieces(Path::new(""))?;
        Ok(entry)
    }
}

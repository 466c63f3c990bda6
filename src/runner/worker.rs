//! One thread's runs.

use std::time::Instant;

use sqpbench_problems::{Model, Problem};
use sqpbench_solvers::{Extras, Run, Status, fits_dense_solvers};

use super::engine::Engine;
use super::transform::Disguise;
use super::{Measurement, TraceRecord, panics, starts, timing};
use crate::certify::{Judge, Judgement};
use crate::experiment::{Limits, Planned, Starts};
use crate::{Error, Result};

/// A worker keeps so many solvers, as setting one up can cost as much as a short run.
const KEPT_ENGINES: usize = 256;

/// A variant's number, and the problem's if the variant has options for that problem alone.
type EngineKey = (usize, Option<usize>);

/// What a run is made for.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Row,
    Trace,
    /// Its point is not judged.
    Time,
}

/// Keeps the problem and the solvers of earlier runs for the next.
pub struct Worker<'a> {
    /// One for each problem; `None` for one that is too large.
    models: &'a [Option<Model>],
    limits: Limits,
    starts: Starts,
    model: Option<(usize, Model)>,
    /// By variant number, modulo the length.
    engines: Vec<Option<(EngineKey, Engine)>>,
    judge: Judge,
}

impl<'a> Worker<'a> {
    pub fn new(models: &'a [Option<Model>], limits: Limits, starts: Starts) -> Self {
        let engines = std::iter::repeat_with(|| None).take(KEPT_ENGINES).collect();
        Self { models, limits, starts, model: None, engines, judge: Judge::default() }
    }

    /// Makes one run. The records are empty unless it is `traced`, which costs time.
    pub fn run(&mut self, run: &Planned<'_>, traced: bool) -> Result<(Measurement, Vec<TraceRecord>)> {
        self.attempt(run, if traced { Wanted::Trace } else { Wanted::Row })
    }

    /// Makes the runs. With `repeats` that is a warm-up, after which they are timed so often in
    /// turn, forwards and backwards, and each keeps its least time.
    pub fn run_timed(&mut self, runs: &[Planned<'_>], repeats: Option<u32>) -> Result<Vec<Measurement>> {
        let mut rows = runs.iter().map(|run| Ok(self.run(run, false)?.0)).collect::<Result<Vec<_>>>()?;
        let Some(repeats) = repeats else { return Ok(rows) };
        let ended_by_itself =
            |&index: &usize| !matches!(rows[index].status, Status::TimeLimit | Status::Crashed);
        let mut order: Vec<usize> = (0..runs.len()).filter(ended_by_itself).collect();
        for _ in 0..repeats {
            for &index in &order {
                let (row, (again, _)) = (&mut rows[index], self.attempt(&runs[index], Wanted::Time)?);
                // A run that ended otherwise, by the clock or by a solver's own chance, did other work.
                if (again.status, again.counts) == (row.status, row.counts) {
                    timing::add_reading(row, &again);
                }
            }
            order.reverse();
        }
        Ok(rows)
    }

    fn attempt(&mut self, run: &Planned<'_>, wanted: Wanted) -> Result<(Measurement, Vec<TraceRecord>)> {
        let invalid = |cause| Error::Usage(format!("{run}: {cause}"));
        let Some(original) = &self.models[run.problem_index] else {
            let reason = run.problem.too_large.as_deref().unwrap_or_default();
            return Ok((Measurement::without_point(Status::Unsupported, reason), Vec::new()));
        };
        let changes =
            run.variant.transform().map(|transform| transform.changes()).transpose().map_err(invalid)?;
        let disguise = changes.map(|changes| Disguise::new(changes, &run.problem.name, original.info()));
        let disguise = match disguise.transpose() {
            Ok(disguise) => disguise,
            Err(reason) => return Ok((Measurement::without_point(Status::Unsupported, &reason), Vec::new())),
        };
        let key =
            (run.variant_index, run.variant.is_overridden(&run.problem.name).then_some(run.problem_index));
        let slot = &mut self.engines[run.variant_index % KEPT_ENGINES];
        let engine = match slot.take() {
            Some((held, engine)) if held == key => engine,
            _ => Engine::new(run.variant, &run.problem.name).map_err(invalid)?,
        };
        let kept = self.model.take().filter(|&(index, _)| index == run.problem_index);
        let mut model = kept.map(|(_, model)| model).unwrap_or_else(|| {
            let mut model = original.clone();
            timing::warm_up(&mut model);
            model
        });
        let start = starts::point(model.info(), &run.problem.name, &self.starts, run.start);
        let settings =
            Run { start: Some(&start), limits: self.limits.into(), trace: wanted == Wanted::Trace };
        let judge = (wanted != Wanted::Time).then_some(&mut self.judge);
        let result = measure(&engine, &mut model, disguise.as_ref(), &settings, Extras::default(), judge);
        if result.0.status != Status::Crashed {
            (self.model, *slot) = (Some((run.problem_index, model)), Some((key, engine)));
        }
        Ok(result)
    }
}

/// Solves and certifies. A panic in either costs this run alone.
pub fn measure(
    engine: &Engine,
    problem: &mut dyn Problem,
    disguise: Option<&Disguise>,
    run: &Run<'_>,
    extras: Extras<'_>,
    judge: Option<&mut Judge>,
) -> (Measurement, Vec<TraceRecord>) {
    let began = Instant::now();
    let result = panics::isolate(|| {
        let solve = |problem: &mut dyn Problem, run: &Run<'_>| {
            let began = Instant::now();
            let (outcome, times) = engine.solve(problem, run, extras);
            (outcome, times, times.map_or_else(|| began.elapsed(), |times| times.solver).as_secs_f64())
        };
        let (mut outcome, times, seconds) = match disguise {
            Some(disguise) => disguise.wear(problem, run, solve),
            None => solve(problem, run),
        };
        disguise.iter().for_each(|disguise| disguise.remove(problem, &mut outcome));
        let mut measured = Measurement {
            counts: outcome.counts,
            steps: outcome.steps,
            seconds,
            exchange_seconds: times.map(|times| times.exchange.as_secs_f64()),
            tallies: outcome.tallies.into_iter().map(|(name, count)| (name.to_owned(), count)).collect(),
            ..Measurement::without_point(outcome.status, &outcome.reason)
        };
        let is_refused = outcome.status == Status::Unsupported && !fits_dense_solvers(problem.info());
        if let Some(judge) = judge.filter(|_| outcome.status != Status::Crashed && !is_refused) {
            let is_cut = matches!(
                outcome.status,
                Status::IterationLimit | Status::EvaluationLimit | Status::TimeLimit
            );
            let Judgement { certificate, assessment, .. } =
                judge.judge(problem, &outcome.x, outcome.y.as_deref(), !is_cut);
            (measured.assessment, measured.y, measured.z) = (Some(assessment), outcome.y, outcome.z);
            (measured.f, measured.violation) = (certificate.f, certificate.violation);
            (measured.stationarity, measured.x) = (certificate.stationarity, outcome.x);
        }
        (measured, outcome.trace.into_iter().map(TraceRecord::from).collect())
    });
    result.unwrap_or_else(|message| {
        let crashed = Measurement::without_point(Status::Crashed, &message);
        (Measurement { seconds: began.elapsed().as_secs_f64(), ..crashed }, Vec::new())
    })
}

#[cfg(test)]
mod tests {
    use sqpbench_problems::{ProblemInfo, library};

    use super::*;
    use crate::experiment::{SolverEntry, Variant};

    struct Panicking(ProblemInfo);

    impl Problem for Panicking {
        fn info(&self) -> &ProblemInfo {
            &self.0
        }
        fn objective(&mut self, _: &[f64]) -> f64 {
            panic!("out of\norder")
        }
        fn gradient(&mut self, _: &[f64], _: &mut [f64]) {}
        fn constraint(&mut self, _: usize, _: &[f64]) -> f64 {
            0.0
        }
        fn constraint_gradient(&mut self, _: usize, _: &[f64], _: &mut [f64]) {}
        fn hessian(&mut self, _: &[f64], _: f64, _: &[f64], _: &mut [f64]) {}
    }

    #[test]
    fn a_panic_costs_one_row() {
        let entry = SolverEntry::of(crate::catalog::methods::method("filter-sqp").unwrap());
        let engine = Engine::new(Variant { entry: &entry, entry_index: 0, index: 0 }, "").unwrap();
        let mut judge = Judge::default();
        let mut run = |problem: &mut dyn Problem| {
            measure(&engine, problem, None, &Run::default(), Extras::default(), Some(&mut judge)).0
        };
        let crashed = run(&mut Panicking(ProblemInfo::new("broken", vec![0.0])));
        assert_eq!((crashed.status, crashed.reason.as_str()), (Status::Crashed, "panic: out of order"));
        assert!(crashed.f.is_nan());
        assert_eq!(run(&mut library::find("HS71").unwrap().load(&[]).unwrap()).status, Status::Converged);
    }
}

//! Where a variant becomes something that runs.

use std::sync::Arc;
use std::time::Instant;

use sqpbench_problems::Problem;
use sqpbench_solvers::options::Options;
use sqpbench_solvers::{Extras, Outcome, Run, Solver, Sqp, solve_with};

use super::Callee;
use super::external::{DEFAULT_LIMIT, Hosted, Launcher, Remote, Times, run_seed};
use super::pieces::WithPieces;
use crate::catalog::methods::method;
use crate::experiment::{External, Starts, Variant, pieces};

/// A solver with its options set.
pub enum Engine {
    BuiltIn(Box<dyn Solver>),
    External(Remote),
    /// `sqp` here, and the pieces of these numbers in another process.
    Hosted(Sqp, Option<Arc<Launcher>>, [Option<usize>; 2]),
}

impl Engine {
    /// The variant as it runs on the problem of this name, seeded as for start 0 of a default experiment.
    pub fn new(variant: Variant<'_>, problem: &str) -> Result<Self, String> {
        let (external, chosen) = (variant.entry.external.as_ref(), variant.pieces(problem));
        let launcher = external.and_then(External::launcher);
        if chosen != [None; 2] {
            return Ok(Engine::Hosted(sqp(variant, problem)?, launcher, chosen));
        }
        if external.is_some_and(|external| !external.has_pieces()) {
            let seed = run_seed(problem, 0, Starts::default().seed);
            return Ok(Engine::External(Remote::new(launcher, &variant.options(problem), seed)));
        }
        variant.configure(problem).map(Engine::BuiltIn)
    }

    /// A variant of `sqp`, with `pieces` in this process.
    pub fn with_pieces(variant: Variant<'_>, pieces: Arc<dyn Callee>) -> Result<Self, String> {
        if variant.entry.external.is_some() {
            return Err("give both pieces as objects, or both as files".to_owned());
        }
        Ok(Engine::BuiltIn(Box::new(WithPieces { sqp: sqp(variant, "")?, pieces })))
    }

    /// Gives a solver that may draw random numbers the seed of this run.
    pub fn seed(&mut self, problem: &str, start: u32, starts: &Starts) {
        if let Engine::External(remote) = self {
            remote.seed = run_seed(problem, start, starts.seed);
        }
    }

    /// The outcome, and the times if it came from another process.
    pub fn solve(
        &self,
        problem: &mut dyn Problem,
        run: &Run<'_>,
        extras: Extras<'_>,
    ) -> (Outcome, Option<Times>) {
        match self {
            Engine::BuiltIn(solver) => (solve_with(solver.as_ref(), problem, run, extras), None),
            Engine::External(remote) => {
                let (outcome, times) = remote.solve(problem, run, extras.callback);
                (outcome, Some(times))
            }
            Engine::Hosted(sqp, launcher, chosen) => {
                let chosen = chosen.map(|number| number.map_or(f64::NAN, |number| number as f64));
                let hosted = Arc::new(Hosted::open(launcher.clone(), &problem.info().name, &chosen));
                let (solver, mut run) = (WithPieces { sqp: sqp.clone(), pieces: hosted.clone() }, *run);
                run.limits.time.get_or_insert(DEFAULT_LIMIT);
                let began = Instant::now();
                let outcome = solve_with(&solver, problem, &run, extras);
                let exchange = hosted.exchange();
                (outcome, Some(Times { solver: began.elapsed().saturating_sub(exchange), exchange }))
            }
        }
    }
}

fn sqp(variant: Variant<'_>, problem: &str) -> Result<Sqp, String> {
    variant.settings(method(pieces::SOLVER)?, problem, Sqp::from_settings)
}

//! Where a variant becomes something that runs.

use sqpbench_problems::Problem;
use sqpbench_solvers::{Extras, Outcome, Run, Solver, solve_with};

use super::external::{Remote, Times, run_seed};
use crate::experiment::{Starts, Variant};

/// A solver with its options set.
pub enum Engine {
    BuiltIn(Box<dyn Solver>),
    External(Remote),
}

impl Engine {
    /// The variant as it runs on the problem of this name, seeded as for start 0 of a default experiment.
    pub fn new(variant: Variant<'_>, problem: &str) -> Result<Self, String> {
        if let Some(external) = &variant.entry.external {
            let launcher = external.launcher.0.clone().and_then(|launcher| launcher.downcast().ok());
            let seed = run_seed(problem, 0, Starts::default().seed);
            return Ok(Engine::External(Remote::new(launcher, &variant.options(problem), seed)));
        }
        variant.configure(problem).map(Engine::BuiltIn)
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
                let (outcome, times) = remote.solve(problem, run);
                (outcome, Some(times))
            }
        }
    }
}

//! Where a variant becomes something that runs.

use sqpbench_problems::Problem;
use sqpbench_solvers::{Extras, Outcome, Run, Solver, solve_with};

use super::external::{Remote, Times};
use crate::experiment::Variant;

/// A solver with its options set.
pub enum Engine {
    BuiltIn(Box<dyn Solver>),
    External(Remote),
}

impl Engine {
    /// The variant as it runs on the problem of this name.
    pub fn new(variant: Variant<'_>, problem: &str) -> Result<Self, String> {
        if let Some(external) = &variant.entry.external {
            let launcher = external.launcher.0.clone().and_then(|launcher| launcher.downcast().ok());
            return Ok(Engine::External(Remote::new(launcher, &variant.options(problem))));
        }
        variant.configure(problem).map(Engine::BuiltIn)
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

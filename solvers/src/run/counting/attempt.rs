//! One start of a method within a run: the same counts and limits, perhaps in other units.

use std::mem::take;

use sqpbench_problems::{Problem, ProblemInfo};

use super::{Answer, Counted};
use crate::run::log::{Log, Restated};
use crate::run::scaling::{Scaled, Scaling};

impl Counted<'_> {
    /// Gives `work` the problem as `scaling` restates it, at the current iterate. Its first record is of
    /// the kind `start` unless it is the run's first, and its answer becomes this run's.
    pub(crate) fn attempt<T>(
        &mut self,
        scaling: Option<&Scaling>,
        start: &'static str,
        work: impl FnOnce(&mut Counted<'_>) -> T,
    ) -> T {
        let mut scaled = None;
        let problem: &mut dyn Problem = match scaling {
            Some(scaling) => scaled.insert(Scaled::new(self.problem, scaling)),
            None => self.problem,
        };
        let mut log = self.log.as_deref_mut().map(|run| Restated {
            start: if run.is_empty() { "start" } else { start },
            run,
            scaling,
        });
        let mut inner = Counted {
            problem,
            answer: scaling.map_or_else(|| self.answer.clone(), |scaling| self.answer.scaled(scaling)),
            recorded: false,
            sparse: self.sparse.take(),
            tallies: take(&mut self.tallies),
            log: log.as_mut().map(|log| log as &mut dyn Log),
            reviewer: None,
            ..*self
        };
        let result = work(&mut inner);
        Counted {
            counts: self.counts,
            answer: self.answer,
            steps: self.steps,
            sparse: self.sparse,
            tallies: self.tallies,
            ..
        } = inner;
        if let Some(scaling) = scaling {
            self.answer.restore(scaling, self.problem.info());
        }
        result
    }
}

impl Answer {
    fn scaled(&self, scaling: &Scaling) -> Self {
        Self {
            x: scaling.variables.forward(&self.x),
            f: scaling.objective * self.f,
            y: self.y.as_ref().map(|y| scaling.forward_multipliers(&scaling.rows, y)),
            z: self.z.as_ref().map(|z| scaling.forward_multipliers(&scaling.variables, z)),
        }
    }

    /// Restates it for the `plain` problem.
    pub fn restore(&mut self, scaling: &Scaling, plain: &ProblemInfo) {
        self.x = scaling.plain_point(plain, &self.x);
        self.f /= scaling.objective;
        scaling.restore_multipliers(&mut self.y, &mut self.z);
    }
}

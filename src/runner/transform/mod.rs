//! Runs on a changed problem. From the inside out: the plain problem, its faults, other units, and
//! finite differences of what those give.

mod differenced;
mod inexact;
mod random;
#[cfg(test)]
mod tests;
mod units;

use sqpbench_problems::{Problem, ProblemInfo};
use sqpbench_solvers::run::scaling::{Scaled, Scaling};
use sqpbench_solvers::{Outcome, Run};

use crate::experiment::Changes;
pub(crate) use differenced::Adaptive;
use differenced::Differenced;
use inexact::Inexact;
use random::Draw;
use units::draw_scaling;

/// A transform as it falls on one problem.
pub(crate) struct Disguise {
    changes: Changes,
    draw: Draw,
    units: Scaling,
}

impl Disguise {
    /// What is random depends on the seed and the problem's `name`, so every solver meets the same.
    /// The error says why the problem cannot be transformed.
    pub fn new(changes: Changes, name: &str, info: &ProblemInfo) -> Result<Self, String> {
        let (n, most) = (info.n(), differenced::MAX_VARIABLES);
        if changes.derivatives != "exact" && n > most {
            return Err(format!("n = {n}; finite differences take n ≤ {most}"));
        }
        let draw = Draw::new(changes.seed, name);
        Ok(Self { units: draw_scaling(&changes, info, draw), changes, draw })
    }

    /// Gives `work` the changed problem, and the run with its start in the new units.
    pub fn wear<T>(
        &self,
        plain: &mut dyn Problem,
        run: &Run<'_>,
        work: impl FnOnce(&mut dyn Problem, &Run<'_>) -> T,
    ) -> T {
        let (changes, info) = (&self.changes, plain.info());
        let start = self.units.variables.forward(run.start.unwrap_or(&info.x0));
        let run = Run { start: Some(&start), ..*run };
        let mut first = self.units.plain_point(info, &start);
        info.clip(&mut first);

        let mut inexact = Inexact { exact: plain, changes, draw: self.draw, start: &first };
        let faulty: &mut dyn Problem = if Inexact::is_needed(changes) { &mut inexact } else { inexact.exact };
        let mut rescaled = Scaled::new(faulty, &self.units);
        if changes.derivatives == "exact" {
            return work(&mut rescaled, &run);
        }
        let precision = changes.noise.max(libm::exp10(-f64::from(changes.digits))).max(f64::EPSILON);
        work(&mut Differenced::new(&mut rescaled, changes.derivatives == "central", precision), &run)
    }

    /// Restates an outcome for the plain problem. A trace's steps and lengths stay the solver's.
    pub fn remove(&self, plain: &mut dyn Problem, outcome: &mut Outcome) {
        let units = &self.units;
        outcome.x = self.units.plain_point(plain.info(), &outcome.x);
        outcome.f /= units.objective;
        units.restore_multipliers(&mut outcome.y, &mut outcome.z);
        let mut c = vec![0.0; plain.info().m()];
        for record in &mut outcome.trace {
            record.x = self.units.plain_point(plain.info(), &record.x);
            plain.constraints(&record.x, &mut c);
            record.violation = plain.info().violation(&record.x, &c);
            if !record.f.is_nan() {
                record.f = plain.objective(&record.x);
            }
        }
    }
}

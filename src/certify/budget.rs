//! The work that judging a point may take. The clock has no say, so a verdict is the same on every machine.

use sqpbench_solvers::Deadline;
use sqpbench_solvers::linalg::{Inertia, Ldl};

/// Work is counted in multiplications of a dense kernel. A pass over a sparse matrix, to evaluate or
/// to factor it, costs this for each entry.
const PER_ENTRY: f64 = 100.0;
/// Every problem gets this much, which is about a second,
const BASE: f64 = 1e9;
/// and so many passes over its Jacobian.
const PASSES: f64 = 50.0;
/// The share that is left to an unfinished run, or to a point far from any solution.
const SHORT: f64 = 0.05;

/// The descent gets it anew, so that a Newton's method which wanders takes nothing from it.
#[derive(Debug)]
pub(super) struct Budget {
    left: f64,
    whole: f64,
    is_short: bool,
}

impl Budget {
    pub fn new(entries: usize) -> Self {
        let whole = BASE + PASSES * PER_ENTRY * entries as f64;
        Self { left: whole, whole, is_short: false }
    }

    pub fn cut_short(&mut self) {
        (self.left, self.is_short) = (self.left.min(SHORT * self.whole), true);
    }

    pub fn renew(&mut self) {
        self.left = if self.is_short { SHORT * self.whole } else { self.whole };
    }

    /// `None`, like the other methods, if the work is more than is left. It is then not to be done.
    pub fn pass_over(&mut self, entries: usize) -> Option<()> {
        self.spend(PER_ENTRY * entries as f64)
    }

    /// Pays for ordering a matrix.
    pub fn analysis(&mut self, entries: usize) -> Option<()> {
        self.pass_over(3 * entries)
    }

    pub fn factor(&mut self, ldl: &mut Ldl, values: &[f64]) -> Option<Inertia> {
        self.spend(ldl.operations() + PER_ENTRY * values.len() as f64)?;
        let inertia = ldl.factor(values, Deadline::NEVER).ok();
        self.left -= (ldl.work() - ldl.operations()).max(0.0);
        inertia
    }

    fn spend(&mut self, work: f64) -> Option<()> {
        // Only Ctrl-C ends this deadline, and the verdict is then dropped.
        Deadline::NEVER.check().ok()?;
        (work <= self.left).then(|| self.left -= work)
    }
}

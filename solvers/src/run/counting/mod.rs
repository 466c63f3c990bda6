//! A solver's only way to its problem: counts every evaluation and enforces the limits.

mod answer;
mod attempt;
mod own_loop;
mod sparse;
mod storage;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use sqpbench_problems::{Problem, ProblemInfo};

pub(crate) use self::answer::Answer;
pub(crate) use self::own_loop::Reviewer;
use super::log::Log;
pub use crate::stop::Deadline;
use crate::{Run, Status, Stop};
pub(crate) use storage::MOST_DENSE_VARIABLES;
pub use storage::{LINEAR_ALGEBRA, MAX_SPARSE_ENTRIES};

/// What a run has cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Objective evaluations.
    pub nf: u64,
    /// Evaluations of scalar nonlinear constraints; a range is two.
    pub ng: u64,
    /// Main subproblems solved.
    pub it: u64,
    /// Evaluations of the objective's gradient.
    pub gradients: u64,
    /// Evaluations of the Jacobian, when it has a nonlinear row.
    pub jacobians: u64,
    /// Evaluations of the Lagrangian's Hessian.
    pub hessians: u64,
    /// Quadratic and linear programs solved; a linear system or least-squares problem is not one.
    pub qps: u64,
}

/// When a run is cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// The most that `it` may reach. Default 1000.
    pub iterations: u64,
    /// The most that `nf` may reach, and `ng` for each scalar nonlinear constraint. Default none.
    pub evaluations: Option<u64>,
    /// Wall-clock time. Default none.
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { iterations: 1000, evaluations: None, time: None }
    }
}

/// Evaluations between two readings of the clock, which costs as much as a small evaluation.
const CLOCK_PERIOD: u32 = 8;

/// A problem as a solver sees it: always a minimization, with every evaluation counted.
///
/// Under [`Guards`](crate::driver::Guards) all that it takes and gives may be in other
/// units than the user's. The run's outcome is always in the user's.
pub struct Counted<'a> {
    problem: &'a mut dyn Problem,
    sign: f64,
    nonlinear_count: u64,
    counts: Counts,
    limits: Limits,
    deadline: Deadline,
    calls: u32,
    answer: Answer,
    /// How often its x has changed, as far as that is known.
    steps: Option<u64>,
    /// Whether its multipliers began as the caller's.
    is_warm: bool,
    /// Whether there is a record of it.
    recorded: bool,
    /// Present if the run's matrices are sparse.
    sparse: Option<Box<storage::SparseStorage>>,
    tallies: Vec<(&'static str, u64)>,
    /// Present if the run has a trace or a callback.
    log: Option<&'a mut dyn Log>,
    /// Present if a method runs its own loop under guards.
    reviewer: Option<Rc<RefCell<dyn Reviewer>>>,
}

impl<'a> Counted<'a> {
    pub(super) fn new(problem: &'a mut dyn Problem, run: &Run<'_>, log: Option<&'a mut dyn Log>) -> Self {
        let info = problem.info();
        let mut x = run.start.unwrap_or(&info.x0).to_vec();
        info.clip(&mut x);
        Self {
            sign: info.sense.sign(),
            nonlinear_count: info.nonlinear_count() as u64,
            problem,
            counts: Counts::default(),
            limits: run.limits,
            deadline: run.limits.time.map_or(Deadline::NEVER, Deadline::after),
            calls: 0,
            answer: Answer { x, f: f64::NAN, ..Answer::default() },
            steps: Some(0),
            is_warm: false,
            recorded: false,
            sparse: None,
            tallies: Vec::new(),
            log,
            reviewer: None,
        }
    }

    /// Sizes, bounds and linearity. Start from [`x`](Self::x), not from `x0`.
    pub fn info(&self) -> &ProblemInfo {
        self.problem.info()
    }

    /// The point that the run returns if it stops now: at first the start, moved inside the bounds.
    pub fn x(&self) -> &[f64] {
        &self.answer.x
    }

    /// What the run has cost.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The run's limits.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// When the run must end, for a subproblem solver to check.
    pub fn deadline(&self) -> Deadline {
        self.deadline
    }

    /// Whether the problem has second derivatives.
    pub fn has_hessian(&self) -> bool {
        self.problem.has_hessian()
    }

    /// f(x), negated if the problem is a maximization.
    pub fn objective(&mut self, x: &[f64]) -> Result<f64, Stop> {
        self.spend_objectives(1)?;
        Ok(self.sign * self.problem.objective(x))
    }

    /// cᵢ(x) for the sake of one of its sides, which counts once if the row is nonlinear.
    pub fn constraint(&mut self, i: usize, x: &[f64]) -> Result<f64, Stop> {
        if !self.info().linear[i] {
            self.spend_constraints(1)?;
        }
        Ok(self.problem.constraint(i, x))
    }

    /// The same, but counted in the tally `ng_left_out` and not in `ng`, to compare with a table that
    /// counts so.
    pub(crate) fn constraint_left_out(&mut self, i: usize, x: &[f64]) -> Result<f64, Stop> {
        self.watch_clock()?;
        self.tally("ng_left_out");
        Ok(self.problem.constraint(i, x))
    }

    /// All of c(x), which counts once for each scalar nonlinear constraint.
    pub fn constraints(&mut self, x: &[f64], c: &mut [f64]) -> Result<(), Stop> {
        self.spend_constraints(self.nonlinear_count)?;
        self.problem.constraints(x, c);
        Ok(())
    }

    /// Sets `gradient` to that of [`objective`](Self::objective).
    pub fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) -> Result<(), Stop> {
        self.spend_objectives(self.info().points_per_gradient)?;
        self.counts.gradients += 1;
        self.problem.gradient(x, gradient);
        if self.sign < 0.0 {
            gradient.iter_mut().for_each(|entry| *entry = -*entry);
        }
        Ok(())
    }

    /// The m × n Jacobian, row-major.
    pub fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) -> Result<(), Stop> {
        self.spend_jacobian()?;
        self.problem.jacobian(x, jacobian);
        Ok(())
    }

    /// The gradient of row `i`, which must be linear and so costs nothing.
    pub fn linear_gradient(&mut self, i: usize, gradient: &mut [f64]) {
        assert!(self.info().linear[i], "constraint {i} is not linear");
        self.problem.constraint_gradient(i, &self.answer.x, gradient);
    }

    /// `weight` ∇²f + Σ yᵢ∇²cᵢ, n × n.
    pub fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) -> Result<(), Stop> {
        self.spend_hessian(weight, y)?;
        self.problem.hessian(x, self.sign * weight, y, hessian);
        Ok(())
    }

    /// Call before each main subproblem.
    pub fn begin_iteration(&mut self) -> Result<(), Stop> {
        self.check_callback()?;
        if self.counts.it >= self.limits.iterations {
            return Err(Status::IterationLimit.into());
        }
        self.deadline.check()?;
        self.counts.it += 1;
        Ok(())
    }

    /// Call before each quadratic or linear program.
    pub fn count_qp(&mut self) {
        self.counts.qps += 1;
    }

    /// Counts one event of the method's own, such as a step of some kind.
    pub fn tally(&mut self, name: &'static str) {
        match self.tallies.iter_mut().find(|(key, _)| *key == name) {
            Some((_, count)) => *count += 1,
            None => self.tallies.push((name, 1)),
        }
    }

    fn spend_objectives(&mut self, count: u64) -> Result<(), Stop> {
        if self.limits.evaluations.is_some_and(|most| self.counts.nf + count > most) {
            return Err(Status::EvaluationLimit.into());
        }
        self.watch_clock()?;
        self.counts.nf += count;
        Ok(())
    }

    fn spend_constraints(&mut self, count: u64) -> Result<(), Stop> {
        let most = self.limits.evaluations.map(|most| most.saturating_mul(self.nonlinear_count));
        if most.is_some_and(|most| self.counts.ng + count > most) {
            return Err(Status::EvaluationLimit.into());
        }
        self.watch_clock()?;
        self.counts.ng += count;
        Ok(())
    }

    fn spend_jacobian(&mut self) -> Result<(), Stop> {
        self.spend_constraints(self.info().points_per_gradient * self.nonlinear_count)?;
        self.counts.jacobians += u64::from(self.nonlinear_count > 0);
        Ok(())
    }

    fn spend_hessian(&mut self, weight: f64, y: &[f64]) -> Result<(), Stop> {
        if !self.has_hessian() {
            return Err(Status::Unsupported.because("the problem has no second derivatives"));
        }
        let points = self.info().points_per_hessian;
        self.spend_objectives(if weight == 0.0 { 0 } else { points })?;
        if points > 0 {
            let info = self.info();
            let weighted = (0..info.m()).filter(|&i| y[i] != 0.0 && !info.linear[i]);
            self.spend_constraints(points * weighted.map(|i| info.sides(i) as u64).sum::<u64>())?;
        }
        self.counts.hessians += 1;
        Ok(())
    }

    fn watch_clock(&mut self) -> Result<(), Stop> {
        self.calls = self.calls.wrapping_add(1);
        if self.calls.is_multiple_of(CLOCK_PERIOD) { self.deadline.check() } else { Ok(()) }
    }
}

//! `slsqp`: Kraft's method as NLopt has it, through the `slsqp` crate.
//!
//! The crate uses only arithmetic and square roots, so its results are the same to the bit on every machine.

mod detached;
mod oracle;

use std::cell::RefCell;
use std::convert::Infallible;
use std::panic::{self, AssertUnwindSafe};

use slsqp::{FailStatus, StopTols};
use sqpbench_solvers::options::Domain;
use sqpbench_solvers::{Counted, Solver, Status, Stop};

use oracle::{Oracle, Values};

sqpbench_solvers::options! {
    /// NLopt's SLSQP.
    pub struct Slsqp {
        /// Stop at a feasible iterate when f has changed by less than this.
        tolerance("ε"): f64 = 1e-10, Domain::POSITIVE;
        /// Stop likewise when f has changed by less than this fraction of itself.
        relative_tolerance: f64 = 1e-14, Domain::ClosedOpen(0.0, 1.0);
        /// The largest violation at which a point counts as feasible.
        feasibility_tolerance: f64 = 1e-7, Domain::POSITIVE;
    }
}

impl Solver for Slsqp {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        let (mut oracle, values) = Oracle::new(problem, self.feasibility_tolerance);
        let call = Call {
            start: problem.x().to_vec(),
            bounds: problem.info().lower.iter().copied().zip(problem.info().upper.iter().copied()).collect(),
            tolerances: StopTols {
                ftol_abs: self.tolerance,
                ftol_rel: self.relative_tolerance,
                ..StopTols::default()
            },
            values,
        };
        let deadline = problem.deadline();
        let may_overrun = deadline.remaining().is_some() && call.has_long_subproblems();
        let evaluate =
            |x: &[f64], derivatives, values: &mut Values| oracle.evaluate(problem, x, derivatives, values);
        let stop = if may_overrun { detached::run(call, deadline, evaluate) } else { call.run(evaluate) }?;
        oracle.accept(problem);
        Err(stop)
    }
}

/// The arguments of one call of the crate.
struct Call {
    start: Vec<f64>,
    bounds: Vec<(f64, f64)>,
    tolerances: StopTols,
    values: Values,
}

impl Call {
    /// Whether a subproblem may take more than some milliseconds.
    fn has_long_subproblems(&self) -> bool {
        self.start.len() + self.values.sides.len() > 200
    }

    /// `Ok` is the crate's own reason to stop, `Err` that of `evaluate`.
    fn run(self, evaluate: impl FnMut(&[f64], bool, &mut Values) -> Result<(), Stop>) -> Result<Stop, Stop> {
        let count = self.values.sides.len();
        let shared = &RefCell::new((evaluate, self.values));
        // The crate asks for f first at each point, so all is evaluated here.
        let objective = |x: &[f64], gradient: Option<&mut [f64]>, _: &mut ()| {
            let (evaluate, values) = &mut *shared.borrow_mut();
            // Unwinding is the only way out of the crate's loop. It prints nothing.
            evaluate(x, gradient.is_some(), values)
                .unwrap_or_else(|stop| panic::resume_unwind(Box::new(stop)));
            values.objective(gradient)
        };
        let side = |k| {
            move |_: &[f64], gradient: Option<&mut [f64]>, _: &mut ()| shared.borrow().1.side(k, gradient)
        };
        let sides: Vec<_> = (0..count).map(side).collect();
        let solve =
            || slsqp::minimize(objective, &self.start, &self.bounds, &sides, (), 0, Some(self.tolerances));
        match panic::catch_unwind(AssertUnwindSafe(solve)) {
            Ok(Ok(_)) => Ok(Status::Converged.into()),
            Ok(Err((FailStatus::RoundoffLimited, ..))) => Ok(Status::Stalled.because("limited by rounding")),
            Ok(Err(_)) => Ok(Status::Stalled.because("the subproblem was not solved")),
            Err(payload) => Err(*payload.downcast().unwrap_or_else(|other| panic::resume_unwind(other))),
        }
    }
}

//! Published SQP methods, and the ingredients that they are made of.
//!
//! Set a method's options, and [`solve`] any [`Problem`](sqpbench_problems::Problem) with it:
//!
//! ```
//! use sqpbench_problems::library;
//! use sqpbench_solvers::{Run, Sqp, Status, solve};
//!
//! let mut problem = library::find("HS71").expect("it is built in").load(&[])?;
//! let mut solver = Sqp::default();
//! (solver.acceptance, solver.mechanism, solver.hessian) = ("merit", "line-search", "bfgs");
//!
//! let outcome = solve(&solver, &mut problem, &Run::default());
//! assert_eq!(outcome.status, Status::Converged);
//! assert!((outcome.f - 17.014017).abs() < 1e-5);
//! println!("{} evaluations of f to reach {:?}", outcome.counts.nf, outcome.x);
//! # Ok::<(), sqpbench_problems::input::InputError>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Run a paper's method | [`TiltedFsqp`], [`ClassicFsqp`], [`FpSqp`], [`SafeguardedSqp`], [`FilterSqp`], [`StabilizedSqp`]; [`paper`](options::Options::paper) turns off their safeguards |
//! | Choose one by name | [`find_method`], [`METHODS`] |
//! | Combine [`ingredients`], or try one of your own | [`Sqp`], [`Sqp::minimize_with`] |
//! | Write a method | [`Solver`], [`driver`], [`Counted`], [`options!`] |
//! | Watch or stop a run | [`solve_with`] |
//! | Solve a quadratic program | [`qp`] |
//!
//! A run uses no files, threads or printing, and gives the same bits on every machine.

#![warn(missing_docs)]

pub mod driver;
pub mod ingredients;
pub mod linalg;
pub mod methods;
pub mod options;
pub mod qp;
pub mod run;
mod stop;

pub use ingredients::hessian;
pub use ingredients::subproblem::linearization;
pub use methods::*;
pub use run::counting::{self, Counted, Counts, Limits};
pub use run::{
    Callback, Extras, MAX_CONSTRAINTS, MAX_VARIABLES, Outcome, Run, Solver, fits_dense_solvers, solve,
    solve_with,
};
pub use run::{point, trace};
pub use stop::{Deadline, Status, Stop};

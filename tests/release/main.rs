//! A program written against release 0.1.0, commit 0c9eb62. It must keep compiling and passing, so
//! mend the crates and not these files.
//!
//! The three `_crate` modules hold, from that release's rustdoc: every path, every signature and
//! field with its types, an exhaustive `match` of each enum, a literal of each struct that allowed
//! one, an `impl` of each trait, and the traits that each type implemented. Compiling is their test.

#![allow(dead_code, unused_imports, clippy::all, reason = "the items are named, not called")]

/// Compiles only if the type has these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)*) => {
        const _: fn() = || {
            fn holds<T: $($bounds)*>() {}
            holds::<$type>();
        };
    };
}

#[rustfmt::skip]
mod harness_crate;
#[rustfmt::skip]
mod problems_crate;
mod second;
mod second_harness;
#[rustfmt::skip]
mod solvers_crate;

use std::convert::Infallible;
use std::fmt;

use problems::{Problem, ProblemInfo};
use solvers::options::{Domain, Options, Value};
use solvers::trace::Entry;
use solvers::{Counted, Counts, Limits, Run, Solver, Status, Stop};
use {sqpbench as harness, sqpbench_problems as problems, sqpbench_solvers as solvers};

/// (x − 3)² subject to x² ≤ 4, with the required methods only.
struct Parabola(ProblemInfo);

impl Parabola {
    fn new() -> Self {
        let mut info = ProblemInfo::new("parabola", vec![1.0]);
        info.add_constraint(f64::NEG_INFINITY, 4.0, false);
        Self(info)
    }
}

impl Problem for Parabola {
    fn info(&self) -> &ProblemInfo {
        &self.0
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        (x[0] - 3.0) * (x[0] - 3.0)
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        gradient[0] = 2.0 * (x[0] - 3.0);
    }

    fn constraint(&mut self, _: usize, x: &[f64]) -> f64 {
        x[0] * x[0]
    }

    fn constraint_gradient(&mut self, _: usize, x: &[f64], gradient: &mut [f64]) {
        gradient[0] = 2.0 * x[0];
    }

    fn hessian(&mut self, _: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        hessian[0] = 2.0 * (weight + y[0]);
    }
}

solvers::options! {
    /// Goes straight to a given point.
    pub struct Guess {
        /// The point.
        at("x̂"): f64 = 1.5, Domain::POSITIVE, paper = 2.0;
    }
    rules(options) { "at < 9": options.at < 9.0 }
}

impl Solver for Guess {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        problem.begin_iteration()?;
        let f = problem.objective(&[self.at])?;
        problem.record(&[self.at], Entry { kind: "guess", f, step: 0.0, length: 1.0, quantities: &[] });
        Err(Stop { status: Status::Converged, reason: "".into() })
    }
}

#[test]
fn the_six_methods_solve_a_problem_of_the_programs_own() {
    let limits = Limits { iterations: 100, evaluations: None, time: None };
    for name in ["tilted-fsqp", "classic-fsqp", "fp-sqp", "safeguarded-sqp", "filter-sqp", "stabilized-sqp"] {
        let solver = solvers::find_method(name).unwrap().configure(&[("ε", Value::Number(1e-8))]).unwrap();
        let outcome =
            solvers::solve(&*solver, &mut Parabola::new(), &Run { start: None, limits, trace: true });
        assert_eq!(outcome.status, Status::Converged, "{name}");
        let certificate = harness::certify::certify(&mut Parabola::new(), &outcome.x);
        assert!((certificate.f - 1.0).abs() < 1e-6 && certificate.violation < 1e-6, "{name}");
    }
}

#[test]
fn a_method_of_the_programs_own_is_run_and_counted() {
    assert!(Guess::paper().validate().is_ok());
    let method = solvers::Method::of::<Guess>("guess", "Guesses");
    let solver = method.configure(&[("preset", Value::Choice("paper"))]).unwrap();
    let outcome = solvers::solve(&*solver, &mut Parabola::new(), &Run::default());
    assert_eq!((outcome.status, outcome.x), (Status::Converged, vec![2.0]));
    assert_eq!(
        outcome.counts,
        Counts { nf: 1, ng: 0, it: 1, gradients: 0, jacobians: 0, hessians: 0, qps: 0 }
    );
}

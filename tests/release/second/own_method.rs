//! A method of your own: projected gradient descent, for problems with bounds only.

use std::convert::Infallible;

use sqpbench_problems::library;
use sqpbench_solvers::linalg::{dot, norm};
use sqpbench_solvers::options::{Domain, OptionError, Options};
use sqpbench_solvers::point::{Point, undefined_start};
use sqpbench_solvers::trace::Entry;
use sqpbench_solvers::{Counted, Outcome, Run, Solver, Status, Stop, solve};

sqpbench_solvers::options! {
    /// Projected gradient descent with an Armijo search.
    pub struct ProjectedGradient {
        /// Stop when the projected gradient is within this.
        tolerance("ε"): f64 = 1e-6, Domain::POSITIVE;
        /// The share of the predicted decrease that a step must reach.
        alpha("α"): f64 = 0.1, Domain::FRACTION;
    }
}

impl Solver for ProjectedGradient {
    fn check_options(&self) -> Result<(), OptionError> {
        self.validate()
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        if problem.info().m() > 0 {
            return Err(Status::Unsupported.because("the method takes bounds only"));
        }
        let mut point = Point::unevaluated(problem);
        if !(point.evaluate(problem)? && point.differentiate(problem)?) {
            return Err(undefined_start());
        }
        problem.record(&point.x, Entry::start(point.f));
        let (mut trial, mut scratch) = (point.clone(), point.x.clone());
        loop {
            problem.begin_iteration()?;
            if point.optimality_error(problem.info(), &[], &mut scratch) <= self.tolerance {
                return Err(Status::Converged.into());
            }
            let length = self.search(problem, &point, &mut trial)?;
            let entry =
                Entry { kind: "step", f: trial.f, step: norm(&point.gradient), length, quantities: &[] };
            problem.record(&trial.x, entry);
            std::mem::swap(&mut point, &mut trial);
        }
    }
}

impl ProjectedGradient {
    /// Leaves the next iterate in `trial`, and gives the step length.
    fn search(&self, problem: &mut Counted<'_>, point: &Point, trial: &mut Point) -> Result<f64, Stop> {
        let mut length = 1.0;
        loop {
            trial.place(problem.info(), &point.x, -length, &point.gradient);
            if trial.x == point.x {
                return Err(Status::Stalled.because("the search found no lower point"));
            }
            let predicted = dot(&point.gradient, &point.x) - dot(&point.gradient, &trial.x);
            if trial.evaluate(problem)?
                && point.f - trial.f >= self.alpha * predicted
                && trial.differentiate(problem)?
            {
                return Ok(length);
            }
            length *= 0.5;
        }
    }
}

fn solve_hs5() -> Outcome {
    let mut problem = library::find("HS5").expect("HS5 is built in").load(&[]).expect("its model is valid");
    solve(&ProjectedGradient::default(), &mut problem, &Run::default())
}

fn main() {
    let outcome = solve_hs5();
    println!("{} after {} iterations at {:?}", outcome.status, outcome.counts.it, outcome.x);
}

#[test]
fn reaches_the_closed_form_solution() {
    let (outcome, third) = (solve_hs5(), std::f64::consts::FRAC_PI_3);
    assert_eq!(outcome.status, Status::Converged);
    assert!((outcome.x[0] - (0.5 - third)).abs() < 1e-5 && (outcome.x[1] + 0.5 + third).abs() < 1e-5);
}

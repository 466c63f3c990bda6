//! A method of your own: projected gradient descent, for problems with bounds only.

use std::convert::Infallible;

use sqpbench_problems::library;
use sqpbench_solvers::driver::{Guards, Progress, Stepper, drive};
use sqpbench_solvers::linalg::dot;
use sqpbench_solvers::options::{Domain, OptionError, Options};
use sqpbench_solvers::point::{Point, undefined_start};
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
        let mut guards = Guards::default();
        guards.tolerance = self.tolerance;
        drive(problem, guards, |problem| Descent::start(self, problem))
    }
}

struct Descent<'a> {
    options: &'a ProjectedGradient,
    point: Point,
    trial: Point,
    scratch: Vec<f64>,
}

impl<'a> Descent<'a> {
    fn start(options: &'a ProjectedGradient, problem: &mut Counted<'_>) -> Result<Self, Stop> {
        let mut point = Point::unevaluated(problem);
        if !(point.evaluate(problem)? && point.differentiate(problem)?) {
            return Err(undefined_start());
        }
        Ok(Self { options, trial: point.clone(), scratch: point.x.clone(), point })
    }
}

impl Stepper for Descent<'_> {
    fn step(&mut self, problem: &mut Counted<'_>) -> Result<Progress, Stop> {
        let Self { options, point, trial, scratch } = self;
        if point.optimality_error(problem.info(), &[], scratch) <= options.tolerance {
            return Ok(Progress::Critical);
        }
        problem.begin_iteration()?;
        let mut length = 1.0;
        loop {
            trial.place(problem.info(), &point.x, -length, &point.gradient);
            if trial.x == point.x {
                return Err(Status::Stalled.because("the search found no lower point"));
            }
            let predicted = dot(&point.gradient, &point.x) - dot(&point.gradient, &trial.x);
            if trial.evaluate(problem)?
                && point.f - trial.f >= options.alpha * predicted
                && trial.differentiate(problem)?
            {
                std::mem::swap(point, trial);
                return Ok(Progress::Moved);
            }
            length *= 0.5;
        }
    }

    fn point(&self) -> &Point {
        &self.point
    }

    fn multipliers(&self) -> &[f64] {
        &[]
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

#[test]
fn the_driver_chooses_its_units_and_keeps_its_trace() {
    let text = "variables: {u: {start: 5e7}, v: {start: 3}}\nminimize: 1e-12*((1e-7*u - 1)^2 + (v - 2)^2)";
    let mut problem = sqpbench_problems::Model::from_yaml("faint.yaml", text, &[]).unwrap();
    let outcome = solve(&ProjectedGradient::default(), &mut problem, &Run { trace: true, ..Run::default() });
    assert_eq!(outcome.status, Status::Converged);
    assert!((outcome.x[0] - 1e7).abs() < 1e3 && (outcome.x[1] - 2.0).abs() < 1e-4);
    assert_eq!(outcome.trace[0].x, [5e7, 3.0]);
    assert_eq!(outcome.trace.iter().filter(|record| record.kind == "step").count() as u64, outcome.counts.it);
}

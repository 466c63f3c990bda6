//! FP-SQP with a structured perturbation: steer a Van der Pol oscillator to rest.
//!
//! The variables are the controls u and then the states v, which the constraints c(u, v) = 0 of
//! (2.3) tie to them. Simulating the states makes any step feasible at the cost of one pass, and
//! the trust region holds the controls alone, (2.4).

use sqpbench_problems::{Model, Problem};
use sqpbench_solvers::point::Point;
use sqpbench_solvers::{Counted, FpSqp, Outcome, Perturbation, Proposal, Run, Solver, Stop, solve};

const STAGES: usize = 30;
const INTERVAL: f64 = 0.1;

const MODEL: &str = "
parameters: {n: 30, h: 0.1}
variables:
  u: {size: n, lower: -1, upper: 1}
  p: {index: 0..n}
  q: {index: 0..n}
minimize: h*sum(p[k]^2 + q[k]^2 + u[k]^2 for k in 1..n)
constraints:
  - p[0] == 1
  - q[0] == 0
  - p[k] == p[k-1] + h*q[k-1] for k in 1..n
  - q[k] == q[k-1] + h*((1 - p[k-1]^2)*q[k-1] - p[k-1] + u[k]) for k in 1..n
";

/// Overwrites the states in `x` with those that its controls produce.
fn simulate(x: &mut [f64]) {
    let (u, states) = x.split_at_mut(STAGES);
    let (p, q) = states.split_at_mut(STAGES + 1);
    (p[0], q[0]) = (1.0, 0.0);
    for k in 0..STAGES {
        p[k + 1] = p[k] + INTERVAL * q[k];
        q[k + 1] = q[k] + INTERVAL * ((1.0 - p[k] * p[k]) * q[k] - p[k] + u[k]);
    }
}

#[derive(Clone)]
struct Simulation;

impl Perturbation for Simulation {
    fn perturb(&mut self, _: &mut Counted<'_>, _: Proposal<'_>, trial: &mut Point) -> Result<bool, Stop> {
        simulate(&mut trial.x);
        Ok(true)
    }

    fn scale(&mut self, _: &[f64], diagonal: &mut [f64]) {
        diagonal[STAGES..].fill(0.0);
    }
}

/// The outcome from the uncontrolled trajectory, and its cost.
fn steer(solver: &dyn Solver) -> (Outcome, f64) {
    let parameters = [("n", STAGES as f64), ("h", INTERVAL)];
    let mut problem = Model::from_yaml("oscillator", MODEL, &parameters).expect("the model is valid");
    let mut start = problem.info().x0.clone();
    simulate(&mut start);
    let outcome = solve(solver, &mut problem, &Run { start: Some(&start), trace: true, ..Run::default() });
    let cost = problem.objective(&outcome.x);
    (outcome, cost)
}

fn main() {
    let simulated = steer(&FpSqp::default().with_perturbation(Simulation));
    for (name, (outcome, cost)) in [("simulation", simulated), ("projection", steer(&FpSqp::default()))] {
        let counts = outcome.counts;
        println!(
            "{name}: {}, f = {cost:.8}, IT {}, NG {}, QPs {}",
            outcome.status, counts.it, counts.ng, counts.qps
        );
    }
}

#[test]
fn simulation_reaches_the_same_optimum_through_feasible_iterates_with_fewer_evaluations() {
    let (simulated, cost) = steer(&FpSqp::default().with_perturbation(Simulation));
    assert_eq!(simulated.status, sqpbench_solvers::Status::Converged);
    assert!(simulated.trace.iter().all(|record| record.violation < 1e-14));
    assert!((cost - steer(&sqpbench_solvers::FilterSqp::default()).1).abs() < 1e-7);
    assert!(simulated.counts.ng < steer(&FpSqp::default()).0.counts.ng);
}

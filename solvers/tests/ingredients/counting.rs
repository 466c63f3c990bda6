//! Every evaluation is counted, as the problem itself sees them.

use std::sync::Arc;

use sqpbench_problems::{Model, Pattern, Problem, ProblemInfo};
use sqpbench_solvers::options::Value;
use sqpbench_solvers::{Counts, METHODS, Run, solve};

use crate::support::*;

struct Witness(Model, Counts);

impl Witness {
    fn note_jacobian(&mut self) {
        self.1.jacobians += u64::from(self.info().nonlinear_count() > 0);
    }
}

impl Problem for Witness {
    fn info(&self) -> &ProblemInfo {
        self.0.info()
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.1.nf += 1;
        self.0.objective(x)
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.1.gradients += 1;
        self.0.gradient(x, gradient);
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        self.1.ng += u64::from(!self.info().linear[i]);
        self.0.constraint(i, x)
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        self.1.ng += self.info().nonlinear_count() as u64;
        self.0.constraints(x, c);
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        assert!(self.info().linear[i], "no count has the gradient of one nonlinear row");
        self.0.constraint_gradient(i, x, gradient);
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        self.note_jacobian();
        self.0.jacobian(x, jacobian);
    }

    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.0.jacobian_pattern()
    }

    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        self.note_jacobian();
        self.0.jacobian_values(x, values);
    }

    /// The sparse Hessian and its products come here too.
    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.1.hessians += 1;
        self.0.hessian(x, weight, y, hessian);
    }
}

#[test]
fn every_count_of_every_method_is_the_problems_own_whether_dense_or_sparse() {
    let guarded = [
        "variables: {u: {}, v: {}}\nminimize: (hypot(u, v) - 1)^2",
        "variables: {u: {}, v: {}}\nminimize: -u^2 + v^2\nconstraints: [u^2 + v^2 <= 1]",
        "variables: {u: {start: 3e9}}\nminimize: u\nconstraints: [u^2 >= 1e18, u >= 1]",
        "variables: {u: {start: 1}, v: {start: 20}}\nminimize: -log(u*v)\nconstraints: [u + v == 1, u*v <= 1]",
    ];
    let problems: Vec<Model> = hock_schittkowski().chain(guarded.map(model)).collect();
    for (method, preset) in METHODS.iter().flat_map(|method| [(method, "default"), (method, "paper")]) {
        let preset = ("preset", Value::Choice(preset));
        for settings in [&[preset][..], &[preset, ("linear_algebra", Value::Choice("sparse"))]] {
            let Ok(solver) = method.configure(settings) else { continue };
            for problem in &problems {
                let mut witness = Witness(problem.clone(), Counts::default());
                let counts = solve(&*solver, &mut witness, &Run::default()).counts;
                let name = &problem.info().name;
                assert_eq!(
                    Counts { it: 0, qps: 0, ..counts },
                    witness.1,
                    "{} {settings:?} {name}",
                    method.name
                );
            }
        }
    }
}

//! `sqp` with the user's acceptance test or Hessian update. `_pieces.py` is the other end of each call.

use std::cell::OnceCell;
use std::convert::Infallible;
use std::rc::Rc;
use std::sync::Arc;

use sqpbench_solvers::hessian::HessianModel;
use sqpbench_solvers::ingredients::acceptance::{Acceptance, Prediction, Standing, Switching, Verdict};
use sqpbench_solvers::linalg::{Curvature, Matrix};
use sqpbench_solvers::point::Point;
use sqpbench_solvers::{Counted, Solver, Sqp, Status, Stop};

use super::Callee;

pub struct WithPieces {
    pub sqp: Sqp,
    pub pieces: Arc<dyn Callee>,
}

impl Solver for WithPieces {
    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        let (line, n) =
            (Rc::new(Line { pieces: self.pieces.clone(), failure: OnceCell::new() }), problem.info().n());
        let Err(stop) = self.sqp.minimize_with(problem, |ingredients| {
            // Each start gets fresh pieces, as a guard may have changed the units.
            let Some([acceptance, hessian]) = line.ask("begin", &[]) else { return };
            if acceptance > 0.0 {
                let switching = Switching::new(self.sqp.kappa_theta, self.sqp.psi, f64::NEG_INFINITY);
                ingredients.acceptance = Box::new(OwnAcceptance { line: line.clone(), switching });
            }
            if hessian > 0.0 {
                let mut own = OwnHessian { line: line.clone(), matrix: Matrix::zeros(n, n) };
                own.take("first_matrix", &[n as f64]);
                ingredients.hessian = Box::new(own);
            }
        });
        line.check().and(Err(stop))
    }

    fn takes_large_problems(&self) -> bool {
        true
    }
}

/// Keeps the first failure, as most methods of an ingredient cannot return one.
struct Line {
    pieces: Arc<dyn Callee>,
    failure: OnceCell<Stop>,
}

impl Line {
    fn call(&self, method: &str, values: &[f64], length: usize) -> Option<Vec<f64>> {
        let answer = self.check().and_then(|()| self.pieces.call(method, values));
        let answer = answer.and_then(|answer| match answer.len() == length {
            true => Ok(answer),
            false => Err(Status::Crashed.because(format!("`{method}` gave {} values", answer.len()))),
        });
        answer.map_err(|stop| self.failure.set(stop)).ok()
    }

    fn ask<const N: usize>(&self, method: &str, values: &[f64]) -> Option<[f64; N]> {
        self.call(method, values, N)?.try_into().ok()
    }

    fn check(&self) -> Result<(), Stop> {
        self.failure.get().cloned().map_or(Ok(()), Err)
    }
}

struct OwnAcceptance {
    line: Rc<Line>,
    /// It rejects nothing. The radius follows the kind of step that it tells.
    switching: Switching,
}

fn fields(point: Standing) -> [f64; 5] {
    [point.f, point.theta, point.violation_sum, f64::from(point.feasible), point.rounding()]
}

impl Acceptance for OwnAcceptance {
    fn start(&mut self, first: Standing) {
        self.line.ask::<0>("start", &fields(first));
    }

    fn judge(&self, from: Standing, trial: Standing, prediction: Prediction) -> Verdict {
        let promise = [prediction.decrease, prediction.fraction, prediction.largest_multiplier];
        match self.line.ask("accepts", &[&fields(from)[..], &fields(trial), &promise].concat()) {
            Some([1.0]) => self.switching.judge(from, trial, prediction),
            _ => Verdict::Rejected,
        }
    }

    fn check(&self) -> Result<(), Stop> {
        self.line.check()
    }

    fn begin_restoration(&mut self, from: Standing) {
        self.line.ask::<0>("begin_restoration", &fields(from));
    }

    fn end_restoration(&mut self, from: Standing, reached: Standing) -> bool {
        self.line.ask("end_restoration", &[fields(from), fields(reached)].concat()) != Some([0.0])
    }
}

struct OwnHessian {
    line: Rc<Line>,
    matrix: Matrix,
}

impl OwnHessian {
    fn take(&mut self, method: &str, values: &[f64]) {
        if let Some(entries) = self.line.call(method, values, self.matrix.entries().len()) {
            self.matrix.entries_mut().copy_from_slice(&entries);
        }
    }
}

impl HessianModel for OwnHessian {
    fn update(&mut self, from: &Point, to: &Point, y: &[f64]) {
        let with_slope = |point: &Point| {
            let mut slope = vec![0.0; point.x.len()];
            point.lagrangian_gradient(y, &mut slope);
            [&point.x[..], &slope].concat()
        };
        let pair: Vec<f64> =
            with_slope(to).iter().zip(with_slope(from)).map(|(new, old)| new - old).collect();
        self.take("next_matrix", &pair);
    }

    fn refresh(&mut self, _: &mut Counted<'_>, _: &[f64], _: &[f64]) -> Result<(), Stop> {
        self.line.check()
    }

    fn curvature(&self) -> Curvature<'_> {
        (&self.matrix).into()
    }
}

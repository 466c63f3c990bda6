//! Step 1: subproblem (2), or its elastic form when it is inconsistent.

use sqpbench_problems::ProblemInfo;

use super::Sqp;
use crate::ingredients::subproblem::Relaxation;
use crate::ingredients::subproblem::linearization::Linearization;
use crate::linalg::{Matrix, norm_inf};
use crate::qp::{DualOutcome, DualQp, PrimalQp, Program};
use crate::run::point::excess;
use crate::{Counted, Stop};

/// An elastic step must promise to remove this share of the violation.
const LEAST_PROGRESS: f64 = 0.1;
/// How often its weight may be multiplied by ten to that end.
const RAISES: usize = 4;

pub struct Subproblem {
    /// d.
    pub step: Vec<f64>,
    /// μ.
    pub y: Vec<f64>,
    pub elastic: bool,
    /// The sum of the linearized violations at d: zero unless the step is elastic.
    pub remaining: f64,
    /// dᵀHd.
    pub curvature: f64,
    sides: Linearization,
    qp: DualQp,
    elastic_qp: PrimalQp,
    hessian: Matrix,
    weights: Vec<f64>,
}

impl Subproblem {
    pub fn new(info: &ProblemInfo) -> Self {
        Self {
            step: vec![0.0; info.n()],
            y: vec![0.0; info.m()],
            elastic: false,
            remaining: 0.0,
            curvature: 0.0,
            sides: Linearization::new(info),
            qp: DualQp::default(),
            elastic_qp: PrimalQp::default(),
            hessian: Matrix::default(),
            weights: Vec::new(),
        }
    }
}

impl Sqp<'_> {
    /// False if no step promises to reduce the violation.
    pub(super) fn solve_subproblem(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        let Subproblem { step, y, sides, qp, elastic, remaining, .. } = &mut self.subproblem;
        sides.set(problem.info(), &self.point, f64::INFINITY);
        self.relaxation.widen(problem.info(), &self.point, 1.0, sides);
        problem.count_qp();
        let constraints = sides.with(&self.point.jacobian);
        let outcome =
            qp.solve(self.hessian.factor(), &self.point.gradient, constraints, problem.deadline())?;
        *elastic = outcome != DualOutcome::Optimal;
        if !*elastic {
            step.copy_from_slice(qp.step());
            y.copy_from_slice(qp.row_multipliers());
            *remaining = 0.0;
            if self.relaxation == Relaxation::Active {
                let (info, point) = (problem.info(), &self.point);
                let predicted = |i: usize| point.c[i] + point.jacobian.row_dot(i, step);
                *remaining =
                    (0..info.m()).map(|i| excess(predicted(i), info.c_lower[i], info.c_upper[i]).abs()).sum();
            }
        } else if !self.solve_elastic(problem)? {
            return Ok(false);
        }
        self.subproblem.curvature = self.hessian.quadratic_form(&self.subproblem.step);
        Ok(true)
    }

    /// Minimizes the model of ψ, raising β until the step promises less violation.
    fn solve_elastic(&mut self, problem: &mut Counted<'_>) -> Result<bool, Stop> {
        let Subproblem { step, y, sides, remaining, elastic_qp, hessian, weights, .. } = &mut self.subproblem;
        problem.tally("elastic");
        self.hessian.write_matrix(hessian);
        let mut weight = self.penalty.max(self.options.delta).max(norm_inf(&self.point.gradient));
        step.fill(0.0);
        for _ in 0..=RAISES {
            weights.clear();
            weights.resize(y.len(), weight);
            let constraints = sides.with(&self.point.jacobian);
            let program = Program {
                hessian: Some(hessian),
                gradient: &self.point.gradient,
                constraints,
                penalties: Some(weights),
            };
            problem.count_qp();
            elastic_qp.solve(&program, step, problem.deadline())?;
            step.copy_from_slice(elastic_qp.step());
            let values = elastic_qp.row_values().iter().enumerate();
            *remaining = values.fold(0.0, |sum, (i, &value)| {
                sum + excess(value, sides.row_lower[i], sides.row_upper[i]).abs()
            });
            if *remaining <= (1.0 - LEAST_PROGRESS) * self.violation {
                y.copy_from_slice(elastic_qp.row_multipliers());
                self.penalty = weight;
                return Ok(true);
            }
            weight *= 10.0;
        }
        Ok(false)
    }
}

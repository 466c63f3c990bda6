//! The matrix of a method whose option `hessian` is `exact` or `bfgs`.

use super::{DampedBfgs, HessianModel};
use crate::linalg::{Curvature, Matrix};
use crate::options::Domain;
use crate::run::point::Point;
use crate::run::stepper::ExactHessian;
use crate::{Counted, Stop};

/// The exact Hessian of the Lagrangian, or its damped BFGS estimate, as an explicit matrix.
#[derive(Clone, Debug)]
pub struct LagrangianHessian {
    bfgs: Option<DampedBfgs>,
    matrix: Matrix,
    /// The arguments of the last evaluation.
    x: Vec<f64>,
    y: Vec<f64>,
    stale: bool,
}

impl LagrangianHessian {
    pub(crate) const KINDS: Domain = Domain::Choice(&["exact", "bfgs"]);

    /// The model for one of [`KINDS`](Self::KINDS).
    pub(crate) fn new(kind: &str, n: usize) -> Self {
        if kind == "bfgs" { Self::estimated(DampedBfgs::new(n)) } else { Self::exact() }
    }

    /// The problem's own second derivatives: one evaluation for each point at most.
    pub fn exact() -> Self {
        Self { bfgs: None, matrix: Matrix::default(), x: Vec::new(), y: Vec::new(), stale: true }
    }

    /// The estimate that `bfgs` keeps.
    pub fn estimated(bfgs: DampedBfgs) -> Self {
        Self { bfgs: Some(bfgs), ..Self::exact() }
    }

    /// The matrix as of the last `refresh`.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }
}

impl HessianModel for LagrangianHessian {
    fn update(&mut self, from: &Point, to: &Point, y: &[f64]) {
        if let Some(bfgs) = &mut self.bfgs {
            bfgs.update_between(from, to, y);
        }
        self.stale = true;
    }

    fn invalidate(&mut self) {
        self.stale = true;
    }

    fn refresh(&mut self, problem: &mut Counted<'_>, x: &[f64], y: &[f64]) -> Result<(), Stop> {
        if std::mem::take(&mut self.stale) {
            match &mut self.bfgs {
                Some(bfgs) => {
                    if bfgs.take_reset() {
                        problem.tally("hessian_resets");
                    }
                    if bfgs.take_scaling() {
                        problem.tally("scale_hessian");
                    }
                    bfgs.write_matrix(&mut self.matrix);
                }
                None => {
                    evaluate_finite(problem, x, 1.0, y, &mut self.matrix)?;
                    x.clone_into(&mut self.x);
                    y.clone_into(&mut self.y);
                }
            }
        }
        Ok(())
    }

    fn curvature(&self) -> Curvature<'_> {
        (&self.matrix).into()
    }

    fn is_exact(&self) -> bool {
        self.bfgs.is_none()
    }

    fn evaluated(&self) -> Option<ExactHessian<'_>> {
        (!self.x.is_empty()).then_some(ExactHessian { x: &self.x, y: &self.y, matrix: &self.matrix })
    }
}

/// The exact Hessian, with zero for entries that are not finite, as that of x^1.5 is at 0.
pub(crate) fn evaluate_finite(
    problem: &mut Counted<'_>,
    x: &[f64],
    weight: f64,
    y: &[f64],
    matrix: &mut Matrix,
) -> Result<(), Stop> {
    problem.hessian_matrix(x, weight, y, matrix)?;
    if !crate::linalg::all_finite(matrix.entries()) {
        problem.tally("hessian_zeroed");
        matrix.entries_mut().iter_mut().filter(|entry| !entry.is_finite()).for_each(|entry| *entry = 0.0);
    }
    Ok(())
}

//! A problem given by expressions, with exact derivatives.

mod builder;

use std::fmt;
use std::sync::Arc;

pub use builder::{BuildError, ModelBuilder};

use crate::input::InputError;
use crate::tape::MendingEvaluator;
use crate::{Pattern, Problem, ProblemInfo};

#[derive(Clone, Debug, Default)]
struct Names {
    variables: Vec<String>,
    constraints: Vec<String>,
}

/// A compiled problem, as the model, SIF and .nl readers and [`ModelBuilder`] make it.
///
/// Clones share the compiled expressions and have their own scratch space, so give each thread
/// one. Evaluation panics when a slice has the wrong length. It allocates nothing, but for the first
/// result that is not finite: that is worked out again in numbers of a wider range.
///
/// That does not mend a pole, as of 1/(1 + 1/x) at 0, nor digits that a sum has rounded away. A variable
/// whose bounds are equal is a constant: with p fixed at 0, x·√p has the derivative by x that it would have
/// with a 0 in its place. Derivatives by p leave out each infinite slope, so that of √p + 3p is 3.
#[derive(Clone)]
pub struct Model {
    info: ProblemInfo,
    names: Arc<Names>,
    source: Option<String>,
    pub(crate) solution: Option<Vec<f64>>,
    pub(crate) warnings: Arc<[InputError]>,
    evaluator: MendingEvaluator,
}

impl Model {
    /// One name for each variable.
    pub fn variable_names(&self) -> &[String] {
        &self.names.variables
    }

    /// One name for each constraint.
    pub fn constraint_names(&self) -> &[String] {
        &self.names.constraints
    }

    /// Where the problem was published.
    pub fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }

    /// A known solution, if the model's file gives one.
    pub fn solution(&self) -> Option<&[f64]> {
        self.solution.as_deref()
    }

    /// What its file holds that was passed over, or that may not mean what its author meant.
    pub fn warnings(&self) -> &[InputError] {
        &self.warnings
    }

    /// Renames the problem.
    pub fn set_name(&mut self, name: impl Into<String>) {
        self.info.name = name.into();
    }

    /// Notes where the model was published.
    pub fn set_source(&mut self, source: impl Into<String>) {
        self.source = Some(source.into());
    }

    /// Sets the best objective value known, in the problem's own sense.
    pub fn set_best_known(&mut self, best_known: Option<f64>) {
        self.info.best_known = best_known;
    }

    /// Calls `visit(i, j, ∂cᵢ/∂xⱼ)` for each variable j of each constraint i, in row-major order.
    /// The pairs (i, j) are the same at every point.
    pub fn sparse_jacobian(&mut self, x: &[f64], visit: impl FnMut(usize, usize, f64)) {
        self.evaluator.jacobian(x, visit);
    }

    /// (`weight` ∇²f + Σ yᵢ∇²cᵢ) `v`, in time proportional to the size of the model.
    pub fn hessian_product(&mut self, x: &[f64], weight: f64, y: &[f64], v: &[f64], product: &mut [f64]) {
        self.evaluator.hessian_product(x, weight, y, v, product);
    }
}

impl Problem for Model {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.evaluator.objective(x)
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        gradient.fill(0.0);
        self.evaluator.gradient(x, gradient);
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        self.evaluator.constraint(i, x)
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        gradient.fill(0.0);
        self.evaluator.constraint_gradient(i, x, gradient);
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.evaluator.hessian(x, weight, y, hessian);
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        self.evaluator.constraints(x, c);
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        jacobian.fill(0.0);
        self.evaluator.jacobian(x, |i, j, value| jacobian[i * x.len() + j] = value);
    }

    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.evaluator.jacobian_pattern(&self.info.x0)
    }

    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        let mut written = 0;
        self.evaluator.jacobian(x, |_, _, value| {
            values[written] = value;
            written += 1;
        });
        assert_eq!(written, values.len(), "the Jacobian must have one value for each entry of its pattern");
    }

    fn hessian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.evaluator.hessian_pattern()
    }

    fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        self.evaluator.hessian_values(x, weight, y, values);
    }

    fn hessian_product(&mut self, x: &[f64], weight: f64, y: &[f64], v: &[f64], product: &mut [f64]) {
        self.evaluator.hessian_product(x, weight, y, v, product);
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Model").field("info", &self.info).finish_non_exhaustive()
    }
}

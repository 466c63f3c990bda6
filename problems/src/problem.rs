//! What a solver needs to know about a problem.

use std::sync::Arc;

use crate::Pattern;

/// Whether the objective is to be made small or large.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sense {
    /// Lower is better.
    #[default]
    Minimize,
    /// Higher is better.
    Maximize,
}

impl Sense {
    /// The factor that turns the objective into one to minimize.
    pub fn sign(self) -> f64 {
        match self {
            Sense::Minimize => 1.0,
            Sense::Maximize => -1.0,
        }
    }
}

/// The fixed data of: optimize f(x) subject to `lower` ≤ x ≤ `upper` and
/// `c_lower` ≤ c(x) ≤ `c_upper`. A missing bound is infinite; equal bounds make an equality.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ProblemInfo {
    /// The problem's name.
    pub name: String,
    /// Whether f is minimized or maximized.
    pub sense: Sense,
    /// The standard start, which may lie outside the bounds.
    pub x0: Vec<f64>,
    /// The variables' lower bounds; −∞ where there is none.
    pub lower: Vec<f64>,
    /// Their upper bounds; ∞ where there is none.
    pub upper: Vec<f64>,
    /// The constraints' lower sides; −∞ where there is none.
    pub c_lower: Vec<f64>,
    /// Their upper sides; ∞ where there is none.
    pub c_upper: Vec<f64>,
    /// For each constraint, whether it is affine in x.
    pub linear: Vec<bool>,
    /// The best objective value known at a feasible point, in the problem's own sense.
    pub best_known: Option<f64>,
    /// Where derivatives are finite differences, the further points at which a gradient evaluates
    /// the objective, or a Jacobian the constraints. A run is charged for them. Default 0.
    pub points_per_gradient: u64,
    /// Likewise for a Hessian.
    pub points_per_hessian: u64,
}

impl ProblemInfo {
    /// A minimization from `x0`, as yet without bounds or constraints.
    pub fn new(name: impl Into<String>, x0: Vec<f64>) -> Self {
        Self {
            name: name.into(),
            lower: vec![f64::NEG_INFINITY; x0.len()],
            upper: vec![f64::INFINITY; x0.len()],
            x0,
            ..Self::default()
        }
    }

    /// Appends the constraint `lower` ≤ cᵢ(x) ≤ `upper`.
    pub fn add_constraint(&mut self, lower: f64, upper: f64, linear: bool) {
        self.c_lower.push(lower);
        self.c_upper.push(upper);
        self.linear.push(linear);
    }

    /// The number of variables.
    pub fn n(&self) -> usize {
        self.x0.len()
    }

    /// The number of constraints, bounds aside.
    pub fn m(&self) -> usize {
        self.c_lower.len()
    }

    /// Whether the two sides of constraint `i` are the same.
    pub fn is_equality(&self, i: usize) -> bool {
        self.c_lower[i] == self.c_upper[i]
    }

    /// How many scalar constraints row `i` stands for: two for a range, none for a free row.
    pub fn sides(&self, i: usize) -> usize {
        if self.is_equality(i) {
            1
        } else {
            usize::from(self.c_lower[i].is_finite()) + usize::from(self.c_upper[i].is_finite())
        }
    }

    /// Table 1's m_a: scalar affine constraints.
    pub fn affine_count(&self) -> usize {
        (0..self.m()).filter(|&i| self.linear[i]).map(|i| self.sides(i)).sum()
    }

    /// Table 1's m_n: scalar nonlinear constraints.
    pub fn nonlinear_count(&self) -> usize {
        (0..self.m()).filter(|&i| !self.linear[i]).map(|i| self.sides(i)).sum()
    }

    /// Moves `x` to the nearest point within the bounds.
    pub fn clip(&self, x: &mut [f64]) {
        for ((x, &lower), &upper) in x.iter_mut().zip(&self.lower).zip(&self.upper) {
            if *x < lower {
                *x = lower;
            } else if *x > upper {
                *x = upper;
            }
        }
    }

    /// The largest violation of a bound by `x` or of a constraint by its values `c`;
    /// infinite when any of them is not finite.
    pub fn violation(&self, x: &[f64], c: &[f64]) -> f64 {
        let largest = |values: &[f64], lower: &[f64], upper: &[f64]| {
            let excesses = values
                .iter()
                .zip(lower)
                .zip(upper)
                .map(|((&v, &l), &u)| if v.is_finite() { (l - v).max(v - u) } else { f64::INFINITY });
            excesses.fold(0.0, |largest, excess| if excess > largest { excess } else { largest })
        };
        largest(x, &self.lower, &self.upper).max(largest(c, &self.c_lower, &self.c_upper))
    }
}

/// A smooth nonlinear program.
///
/// Results depend on the arguments alone; `&mut self` is for scratch space. A function that is
/// undefined at `x` gives NaN. Every output slice is overwritten whole, and dense matrices are
/// row-major. The objective is in the problem's own sense.
///
/// The sparse methods default to full patterns over the dense ones. A large problem overrides each
/// pattern together with its values, and so does a problem that wraps another.
pub trait Problem {
    /// The sizes, bounds and start, which must not change during a run.
    fn info(&self) -> &ProblemInfo;

    /// f(x), in the problem's own sense.
    fn objective(&mut self, x: &[f64]) -> f64;

    /// Sets `gradient` to ∇f(x).
    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]);

    /// cᵢ(x), without the other constraints.
    fn constraint(&mut self, i: usize, x: &[f64]) -> f64;

    /// Sets `gradient` to ∇cᵢ(x).
    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]);

    /// `weight` ∇²f + Σ yᵢ∇²cᵢ, both triangles. A term whose weight is zero is left out, even
    /// where it is undefined.
    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]);

    /// Whether [`hessian`](Problem::hessian) may be called. A problem without second derivatives
    /// answers `false`, and a method that is set to use them reports `unsupported`.
    fn has_hessian(&self) -> bool {
        true
    }

    /// Where derivatives are finite differences: how often the last derivative evaluated the objective,
    /// and all the constraints, beyond what [`ProblemInfo`] announces. A run is charged for that too.
    fn further_points(&self) -> (u64, u64) {
        (0, 0)
    }

    /// Sets `c` to all of c(x).
    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        for (i, value) in c.iter_mut().enumerate() {
            *value = self.constraint(i, x);
        }
    }

    /// The m × n matrix of constraint gradients.
    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        for (i, row) in jacobian.chunks_exact_mut(x.len().max(1)).enumerate() {
            self.constraint_gradient(i, x, row);
        }
    }

    /// Where the Jacobian can be nonzero, the same at every point. `None` if it has more than
    /// [`MAX_PATTERN_ENTRIES`](crate::MAX_PATTERN_ENTRIES).
    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        Pattern::full(self.info().m(), self.info().n()).map(Arc::new)
    }

    /// The Jacobian's entries, in the order of [`jacobian_pattern`](Problem::jacobian_pattern).
    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        self.jacobian(x, values);
    }

    /// Where the lower triangle of [`hessian`](Problem::hessian) can be nonzero, the same for all
    /// arguments. `None` if it has more than [`MAX_PATTERN_ENTRIES`](crate::MAX_PATTERN_ENTRIES).
    fn hessian_pattern(&mut self) -> Option<Arc<Pattern>> {
        Pattern::lower_triangle(self.info().n()).map(Arc::new)
    }

    /// The entries of `weight` ∇²f + Σ yᵢ∇²cᵢ, in the order of
    /// [`hessian_pattern`](Problem::hessian_pattern).
    fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        let n = x.len();
        let mut dense = vec![0.0; n * n];
        self.hessian(x, weight, y, &mut dense);
        let lower = (0..n).flat_map(|i| &dense[i * n..=i * n + i]);
        values.iter_mut().zip(lower).for_each(|(value, entry)| *value = *entry);
    }

    /// (`weight` ∇²f + Σ yᵢ∇²cᵢ) `v`. The default forms the matrix, and gives NaN if it has no pattern.
    fn hessian_product(&mut self, x: &[f64], weight: f64, y: &[f64], v: &[f64], product: &mut [f64]) {
        let Some(pattern) = self.hessian_pattern() else { return product.fill(f64::NAN) };
        let mut values = vec![0.0; pattern.len()];
        self.hessian_values(x, weight, y, &mut values);
        product.fill(0.0);
        for ((i, j), value) in pattern.places().zip(values) {
            product[i] += value * v[j];
            if i != j {
                product[j] += value * v[i];
            }
        }
    }
}

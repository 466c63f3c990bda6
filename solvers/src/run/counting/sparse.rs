//! Counted derivatives in sparse form. Each counts as its dense counterpart does.

use std::sync::Arc;

use sqpbench_problems::{MAX_PATTERN_ENTRIES, Pattern};

use super::Counted;
use crate::{Status, Stop};

impl Counted<'_> {
    /// Where the Jacobian can be nonzero. It costs no evaluation, but ask once and keep it.
    pub fn jacobian_pattern(&mut self) -> Result<Arc<Pattern>, Stop> {
        self.problem.jacobian_pattern().ok_or_else(|| too_many_entries("Jacobian"))
    }

    /// The Jacobian's entries, in the order of its pattern.
    pub fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) -> Result<(), Stop> {
        self.spend_jacobian()?;
        self.problem.jacobian_values(x, values);
        self.spend_further_points()
    }

    /// Where the Hessian's lower triangle can be nonzero. It costs no evaluation, but ask once and
    /// keep it.
    pub fn hessian_pattern(&mut self) -> Result<Arc<Pattern>, Stop> {
        self.problem.hessian_pattern().ok_or_else(|| too_many_entries("Hessian"))
    }

    /// The entries of `weight` ∇²f + Σ yᵢ∇²cᵢ, in the order of its pattern.
    pub fn hessian_values(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        values: &mut [f64],
    ) -> Result<(), Stop> {
        self.spend_hessian(weight, y)?;
        self.problem.hessian_values(x, self.sign * weight, y, values);
        self.spend_further_points()
    }

    /// (`weight` ∇²f + Σ yᵢ∇²cᵢ) `v`, which counts as one Hessian.
    pub fn hessian_product(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        v: &[f64],
        product: &mut [f64],
    ) -> Result<(), Stop> {
        self.spend_hessian(weight, y)?;
        self.problem.hessian_product(x, self.sign * weight, y, v, product);
        self.spend_further_points()
    }
}

fn too_many_entries(matrix: &str) -> Stop {
    Status::Unsupported.because(format!("the {matrix} has more than {MAX_PATTERN_ENTRIES} entries"))
}

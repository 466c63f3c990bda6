//! Step 3(iii): a tilt ηʲ and its scale Cʲ for each nonlinear constraint.

use super::TiltedFsqp;
use super::subproblems::Subproblems;
use crate::linalg::{norm, norm_inf};
use crate::methods::fsqp::Fsqp;
use crate::{Counted, Stop};

pub struct Tilting<'a> {
    options: &'a TiltedFsqp,
    /// ε_ℓ: a step shorter than this is near a solution.
    near: f64,
    /// D̄.
    longest_estimate: f64,
    tilts: Vec<f64>,
    scales: Vec<f64>,
}

impl<'a> Tilting<'a> {
    pub fn new(options: &'a TiltedFsqp, count: usize) -> Self {
        let near =
            if options.epsilon_l > 0.0 { options.epsilon_l } else { options.tolerance.sqrt().min(1.0) };
        let longest_estimate = if options.d_bar > 0.0 { options.d_bar } else { 10.0 * near };
        Self {
            options,
            near,
            longest_estimate,
            tilts: vec![options.eta0; count],
            scales: vec![options.c0; count],
        }
    }

    pub fn tilts(&self) -> &[f64] {
        &self.tilts
    }

    pub fn largest(&self) -> f64 {
        norm_inf(&self.tilts)
    }

    pub fn update(
        &mut self,
        problem: &mut Counted<'_>,
        fsqp: &mut Fsqp,
        subproblems: &mut Subproblems,
    ) -> Result<(), Stop> {
        if self.tilts.is_empty() || self.options.tilts == "constant" {
            return Ok(());
        }
        let step = norm(&fsqp.direction);
        let size = if step < self.near {
            subproblems
                .estimate_sqp_step(problem, fsqp)?
                .filter(|&estimate| estimate <= self.longest_estimate)
                .unwrap_or(step)
        } else {
            self.near
        };
        let TiltedFsqp { delta_c, c_min, c_max, .. } = *self.options;
        // A single scale answers to every constraint, so its copies stay equal.
        let all_grow = self.options.tilts == "single" && fsqp.search.constraint_failed.contains(&true);
        for (j, scale) in self.scales.iter_mut().enumerate() {
            if all_grow || fsqp.search.constraint_failed[j] {
                *scale *= delta_c;
            } else if fsqp.search.objective_failed {
                *scale /= delta_c;
            }
            *scale = scale.max(c_min).min(c_max);
            self.tilts[j] = *scale * size * size;
        }
        Ok(())
    }
}

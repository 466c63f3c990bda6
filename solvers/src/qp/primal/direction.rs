//! Search directions within the null space of the working constraints.

use super::basis::Curvature;
use super::{PrimalQp, Program};
use crate::linalg::{Matrix, dot, scale};
use crate::{Deadline, Stop};

/// Curvature below this share of its own terms is lost in their rounding.
const CANCELLATION: f64 = 1e-14;
/// A direction without slope is flat if its curvature is within this share of the Hessian's size.
const FLAT: f64 = 1e-11;

impl PrimalQp {
    /// Puts a direction of descent in `rates` and gives the longest step worth taking along it,
    /// or `None` at a minimizer on the working constraints. `stationary` says that d already
    /// minimizes over Z.
    pub(super) fn choose_direction(&mut self, program: &Program<'_>, stationary: bool) -> Option<f64> {
        if stationary {
            if !self.basis.align_held(&self.gradient, self.slope_noise) {
                let found = program.hessian.is_some_and(|hessian| self.find_negative_curvature(hessian));
                return found.then(|| self.ray());
            }
            let curvature =
                program.hessian.map_or(Curvature::default(), |hessian| self.basis.measure(hessian));
            if curvature.value <= CANCELLATION * curvature.terms {
                return Some(self.ray());
            }
            self.basis.admit(curvature);
        }
        self.basis.newton_step(&self.gradient, &mut self.rates[..self.n]);
        Some(1.0)
    }

    /// Takes every held direction into Z if the Hessian is safely positive on them all.
    pub(super) fn admit_all(&mut self, program: &Program<'_>, deadline: Deadline) -> Result<bool, Stop> {
        while let Some(hessian) = program.hessian.filter(|_| self.basis.held() > 0) {
            if self.n > 200 {
                deadline.check()?;
            }
            let curvature = self.basis.measure(hessian);
            if curvature.value <= FLAT * self.hessian_size {
                self.basis.forget_curvature();
                break;
            }
            self.basis.admit(curvature);
        }
        Ok(self.basis.held() == 0)
    }

    /// The direction last measured, pointing downhill.
    fn ray(&mut self) -> f64 {
        let direction = &mut self.rates[..self.n];
        self.basis.conjugate_direction(direction);
        if dot(direction, &self.gradient) > 0.0 {
            scale(-1.0, direction);
        }
        f64::INFINITY
    }

    /// Searches the held directions, none of which has a slope. Leaves the one found measured.
    fn find_negative_curvature(&mut self, hessian: &Matrix) -> bool {
        if self.hessian_size == 0.0 {
            return false;
        }
        let mut i = 0;
        let mut blends = self.basis.held();
        while i < self.basis.held() {
            self.basis.bring_forward(i);
            let curvature = self.basis.measure(hessian);
            let flat = FLAT * self.hessian_size.max(curvature.terms);
            if curvature.value < -flat {
                return true;
            } else if curvature.value > flat {
                self.basis.admit(curvature);
                i = 0;
            } else if blends > 0 && self.blend_coupled(hessian, flat) {
                blends -= 1;
                i = 0;
            } else {
                i += 1;
            }
        }
        false
    }

    /// Two flat directions that are coupled, like x and y in xy, hide a curved one between them.
    fn blend_coupled(&mut self, hessian: &Matrix, flat: f64) -> bool {
        let direction = &mut self.rates[..self.n];
        self.basis.conjugate_direction(direction);
        let product = &mut self.multipliers[..self.n];
        hessian.multiply(direction, product);
        let couplings = (1..self.basis.held()).map(|i| (i, dot(self.basis.held_direction(i), product)));
        let strongest = couplings.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let Some((i, coupling)) = strongest.filter(|(_, coupling)| coupling.abs() > 100.0 * flat) else {
            return false;
        };
        self.basis.blend(i, -coupling.signum());
        true
    }
}

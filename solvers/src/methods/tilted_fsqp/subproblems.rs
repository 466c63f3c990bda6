//! The tilted quadratic program, the correction, and the estimate of the SQP step.

use super::TiltedFsqp;
use crate::ingredients::subproblem::linearization::Linearization;
use crate::linalg::{dot, norm, scale};
use crate::methods::fsqp::{Fsqp, Minimax, MinimaxQp};
use crate::{Counted, Stop};

/// √ε_m: a constraint within this of its side is active, and a smaller μ̂ is not divided by.
const ROOT_EPSILON: f64 = 1.490_116_119_384_765_6e-8;

pub struct Subproblems {
    tilted: MinimaxQp,
    corrects_by_qp: bool,
    reuses_values: bool,
}

impl Subproblems {
    pub fn new(options: &TiltedFsqp) -> Self {
        Self {
            tilted: MinimaxQp::default(),
            corrects_by_qp: options.correction == "qp",
            reuses_values: options.reuse_values,
        }
    }

    /// Solves for d̂ and its multipliers; false if rounding prevents it.
    pub fn tilted_direction(
        &mut self,
        problem: &mut Counted<'_>,
        fsqp: &mut Fsqp,
        tilts: &[f64],
    ) -> Result<bool, Stop> {
        problem.count_qp();
        if !self.tilted.solve(&tilted_program(fsqp, tilts), None, problem.deadline())? {
            return Ok(false);
        }
        fsqp.direction.copy_from_slice(self.tilted.step());
        fsqp.multipliers.copy_from_slice(self.tilted.row_multipliers());
        if self.tilted.objective_multiplier() > ROOT_EPSILON {
            scale(1.0 / self.tilted.objective_multiplier(), &mut fsqp.multipliers);
        }
        Ok(true)
    }

    /// d̃, which holds the active rows and the binding bounds as equalities, or as a quadratic
    /// program keeps every constraint. The paper advises that program where evaluations are dear.
    pub fn correct(&mut self, problem: &mut Counted<'_>, fsqp: &mut Fsqp, tilts: &[f64]) -> Result<(), Stop> {
        fsqp.correction.clear();
        let (gamma, all) = (self.tilted.gamma(), self.corrects_by_qp);
        let active = |fsqp: &Fsqp, j: usize| {
            all || fsqp.multipliers[j] > 0.0
                || fsqp.model.predicted(j, &fsqp.direction) - gamma * tilts[j] > -ROOT_EPSILON
        };
        if (0..tilts.len()).any(|j| active(fsqp, j)) && fsqp.probe(problem, active)? {
            if all {
                problem.count_qp();
            } else {
                self.hold_active(fsqp);
            }
            let constraints = fsqp.correction.sides.with(&fsqp.model.rows);
            if self.tilted.solve_untilted_after(
                &tilted_program(fsqp, tilts),
                constraints,
                problem.deadline(),
            )? {
                fsqp.bend_towards(self.tilted.step());
            }
        }
        if !self.reuses_values {
            fsqp.correction.forget_values();
        }
        Ok(())
    }

    fn hold_active(&self, fsqp: &mut Fsqp) {
        let Linearization { row_lower, row_upper, lower, upper } = &mut fsqp.correction.sides;
        for (k, (lower, upper)) in row_lower.iter_mut().zip(row_upper).enumerate() {
            let pull = if k < fsqp.model.nonlinear.len() {
                f64::from(upper.is_finite())
            } else if fsqp.multipliers[k] != 0.0 {
                fsqp.multipliers[k]
            } else {
                let value = dot(fsqp.model.rows.row(k), &fsqp.direction);
                if value > *upper - ROOT_EPSILON { 1.0 } else { -f64::from(value < *lower + ROOT_EPSILON) }
            };
            hold(pull, lower, upper);
        }
        hold_each(self.tilted.bound_multipliers(), lower, upper);
    }

    /// ‖d̂⁰‖: the length of the SQP step at the new iterate if the binding sets stay as they are.
    /// `None` if there is no such step or a multiplier has the wrong sign.
    pub fn estimate_sqp_step(
        &mut self,
        problem: &mut Counted<'_>,
        fsqp: &mut Fsqp,
    ) -> Result<Option<f64>, Stop> {
        let sides = &mut fsqp.correction.sides;
        sides.copy_from(&fsqp.model.sides);
        hold_each(&fsqp.multipliers, &mut sides.row_lower, &mut sides.row_upper);
        hold_each(self.tilted.bound_multipliers(), &mut sides.lower, &mut sides.upper);
        let (constraints, deadline) = (sides.with(&fsqp.model.rows), problem.deadline());
        if !self.tilted.solve_untilted_before(
            fsqp.hessian.factor(),
            &fsqp.model.gradient,
            constraints,
            deadline,
        )? {
            return Ok(None);
        }
        let keep_signs = |old: &[f64], new: &[f64], lower: &[f64], upper: &[f64]| {
            (0..old.len()).all(|k| old[k] * new[k] >= 0.0 || lower[k] == upper[k])
        };
        let (solved, sides) = (self.tilted.latest(), &fsqp.model.sides);
        let valid =
            keep_signs(&fsqp.multipliers, solved.row_multipliers(), &sides.row_lower, &sides.row_upper)
                && keep_signs(
                    self.tilted.bound_multipliers(),
                    solved.bound_multipliers(),
                    &sides.lower,
                    &sides.upper,
                );
        Ok(valid.then(|| norm(solved.step())))
    }
}

fn tilted_program<'a>(fsqp: &'a Fsqp, tilts: &'a [f64]) -> Minimax<'a> {
    Minimax {
        factor: fsqp.hessian.factor(),
        gradient: None,
        objective: (&fsqp.model.gradient, 0.0),
        tilts,
        constraints: fsqp.model.constraints(),
    }
}

/// Makes a constraint an equality at the side that the sign of `pull` names, or frees it if that
/// is zero. An equality stays one.
fn hold(pull: f64, lower: &mut f64, upper: &mut f64) {
    if pull > 0.0 {
        *lower = *upper;
    } else if pull < 0.0 {
        *upper = *lower;
    } else if lower != upper {
        (*lower, *upper) = (f64::NEG_INFINITY, f64::INFINITY);
    }
}

fn hold_each(multipliers: &[f64], lower: &mut [f64], upper: &mut [f64]) {
    for ((&multiplier, lower), upper) in multipliers.iter().zip(lower).zip(upper) {
        hold(multiplier, lower, upper);
    }
}

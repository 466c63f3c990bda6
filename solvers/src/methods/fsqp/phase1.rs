//! Phase 1: project onto the linear constraints, then minimize the largest nonlinear violation.

use super::model::LINEAR_SLACK;
use super::{Fsqp, Minimax, MinimaxQp, Model};
use crate::ingredients::restoration::{Projection, defined_start};
use crate::ingredients::stopping::NEARLY_FEASIBLE;
use crate::linalg::{axpy, norm};
use crate::run::point::Point;
use crate::run::trace::Entry;
use crate::{Counted, Stop};

/// A step aims no deeper inside the constraints than this share of the violation.
const DEPTH: f64 = 0.1;
/// A violation that stays below this comes from a feasible set without an interior.
const THIN: f64 = 1e-9;
/// A step that removes less than this share of the violation is slow.
const SLOW: f64 = 0.01;
/// After this many slow steps in a row, restoration takes a turn.
const PATIENCE: u32 = 10;

/// The start, moved onto the linear constraints, with f evaluated only if it is feasible. Its
/// entry is yet to be recorded.
pub(super) fn first_point(problem: &mut Counted<'_>, model: &Model) -> Result<(Point, Entry<'static>), Stop> {
    let mut given = Point::unevaluated(problem);
    for &row in &model.linear {
        given.c[row] = problem.constraint(row, &given.x)?;
    }
    let (mut projection, mut entry) = (None, Entry::start(f64::NAN));
    if model.linear_violation(problem.info(), &given.c) > LINEAR_SLACK {
        problem.tally("phase1");
        problem.record(&given.x, entry);
        (projection, entry) = (Some(Projection::new(problem.info())), phase1_entry(0.0, 1.0));
    }
    let point = defined_start(problem, projection.as_mut(), |problem, point| {
        if !(point.evaluate_constraints(problem)? && point.differentiate_constraints(problem)?) {
            return Ok(false);
        }
        let feasible = model.linear_violation(problem.info(), &point.c) <= NEARLY_FEASIBLE
            && model.most_violated(&point.c).is_none();
        Ok(!feasible || point.evaluate_objective(problem)? && point.differentiate_objective(problem)?)
    })?;
    axpy(-1.0, &point.x, &mut given.x);
    Ok((point, Entry { step: norm(&given.x), ..entry }))
}

impl Fsqp {
    /// Ends at a point that satisfies all but the nonlinear equalities. Each point is recorded as
    /// it is left, so the entry of the last one is returned, to be recorded with its objective.
    pub(super) fn phase1(
        &mut self,
        problem: &mut Counted<'_>,
        mut entry: Option<Entry<'static>>,
    ) -> Result<Entry<'static>, Stop> {
        let (mut qp, mut tilts, mut slow_steps) = (MinimaxQp::default(), Vec::new(), 0);
        loop {
            let off_linear = self.model.linear_violation(problem.info(), &self.point.c) > NEARLY_FEASIBLE;
            let violated = self.model.most_violated(&self.point.c);
            if !off_linear && violated.is_none() {
                return Ok(entry.unwrap_or(phase1_entry(0.0, 0.0)));
            }
            if let Some(entry) = entry.take() {
                if entry.kind == "start" {
                    problem.tally("phase1");
                }
                problem.record(&self.point.x, entry);
            }
            let Some((worst, violation)) = violated.filter(|_| !off_linear) else {
                self.restore(problem)?;
                continue;
            };
            problem.begin_iteration()?;
            tilts.resize(self.model.inequalities().len(), 1.0);
            let solved = self.solve_minimax(problem, &mut qp, &tilts, worst, violation)?;
            let length = if solved {
                self.reduce_violation(problem, qp.step(), violation, qp.gamma() - violation)?
            } else {
                None
            };
            let fast = length.is_some_and(|t| t * (violation - qp.gamma()) > SLOW * violation);
            slow_steps = if fast { 0 } else { slow_steps + 1 };
            if let Some(length) = length.filter(|_| slow_steps < PATIENCE) {
                self.model.translate(qp.row_multipliers(), &mut self.y);
                self.hessian.update_between(&self.point, &self.trial, &self.y);
                std::mem::swap(&mut self.point, &mut self.trial);
                self.point.f = f64::NAN;
                entry = Some(phase1_entry(norm(qp.step()), length));
                continue;
            }
            if violation <= THIN {
                problem.tally("widened");
                self.model.widen_inequalities(violation + THIN);
            } else {
                self.restore(problem)?;
            }
            self.hessian.reset(1.0);
            slow_steps = 0;
        }
    }

    /// Minimizes ½dᵀHd + γ, where γ bounds each linearized inequality and has a floor.
    fn solve_minimax(
        &mut self,
        problem: &mut Counted<'_>,
        qp: &mut MinimaxQp,
        tilts: &[f64],
        worst: usize,
        violation: f64,
    ) -> Result<bool, Stop> {
        self.model.linearize(problem.info(), &self.point);
        self.model.sides.row_upper[tilts.len()..self.model.nonlinear.len()].fill(f64::INFINITY);
        self.scratch.fill(0.0);
        let program = Minimax {
            factor: self.hessian.factor(),
            gradient: None,
            objective: (&self.scratch, -(DEPTH * violation).max(THIN)),
            tilts,
            constraints: self.model.constraints(),
        };
        problem.count_qp();
        qp.solve(&program, Some(worst), problem.deadline())
    }

    /// An Armijo search on the largest violation, which leaves its point in `trial`.
    fn reduce_violation(
        &mut self,
        problem: &mut Counted<'_>,
        step: &[f64],
        violation: f64,
        slope: f64,
    ) -> Result<Option<f64>, Stop> {
        let mut t = 1.0;
        while -t * slope > 1e-12 * violation {
            self.trial.place(problem.info(), &self.point.x, t, step);
            let target = violation + self.settings.alpha * t * slope;
            if self.trial.evaluate_constraints(problem)?
                && self.model.most_violated(&self.trial.c).is_none_or(|(_, left)| left <= target)
                && self.trial.differentiate_constraints(problem)?
            {
                return Ok(Some(t));
            }
            t *= self.settings.beta;
        }
        Ok(None)
    }
}

fn phase1_entry(step: f64, length: f64) -> Entry<'static> {
    Entry { kind: "phase1", f: f64::NAN, step, length, quantities: &[] }
}

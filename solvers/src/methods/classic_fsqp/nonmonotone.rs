//! FSQP-NL (Bonnans, Panier, Tits and Zhou), as the FSQP user's guide states it: steps 1(ii) to 1(viii).

use std::collections::VecDeque;

use super::Subproblems;
use crate::linalg::{Matrix, axpy, dot, norm, scale};
use crate::methods::fsqp::{Fsqp, Minimax};
use crate::{Counted, Stop};

/// η, the weight of ‖d¹‖².
const WEIGHT: f64 = 3.0;
/// θ, the share of d⁰'s descent that the global direction keeps.
const KEPT_DESCENT: f64 = 0.2;
/// ρ̄, above which the local direction is the global one.
const LARGEST_SHARE: f64 = 0.5;
/// The first and least C.
const LEAST_DEPTH: f64 = 0.01;
/// C is halved after a d⁰ that is longer than this.
const LONG_STEP: f64 = 5.0;

pub struct Nonmonotone {
    /// C: the local direction aims inside the constraints by C‖d⁰‖².
    depth: f64,
    /// f and c at the latest iterates, since the penalties may have changed.
    recent: VecDeque<(f64, Vec<f64>)>,
    /// d⁰ and d¹.
    sqp: Vec<f64>,
    inward: Vec<f64>,
    /// √η·I.
    factor: Matrix,
}

impl Nonmonotone {
    pub fn new(fsqp: &Fsqp) -> Self {
        let n = fsqp.direction.len();
        let mut factor = Matrix::identity(n);
        scale(WEIGHT.sqrt(), factor.entries_mut());
        Self { depth: LEAST_DEPTH, recent: VecDeque::new(), sqp: vec![0.0; n], inward: vec![0.0; n], factor }
    }

    /// Goes on from d⁰, and gives ρ if it finds a step.
    pub fn find_step(
        &mut self,
        problem: &mut Counted<'_>,
        fsqp: &mut Fsqp,
        subproblems: &mut Subproblems<'_>,
    ) -> Result<Option<f64>, Stop> {
        let merit = self.largest_recent_merit(fsqp);
        if fsqp.model.nonlinear.is_empty() {
            return Ok(fsqp.arc_search_below(problem, merit)?.then_some(0.0));
        }
        let (slope, length) = (fsqp.slope(), norm(&fsqp.direction));
        self.sqp.copy_from_slice(&fsqp.direction);
        self.find_inward_direction(problem, fsqp, subproblems)?;
        let (local, global) = self.shares(fsqp);

        // Step 1(v): the full local step, with no correction.
        self.mix(local, fsqp);
        let accepted = fsqp.try_full_step(problem, merit, slope)?;
        if length > LONG_STEP {
            self.depth = (0.5 * self.depth).max(LEAST_DEPTH);
        } else if fsqp.search.constraint_failed.contains(&true) {
            // The text names only the inequalities here.
            self.depth *= 10.0;
        }
        if accepted {
            return Ok(Some(local));
        }

        // Steps 1(vi) to 1(viii). If the direction stays the same, so do the values at its end.
        if global != local {
            self.mix(global, fsqp);
        }
        subproblems.correct(problem, fsqp)?;
        fsqp.search.check_binding_first(&fsqp.multipliers);
        Ok(fsqp.arc_search_below(problem, merit)?.then_some(global))
    }

    /// Over the last four iterates, or three if all constraints are linear.
    fn largest_recent_merit(&mut self, fsqp: &Fsqp) -> f64 {
        self.recent.truncate(if fsqp.model.nonlinear.is_empty() { 2 } else { 3 });
        self.recent.push_front((fsqp.point.f, fsqp.point.c.clone()));
        self.recent.iter().map(|(f, c)| f + fsqp.model.penalty(c)).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Step 1(ii): d¹ minimizes ½η‖d¹‖² + γ, where γ bounds the linearized nonlinear constraints.
    fn find_inward_direction(
        &mut self,
        problem: &mut Counted<'_>,
        fsqp: &Fsqp,
        subproblems: &mut Subproblems<'_>,
    ) -> Result<(), Stop> {
        // The program has no row for the objective, so the first constraint takes that place too.
        let model = &fsqp.model;
        let program = Minimax {
            factor: &self.factor,
            gradient: None,
            objective: (model.rows.row(0), model.value(0)),
            tilts: &subproblems.tilts,
            constraints: model.constraints(),
        };
        let nearest = (0..model.nonlinear.len()).max_by(|&a, &b| model.value(a).total_cmp(&model.value(b)));
        problem.count_qp();
        let solved = subproblems.minimax.solve(&program, nearest, problem.deadline())?;
        self.inward.copy_from_slice(if solved { subproblems.minimax.step() } else { &self.sqp });
        Ok(())
    }

    /// Steps 1(iii) and 1(iv): the shares ρ of d¹ in the local and the global direction.
    fn shares(&self, fsqp: &Fsqp) -> (f64, f64) {
        let (model, length) = (&fsqp.model, norm(&self.sqp));
        let aim = -(self.depth * length * length).min(length);
        let needed = |j: usize| {
            let (from, to) = (model.predicted(j, &self.sqp), model.predicted(j, &self.inward));
            if from <= aim {
                0.0
            } else if to >= aim {
                1.0
            } else {
                (from - aim) / (from - to)
            }
        };
        let local = (0..model.nonlinear.len()).map(needed).fold(0.0, f64::max);
        let (from, to) = (dot(&model.gradient, &self.sqp), dot(&model.gradient, &self.inward));
        let global =
            if to > from { local.min((KEPT_DESCENT - 1.0) * from / (to - from)).max(0.0) } else { local };
        (if fsqp.search.length < 1.0 || local > LARGEST_SHARE { global } else { local }, global)
    }

    /// Sets d = (1 − ρ)d⁰ + ρd¹ and d̃ = 0.
    fn mix(&self, rho: f64, fsqp: &mut Fsqp) {
        fsqp.direction.copy_from_slice(&self.sqp);
        scale(1.0 - rho, &mut fsqp.direction);
        axpy(rho, &self.inward, &mut fsqp.direction);
        fsqp.correction.clear();
    }
}

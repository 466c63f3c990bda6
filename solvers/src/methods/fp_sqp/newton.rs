//! The general perturbation: Newton's method on (4.6).

use sqpbench_problems::ProblemInfo;

use super::{FpSqp, Perturbation, Proposal};
use crate::ingredients::restoration::Projection;
use crate::ingredients::subproblem::Relaxation;
use crate::linalg::{axpy, norm};
use crate::qp::Side;
use crate::run::point::{Point, excess};
use crate::{Counted, Stop};

const MOST_PROJECTIONS: usize = 12;
/// A residual that Newton's method need not improve on.
const NEGLIGIBLE: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(super) struct NewtonProjection {
    projection: Projection,
    beginning: Vec<f64>,
    moved: Vec<f64>,
}

/// Where the projections ended, with the constraints evaluated.
#[derive(Clone, Copy, PartialEq)]
enum End {
    /// The residual is rounding, or no more than at the iterate.
    Exact,
    /// The residual stopped falling, perhaps within the method's tolerance.
    Stagnant,
    Failed,
}

impl NewtonProjection {
    pub fn new(info: &ProblemInfo) -> Self {
        Self { projection: Projection::new(info), beginning: vec![0.0; info.n()], moved: vec![0.0; info.n()] }
    }

    pub fn with_safeguards(mut self, options: &FpSqp) -> Self {
        self.projection.relaxation = Relaxation::new(options.relax_rows);
        self.projection.holds_bounds = options.hold_bounds;
        self
    }

    /// Goes on until the residual is rounding, well past the feasibility tolerance: what is left
    /// of it shows in f, and would swamp the last decreases.
    fn project(
        &mut self,
        problem: &mut Counted<'_>,
        proposal: Proposal<'_>,
        hold: bool,
        trial: &mut Point,
    ) -> Result<End, Stop> {
        let held = |i: usize| proposal.working[i].filter(|_| hold);
        let negligible = proposal.from.violation(problem.info()).max(NEGLIGIBLE);
        self.moved.fill(0.0);
        let (mut last, mut projections) = (f64::INFINITY, 0);
        while trial.evaluate_constraints(problem)? {
            let residual = residual(problem.info(), proposal.from, held, trial);
            let unless_negligible = |end| if residual <= negligible { End::Exact } else { end };
            if residual == 0.0 || residual > 0.7 * last || projections == MOST_PROJECTIONS {
                return Ok(unless_negligible(End::Stagnant));
            }
            (last, projections) = (residual, projections + 1);
            let found = trial.differentiate_constraints(problem)?
                && self.newton_step(problem, trial, held, proposal.allowance)?;
            axpy(1.0, self.projection.step(), &mut self.moved);
            if !found || norm(&self.moved) > proposal.allowance {
                return Ok(unless_negligible(End::Failed));
            }
            axpy(1.0, self.projection.step(), &mut trial.x);
            problem.info().clip(&mut trial.x);
        }
        Ok(End::Failed)
    }

    /// Under `relax_rows`, the rows are widened from the first step that fits the `allowance` only so.
    fn newton_step(
        &mut self,
        problem: &mut Counted<'_>,
        trial: &Point,
        held: impl Fn(usize) -> Option<Side>,
        allowance: f64,
    ) -> Result<bool, Stop> {
        let fits = |projection: &mut Projection, problem: &mut Counted<'_>| {
            let found = projection.correct_within(problem, trial, &trial.jacobian, &held, allowance)?;
            Ok::<_, Stop>(found && norm(projection.step()) <= allowance)
        };
        if self.projection.relaxation != Relaxation::Ready {
            return self.projection.correct_within(problem, trial, &trial.jacobian, &held, allowance);
        }
        if fits(&mut self.projection, problem)? {
            return Ok(true);
        }
        problem.tally("relax_rows");
        self.projection.relaxation = Relaxation::Active;
        let fits = fits(&mut self.projection, problem)?;
        if !fits {
            self.projection.relaxation = Relaxation::Ready;
        }
        Ok(fits)
    }
}

impl Perturbation for NewtonProjection {
    fn perturb(
        &mut self,
        problem: &mut Counted<'_>,
        proposal: Proposal<'_>,
        trial: &mut Point,
    ) -> Result<bool, Stop> {
        self.beginning.copy_from_slice(&trial.x);
        let end = self.project(problem, proposal, true, trial)?;
        let info = problem.info();
        let holds_inequality = (0..info.m()).any(|i| proposal.working[i].is_some() && !info.is_equality(i));
        if end == End::Exact || !holds_inequality {
            return Ok(end != End::Failed);
        }
        // Working inequalities may have no common point nearby; (1.4) asks only for a feasible one.
        trial.x.copy_from_slice(&self.beginning);
        Ok(self.project(problem, proposal, false, trial)? != End::Failed)
    }
}

/// The largest miss of a constraint, or of a held row's side, that is more than rounding.
fn residual(info: &ProblemInfo, from: &Point, held: impl Fn(usize) -> Option<Side>, trial: &Point) -> f64 {
    trial.c.iter().enumerate().fold(0.0, |largest, (i, &c)| {
        let miss = match held(i) {
            Some(Side::Lower) => c - info.c_lower[i],
            Some(Side::Upper) => c - info.c_upper[i],
            None => excess(c, info.c_lower[i], info.c_upper[i]),
        };
        if miss.abs() <= largest {
            return largest;
        }
        let slopes = from.jacobian.row_entries(i);
        let terms = slopes.fold(c.abs(), |sum, (j, slope)| sum + (slope * trial.x[j]).abs());
        if miss.abs() > 2.0 * f64::EPSILON * terms + 1e-20 { miss.abs() } else { largest }
    })
}

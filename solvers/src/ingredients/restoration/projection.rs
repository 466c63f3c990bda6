//! The shortest step that satisfies linearized constraints.

use sqpbench_problems::ProblemInfo;

use crate::ingredients::subproblem::linearization::Linearization;
use crate::ingredients::subproblem::{Effort, LeastDistance, Relaxation};
use crate::linalg::{Matrix, axpy, norm, norm_inf};
use crate::qp::{DualOutcome, Side};
use crate::run::point::Point;
use crate::{Counted, Status, Stop};

/// A step of this many times max(1, ‖x‖∞) is of no use to any method.
const FAR: f64 = 1e3;
/// A variable within this share of max(1, |x|) of a bound is off it by rounding.
const ON_BOUND: f64 = 1e-12;

/// Finds the shortest step, in the 2-norm, onto linearized constraints and within the bounds.
#[derive(Clone, Debug)]
pub struct Projection {
    limits: Linearization,
    qp: LeastDistance,
    /// What the next projection is worth; it then goes back to all that it takes.
    effort: Effort,
    origin: Vec<f64>,
    at_origin: bool,
    /// How the rows are widened, and the reach that goes with that.
    pub(crate) relaxation: Relaxation,
    pub(crate) reach: f64,
    /// The safeguard `hold_bounds`, which [`correct_within`](Self::correct_within) applies.
    pub(crate) holds_bounds: bool,
    spare: Vec<f64>,
    /// Whether the step is in `spare`.
    is_spare: bool,
}

impl Projection {
    /// The workspace for a problem.
    pub fn new(info: &ProblemInfo) -> Self {
        Self {
            limits: Linearization::new(info),
            qp: LeastDistance::default(),
            effort: Effort::Full,
            origin: vec![0.0; info.n()],
            at_origin: true,
            relaxation: Relaxation::Off,
            reach: 0.0,
            holds_bounds: false,
            spare: Vec::new(),
            is_spare: false,
        }
    }

    /// Projects `point` onto its own linearization; `false` if that is empty.
    pub fn project(&mut self, problem: &mut Counted<'_>, point: &Point) -> Result<bool, Stop> {
        self.correct(problem, point, &point.jacobian, |_| None)
    }

    /// The same, but a sparse run may give a step that is a few times too long, and may give up on
    /// one that is far longer than x, unless the rows are linear.
    pub fn project_nearby(&mut self, problem: &mut Counted<'_>, point: &Point) -> Result<bool, Stop> {
        let far = if problem.info().linear.contains(&false) { FAR } else { f64::INFINITY };
        self.with_effort(Effort::Within(far * norm_inf(&point.x).max(1.0))).project(problem, point)
    }

    /// Projects `point` onto the linearization with its values and the slopes in `jacobian`,
    /// keeping each row that `held` names at that side.
    pub fn correct(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        jacobian: &Matrix,
        held: impl Fn(usize) -> Option<Side>,
    ) -> Result<bool, Stop> {
        self.limits.set(problem.info(), point, f64::INFINITY);
        self.relaxation.widen(problem.info(), point, self.reach, &mut self.limits);
        // Held at a widened side, an equality would never be met.
        let frees_equalities = self.relaxation == Relaxation::Active && self.reach == 0.0;
        for (i, (lower, upper)) in
            self.limits.row_lower.iter_mut().zip(&mut self.limits.row_upper).enumerate()
        {
            match held(i).filter(|_| !(frees_equalities && problem.info().is_equality(i))) {
                Some(Side::Lower) => *upper = *lower,
                Some(Side::Upper) => *lower = *upper,
                None => {}
            }
        }
        self.solve(problem, jacobian)
    }

    /// As [`correct`](Self::correct). A variable on a bound may be a slack at a steep price, so under
    /// `hold_bounds` a step that moves one gives way to a step within `longest` that moves none.
    pub(crate) fn correct_within(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        jacobian: &Matrix,
        held: impl Fn(usize) -> Option<Side>,
        longest: f64,
    ) -> Result<bool, Stop> {
        let effort = self.effort;
        let found = self.correct(problem, point, jacobian, held)?;
        let Linearization { lower, upper, .. } = &self.limits;
        let is_on_bound =
            |j: usize, lower: f64, upper: f64| upper.min(-lower) <= ON_BOUND * point.x[j].abs().max(1.0);
        let moves_one =
            |step: &[f64]| (0..step.len()).any(|j| step[j] != 0.0 && is_on_bound(j, lower[j], upper[j]));
        if !(found && self.holds_bounds && moves_one(self.step())) {
            return Ok(found);
        }
        problem.tally("hold_bounds");
        self.qp.step().clone_into(&mut self.spare);
        for (j, (lower, upper)) in self.limits.lower.iter_mut().zip(&mut self.limits.upper).enumerate() {
            if is_on_bound(j, *lower, *upper) {
                (*lower, *upper) = (0.0, 0.0);
            }
        }
        self.is_spare = !(self.with_effort(effort).solve(problem, jacobian)? && norm(self.step()) <= longest);
        Ok(true)
    }

    /// Limits the work of the next projection, if it is sparse.
    pub fn with_effort(&mut self, effort: Effort) -> &mut Self {
        self.effort = effort;
        self
    }

    /// Its solver, with the ordering and the factors of the last projection.
    pub(crate) fn solver(&mut self) -> &mut LeastDistance {
        &mut self.qp
    }

    /// The step of the last projection that succeeded.
    pub fn step(&self) -> &[f64] {
        if self.at_origin {
            &self.origin
        } else if self.is_spare {
            &self.spare
        } else {
            self.qp.step()
        }
    }

    fn solve(&mut self, problem: &mut Counted<'_>, rows: &Matrix) -> Result<bool, Stop> {
        let effort = std::mem::replace(&mut self.effort, Effort::Full);
        self.is_spare = false;
        self.at_origin =
            self.limits.row_lower.iter().zip(&self.limits.row_upper).all(|(&l, &u)| l <= 0.0 && 0.0 <= u);
        if self.at_origin {
            return Ok(true);
        }
        problem.count_qp();
        Ok(self.qp.solve(&self.origin, self.limits.with(rows), effort, problem.deadline())?
            == DualOutcome::Optimal)
    }
}

/// Moves the problem's iterate to the nearest point that satisfies the linear constraints, or
/// stops with `infeasible`.
pub(crate) fn project_onto_linear(
    problem: &mut Counted<'_>,
    projection: &mut Projection,
) -> Result<(), Stop> {
    if !problem.info().linear.contains(&true) {
        return Ok(());
    }
    let mut point = Point::unevaluated(problem);
    point.jacobian = problem.linear_jacobian();
    for i in 0..point.c.len() {
        if problem.info().linear[i] {
            point.c[i] = problem.constraint(i, &point.x)?;
        } else {
            point.c[i] = 0.0_f64.max(problem.info().c_lower[i]).min(problem.info().c_upper[i]);
        }
    }
    if !projection.project(problem, &point)? {
        return Err(Status::Infeasible.because("the linear constraints are inconsistent"));
    }
    if !projection.at_origin {
        axpy(1.0, projection.step(), &mut point.x);
        problem.info().clip(&mut point.x);
        problem.move_to(&point.x);
    }
    Ok(())
}

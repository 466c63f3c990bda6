//! The SQP step as a normal step and a tangential one. Equation numbers are those of Fletcher,
//! Gould, Leyffer, Toint and Wächter (2002).

mod ball;
mod damped;
mod selective;

use sqpbench_problems::ProblemInfo;

use crate::ingredients::restoration::Projection;
use crate::ingredients::subproblem::linearization::Linearization;
use crate::ingredients::subproblem::{Effort, QpSolver};
use crate::linalg::{Curvature, axpy, dot, norm, norm_inf, scale};
use crate::qp::sparse::Leeway;
use crate::qp::{Program, Side};
use crate::run::point::Point;
use crate::{Counted, Stop};

/// A step's decreases of the model.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Decrease {
    /// m(x) − m(x + s).
    pub total: f64,
    /// m(x + n) − m(x + s), the left side of (2.15).
    pub tangential: f64,
}

/// The subproblem of an iteration, solved as s = n + t. The normal step n is the shortest that
/// satisfies the linearized constraints, and t descends from there to a local minimizer of the
/// model, which may be nonconvex.
#[derive(Clone, Debug)]
pub struct CompositeStep {
    projection: Projection,
    qp: QpSolver,
    normal: Vec<f64>,
    normal_length: f64,
    limits: Linearization,
    /// The model's gradient at x + n.
    slope: Vec<f64>,
    /// m(x + n) − m(x).
    at_normal: f64,
    step: Vec<f64>,
    tangent: Vec<f64>,
    bend: Vec<f64>,
    /// The share of the last solution at this point that `step` still has; zero before there is one.
    kept: f64,
    response: Vec<f64>,
    /// Under `selective_damping`, the weights that rejected steps have taught.
    pub(crate) learnt: Option<Vec<f64>>,
    /// The safeguard `inexact_steps`.
    pub(crate) inexact: bool,
}

impl CompositeStep {
    /// The workspace for a problem.
    pub fn new(info: &ProblemInfo) -> Self {
        let zeros = vec![0.0; info.n()];
        Self {
            projection: Projection::new(info),
            qp: QpSolver::default(),
            normal: zeros.clone(),
            normal_length: f64::INFINITY,
            limits: Linearization::new(info),
            slope: zeros.clone(),
            at_normal: 0.0,
            step: zeros.clone(),
            tangent: zeros.clone(),
            bend: zeros,
            kept: 0.0,
            response: Vec::new(),
            learnt: None,
            inexact: false,
        }
    }

    /// Linearizes at `point` and finds n, the projection (2.8). Call it before solving at a new point.
    pub fn find_normal_step(&mut self, problem: &mut Counted<'_>, point: &Point) -> Result<(), Stop> {
        self.limits.set_rows(problem.info(), &point.c);
        self.projection.relaxation.widen(problem.info(), point, self.projection.reach, &mut self.limits);
        (self.normal_length, self.kept) = (f64::INFINITY, 0.0);
        if self.projection.project_nearby(problem, point)? {
            self.normal.copy_from_slice(self.projection.step());
            self.normal_length = norm_inf(&self.normal);
        }
        Ok(())
    }

    /// Takes the point's violation as none: n = 0, and no row need do better than it does now.
    pub fn forgive_violation(&mut self) {
        self.normal.fill(0.0);
        (self.normal_length, self.kept) = (0.0, 0.0);
        self.limits.admit_origin();
    }

    /// n, if there is one.
    pub fn normal(&self) -> Option<&[f64]> {
        self.normal_length.is_finite().then_some(&self.normal)
    }

    /// ‖n‖∞, infinite when the linearized constraints are inconsistent.
    pub fn normal_length(&self) -> f64 {
        self.normal_length
    }

    /// Finds a local minimizer s within ‖s‖∞ ≤ `radius`, which must hold n.
    pub fn solve(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: Curvature<'_>,
        radius: f64,
    ) -> Result<Decrease, Stop> {
        self.begin(problem, point, hessian, radius);
        self.descend(problem, point, hessian, Leeway::within(f64::INFINITY))
    }

    /// Sets the box and the model at x + n, and leaves n in `tangent`.
    fn begin(&mut self, problem: &Counted<'_>, point: &Point, hessian: Curvature<'_>, radius: f64) {
        self.limits.set_bounds(problem.info(), &point.x, radius);
        hessian.multiply(&self.normal, &mut self.slope);
        self.at_normal = dot(&point.gradient, &self.normal) + 0.5 * dot(&self.slope, &self.normal);
        axpy(1.0, &point.gradient, &mut self.slope);
        self.tangent.copy_from_slice(&self.normal);
    }

    /// As [`solve_damped`](Self::solve_damped), and again from the Cauchy point if the tangential decrease is less
    /// than is `required` at the point's χ, as in (2.15).
    pub fn solve_beyond_cauchy(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: Curvature<'_>,
        radius: f64,
        required: impl Fn(f64) -> f64,
    ) -> Result<Decrease, Stop> {
        let decrease = match self.cut_back(problem, point, hessian, radius) {
            Some(decrease) => decrease,
            None => self.solve_damped(problem, point, hessian, radius)?,
        };
        let room = (radius - self.normal_length).min(1.0);
        // The step's own KKT conditions bound χ, which nearly always spares its linear program.
        let chi_bound = if problem.is_sparse() {
            self.dual_bound(problem, point)
        } else {
            self.bend.iter().map(|entry| entry.abs()).sum::<f64>()
                - (dot(&self.slope, &self.tangent) + dot(&self.bend, &self.tangent)) / room
        };
        let rounding = if problem.is_sparse() { f64::EPSILON * point.f.abs() } else { 0.0 };
        if decrease.tangential + rounding < required(chi_bound) {
            problem.count_qp();
            let chi = self.criticality(problem, point, 0.0)?;
            if decrease.tangential < required(chi) {
                self.scale_to_cauchy_point(hessian, chi, room);
                axpy(1.0, &self.normal, &mut self.tangent);
                return self.descend(problem, point, hessian, Leeway::within(f64::INFINITY));
            }
        }
        Ok(decrease)
    }

    /// s, after a solve.
    pub fn step(&self) -> &[f64] {
        &self.step
    }

    /// t, after a solve.
    pub fn tangent(&self) -> &[f64] {
        &self.tangent
    }

    /// The multipliers of the rows, after a solve.
    pub fn multipliers(&self) -> &[f64] {
        self.qp.row_multipliers()
    }

    /// The side at which the last solve held row `i`, if it did.
    pub fn working_side(&self, i: usize) -> Option<Side> {
        self.qp.working_side(i)
    }

    /// The second-order correction: the shortest step from `trial` back onto the rows that the last
    /// solve held, along their slopes at `point`.
    pub fn correction(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        trial: &Point,
    ) -> Result<Option<&[f64]>, Stop> {
        if self.respond(point, trial) {
            return Ok(Some(&self.response));
        }
        let (held, longest) = (|i| self.qp.working_side(i), norm(&self.step));
        let projection = self.projection.with_effort(Effort::Quick);
        let found = projection.correct_within(problem, trial, &point.jacobian, held, longest)?;
        Ok(found.then(|| self.projection.step()))
    }

    pub(crate) fn projection(&mut self) -> &mut Projection {
        &mut self.projection
    }

    /// χ of (2.13) in the ∞-norm, after a solve. Leaves its minimizer in `tangent`. With
    /// `gamma` > 0, that is the minimizer of the slope plus ½γ‖t‖².
    pub(super) fn criticality(
        &mut self,
        problem: &Counted<'_>,
        point: &Point,
        gamma: f64,
    ) -> Result<f64, Stop> {
        let mut limits = self.limits.clone();
        limits.set_bounds(problem.info(), &point.x, f64::INFINITY);
        for (j, n) in self.normal.iter().enumerate() {
            limits.lower[j] = limits.lower[j].max(n - 1.0);
            limits.upper[j] = limits.upper[j].min(n + 1.0);
        }
        let mut gradient = self.slope.clone();
        axpy(-gamma, &self.normal, &mut gradient);
        let proximity = (gamma > 0.0).then(|| Curvature::default().shifted(gamma));
        let program = Program {
            hessian: None,
            gradient: &gradient,
            constraints: limits.with(&point.jacobian),
            penalties: None,
        };
        let mut lp = QpSolver::default();
        lp.descend(&program, proximity, &self.normal, f64::INFINITY, problem.deadline())?;
        self.tangent.copy_from_slice(lp.step());
        axpy(-1.0, &self.normal, &mut self.tangent);
        Ok((-dot(&self.slope, &self.tangent)).max(0.0))
    }

    /// Solves the subproblem from the step in `tangent`.
    fn descend(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: Curvature<'_>,
        leeway: Leeway<'_>,
    ) -> Result<Decrease, Stop> {
        let program = Program {
            hessian: None,
            gradient: &point.gradient,
            constraints: self.limits.with(&point.jacobian),
            penalties: None,
        };
        problem.count_qp();
        self.qp.descend_with(&program, Some(hessian), &self.tangent, leeway, problem.deadline())?;
        self.step.copy_from_slice(self.qp.step());
        self.kept = 1.0;
        Ok(self.measure(hessian))
    }

    /// Leaves the step's t in `tangent` and Ht in `bend`.
    fn measure(&mut self, hessian: Curvature<'_>) -> Decrease {
        self.tangent.copy_from_slice(&self.step);
        axpy(-1.0, &self.normal, &mut self.tangent);
        hessian.multiply(&self.tangent, &mut self.bend);
        self.decrease(-dot(&self.slope, &self.tangent) - 0.5 * dot(&self.bend, &self.tangent))
    }

    fn decrease(&self, tangential: f64) -> Decrease {
        Decrease { total: tangential - self.at_normal, tangential }
    }

    /// Takes χ's minimizer in `tangent` to the model's minimum along it, or to the share `room` of it.
    fn scale_to_cauchy_point(&mut self, hessian: Curvature<'_>, chi: f64, room: f64) {
        let curvature = hessian.quadratic_form(&self.tangent);
        scale(if curvature > 0.0 { (chi / curvature).min(room) } else { room }, &mut self.tangent);
    }
}

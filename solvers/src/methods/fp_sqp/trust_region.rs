//! The subproblem (1.2) within ‖DΔz‖ₚ ≤ Δ, for p = 1, 2 and ∞. Δz = 0 is feasible.

use sqpbench_problems::ProblemInfo;

pub(super) use crate::ingredients::mechanism::shift::ON_BOUNDARY;
use crate::ingredients::mechanism::shift::ShiftSearch;
use crate::ingredients::subproblem::linearization::Linearization;
use crate::ingredients::subproblem::{QpSolver, Relaxation};
use crate::linalg::{Curvature, Matrix, axpy, dot, scale};
use crate::qp::{Constraints, Program, Side};
use crate::run::point::Point;
use crate::{Counted, Stop};

#[derive(Clone, Debug)]
pub(super) struct TrustRegion {
    pub radius: f64,
    /// The diagonal of D.
    pub scaling: Vec<f64>,
    pub step: Vec<f64>,
    pub y: Vec<f64>,
    pub working: Vec<Option<Side>>,
    pub relaxation: Relaxation,
    norm: &'static str,
    limits: Linearization,
    qp: QpSolver,
    split_qp: QpSolver,
    origin: Vec<f64>,
    shifted: Matrix,
}

impl TrustRegion {
    pub fn new(info: &ProblemInfo, norm: &'static str, radius: f64, relaxation: Relaxation) -> Self {
        let (n, m) = (info.n(), info.m());
        Self {
            radius,
            scaling: vec![1.0; n],
            step: vec![0.0; n],
            y: vec![0.0; m],
            working: vec![None; m],
            relaxation,
            norm,
            limits: Linearization::new(info),
            qp: QpSolver::default(),
            split_qp: QpSolver::default(),
            origin: vec![0.0; n],
            shifted: Matrix::default(),
        }
    }

    /// ‖D·step‖ₚ.
    pub fn length(&self, step: &[f64]) -> f64 {
        let sizes = step.iter().zip(&self.scaling).map(|(step, scaling)| (step * scaling).abs());
        match self.norm {
            "1" => sizes.sum(),
            "2" => sizes.map(|size| size * size).sum::<f64>().sqrt(),
            _ => sizes.fold(0.0, f64::max),
        }
    }

    /// Sets `step`, `y` and `working`, and gives −m(Δz).
    pub fn solve(&mut self, problem: &mut Counted<'_>, point: &Point, hessian: &Matrix) -> Result<f64, Stop> {
        self.limits.set(problem.info(), point, f64::INFINITY);
        self.limits.admit_origin();
        self.relaxation.widen(problem.info(), point, self.radius, &mut self.limits);
        // The box holds the ball of every norm.
        for (j, scaling) in self.scaling.iter().enumerate() {
            self.limits.lower[j] = self.limits.lower[j].max(-self.radius / scaling);
            self.limits.upper[j] = self.limits.upper[j].min(self.radius / scaling);
        }
        let length = self.solve_shifted(problem, point, hessian, 0.0)?;
        self.adopt(false);
        if length > (1.0 + 1e-12) * self.radius {
            match self.norm {
                "1" => self.solve_split(problem, point, hessian)?,
                _ => self.search_shift(problem, point, hessian, length)?,
            }
        }
        Ok(-model(point, hessian, &self.step))
    }

    /// Solves within the box with H + γD², and gives the step's length.
    fn solve_shifted(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: &Matrix,
        gamma: f64,
    ) -> Result<f64, Stop> {
        if gamma > 0.0 {
            self.shifted.copy_from(hessian);
            for (j, scaling) in self.scaling.iter().enumerate() {
                *self.shifted.entry_mut(j, j).expect("a Hessian has its diagonal") +=
                    gamma * scaling * scaling;
            }
        }
        let hessian = Some(if gamma > 0.0 { &self.shifted } else { hessian });
        let constraints = self.limits.with(&point.jacobian);
        let program = Program { hessian, gradient: &point.gradient, constraints, penalties: None };
        problem.count_qp();
        // Only a box of one size can be met by damping.
        let plain = self.norm == "inf" && self.scaling.iter().all(|&scaling| scaling == 1.0);
        let damping_radius = if plain { self.radius } else { f64::INFINITY };
        self.qp.descend(
            &program,
            hessian.map(Curvature::from),
            &self.origin,
            damping_radius,
            problem.deadline(),
        )?;
        Ok(self.length(self.qp.step()))
    }

    fn adopt(&mut self, split: bool) {
        let qp = if split { &self.split_qp } else { &self.qp };
        let (n, m) = (self.step.len(), self.y.len());
        self.step.copy_from_slice(&qp.step()[..n]);
        if split {
            axpy(-1.0, &qp.step()[n..], &mut self.step);
        }
        self.y.copy_from_slice(&qp.row_multipliers()[..m]);
        for (i, side) in self.working.iter_mut().enumerate() {
            *side = qp.working_side(i);
        }
    }

    /// Pulls a step that is too long back to the boundary, which takes it off the working rows
    /// that are not active at z.
    fn pull_back(&mut self, length: f64) {
        scale(self.radius / length, &mut self.step);
        for (i, side) in self.working.iter_mut().enumerate() {
            *side = side.filter(|&side| match side {
                Side::Lower => self.limits.row_lower[i] >= -1e-12,
                Side::Upper => self.limits.row_upper[i] <= 1e-12,
            });
        }
    }

    /// p = 2: finds the γ of section 1 that puts the step on the boundary. Where the length jumps
    /// across it, as it can for an indefinite H, keeps the best step met.
    fn search_shift(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: &Matrix,
        box_length: f64,
    ) -> Result<(), Stop> {
        let radius = self.radius;
        let mut gamma = (dot(&point.gradient, &self.step).abs() + hessian.quadratic_form(&self.step).abs())
            / (radius * radius);
        self.pull_back(box_length);
        let mut best = model(point, hessian, &self.step);
        let mut search = ShiftSearch::new(radius, box_length);
        loop {
            let length = self.solve_shifted(problem, point, hessian, gamma)?;
            let share = (radius / length).min(1.0);
            let step = self.qp.step();
            let value =
                share * dot(&point.gradient, step) + 0.5 * share * share * hessian.quadratic_form(step);
            if value < best || (search.has_landed(length) && value < (1.0 - 10.0 * ON_BOUNDARY) * best) {
                best = value;
                self.adopt(false);
                if length > radius {
                    self.pull_back(length);
                }
            }
            let Some(next) = search.next(gamma, length) else { return Ok(()) };
            gamma = next;
        }
    }

    /// p = 1: Δz = u − v with u, v ≥ 0 and one more row, ΣDⱼ(uⱼ + vⱼ) ≤ Δ.
    fn solve_split(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: &Matrix,
    ) -> Result<(), Stop> {
        let (n, m) = (self.step.len(), self.y.len());
        let mirrored = |(i, j, value): (usize, usize, f64)| [(i, j, value), (i, n + j, -value)];
        let blocks = hessian.all_entries().flat_map(|(i, j, value)| [(i, j, value), (n + i, j, -value)]);
        let hessian = Matrix::from_entries(2 * n, 2 * n, hessian.is_sparse(), blocks.flat_map(mirrored));
        let sum = (0..2 * n).map(|j| (m, j, self.scaling[j % n]));
        let rows = point.jacobian.all_entries().flat_map(mirrored).chain(sum);
        let gradient: Vec<f64> =
            [1.0, -1.0].iter().flat_map(|sign| point.gradient.iter().map(move |g| sign * g)).collect();
        let upper: Vec<f64> =
            self.limits.upper.iter().copied().chain(self.limits.lower.iter().map(|lower| -lower)).collect();
        let origin = vec![0.0; 2 * n];
        let constraints = Constraints {
            rows: &Matrix::from_entries(m + 1, 2 * n, problem.is_sparse(), rows),
            row_lower: &[&self.limits.row_lower[..], &[f64::NEG_INFINITY]].concat(),
            row_upper: &[&self.limits.row_upper[..], &[self.radius]].concat(),
            lower: &origin,
            upper: &upper,
        };
        let program = Program { hessian: Some(&hessian), gradient: &gradient, constraints, penalties: None };
        problem.count_qp();
        self.split_qp.solve(&program, &origin, problem.deadline())?;
        self.adopt(true);
        Ok(())
    }
}

/// m(step) of (1.2a).
fn model(point: &Point, hessian: &Matrix, step: &[f64]) -> f64 {
    dot(&point.gradient, step) + 0.5 * hessian.quadratic_form(step)
}

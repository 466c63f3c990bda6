//! The directions that the constraints leave open at a stationary point, and the curvature on them.

use super::TRIES;
use crate::ingredients::restoration::Projection;
use crate::ingredients::subproblem::QpSolver;
use crate::ingredients::subproblem::linearization::Linearization;
use crate::linalg::scattered;
use crate::linalg::{Curvature, Matrix, axpy, dot, norm_inf, scale};
use crate::qp::sparse::{Task, is_convex_along_equalities};
use crate::qp::{Program, Side};
use crate::run::point::Point;
use crate::{Counted, Stop};

/// A constraint within this share of its size is active, and a multiplier below this share of the
/// gradient does not hold it.
const ACTIVE: f64 = 1e-6;
/// Curvature counts as negative below this share of the Hessian's largest entry.
const NEGATIVE: f64 = 1e-7;
/// ρ for rows of length 1, as a multiple of that entry.
const RHO: f64 = 1e4;
/// The slope that tips the search off the origin, as a share of that entry.
const TIP: f64 = 1e-4;

/// The steps that keep the constraints with multipliers active and the others satisfied, within a
/// box of the variables' sizes.
pub(super) struct Cone {
    limits: Linearization,
    /// The side at which each row is held.
    held: Vec<Option<Side>>,
    /// Whether some constraint is active without a multiplier.
    touches: bool,
}

impl Cone {
    pub fn at(problem: &Counted<'_>, point: &Point, y: &[f64]) -> Self {
        let info = problem.info();
        let mut cone = Self { limits: Linearization::new(info), held: vec![None; y.len()], touches: false };
        cone.limits.set(info, point, f64::INFINITY);
        cone.limits.admit_origin();
        let Linearization { row_lower, row_upper, lower, upper } = &mut cone.limits;
        let size = |j: usize| point.x[j].abs().max(1.0);
        let noise = ACTIVE
            * (0..info.n()).fold(0.0_f64, |most, j| most.max(point.gradient[j].abs() * size(j))).max(1.0);
        let mut restrict = |pull: f64, size: f64, lower: &mut f64, upper: &mut f64| {
            let active = lower.abs().min(upper.abs()) <= ACTIVE * size;
            let held = *lower == *upper || active && pull.abs() * size > noise;
            cone.touches |= active && !held;
            if held {
                (*lower, *upper) = (0.0, 0.0);
            }
            held.then_some(if pull > 0.0 { Side::Upper } else { Side::Lower })
        };
        for (i, &y) in y.iter().enumerate() {
            let terms = point.jacobian.row_entries(i).map(|(j, slope)| slope.abs() * size(j)).sum();
            cone.held[i] = restrict(y, terms, &mut row_lower[i], &mut row_upper[i]);
        }
        let mut slope = vec![0.0; info.n()];
        point.lagrangian_gradient(y, &mut slope);
        for (j, slope) in slope.into_iter().enumerate() {
            restrict(-slope, size(j), &mut lower[j], &mut upper[j]);
            (lower[j], upper[j]) = (lower[j].max(-size(j)), upper[j].min(size(j)));
        }
        cone
    }

    /// Whether the held constraints leave no direction open. A sparse run counts only the bounds,
    /// since the rows would cost a factorization.
    pub fn is_vertex(&self, point: &Point) -> bool {
        let n = point.x.len();
        let free = (0..n).filter(|&j| self.limits.lower[j] < self.limits.upper[j]).count();
        let concave = || Matrix::from_entries(n, n, false, (0..n).map(|j| (j, j, -1.0)));
        let enough_rows = !point.jacobian.is_sparse() && self.held.iter().flatten().count() >= free;
        free == 0 || enough_rows && self.has_cholesky_factor(point, &concave())
    }

    /// Rules out negative curvature at a fraction of the cost of a search.
    pub fn is_convex(&self, problem: &Counted<'_>, point: &Point, hessian: &Matrix) -> Result<bool, Stop> {
        if !problem.is_sparse() {
            return Ok(self.has_cholesky_factor(point, hessian));
        }
        let margin =
            |i: usize| hessian.row_entries(i).map(|(j, h)| if i == j { h } else { -h.abs() }).sum::<f64>();
        let shift = NEGATIVE * norm_inf(hessian.entries());
        let task = Task::new(
            Curvature::from(hessian).shifted(shift),
            &point.gradient,
            self.limits.with(&point.jacobian),
        );
        let dominant = (0..point.x.len()).all(|i| margin(i) >= -shift);
        Ok(dominant || is_convex_along_equalities(&task, problem.deadline())?)
    }

    /// Whether H + ρAᵀA has a Cholesky factor over the free variables, for the held rows A.
    fn has_cholesky_factor(&self, point: &Point, hessian: &Matrix) -> bool {
        let free: Vec<usize> =
            (0..point.x.len()).filter(|&j| self.limits.lower[j] < self.limits.upper[j]).collect();
        let largest = norm_inf(hessian.entries());
        let mut factor = Matrix::zeros(free.len(), free.len());
        let mut normal = vec![0.0; free.len()];
        for (k, &j) in free.iter().enumerate() {
            factor.row_mut(k).iter_mut().zip(&free).for_each(|(entry, &l)| *entry = hessian[(j, l)]);
            factor[(k, k)] += NEGATIVE * largest;
        }
        for i in (0..self.held.len()).filter(|&i| self.held[i].is_some()) {
            normal.iter_mut().zip(&free).for_each(|(entry, &j)| *entry = point.jacobian[(i, j)]);
            let weight = RHO * largest / dot(&normal, &normal);
            for k in (0..free.len()).filter(|&k| normal[k] != 0.0) {
                axpy(weight * normal[k], &normal[..=k], &mut factor.row_mut(k)[..=k]);
            }
        }
        largest == 0.0
            || (0..free.len()).all(|k| {
                for l in 0..=k {
                    let rest = factor[(k, l)] - dot(&factor.row(k)[..l], &factor.row(l)[..l]);
                    factor[(k, l)] = if l < k { rest / factor[(l, l)] } else { rest.sqrt() };
                }
                factor[(k, k)] > 0.0
            })
    }

    /// A step d in the cone with dᵀHd < 0, and that value.
    pub fn search(
        &self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: &Matrix,
    ) -> Result<Option<(Vec<f64>, f64)>, Stop> {
        let (n, largest) = (point.x.len(), norm_inf(hessian.entries()));
        let (mut qp, origin) = (QpSolver::default(), vec![0.0; n]);
        // The interior-point method of a sparse run starts inside the cone, and needs no second try.
        let retries = if self.touches && !problem.is_sparse() { TRIES - 1 } else { 0 };
        let scattered_tips = (0..=retries).map(|tip| {
            (0..n)
                .map(|j| scattered(tip / 2, j) * if tip % 2 == 0 { 1.0 } else { -1.0 })
                .collect::<Vec<f64>>()
        });
        let narrow_tips = (retries > 0).then(|| self.narrow_tips(hessian)).into_iter().flatten();
        for mut gradient in scattered_tips.chain(narrow_tips) {
            scale(-TIP * largest, &mut gradient);
            let constraints = self.limits.with(&point.jacobian);
            problem.count_qp();
            qp.forget();
            qp.solve(
                &Program { hessian: Some(hessian), gradient: &gradient, constraints, penalties: None },
                &origin,
                problem.deadline(),
            )?;
            let curvature = hessian.quadratic_form(qp.step());
            if curvature < -NEGATIVE * largest * dot(qp.step(), qp.step()) {
                return Ok(Some((qp.step().to_vec(), curvature)));
            }
        }
        Ok(None)
    }

    /// The moves of one or two variables that curve down the most. A search that is tipped towards
    /// all variables at once misses them where the others curve up steeply.
    fn narrow_tips(&self, hessian: &Matrix) -> Vec<Vec<f64>> {
        let Linearization { lower, upper, .. } = &self.limits;
        let senses = |j: usize| {
            [(1.0, upper[j]), (-1.0, -lower[j])]
                .into_iter()
                .filter(|&(_, room)| room > ACTIVE)
                .map(|(sense, _)| sense)
        };
        let mut moves = Vec::new();
        for (i, j, entry) in hessian.all_entries().filter(|&(i, j, entry)| i <= j && entry != 0.0) {
            for (a, b) in
                senses(i).flat_map(|a| senses(j).map(move |b| (a, b))).filter(|(a, b)| i < j || a == b)
            {
                let curvature =
                    0.5 * (hessian[(i, i)] + hessian[(j, j)]) + if i < j { a * b * entry } else { 0.0 };
                if curvature < 0.0 {
                    moves.push((curvature, [(i, a), (j, b)]));
                }
            }
        }
        moves.sort_by(|a, b| a.0.total_cmp(&b.0));
        let tip = |entries: [(usize, f64); 2]| {
            let mut tip = vec![0.0; lower.len()];
            entries.into_iter().for_each(|(j, sense)| tip[j] = sense);
            tip
        };
        moves.into_iter().take(TRIES as usize / 2).map(|(_, entries)| tip(entries)).collect()
    }

    /// Projects the trial point onto the constraints, until its violation is `allowed`.
    pub fn bring_back(
        &self,
        problem: &mut Counted<'_>,
        projection: &mut Projection,
        trial: &mut Point,
        allowed: f64,
    ) -> Result<bool, Stop> {
        for round in 0..=TRIES {
            if !trial.evaluate_constraints(problem)? {
                break;
            }
            let info = problem.info();
            // A step along a curved side may have left it for the inside, where f is higher.
            let holds_curved = (0..info.m()).any(|i| self.held[i].is_some() && !info.linear[i]);
            if trial.violation(info) <= allowed && (round > 0 || !holds_curved) {
                return Ok(true);
            }
            if !(trial.differentiate_constraints(problem)?
                && projection.correct(problem, trial, &trial.jacobian, |i| self.held[i])?)
            {
                break;
            }
            axpy(1.0, projection.step(), &mut trial.x);
            problem.info().clip(&mut trial.x);
        }
        Ok(false)
    }
}

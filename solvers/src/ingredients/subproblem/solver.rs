//! The solver of an iteration's quadratic program, dense or sparse.

use crate::linalg::{Curvature, Matrix};
use crate::qp::sparse::{Found, Leeway, SparseQp, Task};
use crate::qp::{Ending, PrimalQp, Program, Side};
use crate::{Deadline, Stop};

/// Finds a local minimizer of a program of any inertia, with hard and elastic rows. The storage of
/// the program's rows chooses the method: [`PrimalQp`] for dense ones, and for sparse ones
/// exchanges of many constraints at a time, with an interior-point method to find the active set.
/// Either starts from its last working set.
#[derive(Clone, Debug, Default)]
pub struct QpSolver {
    dense: PrimalQp,
    explicit: Matrix,
    /// Present if the last program was sparse.
    sparse: Option<Box<SparseQp>>,
}

impl QpSolver {
    /// Descends from `start`, which must satisfy the bounds and the hard rows up to rounding.
    pub fn solve(
        &mut self,
        program: &Program<'_>,
        start: &[f64],
        deadline: Deadline,
    ) -> Result<Ending, Stop> {
        let hessian = program.hessian.map(Curvature::from);
        self.descend(program, hessian, start, f64::INFINITY, deadline)
    }

    /// As [`solve`](Self::solve) with `hessian` in place of the program's own.
    ///
    /// A finite `radius` says that the bounds of that size are a trust region, and lets the sparse
    /// method save work. It may add a proximal term around `start` that makes the model convex and its
    /// minimizer about as long as the radius, and cut that back to the region. Such a step ends as
    /// [`Ending::PivotLimit`], like any other that is no minimizer.
    pub fn descend(
        &mut self,
        program: &Program<'_>,
        hessian: Option<Curvature<'_>>,
        start: &[f64],
        radius: f64,
        deadline: Deadline,
    ) -> Result<Ending, Stop> {
        self.descend_with(program, hessian, start, Leeway::within(radius), deadline)
    }

    pub(crate) fn descend_with(
        &mut self,
        program: &Program<'_>,
        hessian: Option<Curvature<'_>>,
        start: &[f64],
        leeway: Leeway<'_>,
        deadline: Deadline,
    ) -> Result<Ending, Stop> {
        if !program.constraints.rows.is_sparse() {
            self.sparse = None;
            let hessian = hessian.map(|hessian| hessian.explicit(start.len(), &mut self.explicit));
            return self.dense.solve(&Program { hessian, ..*program }, start, deadline);
        }
        let plain = Task::new(hessian.unwrap_or_default(), program.gradient, program.constraints);
        let task = Task { penalties: program.penalties, start: Some(start), leeway, ..plain };
        Ok(match self.sparse.get_or_insert_default().solve(&task, deadline)? {
            Found::Minimizer => Ending::Minimizer,
            Found::Unbounded => Ending::Unbounded,
            _ => Ending::PivotLimit,
        })
    }

    /// The sparse method, if it solved the last program.
    pub(crate) fn sparse(&mut self) -> Option<&mut SparseQp> {
        self.sparse.as_deref_mut()
    }

    /// Makes the next solve start cold.
    pub fn forget(&mut self) {
        self.dense.forget();
        self.sparse.iter_mut().for_each(|sparse| sparse.forget());
    }

    /// The solution d.
    pub fn step(&self) -> &[f64] {
        self.sparse.as_ref().map_or_else(|| self.dense.step(), |sparse| sparse.step())
    }

    /// A·d.
    pub fn row_values(&self) -> &[f64] {
        self.sparse.as_ref().map_or_else(|| self.dense.row_values(), |sparse| sparse.row_values())
    }

    /// y. That of a violated elastic row is ± its weight.
    pub fn row_multipliers(&self) -> &[f64] {
        self.sparse.as_ref().map_or_else(|| self.dense.row_multipliers(), |sparse| sparse.row_multipliers())
    }

    /// z.
    pub fn bound_multipliers(&self) -> &[f64] {
        self.sparse
            .as_ref()
            .map_or_else(|| self.dense.bound_multipliers(), |sparse| sparse.bound_multipliers())
    }

    /// The side at which row `i` is in the working set, if it is.
    pub fn working_side(&self, i: usize) -> Option<Side> {
        self.sparse.as_ref().map_or_else(|| self.dense.working_side(i), |sparse| sparse.working_side(i))
    }
}

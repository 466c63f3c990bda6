//! One quadratic program. `_qp.py` has checked it.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use sqpbench_solvers::ingredients::subproblem::{Effort, LeastDistance, QpSolver};
use sqpbench_solvers::linalg::Matrix;
use sqpbench_solvers::qp::{Constraints, DualOutcome, Ending, Program};
use sqpbench_solvers::{Deadline, Status, Stop};

use crate::Module;
use crate::escape::catching;
use crate::exports::{Floats, array};
use crate::requests::Fields;

/// A solve that ends short of a minimizer mostly gets there from where it is.
const ATTEMPTS: usize = 3;

/// The solvers with their working sets, from which another program can start.
#[derive(Clone, Default)]
struct Solvers {
    projection: LeastDistance,
    descent: QpSolver,
}

impl Module {
    pub fn qp<'py>(&self, py: Python<'py>, program: Fields<'py>) -> PyResult<Bound<'py, PyDict>> {
        Solvers::default().qp(py, program)
    }
}

impl Solvers {
    /// The solution, and as its `qp` the function that starts from it.
    fn qp<'py>(&self, py: Python<'py>, fields: Fields<'py>) -> PyResult<Bound<'py, PyDict>> {
        let vector = |name| fields.vector::<Vec<f64>>(name);
        let (gradient, mut x, lower, upper) =
            (vector("g")?, vector("start")?, vector("lower")?, vector("upper")?);
        let (row_lower, row_upper) = (vector("c_lower")?, vector("c_upper")?);
        let (n, m) = (gradient.len(), row_lower.len());
        let rows = matrix(fields.get("A")?, m, n);
        let hessian = fields.optional("H")?.map(|parts| matrix(parts, n, n));
        let constraints = Constraints {
            rows: &rows,
            row_lower: &row_lower,
            row_upper: &row_upper,
            lower: &lower,
            upper: &upper,
        };
        let program =
            Program { hessian: hessian.as_ref(), gradient: &gradient, constraints, penalties: None };

        let mut solvers = self.clone();
        let status = catching(py, || solvers.solve(&program, &mut x))?.unwrap_or_else(|stop| stop.status);
        let (y, z) = match status {
            Status::Converged => (solvers.descent.row_multipliers(), solvers.descent.bound_multipliers()),
            _ => (&vec![f64::NAN; m][..], &vec![f64::NAN; n][..]),
        };
        let [f, status] =
            [program.value(&x).into_pyobject(py)?.into_any(), status.name().into_pyobject(py)?.into_any()];
        let parts =
            [("x", array(py, &x)?), ("y", array(py, y)?), ("z", array(py, z)?), ("f", f), ("status", status)];
        let solvers = Arc::new(solvers);
        let found = methods!(py, &solvers; qp(program));
        parts.into_iter().try_for_each(|(name, value)| found.set_item(name, value))?;
        Ok(found)
    }

    /// Moves `x` to the nearest feasible point, and descends from there.
    fn solve(&mut self, program: &Program<'_>, x: &mut [f64]) -> Result<Status, Stop> {
        let Constraints { lower, upper, row_lower, row_upper, .. } = program.constraints;
        let is_empty =
            |(&low, &high): (&f64, &f64)| low > high || low == f64::INFINITY || high == f64::NEG_INFINITY;
        if lower.iter().zip(upper).chain(row_lower.iter().zip(row_upper)).any(is_empty) {
            return Ok(Status::Infeasible);
        }
        x.iter_mut().zip(lower.iter().zip(upper)).for_each(|(x, (&low, &high))| *x = x.clamp(low, high));
        let pull: Vec<f64> = x.iter().map(|x| -x).collect();
        if program.constraints.rows.rows() > 0 {
            match self.projection.solve(&pull, program.constraints, Effort::Full, Deadline::NEVER)? {
                DualOutcome::Optimal => x.copy_from_slice(self.projection.step()),
                DualOutcome::Inconsistent => return Ok(Status::Infeasible),
                DualOutcome::Failed => return Ok(Status::Stalled),
            }
        }
        for _ in 0..ATTEMPTS {
            let ending = self.descent.solve(program, x, Deadline::NEVER)?;
            x.copy_from_slice(self.descent.step());
            match ending {
                Ending::Minimizer => return Ok(Status::Converged),
                Ending::Unbounded => return Ok(Status::Unbounded),
                Ending::PivotLimit => self.descent.forget(),
            }
        }
        Ok(Status::Stalled)
    }
}

/// From all its entries, or from the rows, columns and values of a sparse one.
fn matrix(mut parts: Vec<Floats>, rows: usize, columns: usize) -> Matrix {
    let values = parts.pop().map(|Floats(values)| values).unwrap_or_default();
    let [Floats(i), Floats(j)] = &parts[..] else { return Matrix::from_rows(rows, columns, values) };
    let entries = i.iter().zip(j).zip(values).map(|((&i, &j), value)| (i as usize, j as usize, value));
    Matrix::from_entries(rows, columns, true, entries)
}

//! Whether a run keeps its derivatives dense or sparse, and their evaluation into either.

use std::sync::Arc;

use sqpbench_problems::Pattern;

use super::Counted;
use crate::linalg::Matrix;
use crate::options::Domain;
use crate::run::{MAX_VARIABLES, fits_dense_solvers, too_large_for_dense};
use crate::{Status, Stop};

/// The values of the option `linear_algebra`.
pub const LINEAR_ALGEBRA: Domain = Domain::Choice(&["auto", "dense", "sparse"]);
/// The most entries that the sparse methods take in a Jacobian, and in a Hessian's lower triangle.
pub const MAX_SPARSE_ENTRIES: usize = 10_000_000;
/// With more variables than this, the sparse methods are the faster ones.
pub(crate) const MOST_DENSE_VARIABLES: usize = 100;

pub(super) struct SparseStorage {
    jacobian: Arc<Pattern>,
    hessian: Option<Symmetric>,
}

/// A symmetric matrix with its whole diagonal, filled from a lower triangle.
struct Symmetric {
    pattern: Arc<Pattern>,
    /// For each entry, its place in `lower`.
    sources: Vec<u32>,
    /// The lower triangle's values, and then a zero.
    lower: Vec<f64>,
}

impl Symmetric {
    fn new(lower: &Pattern) -> Self {
        let n = lower.row_count();
        let mut rows = vec![Vec::new(); n];
        for i in 0..n {
            for (source, &j) in lower.row(i).zip(&lower.columns()[lower.row(i)]) {
                rows[i].push((j, source as u32));
                if j as usize != i {
                    rows[j as usize].push((i as u32, source as u32));
                }
            }
            if rows[i].last().is_none_or(|&(j, _)| j as usize != i) {
                rows[i].push((i as u32, lower.len() as u32));
            }
        }
        let places =
            rows.iter().enumerate().flat_map(|(i, row)| row.iter().map(move |&(j, _)| (i, j as usize)));
        Self {
            pattern: Arc::new(Pattern::new(n, n, places)),
            sources: rows.iter().flatten().map(|&(_, source)| source).collect(),
            lower: vec![0.0; lower.len() + 1],
        }
    }
}

impl Counted<'_> {
    /// Settles the storage of the run's matrices, and with it their solvers, by a value of
    /// [`LINEAR_ALGEBRA`]. Call it before making a [`Point`](crate::point::Point); a run that never
    /// does is dense. `hessian` is the value of that option: `bfgs` and `sr1` are dense whatever
    /// the rows are, so they keep `auto` dense and the limit on n in force.
    pub fn choose_linear_algebra(&mut self, choice: &str, hessian: &str) -> Result<(), Stop> {
        let (n, fits) = (self.info().n(), fits_dense_solvers(self.info()));
        let dense_hessian = matches!(hessian, "bfgs" | "sr1");
        if dense_hessian && n > MAX_VARIABLES {
            let reason = format!("n = {n}; `hessian: {hessian}` is dense and takes n ≤ {MAX_VARIABLES}");
            return Err(Status::Unsupported.because(reason));
        }
        if choice == "dense" && !fits {
            return Err(too_large_for_dense(self.info()));
        }
        let small = fits && (dense_hessian || n <= MOST_DENSE_VARIABLES);
        if choice == "dense" || (choice == "auto" && small) {
            self.sparse = None;
        } else if self.sparse.is_none() {
            let jacobian = admit(self.jacobian_pattern()?, "Jacobian")?;
            self.sparse = Some(Box::new(SparseStorage { jacobian, hessian: None }));
        }
        Ok(())
    }

    /// Whether the run's matrices are sparse.
    pub fn is_sparse(&self) -> bool {
        self.sparse.is_some()
    }

    /// A Jacobian of zeros, in the run's storage.
    pub fn zero_jacobian(&self) -> Matrix {
        match &self.sparse {
            Some(storage) => Matrix::sparse(storage.jacobian.clone()),
            None => Matrix::zeros(self.info().m(), self.info().n()),
        }
    }

    /// Evaluates the Jacobian into a matrix from [`zero_jacobian`](Self::zero_jacobian).
    pub fn jacobian_matrix(&mut self, x: &[f64], jacobian: &mut Matrix) -> Result<(), Stop> {
        if jacobian.is_sparse() {
            self.jacobian_values(x, jacobian.entries_mut())
        } else {
            self.jacobian(x, jacobian.entries_mut())
        }
    }

    /// The Jacobian of the linear rows, with zeros for the others. It costs a dense run nothing. A sparse one
    /// has to evaluate the whole Jacobian, which is counted even beyond the limits.
    pub fn linear_jacobian(&mut self) -> Matrix {
        let mut jacobian = self.zero_jacobian();
        if jacobian.is_sparse() {
            self.counts.ng += self.info().points_per_gradient * self.nonlinear_count;
            self.counts.jacobians += u64::from(self.nonlinear_count > 0);
            self.problem.jacobian_values(&self.answer.x, jacobian.entries_mut());
        }
        for i in 0..jacobian.rows() {
            if !self.info().linear[i] {
                let row = jacobian.row_range(i);
                jacobian.entries_mut()[row].fill(0.0);
            } else if !jacobian.is_sparse() {
                self.linear_gradient(i, jacobian.row_mut(i));
            }
        }
        jacobian
    }

    /// Makes `hessian` the matrix `weight` ∇²f + Σ yᵢ∇²cᵢ, in the run's storage. A sparse one has
    /// both triangles and the whole diagonal.
    pub fn hessian_matrix(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        hessian: &mut Matrix,
    ) -> Result<(), Stop> {
        let Some(storage) = &mut self.sparse else {
            if hessian.rows() != x.len() || hessian.is_sparse() {
                hessian.reset(x.len(), x.len());
            }
            return self.hessian(x, weight, y, hessian.entries_mut());
        };
        let mut symmetric = match storage.hessian.take() {
            Some(symmetric) => symmetric,
            None => Symmetric::new(&*admit(self.hessian_pattern()?, "Hessian")?),
        };
        let count = symmetric.lower.len() - 1;
        self.hessian_values(x, weight, y, &mut symmetric.lower[..count])?;
        if hessian.pattern() != Some(&symmetric.pattern) {
            *hessian = Matrix::sparse(symmetric.pattern.clone());
        }
        for (entry, &source) in hessian.entries_mut().iter_mut().zip(&symmetric.sources) {
            *entry = symmetric.lower[source as usize];
        }
        if let Some(storage) = &mut self.sparse {
            storage.hessian = Some(symmetric);
        }
        Ok(())
    }
}

fn admit(pattern: Arc<Pattern>, matrix: &str) -> Result<Arc<Pattern>, Stop> {
    match pattern.len() {
        entries if entries > MAX_SPARSE_ENTRIES => Err(Status::Unsupported.because(format!(
            "the {matrix} has {entries} entries; the sparse methods take {MAX_SPARSE_ENTRIES}"
        ))),
        _ => Ok(pattern),
    }
}

//! A least-squares fit whose columns come and go: A = QR by Gram–Schmidt, twice where needed.

use sqpbench_solvers::linalg::{Givens, axpy, dot, norm, scale};

/// A unit column nearer than this to the span of the others differs from it by rounding alone.
const DEPENDENT: f64 = 1e-14;

/// Rows may be added on the way, so a vector's missing tail counts as zero.
#[derive(Debug, Default)]
pub(super) struct Basis {
    /// The first `len` columns of Q and R are in use; the others keep their memory.
    q: Vec<Vec<f64>>,
    r: Vec<Vec<f64>>,
    len: usize,
    /// Qᵀb.
    fitted: Vec<f64>,
    /// b − QQᵀb.
    pub residual: Vec<f64>,
}

impl Basis {
    pub fn reset(&mut self, target: impl Iterator<Item = f64>) {
        self.len = 0;
        self.fitted.clear();
        self.residual.clear();
        self.residual.extend(target);
    }

    /// Appends a sparse column of unit norm, unless it depends on the others or, when not `free`,
    /// its coefficient would not be positive.
    pub fn push(&mut self, column: impl Iterator<Item = (usize, f64)> + Clone, free: bool) -> bool {
        if self.len == self.q.len() {
            self.q.push(Vec::new());
            self.r.push(Vec::new());
        }
        let (others, new) = self.q.split_at_mut(self.len);
        let (q, r) = (&mut new[0], &mut self.r[self.len]);
        q.clear();
        q.resize(self.residual.len(), 0.0);
        column.clone().for_each(|(row, entry)| q[row] = entry);
        r.clear();
        for other in others.iter() {
            let along: f64 = column.clone().filter_map(|(row, entry)| Some(entry * other.get(row)?)).sum();
            if along != 0.0 {
                axpy(-along, other, &mut q[..other.len()]);
            }
            r.push(along);
        }
        let mut length = norm(q);
        if length < 0.7 {
            orthogonalize(others, q, r);
            length = norm(q);
        }
        if length <= DEPENDENT {
            return false;
        }
        scale(1.0 / length, q);
        let fitted = dot(q, &self.residual);
        if fitted <= 0.0 && !free {
            return false;
        }
        r.push(length);
        axpy(-fitted, q, &mut self.residual);
        self.fitted.push(fitted);
        self.len += 1;
        true
    }

    pub fn remove(&mut self, position: usize) {
        self.r[position..self.len].rotate_left(1);
        self.len -= 1;
        self.q[position..=self.len].iter_mut().for_each(|q| q.resize(self.residual.len(), 0.0));
        for i in position..self.len {
            let (rotation, diagonal) = Givens::zeroing(self.r[i][i], self.r[i][i + 1]);
            self.r[i].pop();
            self.r[i][i] = diagonal;
            for values in self.r[i + 1..self.len].iter_mut().chain([&mut self.fitted]) {
                (values[i], values[i + 1]) = rotation.rotate(values[i], values[i + 1]);
            }
            let (upper, lower) = self.q.split_at_mut(i + 1);
            rotation.rotate_slices(&mut upper[i], &mut lower[0]);
        }
        axpy(self.fitted[self.len], &self.q[self.len], &mut self.residual);
        self.fitted.pop();
    }

    /// Clears the residual of what rounding has left in the span of the columns.
    pub fn refine(&mut self) {
        orthogonalize(&self.q[..self.len], &mut self.residual, &mut self.fitted);
    }

    /// The coefficients of the fit.
    pub fn solve(&self, coefficients: &mut Vec<f64>) {
        coefficients.clone_from(&self.fitted);
        for (i, r) in self.r[..self.len].iter().enumerate().rev() {
            coefficients[i] /= r[i];
            axpy(-coefficients[i], &r[..i], &mut coefficients[..i]);
        }
    }
}

fn orthogonalize(basis: &[Vec<f64>], vector: &mut [f64], coordinates: &mut [f64]) {
    for (q, coordinate) in basis.iter().zip(coordinates) {
        let along = dot(q, &vector[..q.len()]);
        axpy(-along, q, &mut vector[..q.len()]);
        *coordinate += along;
    }
}

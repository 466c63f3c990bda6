//! L and D⁻¹, and the solution of systems with them.

use super::Inertia;

/// The entries of L that are made ready at a time.
const GROWTH: usize = 256;

/// L is kept by columns without its zeros, in the matrix's own numbering.
#[derive(Clone, Debug, Default)]
pub(super) struct Factors {
    /// Each column's variable and its number of entries, in the order of elimination.
    columns: Vec<(u32, u32)>,
    /// These two only grow; the first `len` of each are in use.
    rows: Vec<u32>,
    entries: Vec<f64>,
    len: usize,
    /// The diagonal of D⁻¹.
    inverse: Vec<f64>,
    /// Its entries off the diagonal.
    pairs: Vec<(u32, u32, f64)>,
    pub inertia: Inertia,
}

impl Factors {
    pub fn clear(&mut self, n: usize) {
        self.columns.clear();
        self.len = 0;
        self.inverse.clear();
        self.inverse.resize(n, 0.0);
        self.pairs.clear();
        self.inertia = Inertia::default();
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn add_column(&mut self, variable: u32, rows: &[u32], entries: &[f64]) {
        let end = self.len + rows.len();
        if end > self.entries.len() {
            self.rows.resize(end + GROWTH, 0);
            self.entries.resize(end + GROWTH, 0.0);
        }
        let (kept_rows, kept) = (&mut self.rows[self.len..end], &mut self.entries[self.len..end]);
        let mut count = 0;
        for (&row, &entry) in rows.iter().zip(entries) {
            // A zero is overwritten by the next entry, which spares a branch that is hard to predict.
            (kept_rows[count], kept[count]) = (row, entry);
            count += usize::from(entry != 0.0);
        }
        if count > 0 {
            self.columns.push((variable, count as u32));
            self.len += count;
        }
    }

    #[inline(always)]
    pub fn add_pivot(&mut self, variable: u32, pivot: f64) {
        self.inertia.positive += usize::from(pivot > 0.0);
        self.inertia.negative += usize::from(pivot < 0.0);
        self.inertia.zero += usize::from(pivot == 0.0);
        self.inverse[variable as usize] = if pivot == 0.0 { 0.0 } else { 1.0 / pivot };
    }

    /// The block [a b; b c].
    #[inline(always)]
    pub fn add_pair(&mut self, first: u32, second: u32, [a, b, c]: [f64; 3]) {
        let determinant = a * c - b * b;
        let positive = if determinant < 0.0 { 1 } else { 2 * usize::from(a > 0.0) };
        self.inertia.positive += positive;
        self.inertia.negative += 2 - positive;
        self.inverse[first as usize] = c / determinant;
        self.inverse[second as usize] = a / determinant;
        self.pairs.push((first, second, -b / determinant));
    }

    /// Sets `x` and spoils `right`.
    pub fn solve(&self, right: &mut [f64], x: &mut [f64]) {
        let mut start = 0;
        for &(variable, count) in &self.columns {
            let (value, end) = (right[variable as usize], start + count as usize);
            for (&row, entry) in self.rows[start..end].iter().zip(&self.entries[start..end]) {
                right[row as usize] -= entry * value;
            }
            start = end;
        }
        for ((x, right), inverse) in x.iter_mut().zip(&*right).zip(&self.inverse) {
            *x = right * inverse;
        }
        for &(first, second, inverse) in &self.pairs {
            x[first as usize] += inverse * right[second as usize];
            x[second as usize] += inverse * right[first as usize];
        }
        for &(variable, count) in self.columns.iter().rev() {
            let end = start;
            start -= count as usize;
            let column = self.rows[start..end].iter().zip(&self.entries[start..end]);
            x[variable as usize] -= column.fold(0.0, |sum, (&row, entry)| sum + entry * x[row as usize]);
        }
    }
}

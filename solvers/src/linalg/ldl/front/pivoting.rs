//! The partial factorization of a front.
//!
//! Pivots are sought in a window of columns that each of them updates at once. The columns beyond
//! it get a whole window's updates together, which keeps them in the cache.

use std::array::from_fn;

use super::Front;
use super::columns::{blocks, blocks_mut, norm_inf, subtract};
use crate::linalg::ldl::larger;
use crate::{Deadline, Stop};

const WINDOW: usize = 24;
/// An entry of the equilibrated matrix that elimination has left below this is rounding.
const NEGLIGIBLE: f64 = 1e-15;

enum Pivot {
    Zero,
    Single,
    /// A block with this other column.
    Pair(usize),
}

impl Front {
    /// Takes every pivot that lets no entry of L exceed 1/`threshold`.
    #[inline(always)]
    pub fn eliminate(&mut self, threshold: f64, deadline: Deadline) -> Result<(), Stop> {
        let mut end = self.done;
        while end < self.summed {
            if end > self.done + WINDOW || self.done > WINDOW {
                deadline.check()?;
            }
            end = self.summed.min(end + WINDOW);
            self.first = self.done;
            self.weights.resize(self.weights.len().max((end - self.done) * self.height), 0.0);
            while self.sweep(threshold, end) && self.done < end {}
            if self.done > self.first && end < self.variables.len() {
                self.update_beyond(end);
            }
        }
        Ok(())
    }

    /// Makes zero pivots of the variables that have found none.
    pub fn give_up(&mut self) {
        self.entries[self.done * self.height..self.summed * self.height].fill(0.0);
        self.done = self.summed;
    }

    /// Tries each column of the window once; tells whether any was eliminated.
    #[inline(always)]
    fn sweep(&mut self, threshold: f64, end: usize) -> bool {
        let (first, mut column) = (self.done, self.done);
        while column < end {
            match self.choose(column, threshold, end) {
                Some(Pivot::Pair(other)) => {
                    self.swap(self.done, column.min(other));
                    self.swap(self.done + 1, column.max(other));
                    self.eliminate_pair(end);
                }
                Some(pivot) => {
                    self.swap(self.done, column);
                    self.eliminate_single(matches!(pivot, Pivot::Zero), end);
                }
                None => {}
            }
            column = self.done.max(column + 1);
        }
        self.done > first
    }

    #[inline(always)]
    fn at(&self, i: usize, j: usize) -> f64 {
        self.entries[i.min(j) * self.height + i.max(j)]
    }

    /// The largest magnitude beside the diagonal in what is left of row and column `k`.
    #[inline(always)]
    fn largest_beside(&self, k: usize) -> f64 {
        let (entries, below) = (&*self.entries, norm_inf(&self.column(k)[k + 1..]));
        (self.done..k).fold(below, |most, j| larger(most, entries[j * self.height + k].abs()))
    }

    #[inline(always)]
    fn choose(&mut self, k: usize, threshold: f64, end: usize) -> Option<Pivot> {
        // The partner in a block is the last column of the window with the largest entry in row `k`.
        let (entries, mut largest, mut partner) =
            (&*self.entries, norm_inf(&self.column(k)[k + 1..]), (k, 0));
        let mut consider = |j: usize, size: f64| {
            // Magnitudes are in the order of their bits.
            if size.to_bits() >= partner.1 {
                partner = (j, size.to_bits());
            }
        };
        for j in self.done..k {
            let size = entries[j * self.height + k].abs();
            largest = larger(largest, size);
            consider(j, size);
        }
        let a = self.at(k, k).abs();
        if a > NEGLIGIBLE && a >= threshold * largest {
            return Some(Pivot::Single);
        }
        if largest <= NEGLIGIBLE {
            return Some(Pivot::Zero);
        }
        (k + 1..).zip(&self.column(k)[k + 1..end]).for_each(|(j, entry)| consider(j, entry.abs()));
        let other = Some(partner.0).filter(|&other| other != k)?;
        let (b, c) = (self.at(k, other).abs(), self.at(other, other).abs());
        let determinant = (self.at(k, k) * self.at(other, other) - b * b).abs();
        if b <= NEGLIGIBLE || determinant < 0.5 * larger(a * c, b * b) {
            return None;
        }
        // The growth is at least this, which spares most failures a pass over the other row.
        if b < largest && threshold * (larger(b, c) * largest) > determinant {
            return None;
        }
        // The block's own entry is no part of the growth.
        let place = k.min(other) * self.height + k.max(other);
        let within = std::mem::take(&mut self.entries[place]);
        let first = if b < largest { largest } else { self.largest_beside(k) };
        let second = self.largest_beside(other);
        self.entries[place] = within;
        let growth = larger(c * first + b * second, b * first + a * second);
        (threshold * growth <= determinant).then_some(Pivot::Pair(other))
    }

    /// Exchanges variables `i` ≤ `j` of the window.
    #[inline(always)]
    fn swap(&mut self, i: usize, j: usize) {
        if i == j {
            return;
        }
        let (order, height, entries) = (self.variables.len(), self.height, &mut *self.entries);
        self.variables.swap(i, j);
        entries.swap(i * height + i, j * height + j);
        (0..i).for_each(|k| entries.swap(k * height + i, k * height + j));
        (i + 1..j).for_each(|k| entries.swap(i * height + k, k * height + j));
        (j + 1..order).for_each(|k| entries.swap(i * height + k, j * height + k));
    }

    #[inline(always)]
    fn eliminate_single(&mut self, zero: bool, end: usize) {
        let (k, height) = (self.done, self.height);
        let (column, rest) = self.entries[k * height..].split_at_mut(height);
        let weights = &mut self.weights[(k - self.first) * height..][..height];
        self.done += 1;
        if zero {
            weights.fill(0.0);
            return column.fill(0.0);
        }
        let (pivot, inverse) = (column[k], 1.0 / column[k]);
        for (block, kept) in blocks_mut(column, k + 1).iter_mut().zip(blocks_mut(weights, k + 1)) {
            (*kept, *block) = (*block, block.map(|entry| entry * inverse));
        }
        for (j, &weight) in (k + 1..).zip(&weights[k + 1..end]) {
            if weight != 0.0 {
                let later = blocks_mut(&mut rest[(j - k - 1) * height..][..height], j);
                for (block, &p) in later.iter_mut().zip(blocks(column, j)) {
                    subtract(block, |i| weight * p[i]);
                }
            }
        }
        column[k] = pivot;
    }

    #[inline(always)]
    fn eliminate_pair(&mut self, end: usize) {
        let (k, height) = (self.done, self.height);
        let (first, rest) = self.entries[k * height..].split_at_mut(height);
        let (second, rest) = rest.split_at_mut(height);
        let (us, vs) = self.weights[(k - self.first) * height..][..2 * height].split_at_mut(height);
        self.pairs.push(k);
        self.done += 2;
        let (a, b, c) = (first[k], first[k + 1], second[k + 1]);
        let inverse = 1.0 / (a * c - b * b);
        let columns = blocks_mut(first, k + 2).iter_mut().zip(blocks_mut(second, k + 2));
        let weights = blocks_mut(us, k + 2).iter_mut().zip(blocks_mut(vs, k + 2));
        for ((p, q), (kept_u, kept_v)) in columns.zip(weights) {
            let (u, v) = (*p, *q);
            (*kept_u, *kept_v) = (u, v);
            *p = from_fn(|i| (c * u[i] - b * v[i]) * inverse);
            *q = from_fn(|i| (a * v[i] - b * u[i]) * inverse);
        }
        for j in k + 2..end {
            let (u, v) = (us[j], vs[j]);
            if u != 0.0 || v != 0.0 {
                let later = blocks_mut(&mut rest[(j - k - 2) * height..][..height], j);
                for ((block, &p), &q) in later.iter_mut().zip(blocks(first, j)).zip(blocks(second, j)) {
                    subtract(block, |i| u * p[i] + v * q[i]);
                }
            }
        }
        (first[k], first[k + 1], second[k + 1]) = (a, b, c);
    }

    /// Applies the pivots from `first` on to the columns from `end` on, four pivots to two columns at a time.
    #[inline(always)]
    fn update_beyond(&mut self, end: usize) {
        let (first, order, height) = (self.first, self.variables.len(), self.height);
        let (left, right) = self.entries.split_at_mut(end * height);
        let source = |k: usize| &left[k * height..][..height];
        self.updates.resize(self.done - first, Default::default());
        for j in (end..order).step_by(2) {
            let weights = |k: usize| &self.weights[(k - first) * height + j..];
            let (one, other) = right[(j - end) * height..].split_at_mut(height);
            if j + 1 == order {
                (first..self.done).for_each(|k| one[j] -= weights(k)[0] * source(k)[j]);
                break;
            }
            let (mut count, mut diagonal) = (0, one[j]);
            for k in first..self.done {
                let both = [weights(k)[0], weights(k)[1]];
                if both != [0.0; 2] {
                    diagonal -= both[0] * source(k)[j];
                    self.updates[count] = (k, both);
                    count += 1;
                }
            }
            let (ones, others) = (blocks_mut(one, j + 1), blocks_mut(&mut other[..height], j + 1));
            let (groups, singles) = self.updates[..count].as_chunks();
            for &[(a, wa), (b, wb), (c, wc), (d, wd)] in groups {
                let from = |k: usize| &blocks(source(k), j + 1)[..ones.len()];
                let (a, b, c, d, others) = (from(a), from(b), from(c), from(d), &mut others[..ones.len()]);
                for n in 0..ones.len() {
                    let (a, b, c, d) = (a[n], b[n], c[n], d[n]);
                    subtract(&mut ones[n], |i| (wa[0] * a[i] + wb[0] * b[i]) + (wc[0] * c[i] + wd[0] * d[i]));
                    subtract(&mut others[n], |i| {
                        (wa[1] * a[i] + wb[1] * b[i]) + (wc[1] * c[i] + wd[1] * d[i])
                    });
                }
            }
            for &(k, w) in singles {
                for ((one, other), &p) in ones.iter_mut().zip(&mut *others).zip(blocks(source(k), j + 1)) {
                    subtract(one, |i| w[0] * p[i]);
                    subtract(other, |i| w[1] * p[i]);
                }
            }
            one[j] = diagonal;
        }
    }
}

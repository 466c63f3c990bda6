//! A frontal matrix: its assembly, and what becomes of it after elimination.

mod columns;
mod pivoting;

use super::analysis::{Analysis, Node};
use super::factors::Factors;
pub(super) use columns::with_widest_vectors;
use columns::{Aligned, LANES};

/// The Schur complements that wait for their parents.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack {
    /// The node of each, and its number of delayed pivots.
    blocks: Vec<(usize, usize)>,
    delayed: Vec<u32>,
    /// Lower triangles, column by column.
    entries: Vec<f64>,
}

impl Stack {
    pub fn clear(&mut self) {
        self.blocks.clear();
        self.delayed.clear();
        self.entries.clear();
    }
}

/// The variables are those delayed by the children, the node's own pivots, and its border.
#[derive(Clone, Debug, Default)]
pub(super) struct Front {
    variables: Vec<u32>,
    /// By columns. The lower triangle holds L, D and the part still to eliminate. Updates by whole
    /// blocks spill over it, so the rest means nothing.
    entries: Aligned,
    /// The length of a column: the order, rounded up to whole blocks.
    height: usize,
    /// The columns of L·D for the pivots of the window, from `first` on.
    weights: Vec<f64>,
    first: usize,
    /// The pivots that update a pair of columns, and their weights in both.
    updates: Vec<(usize, [f64; 2])>,
    /// The leading variables that may be pivots, and those of them that have been.
    summed: usize,
    done: usize,
    /// The first columns of the blocks of order two.
    pairs: Vec<usize>,
    places: Vec<usize>,
}

impl Front {
    /// Sums the node's entries of the scaled matrix and its children's blocks, which leave the stack.
    #[inline(always)]
    pub fn assemble(
        &mut self,
        analysis: &Analysis,
        node: &Node,
        delayed: usize,
        values: &[f64],
        scaling: &[f64],
        stack: &mut Stack,
    ) {
        let own = &analysis.variables[node.variables.clone()];
        let order = delayed + own.len();
        (self.summed, self.done) = (delayed + node.pivots, 0);
        self.pairs.clear();
        self.variables.clear();
        self.variables.extend(stack.delayed.drain(stack.delayed.len() - delayed..));
        self.variables.extend_from_slice(own);
        let height = order.next_multiple_of(LANES);
        self.height = height;
        self.entries.set_zeros(order * height);
        let entries = &mut *self.entries;
        for entry in &analysis.entries[node.entries.clone()] {
            let (row, column) = (entry.row as usize, entry.column as usize);
            entries[(delayed + column) * height + delayed + row] =
                values[entry.source as usize] * scaling[own[row] as usize] * scaling[own[column] as usize];
        }
        let mut next_delayed = delayed;
        for (child, count) in stack.blocks.drain(stack.blocks.len() - node.children..).rev() {
            let border = &analysis.in_parent[analysis.nodes[child].border()];
            self.places.clear();
            self.places.extend(next_delayed - count..next_delayed);
            self.places.extend(border.iter().map(|&place| delayed + place as usize));
            next_delayed -= count;
            let start = stack.entries.len() - self.places.len() * (self.places.len() + 1) / 2;
            let mut rest = &stack.entries[start..];
            for (k, &place) in self.places.iter().enumerate() {
                let column = &mut entries[place * height..][..order];
                let source;
                (source, rest) = rest.split_at(self.places.len() - k);
                self.places[k..].iter().zip(source).for_each(|(&row, value)| column[row] += value);
            }
            stack.entries.truncate(start);
        }
    }

    #[inline]
    fn column(&self, k: usize) -> &[f64] {
        &self.entries[k * self.height..][..self.variables.len()]
    }

    /// The variables that found no pivot.
    pub fn delayed(&self) -> usize {
        self.summed - self.done
    }

    /// Puts the Schur complement on the stack.
    #[inline(always)]
    pub fn pass_on(&self, node: usize, stack: &mut Stack) {
        let order = self.variables.len();
        stack.blocks.push((node, self.delayed()));
        stack.delayed.extend_from_slice(&self.variables[self.done..self.summed]);
        for k in self.done..order {
            stack.entries.extend_from_slice(&self.column(k)[k..]);
        }
    }

    /// Adds the eliminated columns to the factors.
    #[inline(always)]
    pub fn store(&self, factors: &mut Factors) {
        let (variables, entries, height) = (&self.variables[..], &*self.entries, self.height);
        let column = |k: usize| &entries[k * height..][..variables.len()];
        let (mut k, mut pairs) = (0, self.pairs.iter().peekable());
        while k < self.done {
            let end = if pairs.next_if_eq(&&k).is_some() {
                let block = [column(k)[k], column(k)[k + 1], column(k + 1)[k + 1]];
                factors.add_pair(variables[k], variables[k + 1], block);
                k + 2
            } else {
                factors.add_pivot(variables[k], column(k)[k]);
                k + 1
            };
            for pivot in k..end {
                factors.add_column(variables[pivot], &variables[end..], &column(pivot)[end..]);
            }
            k = end;
        }
    }
}

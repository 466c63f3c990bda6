//! Jacobians of constraints that share long computations.
//!
//! A reverse sweep for each of m constraints would cross a shared chain m times. A node that
//! depends on few variables is *narrow*: its gradient is accumulated forwards, once, and the sweeps
//! stop there.

use std::mem::take;
use std::ops::Range;

use super::cone::{Cone, ConeSearch};
use super::number::Number;
use super::wiring::{Wiring, pass_down};

const MOST_VARIABLES: usize = 16;

#[derive(Debug)]
pub(super) struct NarrowNodes {
    /// For each slot, where its variables are listed, if it is narrow. Leaves are narrow.
    spans: Vec<Option<Range<u32>>>,
    variables: Vec<u32>,
}

#[derive(Debug, Default)]
pub(super) struct NarrowRoom<N> {
    /// One entry for each listed variable of each narrow node.
    gradients: Vec<N>,
    /// One entry for each variable; zero between uses.
    sums: Vec<N>,
}

impl NarrowNodes {
    pub fn new(wiring: &Wiring) -> Self {
        let variables: Vec<u32> = (0..wiring.variable_count as u32).collect();
        let mut spans: Vec<_> = variables.iter().map(|&j| Some(j..j + 1)).collect();
        spans.resize(wiring.operations().start, Some(0..0));
        let mut narrow = Self { spans, variables };
        let mut union = Vec::new();
        for slot in wiring.operations() {
            union.clear();
            let is_narrow = wiring.operands_of(slot).iter().all(|&operand| {
                let Some(span) = narrow.span(operand as usize) else { return false };
                for &j in &narrow.variables[span] {
                    if !union.contains(&j) {
                        union.push(j);
                    }
                }
                union.len() <= MOST_VARIABLES
            });
            let start = narrow.variables.len() as u32;
            if is_narrow {
                narrow.variables.extend_from_slice(&union);
            }
            narrow.spans.push(is_narrow.then_some(start..narrow.variables.len() as u32));
        }
        narrow
    }

    pub fn room<N: Number>(&self, wiring: &Wiring) -> NarrowRoom<N> {
        NarrowRoom {
            gradients: vec![N::default(); self.variables.len()],
            sums: vec![N::default(); wiring.variable_count],
        }
    }

    fn span(&self, slot: usize) -> Option<Range<usize>> {
        self.spans[slot].as_ref().map(|span| span.start as usize..span.end as usize)
    }

    /// Adds `weight` times the gradient at `span` to `sums`.
    fn scatter<N: Number>(&self, span: Range<usize>, weight: N, gradients: &[N], sums: &mut [N]) {
        if !weight.is_zero() {
            for (&j, &entry) in self.variables[span.clone()].iter().zip(&gradients[span]) {
                sums[j as usize] += weight * entry;
            }
        }
    }

    /// Finds the gradients of the narrow nodes in `cone`.
    pub fn accumulate<N: Number>(&self, wiring: &Wiring, cone: Cone, slopes: &[N], room: &mut NarrowRoom<N>) {
        let NarrowRoom { gradients, sums } = room;
        cone.variables.iter().for_each(|&j| gradients[j as usize] = 1.0.into());
        for &slot in cone.operations {
            let Some(span) = self.span(slot as usize) else { continue };
            for edge in wiring.sloped_edges(slot as usize) {
                let operand = self.span(wiring.operands[edge] as usize).unwrap_or_default();
                self.scatter(operand, slopes[edge], gradients, sums);
            }
            for place in span {
                gradients[place] = take(&mut sums[self.variables[place] as usize]);
            }
        }
    }

    /// Calls `visit(j, derivative)` for each variable of `root`, in rising order.
    pub fn sweep<N: Number>(
        &self,
        wiring: &Wiring,
        root: u32,
        search: &mut ConeSearch,
        (slopes, room): (&[N], &NarrowRoom<N>),
        adjoints: &mut [N],
        mut visit: impl FnMut(usize, f64),
    ) {
        let cone = search.find_with(wiring, &[root], |slot| match self.span(slot) {
            Some(span) => &self.variables[span],
            None => wiring.operands_of(slot),
        });
        adjoints[root as usize] = 1.0.into();
        for &slot in cone.operations.iter().rev() {
            let adjoint = take(&mut adjoints[slot as usize]);
            match self.span(slot as usize) {
                Some(span) => self.scatter(span, adjoint, &room.gradients, adjoints),
                None => pass_down(wiring, slot as usize, adjoint, slopes, adjoints),
            }
        }
        cone.variables.iter().for_each(|&j| visit(j as usize, take(&mut adjoints[j as usize]).to_f64()));
    }
}

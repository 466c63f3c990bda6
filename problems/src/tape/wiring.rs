//! The slots of a tape and the edges between them.

use std::ops::Range;

use super::number::Number;
use crate::graph::Operation;

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub operation: Operation,
    /// The slots of the first two operands; the same slot twice when there is only one.
    pub a: u32,
    pub b: u32,
    pub first_edge: u32,
    pub end_edge: u32,
}

impl Node {
    pub const LEAF: Self = Self { operation: Operation::Sum, a: 0, b: 0, first_edge: 0, end_edge: 0 };

    #[inline(always)]
    pub fn edges(&self) -> Range<usize> {
        self.first_edge as usize..self.end_edge as usize
    }
}

/// The operations and how they are connected.
#[derive(Debug)]
pub(super) struct Wiring {
    pub variable_count: usize,
    /// For each variable, its value if its bounds allow only one.
    pub fixed: Vec<Option<f64>>,
    /// The values of the slots that follow the variables.
    pub constants: Vec<f64>,
    /// One for each slot.
    pub nodes: Vec<Node>,
    /// For each edge, the slot that it reads.
    pub operands: Vec<u32>,
    /// For each edge, its factor in a sum, or else zero.
    pub factors: Vec<f64>,
    /// For each function, the slot of its value.
    pub roots: Vec<u32>,
}

impl Wiring {
    /// The slots of the operations.
    pub fn operations(&self) -> Range<usize> {
        self.variable_count + self.constants.len()..self.nodes.len()
    }

    pub fn is_variable(&self, slot: u32) -> bool {
        (slot as usize) < self.variable_count
    }

    pub fn is_constant(&self, slot: u32) -> bool {
        (self.variable_count..self.operations().start).contains(&(slot as usize))
    }

    pub fn operands_of(&self, slot: usize) -> &[u32] {
        &self.operands[self.nodes[slot].edges()]
    }

    /// The edges of a node along which a derivative can flow.
    pub fn sloped_edges(&self, slot: usize) -> impl Iterator<Item = usize> {
        let node = &self.nodes[slot];
        let count = match node.operation {
            Operation::Select => 2,
            operation if operation.is_step() => 0,
            _ => usize::MAX,
        };
        node.edges().take(count).filter(|&edge| !self.is_constant(self.operands[edge]))
    }

    /// The measure that work and memory are kept in proportion to.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.operands.len() + self.roots.len()
    }
}

/// Adds `adjoint` times the slope of each edge of a node to its operand's entry in `adjoints`.
#[inline(always)]
pub(super) fn pass_down<N: Number>(
    wiring: &Wiring,
    slot: usize,
    adjoint: N,
    slopes: &[N],
    adjoints: &mut [N],
) {
    if !adjoint.is_zero() {
        let edges = wiring.nodes[slot].edges();
        for (&operand, &slope) in wiring.operands[edges.clone()].iter().zip(&slopes[edges]) {
            adjoints[operand as usize] += adjoint * slope;
        }
    }
}

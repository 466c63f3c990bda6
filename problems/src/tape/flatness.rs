//! Which nodes are constant near the point, so that no derivative comes through them.

use super::forward::Forward;
use super::number::Number;
use super::wiring::Wiring;
use crate::graph::{Binary, Operation};

/// The most nodes that are visited to show that an operand is flat. It bounds the recursion too.
const FLATNESS_SEARCH: usize = 2_000;

impl<N: Number> Forward<N> {
    /// Whether `slot` has a value that its `operand` does not change near the point, as in
    /// √max(x, 0) for x < 0. A variable that its bounds fix is as constant as any number.
    #[cold]
    pub fn is_flat_operand(&self, wiring: &Wiring, slot: usize, operand: u32) -> bool {
        let visits_left = &mut { FLATNESS_SEARCH };
        self.values[slot].is_finite()
            && (self.is_absorbed(wiring, slot, visits_left) || self.is_flat(wiring, operand, visits_left))
    }

    fn is_flat(&self, wiring: &Wiring, slot: u32, visits_left: &mut usize) -> bool {
        if *visits_left == 0 {
            return false;
        }
        *visits_left -= 1;
        if wiring.is_variable(slot) {
            return wiring.fixed[slot as usize] == Some(self.values[slot as usize].to_f64());
        }
        let operation = wiring.nodes[slot as usize].operation;
        let chooses = matches!(operation, Operation::Select | Operation::Binary(Binary::Min | Binary::Max));
        self.is_absorbed(wiring, slot as usize, visits_left)
            || wiring.sloped_edges(slot as usize).all(|edge| {
                chooses && self.slopes[edge].is_zero()
                    || self.is_flat(wiring, wiring.operands[edge], visits_left)
            })
    }

    /// Whether one flat operand settles the value whatever the others are, as 0 does in 0·x and 0ˣ,
    /// and ∞ in ∞ + x.
    fn is_absorbed(&self, wiring: &Wiring, slot: usize, visits_left: &mut usize) -> bool {
        let size = |slot: usize| self.values[slot].significand().abs();
        let is_extreme = |slot: usize| size(slot) == 0.0 || size(slot) == f64::INFINITY;
        let operands = wiring.operands_of(slot);
        let candidates = match wiring.nodes[slot].operation {
            Operation::Sum if size(slot) == f64::INFINITY => operands,
            Operation::Product | Operation::Quotient if is_extreme(slot) => operands,
            Operation::Power if is_extreme(slot) => &operands[..1],
            _ => &[],
        };
        let is_sum = wiring.nodes[slot].operation == Operation::Sum;
        candidates.iter().any(|&operand| {
            is_extreme(operand as usize)
                && !(is_sum && size(operand as usize) == 0.0)
                && self.is_flat(wiring, operand, visits_left)
        })
    }
}

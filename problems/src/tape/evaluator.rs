//! A tape with all the room that its sweeps need, and the values of its functions.

use std::sync::Arc;

use super::compiled::Tape;
use super::cone::ConeSearch;
use super::forward::Forward;
use super::narrow::NarrowRoom;
use super::number::Number;

#[derive(Debug)]
pub(super) struct Evaluator<N> {
    pub(super) tape: Arc<Tape>,
    pub(super) work: Workspace<N>,
}

#[derive(Debug)]
pub(super) struct Workspace<N> {
    pub forward: Forward<N>,
    pub search: ConeSearch,
    /// For each slot, the derivative by it. Zero between sweeps, but for the constants' slots.
    pub adjoints: Vec<N>,
    pub narrow: NarrowRoom<N>,
    /// For each slot, the derivatives of its value and of its adjoint along a direction.
    pub tangents: Vec<N>,
    pub adjoint_tangents: Vec<N>,
}

impl<N: Number> Evaluator<N> {
    pub fn new(tape: Arc<Tape>) -> Self {
        let slot_count = tape.wiring.nodes.len();
        let work = Workspace {
            forward: Forward::new(&tape.wiring, tape.hessian.as_ref().map_or(0, |program| program.room())),
            search: ConeSearch::new(if tape.narrow.is_some() { slot_count } else { 0 }),
            adjoints: vec![N::default(); slot_count],
            narrow: tape.narrow.as_ref().map(|narrow| narrow.room(&tape.wiring)).unwrap_or_default(),
            tangents: vec![N::default(); slot_count],
            adjoint_tangents: vec![N::default(); slot_count],
        };
        Self { tape, work }
    }

    #[inline]
    pub fn objective(&mut self, x: &[f64]) -> f64 {
        let (tape, forward) = (&*self.tape, &mut self.work.forward);
        let (cone, root) = (tape.cones.objective(), tape.wiring.roots[tape.objective()] as usize);
        forward.move_to(&tape.wiring, x, cone);
        if !forward.has_value(root) {
            forward.evaluate(&tape.wiring, cone.operations);
        }
        forward.values[root].to_f64()
    }

    #[inline]
    pub fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        let (tape, Workspace { forward, search, .. }) = (&*self.tape, &mut self.work);
        let root = tape.wiring.roots[..tape.objective()][i];
        let listed = tape.cones.constraint(i);
        forward.move_to(&tape.wiring, x, listed.unwrap_or_else(|| tape.cones.all_constraints()));
        if !forward.has_value(root as usize) {
            let missing = |slot| if forward.has_value(slot) { &[] } else { tape.wiring.operands_of(slot) };
            let cone = listed.unwrap_or_else(|| search.find_with(&tape.wiring, &[root], missing));
            forward.evaluate(&tape.wiring, cone.operations);
        }
        forward.values[root as usize].to_f64()
    }

    /// Calls `visit(i, cᵢ)` for each constraint.
    #[inline]
    pub fn constraints(&mut self, x: &[f64], mut visit: impl FnMut(usize, f64)) {
        let (tape, forward) = (&*self.tape, &mut self.work.forward);
        forward.evaluate_constraints(tape, x);
        for (i, &root) in tape.wiring.roots[..tape.objective()].iter().enumerate() {
            visit(i, forward.values[root as usize].to_f64());
        }
    }

    /// Whether the value of a function, which must be up to date, is infinite or NaN.
    #[inline]
    pub fn has_lost(&self, function: usize) -> bool {
        !self.work.forward.values[self.tape.wiring.roots[function] as usize].is_finite()
    }
}

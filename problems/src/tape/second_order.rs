//! The Hessian of the Lagrangian, and its product with a vector.

use super::colouring;
use super::compiled::Tape;
use super::edge_pushing::HessianProgram;
use super::evaluator::{Evaluator, Workspace};
use super::forward::convert;
use super::number::Number;
use super::wiring::{Wiring, pass_down};

/// Each of these tells whether a function with a weight has a value that is infinite or NaN.
impl<N: Number> Evaluator<N> {
    /// Calls `visit(row, column, entry)` for the lower triangle, but for entries that are always zero.
    pub fn hessian(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        mut visit: impl FnMut(usize, usize, f64),
    ) -> bool {
        let (tape, work, n) = (&*self.tape, &mut self.work, x.len());
        let lost = work.lagrangian_adjoints(tape, x, weight, y);
        if let Some(program) = &tape.hessian {
            for ((row, column), entry) in program.places().zip(work.run(tape, program)) {
                visit(row, column, entry);
            }
        } else {
            for row in 0..n {
                work.tangents[..n].fill(N::default());
                work.tangents[row] = 1.0.into();
                work.differentiate_adjoints(&tape.wiring, |_| true);
                for (column, entry) in work.adjoint_tangents[..=row].iter().enumerate() {
                    visit(row, column, entry.to_f64());
                }
            }
        }
        work.adjoints.fill(N::default());
        lost
    }

    /// Calls `visit(position, entry)` for each entry of the Hessian's pattern.
    pub fn hessian_values(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        mut visit: impl FnMut(usize, f64),
    ) -> bool {
        let (tape, work) = (&*self.tape, &mut self.work);
        let lost = work.lagrangian_adjoints(tape, x, weight, y);
        if let Some(program) = &tape.hessian {
            work.run(tape, program).enumerate().for_each(|(position, entry)| visit(position, entry));
        } else if let Some(pattern) = tape.hessian_pattern() {
            let groups = tape.hessian_groups.get_or_init(|| colouring::groups(pattern));
            for block in groups.chunks(u64::BITS as usize) {
                // Among very many groups, each reaches little of the tape.
                let reach = (groups.len() > block.len()).then(|| reach(&tape.wiring, block));
                for (bit, group) in block.iter().enumerate() {
                    work.tangents[..x.len()].fill(N::default());
                    group.variables.iter().for_each(|&j| work.tangents[j as usize] = 1.0.into());
                    work.differentiate_adjoints(&tape.wiring, |slot| {
                        reach.as_ref().is_none_or(|reach| reach[slot] >> bit & 1 == 1)
                    });
                    for &(component, position) in &group.readings {
                        visit(position as usize, work.adjoint_tangents[component as usize].to_f64());
                    }
                }
            }
        }
        work.adjoints.fill(N::default());
        lost
    }

    /// Calls `visit(j, entry)` for each entry of the product with `v`.
    pub fn hessian_product(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        v: &[f64],
        mut visit: impl FnMut(usize, f64),
    ) -> bool {
        let (tape, work) = (&*self.tape, &mut self.work);
        let lost = work.lagrangian_adjoints(tape, x, weight, y);
        convert(v, &mut work.tangents);
        work.differentiate_adjoints(&tape.wiring, |_| true);
        work.adjoint_tangents[..x.len()].iter().enumerate().for_each(|(j, entry)| visit(j, entry.to_f64()));
        work.adjoints.fill(N::default());
        lost
    }
}

/// For each slot, a bit for each of the groups that it depends on.
fn reach(wiring: &Wiring, groups: &[colouring::Group]) -> Vec<u64> {
    let mut reach = vec![0; wiring.nodes.len()];
    for (bit, group) in groups.iter().enumerate() {
        group.variables.iter().for_each(|&j| reach[j as usize] |= 1 << bit);
    }
    for slot in wiring.operations() {
        reach[slot] =
            wiring.operands_of(slot).iter().fold(0, |bits, &operand| bits | reach[operand as usize]);
    }
    reach
}

impl<N: Number> Workspace<N> {
    /// Leaves in `adjoints` the derivative of the Lagrangian by every slot, and tells whether one of
    /// its terms is infinite or NaN.
    fn lagrangian_adjoints(&mut self, tape: &Tape, x: &[f64], weight: f64, y: &[f64]) -> bool {
        let wiring = &tape.wiring;
        assert_eq!(y.len(), tape.objective(), "y must have one entry for each constraint");
        // Both moves come first, since the second could outdate what was computed after the first.
        self.forward.move_to(wiring, x, tape.cones.objective());
        self.forward.linearize_constraints(tape, x);
        if !self.forward.has_slopes(wiring.roots[tape.objective()] as usize) {
            self.forward.evaluate(wiring, tape.cones.objective().operations);
            self.forward.differentiate(wiring, tape.cones.objective().operations);
        }
        let mut lost = false;
        for (&root, &multiplier) in wiring.roots.iter().zip(y.iter().chain([&weight])) {
            self.adjoints[root as usize] += multiplier.into();
            lost |= !self.forward.values[root as usize].is_finite() && multiplier != 0.0;
        }
        for slot in wiring.operations().rev() {
            pass_down(wiring, slot, self.adjoints[slot], &self.forward.slopes, &mut self.adjoints);
        }
        lost
    }

    /// The Hessian's entries by the program, once the adjoints are there.
    fn run<'a>(&'a mut self, tape: &Tape, program: &'a HessianProgram) -> impl Iterator<Item = f64> + 'a {
        for (place, &slot) in tape.curved.iter().enumerate() {
            let curvatures = self.curvatures(&tape.wiring, slot as usize);
            program.set(&mut self.forward.slopes, place, self.adjoints[slot as usize], curvatures);
        }
        program.run(&mut self.forward.slopes)
    }

    #[inline(always)]
    fn curvatures(&self, wiring: &Wiring, slot: usize) -> [N; 3] {
        let (node, values, slopes) = (&wiring.nodes[slot], &self.forward.values, &self.forward.slopes);
        let slopes = [slopes[node.first_edge as usize], slopes[node.end_edge as usize - 1]];
        let [aa, ab, bb] = N::curvatures(
            node.operation,
            values[node.a as usize],
            values[node.b as usize],
            values[slot],
            slopes,
        );
        if (aa + ab + bb).is_finite() {
            return [aa, ab, bb];
        }
        self.without_flat_operands(wiring, slot, [aa, ab, bb])
    }

    /// Zero for each curvature that is not finite and belongs to a flat operand.
    #[cold]
    #[inline(never)]
    fn without_flat_operands(&self, wiring: &Wiring, slot: usize, [aa, ab, bb]: [N; 3]) -> [N; 3] {
        let node = &wiring.nodes[slot];
        let [a, b] = [node.a, node.b].map(|operand| self.forward.is_flat_operand(wiring, slot, operand));
        [(aa, a), (ab, a || b), (bb, b)].map(|(curvature, is_flat)| {
            if is_flat && !curvature.is_finite() { N::default() } else { curvature }
        })
    }

    /// Forward over reverse: from the variables' `tangents` to their `adjoint_tangents`. Only the slots that
    /// `is_reached` depend on a variable with a tangent.
    fn differentiate_adjoints(&mut self, wiring: &Wiring, is_reached: impl Fn(usize) -> bool) {
        for slot in wiring.operations() {
            if !is_reached(slot) {
                self.tangents[slot] = N::default();
                continue;
            }
            let terms = wiring.operands_of(slot).iter().zip(&self.forward.slopes[wiring.nodes[slot].edges()]);
            self.tangents[slot] = terms.fold(N::default(), |total, (&operand, &slope)| {
                let tangent = self.tangents[operand as usize];
                if slope.is_zero() || tangent.is_zero() { total } else { total + slope * tangent }
            });
        }
        self.adjoint_tangents.fill(N::default());
        for slot in wiring.operations().rev() {
            if !is_reached(slot) && self.adjoint_tangents[slot].is_zero() {
                continue;
            }
            pass_down(
                wiring,
                slot,
                self.adjoint_tangents[slot],
                &self.forward.slopes,
                &mut self.adjoint_tangents,
            );
            let (node, adjoint) = (&wiring.nodes[slot], self.adjoints[slot]);
            let (a, b, curved) = (node.a as usize, node.b as usize, node.operation.curved());
            if adjoint.is_zero()
                || curved == [false; 3]
                || (self.tangents[a].is_zero() && self.tangents[b].is_zero())
            {
                continue;
            }
            let curvatures = self.curvatures(wiring, slot);
            for (which, from, to) in [(0, a, a), (1, a, b), (1, b, a), (2, b, b)] {
                if !curved[which] || self.tangents[from].is_zero() {
                    continue;
                }
                // A slope that is still zero is sure to outweigh an infinite tangent, as in exp(−1/x) at 0.
                let edge = if from == a { node.first_edge } else { node.end_edge - 1 } as usize;
                if !(curvatures[which].is_zero() && self.forward.slopes[edge].is_zero()) {
                    self.adjoint_tangents[to] += adjoint * curvatures[which] * self.tangents[from];
                }
            }
        }
    }
}

//! Gradients, by one reverse sweep for each function.

use std::mem::take;
use std::sync::Arc;

use super::compiled::Tape;
use super::cone::Cone;
use super::evaluator::{Evaluator, Workspace};
use super::number::Number;
use super::wiring::{Wiring, pass_down};
use crate::{MAX_PATTERN_ENTRIES, Pattern};

impl<N: Number> Evaluator<N> {
    /// Calls `visit(j, ∂f/∂xⱼ)` for each variable of the objective.
    pub fn gradient(&mut self, x: &[f64], visit: impl FnMut(usize, f64)) {
        self.objective(x);
        let (tape, work) = (&*self.tape, &mut self.work);
        let cone = tape.cones.objective();
        work.forward.differentiate(&tape.wiring, cone.operations);
        work.sweep(&tape.wiring, tape.objective(), cone, visit);
    }

    /// Calls `visit(j, ∂cᵢ/∂xⱼ)` for each variable of constraint `i`.
    pub fn constraint_gradient(&mut self, i: usize, x: &[f64], visit: impl FnMut(usize, f64)) {
        self.constraint(i, x);
        let (tape, work) = (&*self.tape, &mut self.work);
        let cone = match tape.cones.constraint(i) {
            Some(cone) => cone,
            None => work.search.find(&tape.wiring, &tape.wiring.roots[i..=i]),
        };
        if !work.forward.has_slopes(tape.wiring.roots[i] as usize) {
            work.forward.differentiate(&tape.wiring, cone.operations);
        }
        if let Some(narrow) = &tape.narrow {
            narrow.accumulate(&tape.wiring, cone, &work.forward.slopes, &mut work.narrow);
        }
        work.constraint_sweep(tape, i, visit);
    }

    /// The pairs (i, j) that the rows of the Jacobian visit, at `x` as anywhere.
    pub fn jacobian_pattern(&mut self, x: &[f64]) -> Option<Arc<Pattern>> {
        let tape = Arc::clone(&self.tape);
        let find = || {
            let mut places = Vec::new();
            self.begin_jacobian(x);
            for i in 0..tape.objective() {
                self.jacobian_row(i, |j, _| {
                    if places.len() <= MAX_PATTERN_ENTRIES {
                        places.push((i as u32, j as u32));
                    }
                });
            }
            let fits = places.len() <= MAX_PATTERN_ENTRIES;
            let places = places.into_iter().map(|(i, j)| (i as usize, j as usize));
            fits.then(|| Arc::new(Pattern::from_sorted(tape.objective(), x.len(), places)))
        };
        tape.jacobian_pattern.get_or_init(find).clone()
    }

    /// Does the work that all rows of the Jacobian share.
    #[inline]
    pub fn begin_jacobian(&mut self, x: &[f64]) {
        let (tape, work) = (&*self.tape, &mut self.work);
        let cone = tape.cones.all_constraints();
        work.forward.linearize_constraints(tape, x);
        if let Some(narrow) = &tape.narrow {
            narrow.accumulate(&tape.wiring, cone, &work.forward.slopes, &mut work.narrow);
        }
    }

    /// Calls `visit(j, ∂cᵢ/∂xⱼ)` for each variable of constraint `i`, once the Jacobian is begun.
    #[inline]
    pub fn jacobian_row(&mut self, i: usize, visit: impl FnMut(usize, f64)) {
        self.work.constraint_sweep(&self.tape, i, visit);
    }
}

impl<N: Number> Workspace<N> {
    #[inline]
    fn constraint_sweep(&mut self, tape: &Tape, i: usize, visit: impl FnMut(usize, f64)) {
        if let Some(cone) = tape.cones.constraint(i) {
            self.sweep(&tape.wiring, i, cone, visit);
        } else if let Some(narrow) = &tape.narrow {
            let known = (&self.forward.slopes[..], &self.narrow);
            narrow.sweep(
                &tape.wiring,
                tape.wiring.roots[i],
                &mut self.search,
                known,
                &mut self.adjoints,
                visit,
            );
        }
    }

    #[inline]
    fn sweep(&mut self, wiring: &Wiring, function: usize, cone: Cone, mut visit: impl FnMut(usize, f64)) {
        let adjoints = &mut self.adjoints[..];
        adjoints[wiring.roots[function] as usize] = 1.0.into();
        for &slot in cone.operations.iter().rev() {
            let adjoint = take(&mut adjoints[slot as usize]);
            pass_down(wiring, slot as usize, adjoint, &self.forward.slopes, adjoints);
        }
        cone.variables.iter().for_each(|&j| visit(j as usize, take(&mut adjoints[j as usize]).to_f64()));
    }
}

//! The first point and working set of a solve.

use super::{PrimalQp, Program, State};
use crate::linalg::{all_finite, axpy, excess, norm, norm_inf};
use crate::qp::Side;
use crate::{Deadline, Stop};

/// A normal within this angle of the span of the others stays out of the first working set.
const DEPENDENT: f64 = 1e-10;
/// A constraint holds if it is off by at most this share of ‖a‖‖d‖.
const ROUNDING: f64 = 1e-13;

impl PrimalQp {
    /// Jumps to the minimizer on the last solve's working set if that is feasible and no worse
    /// than `start`; otherwise keeps those of its constraints that are active at `start`.
    pub(super) fn begin(
        &mut self,
        program: &Program<'_>,
        start: &[f64],
        deadline: Deadline,
    ) -> Result<(), Stop> {
        self.allocate(program);
        self.restore_working_set(program, deadline)?;
        let convex = self.admit_all(program, deadline)?;
        self.place(program, start);
        if !self.jump(program, start, convex) {
            self.place(program, start);
            let rounding = ROUNDING * norm_inf(start);
            for position in (0..self.working.len()).rev() {
                let k = self.working[position];
                let hard_equality = program.is_equality(k) && program.penalty(k).is_infinite();
                if !hard_equality && self.gap(program, k).abs() > rounding * self.lengths[k] {
                    self.leave(position, State::Inside);
                }
            }
            if convex {
                self.admit_all(program, deadline)?;
            }
        }
        self.classify(program);
        self.update_gradient(program);
        Ok(())
    }

    fn allocate(&mut self, program: &Program<'_>) {
        let (n, count) = (program.n(), program.count());
        if (n, count) != (self.n, self.states.len()) {
            self.n = n;
            self.states.clear();
            self.states.resize(count, State::Inside);
            for vector in [&mut self.values, &mut self.rates, &mut self.lengths, &mut self.multipliers] {
                vector.resize(count, 0.0);
            }
            self.gradient.resize(n, 0.0);
            self.lengths[..n].fill(1.0);
        }
        for (i, length) in self.lengths[n..].iter_mut().enumerate() {
            *length = norm(program.constraints.rows.row(i));
        }
        self.hessian_size = program.hessian.map_or(0.0, |hessian| norm_inf(hessian.entries()));
        self.basis.reset(n);
        self.working.clear();
        self.pivots = 0;
    }

    /// Fixed variables and hard equalities come first, so that a dependent inequality gives way.
    fn restore_working_set(&mut self, program: &Program<'_>, deadline: Deadline) -> Result<(), Stop> {
        for permanent in [true, false] {
            for k in 0..program.count() {
                if permanent != (program.is_equality(k) && program.penalty(k).is_infinite()) {
                    continue;
                }
                match self.states[k] {
                    _ if permanent => self.enter(program, k, Side::Lower, DEPENDENT),
                    State::Working(side) if program.limit(k, side).is_finite() => {
                        self.enter(program, k, side, DEPENDENT)
                    }
                    State::Beyond(_) if program.penalty(k).is_finite() => {}
                    _ => self.states[k] = State::Inside,
                }
                if self.n > 200 {
                    deadline.check()?;
                }
            }
        }
        Ok(())
    }

    fn place(&mut self, program: &Program<'_>, d: &[f64]) {
        self.values[..self.n].copy_from_slice(d);
        self.update_rows(program);
    }

    fn update_rows(&mut self, program: &Program<'_>) {
        let (d, rows) = self.values.split_at_mut(self.n);
        program.constraints.rows.multiply(d, rows);
    }

    /// What working constraint `k` lacks of its limit.
    fn gap(&self, program: &Program<'_>, k: usize) -> f64 {
        match self.states[k] {
            State::Working(side) => program.limit(k, side) - self.values[k],
            _ => 0.0,
        }
    }

    /// Moves onto the working constraints and, if `convex`, to the minimizer there. Tells whether
    /// the point is fit to start from.
    fn jump(&mut self, program: &Program<'_>, start: &[f64], convex: bool) -> bool {
        let settled = |k: usize| program.is_equality(k) && program.penalty(k).is_infinite();
        if self.working.iter().all(|&k| settled(k)) {
            return false;
        }
        self.compact.resize(self.working.len(), 0.0);
        for (position, &k) in self.working.iter().enumerate() {
            self.compact[position] = self.gap(program, k);
        }
        self.basis.add_range_step(&mut self.compact, &mut self.values[..self.n]);
        if convex {
            self.update_gradient(program);
            self.basis.newton_step(&self.gradient, &mut self.rates[..self.n]);
            axpy(1.0, &self.rates[..self.n], &mut self.values[..self.n]);
        }
        self.update_rows(program);
        let rounding = ROUNDING * norm_inf(self.step());
        let holds = |k: usize| {
            program.penalty(k).is_finite() || self.excess(program, k).abs() <= rounding * self.lengths[k]
        };
        all_finite(&self.values)
            && (0..program.count()).all(holds)
            && program.value(self.step()) <= program.value(start)
    }

    fn excess(&self, program: &Program<'_>, k: usize) -> f64 {
        excess(self.values[k], program.limit(k, Side::Lower), program.limit(k, Side::Upper))
    }

    /// Puts working bounds exactly on their limits and sorts the other rows by where they lie.
    fn classify(&mut self, program: &Program<'_>) {
        for k in 0..program.count() {
            match self.states[k] {
                State::Working(side) => self.values[k] = program.limit(k, side),
                _ if program.penalty(k).is_finite() => {
                    self.states[k] = match self.excess(program, k) {
                        excess if excess > 0.0 => State::Beyond(Side::Upper),
                        excess if excess < 0.0 => State::Beyond(Side::Lower),
                        _ => State::Inside,
                    };
                }
                _ => {}
            }
        }
    }
}

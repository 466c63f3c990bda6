//! A problem with noise, few digits, or points at which it fails. Linear rows stay exact.

use std::sync::Arc;

use sqpbench_problems::{Pattern, Problem, ProblemInfo};

use super::random::{Draw, Purpose};
use crate::experiment::Changes;

/// So many digits tell any two floats apart.
const ALL_DIGITS: u32 = 17;

pub(super) struct Inexact<'a> {
    pub exact: &'a mut dyn Problem,
    pub changes: &'a Changes,
    pub draw: Draw,
    /// It never fails here, or the run would say nothing of the solver.
    pub start: &'a [f64],
}

/// What happens to one kind of number at one point.
struct Fault {
    draw: Draw,
    fails: bool,
    noise: f64,
    is_relative: bool,
    digits: u32,
}

impl Fault {
    fn value(&self, function: usize, value: f64) -> f64 {
        if self.fails { f64::NAN } else { self.disturb(self.draw.item(function), value) }
    }

    /// Zeros stay, so that the dense and the sparse form agree.
    fn entry(&self, row: usize, column: usize, entry: &mut f64) {
        if *entry != 0.0 {
            *entry =
                if self.fails { f64::NAN } else { self.disturb(self.draw.item(row).item(column), *entry) };
        }
    }

    fn disturb(&self, draw: Draw, mut value: f64) -> f64 {
        if self.noise > 0.0 {
            value += self.noise * draw.normal() * if self.is_relative { value } else { 1.0 };
        }
        if self.digits < ALL_DIGITS {
            value = format!("{value:.*e}", self.digits as usize - 1).parse().unwrap_or(value);
        }
        value
    }
}

impl Inexact<'_> {
    pub fn is_needed(changes: &Changes) -> bool {
        changes.noise + changes.derivative_noise + changes.failure_rate > 0.0 || changes.digits < ALL_DIGITS
    }

    fn fault(&self, purpose: Purpose, x: &[f64]) -> Fault {
        let (changes, here) = (self.changes, self.draw.at(x));
        Fault {
            draw: here.of(purpose),
            fails: here.of(Purpose::Failure).uniform() < changes.failure_rate && x != self.start,
            noise: if matches!(purpose, Purpose::Value) { changes.noise } else { changes.derivative_noise },
            is_relative: changes.noise_type == "relative",
            digits: changes.digits,
        }
    }

    /// The objective is the function after the last constraint.
    fn is_exact(&self, function: usize) -> bool {
        self.info().linear.get(function) == Some(&true)
    }

    fn disturb_slopes<'a>(&self, x: &[f64], slopes: impl Iterator<Item = ((usize, usize), &'a mut f64)>) {
        let fault = self.fault(Purpose::Slope, x);
        slopes.filter(|((i, _), _)| !self.is_exact(*i)).for_each(|((i, j), slope)| fault.entry(i, j, slope));
    }
}

impl Problem for Inexact<'_> {
    fn info(&self) -> &ProblemInfo {
        self.exact.info()
    }

    fn further_points(&self) -> (u64, u64) {
        self.exact.further_points()
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.fault(Purpose::Value, x).value(self.info().m(), self.exact.objective(x))
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.exact.gradient(x, gradient);
        self.disturb_slopes(x, (0..).map(|j| (self.info().m(), j)).zip(gradient));
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        let value = self.exact.constraint(i, x);
        if self.is_exact(i) { value } else { self.fault(Purpose::Value, x).value(i, value) }
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        self.exact.constraint_gradient(i, x, gradient);
        self.disturb_slopes(x, (0..).map(|j| (i, j)).zip(gradient));
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.exact.hessian(x, weight, y, hessian);
        let fault = self.fault(Purpose::Curvature, x);
        for (position, entry) in hessian.iter_mut().enumerate() {
            let (i, j) = (position / x.len(), position % x.len());
            fault.entry(i.max(j), i.min(j), entry);
        }
    }

    fn has_hessian(&self) -> bool {
        self.exact.has_hessian()
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        self.exact.constraints(x, c);
        let fault = self.fault(Purpose::Value, x);
        c.iter_mut()
            .enumerate()
            .filter(|(i, _)| !self.is_exact(*i))
            .for_each(|(i, c)| *c = fault.value(i, *c));
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        self.exact.jacobian(x, jacobian);
        let places = (0..jacobian.len()).map(|position| (position / x.len(), position % x.len()));
        self.disturb_slopes(x, places.zip(jacobian));
    }

    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.exact.jacobian_pattern()
    }

    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        self.exact.jacobian_values(x, values);
        if let Some(pattern) = self.exact.jacobian_pattern() {
            self.disturb_slopes(x, pattern.places().zip(values));
        }
    }

    fn hessian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.exact.hessian_pattern()
    }

    fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        self.exact.hessian_values(x, weight, y, values);
        if let Some(pattern) = self.exact.hessian_pattern() {
            let fault = self.fault(Purpose::Curvature, x);
            pattern.places().zip(values).for_each(|((i, j), entry)| fault.entry(i, j, entry));
        }
    }
}

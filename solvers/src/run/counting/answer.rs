//! What a solver hands back: its iterates, the objective and the multipliers.

use super::Counted;
use crate::run::point::{Point, excess};
use crate::run::trace::{Entry, Record};
use crate::{Outcome, Stop};

/// A variable within this share of max(1, |x|) of a bound rests on it.
const ON_BOUND: f64 = 1e-6;

/// What a run returns if it stops now.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub x: Vec<f64>,
    /// As the solver sees it; NaN if it has not said.
    pub f: f64,
    pub y: Option<Vec<f64>>,
    pub z: Option<Vec<f64>>,
}

impl Counted<'_> {
    /// Makes `x` the current iterate ahead of its record.
    pub fn move_to(&mut self, x: &[f64]) {
        if self.answer.x != x {
            (self.answer.f, self.recorded) = (f64::NAN, false);
            self.steps = self.steps.map(|steps| steps + 1);
        }
        self.answer.x.copy_from_slice(x);
    }

    /// Says that the method has iterates that it does not show, so that [`Outcome::steps`] is unknown.
    pub fn hide_steps(&mut self) {
        self.steps = None;
    }

    /// The caller's multipliers of the rows, for a method's start to take over. They are there until the
    /// first iteration.
    pub fn first_multipliers(&self) -> Option<&[f64]> {
        self.multipliers().filter(|_| self.is_warm && self.counts.it == 0)
    }

    pub(crate) fn warm_up(&mut self, y: &[f64]) {
        self.set_multipliers(y);
        self.is_warm = true;
    }

    /// Gives the objective at the current iterate, as [`objective`](Self::objective) gave it, for
    /// [`Outcome::f`]. [`record`](Self::record) does so too.
    pub fn set_objective(&mut self, f: f64) {
        self.answer.f = f;
    }

    /// Gives the multipliers of the rows, for [`Outcome::y`], which states their signs.
    ///
    /// # Panics
    /// If there is not one for each row.
    pub fn set_multipliers(&mut self, y: &[f64]) {
        let m = self.info().m();
        self.answer.y.get_or_insert_with(|| vec![0.0; m]).copy_from_slice(y);
    }

    /// Gives the multipliers of the bounds, for [`Outcome::z`].
    ///
    /// # Panics
    /// If there is not one for each variable.
    pub fn set_bound_multipliers(&mut self, z: &[f64]) {
        self.answer.z.get_or_insert_with(|| vec![0.0; self.answer.x.len()]).copy_from_slice(z);
    }

    /// Gives the multipliers `y` of the rows, and lets each bound that `point` rests on take up the
    /// part of ∇f + Jᵀy that pushes against it.
    pub(crate) fn set_multipliers_at(&mut self, point: &Point, y: &[f64]) {
        self.set_multipliers(y);
        let (info, z) = (self.problem.info(), self.answer.z.get_or_insert_with(|| vec![0.0; point.x.len()]));
        point.lagrangian_gradient(y, z);
        for (j, (z, &x)) in z.iter_mut().zip(&point.x).enumerate() {
            let room = if *z > 0.0 { x - info.lower[j] } else { info.upper[j] - x };
            *z = if room <= ON_BOUND * x.abs().max(1.0) { 0.0 - *z } else { 0.0 };
        }
    }

    /// The multipliers of the rows that were given last, as by a method that has been started again.
    pub fn multipliers(&self) -> Option<&[f64]> {
        self.answer.y.as_deref()
    }

    pub(crate) fn answer(&self) -> &Answer {
        &self.answer
    }

    /// Makes `x` the current iterate and hands it to the run's trace and callback.
    pub fn record(&mut self, x: &[f64], entry: Entry<'_>) {
        self.move_to(x);
        self.recorded = true;
        if !entry.f.is_nan() {
            self.answer.f = entry.f;
        }
        let Some(log) = &mut self.log else { return };
        // The violation is an uncounted measurement that the method never sees.
        let mut c = vec![0.0; self.problem.info().m()];
        self.problem.constraints(x, &mut c);
        let (info, Entry { kind, f, step, length, quantities }) = (self.problem.info(), entry);
        let violation = info.violation(x, &c);
        for (i, c) in c.iter_mut().enumerate() {
            *c = if c.is_finite() {
                excess(*c, info.c_lower[i], info.c_upper[i]).abs()
            } else {
                f64::INFINITY
            };
        }
        let (x, quantities, counts) = (x.to_vec(), quantities.to_vec(), self.counts);
        log.push(Record { x, f: self.sign * f, violation, step, length, kind, counts, quantities }, &mut c);
    }

    pub(crate) fn has_recorded(&self, x: &[f64]) -> bool {
        self.recorded && self.answer.x == x
    }

    /// Adds a quantity to the last record.
    pub fn annotate(&mut self, name: &'static str, value: f64) {
        if let Some(record) = self.log.as_mut().and_then(|log| log.last_mut()) {
            record.quantities.push((name, value));
        }
    }

    /// Whether the run is traced, so that quantities of no other use are worth computing.
    pub fn is_traced(&self) -> bool {
        self.log.as_ref().is_some_and(|log| log.is_traced())
    }

    /// Stops if the run's callback has asked for that.
    pub(crate) fn check_callback(&self) -> Result<(), Stop> {
        self.log.as_ref().map_or(Ok(()), |log| log.check())
    }

    /// Makes an earlier answer the current one again.
    pub(crate) fn return_to(&mut self, Answer { x, f, y, z }: Answer) {
        self.record(&x, Entry { kind: "returned", ..Entry::start(f) });
        (self.answer.y, self.answer.z) = (y, z);
    }

    /// The outcome, but for the trace.
    pub(crate) fn finish(self, Stop { status, reason }: Stop) -> Outcome {
        let Self { answer: Answer { x, f, y, z }, sign, counts, steps, tallies, .. } = self;
        Outcome { status, reason, x, f: sign * f, y, z, counts, steps, tallies, trace: Vec::new() }
    }
}

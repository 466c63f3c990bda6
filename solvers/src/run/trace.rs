//! The record of a run's iterates.

use crate::Counts;

/// A method's own quantities at an iterate, by name.
pub type Quantities = Vec<(&'static str, f64)>;

/// The methods' own quantities that are values or changes of the objective.
pub(crate) const IN_OBJECTIVE_UNITS: [&str; 5] =
    ["entry_f", "merit", "trial_merit", "predicted", "tangential_decrease"];

/// One line of the iteration log: the iterate after a step, taken or rejected.
/// The first record is the start.
///
/// Where a method has rescaled the problem, all is in the user's units but `step`, `length` and
/// those `quantities` that are not values of the objective.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// The iterate.
    pub x: Vec<f64>,
    /// In the problem's own sense; NaN where the method has not evaluated it, as in phase 1.
    pub f: f64,
    /// The largest violation of a constraint.
    pub violation: f64,
    /// The norm of the step that was proposed.
    pub step: f64,
    /// The step length of a search, or the radius of a trust region.
    pub length: f64,
    /// What produced the iterate, such as `start`, `phase1`, `step`, `rejected`, `restoration`.
    pub kind: &'static str,
    /// What the run had cost by then.
    pub counts: Counts,
    /// The method's own quantities, by name.
    pub quantities: Vec<(&'static str, f64)>,
}

impl Record {
    /// The method's own quantity of this name, if it recorded one here.
    pub fn quantity(&self, name: &str) -> Option<f64> {
        self.quantities.iter().find(|(key, _)| *key == name).map(|&(_, value)| value)
    }
}

/// What a method says of an iterate; the counting wrapper adds the point and the counts.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// What produced the iterate, such as `start`, `step` or `rejected`.
    pub kind: &'static str,
    /// The objective as the method sees it, to be minimized.
    pub f: f64,
    /// The norm of the step that was proposed.
    pub step: f64,
    /// The step length of a search, or the radius of a trust region.
    pub length: f64,
    /// The method's own quantities, by name.
    pub quantities: &'a [(&'static str, f64)],
}

impl Entry<'_> {
    /// The entry of the first iterate, whose objective is `f`.
    pub fn start(f: f64) -> Self {
        Entry { kind: "start", f, step: 0.0, length: 0.0, quantities: &[] }
    }
}

//! The search for a solution near a point. It sees the problem and the point, and no method's code.

mod curvature;
mod descent;
mod model;
mod newton;
mod step;
mod system;

use sqpbench_problems::Problem;

use super::budget::Budget;
use super::scale::Origin;
use super::site::{self, Site};
pub(super) use system::System;

/// Newton's method takes at most so many steps, to a KKT point or to a feasible one.
const MOST_STEPS: usize = 50;

/// Each of its methods gives `None` where it finds nothing, or the budget is spent.
pub(super) struct Refiner<'a> {
    pub problem: &'a mut dyn Problem,
    pub origin: &'a Origin,
    pub budget: &'a mut Budget,
    pub system: &'a mut Option<System>,
    pub has_paid_analysis: bool,
}

impl Refiner<'_> {
    fn visit(&mut self, from: &Site, x: &[f64]) -> Option<Site> {
        let values = site::values(self.problem, x);
        from.moved(self.problem, values)
    }
}

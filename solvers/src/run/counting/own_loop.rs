//! How a method that runs its own loop shows its iterates to [`Guards::run`](crate::driver::Guards::run).
//! A [`Stepper`](crate::driver::Stepper) needs none of this.

use std::cell::RefCell;
use std::rc::Rc;

use super::Counted;
use crate::Stop;
use crate::run::point::Point;

pub(crate) trait Reviewer {
    /// Answers as [`Counted::review`] does.
    fn review(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        y: &[f64],
        claim: Result<(), Stop>,
    ) -> Result<(), Stop>;
}

impl Counted<'_> {
    /// Shows an iterate that is not up for a stopping test, such as the start. Its c and Jacobian
    /// must be current, and its gradient too unless f is NaN.
    ///
    /// A guarded method may be stopped here, to be started again in other units.
    pub fn observe(&mut self, point: &Point) -> Result<(), Stop> {
        self.show(point, &[], Ok(()))
    }

    /// Shows the current iterate with its row multipliers `y`, which go to the run's outcome, and
    /// what the method's own stopping test made of it.
    ///
    /// Without guards that `claim` is returned. With them, convergence may be refused, and the method
    /// should then go on; or it may be stopped as by [`observe`](Self::observe).
    pub fn review(&mut self, point: &Point, y: &[f64], claim: Result<(), Stop>) -> Result<(), Stop> {
        self.set_multipliers_at(point, y);
        self.show(point, y, claim)
    }

    pub(crate) fn set_reviewer(&mut self, reviewer: Option<Rc<RefCell<dyn Reviewer>>>) {
        self.reviewer = reviewer;
    }

    fn show(&mut self, point: &Point, y: &[f64], claim: Result<(), Stop>) -> Result<(), Stop> {
        match self.reviewer.clone() {
            Some(reviewer) => reviewer.borrow_mut().review(self, point, y, claim),
            None => claim,
        }
    }
}

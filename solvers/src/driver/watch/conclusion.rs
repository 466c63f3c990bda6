//! What the guards do once a method's loop has ended.

use super::{Halt, MOST_RETRIES, Watch};
use crate::driver::errors::NEARLY;
use crate::driver::restarts::Restart;
use crate::driver::units::Concern;
use crate::driver::{ExactHessian, Guards, saddle};
use crate::run::point::Point;
use crate::{Counted, Status, Stop};

impl Watch {
    /// Tells how the method is to start again after it halted at `point`, or gives the stop that ends the run.
    pub fn conclude(
        &mut self,
        problem: &mut Counted<'_>,
        halt: Halt,
        point: Option<&Point>,
        hessian: Option<ExactHessian<'_>>,
    ) -> Result<Restart, Stop> {
        problem.check_callback()?;
        let stop = match (halt, point) {
            (Halt::Units(factors), point) => {
                point.into_iter().for_each(|point| self.leave(problem, point));
                return Ok(Restart::Rescaled(factors));
            }
            (Halt::Solved { claim, without_multipliers }, Some(point)) => {
                if without_multipliers {
                    problem.set_multipliers_at(point, &vec![0.0; point.c.len()]);
                }
                return self.converge(problem, point, hessian, claim);
            }
            (Halt::Stopped(stop) | Halt::Solved { claim: stop, .. }, _) => stop,
        };
        let Guards { rescale, unit_free_stop, nudge_start, .. } = self.guards;
        match stop.status {
            Status::EvaluationError if nudge_start => {
                let (start, tolerance) = (&self.history.start, self.guards.feasibility_tolerance);
                self.nudges.nudge(problem, start, tolerance, &mut self.best, stop)?;
                Ok(Restart::Moved("nudged"))
            }
            Status::Converged | Status::Stalled | Status::Infeasible
                if unit_free_stop || rescale && stop.status != Status::Converged =>
            {
                // A limit that is reached now does not undo what the method found.
                match self.last_iterate(problem, point, stop.status) {
                    Ok(Some(point)) => self.reconsider(problem, &point, hessian, stop),
                    _ => Err(stop),
                }
            }
            _ => Err(stop),
        }
    }

    /// Decides what becomes of a `point` from which the method got no further. It has converged if only
    /// rounding was in the way. The tolerance on stationarity in the user's units is waived once other units
    /// have been tried, or cannot help.
    fn reconsider(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: Option<ExactHessian<'_>>,
        stop: Stop,
    ) -> Result<Restart, Stop> {
        self.history.note(point);
        let standard = self.standard(problem);
        let errors = standard.measure(point, problem.multipliers().unwrap_or_default());
        let feasible = standard.is_feasible(point);
        let optimal = feasible && !point.f.is_nan() && errors.optimality <= NEARLY;
        let enough = optimal && (self.retries > 0 || errors.as_stated <= NEARLY);
        if !enough && self.guards.rescale && self.retries < MOST_RETRIES {
            let suggest = |concern| self.suggest(problem, point, concern);
            let doubted =
                self.units.is_some() || self.refusal.is_some() || suggest(Concern::Immoderate).is_some();
            if let Some(factors) = suggest(Concern::Any).filter(|_| doubted) {
                self.retries += 1;
                self.leave(problem, point);
                return Ok(Restart::Rescaled(factors));
            }
        }
        let stop = match stop.status {
            _ if !self.guards.unit_free_stop => return Err(stop),
            Status::Converged if optimal => return self.converge(problem, point, hessian, stop),
            _ if optimal => {
                problem.tally("unit_free_stop");
                let stop =
                    Status::Converged.because("optimal beside the size of its terms, and getting no further");
                return self.converge(problem, point, hessian, stop);
            }
            Status::Converged => Status::Stalled.because("the stopping test holds only in these units"),
            Status::Infeasible if feasible => {
                Status::Stalled.because("the violation is rounding beside the size of its row")
            }
            _ => return Err(stop),
        };
        problem.tally("unit_free_stop");
        Err(stop)
    }

    /// Ends the run with `stop`, unless the `point` is a saddle that can be left.
    fn converge(
        &self,
        problem: &mut Counted<'_>,
        point: &Point,
        hessian: Option<ExactHessian<'_>>,
        stop: Stop,
    ) -> Result<Restart, Stop> {
        let tolerance = self.guards.feasibility_tolerance;
        if self.guards.leave_saddles
            && problem.has_hessian()
            && saddle::leave(problem, point, hessian, &self.history, tolerance)?
        {
            problem.tally("saddles_left");
            return Ok(Restart::Moved("left_saddle"));
        }
        Err(stop)
    }

    /// The run's iterate with its derivatives, if they are finite. It has an objective only if the method
    /// recorded one there.
    fn last_iterate(
        &self,
        problem: &mut Counted<'_>,
        known: Option<&Point>,
        status: Status,
    ) -> Result<Option<Point>, Stop> {
        let f = if status == Status::Infeasible { f64::NAN } else { problem.answer().f };
        if let Some(point) = known.filter(|point| point.x == problem.x()) {
            return Ok(Some(Point { f: if f.is_nan() { f } else { point.f }, ..point.clone() }));
        }
        problem.tally(if self.guards.unit_free_stop { "unit_free_stop" } else { "rescale" });
        let mut point = Point { f, ..Point::unevaluated(problem) };
        let finite = point.evaluate_constraints(problem)?
            && point.differentiate_constraints(problem)?
            && (f.is_nan() || point.differentiate_objective(problem)?);
        Ok(finite.then_some(point))
    }

    fn leave(&mut self, problem: &mut Counted<'_>, point: &Point) {
        let y = problem.multipliers().unwrap_or_default().to_vec();
        self.keep_if_best(problem, point, &y);
    }
}

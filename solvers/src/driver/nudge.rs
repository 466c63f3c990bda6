//! Moves off a point at which a function or derivative is undefined.

use super::TRIES;
use super::approach::approach;
use crate::linalg::scattered;
use crate::run::counting::Answer;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// The length of a nudge, as a share of |xⱼ|; at zero, of the gap between the bounds or of 1.
const LENGTH: f64 = 1e-2;

#[derive(Debug, Default)]
pub(super) struct Nudges {
    /// The point that is being left, and the iteration at which the method last failed.
    origin: Option<(Vec<f64>, u64)>,
    tried: u64,
    approached: bool,
}

impl Nudges {
    /// Moves the iterate to the next point to try, or back to where it was to give up with `stop`.
    /// The point that is left becomes the `best` if it is that.
    pub fn nudge(
        &mut self,
        problem: &mut Counted<'_>,
        start: &[f64],
        tolerance: f64,
        best: &mut Option<Answer>,
        stop: Stop,
    ) -> Result<(), Stop> {
        problem.tally("nudge_start");
        if !std::mem::replace(&mut self.approached, true)
            && let Some(x) = approach(problem, start, tolerance)?
        {
            problem.move_to(&x);
            return Ok(());
        }
        let iteration = problem.counts().it;
        let origin = self.origin.take().filter(|&(_, failed)| failed == iteration);
        let origin = match origin {
            Some((x, _)) => x,
            None => {
                let mut point = Point::unevaluated(problem);
                if point.evaluate_constraints(problem)?
                    && point.violation(problem.info()) <= tolerance
                    && point.evaluate_objective(problem)?
                    && best.as_ref().is_none_or(|best| point.f < best.f)
                {
                    *best = Some(Answer { x: point.x.clone(), f: point.f, ..Answer::default() });
                }
                point.x
            }
        };
        if self.tried == TRIES {
            problem.move_to(&origin);
            return Err(stop);
        }
        let (info, sense) = (problem.info(), if self.tried.is_multiple_of(2) { LENGTH } else { -LENGTH });
        let mut x = origin.clone();
        for (j, x) in x.iter_mut().enumerate() {
            let size = if *x == 0.0 { 1.0 } else { x.abs() }.min(info.upper[j] - info.lower[j]);
            let step = sense * scattered(self.tried / 2, j) * size;
            *x += if (info.lower[j]..=info.upper[j]).contains(&(*x + step)) { step } else { -step };
        }
        info.clip(&mut x);
        (self.origin, self.tried) = (Some((origin, iteration)), self.tried + 1);
        problem.move_to(&x);
        Ok(())
    }
}

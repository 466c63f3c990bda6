//! Follows the iterates of a run, to tell when its units should change and whether a claim of convergence
//! would hold in any units. It evaluates nothing.
//!
//! A problem keeps its own units, except in three cases:
//!
//! - A size is wildly off at the start, or at the first point where f is evaluated.
//! - The method stops short of a solution, and a size is not moderate, a claim was refused, or the units have
//!   changed before.
//! - The run has taken another [`PERIOD`] of iterations.

mod conclusion;

use super::Guards;
use super::errors::{MARGIN, NEARLY, Standard};
use super::history::History;
use super::nudge::Nudges;
use super::units::{Concern, Units, suggest};
use crate::linalg::norm_inf;
use crate::run::counting::Answer;
use crate::run::point::Point;
use crate::{Counted, Stop};

/// Claims that are refused while the error fails to halve and x to double.
const PATIENCE: u32 = 10;
/// How often the units are changed because the method got no further, and how often because it takes long.
const MOST_RETRIES: u32 = 2;
/// After each so many iterations the units are renewed if a size is not moderate, or if those of the
/// variables span this factor: a method crawls where no one step length suits them all.
const PERIOD: u64 = 250;
const UNEVEN: f64 = 32.0;

/// Why the loop of one start ends.
pub(super) enum Halt {
    /// The method's claim stands. Where the gradient vanishes, zero multipliers may be what shows it.
    Solved { claim: Stop, without_multipliers: bool },
    /// The method failed, reached a limit, or gets no closer than a point that it claims in vain.
    Stopped(Stop),
    /// These multiples of the units are called for.
    Units(Units),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Halt::Stopped(stop)
    }
}

/// All but `units` is in the present units.
#[derive(Debug, Default)]
pub(super) struct Watch {
    guards: Guards,
    /// `None` while they are the user's.
    pub units: Option<Units>,
    /// The best feasible iterate of this start, if a guard has caused or ended that.
    pub best: Option<Answer>,
    restarted: bool,
    history: History,
    /// Whether the units have been checked at a point without an objective, and at one with.
    checked_rows: bool,
    checked: bool,
    /// The whole periods that the run had taken at the last iterate.
    periods: u64,
    /// While claims are refused: the error and ‖x‖∞ when the first last halved or the second doubled, and
    /// the claims since.
    refusal: Option<(f64, f64, u32)>,
    retries: u32,
    nudges: Nudges,
}

impl Watch {
    pub fn new(guards: Guards, start: &[f64]) -> Self {
        Self { guards, history: History::new(start), ..Self::default() }
    }

    /// Takes in an iterate, and halts if the units are far off there.
    pub fn observe(&mut self, problem: &mut Counted<'_>, point: &Point, y: &[f64]) -> Result<(), Halt> {
        let Guards { rescale, unit_free_stop, nudge_start, leave_saddles, .. } = self.guards;
        if !(rescale || unit_free_stop || nudge_start || leave_saddles) {
            return Ok(());
        }
        self.history.note(point);
        if self.restarted {
            self.keep_if_best(problem, point, y);
        }
        if !rescale {
            return Ok(());
        }
        let first = if point.f.is_nan() { &mut self.checked_rows } else { &mut self.checked };
        let is_first = !std::mem::replace(first, true);
        self.checked_rows = true;
        let periods = (problem.counts().it / PERIOD).min(MOST_RETRIES.into());
        let is_long = std::mem::replace(&mut self.periods, periods) < periods;
        let units = if is_long {
            let uneven = self.suggest(problem, point, Concern::Any).filter(|units| units.span() >= UNEVEN);
            uneven.or_else(|| self.suggest(problem, point, Concern::Immoderate))
        } else if is_first && (self.units.is_some() || self.suggest(problem, point, Concern::Wild).is_some())
        {
            self.suggest(problem, point, Concern::Immoderate)
        } else {
            None
        };
        units.map_or(Ok(()), |units| Err(Halt::Units(units)))
    }

    /// Halts unless the method should go on from a point that it claims.
    pub fn rule(
        &mut self,
        problem: &mut Counted<'_>,
        point: &Point,
        y: &[f64],
        claim: Stop,
    ) -> Result<(), Halt> {
        if !self.guards.unit_free_stop {
            return Err(Halt::Solved { claim, without_multipliers: false });
        }
        let errors = self.standard(problem).measure(point, y);
        let (error, length) = (errors.largest(), norm_inf(&point.x));
        if error <= if self.refusal.is_some() { NEARLY } else { 1.0 } {
            return Err(Halt::Solved { claim, without_multipliers: errors.without_multipliers });
        }
        let idle =
            self.refusal.filter(|&(least, longest, _)| error >= 0.5 * least && length <= 2.0 * longest);
        let (least, longest, claims) = idle.unwrap_or((error, length, 0));
        self.refusal = Some((least, longest, claims + 1));
        problem.tally("unit_free_stop");
        if claims < PATIENCE { Ok(()) } else { Err(claim.into()) }
    }

    /// Follows a change of the units by these `factors`.
    pub fn rescale(&mut self, mut factors: Units) {
        let ones = || Units::ones(factors.variables.len(), factors.rows.len());
        self.units.get_or_insert_with(ones).multiply(&mut factors);
        self.history.rescale(&factors);
    }

    pub fn restart(&mut self) {
        (self.restarted, self.refusal) = (true, None);
    }

    /// By how much two solutions' objectives may differ and be the same, in the user's units.
    pub fn objective_margin(&self, f: f64) -> f64 {
        let peak = self.history.peak() * self.units.as_ref().map_or(1.0, |units| units.objective);
        NEARLY * MARGIN * self.guards.tolerance * peak.max(f.abs())
    }

    fn keep_if_best(&mut self, problem: &mut Counted<'_>, point: &Point, y: &[f64]) {
        let least = self.best.as_ref().map_or(f64::INFINITY, |best| best.f);
        if point.f <= least && self.standard(problem).is_feasible(point) {
            if y.len() == point.c.len() {
                problem.set_multipliers_at(point, y);
            }
            let Answer { y, z, .. } = problem.answer();
            self.best = Some(Answer { x: point.x.clone(), f: point.f, y: y.clone(), z: z.clone() });
        }
    }

    fn suggest(&self, problem: &Counted<'_>, point: &Point, concern: Concern) -> Option<Units> {
        suggest(problem.info(), point, &self.history.magnitudes(point), concern)
    }

    fn standard<'a>(&'a self, problem: &'a Counted<'_>) -> Standard<'a> {
        Standard {
            info: problem.info(),
            units: self.units.as_ref(),
            history: &self.history,
            guards: &self.guards,
        }
    }
}

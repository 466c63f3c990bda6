//! The harness's own verdict on a point, from uncounted evaluations.
//!
//! docs/verdict.md says what it means, and [`certify`] defines the classic test. What follows is the whole
//! default rule, with the default [`Tolerances`].
//!
//! # Comparing two points
//!
//! Refining the point x gives a **reference point** r, which is feasible to rounding. With ε the machine
//! precision, a row's rounding is 10ε (|cᵢ| + Σⱼ |Jᵢⱼ| |rⱼ|), and bounds count as rows. The **error** is
//! |f(x) − f(r)|, less the rounding of f, which is 10ε |f| plus Σᵢ |yᵢ| times the rows'.
//!
//! Digits are counted on the scale S = min(V, max(1, |f(r)|)), leaving V out where it is 0 to rounding. V
//! is the variation of f since the problem's stated start x0: the largest of |f(x0) − f(r)|,
//! Σⱼ |∇fⱼ(r)| |x0ⱼ − rⱼ| and 1e-6 |f(r)|. So f must be right both in the problem's units and beside what
//! there was to gain.
//!
//! - x **agrees** with r if the error is within 1e-6 S, and each violation, less rounding, is within 1e-6
//!   max(1, Σⱼ |Jᵢⱼ| |rⱼ|).
//! - x **differs** from r if the error exceeds 1e-3 S. The margin is wide because an interior-point method
//!   leaves a gap on every bound.
//!
//! # The search
//!
//! 1. A violation above 1e-4 of its row's range fails at once, which catches rows in tiny units. The range
//!    is the larger of the row's violation at x0 and ‖∇cᵢ‖₁ max(‖x‖∞, ‖x0‖∞).
//! 2. Newton's method on the KKT equations starts from x, with changes of the active set. x is solved if it
//!    agrees with the limit, or passes the classic test and does not differ from it. Newton's method takes
//!    at most 50 steps, and gives up once an xⱼ has moved by more than max(1, |xⱼ|, |x0ⱼ − xⱼ|).
//! 3. Otherwise a feasible descent starts from x, with at most 200 damped Newton steps of which the first
//!    is about 1e-3 max(1, |xⱼ|) long, and Newton's method goes on from its end. If that fails, the descent
//!    is tried again from four points close by. A KKT point so found is treated as in step 2. If x differs
//!    from the point found, that is a **witness**, and x is not solved. A witness's f is usually lower, and
//!    higher where x gained by a violation.
//! 4. If none of that decides, the classic test does, with the best known value held to 1e-6 S.
//!
//! At a KKT point the multipliers have the right signs and Newton's step no longer changes f. Also, the
//! Lagrangian's gradient ρ beyond rounding has Σⱼ |ρⱼ| max(|rⱼ|, |x0ⱼ − rⱼ|) ≤ 1e-7 S, both before and
//! after that step. A problem without second derivatives gets them from differences of its gradients.
//!
//! A point whose violation exceeds 1e-2 of a row's range is not refined, however loose the tolerances.
//! Where a row's terms cancel inside it, its true rounding exceeds the formula's, and there may be no
//! reference point. Nor is there one at a minimizer without multipliers.
//!
//! # The cost
//!
//! Judging has a budget of arithmetic, which is about a second's worth, and step 3 gets as much again. A
//! run that ended at a limit gets a twentieth of it. Beyond n + m = 400, the stationarity comes from a
//! sparse fit, which can only overstate it.

#[macro_use]
mod words;

mod assessment;
mod budget;
mod classic;
mod format_2;
mod judge;
mod refine;
mod scale;
mod site;
mod verdict;

use serde::{Deserialize, Serialize};

pub use assessment::{Assessment, Curvature, Refined};
pub use classic::{Certificate, certify};
pub(crate) use judge::Judge;
pub use judge::{Judgement, judge};
pub use verdict::{Criteria, Evidence, PointKind, Rule, Standing, Verdict};

/// What a point must reach to count as solved.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tolerances {
    /// Of a violation: as it is in the classic test, and else over its row's size. Default 1e-6.
    pub violation: f64,
    /// Of the classic test's stationarity. Default 1e-5.
    pub stationarity: f64,
    /// Of the distance in f to a KKT point and to the best known value, over the scale of f. Default 1e-6.
    pub objective: f64,
}

impl Tolerances {
    /// How closely f must match a KKT point's. Either tolerance can tighten it.
    fn agreement(&self) -> f64 {
        self.objective.min(self.stationarity / 10.0)
    }

    /// The error in f beyond which a point is refuted. Either tolerance can widen it.
    fn refutation(&self) -> f64 {
        scale::DIFFERS.max(self.objective).max(100.0 * self.stationarity)
    }
}

impl Default for Tolerances {
    fn default() -> Self {
        Self { violation: scale::AGREES, stationarity: 1e-5, objective: scale::AGREES }
    }
}

//! The harness's own verdict on a point, from uncounted evaluations.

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

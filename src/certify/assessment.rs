//! The figures that refining a point gives.

words! {
    /// The Lagrangian's curvature on the directions that the active constraints leave open.
    Curvature {
        /// Positive on all of them, or there are none.
        Positive = "positive",
        /// Too near zero to tell, or not tested.
        Unknown = "unknown",
        /// Negative along a feasible one.
        Negative = "negative",
    }
}

/// What the verdict is drawn from. No tolerance, rule or best known value enters it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assessment {
    /// The largest violation of a bound or row, over that row's size.
    pub violation: f64,
    /// The error in f, over `f_scale`. NaN unless the reference point is a KKT point or a witness.
    pub stationarity: f64,
    /// At the reference point, if that is a KKT point.
    pub curvature: Curvature,
    /// S, which errors in f are held against: the variation of f since the start, at most max(1, |f|).
    pub f_scale: f64,
    /// `None` in results of format 2, whose other figures are that release's estimates.
    pub refined: Option<Refined>,
}

/// The reference point that refining found.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Refined {
    /// Its objective, in the problem's own sense, if there is one. It is feasible to rounding.
    pub f: Option<f64>,
    /// If it is a KKT point, the digits of its objective that the judged point has, from 0 to 16.
    pub digits: Option<f64>,
}

impl Assessment {
    /// Of a point that cannot be measured.
    pub(crate) const UNDEFINED: Self = Self {
        violation: f64::NAN,
        stationarity: f64::NAN,
        curvature: Curvature::Unknown,
        f_scale: f64::NAN,
        refined: Some(Refined { f: None, digits: None }),
    };

    /// The objective at the reference point, if there is one.
    pub fn f_refined(&self) -> Option<f64> {
        self.refined?.f
    }

    /// −log₁₀ of the error in f, if the reference point is a KKT point.
    pub fn digits(&self) -> Option<f64> {
        self.refined?.digits
    }
}

//! Safeguards that wrap a whole method.

/// Which guards are on. Each counts its actions in a tally of its own name.
///
/// A method gets them from [`drive`](super::drive), or from [`run`](Self::run) if it has its own loop.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Guards {
    /// Give the method the problem in units that make its variables, rows and objective moderate.
    pub rescale: bool,
    /// Accept convergence only where every error is small beside its own terms.
    pub unit_free_stop: bool,
    /// Move a little off a point where a function or derivative is undefined.
    pub nudge_start: bool,
    /// Go on from a saddle or maximizer along negative curvature. It evaluates the Hessian.
    pub leave_saddles: bool,
    /// The method's tolerance on stationarity.
    pub tolerance: f64,
    /// The method's tolerance on the violation.
    pub feasibility_tolerance: f64,
}

impl Default for Guards {
    /// All that need no Hessian, for tolerances of 1e-7 and 1e-8.
    fn default() -> Self {
        Self {
            rescale: true,
            unit_free_stop: true,
            nudge_start: true,
            leave_saddles: false,
            tolerance: 1e-7,
            feasibility_tolerance: 1e-8,
        }
    }
}

//! The rule that results of format 2 were judged by, for their stored figures alone.

use super::{Assessment, Certificate, Criteria, PointKind, Rule, Standing, Tolerances, Verdict};

/// The best known value did not vouch for a point that beat it by more than this share.
const NEAR_BEST: f64 = 0.05;

impl Criteria {
    pub(super) fn by_format_2(&self, classic: &Certificate, assessment: &Assessment) -> Verdict {
        let Tolerances { violation, stationarity, objective } = self.tolerances;
        let kind = match (assessment.violation <= violation, assessment.stationarity <= stationarity) {
            _ if !classic.f.is_finite() || !classic.violation.is_finite() => PointKind::Undefined,
            (false, _) => PointKind::Infeasible,
            (true, false) => PointKind::Feasible,
            (true, true) => assessment.curvature.into(),
        };
        let scale = self.best_known.unwrap_or(0.0).abs().max(assessment.f_scale);
        let standing = |tolerance: f64| self.standing(classic.f, tolerance * scale);
        self.conclude(
            kind,
            standing(objective),
            standing(NEAR_BEST.max(objective)) == Some(Standing::Reached),
        )
    }
}

impl Rule {
    /// [`describe`](Self::describe), as that release did.
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) fn describe_format_2(self, tolerances: &Tolerances) -> String {
        let Tolerances { violation, stationarity, objective } = tolerances;
        let (feasible, stationary) =
            (format!("feasible to {violation:e}"), format!("stationary to {stationarity:e}"));
        let (best, relative) = (
            format!("within {objective:e} of the best known value"),
            "each relative to the size of its own terms",
        );
        let test = match self {
            Rule::Stationary => format!("{stationary} or {best}, {relative}; saddles count"),
            Rule::Minimizer => format!("{stationary} or {best}, {relative}; saddles do not count"),
            Rule::Best => {
                format!("{best} or better, {relative}; where no value is known, {stationary} and no saddle")
            }
            Rule::Classic => return self.describe(tolerances),
        };
        format!("Solved (verdict: {self}) means {feasible}, and {test}.")
    }
}

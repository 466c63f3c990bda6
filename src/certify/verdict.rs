//! From the figures of a point to the words in `runs.csv`. Nothing here evaluates a problem, so
//! stored runs can be judged again under another rule, tolerance or best known value.

use serde::{Deserialize, Serialize};
use sqpbench_problems::input::unknown_name;
use sqpbench_problems::{ProblemInfo, Sense};

use super::scale::{AGREES, DIFFERS};
use super::{Assessment, Certificate, Curvature, Refined, Tolerances};

words! {
    /// What a point is.
    PointKind {
        /// Solved, with positive curvature on the directions that the active
        /// constraints leave open, or with none left open.
        Minimizer = "minimizer",
        /// Solved; second order is inconclusive or unknown.
        Stationary = "stationary",
        /// Solved, with a feasible direction of negative curvature. Maximizers too.
        Saddle = "saddle",
        /// Feasible, and not shown to be stationary.
        Feasible = "feasible",
        /// Not solved, and a bound or constraint is violated.
        Infeasible = "infeasible",
        /// The objective or a constraint is not finite there, or the run returned no point.
        Undefined = "undefined",
    }
}

words! {
    /// How a feasible point's objective compares with the best known value.
    Standing {
        /// The same, within the tolerance.
        Reached = "reached",
        /// Worse.
        Missed = "missed",
        /// Better, as is a point that is feasible to rounding. That is news or an error.
        Beaten = "beaten",
    }
}

words! {
    /// What the default rule's verdict rests on.
    Evidence {
        /// Refining the point reached a KKT point that it matches.
        Confirmed = "confirmed",
        /// Refining it reached a feasible point, the witness, whose objective differs.
        Refuted = "refuted",
        /// Its violation or the classic test decided.
        Residual = "residual",
    }
}

words! {
    /// What counts as solved: an experiment's `verdict`.
    #[derive(Default, Serialize, Deserialize)]
    #[serde(rename_all = "snake_case")]
    Rule {
        /// A minimizer, stationary point or saddle, or a feasible point at the best known value.
        #[default]
        Stationary = "stationary",
        /// The same without saddles.
        Minimizer = "minimizer",
        /// A feasible point that is as good as the best known value. Where none is known, as `Minimizer`.
        Best = "best",
        /// [`Certificate::is_solved`], which depends on the problem's units.
        Classic = "classic",
    }
}

/// What a point is held to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Criteria {
    /// What counts as solved.
    pub rule: Rule,
    /// How near is near enough.
    pub tolerances: Tolerances,
    /// The problem's sense.
    pub sense: Sense,
    /// The problem's best known value, in that sense.
    pub best_known: Option<f64>,
}

/// The harness's word on a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether it meets the rule.
    pub solved: bool,
    /// `None` without an [`Assessment`], as in results of format 1.
    pub point: Option<PointKind>,
    /// `None` where the point is not feasible, or no value is known.
    pub vs_best: Option<Standing>,
    /// `None` in results of formats 1 and 2, whose points were not refined.
    pub evidence: Option<Evidence>,
}

impl Criteria {
    /// The default rule and tolerances, with the problem's own sense and best known value.
    pub fn of(info: &ProblemInfo) -> Self {
        Self { sense: info.sense, best_known: info.best_known, ..Self::default() }
    }

    /// Without an assessment only the classic rule can be applied, and it is.
    pub fn verdict(&self, certificate: &Certificate, assessment: Option<&Assessment>) -> Verdict {
        let mut verdict = match assessment.map(|assessment| (assessment, assessment.refined)) {
            Some((assessment, Some(refined))) => self.by_refining(certificate, assessment, refined),
            Some((assessment, None)) => self.by_format_2(certificate, assessment),
            None => Verdict { solved: false, point: None, vs_best: None, evidence: None },
        };
        if self.rule == Rule::Classic || assessment.is_none() {
            let feasible = certificate.f.is_finite() && certificate.violation <= self.tolerances.violation;
            let scale = self.best_known.map_or(1.0, |best| best.abs().max(1.0));
            verdict.solved = certificate.is_solved(self.sense, self.best_known, &self.tolerances);
            verdict.vs_best = self
                .checked_standing(certificate.f, scale, assessment.and_then(|a| a.refined))
                .filter(|_| feasible);
        }
        verdict
    }

    fn by_refining(&self, classic: &Certificate, assessment: &Assessment, refined: Refined) -> Verdict {
        let violation = self.tolerances.violation;
        let (error, is_kkt) = (assessment.stationarity, refined.digits.is_some());
        let is_near = assessment.violation <= violation;
        let agrees = is_kkt && is_near && error <= self.tolerances.agreement();
        let is_refuted = !agrees && error > self.tolerances.refutation();
        let is_stationary = agrees || (is_near && !is_refuted && classic.is_stationary(&self.tolerances));
        let kind = match assessment.curvature {
            _ if !classic.f.is_finite() || !classic.violation.is_finite() => PointKind::Undefined,
            curvature if is_stationary => curvature.into(),
            _ if is_near && classic.violation <= violation => PointKind::Feasible,
            _ => PointKind::Infeasible,
        };
        let evidence = match (is_kkt && is_stationary, is_refuted) {
            (true, _) => Evidence::Confirmed,
            (_, true) => Evidence::Refuted,
            _ => Evidence::Residual,
        };
        let vs_best = self.checked_standing(classic.f, assessment.f_scale, Some(refined));
        // The best known value vouches only if the reference point meets it too, and then against a
        // witness only if it is the goal.
        let meets =
            |f| self.standing(f, self.tolerances.objective * assessment.f_scale) != Some(Standing::Missed);
        let may_vouch = refined.f.is_none_or(meets) && (!is_refuted || self.rule == Rule::Best);
        Verdict { evidence: Some(evidence), ..self.conclude(kind, vs_best, may_vouch) }
    }

    /// Applies the rule. The best known value stands in for stationarity if it `may_vouch`.
    pub(super) fn conclude(&self, kind: PointKind, vs_best: Option<Standing>, may_vouch: bool) -> Verdict {
        let is_as_good = matches!(vs_best, Some(Standing::Reached | Standing::Beaten));
        let (solved, vs_best) = match (kind, self.rule) {
            (PointKind::Infeasible | PointKind::Undefined, _) => (false, None),
            (PointKind::Feasible, _) => (is_as_good && may_vouch, vs_best),
            (_, Rule::Best) if vs_best.is_some() => (is_as_good, vs_best),
            (PointKind::Saddle, rule) => (rule == Rule::Stationary, vs_best),
            _ => (true, vs_best),
        };
        Verdict { solved, point: Some(kind), vs_best, evidence: None }
    }

    /// A violation can buy a better f, so the best known value is beaten only if the reference point beats it too.
    fn checked_standing(&self, f: f64, scale: f64, refined: Option<Refined>) -> Option<Standing> {
        let standing = |f| self.standing(f, self.tolerances.objective * scale);
        let beats = |refined: Refined| refined.f.and_then(standing) == Some(Standing::Beaten);
        standing(f).map(|standing| match standing {
            Standing::Beaten if !refined.is_none_or(beats) => Standing::Reached,
            standing => standing,
        })
    }

    pub(super) fn standing(&self, f: f64, margin: f64) -> Option<Standing> {
        let (sign, best) = (self.sense.sign(), self.best_known?);
        Some(if sign * f > sign * best + margin {
            Standing::Missed
        } else if sign * f < sign * best - margin {
            Standing::Beaten
        } else {
            Standing::Reached
        })
    }
}

impl From<Curvature> for PointKind {
    /// What a solved point with this curvature is.
    fn from(curvature: Curvature) -> Self {
        match curvature {
            Curvature::Positive => Self::Minimizer,
            Curvature::Unknown => Self::Stationary,
            Curvature::Negative => Self::Saddle,
        }
    }
}

impl Rule {
    /// The rule of this name, or a message that names the others.
    pub fn parse(name: &str) -> Result<Self, String> {
        let names = Self::ALL.iter().map(|rule| rule.name());
        Self::from_name(name.trim()).ok_or_else(|| unknown_name("verdict", name, names))
    }

    /// The rule with its tolerances, as a sentence for a caption.
    pub fn describe(self, tolerances: &Tolerances) -> String {
        let Tolerances { violation, stationarity, objective } = tolerances;
        let words = |share: f64, usual: f64, digits: &str| {
            if share == usual { digits.to_owned() } else { format!("a relative {:e}", share as f32) }
        };
        let [matches, best] =
            [tolerances.agreement(), *objective].map(|share| words(share, AGREES, "six digits"));
        let leaves = words(tolerances.refutation(), DIFFERS, "three digits");
        let residuals = format!("feasible to {violation:e}, and stationary to {stationarity:e} or");
        let refined = format!(
            "that refining the point reaches a KKT point whose objective it matches to {matches}, with no violation \
             above {violation:e} of a row's terms, or that it passes the classic test ({residuals} at the best known \
             value to {best}) and refining it leaves the objective unchanged to {leaves}"
        );
        let test = match self {
            Rule::Stationary => refined,
            Rule::Minimizer => format!("{refined}; saddles do not count"),
            Rule::Best => format!(
                "feasible, and at the best known value to {best} or better, before and after refining the point. Where \
                 no value is known, saddles do not count, and it means {refined}"
            ),
            Rule::Classic => format!(
                "{residuals} within {objective:e} of the best known value, in the problem's own units"
            ),
        };
        format!("Solved (verdict: {self}) means {test}.")
    }
}

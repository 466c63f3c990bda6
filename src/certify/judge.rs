//! From a point to its figures: refine it, and compare.

use sqpbench_problems::Problem;

use super::budget::Budget;
use super::classic::Fitter;
use super::refine::{Refiner, System};
use super::scale::{self, AGREES, DIFFERS, GROSS, Origin, Reference};
use super::site::Site;
use super::{Assessment, Certificate, Criteria, Curvature, Refined, Tolerances, Verdict};

/// A point whose violation or stationarity is above this is far from any solution.
const FAR: f64 = 1e-2;

/// All that the harness finds at a point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Judgement {
    /// `f`, and the classic figures.
    pub certificate: Certificate,
    /// The figures from refining it.
    pub assessment: Assessment,
    /// The rows' multipliers: at a stationary point, ±∇f + Jᵀy + z = 0, with − for a maximization.
    /// An entry is positive at an upper side and negative at a lower one. NaN where a derivative is.
    pub y: Vec<f64>,
    /// The bounds' multipliers.
    pub z: Vec<f64>,
    /// The reference point, which is feasible to rounding: a KKT point, or the end of the descent.
    pub x_refined: Option<Vec<f64>>,
}

impl Judgement {
    /// What the point is, and whether it is solved.
    pub fn verdict(&self, criteria: &Criteria) -> Verdict {
        criteria.verdict(&self.certificate, Some(&self.assessment))
    }
}

/// Judges `x`, which has one entry for each variable. `hint` may hold a solver's multipliers of the
/// rows. They serve where a problem is too large for the harness to find its own, and wrong ones do no harm.
///
/// ```
/// use sqpbench::certify::{Criteria, PointKind, judge};
/// use sqpbench_problems::{Problem, library};
///
/// let mut problem = library::find("HS1").unwrap().load(&[]).unwrap();
/// let verdict = judge(&mut problem, &[1.0, 1.0], None).verdict(&Criteria::of(problem.info()));
/// assert_eq!((verdict.solved, verdict.point), (true, Some(PointKind::Minimizer)));
/// ```
pub fn judge(problem: &mut dyn Problem, x: &[f64], hint: Option<&[f64]>) -> Judgement {
    Judge::default().judge(problem, x, hint, true)
}

/// [`judge`] with a workspace that lasts from one point to the next.
#[derive(Debug, Default)]
pub(crate) struct Judge {
    fitter: Fitter,
    system: Option<System>,
}

impl Judge {
    /// The point of a run that is not `finished` gets less work.
    pub fn judge(
        &mut self,
        problem: &mut dyn Problem,
        x: &[f64],
        hint: Option<&[f64]>,
        finished: bool,
    ) -> Judgement {
        let (m, sign) = (problem.info().m(), problem.info().sense.sign());
        let (mut certificate, site) = Certificate::begin(problem, x);
        let mut assessment = Assessment { violation: certificate.violation, ..Assessment::UNDEFINED };
        let (mut y, mut x_refined) = (vec![f64::NAN; m + x.len()], None);
        if let Some(site) = site {
            let (origin, mut budget) = (Origin::new(problem), Budget::new(site.entries()));
            if !finished {
                budget.cut_short();
            }
            if site.is_differentiable() {
                (certificate.stationarity, y) =
                    self.fitter.fit(&site, hint.filter(|hint| hint.len() == m), &mut budget);
            }
            let gross = origin.gross_violation(&site);
            let mut refiner = Refiner {
                problem,
                origin: &origin,
                budget: &mut budget,
                system: &mut self.system,
                has_paid_analysis: false,
            };
            let found = (gross <= FAR).then(|| search(&mut refiner, &site, &certificate, &y)).flatten();
            let at = found.as_ref().map_or(&site, |(reference, _)| &reference.site);
            assessment.violation = scale::violation(&site, at).max(gross / GROSS * AGREES);
            assessment.f_scale = origin.scale(at);
            if let Some((reference, kkt)) = found {
                let error = origin.error(site.f, &reference);
                assessment.stationarity = if kkt.is_some() || error > DIFFERS { error } else { f64::NAN };
                assessment.curvature = kkt.unwrap_or(Curvature::Unknown);
                let digits = kkt.map(|_| (0.0 - libm::log10(error)).clamp(0.0, 16.0));
                assessment.refined = Some(Refined { f: Some(sign * reference.site.f), digits });
                x_refined = Some(reference.site.x().to_vec());
                y = if kkt.is_some() && error <= AGREES { reference.y } else { y };
            }
        }
        Judgement { certificate, assessment, z: y.split_off(m), y, x_refined }
    }
}

/// The reference point, with its curvature if it is a KKT point.
fn search(
    refiner: &mut Refiner<'_>,
    site: &Site,
    classic: &Certificate,
    y: &[f64],
) -> Option<(Reference, Option<Curvature>)> {
    if !site.is_differentiable() {
        return site
            .admits(&site.values)
            .then(|| (Reference { site: site.clone(), y: vec![0.0; y.len()] }, None));
    }
    if scale::violation(site, site).max(classic.stationarity) > FAR {
        refiner.budget.cut_short();
    }
    let (origin, tolerances) = (refiner.origin, Tolerances::default());
    let error = |reference: &Reference| origin.error(site.f, reference);
    let confirms = |(kkt, _): &(Reference, _)| {
        error(kkt).max(scale::violation(site, &kkt.site)) <= AGREES
            || (classic.is_stationary(&tolerances) && error(kkt) <= DIFFERS)
    };
    let as_kkt = |(kkt, curvature)| (kkt, Some(curvature));
    // Newton's method can leap to another solution, so its limit alone refutes nothing.
    let limit = refiner.newton(site, y).filter(|(kkt, _)| error(kkt) <= DIFFERS);
    if limit.as_ref().is_some_and(confirms) {
        return limit.map(as_kkt);
    }
    refiner.budget.renew();
    let Some(mut point) = refiner.project(site, y) else { return limit.map(as_kkt) };
    let has_ended = refiner.descend(&mut point).is_some();
    let is_no_ascent =
        |(kkt, _): &(Reference, _)| kkt.site.f <= point.site.f || origin.error(point.site.f, kkt) <= AGREES;
    if let Some(kkt) = refiner.newton(&point.site, &point.y).filter(is_no_ascent) {
        return Some(as_kkt(kkt));
    }
    if has_ended && error(&point) <= DIFFERS {
        // It may have ended where a row's gradient vanishes, or on a kink.
        point = refiner.escape(&point.site, &point.y).unwrap_or(point);
    }
    if error(&point) <= DIFFERS {
        return Some(limit.map_or((point, None), as_kkt));
    }
    // A higher objective is evidence only once it can be lowered no further.
    if has_ended || point.site.f < site.f { Some((point, None)) } else { limit.map(as_kkt) }
}

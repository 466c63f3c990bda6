//! What errors are measured against: the problem's stated start, and the rows' own terms.

use sqpbench_problems::Problem;
use sqpbench_solvers::linalg::norm_inf;

use super::site::{self, ROUNDING, Site};

/// A violation above this share of a row's whole range fails, however small the row's units.
pub(super) const GROSS: f64 = 1e-4;
/// A point agrees with a reference point to this share of a scale, unless other tolerances are set,
pub(super) const AGREES: f64 = 1e-6;
/// and differs from it beyond this one.
pub(super) const DIFFERS: f64 = 1e-3;

/// A point that is feasible to rounding, with multipliers for the rows and the bounds.
pub(super) struct Reference {
    pub site: Site,
    pub y: Vec<f64>,
}

/// The problem's stated start.
pub(super) struct Origin {
    pub x: Vec<f64>,
    f: f64,
    values: Vec<f64>,
}

impl Origin {
    pub fn new(problem: &mut dyn Problem) -> Self {
        let x = problem.info().x0.clone();
        Self { f: problem.info().sense.sign() * problem.objective(&x), values: site::values(problem, &x), x }
    }

    /// The larger of a variable's value and of the way that it has come.
    pub fn extent(&self, site: &Site, j: usize) -> f64 {
        site.x()[j].abs().max((self.x[j] - site.x()[j]).abs())
    }

    /// S: the variation of f since the start, or max(1, |f|) if that is less or there is none.
    pub fn scale(&self, site: &Site) -> f64 {
        let (mut by_slopes, mut steepness) = (0.0, 0.0);
        for ((from, to), slope) in
            self.x.iter().zip(site.x()).zip(&site.gradient).filter(|((from, to), _)| from != to)
        {
            by_slopes += finite(slope * (from - to)).abs();
            steepness += finite(*slope).abs();
        }
        let variation = finite(self.f - site.f).abs().max(by_slopes).max(AGREES * site.f.abs());
        let is_rounding = variation <= ROUNDING * steepness * self.largest(site);
        site.f.abs().max(1.0).min(if is_rounding { f64::INFINITY } else { variation })
    }

    fn largest(&self, site: &Site) -> f64 {
        norm_inf(&self.x).max(norm_inf(site.x()))
    }

    /// By how much `f` is off that of the reference point, less its rounding, as a share of S.
    pub fn error(&self, f: f64, Reference { site, y }: &Reference) -> f64 {
        ((f - site.f).abs() - site.objective_rounding(y)).max(0.0) / self.scale(site)
    }

    /// The largest violation over its row's range: the violation at the start, or the change in the
    /// row when every variable moves as far as the largest is from zero.
    pub fn gross_violation(&self, site: &Site) -> f64 {
        let largest = self.largest(site);
        let range = |i| finite(site.excess(i, self.values[i])).abs().max(site.row_size(i, |_| largest));
        largest_violation(site, site, range)
    }
}

/// The largest violation over max(1, Σⱼ |Jᵢⱼ| |rⱼ|), with the slopes of the `reference` point r.
pub(super) fn violation(site: &Site, reference: &Site) -> f64 {
    largest_violation(site, reference, |i| reference.row_size(i, |j| reference.x()[j]).max(1.0))
}

fn largest_violation(site: &Site, reference: &Site, size: impl Fn(usize) -> f64) -> f64 {
    let violations = site.rows().map(|i| (i, site.excess(i, site.values[i]).abs()));
    let violated = violations.filter(|&(_, violation)| violation > 0.0);
    let shares =
        violated.map(|(i, violation)| (violation - reference.rounding(i, &reference.values)) / size(i));
    shares.fold(0.0, f64::max)
}

/// What is undefined says nothing about a scale.
fn finite(value: f64) -> f64 {
    if value.is_finite() { value } else { 0.0 }
}

//! What the iterates so far have shown of the problem's sizes.

use crate::driver::units::Units;
use crate::linalg::norm_inf;
use crate::run::point::Point;

/// A computed length below this share of the largest variable is rounding, and tells no size.
pub(super) const NOISE: f64 = 1e-13;
/// A variable that has never left zero counts as this share of its unit.
const LEAST_SIZE: f64 = 1e-5;
/// One that has shrunk counts as this share of the largest that it has been.
const FADE: f64 = 1.0 / 16.0;

/// Of one variable.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Track {
    /// The largest |xⱼ| that was more than rounding.
    pub reach: f64,
    /// The largest |∂f/∂xⱼ| times the size that xⱼ had there.
    pub peak: f64,
    /// How much ∂f/∂xⱼ changes when the variables move by their sizes, as the last step measured it.
    pub bend: f64,
    /// xⱼ and ∂f/∂xⱼ at the last iterate that had a gradient.
    last: Option<(f64, f64)>,
}

impl Track {
    /// The magnitude of the variable, at `x` and with a fading memory of where it was.
    pub fn magnitude(&self, x: f64) -> f64 {
        x.abs().clamp(FADE * self.reach, self.reach)
    }

    /// The same, and never zero.
    pub fn size(&self, x: f64) -> f64 {
        self.magnitude(x).max(LEAST_SIZE)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    /// Where the run began.
    pub start: Vec<f64>,
    pub variables: Vec<Track>,
    /// Σⱼ |Jᵢⱼ|·|xⱼ| at the first iterate.
    pub first_rows: Vec<f64>,
}

impl History {
    pub fn new(start: &[f64]) -> Self {
        let variables = start.iter().map(|x| Track { reach: x.abs(), ..Track::default() }).collect();
        Self { start: start.to_vec(), variables, first_rows: Vec::new() }
    }

    pub fn magnitudes(&self, point: &Point) -> Vec<f64> {
        self.variables.iter().zip(&point.x).map(|(track, &x)| track.magnitude(x)).collect()
    }

    /// The largest term of the objective that the run has met.
    pub fn peak(&self) -> f64 {
        self.variables.iter().fold(0.0, |peak, track| track.peak.max(peak))
    }

    pub fn note(&mut self, point: &Point) {
        let (mut step, noise) = (0.0_f64, NOISE * norm_inf(&point.x));
        for (track, &x) in self.variables.iter_mut().zip(&point.x) {
            if x.abs() > noise {
                track.reach = track.reach.max(x.abs());
            }
            step = step.max(track.last.map_or(0.0, |(last, _)| (x - last).abs() / track.size(x)));
        }
        if self.first_rows.len() < point.c.len() {
            let terms = |i| point.jacobian.row_entries(i).map(|(j, slope)| (slope * point.x[j]).abs()).sum();
            self.first_rows = (0..point.c.len()).map(terms).collect();
        }
        if point.f.is_nan() {
            return;
        }
        for ((track, &x), &slope) in self.variables.iter_mut().zip(&point.x).zip(&point.gradient) {
            track.peak = track.peak.max(slope.abs() * track.size(x));
            if let Some((_, last)) = track.last.replace((x, slope)).filter(|_| step > 0.0) {
                track.bend = (slope - last).abs() / step;
            }
        }
    }

    /// Follows a change of the units by these `factors`.
    pub fn rescale(&mut self, factors: &Units) {
        for (track, unit) in self.variables.iter_mut().zip(&factors.variables) {
            let slope_factor = unit / factors.objective;
            track.reach /= unit;
            track.peak /= factors.objective;
            track.bend *= slope_factor;
            track.last = track.last.map(|(x, slope)| (x / unit, slope * slope_factor));
        }
        self.start.iter_mut().zip(&factors.variables).for_each(|(x, unit)| *x /= unit);
        self.first_rows.iter_mut().zip(&factors.rows).for_each(|(size, unit)| *size /= unit);
    }
}

//! Large fits: minimize ‖b − Ay‖² + Σ (sₖyₖ)² with yₖ ≥ 0 where column k is not free.
//!
//! Exchanging whole blocks of columns usually ends after a few factorizations. Where the sides are
//! degenerate it may not, and an interior-point method takes over. Either keeps the best y that it has
//! met, so the residual is never below the true minimum.

use sqpbench_solvers::linalg::{dot, norm_inf};

use super::augmented::Augmented;
use super::columns::Columns;
use crate::certify::budget::Budget;

/// Stands for the identity in the augmented system, which is then conditioned like A, not like AᵀA.
const BALANCE: f64 = 1e-8;
/// Added to each s², for dependent columns.
const RIDGE: f64 = 1e-28;
/// A column whose slack is below this starts in the fit.
const NEARLY_ACTIVE: f64 = 1e-3;
/// The fit is done when no more than this share of the squared residual can be removed,
const GAP: f64 = 1e-2;
/// or when the residual is below this.
const NEGLIGIBLE: f64 = 1e-10;
const MOST_EXCHANGES: usize = 8;
const MOST_INTERIOR_STEPS: usize = 40;

/// The coefficients, and the residual's ∞-norm. The `fallback` replaces a fit that it clearly beats: one that
/// was cut short, or that only seemed done because dependent columns spoilt the factorization.
pub(super) fn solve(
    columns: &Columns,
    target: &[f64],
    fallback: Vec<f64>,
    budget: &mut Budget,
) -> (Vec<f64>, f64) {
    let mut best = Trial::new(columns, target, vec![0.0; columns.len()]);
    if let Some(system) = Augmented::new(target.len(), columns, budget) {
        let mut search = Search { columns, target, system, budget, best };
        if search.exchange_blocks() == Some(false) {
            search.follow_central_path();
        }
        best = search.best;
    }
    let fallback = Trial::new(columns, target, fallback);
    let best =
        if fallback.squares + NEGLIGIBLE * NEGLIGIBLE < (1.0 - GAP) * best.squares { fallback } else { best };
    (best.y, best.largest)
}

struct Trial {
    y: Vec<f64>,
    /// b − Ay.
    residual: Vec<f64>,
    /// The squared 2-norm and the ∞-norm, the slacks' part included.
    squares: f64,
    largest: f64,
}

impl Trial {
    fn new(columns: &Columns, target: &[f64], y: Vec<f64>) -> Self {
        let mut residual = target.to_vec();
        for (k, y) in y.iter().enumerate() {
            columns.entries(k).iter().for_each(|&(j, entry)| residual[j] -= y * entry);
        }
        let paid: Vec<f64> = columns.all.iter().zip(&y).map(|(column, y)| column.slack * y).collect();
        let squares = dot(&residual, &residual) + dot(&paid, &paid);
        Self { squares, largest: norm_inf(&residual).max(norm_inf(&paid)), y, residual }
    }
}

struct Search<'a> {
    columns: &'a Columns,
    target: &'a [f64],
    system: Augmented,
    budget: &'a mut Budget,
    best: Trial,
}

impl Search<'_> {
    /// Whether it reached the minimum; `None` if the budget is spent.
    fn exchange_blocks(&mut self) -> Option<bool> {
        let (columns, all) = (self.columns, &self.columns.all);
        let mut inside: Vec<bool> =
            all.iter().map(|column| column.free || column.slack <= NEARLY_ACTIVE).collect();
        for _ in 0..MOST_EXCHANGES {
            self.factor(|k| if inside[k] { 0.0 } else { f64::INFINITY })?;
            let (_, mut y) = self.step(self.target, vec![0.0; all.len()]);
            // A proximal step takes out most of the ridge's bias.
            let residual;
            (residual, y) = self.step(self.target, y.iter().map(|y| -RIDGE * y).collect());
            // A lower bound on the minimum, by duality.
            let mut least = dot(&residual, &residual);
            for (k, column) in all.iter().enumerate() {
                let slope = columns.dot(k, &residual);
                if inside[k] {
                    least += (column.slack * y[k]) * (column.slack * y[k]);
                    inside[k] = column.free || y[k] > 0.0;
                    y[k] = if inside[k] { y[k] } else { 0.0 };
                } else if slope > 0.0 {
                    least -= slope * slope / (column.slack * column.slack + RIDGE.sqrt());
                    inside[k] = true;
                }
            }
            self.offer(y);
            if self.is_done(self.best.squares - least) {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Mehrotra's predictor and corrector, with z the multipliers of y ≥ 0.
    fn follow_central_path(&mut self) -> Option<()> {
        let all = &self.columns.all;
        let signed: Vec<usize> = (0..all.len()).filter(|&k| !all[k].free).collect();
        let (mut y, mut z) = (self.best.y.clone(), vec![0.0; all.len()]);
        let offset = self.best.largest.clamp(1e-3, 1.0);
        signed.iter().for_each(|&k| (y[k], z[k]) = (y[k] + offset, offset));
        for _ in 0..MOST_INTERIOR_STEPS {
            let (residual, gap) = (self.offer(y.clone()), dot(&y, &z));
            if signed.is_empty() || self.is_done(2.0 * gap) {
                break;
            }
            self.factor(|k| if all[k].free { 0.0 } else { z[k] / y[k] })?;
            let mut direction = |aim: &dyn Fn(usize) -> f64| {
                let mut bottom: Vec<f64> = all.iter().zip(&y).map(|(c, y)| c.slack * c.slack * y).collect();
                signed.iter().for_each(|&k| bottom[k] -= aim(k) / y[k]);
                let (dy, mut dz) = (self.step(&residual, bottom).1, vec![0.0; all.len()]);
                signed.iter().for_each(|&k| dz[k] = (aim(k) - z[k] * dy[k]) / y[k] - z[k]);
                let shrinking = signed.iter().map(|&k| (-dy[k] / y[k]).max(-dz[k] / z[k]));
                let length = 1.0 / shrinking.fold(0.995, f64::max) * 0.995;
                (dy, dz, length)
            };
            let (dy, dz, length) = direction(&|_| 0.0);
            let left =
                signed.iter().map(|&k| (y[k] + length * dy[k]) * (z[k] + length * dz[k])).sum::<f64>() / gap;
            let centre = left * left * left * gap / signed.len() as f64;
            let (dy, dz, length) = direction(&|k| centre - length * dy[k] * dz[k]);
            (0..all.len()).for_each(|k| (y[k], z[k]) = (y[k] + length * dy[k], z[k] + length * dz[k]));
        }
        Some(())
    }

    fn is_done(&self, gap: f64) -> bool {
        gap <= GAP * self.best.squares || self.best.largest <= NEGLIGIBLE
    }

    /// Keeps `y` if it is the best so far, and gives its residual.
    fn offer(&mut self, y: Vec<f64>) -> Vec<f64> {
        let trial = Trial::new(self.columns, self.target, y);
        let residual = trial.residual.clone();
        if trial.squares < self.best.squares {
            self.best = trial;
        }
        residual
    }

    /// With θₖ = sₖ² + `extra(k)`.
    fn factor(&mut self, extra: impl Fn(usize) -> f64) -> Option<()> {
        let all = self.columns.all.iter().enumerate();
        let theta =
            all.map(|(k, column)| (column.slack * column.slack + RIDGE + extra(k)) / BALANCE).collect();
        self.system.factor(vec![BALANCE; self.target.len()], self.columns, theta, self.budget)
    }

    /// The r and y of r + Ay = `top` and Aᵀr − Θy = `bottom`.
    fn step(&mut self, top: &[f64], mut bottom: Vec<f64>) -> (Vec<f64>, Vec<f64>) {
        let mut top = top.to_vec();
        bottom.iter_mut().for_each(|entry| *entry /= BALANCE);
        self.system.solve(self.columns, &mut top, &mut bottom);
        top.iter_mut().for_each(|entry| *entry *= BALANCE);
        (top, bottom)
    }
}

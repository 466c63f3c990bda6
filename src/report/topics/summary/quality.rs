//! What `solved` hides: how a variant's points stand to the best known values, their digits, its
//! saddles, and what another rule makes of them.

use crate::certify::{PointKind, Standing};
use crate::report::study::Study;

/// Counts of one variant's runs.
#[derive(Clone, Copy, Default)]
pub struct Quality {
    /// Solved, and as good as the best known value or better.
    pub reached: usize,
    /// Solved, but worse than it.
    pub missed: usize,
    /// Feasible and better than it.
    pub beaten: usize,
    /// Solved, at a saddle.
    pub saddles: usize,
    pub by_default: usize,
    pub by_classic: usize,
    /// The median over the solved runs that have digits; NaN if none has.
    pub digits: f64,
}

/// For each variant.
pub fn qualities(study: &Study<'_>) -> Vec<Quality> {
    let mut qualities = vec![Quality::default(); study.names.len()];
    let mut digits = vec![Vec::new(); qualities.len()];
    for (row, ending) in study.runs.rows.iter().zip(&study.endings) {
        let quality = &mut qualities[row.variant];
        quality.beaten += usize::from(ending.vs_best == Some(Standing::Beaten));
        quality.by_default += usize::from(ending.by_default);
        quality.by_classic += usize::from(ending.by_classic);
        if row.solved {
            digits[row.variant].extend(Some(ending.digits).filter(|digits| !digits.is_nan()));
            quality.reached +=
                usize::from(matches!(ending.vs_best, Some(Standing::Reached | Standing::Beaten)));
            quality.missed += usize::from(ending.vs_best == Some(Standing::Missed));
            quality.saddles += usize::from(ending.point == Some(PointKind::Saddle));
        }
    }
    for (quality, mut digits) in qualities.iter_mut().zip(digits) {
        digits.sort_unstable_by(f64::total_cmp);
        let middle = |place: usize| digits.get(place / 2).copied().unwrap_or(f64::NAN);
        quality.digits = 0.5 * (middle(digits.len().saturating_sub(1)) + middle(digits.len()));
    }
    qualities
}

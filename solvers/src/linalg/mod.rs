//! Vectors, matrices and factorizations. Every sum has a fixed order, so results are the same to
//! the bit on every machine.

mod curvature;
pub(crate) mod indefinite;
mod ldl;
mod matrix;

pub use curvature::Curvature;
pub use ldl::{Inertia, Ldl, MAX_FACTOR_ENTRIES};
pub use matrix::Matrix;

/// aᵀb, in four interleaved partial sums that the compiler can vectorize without reordering.
#[inline]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    debug_assert_eq!(a.len(), b.len());
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    let blocks = (sums[0] + sums[2]) + (sums[1] + sums[3]);
    a_rest.iter().zip(b_rest).fold(blocks, |sum, (a, b)| sum + a * b)
}

/// y += a·x.
#[inline]
pub fn axpy(a: f64, x: &[f64], y: &mut [f64]) {
    debug_assert_eq!(x.len(), y.len());
    for (y, x) in y.iter_mut().zip(x) {
        *y += a * x;
    }
}

/// x *= a.
#[inline]
pub fn scale(a: f64, x: &mut [f64]) {
    x.iter_mut().for_each(|x| *x *= a);
}

/// The Euclidean norm.
#[inline]
pub fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

/// The largest magnitude; NaN entries are passed over.
#[inline]
pub fn norm_inf(x: &[f64]) -> f64 {
    x.iter().fold(0.0, |largest, x| if x.abs() > largest { x.abs() } else { largest })
}

/// Whether no entry is NaN or infinite.
#[inline]
pub fn all_finite(x: &[f64]) -> bool {
    x.iter().fold(true, |all, x| all & x.is_finite())
}

/// How far `value` lies above `upper` (positive) or below `lower` (negative).
#[inline]
pub fn excess(value: f64, lower: f64, upper: f64) -> f64 {
    if value > upper {
        value - upper
    } else if value < lower {
        value - lower
    } else {
        0.0
    }
}

/// The share of the way from `start` to `end` that stays within ‖·‖∞ ≤ `radius`, as `start` does.
pub(crate) fn share_within(start: &[f64], end: &[f64], radius: f64) -> f64 {
    let outside = end.iter().zip(start).filter(|(end, _)| end.abs() > radius);
    outside.fold(1.0, |share, (end, start)| share.min((radius.copysign(*end) - start) / (end - start)))
}

/// A plane rotation.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Givens {
    cos: f64,
    sin: f64,
}

impl Givens {
    /// The rotation that takes (a, b) to (r, 0), and r.
    #[inline]
    pub fn zeroing(a: f64, b: f64) -> (Self, f64) {
        let mut r = (a * a + b * b).sqrt();
        if !(1e-140..1e140).contains(&r) {
            r = libm::hypot(a, b);
        }
        if r == 0.0 { (Self { cos: 1.0, sin: 0.0 }, 0.0) } else { (Self { cos: a / r, sin: b / r }, r) }
    }

    #[inline]
    pub fn rotate(self, a: f64, b: f64) -> (f64, f64) {
        (self.cos * a + self.sin * b, self.cos * b - self.sin * a)
    }

    #[inline]
    pub fn rotate_slices(self, a: &mut [f64], b: &mut [f64]) {
        for (a, b) in a.iter_mut().zip(b) {
            (*a, *b) = self.rotate(*a, *b);
        }
    }
}

/// Entry `j` of a fixed direction, from a Weyl sequence: no two entries are alike, so that no
/// symmetry of the problem survives. The first direction is positive throughout.
pub(crate) fn scattered(direction: u64, j: usize) -> f64 {
    let hash = (j as u64 + 1).wrapping_mul(2 * direction + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let unit = (hash >> 11) as f64 / (1_u64 << 53) as f64;
    if direction == 0 { 0.5 + 0.5 * unit } else { 2.0 * unit - 1.0 }
}

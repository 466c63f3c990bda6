//! The arithmetic that a tape is swept in.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, Mul};

use crate::graph::Operation;

/// `f64`, or [`Wide`](super::wide::Wide) where its range is too small. The default is zero.
pub(super) trait Number:
    Copy + Debug + Default + From<f64> + Add<Output = Self> + Mul<Output = Self> + AddAssign
{
    fn to_f64(self) -> f64;
    /// A number that is zero, infinite or NaN just when this one is.
    fn significand(self) -> f64;
    fn value(operation: Operation, a: Self, b: Self) -> Self;
    fn slopes(operation: Operation, a: Self, b: Self, value: Self) -> [Self; 2];
    fn curvatures(operation: Operation, a: Self, b: Self, value: Self, slopes: [Self; 2]) -> [Self; 3];

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.significand() == 0.0
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        self.significand().is_finite()
    }
}

impl Number for f64 {
    #[inline(always)]
    fn to_f64(self) -> f64 {
        self
    }

    #[inline(always)]
    fn significand(self) -> f64 {
        self
    }

    #[inline(always)]
    fn value(operation: Operation, a: f64, b: f64) -> f64 {
        operation.value(a, b)
    }

    #[inline(always)]
    fn slopes(operation: Operation, a: f64, b: f64, value: f64) -> [f64; 2] {
        operation.slopes(a, b, value)
    }

    #[inline(always)]
    fn curvatures(operation: Operation, a: f64, b: f64, value: f64, slopes: [f64; 2]) -> [f64; 3] {
        operation.curvatures(a, b, value, slopes)
    }
}

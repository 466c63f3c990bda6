//! Numbers with the digits of an `f64` and a far larger range.

mod functions;

use std::f64::consts::{LN_2, LOG2_E};
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

use super::number::Number;
use crate::graph::Operation;

/// Exponents beyond this overflow or underflow. Up to it, an `f64` holds them exactly.
const LARGEST_EXPONENT: i64 = 1 << 53;
/// ln 2 − `LN_2`.
const LN_2_REST: f64 = 2.319_046_813_846_299_6e-17;

/// `significand` × 2^`exponent`. Within the range of `f64`, its arithmetic gives the same bits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Wide {
    /// Of a size in [½, 1), unless it is zero, infinite or NaN. Then the exponent is zero.
    significand: f64,
    exponent: i64,
}

impl Wide {
    fn new(significand: f64, exponent: i64) -> Self {
        if significand == 0.0 || !significand.is_finite() {
            return Self { significand, exponent: 0 };
        }
        let (significand, shift) = libm::frexp(significand);
        match exponent + i64::from(shift) {
            exponent if exponent > LARGEST_EXPONENT => Self::from(significand * f64::INFINITY),
            exponent if exponent < -LARGEST_EXPONENT => Self::from(significand * 0.0),
            exponent => Self { significand, exponent },
        }
    }

    /// The number over 2^`exponent`.
    fn in_units_of(self, exponent: i64) -> f64 {
        libm::scalbn(self.significand, (self.exponent - exponent).clamp(-4096, 4096) as i32)
    }

    /// Neither zero, infinite nor NaN.
    fn is_regular(self) -> bool {
        self.significand.is_normal()
    }

    fn is_huge(self) -> bool {
        self.exponent > f64::MAX_EXP.into()
    }

    fn is_tiny(self) -> bool {
        self.exponent < f64::MIN_EXP.into()
    }

    fn fits_f64(self) -> bool {
        !self.is_huge() && !self.is_tiny()
    }

    /// The nearest `f64` that has neither overflowed nor underflowed.
    fn clamped(self) -> f64 {
        let exponent = self.exponent.clamp(f64::MIN_EXP.into(), f64::MAX_EXP.into());
        Self { exponent, ..self }.to_f64()
    }

    fn abs(self) -> Self {
        Self { significand: self.significand.abs(), ..self }
    }

    fn exp(self) -> Self {
        let power = self.to_f64();
        let twos = (power * LOG2_E).round();
        if twos.abs() > LARGEST_EXPONENT as f64 {
            return libm::exp(power).into();
        }
        Self::new(libm::exp(libm::fma(-twos, LN_2, power) - twos * LN_2_REST), twos as i64)
    }

    fn ln(self) -> Self {
        match self.fits_f64() {
            true => libm::log(self.to_f64()).into(),
            false => (libm::log(self.significand) + self.exponent as f64 * LN_2).into(),
        }
    }

    /// For a regular base. A negative one needs a whole `power`.
    fn pow(self, power: f64) -> Self {
        let sign = libm::pow(self.significand.signum(), power);
        let parts = [self.exponent as f64 * power, libm::log2(self.significand.abs()) * power];
        let twos = parts[0].round() + parts[1].round();
        if twos.abs() > LARGEST_EXPONENT as f64 {
            return (sign * libm::exp2(twos)).into();
        }
        let rest = (parts[0] - parts[0].round()) + (parts[1] - parts[1].round());
        Self::new(sign * libm::exp2(rest), twos as i64)
    }
}

impl From<f64> for Wide {
    fn from(number: f64) -> Self {
        Self::new(number, 0)
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if !self.is_finite() || !other.is_finite() {
            return (self.significand + other.significand).into();
        }
        let terms = [self, other].into_iter().filter(|term| !term.is_zero());
        let exponent = terms.map(|term| term.exponent).max().unwrap_or(0);
        Self::new(self.in_units_of(exponent) + other.in_units_of(exponent), exponent)
    }
}

impl AddAssign for Wide {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { significand: -self.significand, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.significand * other.significand, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.significand / other.significand, self.exponent - other.exponent)
    }
}

impl Number for Wide {
    fn to_f64(self) -> f64 {
        self.in_units_of(0)
    }

    fn significand(self) -> f64 {
        self.significand
    }

    fn value(operation: Operation, a: Self, b: Self) -> Self {
        functions::expand(operation, a, b)[0]
    }

    fn slopes(operation: Operation, a: Self, b: Self, _: Self) -> [Self; 2] {
        let [_, by_a, by_b, ..] = functions::expand(operation, a, b);
        [by_a, by_b]
    }

    fn curvatures(operation: Operation, a: Self, b: Self, _: Self, slopes: [Self; 2]) -> [Self; 3] {
        let [.., aa, ab, bb] = functions::expand(operation, a, b);
        // A zero would end the path to a pole that made a slope NaN.
        let is_undefined = slopes.iter().any(|slope| slope.significand.is_nan());
        [aa, if is_undefined && ab.is_zero() { f64::NAN.into() } else { ab }, bb]
    }
}

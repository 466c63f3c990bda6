//! The operations and their derivatives, where arguments or results leave the range of `f64`.

use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LOG2_E, LOG10_E};

use super::Wide;
use crate::graph::{Binary, Operation, Unary};
use crate::tape::number::Number;

/// The value, the slopes by a and b, and the curvatures by (a, a), (a, b) and (b, b).
type Expansion = [Wide; 6];

/// From here on erfc is about to underflow, and seven terms of its asymptotic series are exact.
const ERFC_TAIL: f64 = 26.0;

pub(super) fn expand(operation: Operation, a: Wide, b: Wide) -> Expansion {
    let [zero, one, two] = [0.0, 1.0, 2.0].map(Wide::from);
    let formula = match operation {
        Operation::Product => return [a * b, b, a, zero, one, zero],
        Operation::Square => return [a * a, two * a, zero, two, zero, zero],
        Operation::Quotient => {
            let (by_a, by_b) = (one / b, -(a / b) / b);
            return [a / b, by_a, by_b, zero, -by_a * by_a, -two * by_a * by_b];
        }
        Operation::Binary(function) if !(a.fits_f64() && b.fits_f64()) => return binary(function, a, b),
        Operation::Binary(function @ (Binary::Hypot | Binary::Atan2)) if a.is_regular() && b.is_regular() => {
            Some(binary(function, a, b))
        }
        _ if !a.is_regular() => None,
        Operation::WholePower(k) => Some(of_one(power(a, k.into()))),
        Operation::ConstantPower if b.is_finite() => Some(of_one(power(a, b.clamped()))),
        Operation::Power if b.is_finite() => {
            let ([value, slope, curvature], log) = (power(a, b.clamped()), a.ln());
            Some([value, slope, value * log, curvature, value / a + slope * log, value * log * log])
        }
        Operation::Unary(function) => unary(function, a).map(of_one),
        _ => None,
    };
    let plain = in_f64(operation, a.clamped(), b.clamped());
    std::array::from_fn(|k| match formula {
        Some(wide) if !(a.fits_f64() && b.fits_f64() && plain[k].is_normal()) => wide[k],
        _ => plain[k].into(),
    })
}

fn in_f64(operation: Operation, a: f64, b: f64) -> [f64; 6] {
    let value = operation.value(a, b);
    let slopes = operation.slopes(a, b, value);
    let [aa, ab, bb] = operation.curvatures(a, b, value, slopes);
    [value, slopes[0], slopes[1], aa, ab, bb]
}

fn of_one([value, slope, curvature]: [Wide; 3]) -> Expansion {
    let zero = Wide::default();
    [value, slope, zero, curvature, zero, zero]
}

fn power(a: Wide, b: f64) -> [Wide; 3] {
    let value = a.pow(b);
    let slope = Wide::from(b) * value / a;
    [value, slope, Wide::from(b - 1.0) * slope / a]
}

/// The value, slope and curvature at a regular `a`. `None` where those at the nearest `f64` serve.
fn unary(function: Unary, a: Wide) -> Option<[Wide; 3]> {
    let [zero, half, one, two] = [0.0, 0.5, 1.0, 2.0].map(Wide::from);
    let (near, sign) = (a.clamped(), Wide::from(a.significand.signum()));
    let plain = Wide::from(function.value(near));
    let log = |a: Wide, factor: f64| [a.ln(), one / a, -one / (a * a)].map(|part| part * factor.into());
    let cosh = || half * (a.exp() + (-a).exp());
    let sinh = || half * (a.exp() - (-a).exp());
    Some(match function {
        Unary::Abs => [a.abs(), sign, zero],
        Unary::Floor | Unary::Ceil | Unary::Trunc | Unary::Round if a.is_huge() => [a, zero, zero],
        _ if function.is_step() || plain.significand.is_nan() => return None,
        Unary::Sqrt => power(a, 0.5),
        Unary::Cbrt => {
            let [value, slope, curvature] = power(a.abs(), 1.0 / 3.0);
            [sign * value, slope, sign * curvature]
        }
        Unary::Log => log(a, 1.0),
        Unary::Log2 => log(a, LOG2_E),
        Unary::Log10 => log(a, LOG10_E),
        // All the others are smooth at 0.
        _ if a.is_tiny() => {
            let [value, slope, _, curvature, ..] =
                in_f64(Operation::Unary(function), 0.0, 0.0).map(Wide::from);
            [value + slope * a, slope + curvature * a, curvature]
        }
        Unary::Exp => [a.exp(); 3],
        Unary::Expm1 => [a.exp() - one, a.exp(), a.exp()],
        Unary::Log1p => log(one + a, 1.0),
        Unary::Sinh => [sinh(), cosh(), sinh()],
        Unary::Cosh => [cosh(), sinh(), cosh()],
        Unary::Tanh => {
            let slope = one / (cosh() * cosh());
            [plain, slope, -two * plain * slope]
        }
        Unary::Logistic => {
            let value = one / (one + (-a).exp());
            let slope = value / (one + a.exp());
            [value, slope, -slope * libm::tanh(0.5 * near).into()]
        }
        Unary::Atan => {
            let slope = one / (one + a * a);
            [plain, slope, -two * a * slope * slope]
        }
        Unary::Asinh | Unary::Acosh if near.abs() > 1.0 / f64::EPSILON => {
            [sign * (a.abs().ln() + LN_2.into()), one / a.abs(), -sign / (a * a)]
        }
        Unary::Erf | Unary::Erfc => {
            let bell = Wide::from(FRAC_2_SQRT_PI) * (-a * a).exp();
            let slope = if function == Unary::Erf { bell } else { -bell };
            let series = (1..7).rev().fold(1.0, |rest, k| 1.0 - (f64::from(k) - 0.5) / (near * near) * rest);
            let in_tail = function == Unary::Erfc && near > ERFC_TAIL;
            [if in_tail { half * bell / a * series.into() } else { plain }, slope, -two * a * slope]
        }
        _ if a.is_huge() => [f64::NAN.into(); 3],
        _ => return None,
    })
}

/// For arguments of which one at least is regular.
fn binary(function: Binary, a: Wide, b: Wide) -> Expansion {
    let [zero, one, two] = [0.0, 1.0, 2.0].map(Wide::from);
    let (difference, square) = ((a - b).significand, a * a + b * b);
    let step = |value: f64| of_one([value.into(), zero, zero]);
    match function {
        Binary::And | Binary::Or => step(function.value(a.significand, b.significand)),
        _ if difference.is_nan() => [f64::NAN.into(); 6],
        Binary::Less
        | Binary::LessEqual
        | Binary::Greater
        | Binary::GreaterEqual
        | Binary::Equal
        | Binary::NotEqual => step(function.value(difference, 0.0)),
        Binary::Min | Binary::Max if function.value(difference, 0.0) == difference => of_one([a, one, zero]),
        Binary::Min | Binary::Max => [b, zero, one, zero, zero, zero],
        Binary::Hypot if square.is_finite() => {
            let value = square.pow(0.5);
            let (by_a, by_b) = (a / value, b / value);
            [value, by_a, by_b, by_b * by_b / value, -by_a * by_b / value, by_a * by_a / value]
        }
        Binary::Atan2 if square.is_finite() => {
            let (ratio, side) = (a / b.abs(), b.significand.signum());
            let value =
                if ratio.is_tiny() && side > 0.0 { ratio } else { libm::atan2(ratio.clamped(), side).into() };
            let (by_a, by_b) = (b / square, -a / square);
            [value, by_a, by_b, two * by_a * by_b, by_b * by_b - by_a * by_a, -two * by_a * by_b]
        }
        _ => [f64::NAN.into(); 6],
    }
}

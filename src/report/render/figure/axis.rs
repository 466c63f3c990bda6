//! Ranges, scales and ticks.

use crate::report::render::number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    Log2,
    Log10,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub label: String,
    pub scale: Scale,
    pub low: f64,
    pub high: f64,
    pub ticks: Vec<(f64, String)>,
    /// Whether the ticks name things, so that crowded labels are turned before any is dropped.
    pub named: bool,
    pub grid: bool,
    /// The place of a tick marked ∞, to which the others give way.
    pub infinity: Option<f64>,
}

/// The share of a range that is added at each end, to keep markers off the frame.
const MARGIN: f64 = 0.05;

impl Axis {
    /// Exactly from `low` to `high`, with round ticks.
    pub fn linear(label: &str, low: f64, high: f64) -> Self {
        Axis {
            label: label.to_owned(),
            scale: Scale::Linear,
            low,
            high,
            ticks: round_ticks(low, high),
            named: false,
            grid: true,
            infinity: None,
        }
    }

    /// Around the finite `values`.
    pub fn around(label: &str, values: &[f64]) -> Self {
        let (low, high) = extent(values).unwrap_or((0.0, 1.0));
        let size = low.abs().max(high.abs());
        // TeX tells no more than about five digits apart.
        let flat = if size > 1e-100 { size } else { 10.0 };
        let span = if high - low > 1e-4 * size { high - low } else { flat };
        Axis::linear(label, low - MARGIN * span, high + MARGIN * span)
    }

    /// Around counts, with whole ticks.
    pub fn counting(label: &str, values: &[f64]) -> Self {
        let (low, high) = extent(values).unwrap_or((0.0, 1.0));
        let room = if low == high { 1.0 } else { 0.0 };
        let mut axis = Axis::around(label, &[(low.floor() - room).max(0.0), high.ceil() + room]);
        axis.ticks.retain(|(value, _)| value.fract() == 0.0 && *value >= 0.0);
        axis.ticks.iter_mut().for_each(|(value, text)| *text = value.to_string());
        axis
    }

    /// From 0 to 1, with room to see a curve that runs along either.
    pub fn fraction(label: &str) -> Self {
        Axis::linear(label, -0.03, 1.03)
    }

    /// From 1 to `high`.
    pub fn ratio(label: &str, high: f64) -> Self {
        let doublings = libm::log2(high);
        let tick = |power: i32| {
            let value = libm::exp2(power.into());
            (value, if doublings < 14.0 { value.to_string() } else { number::power(2, power) })
        };
        let powers = (0..=doublings as i32).step_by(1 + (doublings / 9.0) as usize);
        let ticks = if high < 4.0 { round_ticks(1.0, high) } else { powers.map(tick).collect() };
        Axis {
            label: label.to_owned(),
            scale: Scale::Log2,
            low: 1.0,
            high,
            ticks,
            named: false,
            grid: true,
            infinity: None,
        }
    }

    /// Around the positive `values`, with ticks at powers of ten.
    pub fn logarithmic(label: &str, values: &[f64]) -> Self {
        let powers: Vec<f64> = values.iter().map(|&value| libm::log10(value)).collect();
        let (low, high) = extent(&powers).unwrap_or((0.0, 1.0));
        // A narrow range is widened until it holds two ticks.
        let has_small_ticks = high - low > 0.8 && low > -2.0 && high < 4.0;
        let (low, high) = if high.floor() > low.ceil() || has_small_ticks {
            (low, high)
        } else {
            (low.floor(), high.floor() + 1.0)
        };
        let (low, high) =
            ((low - MARGIN * (high - low)).max(-307.0), (high + MARGIN * (high - low)).min(308.0));
        let stride = ((high - low) / 7.0).ceil() as i32;
        let powers = (low.ceil() as i32..=high.floor() as i32).filter(|power| power % stride == 0);
        let mut ticks: Vec<_> =
            powers.map(|power| (libm::exp10(power.into()), number::power(10, power))).collect();
        let (low, high) = (libm::exp10(low), libm::exp10(high));
        // Two ticks would not even show that the scale is logarithmic.
        if ticks.len() < 3 && low > 5e-3 && high < 2e4 {
            let values = (-2..=4).flat_map(|power| [1.0, 2.0, 5.0].map(|m| m * libm::exp10(power.into())));
            let within = values.filter(|value| (low..=high).contains(value));
            ticks = within.map(|value| (value, number::short(value))).collect();
        }
        Axis {
            label: label.to_owned(),
            scale: Scale::Log10,
            low,
            high,
            ticks,
            named: false,
            grid: true,
            infinity: None,
        }
    }

    /// The names at 0, 1, 2 and so on.
    pub fn named(label: &str, names: Vec<String>) -> Self {
        let high = names.len() as f64 - 0.5;
        let ticks = names.into_iter().enumerate().map(|(index, name)| (index as f64, name)).collect();
        Axis {
            label: label.to_owned(),
            scale: Scale::Linear,
            low: -0.5,
            high,
            ticks,
            named: true,
            grid: false,
            infinity: None,
        }
    }

    /// Where a value lies: 0 at the low end and 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        let scaled = |value| if self.scale == Scale::Linear { value } else { libm::log2(value) };
        (scaled(value) - scaled(self.low)) / (scaled(self.high) - scaled(self.low))
    }

    /// The inverse of [`share`](Self::share).
    pub fn at(&self, share: f64) -> f64 {
        let between = |low: f64, high: f64| low + share * (high - low);
        match self.scale {
            Scale::Linear => between(self.low, self.high),
            _ => libm::exp2(between(libm::log2(self.low), libm::log2(self.high))),
        }
    }
}

/// The least and the greatest of the finite `values`.
pub fn extent(values: &[f64]) -> Option<(f64, f64)> {
    let finite = || values.iter().copied().filter(|value| value.is_finite());
    finite().reduce(f64::min).zip(finite().reduce(f64::max))
}

/// Three to seven multiples of 1, 2 or 5 times a power of ten.
fn round_ticks(low: f64, high: f64) -> Vec<(f64, String)> {
    let rough = (high - low) / 6.5;
    let power = libm::log10(rough).floor();
    let fits = |&(factor, power): &(f64, f64)| factor * libm::exp10(power) >= rough;
    let (factor, power) =
        [(1.0, power), (2.0, power), (5.0, power)].into_iter().find(fits).unwrap_or((1.0, power + 1.0));
    let step = factor * libm::exp10(power);
    let size = libm::log10(low.abs().max(high.abs())).floor();
    let text = |value: f64| match value {
        _ if (-3.0..6.0).contains(&size) => format!("{value:.*}", (-power).max(0.0) as usize),
        0.0 => "0".to_owned(),
        _ => {
            let mantissa = format!("{:.*}", (size - power).max(0.0) as usize, value / libm::exp10(size));
            format!("{mantissa}×{}", number::power(10, size as i32))
        }
    };
    let multiples = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
    multiples.take(8).map(|i| i as f64 * step).map(|value| (value, text(value).replace('-', "−"))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> String {
        axis.ticks.iter().map(|(_, label)| label.as_str()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round() {
        assert_eq!(labels(&Axis::fraction("")), "0.0 0.2 0.4 0.6 0.8 1.0");
        assert_eq!(labels(&Axis::ratio("", 20.0)), "1 2 4 8 16");
        assert_eq!(labels(&Axis::ratio("", 1.45)), "1.0 1.1 1.2 1.3 1.4");
        assert_eq!(labels(&Axis::linear("", -5.3e6, -4.7e6)).split(' ').next(), Some("−5.3×10⁶"));
        assert_eq!(labels(&Axis::logarithmic("", &[2e-3, 3e-3, 0.0])), "10⁻³ 10⁻²");
        assert_eq!(labels(&Axis::logarithmic("", &[0.4, 18.0])), "0.5 1 2 5 10 20");
        assert_eq!(labels(&Axis::around("", &[0.0])), "−0.4 −0.2 0.0 0.2 0.4");
        assert_eq!(labels(&Axis::counting("", &[12.0, 12.0])), "11 12 13");
    }
}

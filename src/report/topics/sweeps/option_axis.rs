//! The values of a swept option along an axis.

use sqpbench_problems::input::parse_number;

use crate::report::render::{Axis, extent, number};

pub fn tick(value: &str) -> String {
    match parse_number(value) {
        Some(f64::INFINITY) => "∞".to_owned(),
        Some(number) => number::short(number).replace('-', "−"),
        None => value.to_owned(),
    }
}

/// The axis for an option's sorted values, and their places on it: to scale if they are all
/// finite numbers and, where they span decades, positive; else evenly spaced.
pub fn option_axis(label: &str, values: &[&str]) -> (Axis, Vec<f64>) {
    let numbers: Vec<f64> =
        values.iter().filter_map(|value| parse_number(value)).filter(|v| v.abs() < 1e100).collect();
    let positive: Vec<f64> = numbers.iter().copied().filter(|&value| value > 0.0).collect();
    let spans_decades = extent(&positive).is_some_and(|(low, high)| high >= 30.0 * low);
    if numbers.len() < values.len() || (spans_decades && positive.len() < numbers.len()) {
        let mut axis = Axis::named(label, values.iter().map(|value| tick(value)).collect());
        axis.named = numbers.is_empty();
        return (axis, (0..values.len()).map(|place| place as f64).collect());
    }
    let axis = if spans_decades { Axis::logarithmic } else { Axis::around };
    (axis(label, &numbers), numbers)
}

//! How does time grow with n?

use super::families::{Family, MEASURABLE, exponent};
use crate::error::counted;
use crate::report::render::extent;
use crate::report::render::number::abridged;
use crate::report::render::prose::short_list;
use crate::report::study::Study;

/// Whether most of the experiment's problems are sizes of one another.
pub fn is_the_question(study: &Study<'_>, families: &[Family<'_>]) -> bool {
    let is_sized =
        |&&instance: &&usize| families.iter().any(|family| family.name == study.problem(instance).family);
    2 * study.instances.iter().filter(is_sized).count() > study.instances.len()
}

pub fn sentences(study: &Study<'_>, families: &[Family<'_>]) -> Vec<String> {
    if !is_the_question(study, families) {
        return Vec::new();
    }
    let (mut rates, mut short) = (Vec::new(), Vec::new());
    for (place, &variant) in study.shown.iter().enumerate() {
        let name = abridged(&study.names[variant]);
        let exponents: Vec<f64> =
            families.iter().map(|family| exponent(&family.timings[place], |t| t.seconds)).collect();
        rates.extend(extent(&exponents).map(|(low, high)| {
            match [low, high].map(|end| format!("{end:.1}").replace('-', "−")) {
                [low, high] if low == high => format!("{low} for {name}"),
                [low, high] => format!("{low} to {high} for {name}"),
            }
        }));
        let reached =
            |family: &&Family<'_>| family.timings[place].iter().any(|t| t.solved && t.n == family.largest);
        let missed = families.iter().filter(|family| !reached(family)).count();
        short.extend((missed > 0).then(|| format!("by {name} on {missed}")));
    }
    let is_fitted = |family: &&Family<'_>| {
        family.timings.iter().any(|timings| !exponent(timings, |t| t.seconds).is_nan())
    };
    let growth = match families.iter().filter(is_fitted).count() {
        0 => format!(
            "How time grows with n cannot be told: that takes solved sizes a factor of two apart, and a run of at least {MEASURABLE} s."
        ),
        fitted => format!(
            "Over the largest sizes solved of {}, time grows as n to the power {}.",
            counted(fitted, "problem"),
            short_list(&rates)
        ),
    };
    let reach = match short.is_empty() {
        true => "Every variant solves the largest size of each.".to_owned(),
        false => format!("The largest size is not solved {}.", short_list(&short)),
    };
    vec![growth, reach]
}

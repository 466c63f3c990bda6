//! What a solver says of an iterate beside x and f.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use serde::de::{Deserialize, Deserializer, Error};
use serde_json::{Map, Value};

/// The columns of a trace that are not a solver's to fill.
const TAKEN: [&str; 11] =
    ["problem", "variant", "start", "record", "kind", "f", "violation", "nf", "ng", "it", "x"];

/// An object of numbers. As JSON has no infinity, that is text.
pub(super) fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<(String, f64)>, D::Error> {
    let quantity = |(name, value): (String, Value)| {
        let number = match value.as_str() {
            Some("inf") => Some(f64::INFINITY),
            Some("-inf") => Some(f64::NEG_INFINITY),
            _ => value.as_f64().or(value.is_null().then_some(f64::NAN)),
        };
        let number = number.ok_or_else(|| D::Error::custom(format!("the quantity `{name}` is no number")))?;
        Ok((name, number))
    };
    Map::deserialize(deserializer)?.into_iter().map(quantity).collect()
}

/// The complaint, unless `traces.csv` can hold a quantity of this name.
pub(super) fn check(name: &str) -> Result<(), String> {
    let fault = if TAKEN.contains(&name) {
        "is a column that the harness fills"
    } else if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        "is not made of letters, digits and `_`"
    } else {
        return Ok(());
    };
    Err(format!("sent the quantity `{}`, whose name {fault}", name.escape_debug()))
}

/// A trace holds its names for as long as the program runs, so each is kept once.
pub(super) fn lasting(name: &str) -> &'static str {
    static NAMES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
    let name = names.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
    names.insert(name);
    name
}

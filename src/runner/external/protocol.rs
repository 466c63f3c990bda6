//! The messages: one JSON object a line. A number that is not finite travels as `null`.
//! From version 2, a vector may be given by its length and follow the line as bytes.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::vector::Vector;

/// The version that every solver may speak, and the one with vectors as bytes.
pub const TEXT: u32 = 1;
pub const BINARY: u32 = 2;

/// From the solver. docs/protocol.md defines each request and its fields.
#[derive(Debug, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Request {
    Ready {
        protocol: u32,
        #[serde(default)]
        version: String,
    },
    Objective {
        x: Vector,
    },
    Gradient {
        x: Vector,
    },
    Constraint {
        x: Vector,
        index: usize,
    },
    Constraints {
        x: Vector,
    },
    Jacobian {
        x: Vector,
    },
    JacobianPattern {},
    JacobianValues {
        x: Vector,
    },
    Hessian {
        x: Vector,
        weight: Option<f64>,
        y: Vector,
    },
    HessianPattern {},
    HessianValues {
        x: Vector,
        weight: Option<f64>,
        y: Vector,
    },
    HessianProduct {
        x: Vector,
        weight: Option<f64>,
        y: Vector,
        v: Vector,
    },
    Iterate {
        x: Option<Vector>,
        f: Option<f64>,
    },
    Done(Done),
    CountQp {},
    IterateWith {
        x: Option<Vector>,
        f: Option<f64>,
        #[serde(deserialize_with = "super::quantities::read")]
        quantities: Vec<(String, f64)>,
    },
    Packages {
        versions: BTreeMap<String, String>,
    },
    /// Between the harness and its own host of pieces and problems; no part of a solver's protocol.
    #[doc(hidden)]
    Answer {
        x: Vector,
        seconds: f64,
    },
}

/// How a solver says that its run ended.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Done {
    /// The name of a [`Status`](sqpbench_solvers::Status).
    pub status: String,
    /// The result, if it is not the last iterate.
    pub x: Option<Vector>,
    /// The multipliers of the rows.
    pub y: Option<Vector>,
    /// The multipliers of the bounds.
    pub z: Option<Vector>,
    /// A few words on the cause.
    pub reason: Option<String>,
    /// Used when it is above the count of `iterate`.
    pub iterations: Option<u32>,
    /// The solver's own time, without its waiting for replies.
    pub seconds: Option<f64>,
    /// Where a solver that caught its own crash was.
    pub traceback: Option<String>,
}

impl Request {
    /// In the order in which they follow the line.
    pub(super) fn vectors(&mut self) -> Vec<&mut Vector> {
        use Request::*;
        match self {
            Ready { .. } | Packages { .. } | JacobianPattern {} | HessianPattern {} | CountQp {} => {
                Vec::new()
            }
            Objective { x } | Gradient { x } | Constraint { x, .. } | Constraints { x } => vec![x],
            Jacobian { x } | JacobianValues { x } | Answer { x, .. } => vec![x],
            Hessian { x, y, .. } | HessianValues { x, y, .. } => vec![x, y],
            HessianProduct { x, y, v, .. } => vec![x, y, v],
            Iterate { x, .. } | IterateWith { x, .. } => x.iter_mut().collect(),
            Done(done) => [&mut done.x, &mut done.y, &mut done.z].into_iter().flatten().collect(),
        }
    }
}

/// To the solver.
#[derive(Serialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Reply<'a> {
    Problem {
        name: &'a str,
        x0: &'a [f64],
        lower: &'a [f64],
        upper: &'a [f64],
        c_lower: &'a [f64],
        c_upper: &'a [f64],
        linear: &'a [bool],
        iterations: Option<u64>,
        options: &'a Map<String, Value>,
        // Version 1 has no more.
        #[serde(skip_serializing_if = "Option::is_none")]
        stated_x0: Option<&'a [f64]>,
        #[serde(skip_serializing_if = "Option::is_none")]
        has_hessian: Option<bool>,
        #[serde(skip_serializing_if = "Option::is_none")]
        seed: Option<u32>,
    },
    Values {
        values: &'a [f64],
    },
    Call {
        method: &'a str,
        values: &'a [f64],
    },
    Stop {
        status: &'static str,
    },
}

impl Reply<'_> {
    pub fn encode(&self, protocol: u32) -> serde_json::Result<Vec<u8>> {
        let (kind, values) = match (self, protocol) {
            (Reply::Values { values }, BINARY) => ("\"values\"".to_owned(), values),
            (Reply::Call { method, values }, _) => (format!("\"call\",\"method\":\"{method}\""), values),
            _ => return serde_json::to_string(self).map(|line| (line + "\n").into_bytes()),
        };
        let mut bytes = format!("{{\"type\":{kind},\"values\":{}}}\n", values.len()).into_bytes();
        bytes.reserve_exact(size_of_val(*values));
        values.iter().for_each(|value| bytes.extend_from_slice(&value.to_le_bytes()));
        Ok(bytes)
    }
}

/// An option's value with its type. Whole numbers are integers.
pub fn option(text: &str) -> Value {
    const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    match (text.parse::<bool>(), text.parse::<i64>(), text.parse::<f64>()) {
        (Ok(switch), ..) => switch.into(),
        (_, Ok(integer), _) => integer.into(),
        (.., Ok(number)) if number.fract() == 0.0 && number.abs() < EXACT => (number as i64).into(),
        (.., Ok(number)) if number.is_finite() => number.into(),
        _ => text.into(),
    }
}

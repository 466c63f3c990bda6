//! A vector that a solver sends.

use std::fmt;
use std::io::{self, Read};

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

/// A vector in a [`Request`](super::Request). An entry that is not finite is NaN, as in JSON.
#[derive(Debug)]
pub struct Vector(Form);

#[derive(Debug)]
enum Form {
    Entries(Vec<f64>),
    /// So many are to follow the line.
    Announced(u64),
}

impl Vector {
    /// The entries, or the complaint about the field `name` if there are not `length`.
    pub fn of_length(&self, name: &str, length: usize) -> Result<&[f64], String> {
        match &self.0 {
            Form::Entries(entries) if entries.len() == length => Ok(entries),
            Form::Entries(entries) => Err(format!("sent `{name}` of length {}, not {length}", entries.len())),
            Form::Announced(count) => Err(format!("sent {count} for `{name}`, which has length {length}")),
        }
    }

    pub(super) fn into_entries(self) -> Option<Vec<f64>> {
        if let Form::Entries(entries) = self.0 { Some(entries) } else { None }
    }

    /// Reads the entries that were announced, unless they are more than `longest`. Only a vector of
    /// `values` keeps its infinities.
    pub(super) fn fetch(&mut self, pipe: &mut impl Read, longest: usize, values: bool) -> io::Result<()> {
        if let Form::Announced(count) = self.0
            && count <= longest as u64
        {
            let mut bytes = vec![0; count as usize * size_of::<f64>()];
            pipe.read_exact(&mut bytes)?;
            let entries = bytes.as_chunks().0.iter().map(|&entry| f64::from_le_bytes(entry));
            *self = if values { Self(Form::Entries(entries.collect())) } else { entries.collect() };
        }
        Ok(())
    }
}

impl FromIterator<f64> for Vector {
    fn from_iter<I: IntoIterator<Item = f64>>(entries: I) -> Self {
        Self(Form::Entries(entries.into_iter().map(finite_or_nan).collect()))
    }
}

pub(super) fn finite_or_nan(value: f64) -> f64 {
    if value.is_finite() { value } else { f64::NAN }
}

impl<'de> Deserialize<'de> for Vector {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ListOrLength)
    }
}

struct ListOrLength;

impl<'de> Visitor<'de> for ListOrLength {
    type Value = Vector;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of numbers")
    }

    fn visit_u64<E>(self, count: u64) -> Result<Vector, E> {
        Ok(Vector(Form::Announced(count)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vector, A::Error> {
        let entries = std::iter::from_fn(|| list.next_element::<Option<f64>>().transpose());
        entries.map(|entry| Ok(entry?.unwrap_or(f64::NAN))).collect()
    }
}

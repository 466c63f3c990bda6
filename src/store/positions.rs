//! Reading rows of `runs.csv`.

use sqpbench_problems::input::InputError;
use sqpbench_solvers::{Counts, Status};

use super::measurement::{read_pairs, read_vector};
use super::row::{FORMAT_3_COLUMNS, first_format};
use super::{ADDED_COLUMNS, COLUMNS, Manifest, Measurement, Row, points};
use crate::certify::{Assessment, Curvature, Evidence, PointKind, Refined, Standing};
use crate::csv::{Reader, Record};

/// Where each column is in a file that a spreadsheet may have rearranged.
pub(super) struct Positions {
    fixed: [usize; COLUMNS.len()],
    added: [usize; ADDED_COLUMNS.len()],
    refined: [usize; FORMAT_3_COLUMNS.len()],
    swept: Vec<usize>,
}

impl Positions {
    pub fn find(reader: &Reader, manifest: &Manifest) -> Result<Self, InputError> {
        /// Columns that people delete to make the table readable. They then count as empty.
        const OPTIONAL: [&str; 4] = ["exchange_seconds", "tallies", "reason", "x"];
        let optional = |name: &str| reader.column(&[name]).unwrap_or(usize::MAX);
        let mut fixed = [0; COLUMNS.len()];
        for (position, name) in fixed.iter_mut().zip(COLUMNS) {
            *position = if OPTIONAL.contains(&name) { optional(name) } else { reader.require(&[name])? };
        }
        // A swept option could have the name of a column that its format did not have yet.
        let is_later = |name: &&str| first_format(name) > manifest.format_version;
        let added = |name| if is_later(&name) { usize::MAX } else { optional(name) };
        let swept =
            |header: &String| optional(header.strip_prefix("option_").filter(is_later).unwrap_or(header));
        let swept = manifest.experiment.swept_columns().iter().map(swept).collect();
        Ok(Self { fixed, added: ADDED_COLUMNS.map(added), refined: FORMAT_3_COLUMNS.map(added), swept })
    }

    /// The name of the file that holds the row's point, if it is a long one.
    pub fn point_file<'a>(&self, record: Record<'a>) -> Option<&'a str> {
        let [.., x] = self.fixed;
        Some(record.text(x)).filter(|text| points::is_name(text))
    }

    /// A long point is left empty.
    pub fn read(&self, record: Record<'_>) -> Result<Row, InputError> {
        let [
            problem,
            solver,
            variant,
            start,
            status,
            solved,
            nf,
            ng,
            it,
            f,
            violation,
            stationarity,
            rest @ ..,
        ] = self.fixed;
        let [seconds, n, m_a, m_n, gradients, jacobians, hessians, qps, exchange, tallies, reason, x] = rest;
        let [point, vs_best, scaled_violation, scaled_stationarity, second_order, f_scale, spread] =
            self.added;
        let count = |column| record.required_count(column);
        // Tools that rewrite a table leave the cell of a NaN empty.
        let number = |column| record.number(column).map(|number| number.unwrap_or(f64::NAN));
        let [evidence, f_refined, digits, steps] = self.refined;
        let evidence = read_word(record, evidence, Evidence::ALL, Evidence::from_name)?;
        let refined = Refined { f: record.number(f_refined)?, digits: record.number(digits)? };
        let assessment = match read_word(record, second_order, Curvature::ALL, Curvature::from_name)? {
            Some(curvature) => Some(Assessment {
                violation: number(scaled_violation)?,
                stationarity: number(scaled_stationarity)?,
                curvature,
                f_scale: number(f_scale)?,
                refined: evidence.map(|_| refined),
            }),
            None => None,
        };
        let measured = Measurement {
            assessment,
            seconds_spread: record.number(spread)?,
            status: Status::from_name(record.text(status))
                .ok_or_else(|| record.expected(status, "a status"))?,
            counts: Counts {
                nf: count(nf)?,
                ng: count(ng)?,
                it: count(it)?,
                gradients: count(gradients)?,
                jacobians: count(jacobians)?,
                hessians: count(hessians)?,
                qps: count(qps)?,
            },
            steps: (!record.text(steps).is_empty()).then(|| count(steps)).transpose()?,
            f: number(f)?,
            violation: number(violation)?,
            stationarity: number(stationarity)?,
            seconds: number(seconds)?,
            exchange_seconds: record.number(exchange)?,
            tallies: read_pairs(record.text(tallies))
                .ok_or_else(|| record.expected(tallies, "name=count pairs"))?,
            reason: record.text(reason).to_owned(),
            x: if self.point_file(record).is_some() { Vec::new() } else { read_point(record, x)? },
            y: None,
            z: None,
        };
        Ok(Row {
            problem: record.text(problem).to_owned(),
            solver: record.text(solver).to_owned(),
            variant: record.text(variant).to_owned(),
            start: read_start(record, start)?,
            solved: record.boolean(solved)?.ok_or_else(|| record.expected(solved, "true or false"))?,
            point: read_word(record, point, PointKind::ALL, PointKind::from_name)?,
            vs_best: read_word(record, vs_best, Standing::ALL, Standing::from_name)?,
            evidence,
            n: count(n)? as usize,
            m_a: count(m_a)? as usize,
            m_n: count(m_n)? as usize,
            measured,
            swept: self.swept.iter().map(|&column| read_setting(record, column)).collect(),
        })
    }
}

pub(super) fn read_start(record: Record<'_>, column: usize) -> Result<u32, InputError> {
    u32::try_from(record.required_count(column)?)
        .map_err(|_| record.expected(column, "the number of a start"))
}

pub(super) fn read_point(record: Record<'_>, column: usize) -> Result<Vec<f64>, InputError> {
    read_vector(record.text(column)).ok_or_else(|| record.expected(column, "numbers in brackets"))
}

/// `None` for an empty cell.
fn read_word<T: ToString>(
    record: Record<'_>,
    column: usize,
    all: &[T],
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, InputError> {
    let expected = || {
        let words: Vec<String> = all.iter().map(T::to_string).collect();
        record.expected(column, &format!("one of {}", words.join(", ")))
    };
    let text = Some(record.text(column)).filter(|text| !text.is_empty());
    text.map(|text| parse(text).ok_or_else(expected)).transpose()
}

/// Undoes a spreadsheet's respelling, such as `1,00E-03` or `TRUE`.
fn read_setting(record: Record<'_>, column: usize) -> String {
    let text = record.text(column);
    if text.ends_with(|c: char| c.is_ascii_digit())
        && !text.bytes().all(|byte| byte.is_ascii_digit())
        && let Ok(Some(number)) = record.number(column)
    {
        return sqpbench_solvers::options::Value::Number(number).to_string();
    }
    match text.starts_with(char::is_uppercase).then(|| record.boolean(column)) {
        Some(Ok(Some(truth))) if text.len() > 3 => truth.to_string(),
        _ => text.to_owned(),
    }
}

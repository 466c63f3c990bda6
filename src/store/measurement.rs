//! A measurement's form in the journal.

use std::fmt::Write;

use sqpbench_solvers::{Counts, Status};

use crate::certify::{Assessment, Curvature, Refined};
use crate::runner::{Measurement, one_line};

impl Measurement {
    /// Tab-separated. Format 1 ends with `x`, and format 2 with the curvature.
    pub(super) fn encode(&self, time_limit: Option<f64>, text: &mut String) {
        text.push_str(self.status.name());
        let numbers = [self.f, self.violation, self.stationarity, self.exchange_seconds.unwrap_or(f64::NAN)];
        for number in [time_limit.unwrap_or(f64::INFINITY), self.seconds].into_iter().chain(numbers) {
            text.extend(["\t", ryu::Buffer::new().format(number)]);
        }
        let Counts { nf, ng, it, gradients, jacobians, hessians, qps } = self.counts;
        let _ = write!(text, "\t{nf}\t{ng}\t{it}\t{gradients}\t{jacobians}\t{hessians}\t{qps}\t");
        write_pairs(&self.tallies, text);
        text.extend(["\t", &one_line(&self.reason), "\t"]);
        write_vector(&self.x, text);
        if let Some(Assessment { violation, stationarity, curvature, f_scale, refined }) = self.assessment {
            for number in [self.seconds_spread.unwrap_or(f64::NAN), violation, stationarity, f_scale] {
                text.extend(["\t", ryu::Buffer::new().format(number)]);
            }
            text.extend(["\t", curvature.name()]);
            for number in refined.iter().flat_map(|refined| [refined.f, refined.digits]) {
                text.extend(["\t", ryu::Buffer::new().format(number.unwrap_or(f64::NAN))]);
            }
            if let Some(steps) = self.steps {
                let _ = write!(text, "\t{steps}");
            }
        }
    }

    pub(super) fn decode(text: &str) -> Option<Self> {
        let mut fields = text.split('\t').peekable();
        let status = Status::from_name(fields.next()?)?;
        let [_, seconds, f, violation, stationarity, exchange]: [f64; 6] = take(&mut fields)?;
        let [nf, ng, it, gradients, jacobians, hessians, qps] = take(&mut fields)?;
        let mut measured = Self {
            status,
            counts: Counts { nf, ng, it, gradients, jacobians, hessians, qps },
            steps: None,
            f,
            violation,
            stationarity,
            seconds,
            exchange_seconds: given(exchange),
            tallies: read_pairs(fields.next()?)?,
            reason: fields.next()?.to_owned(),
            x: read_vector(fields.next()?)?,
            y: None,
            z: None,
            assessment: None,
            seconds_spread: None,
        };
        if fields.peek().is_some() {
            let [spread, violation, stationarity, f_scale]: [f64; 4] = take(&mut fields)?;
            let curvature = Curvature::from_name(fields.next()?)?;
            let refined = if fields.peek().is_some() { Some(take(&mut fields)?) } else { None };
            let refined = refined.map(|[f, digits]| Refined { f: given(f), digits: given(digits) });
            measured.assessment = Some(Assessment { violation, stationarity, curvature, f_scale, refined });
            measured.seconds_spread = given(spread);
            measured.steps = fields.next().map(str::parse).transpose().ok()?;
        }
        Some(measured)
    }
}

/// The status, the time limit and the wall seconds of an encoded measurement.
pub(super) fn decode_timing(text: &str) -> Option<(Status, f64, f64)> {
    let mut fields = text.split('\t');
    let status = Status::from_name(fields.next()?)?;
    let [limit, seconds]: [f64; 2] = take(&mut fields)?;
    let exchange: f64 = fields.nth(3)?.parse().ok()?;
    Some((status, limit, if exchange.is_nan() { seconds } else { seconds + exchange }))
}

fn given(number: f64) -> Option<f64> {
    Some(number).filter(|number| !number.is_nan())
}

fn take<'a, T: std::str::FromStr + Default + Copy, const N: usize>(
    fields: &mut impl Iterator<Item = &'a str>,
) -> Option<[T; N]> {
    let mut values = [T::default(); N];
    for value in &mut values {
        *value = fields.next()?.parse().ok()?;
    }
    Some(values)
}

/// `[1.0 -2.5]`. The brackets keep a spreadsheet from taking it for a number or a formula.
pub(super) fn write_vector(x: &[f64], text: &mut String) {
    for (index, &entry) in x.iter().enumerate() {
        text.extend([if index == 0 { "[" } else { " " }, ryu::Buffer::new().format(entry)]);
    }
    text.extend((!x.is_empty()).then_some(']'));
}

pub(super) fn read_vector(text: &str) -> Option<Vec<f64>> {
    let inside = if text.is_empty() { text } else { text.strip_prefix('[')?.strip_suffix(']')? };
    inside.split_ascii_whitespace().map(|entry| entry.parse().ok()).collect()
}

/// `name=value name=value`. Whatever in a name is no letter or digit becomes `_`.
pub(super) fn write_pairs<T: std::fmt::Debug>(pairs: &[(String, T)], text: &mut String) {
    for (index, (name, value)) in pairs.iter().enumerate() {
        text.extend((index > 0).then_some(' '));
        text.extend(name.chars().map(|c| if c.is_alphanumeric() { c } else { '_' }));
        let _ = write!(text, "{}={value:?}", if name.is_empty() { "_" } else { "" });
    }
}

pub(super) fn read_pairs<T: std::str::FromStr>(text: &str) -> Option<Vec<(String, T)>> {
    let pair = |pair: &str| {
        pair.split_once('=').and_then(|(name, value)| Some((name.to_owned(), value.parse().ok()?)))
    };
    text.split_ascii_whitespace().map(pair).collect()
}

//! A CSV file with `problem`, `solver` or `variant`, `solved` and the columns of a cost.

use std::path::Path;

use sqpbench_problems::input::InputError;

use super::collector::{Collector, Entry, stem};
use crate::analysis::Cost;
use crate::catalog::Size;
use crate::csv::{Reader, Record};

const NAME: &[&str] = &["variant", "solver"];

/// Returns the cost and the number of rows.
pub fn read(path: &Path, collector: &mut Collector<'_>) -> Result<(Cost, usize), InputError> {
    let mut reader = Reader::open(path, &[&["problem"], &["solved"]])?;
    let (problem, solved) = (reader.require(&["problem"])?, reader.require(&["solved"])?);
    // Among several files, one without names is named after itself.
    let name =
        if collector.request.files.len() > 1 { reader.column(NAME) } else { Some(reader.require(NAME)?) };
    let (solver, start, file_name) = (reader.column(&["solver"]), reader.column(&["start"]), stem(path));
    let headers: Vec<&str> = reader.headers().iter().map(String::as_str).collect();
    let cost = Cost::parse(collector.request.cost.unwrap_or("nf"), &headers);
    let cost = cost.map_err(|cause| InputError::in_file(path.display().to_string(), cause))?;
    let columns: Vec<(&str, usize)> =
        cost.columns().map(|name| Ok((name, reader.require(&[name])?))).collect::<Result<_, InputError>>()?;
    // Others count `m` in many ways, and a column `n` that is the cost is no size.
    let sizes = ["n", "m_a", "m_n"]
        .map(|name| reader.column(&[name]).filter(|&size| columns.iter().all(|cost| cost.1 != size)));

    let mut rows = 0;
    while let Some(record) = reader.next_record()? {
        let filled =
            |column: Option<usize>| column.map(|column| record.text(column)).filter(|text| !text.is_empty());
        let variant = match name {
            Some(name) => {
                filled(Some(name)).or(filled(solver)).ok_or_else(|| record.expected(name, "a name"))?
            }
            None => &file_name,
        };
        let is_solved = record.boolean(solved)?.ok_or_else(|| record.expected(solved, "true or false"))?;
        let entry = Entry {
            problem: filled(Some(problem)).ok_or_else(|| record.expected(problem, "a name"))?,
            size: size(record, sizes),
            start: filled(start).unwrap_or("0"),
            solver: filled(solver).unwrap_or(variant),
            variant,
            cost: is_solved.then(|| charge(record, &cost, &columns)).transpose()?,
        };
        collector.add(entry).map_err(|cause| record.error(cause))?;
        rows += 1;
    }
    Ok((cost, rows))
}

/// A problem that was too large to load has n = 0.
fn size(record: Record<'_>, columns: [Option<usize>; 3]) -> Size {
    let [n, m_a, m_n] = columns.map(|column| usize::try_from(record.count(column?).ok()??).ok());
    Size { n: n.filter(|&n| n > 0), m: None, m_a, m_n }
}

fn charge(record: Record<'_>, cost: &Cost, columns: &[(&str, usize)]) -> Result<f64, InputError> {
    let value = |&(_, column): &(&str, usize)| {
        let valid = record.number(column)?.filter(|value| (0.0..f64::INFINITY).contains(value));
        valid.ok_or_else(|| record.expected(column, "the cost of a solved run, finite and not negative"))
    };
    let values: Vec<f64> = columns.iter().map(value).collect::<Result<_, _>>()?;
    let value_of = |name: &str| {
        columns.iter().position(|column| column.0 == name).map_or(f64::NAN, |index| values[index])
    };
    cost.evaluate(value_of).ok_or_else(|| record.error("the cost overflows"))
}

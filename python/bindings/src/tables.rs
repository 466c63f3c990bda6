//! What ships and what is stored, as dictionaries of columns. The harness names the columns.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyList};
use sqpbench::session::{self, Replay, Selection};
use sqpbench::store::{Cell, Results, fixed_columns};

use crate::Module;
use crate::escape::{exception, interruptible};
use crate::exports::array;
use crate::requests::Fields;
use crate::runs::tabulate;

/// An empty cell is `None`, and a setting has the type that it reads as.
pub fn value<'py>(py: Python<'py>, cell: Cell<'_>) -> PyResult<Bound<'py, PyAny>> {
    match cell {
        Cell::Text(text) => text.into_bound_py_any(py),
        Cell::Truth(truth) => truth.into_bound_py_any(py),
        Cell::Count(count) => count.into_bound_py_any(py),
        Cell::Number(number) => number.into_bound_py_any(py),
        Cell::Vector(x) => array(py, x),
        Cell::Tallies(tallies) => Ok(tallies.iter().cloned().into_py_dict(py)?.into_any()),
        Cell::Setting(text) if !text.is_empty() => {
            match (text.parse::<bool>(), text.parse::<i64>(), text.parse::<f64>()) {
                (Ok(switch), ..) => switch.into_bound_py_any(py),
                (_, Ok(integer), _) => integer.into_bound_py_any(py),
                (.., Ok(number)) => number.into_bound_py_any(py),
                _ => text.into_bound_py_any(py),
            }
        }
        _ => Ok(py.None().into_bound(py)),
    }
}

/// A table that is built row by row. A row that lacks a column has `None` there.
pub struct Columns<'py> {
    dict: Bound<'py, PyDict>,
    lists: BTreeMap<String, Bound<'py, PyList>>,
    length: usize,
}

impl<'py> Columns<'py> {
    pub fn new(py: Python<'py>) -> Self {
        Self { dict: PyDict::new(py), lists: BTreeMap::new(), length: 0 }
    }

    fn column(&mut self, name: &str) -> PyResult<&Bound<'py, PyList>> {
        if !self.lists.contains_key(name) {
            let list = PyList::new(self.dict.py(), vec![None::<bool>; self.length])?;
            self.dict.set_item(name, &list)?;
            self.lists.insert(name.to_owned(), list);
        }
        Ok(&self.lists[name])
    }

    pub fn push<'a>(&mut self, cells: impl IntoIterator<Item = (&'a str, Cell<'a>)>) -> PyResult<()> {
        let (py, row) = (self.dict.py(), self.length);
        for (name, cell) in cells {
            // Of two cells with one name, such as a method's own `step`, the first stays.
            let list = self.column(name)?;
            if list.len() == row {
                list.append(value(py, cell)?)?;
            }
        }
        self.lists.values().filter(|list| list.len() == row).try_for_each(|list| list.append(py.None()))?;
        self.length += 1;
        py.check_signals()
    }

    pub fn finish(self) -> Bound<'py, PyDict> {
        self.dict
    }
}

impl Module {
    /// The name of a results folder's experiment, and whether every run is there.
    pub fn stored(&self, py: Python<'_>, folder: PathBuf) -> PyResult<(String, bool)> {
        let results = py.detach(|| session::in_own_pool(|| Results::open(&folder))).map_err(exception)?;
        Ok((results.experiment().name.clone(), results.is_finished()))
    }

    pub fn runs<'py>(&self, py: Python<'py>, folder: PathBuf) -> PyResult<Bound<'py, PyDict>> {
        let (results, rows) =
            read(py, &folder, |results, keep| results.for_each_row(|row| keep(row.clone())))?;
        let (swept, mut columns) = (results.experiment().swept_columns(), Columns::new(py));
        let names: Vec<&str> = fixed_columns().chain(swept.iter().map(String::as_str)).collect();
        names.iter().try_for_each(|name| columns.column(name).map(drop))?;
        rows.into_iter().try_for_each(|row| columns.push(names.iter().copied().zip(row.cells())))?;
        Ok(columns.finish())
    }

    pub fn traces<'py>(&self, py: Python<'py>, folder: PathBuf) -> PyResult<Bound<'py, PyDict>> {
        let (_, traces) = read(py, &folder, |results, keep| results.for_each_trace(keep))?;
        let mut columns = Columns::new(py);
        for trace in &traces {
            for (index, record) in trace.records.iter().enumerate() {
                let run = [("problem", Cell::Text(&trace.problem)), ("variant", Cell::Text(&trace.variant))];
                let place =
                    [("start", Cell::Count(trace.start.into())), ("record", Cell::Count(index as u64))];
                columns.push(run.into_iter().chain(place).chain(record.cells()))?;
            }
        }
        Ok(columns.finish())
    }

    /// The manifest and the tracebacks.
    pub fn texts(&self, py: Python<'_>, folder: PathBuf) -> PyResult<(String, Vec<String>)> {
        let read = |results: Results| Ok((results.manifest_text()?, results.tracebacks()?));
        py.detach(|| Results::open(&folder).and_then(read)).map_err(exception)
    }

    /// The new row with `matches`, its trace, and what to warn of.
    pub fn replay<'py>(
        &self,
        py: Python<'py>,
        folder: PathBuf,
        fields: Fields<'py>,
    ) -> PyResult<(Bound<'py, PyDict>, Bound<'py, PyDict>, Vec<String>)> {
        let mut replay = Replay::new(fields.get::<String>("problem")?);
        (replay.variant, replay.start) = (fields.optional("variant")?, fields.get("start")?);
        replay.allow_commands = fields.get("allow_commands")?;
        let run = move || {
            let results = Results::open(&folder)?;
            Ok((replay.run(&results)?, results.experiment().swept_columns()))
        };
        let (replayed, swept) = interruptible(py, run)?.map_err(exception)?;
        let (row, trace) = tabulate(py, &replayed.solved, &swept)?;
        row.set_item("matches", replayed.matches)?;
        let difference = (replayed.matches == Some(false))
            .then(|| [vec![replayed.finding], replayed.notes].concat().join("\n"));
        Ok((row, trace, replayed.solved.traceback.into_iter().chain(difference).collect()))
    }

    /// The table, what `load` takes for each of its problems, and warnings.
    pub fn problems<'py>(
        &self,
        py: Python<'py>,
        selectors: Vec<String>,
        conditions: Vec<String>,
        exclusions: Vec<String>,
        sif_dirs: Vec<PathBuf>,
    ) -> PyResult<(Bound<'py, PyDict>, Vec<String>, Vec<String>)> {
        let mut selection = Selection::default();
        (selection.selectors, selection.conditions) = (selectors, conditions);
        (selection.exclusions, selection.sif_dirs) = (exclusions, sif_dirs);
        let listing = interruptible(py, move || selection.list())?.map_err(exception)?;
        let table = table(py, &session::PROBLEM_COLUMNS, &listing.rows)?;
        Ok((table, listing.selectors, listing.warnings))
    }

    /// Names and summaries.
    pub fn solvers(&self, _: Python<'_>) -> PyResult<Vec<(&'static str, &'static str)>> {
        Ok(session::solvers().collect())
    }

    pub fn options<'py>(&self, py: Python<'py>, solver: &str) -> PyResult<Bound<'py, PyDict>> {
        table(py, &session::OPTION_COLUMNS, &session::options(solver).map_err(exception)?)
    }

    /// Names and descriptions.
    pub fn experiments(&self, _: Python<'_>) -> PyResult<Vec<(String, String)>> {
        session::experiments().map_err(exception)
    }
}

type Keep<'a, T> = &'a mut dyn FnMut(T) -> sqpbench::Result<()>;

/// What `visit` hands over from a results folder.
fn read<T: Send + 'static>(
    py: Python<'_>,
    folder: &Path,
    visit: fn(&Results, Keep<'_, T>) -> sqpbench::Result<()>,
) -> PyResult<(Results, Vec<T>)> {
    let folder = folder.to_owned();
    let read = move || {
        let (results, mut items) = (Results::open(&folder)?, Vec::new());
        let mut keep = |item| {
            items.push(item);
            Ok(())
        };
        visit(&results, &mut keep).map(|()| (results, items))
    };
    interruptible(py, || session::in_own_pool(read))?.map_err(exception)
}

/// A name stays text, even if it reads as a number.
fn table<'py>(py: Python<'py>, names: &[&str], rows: &[Vec<String>]) -> PyResult<Bound<'py, PyDict>> {
    let mut columns = Columns::new(py);
    names.iter().try_for_each(|name| columns.column(name).map(drop))?;
    for row in rows {
        let cells = row
            .iter()
            .enumerate()
            .map(|(index, text)| if index == 0 { Cell::Text(text) } else { Cell::Setting(text) });
        columns.push(names.iter().copied().zip(cells))?;
    }
    Ok(columns.finish())
}

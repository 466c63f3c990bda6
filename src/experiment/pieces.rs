//! Options of `sqp` whose value is the user's Python code.

use std::path::Path;

use sqpbench_solvers::options::{OptionError, OptionSpec, Value};

use super::external::file_and_name;
use super::{External, SolverEntry, Variant};
use crate::catalog::adapters::HOST;

/// The solver that takes pieces.
pub(crate) const SOLVER: &str = "sqp";
/// Each option that takes one, with the built-in value that it runs like: a Hessian of the user's is
/// dense, may be indefinite, and evaluates nothing.
pub(crate) const OPTIONS: [(&str, &str); 2] = [("acceptance", "filter"), ("hessian", "sr1")];
/// Tells the host that the other arguments are pairs of a piece's name and its file.
const FLAG: &str = "--pieces";

/// The file, if `value` is `FILE.py`, `FILE.py:NAME` or the pickle of a piece.
pub(super) fn file_of(value: &str) -> Option<&str> {
    let (file, _) = file_and_name(value);
    (file.ends_with(".py") || file.ends_with(".pickle")).then_some(file)
}

pub(super) fn takes_piece(solver: &str, option: &str) -> bool {
    solver == SOLVER && OPTIONS.iter().any(|&(name, _)| name == option)
}

/// What rows call a piece that was given as a Python object. It must not pass for a built-in value.
pub(crate) fn label(spec: &OptionSpec, name: &str) -> String {
    if spec.parse(name).is_ok() { format!("python-{name}") } else { name.to_owned() }
}

impl SolverEntry {
    /// Makes the files that its options name a part of it. Their paths start at `folder`.
    pub(crate) fn adopt_pieces(&mut self, folder: &Path) -> Result<(), String> {
        let Some(method) = self.method().filter(|method| method.name == SOLVER) else { return Ok(()) };
        let mut external = External::hosted(vec![FLAG.to_owned()], folder);
        let swept = self.sweep.iter_mut().map(|axis| (&axis.option, &mut axis.values));
        let searched = self.search.iter_mut().map(|axis| (&axis.option, &mut axis.values));
        let listed =
            swept.chain(searched).flat_map(|(option, values)| values.iter_mut().map(move |it| (option, it)));
        for (option, value) in self.options.iter_mut().chain(listed) {
            let (Some(file), Ok(spec)) = (file_of(value).map(Path::new), method.option(option)) else {
                continue;
            };
            let place = if file.extension().is_some_and(|extension| extension == "pickle") {
                let name = external.add_copy(&folder.join(file))?;
                *value = label(spec, name.trim_end_matches(".pickle"));
                name
            } else {
                external.add_file(&file.to_string_lossy())?;
                if value.ends_with(".py") { format!("{value}:{option}") } else { value.clone() }
            };
            external.command.extend([format!("{option}={value}"), place]);
        }
        if !external.files.is_empty() {
            self.fingerprint = external.fingerprint(Some(HOST.1));
            self.external = Some(external);
        }
        Ok(())
    }

    /// The method that runs, unless the solver is another program.
    pub(crate) fn method(&self) -> Option<&'static sqpbench_solvers::Method> {
        let is_ours = self.external.as_ref().is_none_or(External::has_pieces);
        crate::catalog::methods::method(&self.solver).ok().filter(|_| is_ours)
    }
}

impl External {
    pub(crate) fn has_pieces(&self) -> bool {
        self.hosted && self.command.first().is_some_and(|word| word == FLAG)
    }
}

impl Variant<'_> {
    /// For each of [`OPTIONS`], the number of its piece among the entry's, if it has one.
    pub(crate) fn pieces(self, problem: &str) -> [Option<usize>; 2] {
        OPTIONS.map(|(option, _)| {
            let external = self.entry.external.as_ref().filter(|external| external.has_pieces())?;
            let name = format!("{option}={}", self.option(option, problem)?);
            external.command.iter().skip(1).step_by(2).position(|piece| *piece == name)
        })
    }

    /// The value of an option as the method is to have it.
    pub(super) fn parse(self, spec: &OptionSpec, text: &str) -> Result<Value, OptionError> {
        spec.parse(text).or_else(|error| {
            let stand_in =
                OPTIONS.iter().find(|&&(option, _)| self.entry.solver == SOLVER && option == spec.name);
            stand_in.map(|&(_, value)| Value::Choice(value)).ok_or(error)
        })
    }
}

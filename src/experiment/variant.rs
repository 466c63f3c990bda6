//! A solver with its grid of options. The grid's points are never listed, as there may be millions.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sqpbench_solvers::options::{PRESET, Value};
use sqpbench_solvers::{Counts, Method};

use super::ProblemEntry;

/// Values by option name, each spelled so that it reads back exactly.
pub(crate) type Settings = BTreeMap<String, String>;

/// One item of an experiment's `solvers`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolverEntry {
    /// The solver's name.
    pub solver: String,
    /// What the labels of its variants start with.
    pub label: String,
    /// Identifies the code that runs. Rows are reused only while it stays the same.
    pub fingerprint: String,
    /// The program to run, if the solver or a piece of it is not compiled in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub external: Option<super::External>,
    /// The options that the experiment sets.
    #[serde(default)]
    pub options: Settings,
    /// The first axis varies slowest.
    #[serde(default)]
    pub sweep: Vec<Axis>,
    /// The options that `tune` chooses, in place of a sweep.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub search: Vec<super::Searched>,
    /// Options for single problems, by problem name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub overrides: BTreeMap<String, Settings>,
    /// Every option's default.
    #[serde(default)]
    pub defaults: Settings,
    /// The defaults that `preset: paper` changes.
    #[serde(default)]
    pub paper: Settings,
    /// The same for each preset of the method's own.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub presets: BTreeMap<String, Settings>,
    /// Whether its runs record their iterates.
    #[serde(default, skip_serializing_if = "super::is_false")]
    pub traced: bool,
    /// How the problems are changed before the solver sees them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub transform: Option<super::Transform>,
    /// Its part in an ablation.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ablation: Option<super::Ablation>,
}

/// A swept option.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Axis {
    /// The option's name.
    pub option: String,
    /// The paper's symbol.
    pub symbol: Option<String>,
    /// Its values, as text that reads back exactly.
    pub values: Vec<String>,
}

impl SolverEntry {
    /// What the preset of this name sets in place of the defaults.
    pub(crate) fn preset(&self, name: &str) -> Option<&Settings> {
        if name == "paper" { Some(&self.paper) } else { self.presets.get(name) }
    }

    /// Whether the option is swept or searched.
    pub(crate) fn varies(&self, option: &str) -> bool {
        self.sweep.iter().any(|axis| axis.option == option)
            || self.search.iter().any(|axis| axis.option == option)
    }

    /// The number of variants that it runs.
    pub fn variant_count(&self) -> usize {
        self.sweep.iter().map(|axis| axis.values.len()).fold(1, usize::saturating_mul)
    }
}

/// One point of an entry's grid.
#[derive(Clone, Copy, Debug)]
pub struct Variant<'a> {
    /// The item of `solvers` that it comes from.
    pub entry: &'a SolverEntry,
    /// The entry's place in `solvers`.
    pub entry_index: usize,
    pub(crate) index: usize,
}

impl<'a> Variant<'a> {
    /// Unique in the experiment: the entry's label and the values that tell its variants apart,
    /// as in `tilted-fsqp eta0=0.1 tau=2.5`, and then its transform's label in brackets.
    pub fn label(self) -> String {
        let mut label = self.plain_label();
        label.extend(self.transform().into_iter().flat_map(|transform| [" [", &transform.label, "]"]));
        label
    }

    /// How the problems are changed for it.
    pub fn transform(self) -> Option<&'a super::Transform> {
        self.entry.transform.as_ref()
    }

    /// The label of the same variant on the problems as they are.
    pub fn plain_label(self) -> String {
        let mut label = self.entry.label.clone();
        for (axis, value) in self.swept().filter(|(axis, _)| axis.values.len() > 1) {
            label.extend([" ", &axis.option, "=", value]);
        }
        label
    }

    /// Each swept option with its value here.
    pub fn swept(self) -> impl Iterator<Item = (&'a Axis, &'a str)> {
        let mut stride = self.entry.variant_count();
        self.entry.sweep.iter().map(move |axis| {
            stride /= axis.values.len();
            (axis, axis.values[self.index / stride % axis.values.len()].as_str())
        })
    }

    /// The value that an option has on a problem, if the solver has that option.
    pub fn option(self, name: &str, problem: &str) -> Option<&'a str> {
        let by_preset = || self.entry.preset(self.given(PRESET.name, problem)?)?.get(name);
        self.given(name, problem)
            .or_else(|| by_preset().or(self.entry.defaults.get(name)).map(String::as_str))
    }

    /// The values of a method's options on a problem. Stored results may lack a newer option.
    pub(crate) fn values(self, method: &Method, problem: &str) -> Vec<Value> {
        let values = method.options.iter().map(|spec| {
            let stored = self.option(spec.name, problem).and_then(|text| self.parse(spec, text).ok());
            stored.unwrap_or(method.value_when_absent(spec))
        });
        values.collect()
    }

    /// The shortcuts that its run on a problem could take. There are none unless that was sparse.
    pub(crate) fn shortcuts(self, problem: &ProblemEntry, counts: Counts) -> Vec<&'static str> {
        let was_refused = counts == Counts::default();
        match self.entry.method() {
            Some(method) if !was_refused => {
                let values = self.values(method, &problem.name);
                let is_sparse = method.is_sparse(&values, problem.n, problem.m);
                if is_sparse { method.sparse_shortcuts(&values) } else { Vec::new() }
            }
            _ => Vec::new(),
        }
    }

    /// Every option with its value on a problem, in order of name.
    pub fn options(self, problem: &str) -> Vec<(&'a str, &'a str)> {
        let entry = self.entry;
        let preset = self.given(PRESET.name, problem).and_then(|name| entry.preset(name));
        let pair = |(name, value): (&'a String, &'a String)| (name.as_str(), value.as_str());
        let mut options: Vec<(&str, &str)> = entry.defaults.iter().map(pair).collect();
        let fixed = preset.into_iter().flatten().chain(&entry.options).map(pair);
        let swept = self.swept().map(|(axis, value)| (axis.option.as_str(), value));
        for (name, value) in
            fixed.chain(swept).chain(entry.overrides.get(problem).into_iter().flatten().map(pair))
        {
            match options.binary_search_by_key(&name, |option| option.0) {
                Ok(place) => options[place].1 = value,
                Err(place) => options.insert(place, (name, value)),
            }
        }
        options
    }

    /// Whether the problem has options of its own. On all others the options are the same.
    pub(crate) fn is_overridden(self, problem: &str) -> bool {
        self.entry.overrides.contains_key(problem)
    }

    fn given(self, name: &str, problem: &str) -> Option<&'a str> {
        let overridden = self.entry.overrides.get(problem).and_then(|options| options.get(name));
        let swept = || self.swept().find(|(axis, _)| axis.option == name).map(|(_, value)| value);
        overridden
            .map(String::as_str)
            .or_else(swept)
            .or_else(|| self.entry.options.get(name).map(String::as_str))
    }
}

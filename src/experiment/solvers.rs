//! An experiment's `solvers`.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use rayon::prelude::*;
use sqpbench_problems::input::InputError;
use sqpbench_problems::input::yaml::Node;
use sqpbench_solvers::options::{Domain, OptionError, OptionSpec, Value};
use sqpbench_solvers::{Method, Solver};

use super::option::{Key, one_line};
use super::variant::Settings;
use super::{Axis, Experiment, MAX_RUNS, Purpose, Searched, SolverEntry, Variant, sweep};
use crate::catalog::{adapters, methods};

/// A solver entry with the nodes that later checks point to.
pub(super) struct Draft<'a> {
    pub node: Node<'a>,
    /// `None` for an external solver.
    pub method: Option<&'static Method>,
    pub overrides: Option<Node<'a>>,
    pub ablation: Option<Node<'a>>,
    pub entry: SolverEntry,
}

impl SolverEntry {
    /// A built-in method, which is returned too, an adapter, or a Python file.
    pub(crate) fn named(name: &str) -> Result<(Self, Option<&'static Method>), String> {
        Self::named_in(name, Path::new(""))
    }

    fn named_in(name: &str, folder: &Path) -> Result<(Self, Option<&'static Method>), String> {
        if let Some(entry) = Self::of_python(name, folder) {
            let entry = entry?;
            return match methods::method(&entry.solver) {
                Ok(method) => Err(format!("`{}` is built in; give `{name}` a name of its own", method.name)),
                Err(_) => Ok((entry, None)),
            };
        }
        match adapters::adapter(name) {
            Some(adapter) => Ok((Self::of_adapter(adapter), None)),
            None => methods::method(name).map(|method| (Self::of(method), Some(method))),
        }
    }

    /// The first rule between options that one of its variants breaks. An external solver checks its own.
    pub(crate) fn fault(&self) -> Option<String> {
        let problems = std::iter::once("").chain(self.overrides.keys().map(String::as_str));
        problems.filter(|_| self.external.is_none() || self.method().is_some()).find_map(|problem| {
            let fault = (0..self.variant_count()).into_par_iter().find_map_first(|index| {
                let variant = Variant { entry: self, entry_index: 0, index };
                variant.configure(problem).err().map(|cause| format!("{}: {cause}", variant.label()))
            })?;
            Some(if problem.is_empty() { fault } else { format!("{fault} on {problem}") })
        })
    }

    /// A method with its defaults.
    pub(crate) fn of(method: &Method) -> Self {
        let settings = |value: fn(&OptionSpec) -> Option<Value>| -> Settings {
            let pair = |spec: &OptionSpec| Some((spec.name.to_owned(), value(spec)?.to_string()));
            method.options.iter().filter_map(pair).collect()
        };
        Self {
            solver: method.name.to_owned(),
            label: method.name.to_owned(),
            fingerprint: methods::fingerprint(method).to_owned(),
            defaults: settings(|spec| Some(spec.default)),
            paper: settings(|spec| spec.paper),
            presets: own_presets(method),
            ..Self::default()
        }
    }
}

impl Variant<'_> {
    /// The built-in method with the options that it has on the problem of this name.
    pub(crate) fn configure(self, problem: &str) -> Result<Box<dyn Solver>, String> {
        let method = methods::method(&self.entry.solver)?;
        self.settings(method, problem, |settings| method.configure(settings))
    }

    /// What `make` makes of its options there.
    pub(crate) fn settings<T>(
        self,
        method: &Method,
        problem: &str,
        make: impl FnOnce(&[(&str, Value)]) -> Result<T, OptionError>,
    ) -> Result<T, String> {
        let options = self.options(problem);
        let parse = |&(name, text)| Ok((name, self.parse(method.option(name)?, text)?));
        // A manifest has every option of its day, so one that it lacks came later.
        let is_later = |spec: &&OptionSpec| !self.entry.defaults.contains_key(spec.name);
        let later = method
            .options
            .iter()
            .filter(is_later)
            .map(|spec| Ok((spec.name, method.value_when_absent(spec))));
        let settings: Result<Vec<_>, _> = options.iter().map(parse).chain(later).collect();
        settings.and_then(|settings| make(&settings)).map_err(|error| error.to_string())
    }
}

/// Commands run in `folder`.
pub(super) fn read<'a>(
    node: Node<'a>,
    folder: &Path,
    purpose: Purpose,
) -> Result<Vec<Draft<'a>>, InputError> {
    let mut drafts = Vec::new();
    let mut unlabelled = Vec::new();
    for item in node.one_or_many() {
        let (draft, label) = read_entry(item, folder, purpose)?;
        unlabelled.extend(label.is_none().then_some(drafts.len()));
        drafts.push(draft);
        if drafts.iter().map(|draft| draft.entry.variant_count()).sum::<usize>() > MAX_RUNS {
            return Err(
                item.error(format!("the solvers so far have more variants than the limit of {MAX_RUNS}"))
            );
        }
    }
    if drafts.is_empty() {
        return Err(node.error("`solvers` is empty"));
    }
    // Entries of one solver are told apart by the options that they set.
    for &index in &unlabelled {
        let twin =
            |&other: &usize| other != index && drafts[other].entry.solver == drafts[index].entry.solver;
        if unlabelled.iter().any(twin) {
            let SolverEntry { label, options, sweep, search, .. } = &mut drafts[index].entry;
            let fixed = sweep
                .iter()
                .filter(|axis| axis.values.len() == 1)
                .map(|axis| (&axis.option, &axis.values[0]));
            label.extend(options.iter().chain(fixed).flat_map(|(name, value)| [" ", name, "=", value]));
            label.extend(search.iter().flat_map(|searched| [" ", &searched.option]));
        }
    }
    Ok(drafts)
}

/// The entry, and its `label` if it has one.
fn read_entry<'a>(
    node: Node<'a>,
    folder: &Path,
    purpose: Purpose,
) -> Result<(Draft<'a>, Option<Node<'a>>), InputError> {
    let find =
        |name: Node<'_>| SolverEntry::named_in(name.text()?, folder).map_err(|cause| name.error(cause));
    if !node.is_mapping() {
        let (entry, method) = find(node)?;
        return Ok((Draft { node, method, overrides: None, ablation: None, entry }, None));
    }
    let fields =
        node.fields(&["solver", "label", "options", "sweep", "ablation", "overrides", "command", "files"])?;
    let name = fields.require("solver")?;
    let (mut entry, method) = match (fields.get("command"), fields.get("files")) {
        (Some(_), _) if methods::method(name.text()?).is_ok() => {
            return Err(
                name.error(format!("`{}` is built in; a `command` needs a name of its own", name.text()?))
            );
        }
        (Some(command), files) => {
            (SolverEntry::of_command(&read_label(name)?, command, files, folder)?, None)
        }
        (None, Some(files)) => match SolverEntry::of_python(name.text()?, folder) {
            Some(_) => (find(name)?.0.with_files(files)?, None),
            None => return Err(files.error("`files` goes with a `command` or a Python file")),
        },
        (None, None) => find(name)?,
    };
    if let Some(label) = fields.get("label") {
        entry.label = read_label(label)?;
    }
    for (key, value) in fields.get("options").map_or(Ok(Vec::new()), Node::entries)? {
        let spec = Key::find(method, key.text()?).map_err(|cause| key.error(cause))?;
        if entry.options.insert(spec.name.clone(), spec.read_value(value)?).is_some() {
            return Err(key.error(format!("duplicate key: option `{}` is set twice", spec.name)));
        }
    }
    if let Some(sweep) = fields.get("sweep") {
        read_sweep(sweep, method, purpose, &mut entry)?;
    }
    entry.adopt_pieces(folder).map_err(|cause| node.error(cause))?;
    Ok((
        Draft { node, method, overrides: fields.get("overrides"), ablation: fields.get("ablation"), entry },
        fields.get("label"),
    ))
}

fn read_sweep(
    node: Node<'_>,
    method: Option<&Method>,
    purpose: Purpose,
    entry: &mut SolverEntry,
) -> Result<(), InputError> {
    let dimensions = match purpose {
        Purpose::Run => sweep::grid(node, MAX_RUNS, "variants")?,
        Purpose::Tune => sweep::dimensions(node)?,
    };
    for dimension in dimensions {
        let key = dimension.key;
        let spec = Key::find(method, key.text()?).map_err(|cause| key.error(cause))?;
        if entry.options.contains_key(&spec.name) {
            return Err(key.error(format!("option `{}` is both set and swept", spec.name)));
        }
        if entry.varies(&spec.name) {
            return Err(key.error(format!("duplicate key: option `{}` is swept twice", spec.name)));
        }
        let values = dimension.values(|text| spec.spell(text))?;
        let symbol = spec.spec.and_then(|declared| declared.symbol).map(str::to_owned);
        if purpose == Purpose::Run {
            entry.sweep.push(Axis { option: spec.name, symbol, values });
            continue;
        }
        let mut ranges = Vec::new();
        for (node, mut range) in dimension.continuous() {
            for end in [range.from, range.to] {
                spec.spell(&end.to_string()).map_err(|cause| node.error(cause))?;
            }
            range.integer |= spec.spec.is_some_and(|declared| matches!(declared.domain, Domain::Integer(..)));
            ranges.push(range);
        }
        entry.search.push(Searched { option: spec.name, symbol, values, ranges });
    }
    Ok(())
}

/// A name that goes into the rows.
pub(super) fn read_label(node: Node<'_>) -> Result<String, InputError> {
    one_line(node.text()?).ok_or_else(|| node.expected("one line of text"))
}

/// Checks the rules between options for every variant, and that no two variants share a label.
pub(super) fn check(experiment: &Experiment, nodes: &[Node<'_>]) -> Result<(), InputError> {
    for (entry, node) in experiment.solvers.iter().zip(nodes) {
        entry.fault().map_or(Ok(()), |fault| Err(node.error(fault)))?;
    }
    match repeated_label(experiment) {
        Some(variant) => Err(nodes[variant.entry_index].error(format!(
            "two variants are called `{}`; remove one, or give it a `label`",
            variant.label()
        ))),
        None => Ok(()),
    }
}

fn repeated_label(experiment: &Experiment) -> Option<Variant<'_>> {
    let hash = |variant: &Variant<'_>| {
        let mut hasher = DefaultHasher::new();
        variant.label().hash(&mut hasher);
        hasher.finish()
    };
    let mut seen = std::collections::HashSet::new();
    experiment.variants().find(|variant| experiment.solvers.len() > 1 && !seen.insert(hash(variant)))
}

/// What each preset sets, but for the two that every method has.
fn own_presets(method: &Method) -> BTreeMap<String, BTreeMap<String, String>> {
    let Ok(&OptionSpec { domain: Domain::Choice(names), .. }) = method.option("preset") else {
        return BTreeMap::new();
    };
    let settings = |preset: &str| {
        let pair =
            |spec: &OptionSpec| Some((spec.name.to_owned(), method.preset_value(preset, spec)?.to_string()));
        method.options.iter().filter_map(pair).collect()
    };
    let own = names.iter().filter(|name| !["default", "paper"].contains(name));
    own.map(|&name| (name.to_owned(), settings(name))).collect()
}

//! An experiment's `problems`, `where` and `exclude`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;
use sqpbench_problems::input::yaml::{Fields, Node};
use sqpbench_problems::input::{InputError, unknown_name};
use sqpbench_problems::library;

use super::instance::{Instance, Request, parse_parameter};
use super::{Experiment, ProblemEntry, solvers, sweep};
use crate::catalog::{
    ALL_SET, Catalog, Condition, Roster, Selection, SifSet, Size, Source, designates, spelling,
};

/// The most sizes that one entry may sweep.
const MAX_SIZES: usize = 10_000;
const ENTRY_KEYS: &[&str] = &["problem", "name", "parameters", "sweep", "where", "exclude"];

impl Experiment {
    /// Finds places in `problems`.
    pub(crate) fn roster(&self) -> Roster {
        Roster::new(self.problems.iter().map(|problem| problem.name.as_str()))
    }
}

impl ProblemEntry {
    /// Unknown if it was too large to load.
    pub(crate) fn size(&self) -> Size {
        let [n, m, m_a, m_n] =
            [self.n, self.m, self.m_a, self.m_n].map(|count| (self.n > 0).then_some(count));
        Size { n, m, m_a, m_n }
    }
}

/// Loads the problems of a selection that meet its conditions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picker {
    pub conditions: Vec<Condition>,
    pub exclusions: Vec<String>,
    /// Each parameter's values; every combination is a problem.
    pub parameters: Vec<(String, Vec<String>)>,
    pub name: Option<String>,
    /// The set that gives the problems their sizes and best known values.
    pub set: Option<&'static SifSet>,
    /// All that an exclusion could name.
    pub offered: Arc<Roster>,
}

/// What came of one file.
pub(crate) enum Picked {
    Instances(Vec<Instance>),
    Unreadable(InputError),
    /// The parameters do not suit it.
    Refused(String),
}

impl Picker {
    pub fn pick(&self, sources: &[Source]) -> Vec<Picked> {
        let wanted = |source: &&Source| !self.excludes(&source.name()) && !self.excludes(&source.file_name());
        let pick = |source| self.pick_one(source).unwrap_or_else(Picked::Unreadable);
        sources.par_iter().filter(wanted).map(pick).collect()
    }

    fn pick_one(&self, source: &Source) -> Result<Picked, InputError> {
        let contents = Arc::new(source.read()?);
        let class = contents.classification();
        if !self.conditions.iter().all(|condition| condition.admits_class(class.as_deref())) {
            return Ok(Picked::Instances(Vec::new()));
        }
        let known = if self.parameters.is_empty() { Vec::new() } else { contents.parameters()? };
        let mut requests = vec![Request { contents, parameters: Vec::new() }];
        for (name, values) in &self.parameters {
            let with =
                |(mut request, value): (Request, &String)| request.set(&known, name, value).map(|()| request);
            let pairs =
                requests.iter().flat_map(|request| values.iter().map(|value| (request.clone(), value)));
            match pairs.map(with).collect() {
                Ok(extended) => requests = extended,
                Err(cause) => return Ok(Picked::Refused(cause)),
            }
        }
        let mut instances = Vec::new();
        for request in requests {
            let mut instance = request.instantiate(self.name.as_deref())?;
            if let Some(set) = self.set.filter(|_| request.parameters.is_empty()) {
                instance = self.as_member(set, request, instance)?;
            }
            if instance.entry.functions.is_some() && !self.conditions.is_empty() {
                let name = &instance.entry.name;
                return Ok(Picked::Refused(format!(
                    "`where` cannot look into {name}, which is made of Python functions"
                )));
            }
            if self.admits(&mut instance) {
                instances.push(instance);
            }
        }
        Ok(Picked::Instances(instances))
    }

    /// The problem at the set's size, with its best known value there.
    fn as_member(
        &self,
        set: &SifSet,
        mut request: Request,
        mut instance: Instance,
    ) -> Result<Instance, InputError> {
        let source = request.contents.source.clone();
        let Some(member) = set.member(&source.name()) else { return Ok(instance) };
        let size = |instance: &Instance| (instance.entry.n, instance.entry.m);
        let (n, m) = size(&instance);
        if (n, m) != member.size {
            let known = request.contents.parameters()?;
            // A parameter that this file lacks is passed over, and the size then decides.
            member.parameters.iter().for_each(|(name, value)| _ = request.set(&known, name, value));
            instance = request.instantiate(self.name.as_deref())?;
        }
        if size(&instance) != member.size {
            let cause = format!(
                "n = {n} and m = {m}, where the set `{}` has {} and {}",
                set.name, member.size.0, member.size.1
            );
            return Err(InputError::in_file(source.place(), cause));
        }
        instance.entry.best_known = member.best_known.or(instance.entry.best_known);
        instance.model.iter_mut().for_each(|model| model.set_best_known(instance.entry.best_known));
        Ok(instance)
    }

    /// Nothing is known of a problem that was refused for its size, so it meets no condition on a property.
    fn admits(&self, instance: &mut Instance) -> bool {
        let holds = |condition: &Condition| match &mut instance.model {
            Some(model) => condition.admits(model),
            None => matches!(condition, Condition::Classification { .. }),
        };
        self.conditions.iter().all(holds)
            && !self.excludes(&instance.entry.name)
            && !self.excludes(&instance.entry.family)
    }

    fn excludes(&self, name: &str) -> bool {
        self.exclusions.iter().any(|selector| self.offered.designates(selector, name))
    }

    fn narrowed(mut self, fields: &Fields<'_>) -> Result<Self, InputError> {
        for node in fields.get("where").map(Node::one_or_many).unwrap_or_default() {
            self.conditions.extend(Condition::read(node)?.into_iter().map(|(condition, _)| condition));
        }
        for node in fields.get("exclude").map(Node::one_or_many).unwrap_or_default() {
            self.exclusions.push(node.text()?.to_owned());
        }
        Ok(self)
    }
}

impl Condition {
    /// One as text, or pairs such as `n: "<= 10"` and `feasible_start: true`. Each comes with its text.
    pub(crate) fn read(node: Node<'_>) -> Result<Vec<(Self, String)>, InputError> {
        let parse = |node: Node<'_>, text: String| {
            Ok((Condition::parse(&text).map_err(|cause| node.error(cause))?, text))
        };
        if !node.is_mapping() {
            return Ok(vec![parse(node, node.text()?.trim().to_owned())?]);
        }
        let of_pair = |(key, value): (Node<'_>, Node<'_>)| {
            let value = value.text()?.trim();
            let sign = if value.starts_with(['<', '>', '=', '!', '≤', '≥']) { "" } else { "= " };
            parse(key, format!("{} {sign}{value}", key.text()?))
        };
        node.entries()?.into_iter().map(of_pair).collect()
    }
}

/// The problems of an experiment, each once, in the order of the file.
#[derive(Default)]
pub(super) struct Chosen {
    pub instances: Vec<Instance>,
    pub skipped: Vec<String>,
    /// How to get what a set lacks.
    pub advice: BTreeSet<String>,
    by_name: BTreeMap<String, usize>,
    /// Every name that an exclusion could have meant.
    candidates: Vec<String>,
}

impl Chosen {
    pub fn read(fields: &Fields<'_>, catalog: &Catalog) -> Result<Self, InputError> {
        let mut chosen = Chosen::default();
        let (mut common, list) = (Picker::default().narrowed(fields)?, fields.require("problems")?);
        common.offered = Arc::new(offered(list, catalog));
        for node in list.one_or_many() {
            if node.is_mapping() {
                chosen.add_entry(node, &common, catalog)?;
            } else {
                chosen.add(node, node.text()?, &common, catalog)?;
            }
        }
        chosen.check_exclusions(fields)?;
        if chosen.instances.is_empty() {
            let unreadable = chosen.skipped.first().map(|cause| format!("; {cause}")).unwrap_or_default();
            return Err(list.error(format!("no problem is selected{unreadable}")));
        }
        Ok(chosen)
    }

    fn add_entry(&mut self, node: Node<'_>, common: &Picker, catalog: &Catalog) -> Result<(), InputError> {
        let fields = node.fields(ENTRY_KEYS)?;
        let mut picker = common.clone().narrowed(&fields)?;
        picker.name = fields.get("name").map(solvers::read_label).transpose()?;
        for (key, value) in fields.get("parameters").map_or(Ok(Vec::new()), Node::entries)? {
            if value.is_sequence() {
                return Err(value.error("a parameter takes one value here; several go under `sweep`"));
            }
            picker.parameters.push((key.text()?.to_owned(), vec![value.text()?.to_owned()]));
        }
        for dimension in
            fields.get("sweep").map_or(Ok(Vec::new()), |node| sweep::grid(node, MAX_SIZES, "sizes"))?
        {
            let values = dimension.values(|text| parse_parameter(text).map(|value| value.to_string()))?;
            picker.parameters.push((dimension.key.text()?.to_owned(), values));
        }
        if fields.get("problem").is_none() && fields.get("where").is_some() {
            self.add(node, ALL_SET, &picker, catalog)?;
        } else {
            for selector in fields.require("problem")?.one_or_many() {
                self.add(selector, selector.text()?, &picker, catalog)?;
            }
        }
        self.check_exclusions(&fields)
    }

    fn add(
        &mut self,
        node: Node<'_>,
        selector: &str,
        picker: &Picker,
        catalog: &Catalog,
    ) -> Result<(), InputError> {
        let selection = catalog.select(selector).map_err(|cause| node.error(cause))?;
        self.advice.extend(selection.advice());
        let Selection { sources, named, set, missing } = selection;
        self.skipped.extend(missing);
        self.candidates.extend(sources.iter().flat_map(|source| [source.name(), source.file_name()]));
        for picked in (Picker { set, ..picker.clone() }).pick(&sources) {
            match picked {
                Picked::Instances(instances) => {
                    instances
                        .into_iter()
                        .try_for_each(|instance| self.insert(instance))
                        .map_err(|cause| node.error(cause))?;
                }
                Picked::Refused(cause) => return Err(node.error(cause)),
                // A built-in problem fails through its parameters alone.
                Picked::Unreadable(error) if library::find(&error.file).is_some() => {
                    return Err(node.error(format!("{}: {}", error.file, error.cause)));
                }
                Picked::Unreadable(error) if named || is_model_file(&error.file) => return Err(error),
                Picked::Unreadable(error) => self.skipped.push(error.to_string()),
            }
        }
        Ok(())
    }

    fn insert(&mut self, instance: Instance) -> Result<(), String> {
        let name = &instance.entry.name;
        match self.by_name.get(&spelling(name)).map(|&index| &self.instances[index]) {
            Some(earlier) if earlier.entry.hash == instance.entry.hash => {}
            Some(earlier) => {
                let places = [earlier, &instance].map(|instance| match &instance.contents.source {
                    Source::BuiltIn(_) => "the built-in one".to_owned(),
                    source => source.place(),
                });
                let places = places.join(" and ");
                return Err(format!(
                    "two problems are called `{name}`, {places}; leave one out, or write {{problem: …, name: …}}"
                ));
            }
            None => {
                self.by_name.insert(spelling(name), self.instances.len());
                self.instances.push(instance);
            }
        }
        Ok(())
    }

    /// An exclusion that could exclude nothing is taken for a typing error.
    fn check_exclusions(&self, fields: &Fields<'_>) -> Result<(), InputError> {
        let built_in = library::entries().iter().map(|entry| entry.name);
        let names = self.candidates.iter().map(String::as_str).chain(built_in);
        for node in fields.get("exclude").map(Node::one_or_many).unwrap_or_default() {
            let family = node.text()?.split('(').next().unwrap_or_default().trim();
            if !names.clone().any(|name| designates(family, name)) {
                return Err(node.error(unknown_name("problem", node.text()?, names)));
            }
        }
        Ok(())
    }
}

/// The problems that `list` takes in before any is left out. Its mistakes are reported when it is read.
fn offered(list: Node<'_>, catalog: &Catalog) -> Roster {
    let selectors = list.one_or_many().into_iter().flat_map(|node| match node.fields(ENTRY_KEYS) {
        Ok(fields) => fields.get("problem").map(Node::one_or_many).unwrap_or_default(),
        Err(_) => vec![node],
    });
    let sources = selectors.filter_map(|node| Some(catalog.select(node.text().ok()?).ok()?.sources));
    let names: Vec<String> = sources.flatten().map(|source| source.name()).collect();
    Roster::new(names.iter().map(String::as_str))
}

/// A broken model file is the user's own mistake, and stops the experiment even in a folder.
fn is_model_file(file: &str) -> bool {
    crate::catalog::Format::of(file.as_ref()) == Some(crate::catalog::Format::Model)
}

//! An experiment's `transforms`: changes to the problems that a method should be able to bear.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sqpbench_problems::input::yaml::Node;
use sqpbench_problems::input::{InputError, unknown_name};
use sqpbench_solvers::options::{Domain, OptionError, OptionSpec, Options, PRESET};

use super::option::Key;
use super::solvers::read_label;
use super::{SolverEntry, sweep};

/// The most transforms that an experiment may have.
const MAX_TRANSFORMS: usize = 1000;

sqpbench_solvers::options! {
    /// What a transform does. docs/experiments.md defines each key.
    pub struct Changes {
        /// The factor of the objective.
        objective_scale: f64 = 1.0, Domain::Closed(1e-100, 1e100);
        /// Each variable gets a random factor between this and its inverse.
        variable_scale: f64 = 1.0, Domain::Closed(1e-100, 1e100);
        /// So does each constraint.
        row_scale: f64 = 1.0, Domain::Closed(1e-100, 1e100);
        /// Put the variables in a random order.
        permute_variables: bool = false, Domain::Switch;
        /// Put the constraints in a random order.
        permute_rows: bool = false, Domain::Switch;
        /// The standard deviation of the noise on values.
        noise: f64 = 0.0, Domain::ClosedOpen(0.0, f64::INFINITY);
        /// That on derivatives.
        derivative_noise: f64 = 0.0, Domain::ClosedOpen(0.0, f64::INFINITY);
        /// Whether the noise is in proportion to the number that it disturbs.
        noise_type: &'static str = "relative", Domain::Choice(&["relative", "absolute"]);
        /// The significant digits of values and derivatives; 17 keeps all.
        digits: u32 = 17, Domain::Integer(1, 17);
        /// The share of points at which the problem is undefined.
        failure_rate: f64 = 0.0, Domain::Closed(0.0, 1.0);
        /// How derivatives are found.
        derivatives: &'static str = "exact", Domain::Choice(&["exact", "forward", "central"]);
        /// Decides all that is random.
        seed: u32 = 1, Domain::Integer(0, u32::MAX);
    }
    rules(changes) {
        "derivative_noise = 0 with finite differences, which take their noise from the values":
            changes.derivatives == "exact" || changes.derivative_noise == 0.0,
    }
}

/// A change to the problems. The solver sees the changed problem; its point is judged on the plain one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Transform {
    /// Unique in the experiment.
    pub label: String,
    /// The keys that the experiment sets.
    pub settings: BTreeMap<String, String>,
}

impl Transform {
    pub(crate) fn changes(&self) -> Result<Changes, String> {
        let mut settings = Vec::new();
        for (name, text) in &self.settings {
            let spec = find(name)?;
            settings.push((spec.name, spec.parse(text).map_err(|error| error.to_string())?));
        }
        Changes::from_settings(&settings).map_err(|error: OptionError| error.to_string())
    }

    fn with(mut self, key: &str, value: &str, in_label: bool) -> Self {
        self.settings.insert(key.to_owned(), value.to_owned());
        if in_label {
            self.label.extend([if self.label.is_empty() { "" } else { " " }, key, "=", value]);
        }
        self
    }
}

fn find(name: &str) -> Result<&'static OptionSpec, String> {
    let specs = || Changes::SPECS.iter().filter(|spec| spec.name != PRESET.name);
    specs().find(|spec| spec.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        unknown_name("key of a transform", name, specs().map(|spec| spec.name).chain(["label"]))
    })
}

/// A list of mappings. A key with several values sweeps them.
pub(super) fn read(node: Node<'_>) -> Result<Vec<Transform>, InputError> {
    let mut transforms: Vec<Transform> = Vec::new();
    for item in node.one_or_many() {
        for transform in read_item(item)? {
            let changes = transform.changes().map_err(|cause| item.error(cause))?;
            if transform.settings.keys().all(|key| key == "seed" || key == "noise_type") {
                return Err(item.error(
                    "this transform changes nothing; the plain problems run without being asked for",
                ));
            }
            let is_repeated = |other: &Transform| {
                other.label == transform.label || other.changes().as_ref() == Ok(&changes)
            };
            if transforms.iter().any(is_repeated) {
                return Err(
                    item.error(format!("the transform `{}` or its label is there twice", transform.label))
                );
            }
            if transforms.len() == MAX_TRANSFORMS {
                return Err(item.error(format!("the transforms so far pass the limit of {MAX_TRANSFORMS}")));
            }
            transforms.push(transform);
        }
    }
    Ok(transforms)
}

fn read_item(item: Node<'_>) -> Result<Vec<Transform>, InputError> {
    let is_label = |key: Node<'_>| key.text().is_ok_and(|key| key.trim().eq_ignore_ascii_case("label"));
    let label = item.entries()?.into_iter().find(|&(key, _)| is_label(key));
    let label = label.map(|(_, label)| read_label(label)).transpose()?;
    let mut transforms = vec![Transform { label: label.clone().unwrap_or_default(), ..Transform::default() }];
    for dimension in sweep::grid(item, MAX_TRANSFORMS, "transforms")? {
        let key = dimension.key;
        if is_label(key) {
            continue;
        }
        let spec = find(key.text()?).map_err(|cause| key.error(cause))?;
        if transforms[0].settings.contains_key(spec.name) {
            return Err(key.error(format!("duplicate key `{}`", spec.name)));
        }
        let speller = Key { name: spec.name.to_owned(), spec: Some(spec), takes_piece: false };
        let values = dimension.values(|text| speller.spell(text))?;
        let in_label = label.is_none() || values.len() > 1;
        let pairs =
            transforms.iter().flat_map(|transform| values.iter().map(move |value| (transform, value)));
        transforms =
            pairs.map(|(transform, value)| transform.clone().with(spec.name, value, in_label)).collect();
    }
    Ok(transforms)
}

/// The entry on the plain problems, and then under each transform.
pub(super) fn expand(entry: SolverEntry, transforms: &[Transform]) -> impl Iterator<Item = SolverEntry> {
    let transforms = [None].into_iter().chain(transforms.iter().cloned().map(Some));
    transforms.map(move |transform| SolverEntry { transform, ..entry.clone() })
}

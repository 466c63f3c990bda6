//! A problem at one size, loaded.

use std::path::Path;
use std::sync::Arc;

use sha2::{Digest, Sha256};
use sqpbench_problems::input::{InputError, decode_lossy, parse_number, unknown_name, without_gz};
use sqpbench_problems::{Model, Problem, ProblemInfo, Sense, nl};

use super::{External, Origin, ProblemEntry};
use crate::catalog::{Contents, Format, Source, Statement};

/// A problem's file with values for some of its parameters.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub contents: Arc<Contents>,
    /// Named as the problem spells them.
    pub parameters: Vec<(String, f64)>,
}

pub(crate) struct Instance {
    pub entry: ProblemEntry,
    pub contents: Arc<Contents>,
    /// `None` when the reader refused it for its size, and for one of Python functions.
    pub model: Option<Model>,
}

impl Request {
    /// `known` holds the problem's parameters.
    pub fn set(&mut self, known: &[(String, f64)], name: &str, value: &str) -> Result<(), String> {
        let (problem, name) = (self.contents.source.name(), name.trim());
        let names = || known.iter().map(|(name, _)| name.as_str());
        let found = names()
            .find(|&known| known == name)
            .or_else(|| names().find(|known| known.eq_ignore_ascii_case(name)));
        let name = found.ok_or_else(|| match known {
            [] => format!("{problem} has no parameters, so `{name}` cannot be set"),
            _ => format!("{problem}: {}", unknown_name("parameter", name, names())),
        })?;
        if self.parameters.iter().any(|(set, _)| set == name) {
            return Err(format!("parameter `{name}` is set twice"));
        }
        self.parameters.push((name.to_owned(), parse_parameter(value)?));
        Ok(())
    }

    pub fn load(&self) -> Result<Model, InputError> {
        self.contents.load(&self.parameters)
    }

    /// Loads it under `name`, or under its own.
    pub fn instantiate(&self, name: Option<&str>) -> Result<Instance, InputError> {
        let source = &self.contents.source;
        let mut entry = ProblemEntry {
            family: source.name(),
            parameters: self
                .parameters
                .iter()
                .map(|(name, value)| (name.clone(), value.to_string()))
                .collect(),
            origin: match source {
                Source::BuiltIn(entry) => Origin::BuiltIn(entry.name.to_owned()),
                Source::File(..) => Origin::File(without_gz(&source.file_name()).to_owned()),
            },
            hash: text_hash(&self.contents.bytes),
            ..ProblemEntry::default()
        };
        let model = match self.load() {
            Err(_) if let Source::File(path, Format::Functions) = source => {
                let refuse = |cause| InputError::in_file(source.place(), cause);
                let statement = Statement::read(&self.contents.bytes);
                entry.describe(&statement.ok_or_else(|| refuse("the file is damaged".to_owned()))?.info);
                let mut external = External::hosted(vec![source.file_name()], Path::new(""));
                external.add_copy(path).map_err(refuse)?;
                entry.hash.clone_from(&external.files[0].hash);
                entry.functions = Some(external);
                None
            }
            Ok(model) => Some(model),
            Err(error) if error.too_large => {
                entry.too_large = Some(error.cause);
                None
            }
            Err(error) => return Err(error),
        };
        if let Some(model) = &model {
            entry.describe(model.info());
        }
        entry.family = name.unwrap_or(&entry.family).trim().replace(char::is_control, " ");
        let sizes: Vec<String> =
            entry.parameters.iter().map(|(name, value)| format!("{name}={value}")).collect();
        entry.name = if sizes.is_empty() {
            entry.family.clone()
        } else {
            format!("{}({})", entry.family, sizes.join(" "))
        };
        Ok(Instance { entry, contents: Arc::clone(&self.contents), model })
    }
}

impl ProblemEntry {
    /// For a problem that has no file.
    pub(crate) fn of(info: &ProblemInfo) -> Self {
        let mut entry = Self { name: info.name.clone(), ..Self::default() };
        entry.describe(info);
        entry
    }

    fn describe(&mut self, info: &ProblemInfo) {
        self.family.clone_from(&info.name);
        (self.n, self.m) = (info.n(), info.m());
        (self.m_a, self.m_n) = (info.affine_count(), info.nonlinear_count());
        self.maximize = info.sense == Sense::Maximize;
        self.best_known = info.best_known.filter(|best| best.is_finite());
    }
}

pub(super) fn parse_parameter(text: &str) -> Result<f64, String> {
    let value = parse_number(text).filter(|value| value.is_finite());
    value.map(|value| value + 0.0).ok_or_else(|| format!("a parameter takes a finite number, not `{text}`"))
}

/// The same for every encoding and line end, so that a checkout on Windows keeps its rows. Of a binary
/// .nl file, every byte counts.
pub(crate) fn text_hash(bytes: &[u8]) -> String {
    let is_binary = nl::is_binary(bytes) && bytes.contains(&0);
    let digest =
        if is_binary { Sha256::digest(bytes) } else { Sha256::digest(decode_lossy(bytes).as_bytes()) };
    format!("{digest:x}")
}

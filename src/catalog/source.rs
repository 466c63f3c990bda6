//! Where a problem comes from, and reading it in its format.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use sqpbench_problems::input::{InputError, decode_lossy, read_bytes, without_gz};
use sqpbench_problems::{Model, ModelFile, Problem, library, mps, nl, sif};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Model,
    Sif,
    Mps,
    Nl,
    /// What the Python package makes of a problem from `define`: its statement, and then a pickle.
    Functions,
}

/// The extensions of the files beside an .nl file that name its constraints and variables.
const NAME_LISTS: [&str; 2] = ["row", "col"];

impl Format {
    pub fn of(path: &Path) -> Option<Self> {
        match Path::new(&unpacked_name(path)).extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "yaml" | "yml" => Some(Format::Model),
            "sif" => Some(Format::Sif),
            "mps" | "qps" => Some(Format::Mps),
            "nl" => Some(Format::Nl),
            "functions" => Some(Format::Functions),
            _ => None,
        }
    }
}

/// The names of the files that may belong to the problem file `name`.
pub fn companion_names(name: &str) -> Vec<String> {
    let path = Path::new(without_gz(name));
    let extensions = NAME_LISTS.iter().filter(|_| Format::of(path) == Some(Format::Nl));
    extensions.map(|extension| path.with_extension(extension).to_string_lossy().into_owned()).collect()
}

fn unpacked_name(path: &Path) -> String {
    without_gz(&path.file_name().unwrap_or_default().to_string_lossy()).to_owned()
}

#[derive(Clone, Debug)]
pub enum Source {
    BuiltIn(&'static library::Entry),
    File(PathBuf, Format),
}

impl Source {
    pub fn file(path: PathBuf) -> Result<Self, String> {
        match Format::of(&path) {
            Some(format) => Ok(Source::File(path, format)),
            None => Err(format!(
                "`{}` is no problem file: the name must end in .yaml, .SIF, .mps, .qps or .nl, perhaps followed by .gz",
                path.display()
            )),
        }
    }

    /// The built-in name or the file's stem. A model file may give itself another.
    pub fn name(&self) -> String {
        match self {
            Source::BuiltIn(entry) => entry.name.to_owned(),
            Source::File(path, _) => {
                Path::new(&unpacked_name(path)).file_stem().unwrap_or_default().to_string_lossy().into_owned()
            }
        }
    }

    pub fn file_name(&self) -> String {
        match self {
            Source::BuiltIn(entry) => format!("{}.yaml", entry.name),
            Source::File(path, _) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        }
    }

    /// The name that messages give.
    pub fn place(&self) -> String {
        match self {
            Source::BuiltIn(entry) => entry.name.to_owned(),
            Source::File(path, _) => path.display().to_string(),
        }
    }

    pub fn format(&self) -> Format {
        match self {
            Source::BuiltIn(_) => Format::Model,
            Source::File(_, format) => *format,
        }
    }

    pub fn read(&self) -> Result<Contents, InputError> {
        let (bytes, companions) = match self {
            Source::BuiltIn(entry) => (Cow::Borrowed(entry.text.as_bytes()), Vec::new()),
            Source::File(path, _) => (Cow::Owned(read_bytes(path)?), read_companions(path)?),
        };
        Ok(Contents { source: self.clone(), bytes, companions })
    }
}

fn read_companions(path: &Path) -> Result<Vec<(String, Vec<u8>)>, InputError> {
    let mut companions = Vec::new();
    for name in companion_names(&unpacked_name(path)) {
        let places = [path.with_file_name(&name), path.with_file_name(format!("{name}.gz"))];
        if let Some(place) = places.iter().find(|place| place.is_file()) {
            companions.push((name, read_bytes(place)?));
        }
    }
    Ok(companions)
}

/// A problem's file, read once, so that what is hashed and stored is what was run.
#[derive(Clone, Debug)]
pub struct Contents {
    pub source: Source,
    /// Unpacked.
    pub bytes: Cow<'static, [u8]>,
    /// The names and bytes of the .row and .col files beside an .nl file.
    pub companions: Vec<(String, Vec<u8>)>,
}

impl Contents {
    pub fn classification(&self) -> Option<String> {
        match self.source {
            Source::BuiltIn(entry) => entry.classification().map(str::to_owned),
            Source::File(_, Format::Sif | Format::Mps) => sif::classification(&self.bytes),
            Source::File(..) => None,
        }
    }

    /// The parameters that can be set, with their defaults.
    pub fn parameters(&self) -> Result<Vec<(String, f64)>, InputError> {
        let file = self.source.place();
        Ok(match self.source.format() {
            Format::Model => ModelFile::parse(&file, &self.bytes)?.parameters().to_vec(),
            Format::Sif => {
                sif::parameters(&file, &self.bytes)?.into_iter().map(|p| (p.name, p.default)).collect()
            }
            Format::Mps | Format::Nl | Format::Functions => Vec::new(),
        })
    }

    pub fn load(&self, parameters: &[(String, f64)]) -> Result<Model, InputError> {
        let file = self.source.place();
        let borrowed: Vec<(&str, f64)> =
            parameters.iter().map(|(name, value)| (name.as_str(), *value)).collect();
        let mut model = match self.source.format() {
            Format::Model => return Model::from_yaml(&file, &decode_lossy(&self.bytes), &borrowed),
            Format::Sif => sif::read(&file, &self.bytes, &borrowed),
            Format::Mps => mps::read(&file, &self.bytes),
            Format::Functions => {
                Err(InputError::in_file(file, "is made of Python functions, which only a run can call"))
            }
            Format::Nl => {
                let list = |extension| self.companions.iter().find(|(name, _)| name.ends_with(extension));
                let [row, col] = NAME_LISTS.map(|extension| list(extension).map(|(_, bytes)| &bytes[..]));
                nl::read(&file, &self.bytes, row, col)
            }
        }?;
        // These formats have no place for a best known value.
        model.set_best_known(library::same_as(&model).and_then(|built_in| built_in.info().best_known));
        Ok(model)
    }
}

//! What can be named: problems by name, set, pattern and path, and solvers.

pub mod adapters;
mod condition;
mod hash;
mod identity;
pub mod methods;
mod names;
mod sets;
mod slsqp;
mod source;
mod statement;

use std::path::{Path, PathBuf};

use sqpbench_problems::input::unknown_name;
use sqpbench_problems::library;

pub use condition::Condition;
pub use hash::file_hash;
pub use identity::{Roster, Size, canonical, spelling, without_blanks};
pub use names::{designates, is_pattern};
pub use sets::{SifSet, no_sif_folder};
pub use source::{Contents, Format, Source, companion_names};
pub use statement::Statement;

/// The set of all files in the SIF folders.
pub const SIF_SET: &str = "sif";
/// The set of all built-in problems.
pub const ALL_SET: &str = "all";

/// The built-in problems and those in the SIF folders, which are listed only when needed.
#[derive(Clone, Debug, Default)]
pub struct Catalog {
    pub sif_dirs: Vec<PathBuf>,
    /// Where relative paths start.
    pub base: PathBuf,
}

/// What a selector stands for.
#[derive(Default)]
pub struct Selection {
    pub sources: Vec<Source>,
    /// Whether it names one problem, which must then be readable.
    pub named: bool,
    /// The set from the SIF folder that it names.
    pub set: Option<&'static SifSet>,
    /// Why members of that set are not among the sources.
    pub missing: Vec<String>,
}

impl Selection {
    /// How to get the members of its set that are missing.
    pub fn advice(&self) -> Option<String> {
        self.set.filter(|_| !self.missing.is_empty()).map(SifSet::how_to_get)
    }
}

impl Catalog {
    /// With these SIF folders, or else with `$MASTSIF` if that is a folder.
    pub fn new(sif_dirs: &[PathBuf]) -> Self {
        let mastsif = std::env::var_os("MASTSIF")
            .map(PathBuf::from)
            .filter(|folder| sif_dirs.is_empty() && folder.is_dir());
        Self { sif_dirs: sif_dirs.iter().cloned().chain(mastsif).collect(), base: PathBuf::new() }
    }

    /// One problem: a built-in name, a path, or a name in a SIF folder. `sif:NAME` skips the built-in ones.
    pub fn find(&self, name: &str) -> Result<Source, String> {
        let name = name.trim();
        let (name, built_in) = strip_sif_prefix(name);
        if let Some(entry) = library::find(name).filter(|_| built_in) {
            return Ok(Source::BuiltIn(entry));
        }
        let path = self.path(name);
        if path.is_file() {
            return Source::file(path);
        }
        let in_folders = self.sif_files()?;
        let (exact, loose) = (|text: &str| text == name, |text: &str| canonical(text) == canonical(name));
        let by = |test: &dyn Fn(&str) -> bool| {
            in_folders.iter().find(|source| test(&source.name()) || test(&source.file_name()))
        };
        if let Some(source) = by(&exact).or_else(|| by(&loose)) {
            return Ok(source.clone());
        }
        if is_path(name) {
            return Err(missing_file(&path));
        }
        let names = self.names();
        Err(unknown_name(
            "problem",
            name,
            names
                .iter()
                .map(String::as_str)
                .chain(library::SETS.iter().copied())
                .chain(sets::SIF_SETS.iter().map(|set| set.name)),
        ))
    }

    /// The names of the built-in problems and of those in the SIF folders that can be read.
    pub fn names(&self) -> Vec<String> {
        built_ins().chain(self.sif_files().unwrap_or_default()).map(|source| source.name()).collect()
    }

    /// A set, a pattern of names, a folder, a pattern of file names, or one problem.
    pub fn select(&self, selector: &str) -> Result<Selection, String> {
        let selector = selector.trim();
        let (name, built_in) = strip_sif_prefix(selector);
        let path = self.path(name);
        // A folder of that name, which the selector stood for before there was such a set, comes first.
        if let Some(set) = SifSet::named(selector).filter(|_| !path.exists()) {
            return self.select_set(set);
        }
        let sources = if let Some(entries) = library::set(&selector.to_lowercase()) {
            entries.into_iter().map(Source::BuiltIn).collect()
        } else if selector.eq_ignore_ascii_case(ALL_SET) {
            built_ins().collect()
        } else if selector.eq_ignore_ascii_case(SIF_SET) && !self.sif_dirs.is_empty() {
            self.sif_files()?
        } else if is_pattern(name) && !path.exists() {
            if is_path(name) { matching_files(&path)? } else { self.matching_names(name, built_in)? }
        } else if !name.is_empty() && path.is_dir() && (is_path(name) || library::find(name).is_none()) {
            problem_files(&path)?
        } else if selector.eq_ignore_ascii_case(SIF_SET) {
            return Err(sets::with_all_commands(
                "the set `sif` needs a folder: give `sif_dir`, --sif-dir or $MASTSIF",
            ));
        } else {
            return Ok(Selection {
                sources: vec![self.find(selector)?],
                named: true,
                ..Selection::default()
            });
        };
        if sources.is_empty() {
            return Err(format!("no problem matches `{selector}`"));
        }
        Ok(Selection { sources, ..Selection::default() })
    }

    fn select_set(&self, set: &'static SifSet) -> Result<Selection, String> {
        let (files, mut selection) =
            (self.sif_files()?, Selection { set: Some(set), ..Selection::default() });
        let names: Vec<String> = files.iter().map(Source::name).collect();
        for member in &set.members {
            match names.iter().position(|name| name.eq_ignore_ascii_case(member.name)) {
                Some(index) => selection.sources.push(files[index].clone()),
                None => selection
                    .missing
                    .push(format!("{} of the set `{}` is not in the SIF folder", member.name, set.name)),
            }
        }
        if selection.sources.is_empty() {
            return Err(format!(
                "the set `{}` needs a folder with CUTEst's SIF files: give `sif_dir`, --sif-dir or $MASTSIF\n{}",
                set.name,
                set.how_to_get()
            ));
        }
        Ok(selection)
    }

    /// A path as typed in a file, also on Windows or with `~` for the home folder.
    pub fn path(&self, typed: &str) -> PathBuf {
        let home = typed
            .strip_prefix('~')
            .and_then(|rest| rest.strip_prefix(std::path::is_separator))
            .and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = home.unwrap_or_else(|| self.base.join(typed));
        if typed.contains('\\') && !path.exists() { self.base.join(typed.replace('\\', "/")) } else { path }
    }

    fn matching_names(&self, pattern: &str, built_in: bool) -> Result<Vec<Source>, String> {
        let mut seen = std::collections::BTreeSet::new();
        let all = built_ins().filter(|_| built_in).chain(self.sif_files()?);
        Ok(all
            .filter(|source| {
                names::matches(pattern, &source.name()) && seen.insert(canonical(&source.name()))
            })
            .collect())
    }

    /// A name that several folders hold comes from the first.
    fn sif_files(&self) -> Result<Vec<Source>, String> {
        let mut files: Vec<Source> = Vec::new();
        for folder in &self.sif_dirs {
            let earlier: std::collections::BTreeSet<String> = files.iter().map(Source::name).collect();
            let is_new =
                |source: &Source| source.format() == Format::Sif && !earlier.contains(&source.name());
            files.extend(problem_files(folder)?.into_iter().filter(is_new));
        }
        Ok(files)
    }
}

fn built_ins() -> impl Iterator<Item = Source> {
    library::entries().iter().map(Source::BuiltIn)
}

/// The name, and whether a built-in problem may answer to it.
fn strip_sif_prefix(name: &str) -> (&str, bool) {
    match name.split_once(':') {
        Some((prefix, rest)) if prefix.eq_ignore_ascii_case(SIF_SET) => (rest.trim(), false),
        _ => (name, true),
    }
}

fn is_path(name: &str) -> bool {
    name.contains(['/', '\\']) || Format::of(Path::new(name)).is_some()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn missing_file(path: &Path) -> String {
    let beside = problem_files(folder_of(path)).unwrap_or_default();
    let names: Vec<String> = beside.iter().map(Source::file_name).collect();
    let typed = path.file_name().unwrap_or_default().to_string_lossy();
    let nearest = sqpbench_problems::input::nearest(&typed, names.iter().map(String::as_str));
    let hint = nearest.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default();
    format!("there is no file `{}`{hint}", path.display())
}

/// The problem files whose names match the last part of `pattern`.
fn matching_files(pattern: &Path) -> Result<Vec<Source>, String> {
    let last = pattern.file_name().unwrap_or_default().to_string_lossy();
    let mut files = problem_files(folder_of(pattern))?;
    files.retain(|source| names::matches(&last, &source.file_name()));
    Ok(files)
}

/// In natural order. Hidden files, such as those that macOS adds to an archive, are left out.
fn problem_files(folder: &Path) -> Result<Vec<Source>, String> {
    let unreadable = |error| format!("the folder `{}` cannot be read: {error}", folder.display());
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        if let Some(format) = Format::of(&path).filter(|_| !path.is_dir()) {
            files.push(Source::File(path, format));
        }
    }
    files.retain(|source| !source.file_name().starts_with('.'));
    files.sort_by_cached_key(|source| (names::natural_key(&source.name()), source.file_name()));
    Ok(files)
}

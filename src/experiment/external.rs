//! A solver entry's `command`, and the files that decide what it does.

use std::any::Any;
use std::collections::BTreeMap;
use std::env::consts::EXE_SUFFIX;
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;
use std::{env, fmt, fs, io};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use sqpbench_problems::input::InputError;
use sqpbench_problems::input::yaml::Node;

use super::option::one_line;
use super::{SolverEntry, is_plain_name};
use crate::catalog::adapters::{Adapter, HELPER, HOST};
use crate::catalog::file_hash;
use crate::catalog::methods::BUILD;

/// A larger file is hashed, but not kept with the results.
const MAX_KEPT: u64 = 16 << 20;

/// What makes a solver run in a process of its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct External {
    /// The program and its arguments; empty for a built-in adapter.
    pub command: Vec<String>,
    /// What the solver says that it is. Rows are reused only while it stays the same.
    #[serde(default)]
    pub version: String,
    /// The versions of the packages that it says it uses, by their names.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub packages: BTreeMap<String, String>,
    /// Whether the experiment's seed can change its rows at start 0. No adapter draws random numbers.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) seeded: bool,
    /// Whether `command` is a Python file and perhaps a function in it, and no program.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) hosted: bool,
    /// The experiment file's folder, as it was typed.
    #[serde(default)]
    pub(crate) folder: String,
    #[serde(default)]
    pub(crate) files: Vec<CommandFile>,
    /// The runner's means to start it, once commands are allowed.
    #[serde(skip)]
    pub(crate) launcher: Unrecorded<dyn Any + Send + Sync>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CommandFile {
    /// From the experiment file's folder, with `/` on every system.
    pub path: String,
    /// SHA-256 of its bytes.
    pub hash: String,
    /// Whether the results folder has a copy.
    pub kept: bool,
    #[serde(skip)]
    pub bytes: Unrecorded<[u8]>,
}

/// State of this process, which plays no part when experiments are compared.
pub(crate) struct Unrecorded<T: ?Sized>(pub Option<Arc<T>>);

impl<T: ?Sized> Clone for Unrecorded<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> Default for Unrecorded<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: ?Sized> PartialEq for Unrecorded<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T: ?Sized> fmt::Debug for Unrecorded<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("..")
    }
}

impl External {
    fn new(command: Vec<String>, folder: &Path) -> Self {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        Self { command, folder: folder.display().to_string(), seeded: true, ..Self::default() }
    }

    /// With arguments for the harness's own Python program.
    pub(super) fn hosted(command: Vec<String>, folder: &Path) -> Self {
        Self { hosted: true, seeded: false, ..Self::new(command, folder) }
    }

    /// Takes a file from a temporary folder, whose path must not reach the fingerprint. Gives its name.
    pub(super) fn add_copy(&mut self, place: &Path) -> Result<String, String> {
        let path = place.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let read = || Ok((file_hash(place)?, Unrecorded(Some(fs::read(place)?.into()))));
        let (hash, bytes) = read().map_err(|error: io::Error| format!("{}: {error}", place.display()))?;
        self.files.push(CommandFile { path: path.clone(), hash, kept: true, bytes });
        Ok(path)
    }

    /// `program` is the text or hash of what runs, where `self` does not hold it.
    pub(super) fn fingerprint(&self, program: Option<&str>) -> String {
        let hashes = self.files.iter().map(|file| &file.hash);
        let parts = self.command.iter().chain(hashes).map(String::as_str).chain(program);
        let mut hasher = Sha256::new();
        for part in HELPER.iter().map(|&(_, text)| text).chain([BUILD]).chain(parts) {
            hasher.update(part.replace("\r\n", "\n") + "\0");
        }
        format!("{:x}", hasher.finalize())[..32].to_owned()
    }

    pub(super) fn add_file(&mut self, path: &str) -> Result<(), String> {
        let folder = Path::new(&self.folder);
        let file = CommandFile::read(folder, path);
        let file = file.map_err(|error| format!("{}: {error}", folder.join(path).display()))?;
        self.files.extend((!self.files.contains(&file)).then_some(file));
        Ok(())
    }

    fn add_files(&mut self, files: Option<Node<'_>>) -> Result<(), InputError> {
        let mut nodes = files.map(Node::one_or_many).unwrap_or_default().into_iter();
        nodes.try_for_each(|node| self.add_file(node.text()?).map_err(|cause| node.error(cause)))
    }
}

impl CommandFile {
    fn read(folder: &Path, path: &str) -> io::Result<Self> {
        let place = folder.join(path);
        let path = path.replace(MAIN_SEPARATOR, "/");
        let mut file = Self { path, hash: file_hash(&place)?, kept: false, bytes: Unrecorded(None) };
        // A link, such as a virtual environment's interpreter, would not work as a copy.
        let data = place.symlink_metadata()?;
        if data.is_file() && data.len() <= MAX_KEPT && file.stays_inside() {
            (file.kept, file.bytes) = (true, Unrecorded(Some(fs::read(&place)?.into())));
        }
        Ok(file)
    }

    pub fn name(&self) -> &str {
        self.path.rsplit(std::path::is_separator).next().unwrap_or_default()
    }

    pub fn stays_inside(&self) -> bool {
        let is_inward = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        Path::new(&self.path).components().all(is_inward) && is_plain_name(self.name())
    }
}

impl SolverEntry {
    pub(crate) fn of_adapter(adapter: &Adapter) -> Self {
        Self::of_external(adapter.name, External::default(), Some(adapter.source))
    }

    /// From `command` and `files`, which start at `folder`.
    pub(super) fn of_command(
        name: &str,
        command: Node<'_>,
        files: Option<Node<'_>>,
        folder: &Path,
    ) -> Result<Self, InputError> {
        let mut external = External::new(words(command)?, folder);
        let program = with_suffix(&external.command[0], EXE_SUFFIX);
        // An argument that names a file, whole or as in `--settings=FILE`, is a part of the solver.
        let named = external
            .command
            .iter()
            .flat_map(|word| [word.as_str(), word.split_once('=').map_or("", |parts| parts.1)]);
        let named = [program.as_str()].into_iter().chain(named);
        let paths: Vec<_> = named.filter(|path| folder.join(path).is_file()).map(str::to_owned).collect();
        paths.iter().try_for_each(|path| external.add_file(path)).map_err(|cause| command.error(cause))?;
        external.add_files(files)?;
        let installed = on_search_path(&program).and_then(|path| file_hash(&path).ok());
        Ok(Self::of_external(name, external, installed.as_deref()))
    }

    /// From `FILE.py` or `FILE.py:FUNCTION`, if `name` is such, or from the pickle of a function.
    pub(super) fn of_python(name: &str, folder: &Path) -> Option<Result<Self, String>> {
        let (file, function) = file_and_name(name);
        let (path, stem) = (folder.join(file), Path::new(file).file_stem()?.to_str()?);
        let (folder, file) = match path.extension()?.to_str()? {
            "py" => (folder, file),
            // It lies in a temporary folder, whose name must not reach the fingerprint.
            "pickle" => (path.parent()?, path.file_name()?.to_str()?),
            _ => return None,
        };
        let mut external =
            External::new([file].into_iter().chain(function).map(str::to_owned).collect(), folder);
        external.hosted = true;
        let name = one_line(function.unwrap_or(stem))?;
        Some(external.add_file(file).map(|()| Self::of_external(&name, external, Some(HOST.1))))
    }

    /// The solver of a Python file with the further `files` that decide its result.
    pub(super) fn with_files(self, files: Node<'_>) -> Result<Self, InputError> {
        let mut external = self.external.unwrap_or_default();
        external.add_files(Some(files))?;
        Ok(Self::of_external(&self.solver, external, Some(HOST.1)))
    }

    fn of_external(name: &str, external: External, program: Option<&str>) -> Self {
        Self {
            solver: name.to_owned(),
            label: name.to_owned(),
            fingerprint: external.fingerprint(program),
            external: Some(external),
            ..Self::default()
        }
    }
}

/// The parts of `FILE.py:NAME`. Any other text is all file.
pub(super) fn file_and_name(text: &str) -> (&str, Option<&str>) {
    match text.rsplit_once(".py:") {
        Some((stem, name)) => (&text[..stem.len() + ".py".len()], Some(name)),
        None => (text, None),
    }
}

/// A list, or one line.
fn words(node: Node<'_>) -> Result<Vec<String>, InputError> {
    let words = if node.is_sequence() {
        node.items()?
            .into_iter()
            .map(|item| Ok(item.text()?.to_owned()))
            .collect::<Result<_, InputError>>()?
    } else {
        split(node.text()?).ok_or_else(|| node.error("the command has an unclosed quote"))?
    };
    if words.first().is_none_or(String::is_empty) || words.iter().any(|word| word.contains('\0')) {
        return Err(node.expected("a program and its arguments"));
    }
    Ok(words)
}

/// At blanks outside quotes. A backslash is part of a Windows path, unless a blank or a quote follows it.
fn split(line: &str) -> Option<Vec<String>> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut letters = line.chars().peekable();
    while let Some(letter) = letters.next() {
        let is_escapable =
            |&next: &char| quote.map_or(matches!(next, ' ' | '"' | '\''), |quote| [quote, next] == ['"'; 2]);
        match letter {
            '\\' if let Some(next) = letters.next_if(is_escapable) => word.get_or_insert_default().push(next),
            _ if quote == Some(letter) => quote = None,
            '"' | '\'' if quote.is_none() => (quote, word) = (Some(letter), word.or(Some(String::new()))),
            _ if quote.is_none() && letter.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(letter),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

/// The file that is started for `program`: on Windows, `./solver` means `./solver.exe`.
fn with_suffix(program: &str, suffix: &str) -> String {
    // A name that is looked up on the search path gets it only if it has no extension.
    let is_whole = match program.contains(std::path::is_separator) {
        true => program.to_lowercase().ends_with(suffix),
        false => program.contains('.'),
    };
    format!("{program}{}", if is_whole { "" } else { suffix })
}

fn on_search_path(program: &str) -> Option<PathBuf> {
    let folders = env::var_os("PATH").filter(|_| !program.contains(std::path::is_separator))?;
    env::split_paths(&folders).map(|folder| folder.join(program)).find(|path| path.is_file())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_program_is_the_file_that_windows_starts() {
        let files = ["solver", "./solver", "bin/v1.2", "./Solver.EXE", "run.bat"];
        assert_eq!(
            files.map(|program| super::with_suffix(program, ".exe")),
            ["solver.exe", "./solver.exe", "bin/v1.2.exe", "./Solver.EXE", "run.bat"]
        );
        assert_eq!(files.map(|program| super::with_suffix(program, "")), files);
    }

    #[test]
    fn a_command_keeps_the_backslashes_of_its_paths() {
        let words =
            super::split(r#"py  scripts\a.py "C:\My Files\b" \\host\c a\ b 'x\' "say \"hi\"" ''"#).unwrap();
        assert_eq!(
            words,
            ["py", r"scripts\a.py", r"C:\My Files\b", r"\\host\c", "a b", r"x\", r#"say "hi""#, ""]
        );
        assert_eq!(super::split("py 'a"), None);
    }
}

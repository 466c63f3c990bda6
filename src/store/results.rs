//! Reading a results folder, or an archive of one.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sqpbench_problems::input::yaml::Document;
use sqpbench_problems::input::{InputError, read_bytes, read_text};
use sqpbench_problems::{Model, library};

use super::assemble::Assembler;
use super::index::Index;
use super::key::Keys;
use super::place::Place;
use super::positions::Positions;
use super::{JOURNAL, MANIFEST, Manifest, RUNS, Row, TRACES, Trace, files, points, trace, tracebacks};
use crate::catalog::file_hash;
use crate::catalog::{Contents, Source};
use crate::csv::Reader;
use crate::error::AtPath;
use crate::experiment::{
    CommandFile, Experiment, Origin, Plan, Planned, ProblemEntry, Published, Request, text_hash,
};
use crate::{Error, Result};

/// A results folder, open for reading.
#[derive(Clone, Debug)]
pub struct Results {
    place: Place,
    manifest: Manifest,
}

impl Results {
    /// Reads the manifest of a results folder of any format version, or of a zip archive of one.
    pub fn open(folder: &Path) -> Result<Self> {
        let place = Place::open(folder)?;
        Ok(Self { manifest: place.read(Manifest::read)?, place })
    }

    /// Whether a path that could also name a table stands for results.
    #[cfg(feature = "report")]
    pub(crate) fn is_meant(path: &Path) -> bool {
        path.is_dir() || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
    }

    /// Where the results are: the folder or the archive that was opened.
    pub fn folder(&self) -> &Path {
        &self.place.shown
    }

    /// The same results under another path, for text that will be read elsewhere.
    pub(crate) fn shown_as(&self, path: &Path) -> Self {
        let mut results = self.clone();
        results.place.shown = path.to_owned();
        results
    }

    /// The same results, of which only this entry's commands need permission and are started.
    pub(crate) fn with_commands_of(&self, entry_index: usize) -> Self {
        let mut results = self.clone();
        let entries = results.manifest.experiment.solvers.iter_mut().enumerate();
        entries.filter(|&(index, _)| index != entry_index).for_each(|(_, entry)| entry.external = None);
        results
    }

    /// `manifest.json` as it is stored, with any keys that this release does not know.
    pub fn manifest_text(&self) -> Result<String> {
        self.place.read(|folder| Ok(read_text(&files::inside(folder, MANIFEST.as_ref())?)?))
    }

    /// The first traceback of each external solver that crashed.
    pub fn tracebacks(&self) -> Result<Vec<String>> {
        self.place.read(|folder| {
            let read = |name: String| Ok(read_text(&files::inside(folder, name.as_ref())?)?);
            tracebacks::stored(folder)?.into_iter().map(read).collect()
        })
    }

    /// What the folder holds, and what made it.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    /// The experiment that was run.
    pub fn experiment(&self) -> &Experiment {
        &self.manifest.experiment
    }

    /// Lets `verify` run the commands of the experiment's external solvers, and starts each. Returns warnings.
    pub fn allow_commands(&mut self) -> Result<Vec<String>> {
        let externals = self.manifest.experiment.externals_mut();
        for file in externals.flat_map(|named| &mut named.external.files).filter(|file| file.kept) {
            let bytes = self.place.read(|folder| kept_file(folder, file))?;
            file.bytes.0 = Some(bytes.into());
        }
        let mut started = self.manifest.experiment.clone();
        let mut warnings = started.allow_commands()?;
        for (named, now) in self.manifest.experiment.externals_mut().zip(started.externals()) {
            let (label, then, now) = (named.label, named.external, now.external);
            if then.version != now.version {
                warnings.push(format!("{label} was `{}` and is now `{}`", then.version, now.version));
            }
            for (package, was) in &then.packages {
                let is = now.packages.get(package).filter(|&is| is != was);
                warnings.extend(is.map(|is| format!("{label} had {package} {was}, and now has {is}")));
            }
            then.launcher = now.launcher.clone();
        }
        Ok(warnings)
    }

    /// False while a sweep is running, and after one was interrupted.
    pub fn is_finished(&self) -> bool {
        self.place.has(RUNS)
    }

    /// Streams the rows of `runs.csv`, or those that an unfinished sweep has so far.
    pub fn for_each_row(&self, visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.place.read(|folder| self.read_rows(folder, |_| true, visit))
    }

    /// As [`for_each_row`](Self::for_each_row), but a point that has a file of its own may be left empty.
    pub fn for_each_brief_row(&self, visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.place.read(|folder| self.read_rows(folder, |_| false, visit))
    }

    /// The row of one run, if there is one.
    pub(crate) fn row(&self, run: &Planned<'_>) -> Result<Option<Row>> {
        let (label, mut found) = (run.variant.label(), None);
        let is_wanted =
            |row: &Row| (&row.problem, &row.variant, row.start) == (&run.problem.name, &label, run.start);
        let keep = |row: &Row| {
            found = found.take().or_else(|| is_wanted(row).then(|| row.clone()));
            Ok(())
        };
        self.place.read(|folder| self.read_rows(folder, is_wanted, keep))?;
        Ok(found)
    }

    /// Hands `read` the path of `runs.csv`, which only a finished sweep has.
    pub(crate) fn with_table<T>(&self, read: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        if !self.is_finished() {
            let cause = "the sweep is not finished; resume it, or take what there is with `merge --partial`";
            return Err(Error::Usage(format!("{}: {cause}", self.folder().display())));
        }
        self.place.read(|folder| read(&files::inside(folder, RUNS.as_ref())?))
    }

    /// The files that a reader needs, by their names in the folder, once they are found to be sound.
    /// Whatever else lies in the folder is not among them.
    pub(super) fn files(&self) -> Result<BTreeMap<String, PathBuf>> {
        self.with_table(|_| Ok(()))?;
        let (experiment, mut names) =
            (self.experiment(), [MANIFEST, RUNS, TRACES].map(String::from).to_vec());
        self.for_each_row(|row| {
            names.extend(points::name(&row.measured.x));
            Ok(())
        })?;
        self.published()?;
        self.place.read(|folder| {
            let mut from_files =
                experiment.problems.iter().filter(|problem| matches!(problem.origin, Origin::File(_)));
            from_files.try_for_each(|problem| self.contents(folder, problem).map(drop))?;
            experiment.kept_files().try_for_each(|file| kept_file(folder, file).map(drop))?;
            names.extend(files::inputs(experiment).map(|(hash, name)| files::input_name(hash, &name)));
            names.extend(tracebacks::stored(folder)?);
            let held = names.into_iter().filter(|name| self.place.has(name));
            held.map(|name| files::inside(folder, name.as_ref()).map(|path| (name, path))).collect()
        })
    }

    fn read_rows(
        &self,
        folder: &Path,
        needs_point: impl Fn(&Row) -> bool,
        mut visit: impl FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        if !self.is_finished() {
            let (journal, plan) = (files::inside(folder, JOURNAL.as_ref())?, Plan::new(self.experiment()));
            let slots = Index::read(&journal)?.locate(&plan, &Keys::new(&plan), &[]);
            return Assembler { plan: &plan, slots: &slots, journal: &journal }
                .for_each_row(0..plan.len(), |row| visit(&row));
        }
        let mut reader =
            Reader::open(&files::inside(folder, RUNS.as_ref())?, &[&["problem"], &["variant"], &["status"]])?;
        let positions = Positions::find(&reader, &self.manifest)?;
        let experiment = self.experiment();
        let problems: HashMap<&str, &ProblemEntry> =
            experiment.problems.iter().map(|problem| (problem.name.as_str(), problem)).collect();
        while let Some(record) = reader.next_record()? {
            let mut row = positions.read(record)?;
            if let Some(file) = positions.point_file(record).filter(|_| needs_point(&row)) {
                row.measured.x = points::read(folder, file)?;
            }
            // Format 1 did not store it.
            if self.manifest.format_version == 1
                && let Some(problem) = problems.get(row.problem.as_str())
            {
                row.vs_best = experiment.criteria(problem).verdict(&row.measured.certificate(), None).vs_best;
            }
            visit(&row)?;
        }
        Ok(())
    }

    /// Streams the stored traces.
    pub fn for_each_trace(&self, visit: impl FnMut(Trace) -> Result<()>) -> Result<()> {
        self.place.read(|folder| {
            let path = files::inside(folder, TRACES.as_ref())?;
            if path.exists() { trace::for_each(&path, visit) } else { Ok(()) }
        })
    }

    /// The published table that the experiment is compared with, if it has one.
    pub fn published(&self) -> Result<Option<Published>> {
        let Some(source) = &self.experiment().published else { return Ok(None) };
        self.place.read(|folder| {
            let path = files::input_path(folder, &source.hash, &source.file)?;
            let (file, bytes) = (path.display().to_string(), read_bytes(&path)?);
            Ok(Some(Published::stored(&file, &bytes, source, self.experiment())?))
        })
    }

    /// A document whose root is the experiment's `report`, or null.
    pub fn report_settings(&self) -> Result<Document> {
        let file = format!("{}, `report`", self.folder().join(MANIFEST).display());
        Ok(Document::parse(&file, &format!("{:#}", self.experiment().report))?)
    }

    /// One of the experiment's problems: a built-in one, or the folder's copy of the user's file.
    pub fn load_problem(&self, name: &str) -> Result<Model> {
        let problem = self.experiment().problem(name);
        self.load(problem.ok_or_else(|| self.error(format!("the experiment has no problem `{name}`")))?)
    }

    /// `None` for a problem that a run does not evaluate here.
    pub(crate) fn model(&self, problem: &ProblemEntry) -> Result<Option<Model>> {
        (problem.too_large.is_none() && problem.functions.is_none()).then(|| self.load(problem)).transpose()
    }

    pub(crate) fn load(&self, problem: &ProblemEntry) -> Result<Model> {
        if problem.functions.is_some() {
            return Err(self
                .error(format!("{} is made of Python functions, which only a run can call", problem.name)));
        }
        let number = |(name, value): (&String, &String)| match value.parse() {
            Ok(value) => Ok((name.clone(), value)),
            Err(_) => Err(self.error(format!("parameter `{name}` of {} is no number", problem.name))),
        };
        let parameters = problem.parameters.iter().map(number).collect::<Result<_>>()?;
        self.place.read(|folder| {
            Ok(Request { contents: Arc::new(self.contents(folder, problem)?), parameters }.load()?)
        })
    }

    /// The folder's copies of the user's files, each with its hash and name.
    pub(crate) fn inputs(&self) -> Result<Vec<(&str, String, Vec<u8>)>> {
        let mut inputs = Vec::new();
        for (hash, name) in files::inputs(self.experiment()) {
            let path = self.place.read(|folder| files::input_path(folder, hash, &name))?;
            if path.exists() {
                inputs.push((hash, name, std::fs::read(&path).at(&path)?));
            }
        }
        Ok(inputs)
    }

    fn contents(&self, folder: &Path, problem: &ProblemEntry) -> Result<Contents> {
        let file = match &problem.origin {
            Origin::File(file) => files::input_path(folder, &problem.hash, file)?,
            Origin::BuiltIn(name) => {
                let entry = library::find(name)
                    .ok_or_else(|| self.error(format!("`{name}` is not built into this release")))?;
                return Ok(Source::BuiltIn(entry).read()?);
            }
        };
        let contents = Source::file(file).map_err(|cause| self.error(cause))?.read()?;
        if text_hash(&contents.bytes) != problem.hash {
            let place = contents.source.place();
            return Err(Error::Failed(format!(
                "{place} differs from the file that {} was run from: its hash is not the manifest's",
                problem.name
            )));
        }
        Ok(contents)
    }

    fn error(&self, cause: String) -> Error {
        InputError::in_file(self.folder().join(MANIFEST).display().to_string(), cause).into()
    }
}

/// The folder's copy of an external solver's file.
fn kept_file(folder: &Path, file: &CommandFile) -> Result<Vec<u8>> {
    let path = files::input_path(folder, &file.hash, file.name())?;
    if file_hash(&path).at(&path)? != file.hash {
        let cause = "is not the file that ran: its hash is not the manifest's";
        return Err(Error::Failed(format!("{} {cause}", path.display())));
    }
    std::fs::read(&path).at(&path)
}

//! Reading a results folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sqpbench_problems::input::yaml::Document;
use sqpbench_problems::input::{InputError, read_bytes};
use sqpbench_problems::{Model, library};

use super::assemble::Assembler;
use super::index::Index;
use super::key::Keys;
use super::positions::Positions;
use super::{JOURNAL, MANIFEST, Manifest, RUNS, Row, TRACES, Trace, files, points, trace};
use crate::catalog::file_hash;
use crate::catalog::{Contents, Source};
use crate::csv::Reader;
use crate::error::AtPath;
use crate::experiment::{Experiment, Origin, Plan, ProblemEntry, Published, Request, text_hash};
use crate::{Error, Result};

/// A results folder, open for reading.
#[derive(Clone, Debug)]
pub struct Results {
    folder: PathBuf,
    manifest: Manifest,
}

impl Results {
    /// Reads the manifest of a results folder of any format version.
    pub fn open(folder: &Path) -> Result<Self> {
        if !folder.join(MANIFEST).exists() {
            let cause = if folder.is_dir() {
                format!("it has no {MANIFEST}")
            } else {
                "there is no such folder".to_owned()
            };
            return Err(Error::Usage(format!("{} is not a results folder: {cause}", folder.display())));
        }
        Ok(Self { folder: folder.to_owned(), manifest: Manifest::read(folder)? })
    }

    /// Where the results are.
    pub fn folder(&self) -> &Path {
        &self.folder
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
            let path = files::input_path(&self.folder, &file.hash, file.name())?;
            if file_hash(&path).at(&path)? != file.hash {
                return Err(Error::Failed(format!(
                    "{} is not the file that ran: its hash is not the manifest's",
                    path.display()
                )));
            }
            file.bytes.0 = Some(std::fs::read(&path).at(&path)?.into());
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
        self.folder.join(RUNS).exists()
    }

    /// Streams the rows of `runs.csv`, or those that an unfinished sweep has so far.
    pub fn for_each_row(&self, visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.read_rows(true, visit)
    }

    /// As [`for_each_row`](Self::for_each_row), but a point that has a file of its own may be left empty.
    pub fn for_each_brief_row(&self, visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        self.read_rows(false, visit)
    }

    fn read_rows(&self, with_long_points: bool, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        if !self.is_finished() {
            let (journal, plan) =
                (files::inside(&self.folder, JOURNAL.as_ref())?, Plan::new(self.experiment()));
            let slots = Index::read(&journal)?.locate(&plan, &Keys::new(&plan), &[]);
            return Assembler { plan: &plan, slots: &slots, journal: &journal }
                .for_each_row(0..plan.len(), |row| visit(&row));
        }
        let mut reader = Reader::open(
            &files::inside(&self.folder, RUNS.as_ref())?,
            &[&["problem"], &["variant"], &["status"]],
        )?;
        let positions = Positions::find(&reader, &self.manifest)?;
        let experiment = self.experiment();
        let problems: HashMap<&str, &ProblemEntry> =
            experiment.problems.iter().map(|problem| (problem.name.as_str(), problem)).collect();
        while let Some(record) = reader.next_record()? {
            let mut row = positions.read(record)?;
            if let Some(file) = positions.point_file(record).filter(|_| with_long_points) {
                row.measured.x = points::read(&self.folder, file)?;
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
        let path = files::inside(&self.folder, TRACES.as_ref())?;
        if path.exists() { trace::for_each(&path, visit) } else { Ok(()) }
    }

    /// The published table that the experiment is compared with, if it has one.
    pub fn published(&self) -> Result<Option<Published>> {
        let Some(source) = &self.experiment().published else { return Ok(None) };
        let path = files::input_path(&self.folder, &source.hash, &source.file)?;
        Ok(Some(Published::stored(
            &path.display().to_string(),
            &read_bytes(&path)?,
            source,
            self.experiment(),
        )?))
    }

    /// A document whose root is the experiment's `report`, or null.
    pub fn report_settings(&self) -> Result<Document> {
        let file = format!("{}, `report`", self.folder.join(MANIFEST).display());
        Ok(Document::parse(&file, &format!("{:#}", self.experiment().report))?)
    }

    /// One of the experiment's problems: a built-in one, or the folder's copy of the user's file.
    pub fn load_problem(&self, name: &str) -> Result<Model> {
        let problem = self.experiment().problem(name);
        self.load(problem.ok_or_else(|| self.error(format!("the experiment has no problem `{name}`")))?)
    }

    pub(crate) fn load(&self, problem: &ProblemEntry) -> Result<Model> {
        let number = |(name, value): (&String, &String)| match value.parse() {
            Ok(value) => Ok((name.clone(), value)),
            Err(_) => Err(self.error(format!("parameter `{name}` of {} is no number", problem.name))),
        };
        let parameters = problem.parameters.iter().map(number).collect::<Result<_>>()?;
        Ok(Request { contents: Arc::new(self.contents(problem)?), parameters }.load()?)
    }

    /// The folder's copies of the user's files, each with its hash and name.
    pub(crate) fn inputs(&self) -> Result<Vec<(&str, String, Vec<u8>)>> {
        let mut inputs = Vec::new();
        for (hash, name) in files::inputs(self.experiment()) {
            let path = files::input_path(&self.folder, hash, &name)?;
            if path.exists() {
                inputs.push((hash, name, std::fs::read(&path).at(&path)?));
            }
        }
        Ok(inputs)
    }

    fn contents(&self, problem: &ProblemEntry) -> Result<Contents> {
        let file = match &problem.origin {
            Origin::File(file) => files::input_path(&self.folder, &problem.hash, file)?,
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
        InputError::in_file(self.folder.join(MANIFEST).display().to_string(), cause).into()
    }
}

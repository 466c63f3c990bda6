//! Reading an experiment file. Every mistake is found here, before anything runs.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use sqpbench_problems::Model;
use sqpbench_problems::input::yaml::{Document, Fields, Node};
use sqpbench_problems::input::{InputError, read_bytes, unknown_name};

use super::instance::Instance;
use super::problems::Chosen;
use super::{Experiment, Loaded, MAX_RUNS, Purpose};
use super::{
    ablation, best_known, is_plain_name, overrides, published, settings, shipped, solvers, strictness,
    transform, tuning,
};
use crate::catalog::Catalog;
use crate::{Error, Result};

const KEYS: &[&str] = &[
    "name",
    "description",
    "base",
    "problems",
    "where",
    "exclude",
    "sif_dir",
    "solvers",
    "overrides",
    "limits",
    "tolerances",
    "verdict",
    "starts",
    "transforms",
    "repeats",
    "best_known",
    "published",
    "traces",
    "report",
    "tune",
];

impl Loaded {
    /// Reads an experiment file, or a shipped experiment by name.
    pub(crate) fn read(
        name: &Path,
        sif_dirs: &[PathBuf],
        purpose: Purpose,
        check_report: ReportCheck,
    ) -> Result<Self> {
        let mut catalog = Catalog { sif_dirs: sif_dirs.to_vec(), base: PathBuf::new() };
        if name.exists() && !name.is_dir() {
            catalog.base = name.parent().map(Path::to_owned).unwrap_or_default();
            return Ok(
                Reading { catalog, shipped: false, purpose, check_report }.read(&Document::read(name)?)?
            );
        }
        let typed = name.display().to_string();
        let file = format!("{}.yaml", typed.to_lowercase());
        let Some(text) = shipped::file(&file) else {
            return Err(Error::Usage(if typed.contains(['.', '/', '\\']) {
                format!("there is no experiment file `{typed}`")
            } else if Path::new(&file).is_file() {
                format!("unknown experiment `{typed}`; did you mean `{file}`?")
            } else {
                unknown_name("experiment", &typed, shipped::experiments().map(|(name, _)| name))
            }));
        };
        Ok(Reading { catalog, shipped: true, purpose, check_report }.read(&Document::parse(&file, text)?)?)
    }
}

struct Reading {
    catalog: Catalog,
    /// Whether the tables that it names are embedded too.
    shipped: bool,
    purpose: Purpose,
    check_report: ReportCheck,
}

type ReportCheck = fn(Node<'_>, &Experiment) -> Checked<()>;
type Checked<T> = std::result::Result<T, InputError>;

impl Reading {
    fn read(mut self, document: &Document) -> Checked<Loaded> {
        let fields = document.root().fields(KEYS)?;
        let mut experiment = read_settings(&fields, document)?;
        if let Some(node) = fields.get("base") {
            self.catalog.base = self.catalog.path(node.text()?);
            if !self.catalog.base.is_dir() {
                return Err(node.error(format!("there is no folder `{}`", self.catalog.base.display())));
            }
        }
        let mut drafts = solvers::read(fields.require("solvers")?, &self.catalog.base, self.purpose)?;
        experiment.tuning = tuning::read(&fields, &drafts, self.purpose)?;
        self.add_sif_dirs(&fields)?;
        let Chosen { instances, skipped, advice, .. } = Chosen::read(&fields, &self.catalog)?;
        experiment.problems = instances.iter().map(|instance| instance.entry.clone()).collect();
        if let Some(node) = fields.get("overrides") {
            // An external solver would take any option, so it has only its own overrides.
            let mut declared: Vec<_> = drafts.iter_mut().filter(|draft| draft.method.is_some()).collect();
            overrides::apply(node, &mut declared, &experiment.problems)?;
        }
        for draft in &mut drafts {
            if let Some(node) = draft.overrides {
                overrides::apply(node, &mut [draft], &experiment.problems)?;
            }
        }
        let transforms = fields.get("transforms").map_or(Ok(Vec::new()), transform::read)?;
        let mut nodes = Vec::new();
        for draft in &drafts {
            for entry in ablation::expand(draft)? {
                experiment.solvers.extend(transform::expand(entry, &transforms));
            }
            nodes.resize(experiment.solvers.len(), draft.node);
        }
        check_size(&experiment, fields.require("solvers")?)?;
        solvers::check(&experiment, &nodes)?;

        let left_out = skipped.iter().map(|cause| format!("left out: {cause}"));
        let mut said = BTreeSet::new();
        let of_files = instances.iter().flat_map(|instance| &instance.model).flat_map(Model::warnings);
        // The sizes of one file have the same warnings.
        let of_files = of_files.map(InputError::to_string).filter(|warning| said.insert(warning.clone()));
        let warnings =
            left_out.chain(advice).chain(of_files).chain(strictness::warnings(&experiment)).collect();
        experiment.skipped = skipped;
        let keep = |Instance { model, contents, .. }| (model.is_some().then_some(contents), model);
        let (files, models) = instances.into_iter().map(keep).unzip();
        let source =
            if self.purpose == Purpose::Tune { to_json(document.root())? } else { serde_json::Value::Null };
        let base = self.catalog.base.clone();
        let mut loaded = Loaded { experiment, warnings, models, files, published: None, base, source };
        self.read_extras(&fields, &mut loaded)?;
        Ok(loaded)
    }

    /// The keys that refer to the problems and variants.
    fn read_extras(&self, fields: &Fields<'_>, loaded: &mut Loaded) -> Checked<()> {
        if let Some(node) = fields.get("best_known") {
            let (file, bytes) = self.table(node)?;
            let warnings = best_known::apply(&file, &bytes, &mut loaded.experiment.problems, &self.catalog)?;
            loaded.warnings.extend(warnings);
        }
        // The rest is about variants that a search does not have.
        if self.purpose == Purpose::Tune {
            return Ok(());
        }
        if let Some(node) = fields.get("traces") {
            overrides::mark_traces(node, &mut loaded.experiment)?;
        }
        if let Some(node) = fields.get("published") {
            published::read_key(node, loaded, |node| self.table(node))?;
        }
        if let Some(node) = fields.get("report") {
            (self.check_report)(node, &loaded.experiment)?;
            loaded.experiment.report = to_json(node)?;
        }
        Ok(())
    }

    /// The file's own folders may be absent where others are given, as on another machine.
    fn add_sif_dirs(&mut self, fields: &Fields<'_>) -> Checked<()> {
        let has_others = !Catalog::new(&self.catalog.sif_dirs).sif_dirs.is_empty();
        for node in fields.get("sif_dir").map(Node::one_or_many).unwrap_or_default() {
            let folder = self.catalog.path(node.text()?);
            if folder.is_dir() {
                self.catalog.sif_dirs.push(folder);
            } else if !has_others {
                return Err(node.error(crate::catalog::no_sif_folder(&folder)));
            }
        }
        self.catalog.sif_dirs = Catalog::new(&self.catalog.sif_dirs).sif_dirs;
        Ok(())
    }

    /// The name and bytes of a file that the experiment names.
    fn table(&self, node: Node<'_>) -> Checked<(String, Vec<u8>)> {
        let name = node.text()?;
        let path = self.catalog.path(name);
        // A copy of a shipped experiment finds its table without a copy of that.
        match shipped::file(name).filter(|_| self.shipped || !path.exists()) {
            Some(text) => Ok((name.to_owned(), text.into())),
            None if path.is_file() => Ok((path.display().to_string(), read_bytes(&path)?)),
            None => Err(node.error(format!("there is no file `{}`", path.display()))),
        }
    }
}

fn read_settings(fields: &Fields<'_>, document: &Document) -> Checked<Experiment> {
    let stem = Path::new(document.file()).file_stem().unwrap_or_default().to_string_lossy();
    let name = fields.get("name").map_or(Ok(stem.as_ref()), Node::text)?.trim();
    if !is_plain_name(name) {
        let node = fields.get("name").unwrap_or(document.root());
        return Err(node
            .error(format!("the name `{name}` cannot be that of a folder; give a `name` without slashes")));
    }
    Ok(Experiment {
        name: name.to_owned(),
        description: fields.get("description").map_or(Ok(""), Node::text)?.trim().to_owned(),
        limits: fields.get("limits").map(settings::limits).transpose()?.unwrap_or_default(),
        tolerances: fields.get("tolerances").map(settings::tolerances).transpose()?.unwrap_or_default(),
        verdict: fields.get("verdict").map(settings::verdict).transpose()?.unwrap_or_default(),
        starts: fields.get("starts").map(settings::starts).transpose()?.unwrap_or_default(),
        repeats: fields.get("repeats").map(settings::repeats).transpose()?,
        headline_cost: Some(crate::cost::HEADLINE.to_owned()),
        ..Experiment::default()
    })
}

fn check_size(experiment: &Experiment, node: Node<'_>) -> Checked<()> {
    if experiment.run_count() <= MAX_RUNS {
        return Ok(());
    }
    Err(node.error(format!("the experiment has {}; the limit is {MAX_RUNS} runs", experiment.size())))
}

fn to_json(node: Node<'_>) -> Checked<serde_json::Value> {
    if node.is_null() {
        Ok(serde_json::Value::Null)
    } else if node.is_sequence() {
        node.items()?.into_iter().map(to_json).collect()
    } else if node.is_mapping() {
        node.entries()?.into_iter().map(|(key, value)| Ok((key.text()?, to_json(value)?))).collect()
    } else {
        Ok(node.text()?.into())
    }
}

//! Joins the rows of several files into one table of runs.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use sqpbench_problems::input::unknown_name;

use super::problems::Problems;
use super::request::ProfileRequest;
use crate::Error;
use crate::analysis::{Row, Runs, RunsBuilder};
use crate::catalog::Size;

/// Solvers times problems. More would not fit into a few gigabytes.
const MOST_CELLS: usize = 50_000_000;

/// One row of a file.
pub struct Entry<'a> {
    pub problem: &'a str,
    pub size: Size,
    pub start: &'a str,
    pub solver: &'a str,
    pub variant: &'a str,
    /// `None` for a failure.
    pub cost: Option<f64>,
}

pub struct Collector<'a> {
    pub request: &'a ProfileRequest<'a>,
    /// How each variant counts iterations, where a manifest tells.
    pub counters: HashMap<String, String>,
    /// Of the chosen solvers, with the one column `cost`.
    runs: RunsBuilder,
    /// For each of `runs.variants`, its name without its solver's.
    names: Vec<String>,
    problems: Problems,
    /// The first spelling of every solver and variant, chosen or not, by its lower case.
    solvers: HashMap<String, String>,
    /// The instances that have a run that was not cut off.
    finished: BTreeSet<usize>,
}

pub struct Collected {
    pub runs: Runs,
    /// Those of the variants, which include their solvers' only if they must.
    pub names: Vec<String>,
    /// Those that can be compared, in order.
    pub instances: Vec<usize>,
    /// The number of instances on which every run was cut off.
    pub cut_off: usize,
    /// The problems that are left out because the solvers ran them at different sizes.
    pub other_sizes: Vec<String>,
}

impl<'a> Collector<'a> {
    pub fn new(request: &'a ProfileRequest<'a>) -> Self {
        let (problems, solvers) = Default::default();
        Collector {
            request,
            counters: HashMap::new(),
            runs: RunsBuilder::new(&["cost"]),
            names: Vec::new(),
            problems,
            solvers,
            finished: BTreeSet::new(),
        }
    }

    pub fn add(&mut self, entry: Entry<'_>) -> Result<(), String> {
        self.add_row(entry).map(|instance| self.finished.extend(instance))
    }

    /// A failure that does not bring its problem into the profile.
    pub fn add_cut_off(&mut self, entry: Entry<'_>) -> Result<(), String> {
        self.add_row(Entry { cost: None, ..entry }).map(drop)
    }

    /// Returns the row's instance, if its solver is chosen.
    fn add_row(&mut self, entry: Entry<'_>) -> Result<Option<usize>, String> {
        let [solver, variant] = [entry.solver, entry.variant]
            .map(|name| self.solvers.entry(name.to_lowercase()).or_insert_with(|| name.to_owned()).clone());
        let is_chosen = |name: &String| {
            self.request.solvers.iter().any(|chosen| chosen.to_lowercase() == name.to_lowercase())
        };
        if !self.request.solvers.is_empty() && !is_chosen(&solver) && !is_chosen(&variant) {
            return Ok(None);
        }
        let label =
            if variant.starts_with(&solver) { variant.clone() } else { format!("{solver} {variant}") };
        // A data frame with a gap in the column writes start 0 as 0.0.
        let start = entry.start.strip_suffix(".0").unwrap_or(entry.start);
        let number = self.runs.add_variant(&label, &solver);
        let instance = self.runs.add_instance(&self.problems.key(entry.problem, entry.size, number), start);
        if number == self.names.len() {
            self.runs.set_counter(number, self.counters.get(entry.variant).map_or("", String::as_str));
            self.names.push(variant);
        }
        if self.runs.cell_count() > MOST_CELLS {
            return Err(format!("the solvers times the problems come to more than {MOST_CELLS}"));
        }
        let row = Row { instance, variant: number, solved: entry.cost.is_some(), status: None };
        self.runs.push(row, &[entry.cost.unwrap_or(f64::NAN)]).map(|()| Some(instance))
    }

    pub fn finish(self) -> Result<Collected, Error> {
        let Collector { request, runs, mut names, problems, solvers, finished, .. } = self;
        let runs = runs.finish();
        if let Some(unknown) = request.solvers.iter().find(|name| !solvers.contains_key(&name.to_lowercase()))
        {
            let known: BTreeSet<&str> = solvers.values().map(String::as_str).collect();
            return Err(Error::Usage(unknown_name("solver", unknown, known)));
        }
        if runs.rows.is_empty() {
            return Err(Error::Usage("no problem of the files is in their `subset`".to_owned()));
        }
        if names.iter().collect::<BTreeSet<_>>().len() < names.len() {
            names = runs.variants.iter().map(|variant| variant.label.clone()).collect();
        }
        let (unpaired, other_sizes) = unpaired(&runs, &problems);
        let is_paired = |instance: &usize| !unpaired.contains(&runs.instances[*instance].problem);
        let cut_off = runs.instances.len() - finished.len();
        let instances = finished.into_iter().filter(is_paired).collect();
        Ok(Collected { runs, names, instances, cut_off, other_sizes })
    }
}

/// The numbers and descriptions of the problems that some solver ran at another size only, or perhaps did.
fn unpaired(runs: &Runs, problems: &Problems) -> (BTreeSet<usize>, Vec<String>) {
    let rivals: Vec<_> = problems.rivals().collect();
    let by_key: HashMap<&str, usize> = rivals.iter().map(|rival| rival.key.as_str()).zip(0..).collect();
    let rival_of: Vec<Option<usize>> =
        runs.problems.iter().map(|key| by_key.get(key.as_str()).copied()).collect();
    let mut variants = vec![BTreeSet::new(); rivals.len()];
    for row in &runs.rows {
        if let Some(rival) = rival_of[runs.instances[row.instance].problem] {
            variants[rival].insert(row.variant);
        }
    }
    let is_unpaired =
        |&rival: &usize| rivals[rival].is_uncertain || variants[rival].len() < runs.variants.len();
    let found = rival_of
        .iter()
        .enumerate()
        .filter_map(|(problem, rival)| Some((problem, rival.filter(is_unpaired)?)));
    found.map(|(problem, rival)| (problem, rivals[rival].description.clone())).unzip()
}

/// The name of a solver that its file does not name.
pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

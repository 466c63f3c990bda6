//! The tidy table of runs, of which every table and profile is a function.

use std::collections::{BTreeSet, HashMap};

use sqpbench_solvers::Status;

use super::Cost;
use super::frame::Frame;

/// A problem from one start: the unit of every profile and count.
#[derive(Clone, Debug)]
pub struct Instance {
    pub problem: usize,
    pub start: String,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub label: String,
    pub method: String,
    /// Whose way of counting iterations it has. Empty for that of our methods.
    pub counter: String,
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub instance: usize,
    pub variant: usize,
    pub solved: bool,
    /// Other programs' files have none.
    pub status: Option<Status>,
}

/// Problems, instances and variants are numbered in order of first appearance.
#[derive(Debug, Default)]
pub struct Runs {
    pub problems: Vec<String>,
    /// For each problem its model, which is one sample in every test and interval. Models are
    /// numbered in order of first appearance too.
    pub models: Vec<usize>,
    pub instances: Vec<Instance>,
    pub variants: Vec<Variant>,
    /// The keys of the frame's rows, for tables that go run by run.
    pub rows: Vec<Row>,
    /// The keys `variant`, `instance` and `status`, then `solved` (1 or 0) and the
    /// numeric columns, which are NaN where a cell is empty.
    pub(super) frame: Frame,
    problem_numbers: HashMap<String, usize>,
    instance_numbers: HashMap<(usize, String), usize>,
    variant_numbers: HashMap<String, usize>,
    /// For each variant and instance, the row.
    cells: Vec<Vec<Option<u32>>>,
}

/// Collects runs one at a time.
pub struct RunsBuilder {
    runs: Runs,
    columns: Vec<(&'static str, Vec<f64>)>,
}

impl RunsBuilder {
    pub fn new(columns: &[&'static str]) -> Self {
        RunsBuilder {
            runs: Runs::default(),
            columns: columns.iter().map(|&name| (name, Vec::new())).collect(),
        }
    }

    /// The variant's number; a new label is added.
    pub fn add_variant(&mut self, label: &str, method: &str) -> usize {
        let runs = &mut self.runs;
        runs.find_variant(label).unwrap_or_else(|| {
            runs.variant_numbers.insert(label.to_owned(), runs.variants.len());
            runs.variants.push(Variant {
                label: label.to_owned(),
                method: method.to_owned(),
                counter: String::new(),
            });
            runs.cells.push(Vec::new());
            runs.variants.len() - 1
        })
    }

    /// The instance's number; a new one is added.
    pub fn add_instance(&mut self, name: &str, start: &str) -> usize {
        let runs = &mut self.runs;
        let problem = runs.problem_numbers.get(name).copied().unwrap_or_else(|| {
            runs.problem_numbers.insert(name.to_owned(), runs.problems.len());
            runs.models.push(runs.problems.len());
            runs.problems.push(name.to_owned());
            runs.problems.len() - 1
        });
        *runs.instance_numbers.entry((problem, start.to_owned())).or_insert_with(|| {
            runs.instances.push(Instance { problem, start: start.to_owned() });
            runs.instances.len() - 1
        })
    }

    pub fn set_counter(&mut self, variant: usize, counter: &str) {
        counter.clone_into(&mut self.runs.variants[variant].counter);
    }

    /// Makes one model of the problems so far whose names have the same key.
    pub fn group_problems<K: Eq + std::hash::Hash>(&mut self, key: impl Fn(&str) -> K) {
        let mut numbers = HashMap::new();
        let number = |name: &String| {
            let next = numbers.len();
            *numbers.entry(key(name)).or_insert(next)
        };
        self.runs.models = self.runs.problems.iter().map(number).collect();
    }

    /// Variants times instances.
    pub fn cell_count(&self) -> usize {
        self.runs.instances.len().saturating_mul(self.runs.variants.len())
    }

    /// Adds a run with one value for each column, unless its variant has one on that instance.
    pub fn push(&mut self, row: Row, values: &[f64]) -> Result<(), String> {
        let cells = &mut self.runs.cells[row.variant];
        if cells.len() <= row.instance {
            cells.resize(row.instance + 1, None);
        }
        if cells[row.instance].is_some() {
            return Err(format!("a second run of {}", self.runs.describe(&row)));
        }
        cells[row.instance] = Some(self.runs.rows.len() as u32);
        self.runs.rows.push(row);
        for ((_, column), &value) in self.columns.iter_mut().zip(values) {
            column.push(value);
        }
        Ok(())
    }

    /// Drops the variants that have no run, and returns the former numbers of the others.
    pub fn drop_idle_variants(&mut self) -> Vec<usize> {
        let runs = &mut self.runs;
        let kept: Vec<usize> =
            (0..runs.variants.len()).filter(|&variant| !runs.cells[variant].is_empty()).collect();
        runs.cells.retain(|cells| !cells.is_empty());
        runs.variants = kept.iter().map(|&variant| runs.variants[variant].clone()).collect();
        runs.variant_numbers = runs.variants.iter().map(|variant| variant.label.clone()).zip(0..).collect();
        for row in &mut runs.rows {
            row.variant = kept.partition_point(|&variant| variant < row.variant);
        }
        kept
    }

    pub fn finish(self) -> Runs {
        let RunsBuilder { runs, columns } = self;
        let rows = || runs.rows.iter();
        let status = |row: &Row| Status::ALL.iter().position(|&status| row.status == Some(status));
        let keys = Frame::default()
            .with_keys("variant", rows().map(|row| row.variant))
            .with_keys("instance", rows().map(|row| row.instance))
            .with_keys("status", rows().map(|row| status(row).unwrap_or(Status::ALL.len())))
            .with_numbers("solved", rows().map(|row| f64::from(row.solved)).collect());
        let frame = columns.into_iter().fold(keys, |frame, (name, values)| frame.with_numbers(name, values));
        Runs { frame, ..runs }
    }
}

impl Runs {
    pub fn find_variant(&self, label: &str) -> Option<usize> {
        self.variant_numbers.get(label).copied()
    }

    pub fn find_instance(&self, problem: &str, start: &str) -> Option<usize> {
        self.instance_numbers.get(&(*self.problem_numbers.get(problem)?, start.to_owned())).copied()
    }

    /// The row of a variant on an instance, if it ran.
    pub fn row(&self, variant: usize, instance: usize) -> Option<usize> {
        self.cells[variant].get(instance).copied().flatten().map(|row| row as usize)
    }

    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.frame.has(name).then(|| self.frame.numbers(name))
    }

    /// NaN where there is no such column.
    pub fn value(&self, name: &str, row: usize) -> f64 {
        self.column(name).map_or(f64::NAN, |values| values[row])
    }

    /// The instances on which every variant ran.
    pub fn complete_instances(&self) -> Vec<usize> {
        self.frame.keys_occurring("instance", self.variants.len())
    }

    /// How many models these instances belong to.
    pub fn model_count(&self, instances: impl IntoIterator<Item = usize>) -> usize {
        BTreeSet::from_iter(
            instances.into_iter().map(|instance| self.models[self.instances[instance].problem]),
        )
        .len()
    }

    /// Whether any model is several problems.
    pub fn has_sizes(&self) -> bool {
        has_sizes(&self.models)
    }

    /// Whether a cost means the same for all these variants, as iterations need not.
    pub fn compares(&self, cost: &Cost, variants: &[usize]) -> bool {
        let counter = |variant: usize| &self.variants[variant].counter;
        cost.columns().all(|column| column != "it")
            || variants.iter().all(|&variant| counter(variant) == counter(variants[0]))
    }

    pub fn has_starts(&self) -> bool {
        self.instances.len() > self.problems.len()
            || self.instances.first().is_some_and(|first| first.start != "0")
    }

    /// What the instances are called in a caption.
    pub fn unit(&self) -> &'static str {
        if self.instances.len() > self.problems.len() { "problem instances" } else { "problems" }
    }

    pub fn problem_name(&self, instance: usize) -> &str {
        &self.problems[self.instances[instance].problem]
    }

    /// The problem's name, with the start where there are several.
    pub fn instance_name(&self, instance: usize) -> String {
        match self.has_starts() {
            true => format!("{}, start {}", self.problem_name(instance), self.instances[instance].start),
            false => self.problem_name(instance).to_owned(),
        }
    }

    pub fn describe(&self, row: &Row) -> String {
        format!("`{}` on {}", self.variants[row.variant].label, self.instance_name(row.instance))
    }
}

/// Models are numbered as they first appear, so the last number tells.
pub(super) fn has_sizes(models: &[usize]) -> bool {
    models.last().is_some_and(|&last| last + 1 < models.len())
}

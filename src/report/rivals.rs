//! Solvers that are known only by their published figures, beside our runs.

use crate::analysis::{Cost, Costs, Row, Runs, RunsBuilder};
use crate::experiment::{Published, competitor_name};
use crate::report::settings::cost_columns;
use crate::report::study::{Study, cost_name};
use crate::report::words::iteration_caveat;
use crate::{Error, Result};

/// What a competitor's row takes from our problem.
const SIZES: [&str; 3] = ["n", "m_a", "m_n"];

pub struct Rivals {
    /// From the standard start: the study's variants under their numbers, and then the competitors.
    pub runs: Runs,
    /// As the report names them, for all of these.
    pub names: Vec<String>,
    /// The numbers of the competitors.
    pub competitors: Vec<usize>,
    /// The places in `Settings::costs` of those that the table gives.
    pub costs: Vec<usize>,
    source: Option<String>,
}

impl Rivals {
    /// `None` unless the experiment has competitors, and there are runs to set beside them.
    pub fn read(study: &Study<'_>) -> Result<Option<Self>> {
        let published = study.published()?.filter(|published| !published.competitors.is_empty());
        let rivals =
            published.map(|published| Rivals::new(study, published)).transpose().map_err(Error::Usage)?;
        Ok(rivals.filter(|rivals| !rivals.competitors.is_empty()))
    }

    fn new(study: &Study<'_>, published: Published) -> std::result::Result<Self, String> {
        let (ours, mut names) = (&study.runs, study.names.clone());
        let columns = cost_columns();
        let values =
            |value: &dyn Fn(&str) -> f64| columns.iter().map(|column| value(column)).collect::<Vec<_>>();
        let mut runs = RunsBuilder::new(&columns);
        for variant in &ours.variants {
            let number = runs.add_variant(&variant.label, &variant.method);
            runs.set_counter(number, &variant.counter);
        }
        let standard = study.instances.iter().filter(|&&instance| ours.instances[instance].start == "0");
        for row in standard
            .flat_map(|&instance| (0..names.len()).filter_map(move |variant| ours.row(variant, instance)))
        {
            let instance = runs.add_instance(ours.problem_name(ours.rows[row].instance), "0");
            runs.push(Row { instance, ..ours.rows[row] }, &values(&|column| ours.value(column, row)))?;
        }
        for row in &published.competitors {
            let instance =
                ours.find_instance(&row.problem, "0").filter(|i| study.instances.binary_search(i).is_ok());
            let Some(own) = instance.and_then(|instance| ours.row(0, instance)) else { continue };
            let value = |column: &str| match published.columns.iter().position(|&given| given == column) {
                _ if SIZES.contains(&column) => ours.value(column, own),
                place => place.and_then(|place| row.figures[place]).unwrap_or(f64::NAN),
            };
            let name = competitor_name(&row.label);
            let (variant, instance) = (runs.add_variant(&name, &name), runs.add_instance(&row.problem, "0"));
            runs.set_counter(variant, &name);
            names.extend((variant == names.len()).then_some(name));
            runs.push(Row { instance, variant, solved: row.solved, status: None }, &values(&value))?;
        }
        runs.group_problems(|name| {
            ours.find_instance(name, "0").map(|i| ours.models[ours.instances[i].problem])
        });
        // Times from another machine say nothing beside ours.
        let is_given = |cost: &Cost| {
            !cost.is_time()
                && cost.columns().all(|column| SIZES.contains(&column) || published.columns.contains(&column))
        };
        let costs = (0..study.costs.len()).filter(|&cost| is_given(&study.settings.costs[cost])).collect();
        let competitors = (study.names.len()..names.len()).collect();
        Ok(Rivals { runs: runs.finish(), names, competitors, costs, source: published.source })
    }

    /// On every problem, with a gap where a success was published without the figure.
    pub fn costs(&self, cost: &Cost) -> Costs {
        Costs::with_gaps(&self.runs, cost, &(0..self.runs.instances.len()).collect::<Vec<_>>())
    }

    /// The competitor that `baseline` names.
    pub fn baseline(&self, study: &Study<'_>) -> Option<usize> {
        let name = study.settings.baseline.as_ref().filter(|_| study.baseline().is_none())?;
        self.runs.find_variant(name).or_else(|| self.runs.find_variant(&competitor_name(name)))
    }

    /// What must be said wherever their figures stand.
    pub fn caveat(&self) -> String {
        let source = self.source.as_ref().map_or(String::new(), |source| format!(" Source: {source}."));
        format!(
            "Published figures are self-reported: each solver's own claim of success and its own counts, not \
             judged by the harness.{source}"
        )
    }

    /// The caveat on a cost that has their iterations in it.
    pub fn iteration_caveat(&self, cost: &Cost) -> Option<String> {
        let all: Vec<usize> = (0..self.names.len()).collect();
        iteration_caveat(&self.runs, &self.names, &all).filter(|_| !self.runs.compares(cost, &all))
    }

    /// Names the costs in which the competitors take no part.
    pub fn omissions(&self, study: &Study<'_>) -> Option<String> {
        let lacking = (0..study.costs.len()).filter(|cost| !self.costs.contains(cost));
        let names: Vec<String> = lacking.map(|cost| cost_name(&study.settings.costs[cost])).collect();
        (!names.is_empty())
            .then(|| format!("The published solvers have no comparable figures for {}.", names.join(", ")))
    }
}

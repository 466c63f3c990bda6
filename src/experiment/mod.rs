//! Experiments: what to run, read from a file and resolved down to every option of every run.

mod ablation;
mod best_known;
mod external;
mod file;
mod instance;
mod loaded;
mod models;
mod option;
mod overrides;
pub(crate) mod pieces;
mod plan;
mod problems;
mod published;
mod settings;
pub(crate) mod shipped;
mod solvers;
mod strictness;
mod sweep;
mod transform;
mod tuning;
mod variant;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sqpbench_problems::Sense;

pub use ablation::Ablation;
pub use external::External;
pub(crate) use external::{CommandFile, Unrecorded};
pub(crate) use instance::{Instance, Request, text_hash};
pub use loaded::Loaded;
pub(crate) use loaded::Purpose;
pub(crate) use models::models;
pub(crate) use option::parse_setting;
pub use plan::{MAX_RUNS, Shard};
pub(crate) use plan::{Plan, Planned};
pub(crate) use problems::{Picked, Picker};
pub(crate) use published::starter;
pub use published::{CompetitorRow, Published, PublishedRow, PublishedSource, competitor_name};
pub use settings::{Limits, Starts};
pub use sweep::Range;
pub(crate) use transform::Changes;
pub use transform::Transform;
pub use tuning::{Searched, Tuning};
pub use variant::{Axis, SolverEntry, Variant};

use crate::certify::{Criteria, Rule, Tolerances};
use crate::error::counted;

/// A resolved experiment, as the manifest holds it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Experiment {
    /// Names the results and reports folders.
    pub name: String,
    /// One line about it.
    #[serde(default)]
    pub description: String,
    /// What to solve.
    pub problems: Vec<ProblemEntry>,
    /// With what.
    pub solvers: Vec<SolverEntry>,
    /// When a run is cut short.
    pub limits: Limits,
    /// Those of the verdict.
    pub tolerances: Tolerances,
    /// What counts as solved. Format 1 knows only the classic rule.
    #[serde(default = "classic")]
    pub verdict: Rule,
    /// The starting points of each problem.
    pub starts: Starts,
    /// How often each run is timed, after one that warms up. `None` is a single reading.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeats: Option<u32>,
    /// How `tune` searched, where the solvers are its candidates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tuning: Option<Tuning>,
    /// So many starts of each traced solver on each traced problem are traced.
    #[serde(default)]
    pub traced_starts: u32,
    /// The published table to compare with.
    #[serde(default)]
    pub published: Option<PublishedSource>,
    /// The cost that decides unless `report` names others. Experiments of format 1 have none, and go by NF.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub headline_cost: Option<String>,
    /// The file's `report` settings, with every scalar as text.
    #[serde(default)]
    pub report: serde_json::Value,
    /// Why each unreadable file of a folder was left out.
    #[serde(default)]
    pub skipped: Vec<String>,
}

/// A problem at one size.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProblemEntry {
    /// Unique in the experiment, such as `SVANBERG(n=100)`.
    pub name: String,
    /// The name without parameters.
    pub family: String,
    /// The parameters that the experiment sets.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub parameters: BTreeMap<String, String>,
    /// The built-in problem, or else the name of its file.
    pub origin: Origin,
    /// SHA-256 of its text, after decoding.
    pub hash: String,
    /// The number of variables.
    pub n: usize,
    /// The number of constraints.
    pub m: usize,
    /// The number of scalar affine constraints, as in Table 1.
    pub m_a: usize,
    /// The number of scalar nonlinear constraints, as in Table 1.
    pub m_n: usize,
    /// Whether the objective is maximized.
    #[serde(default, skip_serializing_if = "is_false")]
    pub maximize: bool,
    /// The best objective value known, in the problem's own sense.
    #[serde(default)]
    pub best_known: Option<f64>,
    /// Why it is too large to load, or in format 1 to run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub too_large: Option<String>,
    /// Whether its runs record their iterates.
    #[serde(default, skip_serializing_if = "is_false")]
    pub traced: bool,
    /// The process that evaluates it, if it is made of Python functions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub functions: Option<External>,
}

/// Where a problem comes from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// The library's problem of this name.
    BuiltIn(String),
    /// A file of this name.
    File(String),
}

impl Default for Origin {
    fn default() -> Self {
        Origin::BuiltIn(String::new())
    }
}

fn is_false(value: &bool) -> bool {
    !value
}

fn classic() -> Rule {
    Rule::Classic
}

impl Experiment {
    /// What a point of this problem is held to.
    pub fn criteria(&self, problem: &ProblemEntry) -> Criteria {
        let sense = if problem.maximize { Sense::Maximize } else { Sense::Minimize };
        Criteria { rule: self.verdict, tolerances: self.tolerances, sense, best_known: problem.best_known }
    }

    /// Every solver entry's variants, in order.
    pub fn variants(&self) -> impl Iterator<Item = Variant<'_>> {
        self.solvers.iter().enumerate().flat_map(|(entry_index, entry)| {
            (0..entry.variant_count()).map(move |index| Variant { entry, entry_index, index })
        })
    }

    /// The number of variants that it runs.
    pub fn variant_count(&self) -> usize {
        self.solvers.iter().map(SolverEntry::variant_count).fold(0, usize::saturating_add)
    }

    /// Problems × variants × starts.
    pub fn run_count(&self) -> usize {
        self.problems.len().saturating_mul(self.variant_count()).saturating_mul(self.starts.count as usize)
    }

    /// The count of runs with its factors, for messages.
    pub(crate) fn size(&self) -> String {
        let factors = [
            (self.problems.len(), "problem"),
            (self.variant_count(), "variant"),
            (self.starts.count as usize, "start"),
        ];
        let factors = factors.map(|(count, noun)| counted(count, noun));
        format!("{} ({})", counted(self.run_count(), "run"), factors.join(" × "))
    }

    /// The problem of exactly this name.
    pub fn problem(&self, name: &str) -> Option<&ProblemEntry> {
        self.problems.iter().find(|problem| problem.name == name)
    }
}

/// Whether `name` can stand for a file or folder without leading anywhere else.
pub(crate) fn is_plain_name(name: &str) -> bool {
    let drive = cfg!(windows) && name.contains(':');
    !name.trim_matches('.').is_empty()
        && !drive
        && !name.contains(|c: char| c == '/' || c == '\\' || c.is_control())
}

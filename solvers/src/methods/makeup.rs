//! What a variant is made of beyond its paper, so that a table can say what ran.

use super::Method;
use crate::options::{OptionSpec, Value};
use crate::run::counting::MOST_DENSE_VARIABLES;
use crate::{MAX_CONSTRAINTS, MAX_VARIABLES};

/// What a method does under one set of options.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Makeup {
    /// The options that are not at their `paper` values. With none, the variant is its paper's.
    pub safeguards: Vec<Safeguard>,
    /// `exact`, `bfgs` or another value of the option `hessian`; `None` if the method does not say.
    pub hessian: Option<&'static str>,
}

/// A departure from the paper that is on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Safeguard {
    /// The name of its option.
    pub option: &'static str,
    /// The value that the option has.
    pub value: Value,
    /// The value that turns it off.
    pub paper: Value,
    /// The tally that is positive in just the runs where it acted.
    pub tally: &'static str,
    /// Whether the first release kept that tally. If not, its results do not tell when it acted.
    pub tallied_in_first_release: bool,
}

/// What a method does, under any options, where an assumption of its paper fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extension {
    /// The tally that counts it.
    pub tally: &'static str,
    /// What happened, in a few words.
    pub meaning: &'static str,
}

/// The extensions of all methods.
pub const EXTENSIONS: &[Extension] = &[
    Extension { tally: "mended_start", meaning: "the problem was undefined at the start, which was moved" },
    Extension { tally: "phase1", meaning: "a feasible method began at an infeasible start" },
    Extension { tally: "polish", meaning: "Newton projections ended phase 1" },
    Extension { tally: "widened", meaning: "inequalities without an interior were widened" },
    Extension { tally: "equality_penalties", meaning: "penalties stood for nonlinear equalities" },
    Extension {
        tally: "ng_left_out",
        meaning: "NG leaves out evaluations of equalities, as the FSQP guide's does",
    },
    Extension { tally: "elastic", meaning: "an inconsistent subproblem was solved in elastic form" },
    Extension { tally: "elastic_restorations", meaning: "restoration followed a useless elastic step" },
    Extension { tally: "forgiven", meaning: "an incompatible subproblem at a feasible point was relaxed" },
    Extension { tally: "halvings", meaning: "a full step ended where the problem is undefined" },
    Extension {
        tally: "hessian_zeroed",
        meaning: "second derivatives that are not finite were taken as zero",
    },
    Extension { tally: "hessian_resets", meaning: "the BFGS matrix left the range of numbers and was reset" },
];

/// The options that stabilized-sqp hands to filter-sqp under `hybrid`, and whether each was on there before
/// it was an option.
const OF_THE_HYBRID: [(&str, bool); 9] = [
    ("theta_max", true),
    ("second_order_correction", true),
    ("linear_start", true),
    ("radius_leap", true),
    ("relax_rows", false),
    ("hold_bounds", false),
    ("selective_damping", false),
    ("inexact_steps", false),
    ("first_multipliers", false),
];

/// An option, one of its values, and the tally that the first release gave that safeguard. All
/// other safeguards tally under their option's name.
const FIRST_TALLIES: &[(&str, Value, &str)] = &[
    ("restart", Value::Switch(true), "restarts"),
    ("globalization", Value::Choice("hybrid"), "globalized_steps"),
];

impl Method {
    /// The options that `preset: paper` changes. Each is off at its `paper` value.
    pub fn safeguards(&self) -> impl Iterator<Item = &'static OptionSpec> + use<> {
        self.options.iter().filter(|spec| spec.paper.is_some())
    }

    /// The safeguards and the Hessian under `values`, which come from [`resolve`](Self::resolve).
    ///
    /// ```
    /// let method = sqpbench_solvers::find_method("stabilized-sqp").unwrap();
    /// let makeup = method.makeup(&method.resolve(&[]).unwrap());
    /// assert!(makeup.safeguards.iter().any(|safeguard| safeguard.tally == "globalized_steps"));
    /// assert_eq!(makeup.hessian, Some("exact"));
    /// ```
    pub fn makeup(&self, values: &[Value]) -> Makeup {
        let mut makeup = Makeup { safeguards: Vec::new(), hessian: self.hessian };
        let lacks_hybrid =
            self.name == "stabilized-sqp" && self.choice(values, "globalization") != Some("hybrid");
        let is_idle = |option| lacks_hybrid && OF_THE_HYBRID.iter().any(|&(name, _)| name == option);
        for (spec, &value) in self.options.iter().zip(values).filter(|(spec, _)| !is_idle(spec.name)) {
            if let ("hessian", Value::Choice(kind)) = (spec.name, value) {
                makeup.hessian = Some(kind);
            }
            let Some(paper) = spec.paper.filter(|&paper| paper != value) else { continue };
            let first = FIRST_TALLIES.iter().find(|&&(option, on, _)| (option, on) == (spec.name, value));
            makeup.safeguards.push(Safeguard {
                option: spec.name,
                value,
                paper,
                tally: first.map_or(spec.name, |&(_, _, tally)| tally),
                tallied_in_first_release: first.is_some(),
            });
        }
        makeup
    }

    /// The value at which this method runs as it did before it had the option `spec`.
    pub fn value_when_absent(&self, spec: &OptionSpec) -> Value {
        let was_on = self.name == "stabilized-sqp" && OF_THE_HYBRID.contains(&(spec.name, true));
        if was_on { spec.default } else { spec.value_when_absent() }
    }

    /// Whether a run under `values` is sparse on a problem of `n` variables and `m` constraints.
    pub fn is_sparse(&self, values: &[Value], n: usize, m: usize) -> bool {
        let has_dense_hessian = matches!(self.choice(values, "hessian"), Some("bfgs" | "sr1"));
        let most_variables = if has_dense_hessian { MAX_VARIABLES } else { MOST_DENSE_VARIABLES };
        match self.choice(values, "linear_algebra") {
            Some("auto") => n > most_variables || m > MAX_CONSTRAINTS,
            choice => choice == Some("sparse"),
        }
    }

    /// The shortcuts that a [sparse](Self::is_sparse) run under `values` may take, each in a few
    /// words. The papers lack them, no preset turns them off, and they have no tallies.
    ///
    /// ```
    /// let method = sqpbench_solvers::find_method("fp-sqp").unwrap();
    /// let values = method.resolve(&[]).unwrap();
    /// assert!(method.is_sparse(&values, 101, 0) && !method.is_sparse(&values, 100, 0));
    /// assert!(method.sparse_shortcuts(&values).contains(&"damped steps"));
    /// ```
    pub fn sparse_shortcuts(&self, values: &[Value]) -> Vec<&'static str> {
        if self.choice(values, "linear_algebra").is_none() {
            return Vec::new();
        }
        let is = |option, choice| self.choice(values, option) == Some(choice);
        let hybrid = is("globalization", "hybrid");
        let composite = hybrid || matches!(self.name, "filter-sqp" | "sqp");
        let steps_by_qp = composite || self.name == "fp-sqp";
        let damps = steps_by_qp && !is("norm", "1") && !is("norm", "2");
        let checks_cauchy = composite && damps && !is("mechanism", "line-search");
        let corrects = self.value(values, "second_order_correction") == Some(Value::Switch(true));
        [
            (damps, "damped steps"),
            (checks_cauchy, "rejected steps cut back"),
            (checks_cauchy, "a looser Cauchy test"),
            (composite, "inexact normal steps"),
            (composite && corrects, "cheaper corrections"),
            (steps_by_qp, "cheaper multipliers"),
            (steps_by_qp || is("globalization", "augmented-lagrangian"), "cheaper restoration"),
            (true, "interior-point solutions of subproblems"),
        ]
        .into_iter()
        .filter_map(|(is_taken, shortcut)| is_taken.then_some(shortcut))
        .collect()
    }

    fn value(&self, values: &[Value], option: &str) -> Option<Value> {
        self.options.iter().zip(values).find(|(spec, _)| spec.name == option).map(|(_, &value)| value)
    }

    fn choice(&self, values: &[Value], option: &str) -> Option<&'static str> {
        match self.value(values, option)? {
            Value::Choice(choice) => Some(choice),
            _ => None,
        }
    }
}

impl OptionSpec {
    /// The value at which a method runs as it did before it had this option. Every option that is
    /// added keeps to this rule, or is an exception that [`Method::value_when_absent`] knows.
    pub fn value_when_absent(&self) -> Value {
        if self.name == "linear_algebra" {
            Value::Choice("dense")
        } else {
            self.paper.unwrap_or(self.default)
        }
    }
}

//! The methods that ship. Adding one is a module and a line in [`METHODS`].

use crate::Solver;
use crate::options::{OptionError, OptionSpec, Options, OwnPreset, Value, preset_value};

type Configure = fn(&[(&str, Value)]) -> Result<Box<dyn Solver>, OptionError>;

/// A method by name, with its options as data.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    /// The name that experiments and `--solver` use.
    pub name: &'static str,
    /// One line: what it is and whose.
    pub summary: &'static str,
    /// Its options, with `preset` last.
    pub options: &'static [OptionSpec],
    /// The Hessian of a method that has no option `hessian`.
    pub(super) hessian: Option<&'static str>,
    own_preset: Option<OwnPreset>,
    configure: Configure,
}

impl Method {
    /// The entry for a solver whose fields are its options.
    pub const fn of<S: Solver + Options + 'static>(name: &'static str, summary: &'static str) -> Self {
        Method {
            name,
            summary,
            options: S::SPECS,
            hessian: None,
            own_preset: S::OWN_PRESET,
            configure: |settings| Ok(Box::new(S::from_settings(settings)?)),
        }
    }

    /// Names the Hessian of a method that has no option `hessian`, for [`makeup`](Self::makeup).
    pub const fn with_hessian(self, kind: &'static str) -> Self {
        Method { hessian: Some(kind), ..self }
    }

    /// The solver with these settings, and defaults for the other options.
    pub fn configure(&self, settings: &[(&str, Value)]) -> Result<Box<dyn Solver>, OptionError> {
        (self.configure)(settings)
    }

    /// The option with this name or symbol.
    pub fn option(&self, key: &str) -> Result<&'static OptionSpec, OptionError> {
        crate::options::find(self.options, key)
    }

    /// The value of every option under these settings, in the order of `options`.
    pub fn resolve(&self, settings: &[(&str, Value)]) -> Result<Vec<Value>, OptionError> {
        crate::options::resolve(self.options, self.own_preset, settings)
    }

    /// The value that a preset, such as `paper`, gives one of the options in place of its default.
    pub fn preset_value(&self, preset: &str, option: &OptionSpec) -> Option<Value> {
        preset_value(option, self.own_preset, preset)
    }
}

/// The methods that ship.
pub static METHODS: &[Method] = &[
    Method::of::<crate::TiltedFsqp>(
        "tilted-fsqp",
        "Feasible SQP with one tilted QP an iteration (Lawrence and Tits)",
    )
    .with_hessian("bfgs"),
    Method::of::<crate::ClassicFsqp>(
        "classic-fsqp",
        "Feasible SQP with three QPs an iteration (Panier and Tits)",
    )
    .with_hessian("bfgs"),
    Method::of::<crate::FpSqp>("fp-sqp", "Feasibility-perturbed trust-region SQP (Wright and Tenny)"),
    Method::of::<crate::SafeguardedSqp>(
        "safeguarded-sqp",
        "Line-search SQP with an infeasibility safeguard (Solodov)",
    )
    .with_hessian("bfgs"),
    Method::of::<crate::FilterSqp>(
        "filter-sqp",
        "Trust-region SQP with a filter (Fletcher, Gould, Leyffer, Toint and Wächter)",
    ),
    Method::of::<crate::StabilizedSqp>(
        "stabilized-sqp",
        "Stabilized SQP by linear equations, for degenerate problems",
    ),
    Method::of::<crate::Sqp>("sqp", "SQP from ingredients: any acceptance test, mechanism and Hessian"),
];

/// The method with this name, in any letter case.
pub fn find_method(name: &str) -> Option<&'static Method> {
    METHODS.iter().find(|method| method.name.eq_ignore_ascii_case(name))
}

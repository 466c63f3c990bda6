//! Options, declared once: the struct field, the YAML key, the range check, `list solvers` and
//! the manual's tables all come from [`options!`](crate::options!).

use std::fmt;

/// The value of an option.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// Of an interval or of the integers.
    Number(f64),
    /// On or off.
    Switch(bool),
    /// One of the words of a [`Domain::Choice`]; [`OptionSpec::parse`] finds it from text.
    Choice(&'static str),
}

impl fmt::Display for Value {
    /// Text that [`OptionSpec::parse`] reads back exactly.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Value::Number(v) if v != 0.0 && !(1e-3..1e5).contains(&v.abs()) => write!(f, "{v:e}"),
            Value::Number(v) => write!(f, "{v}"),
            Value::Switch(on) => write!(f, "{on}"),
            Value::Choice(word) => f.write_str(word),
        }
    }
}

/// The values that an option may take. Intervals are named by their ends, lower first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    /// (a, b).
    Open(f64, f64),
    /// \[a, b\].
    Closed(f64, f64),
    /// (a, b].
    OpenClosed(f64, f64),
    /// [a, b).
    ClosedOpen(f64, f64),
    /// The whole numbers from a to b.
    Integer(u32, u32),
    /// `true` and `false`.
    Switch,
    /// These words, in lower case.
    Choice(&'static [&'static str]),
}

impl Domain {
    /// (0, ∞).
    pub const POSITIVE: Domain = Domain::Open(0.0, f64::INFINITY);
    /// (0, 1).
    pub const FRACTION: Domain = Domain::Open(0.0, 1.0);

    /// Whether an option of this domain may take `value`.
    pub fn contains(self, value: Value) -> bool {
        match (self, value) {
            (Domain::Open(a, b), Value::Number(v)) => a < v && v < b,
            (Domain::Closed(a, b), Value::Number(v)) => a <= v && v <= b,
            (Domain::OpenClosed(a, b), Value::Number(v)) => a < v && v <= b,
            (Domain::ClosedOpen(a, b), Value::Number(v)) => a <= v && v < b,
            (Domain::Integer(a, b), Value::Number(v)) => {
                v.fract() == 0.0 && f64::from(a) <= v && v <= f64::from(b)
            }
            (Domain::Switch, Value::Switch(_)) => true,
            (Domain::Choice(words), Value::Choice(word)) => words.contains(&word),
            _ => false,
        }
    }
}

impl fmt::Display for Domain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (open, a, b, close) = match *self {
            Domain::Open(a, b) => ('(', a, b, ')'),
            Domain::Closed(a, b) => ('[', a, b, ']'),
            Domain::OpenClosed(a, b) => ('(', a, b, ']'),
            Domain::ClosedOpen(a, b) => ('[', a, b, ')'),
            Domain::Integer(a, b) => return write!(f, "integers {a} to {b}"),
            Domain::Switch => return f.write_str("true, false"),
            Domain::Choice(words) => return f.write_str(&words.join(", ")),
        };
        write!(f, "{open}{}, {}{close}", Value::Number(a), Value::Number(b))
    }
}

/// The declaration of an option.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OptionSpec {
    /// The field's name, and its key in experiments.
    pub name: &'static str,
    /// The paper's symbol, accepted as a key too.
    pub symbol: Option<&'static str>,
    /// The field's doc comment, its lines joined; may start with a space.
    pub help: &'static str,
    /// The values that it may take.
    pub domain: Domain,
    /// Its value when it is not set.
    pub default: Value,
    /// The value under `preset: paper`, where the default departs from the paper.
    pub paper: Option<Value>,
}

/// The option that every method has.
pub const PRESET: OptionSpec = OptionSpec {
    name: "preset",
    symbol: None,
    help: "`paper` turns off every safeguard that is not set by name. What extends the paper where its assumptions fail stays on.",
    domain: Domain::Choice(&["default", "paper"]),
    default: Value::Choice("default"),
    paper: None,
};

impl OptionSpec {
    /// Reads a value as it is typed after `--set` or in YAML, and checks its range.
    pub fn parse(&self, text: &str) -> Result<Value, OptionError> {
        let word = text.trim().to_ascii_lowercase();
        let word = if word == ".inf" || word == "+.inf" || word == "∞" { "inf" } else { &word };
        let value = match self.domain {
            Domain::Switch => match word {
                "true" | "yes" | "on" => Some(Value::Switch(true)),
                "false" | "no" | "off" => Some(Value::Switch(false)),
                _ => None,
            },
            Domain::Choice(words) => {
                words.iter().find(|&&choice| choice == word).map(|choice| Value::Choice(choice))
            }
            // Adding zero turns −0 into 0, so that equal values have one spelling.
            _ => word.parse().ok().map(|v: f64| Value::Number(v + 0.0)),
        };
        value.filter(|&value| self.domain.contains(value)).ok_or_else(|| self.out_of_range(text))
    }

    fn out_of_range(&self, value: impl ToString) -> OptionError {
        OptionError::OutOfRange { option: self.name, value: value.to_string(), domain: self.domain }
    }
}

/// Why options were refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum OptionError {
    /// No option has this name or symbol.
    #[error("unknown option `{key}`")]
    Unknown {
        /// As it was given.
        key: String,
    },
    /// An option is set twice, perhaps once by its symbol.
    #[error("option `{option}` is set twice")]
    Repeated {
        /// The option's name.
        option: &'static str,
    },
    /// A value is outside its option's domain.
    #[error("`{value}` is out of range for option `{option}`; allowed: {domain}")]
    OutOfRange {
        /// The option's name.
        option: &'static str,
        /// As it was given.
        value: String,
        /// The values that it may take.
        domain: Domain,
    },
    /// The values break a rule between options.
    #[error("options must satisfy {rule}")]
    Conflict {
        /// What must hold.
        rule: &'static str,
    },
}

/// A symbol matches exactly and a name in any letter case.
pub(crate) fn find(specs: &'static [OptionSpec], key: &str) -> Result<&'static OptionSpec, OptionError> {
    let by_symbol = specs.iter().find(|spec| spec.symbol == Some(key));
    by_symbol
        .or_else(|| specs.iter().find(|spec| spec.name.eq_ignore_ascii_case(key)))
        .ok_or_else(|| OptionError::Unknown { key: key.to_owned() })
}

/// A method's own preset: its name, and what it sets on top of `paper`.
#[doc(hidden)]
pub type OwnPreset = (&'static str, &'static [(&'static str, Value)]);

/// The value that `preset` gives an option in place of its default.
pub(crate) fn preset_value(spec: &OptionSpec, own: Option<OwnPreset>, preset: &str) -> Option<Value> {
    match own {
        Some((name, values)) if name == preset => {
            values.iter().find(|&&(option, _)| option == spec.name).map(|&(_, value)| value).or(spec.paper)
        }
        _ => spec.paper.filter(|_| preset == "paper"),
    }
}

pub(crate) fn resolve(
    specs: &'static [OptionSpec],
    own: Option<OwnPreset>,
    settings: &[(&str, Value)],
) -> Result<Vec<Value>, OptionError> {
    let mut given: Vec<(&str, Value)> = Vec::new();
    for &(key, value) in settings {
        let spec = find(specs, key)?;
        if !spec.domain.contains(value) {
            return Err(spec.out_of_range(value));
        }
        if given.iter().any(|&(name, _)| name == spec.name) {
            return Err(OptionError::Repeated { option: spec.name });
        }
        given.push((spec.name, value));
    }
    let preset = match given.iter().find(|&&(name, _)| name == PRESET.name) {
        Some(&(_, Value::Choice(preset))) => preset,
        _ => "default",
    };
    let value_of = |spec: &OptionSpec| {
        let set = given.iter().find(|&&(name, _)| name == spec.name).map(|&(_, value)| value);
        set.or(preset_value(spec, own, preset)).unwrap_or(spec.default)
    };
    Ok(specs.iter().map(value_of).collect())
}

/// A struct of options; [`options!`](crate::options!) implements it.
pub trait Options: Sized {
    /// One for each field, then [`PRESET`].
    const SPECS: &'static [OptionSpec];

    /// A preset beside `default` and `paper`.
    #[doc(hidden)]
    const OWN_PRESET: Option<OwnPreset> = None;

    /// The struct from one value for each field, in order, each within its domain.
    #[doc(hidden)]
    fn from_values(values: &[Value]) -> Self;

    /// Checks each field's range and the rules between fields.
    fn validate(&self) -> Result<(), OptionError>;

    /// The struct with these settings, by name or symbol, and defaults for the rest; checked.
    fn from_settings(settings: &[(&str, Value)]) -> Result<Self, OptionError> {
        let options = Self::from_values(&resolve(Self::SPECS, Self::OWN_PRESET, settings)?);
        options.validate()?;
        Ok(options)
    }

    /// The method as its paper states it.
    fn paper() -> Self {
        let values: Vec<Value> = Self::SPECS.iter().map(|spec| spec.paper.unwrap_or(spec.default)).collect();
        Self::from_values(&values)
    }
}

#[doc(hidden)]
pub fn check_ranges(specs: &[OptionSpec], values: &[Value]) -> Result<(), OptionError> {
    match specs.iter().zip(values).find(|(spec, value)| !spec.domain.contains(**value)) {
        Some((spec, value)) => Err(spec.out_of_range(value)),
        None => Ok(()),
    }
}

/// Converts between a field's type and [`Value`]. The conversions are inherent functions
/// because those of a trait cannot be `const`.
#[doc(hidden)]
pub struct Field<T>(std::marker::PhantomData<T>);

macro_rules! field {
    ($type:ty, $variant:ident, $inner:ty) => {
        impl Field<$type> {
            pub const fn wrap(field: $type) -> Value {
                Value::$variant(field as $inner)
            }

            pub fn unwrap(value: Value) -> $type {
                match value {
                    Value::$variant(inner) => inner as $type,
                    _ => unreachable!("the option's domain does not fit its type"),
                }
            }
        }
    };
}

field!(f64, Number, f64);
field!(u32, Number, f64);
field!(bool, Switch, bool);
field!(&'static str, Choice, &'static str);

/// Declares a solver's options. A field is `f64`, `u32`, `bool` or `&'static str` (a choice).
///
/// ```
/// use sqpbench_solvers::options::{Domain, Options, Value};
///
/// sqpbench_solvers::options! {
///     /// A line search.
///     pub struct Search {
///         /// Fraction of the predicted decrease that a step must reach.
///         alpha("α"): f64 = 0.1, Domain::Open(0.0, 0.5);
///         /// Factor that shortens a step.
///         beta: f64 = 0.5, Domain::FRACTION;
///         /// Whether to try a corrected step first.
///         correction: bool = true, Domain::Switch, paper = false;
///     }
///     rules(options) { "alpha < beta": options.alpha < options.beta }
/// }
///
/// assert_eq!(Search::from_settings(&[("α", Value::Number(0.2))]).unwrap().alpha, 0.2);
/// assert!(Search::default().correction && !Search::paper().correction);
/// assert!(Search::from_settings(&[("beta", Value::Number(0.05))]).is_err());
/// ```
#[macro_export]
macro_rules! options {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {
            $(
                $(#[doc = $help:literal])+
                $field:ident $(($symbol:literal))? : $type:ty = $default:expr, $domain:expr $(, paper = $paper:expr)?;
            )*
        }
        $(rules($this:ident) { $($rule:literal : $holds:expr),* $(,)? })?
        $(preset($preset:literal, $preset_help:literal) { $($set:ident : $value:expr),* $(,)? })?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        $visibility struct $name {
            $(
                $(#[doc = $help])+
                #[doc = concat!("\n\nDefault: `", stringify!($default), "`.")]
                pub $field: $type,
            )*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $crate::options::Options for $name {
            const SPECS: &'static [$crate::options::OptionSpec] = &[
                $($crate::options::OptionSpec {
                    name: stringify!($field),
                    symbol: $crate::options!(@optional $($symbol)?),
                    help: concat!($($help),+),
                    domain: $domain,
                    default: $crate::options::Field::<$type>::wrap($default),
                    paper: $crate::options!(@optional $($crate::options::Field::<$type>::wrap($paper))?),
                },)*
                $crate::options!(@preset $($preset, $preset_help)?),
            ];
            const OWN_PRESET: Option<$crate::options::OwnPreset> =
                $crate::options!(@optional $(($preset, &[$((stringify!($set), $value)),*]))?);

            fn from_values(values: &[$crate::options::Value]) -> Self {
                let &[$($field,)* ..] = values else { unreachable!("one value for each option") };
                Self { $($field: $crate::options::Field::<$type>::unwrap($field),)* }
            }

            fn validate(&self) -> Result<(), $crate::options::OptionError> {
                let values = [$($crate::options::Field::<$type>::wrap(self.$field)),*];
                $crate::options::check_ranges(Self::SPECS, &values)?;
                $(
                    let $this = self;
                    $(
                        let holds: bool = $holds;
                        if !holds {
                            return Err($crate::options::OptionError::Conflict { rule: $rule });
                        }
                    )*
                )?
                Ok(())
            }
        }
    };
    (@preset) => { $crate::options::PRESET };
    (@preset $name:literal, $help:literal) => {
        $crate::options::OptionSpec {
            help: $help,
            domain: $crate::options::Domain::Choice(&["default", "paper", $name]),
            ..$crate::options::PRESET
        }
    };
    (@optional) => { None };
    (@optional $value:expr) => { Some($value) };
}

//! The names and values of a solver's options.

use sqpbench_problems::input::yaml::Node;
use sqpbench_problems::input::{InputError, parse_number, unknown_name};
use sqpbench_solvers::Method;
use sqpbench_solvers::options::{Domain, OptionSpec, Value};

use super::pieces;

/// An option that a method declares, or any option of an external solver, which checks its own.
pub(super) struct Key {
    pub name: String,
    pub spec: Option<&'static OptionSpec>,
    /// Whether its value may be a Python file.
    pub takes_piece: bool,
}

impl Key {
    /// `method` is `None` for an external solver.
    pub fn find(method: Option<&Method>, key: &str) -> Result<Self, String> {
        let Some(method) = method else {
            return Ok(Self {
                name: one_line(key).ok_or("an option's name is one line of text")?,
                spec: None,
                takes_piece: false,
            });
        };
        let spec =
            method.option(key.trim()).or_else(|_| method.option(&usual_symbol(key))).map_err(|_| {
                let cause = unknown_name("option", key, method.options.iter().map(|spec| spec.name));
                format!("{}: {cause}", method.name)
            })?;
        Ok(Self {
            name: spec.name.to_owned(),
            spec: Some(spec),
            takes_piece: pieces::takes_piece(method.name, spec.name),
        })
    }

    pub fn read_value(&self, node: Node<'_>) -> Result<String, InputError> {
        if node.is_sequence() || node.is_mapping() {
            return Err(
                node.error(format!("option `{}` takes one value here; several go under `sweep`", self.name))
            );
        }
        let text = node.text().map_err(|error| super::settings::about(&self.name, error))?;
        self.spell(text).map_err(|cause| node.error(cause))
    }

    /// The one spelling of a value that is in range.
    pub fn spell(&self, text: &str) -> Result<String, String> {
        let Some(spec) = self.spec else {
            return spell_undeclared(text)
                .ok_or_else(|| format!("option `{}` takes one line of text", self.name));
        };
        if pieces::file_of(text.trim()).is_some() {
            if !self.takes_piece {
                return Err(format!(
                    "option `{}` takes no Python code here; `acceptance` and `hessian` of `sqp` do, under `options` or `sweep`",
                    self.name
                ));
            }
            return one_line(text).ok_or_else(|| format!("option `{}` takes one line of text", self.name));
        }
        let as_number = || parse_number(text).and_then(|number| spec.parse(&number.to_string()).ok());
        spec.parse(text).or_else(|error| as_number().ok_or(error)).map(|value| value.to_string()).map_err(
            |error| match spec.domain {
                Domain::Choice(words) => {
                    format!("option `{}`: {}", spec.name, unknown_name("value", text, words.to_vec()))
                }
                _ => error.to_string(),
            },
        )
    }
}

fn spell_undeclared(text: &str) -> Option<String> {
    let text = one_line(text)?;
    let switch = ["true", "false"].into_iter().find(|word| word.eq_ignore_ascii_case(&text));
    Some(match (switch, text.parse::<i64>(), parse_number(&text)) {
        (Some(word), ..) => word.to_owned(),
        // A seed may have more digits than a float.
        (_, Ok(integer), _) if integer.unsigned_abs() >> f64::MANTISSA_DIGITS > 0 => integer.to_string(),
        (.., Some(number)) => Value::Number(number + 0.0).to_string(),
        _ => text,
    })
}

pub(super) fn one_line(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|text| !text.is_empty() && !text.contains(char::is_control))
}

/// The symbol as the declarations spell it: `γ_θ` is `γθ`, and the bar of `p̄` is U+0304.
fn usual_symbol(key: &str) -> String {
    key.trim()
        .replace('\u{305}', "\u{304}")
        .replace('µ', "μ")
        .replace('ϵ', "ε")
        .replace('ϑ', "θ")
        .replace('_', "")
}

/// An option's name and checked value, from `--set KEY=VALUE`.
pub(crate) fn parse_setting(
    method: Option<&Method>,
    key: &str,
    value: &str,
) -> Result<(String, String), String> {
    let key = Key::find(method, key)?;
    let value = key.spell(value)?;
    Ok((key.name, value))
}

//! What each swept or ablated option does, against its default.

use sqpbench_problems::input::parse_number;
use sqpbench_solvers::options::PRESET;

use crate::analysis::Costs;
use crate::analysis::effects::{Effect, Question, effects};
use crate::analysis::paired::Paired;
use crate::experiment::{Axis, SolverEntry, Variant};
use crate::report::study::Study;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// One swept option, with any others at their defaults.
    Sweep,
    /// One value of such an option, if its values are words.
    Choice,
    /// The whole grid of an entry that sweeps several.
    Grid,
    /// A safeguard turned off in the default form.
    Off,
    /// A safeguard turned on alone in the paper's form.
    On,
}

/// A line of the effects table.
#[derive(Clone)]
pub struct EffectLine<'a> {
    pub kind: LineKind,
    /// The entry of `solvers`, as the report names it.
    pub solver: String,
    /// One, but for a grid.
    pub options: Vec<&'a str>,
    /// The paper's symbol for a single swept option.
    pub symbol: Option<&'a str>,
    /// Whether the reference has the defaults. If those were not run, it is the nearest variant.
    pub has_default: bool,
    pub effect: Effect,
}

impl<'a> EffectLine<'a> {
    /// Such as "η (eta0)".
    pub fn label(&self) -> String {
        match (self.kind, self.symbol) {
            (LineKind::Grid, _) => "all together".to_owned(),
            (_, Some(symbol)) => format!("{symbol} ({})", self.options[0]),
            _ => self.options[0].to_owned(),
        }
    }

    /// A variant's value of each of the options, as the experiment spells it.
    pub fn values(&self, study: &Study<'a>, variant: usize) -> Vec<&'a str> {
        self.options
            .iter()
            .map(|option| study.variants[variant].option(option, "").unwrap_or_default())
            .collect()
    }
}

/// In the order of the experiment's entries.
pub fn effect_lines<'a>(study: &Study<'a>) -> Vec<EffectLine<'a>> {
    let entries = if study.instances.is_empty() { Vec::new() } else { study.entries() };
    let of_entry = |members: &Vec<usize>| match &study.variants[members[0]].entry.ablation {
        Some(ablation) if ablation.option.is_none() => ablation_lines(study, members[0]),
        _ => sweep_lines(study, members).unwrap_or_default(),
    };
    entries.iter().flat_map(of_entry).collect()
}

/// With a line for each value of an option whose values are words: these have no order, so no value
/// stands for another.
pub fn with_choices_apart<'a>(study: &Study<'a>, lines: &[EffectLine<'a>]) -> Vec<EffectLine<'a>> {
    let apart = |line: &EffectLine<'a>| {
        let is_word = |row: &Paired| parse_number(line.values(study, row.variant)[0]).is_none();
        match line.kind == LineKind::Sweep && line.effect.others.iter().all(is_word) {
            true => line
                .effect
                .apart()
                .map(|effect| EffectLine { kind: LineKind::Choice, effect, ..line.clone() })
                .collect(),
            false => vec![line.clone()],
        }
    };
    lines.iter().flat_map(apart).collect()
}

/// One family of tests. A clock reading differs on every problem, so it shows no change unless it decides.
fn answer(study: &Study<'_>, questions: &[Question]) -> Vec<Effect> {
    let costs = study.costs.iter().zip(&study.settings.costs).enumerate();
    let costs: Vec<&Costs> =
        costs.filter(|(place, (_, cost))| *place == 0 || !cost.is_time()).map(|c| c.1.0).collect();
    effects(&costs, questions, study.shift_of(0), study.bootstrap())
}

fn ablation_lines<'a>(study: &Study<'a>, reference: usize) -> Vec<EffectLine<'a>> {
    let entry = study.variants[reference].entry;
    let form = |variant: usize| {
        let other = study.variants[variant].entry;
        let ablation = other.ablation.as_ref().filter(|ablation| ablation.reference == entry.label)?;
        let kind = if ablation.from_paper { LineKind::On } else { LineKind::Off };
        Some((variant, kind, ablation.option.as_deref()?)).filter(|_| other.transform == entry.transform)
    };
    let forms: Vec<(usize, LineKind, &str)> = study.all_variants().into_iter().filter_map(form).collect();
    let questions: Vec<Question> =
        forms.iter().map(|form| Question { reference, others: vec![form.0] }).collect();
    let line = |((_, kind, option), effect)| EffectLine {
        kind,
        solver: study.names[reference].clone(),
        options: vec![option],
        symbol: None,
        has_default: true,
        effect,
    };
    forms.into_iter().zip(answer(study, &questions)).map(line).collect()
}

/// `members` are the variants of one entry. `None` if it sweeps nothing, or its reference has no runs yet.
fn sweep_lines<'a>(study: &Study<'a>, members: &[usize]) -> Option<Vec<EffectLine<'a>>> {
    let entry = study.variants[members[0]].entry;
    let axes: Vec<&Axis> = entry.sweep.iter().filter(|axis| axis.values.len() > 1).collect();
    let centre: Vec<&str> =
        axes.iter().map(|axis| nearest(&axis.values, default(entry, &axis.option))).collect();
    // The axes on which a variant is off the centre.
    let moved = |variant: usize| -> Vec<usize> {
        let value = |axis: usize| study.variants[variant].option(&axes[axis].option, "");
        (0..axes.len()).filter(|&axis| value(axis) != Some(centre[axis])).collect()
    };
    let is_centred =
        axes.iter().zip(&centre).all(|(axis, &value)| default(entry, &axis.option) == Some(value));
    let outside = match axes[..] {
        [] => return None,
        [axis] if !is_centred => with_default(study, study.variants[members[0]], &axis.option),
        _ => None,
    };
    let reference = outside.or_else(|| members.iter().copied().find(|&variant| moved(variant).is_empty()))?;
    let others = || members.iter().copied().filter(|&variant| variant != reference);
    let along =
        |axis: usize| others().filter(|&variant| outside.is_some() || moved(variant) == [axis]).collect();
    let questions: Vec<Question> =
        (0..axes.len()).map(|axis| Question { reference, others: along(axis) }).collect();

    let line = |kind, axes: &[&'a Axis], effect| EffectLine {
        kind,
        solver: study.entry_name(entry),
        options: axes.iter().map(|axis| axis.option.as_str()).collect(),
        symbol: axes[0].symbol.as_deref().filter(|_| axes.len() == 1),
        has_default: is_centred || outside.is_some(),
        effect,
    };
    let singles = axes.iter().zip(answer(study, &questions));
    let mut lines: Vec<EffectLine<'a>> =
        singles.map(|(&axis, effect)| line(LineKind::Sweep, &[axis], effect)).collect();
    if axes.len() > 1 {
        let grid = answer(study, &[Question { reference, others: others().collect() }]);
        lines.extend(grid.into_iter().map(|effect| line(LineKind::Grid, &axes, effect)));
    }
    lines.retain(|line| !line.effect.others.is_empty());
    Some(lines)
}

/// What an option would be in this entry, were it not swept. An external solver declares none.
fn default<'a>(entry: &'a SolverEntry, option: &str) -> Option<&'a str> {
    let fixed = entry.sweep.iter().find(|axis| axis.option == PRESET.name && axis.values.len() == 1);
    let preset = entry.options.get(PRESET.name).or(fixed.map(|axis| &axis.values[0]));
    let by_preset = preset.and_then(|name| entry.preset(name)?.get(option));
    by_preset.or(entry.defaults.get(option)).map(String::as_str)
}

/// The default itself, else the number nearest to it by ratio or else by difference, else the first value.
fn nearest<'a>(values: &'a [String], default: Option<&str>) -> &'a str {
    let distance = |value: &str| match (parse_number(value), default.and_then(parse_number)) {
        _ if Some(value) == default => (0, 0.0),
        (Some(value), Some(f64::INFINITY)) => (1, -value),
        (Some(value), Some(default)) if value > 0.0 && default > 0.0 => (1, libm::log(value / default).abs()),
        (Some(value), Some(default)) => (2, (value - default).abs()),
        _ => (3, 0.0),
    };
    let closer =
        |a: &&String, b: &&String| distance(a).partial_cmp(&distance(b)).unwrap_or(std::cmp::Ordering::Equal);
    values.iter().min_by(closer).map_or("", String::as_str)
}

/// A variant of another entry that is `swept` but for having the default of `option`.
fn with_default(study: &Study<'_>, swept: Variant<'_>, option: &str) -> Option<usize> {
    let (entry, value) = (swept.entry, default(swept.entry, option)?);
    let mut wanted = swept.options("");
    wanted.iter_mut().filter(|setting| setting.0 == option).for_each(|setting| setting.1 = value);
    study.variants.iter().position(|other| {
        (&other.entry.solver, &other.entry.transform, &other.entry.overrides)
            == (&entry.solver, &entry.transform, &entry.overrides)
            && other.options("") == wanted
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_value_stands_in_for_a_default_that_was_not_run() {
        let values = ["0", "1e-6", "0.01", "100", "inf"].map(String::from);
        let found = [Some("0"), Some("0.001"), Some("1e9"), Some("-1"), Some("exact"), None];
        assert_eq!(found.map(|default| nearest(&values, default)), ["0", "0.01", "100", "0", "0", "0"]);
        assert_eq!(nearest(&values[..4], Some("inf")), "100");
    }
}

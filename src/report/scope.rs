//! The problems and variants that a report is about. No topic sees any others.

use std::collections::HashSet;

use rayon::prelude::*;
use sqpbench_problems::{library, sif};

use super::render::prose::{list, short_list};
use super::settings::Settings;
use super::settings::restriction::{Restriction, selected};
use crate::catalog::Condition;
use crate::experiment::{Experiment, Origin, ProblemEntry, Published, SolverEntry, Variant, competitor_name};
use crate::store::Results;
use crate::{Error, Result};

pub struct Scope<'a> {
    experiment: &'a Experiment,
    /// In the experiment's order.
    pub problems: Vec<&'a ProblemEntry>,
    /// In the order of `variants`, if that is set.
    pub variants: Vec<Variant<'a>>,
    /// The labels of the published competitors.
    pub competitors: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    pub fn new(results: &'a Results, settings: &Settings) -> Result<Self> {
        let mut scope = Scope::by_names(results.experiment(), settings);
        scope.keep_meeting(results, &settings.restriction.conditions)?;
        if scope.problems.is_empty() && !scope.experiment.problems.is_empty() {
            let which = which_problems(&settings.restriction);
            return Err(Error::Usage(format!(
                "the report's `where`, `problems` and `exclude` leave no problem: there is none {which}"
            )));
        }
        if scope.variants.is_empty() && !settings.restriction.variants.is_empty() {
            return Err(Error::Usage(
                "the report's `variants` names none that the experiment runs".to_owned(),
            ));
        }
        Ok(scope)
    }

    /// Without regard to `where`, which needs the problems themselves.
    pub fn by_names(experiment: &'a Experiment, settings: &Settings) -> Self {
        let Restriction { problems, exclude, variants: names, .. } = &settings.restriction;
        let mut is_kept = vec![problems.is_empty(); experiment.problems.len()];
        for (selector, keeps) in problems.iter().map(|s| (s, true)).chain(exclude.iter().map(|s| (s, false)))
        {
            let marks = is_kept.iter_mut().zip(selected(selector, &experiment.problems));
            marks.filter(|mark| mark.1).for_each(|(is_kept, _)| *is_kept = keeps);
        }
        let mut variants: Vec<Variant<'a>> = experiment.variants().collect();
        let mut competitors: Vec<&str> =
            experiment.published.iter().flat_map(|source| &source.competitors).map(String::as_str).collect();
        if !names.is_empty() {
            let mut seen = HashSet::new();
            let named = names.iter().flat_map(|name| called(name, &variants, settings));
            variants = named.filter(|variant| seen.insert(variant.label())).collect();
            let place = |label: &&str| names.iter().position(|name| is_competitor(name, label));
            competitors.retain(|label| place(label).is_some());
            competitors.sort_by_key(place);
        }
        let problems = experiment
            .problems
            .iter()
            .zip(is_kept)
            .filter_map(|(problem, is_kept)| is_kept.then_some(problem));
        Scope { experiment, problems: problems.collect(), variants, competitors }
    }

    /// A problem is loaded only for a property that the manifest does not have.
    fn keep_meeting(&mut self, results: &Results, texts: &[String]) -> Result<()> {
        let mut on_models = Vec::new();
        for text in texts {
            match (Condition::parse(text).map_err(Error::Usage)?, stored_size(text)) {
                (Condition::Compare { accepted, value, .. }, Some(size)) => self.problems.retain(|problem| {
                    let side = (size(problem) as f64).total_cmp(&(value + 0.0));
                    problem.too_large.is_none() && accepted[(side as isize + 1) as usize]
                }),
                (condition @ Condition::Classification { .. }, _) => {
                    let inputs = results.inputs()?;
                    let class = |problem: &ProblemEntry| match &problem.origin {
                        Origin::BuiltIn(name) => library::find(name)?.classification().map(str::to_owned),
                        _ => sif::classification(&inputs.iter().find(|input| input.0 == problem.hash)?.2),
                    };
                    self.problems.retain(|problem| condition.admits_class(class(problem).as_deref()));
                }
                (condition, _) => on_models.push(condition),
            }
        }
        if !on_models.is_empty() {
            let kept = |&problem: &&'a ProblemEntry| {
                let mut model = results.load(problem)?;
                Ok(on_models.iter().all(|condition| condition.admits(&mut model)).then_some(problem))
            };
            let kept: Vec<Result<_>> =
                self.problems.par_iter().filter(|problem| problem.too_large.is_none()).map(kept).collect();
            self.problems = kept.into_iter().filter_map(Result::transpose).collect::<Result<_>>()?;
        }
        Ok(())
    }

    /// The settings under which every variant that `variants` names is drawn, and one of them is the baseline.
    pub fn adapt(&self, settings: &Settings) -> Settings {
        let (mut adapted, named) = (settings.clone(), settings.restriction.variants.len());
        if named > 0 {
            adapted.show.clear();
            adapted.max_curves = adapted.max_curves.max(named);
            let is_kept = |name: &String| {
                self.competitors.iter().any(|label| is_competitor(name, label))
                    || self
                        .variants
                        .iter()
                        .any(|&variant| variant.label() == *name || settings.name(variant) == *name)
            };
            adapted.baseline = adapted.baseline.filter(is_kept);
        }
        adapted
    }

    /// The entries of `solvers` that have a variant here.
    pub fn entries(&self) -> Vec<&'a SolverEntry> {
        let mut seen = HashSet::new();
        self.variants
            .iter()
            .filter(|variant| seen.insert(variant.entry_index))
            .map(|variant| variant.entry)
            .collect()
    }

    pub fn run_count(&self) -> usize {
        self.variants
            .len()
            .saturating_mul(self.problems.len())
            .saturating_mul(self.experiment.starts.count as usize)
    }

    /// A published table without the rows of other problems and variants.
    pub fn narrow(&self, mut published: Published) -> Published {
        let problems: HashSet<&String> = self.problems.iter().map(|problem| &problem.name).collect();
        let labels: HashSet<String> = self.variants.iter().map(|variant| variant.label()).collect();
        let place = |label: &String| self.competitors.iter().position(|kept| kept == label);
        published.rows.retain(|row| problems.contains(&row.problem) && labels.contains(&row.variant));
        published.competitors.retain(|row| problems.contains(&row.problem) && place(&row.label).is_some());
        published.competitors.sort_by_key(|row| place(&row.label));
        let is_dropped = |name: &String| {
            !problems.contains(name) && self.experiment.problems.iter().any(|problem| problem.name == *name)
        };
        published.other_sizes.retain(|name| !is_dropped(name));
        published
    }

    /// What the settings leave out, as a sentence, if anything.
    pub fn sentence(&self, settings: &Settings) -> Option<String> {
        let mut parts = Vec::new();
        let (kept, all) = (self.problems.len(), self.experiment.problems.len());
        if kept < all {
            let mut restriction = settings.restriction.clone();
            restriction.exclude.retain(|name| selected(name, &self.experiment.problems).contains(&true));
            let which = which_problems(&restriction);
            parts.push(format!("to {kept} of the experiment's {all} problems (those {which})"));
        }
        let (kept, all) = (self.variants.len(), self.experiment.variant_count());
        if kept < all {
            let names: Vec<String> = self.variants.iter().map(|&variant| settings.name(variant)).collect();
            parts.push(format!("to {kept} of the experiment's {all} variants ({})", short_list(&names)));
        }
        (!parts.is_empty()).then(|| format!("The results are restricted {}.", list(&parts)))
    }
}

/// The variant of this name, under every transform too, or else those of the entry, or else of the solver.
fn called<'a>(name: &str, variants: &[Variant<'a>], settings: &Settings) -> Vec<Variant<'a>> {
    let such = |test: &dyn Fn(Variant<'a>) -> bool| {
        Some(variants.iter().copied().filter(|&variant| test(variant)).collect::<Vec<_>>())
            .filter(|found| !found.is_empty())
    };
    let exact =
        such(&|variant| variant.label() == name).or_else(|| such(&|variant| settings.name(variant) == name));
    let forms = match exact.map(|found| found[0].label()) {
        Some(label) => such(&|variant| variant.label() == label || variant.plain_label() == label),
        None => such(&|variant| variant.entry.label == name)
            .or_else(|| such(&|variant| variant.entry.solver == name)),
    };
    forms.unwrap_or_default()
}

fn is_competitor(name: &str, label: &str) -> bool {
    name == label || name == competitor_name(label)
}

/// The size that a condition is about, if the manifest has it.
fn stored_size(condition: &str) -> Option<fn(&ProblemEntry) -> usize> {
    let property = condition.split(['<', '>', '=', '!', '≤', '≥']).next()?.to_lowercase();
    match property.trim_start_matches("not ").trim() {
        "n" => Some(|problem| problem.n),
        "m" => Some(|problem| problem.m),
        "m_a" => Some(|problem| problem.m_a),
        "m_n" => Some(|problem| problem.m_n),
        _ => None,
    }
}

/// Such as "among hs, with n ≤ 10, other than HS13"; empty for all.
fn which_problems(Restriction { conditions, problems, exclude, .. }: &Restriction) -> String {
    let conditions: Vec<String> = conditions
        .iter()
        .map(|text| text.replace("<=", "≤").replace(">=", "≥").replace("!=", "≠").replace("==", "="))
        .collect();
    let parts = [("among", problems), ("with", &conditions), ("other than", exclude)];
    let parts = parts.iter().filter(|(_, items)| !items.is_empty());
    parts.map(|(word, items)| format!("{word} {}", list(items))).collect::<Vec<_>>().join(", ")
}

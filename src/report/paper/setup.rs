//! The paragraph that says what ran, on what, and how it was judged.

use std::collections::{BTreeSet, HashMap, HashSet};

use sqpbench_solvers::options::PRESET;

use super::citations::{Collection, Keys, of_solver, of_statistics};
use crate::cost::Cost;
use crate::error::counted;
use crate::experiment::{Axis, Limits, SolverEntry, Transform, Variant, models};
use crate::report::makeup::{program, sparse_runs, understated_ng};
use crate::report::render::escape::markdown;
use crate::report::render::prose::{list, separator};
use crate::report::render::{Paper, number};
use crate::report::study::{Study, cost_name};
use crate::report::words::value;

/// A longer sweep is given by its ends.
const LISTED_VALUES: usize = 8;

/// Pieces of text, each followed by the works that it cites.
pub struct Setup(Vec<(String, Keys)>);

impl Setup {
    pub fn new(study: &Study<'_>) -> Self {
        let (mut setup, experiment) = (Setup(Vec::new()), study.experiment());
        setup.add_problems(study);
        setup.add_solvers(study);
        setup.say(&format!(" {}{}", limits(experiment.limits), study.verdict()));
        setup.add_statistics(study);
        setup.say(&machine(study));
        setup.say(&study.incompleteness().map(|warning| format!(" {warning}")).unwrap_or_default());
        setup
    }

    /// Without citations.
    pub fn plain(&self) -> String {
        self.0.iter().map(|(text, _)| text.as_str()).collect()
    }

    /// With Pandoc's citations.
    pub fn markdown(&self) -> String {
        self.written(markdown, |keys| format!(" [@{}]", keys.join("; @")))
    }

    pub fn latex(&self, paper: &Paper<'_>) -> String {
        let paragraph =
            self.written(|text| paper.text(text), |keys| format!("~\\cite{{{}}}", keys.join(",")));
        format!("% The works that this cites are in references.bib.\n{paragraph}")
    }

    fn written(&self, escape: impl Fn(&str) -> String, cite: impl Fn(&Keys) -> String) -> String {
        let piece = |(text, keys): &(String, Keys)| {
            escape(text) + &if keys.is_empty() { String::new() } else { cite(keys) }
        };
        self.0.iter().map(piece).collect::<String>() + "\n"
    }

    fn say(&mut self, text: &str) {
        self.cite(text, Keys::new());
    }

    fn cite(&mut self, text: &str, keys: Keys) {
        self.0.push((text.to_owned(), keys));
    }

    fn add_problems(&mut self, study: &Study<'_>) {
        let (problems, starts) = (&study.scope.problems, &study.experiment().starts);
        let variants = counted(study.scope.variants.len(), "variant");
        self.cite(&format!("We ran {variants} with {}", program(study.results.manifest())), vec!["sqpbench"]);
        let all = &study.experiment().problems;
        let models: HashMap<&String, usize> =
            all.iter().map(|problem| &problem.name).zip(models(all)).collect();
        let amount = |collection| {
            let members = problems.iter().filter(|problem| Collection::of(problem) == collection);
            let of_members: Vec<usize> = members.map(|problem| models[&problem.name]).collect();
            match (of_members.len(), BTreeSet::from_iter(&of_members).len()) {
                (0, _) => None,
                (sizes, models) if models < sizes => {
                    Some(format!("{sizes} sizes of {}", counted(models, "model")))
                }
                (count, _) => Some(counted(count, "problem")),
            }
        };
        let parts: Vec<_> =
            Collection::ALL.into_iter().filter_map(|part| Some((part, amount(part)?))).collect();
        self.say(" on ");
        for (index, (collection, amount)) in parts.iter().enumerate() {
            let origin = match collection {
                Collection::HockSchittkowski => "of Hock and Schittkowski",
                Collection::Cutest => "of CUTEst",
                Collection::Own => "from sqpbench's own library",
                Collection::Files => "of our own",
            };
            let text = format!("{}{amount} {origin}", separator(index, parts.len()));
            self.cite(&text, collection.key().into_iter().collect());
        }
        let range = |sizes: Vec<usize>| match (sizes.iter().min(), sizes.iter().max()) {
            (Some(least), Some(most)) if least < most => format!("{least} to {most}"),
            (least, _) => least.unwrap_or(&0).to_string(),
        };
        let (n, m): (Vec<usize>, Vec<usize>) = problems.iter().map(|problem| (problem.n, problem.m)).unzip();
        self.say(&format!(
            ", with {} variables and {} constraints, each from its standard start",
            range(n),
            range(m)
        ));
        if starts.count > 1 {
            let (others, radius) =
                (counted(starts.count as usize - 1, "random one"), number::short(starts.radius));
            self.say(&format!(" and from {others} (relative radius {radius}, seed {})", starts.seed));
        }
        self.say(".");
        study.scope.sentence(study.settings).iter().for_each(|sentence| self.say(&format!(" {sentence}")));
    }

    fn add_solvers(&mut self, study: &Study<'_>) {
        let experiment = study.experiment();
        let is_ablated =
            |entry: &SolverEntry| entry.ablation.as_ref().is_some_and(|part| part.option.is_some());
        let all = study.scope.entries();
        let plain = || all.iter().copied().filter(|entry| entry.transform.is_none());
        // Where `variants` picks some forms of an ablation or under a transform, each is named.
        let is_whole = all.len() == experiment.solvers.len();
        let is_form = |entry: &SolverEntry| match entry.transform {
            Some(_) => plain().any(|other| other.label == entry.label),
            None => is_whole && is_ablated(entry),
        };
        let entries: Vec<&SolverEntry> = all.iter().copied().filter(|entry| !is_form(entry)).collect();
        self.say(if entries.len() == 1 { " The solver was " } else { " The solvers were " });
        for (index, entry) in entries.iter().enumerate() {
            let (name, facts) = (study.entry_name(entry), facts(study, entry));
            let facts = if facts.is_empty() { String::new() } else { format!(" ({})", facts.join("; ")) };
            self.cite(
                &format!("{}{name}{facts}", separator(index, entries.len())),
                of_solver(study.scope, entry),
            );
        }
        self.say(".");
        for preset in BTreeSet::from_iter(entries.iter().filter_map(|entry| preset_in_name(study, entry))) {
            self.say(&format!(" In a name, “({preset})” stands for preset = {preset}."));
        }
        self.say(" Options not named here had their defaults.");
        if study.makeups.iter().any(|makeup| !makeup.safeguards.is_empty()) {
            self.say(" These add safeguards to the published methods, which the preset paper turns off.");
        }
        sparse_runs(study).iter().for_each(|sentence| self.say(&format!(" {sentence}")));
        if is_whole && plain().any(is_ablated) {
            self.say(" Each safeguard was also turned off in turn, and turned on alone in the paper's form.");
        }
        let first = plain().next().map(|entry| &entry.label);
        let forms = all.iter().filter(|entry| Some(&entry.label) == first);
        let transforms: Vec<String> =
            forms.filter_map(|entry| Some(format!("({})", changes(entry.transform.as_ref()?)))).collect();
        if !transforms.is_empty() {
            let is_any_named = entries.iter().any(|entry| entry.transform.is_some());
            self.say(&format!(
                " Each{} also ran under the transforms {}, and was judged on the plain problem.",
                if is_any_named { " that is named without a transform" } else { "" },
                list(&transforms)
            ));
        }
        if !study.scope.competitors.is_empty() {
            let competitors = list(&study.scope.competitors);
            self.say(&format!(" We compare with the self-reported results of {competitors}."));
        }
        if let Some(source) = experiment.published.as_ref().and_then(|published| published.source.as_ref()) {
            self.say(&format!(" Published figures are from {}.", source.trim_end_matches('.')));
        }
    }

    fn add_statistics(&mut self, study: &Study<'_>) {
        let cost = &study.settings.costs[0];
        self.say(&format!(
            " NF counts evaluations of the objective, NG those of scalar nonlinear constraints, and IT iterations. The \
             main cost is {}, and its means are geometric with a shift of {}.",
            cost_name(cost),
            number::short(study.shift(cost))
        ));
        if study.settings.costs.iter().flat_map(Cost::columns).any(|column| column == "steps") {
            self.say(" Steps are the moves of the iterate, counted alike for every solver.");
        }
        if !study.runs.compares(&Cost::column("it"), &study.all_variants()) {
            self.say(
                " The solvers count iterations in different ways, so IT is not comparable between them.",
            );
        }
        study.weighing().iter().for_each(|sentence| self.say(&format!(" {sentence}")));
        understated_ng(study).iter().for_each(|sentence| self.say(&format!(" {sentence}")));
        let kinds = of_statistics(study.experiment(), study.scope, study.settings);
        let count = kinds.len();
        for (index, (words, keys)) in kinds.into_iter().enumerate() {
            self.cite(
                &format!("{}{words}", if index == 0 { " We use " } else { separator(index, count) }),
                keys,
            );
        }
        self.say(if count > 0 { "." } else { "" });
    }
}

/// What sets an entry apart from its solver's defaults.
fn facts(study: &Study<'_>, entry: &SolverEntry) -> Vec<String> {
    let mut facts = Vec::from_iter(
        (study.entry_name(entry).split(' ').next() != Some(&entry.solver)).then(|| entry.solver.clone()),
    );
    // The Python helper adds a hash of the user's modules, which is the provenance's to give.
    let version = entry.external.as_ref().and_then(|external| external.version.split("(modules ").next());
    let version = version.map(|version| version.trim().to_owned());
    facts.extend(version.filter(|version| !version.is_empty()));
    let (preset, others): (Vec<_>, Vec<_>) = entry.options.iter().partition(|option| option.0 == PRESET.name);
    let preset = preset.into_iter().filter(|_| preset_in_name(study, entry).is_none());
    facts.extend(preset.chain(others).map(|(name, text)| format!("{name} = {}", exact(text))));
    let variants = study.scope.variants.iter().filter(|variant| std::ptr::eq(variant.entry, entry));
    facts.extend(swept(entry, &variants.copied().collect::<Vec<_>>()));
    facts.extend(entry.transform.iter().map(|transform| {
        format!("on problems transformed by {}, and judged on the plain ones", changes(transform))
    }));
    let overrides: Vec<_> =
        study.scope.problems.iter().filter_map(|problem| entry.overrides.get(&problem.name)).collect();
    let mut overridden: Vec<&String> = overrides.iter().flat_map(|options| options.keys()).collect();
    overridden.sort();
    overridden.dedup();
    if !overridden.is_empty() {
        facts.push(format!(
            "{} set separately on {}",
            list(&overridden),
            counted(overrides.len(), "problem")
        ));
    }
    facts
}

/// The entry's preset, if its name already says it.
fn preset_in_name<'a>(study: &Study<'_>, entry: &'a SolverEntry) -> Option<&'a String> {
    entry.options.get(PRESET.name).filter(|preset| study.entry_name(entry).contains(&format!("({preset})")))
}

fn changes(transform: &Transform) -> String {
    let settings = transform.settings.iter().map(|(key, text)| format!("{key} = {}", value(text)));
    settings.collect::<Vec<_>>().join(", ")
}

/// The values of each swept option or, where these variants are not all their combinations, the points.
fn swept(entry: &SolverEntry, variants: &[Variant<'_>]) -> Vec<String> {
    let points: Vec<Vec<&str>> =
        variants.iter().map(|variant| variant.swept().map(|(_, value)| value).collect()).collect();
    let mut combinations = 1;
    let of_axis = |(index, axis): (usize, &Axis)| {
        let kept: HashSet<&str> = points.iter().map(|point| point[index]).collect();
        combinations *= kept.len();
        sweep(
            &axis.option,
            &axis.values.iter().filter(|value| kept.contains(value.as_str())).collect::<Vec<_>>(),
        )
    };
    let axes: Vec<String> = entry.sweep.iter().enumerate().map(of_axis).collect();
    match points.len() {
        count if count == combinations => axes,
        count if count > LISTED_VALUES => vec![format!("{count} of the combinations of {}", list(&axes))],
        _ => {
            let tuple = |items: Vec<String>| format!("({})", items.join(", "));
            let options = tuple(entry.sweep.iter().map(|axis| axis.option.clone()).collect());
            let points = points.iter().map(|point| tuple(point.iter().map(|text| exact(text)).collect()));
            vec![format!("{options} = {}", list(&points.collect::<Vec<_>>()))]
        }
    }
}

fn sweep(option: &str, values: &[&String]) -> String {
    match values {
        [first, .., last] if values.len() > LISTED_VALUES => {
            format!("{option} at {} values from {} to {}", values.len(), value(first), value(last))
        }
        _ => format!("{option} = {}", values.iter().map(|text| exact(text)).collect::<Vec<_>>().join(", ")),
    }
}

/// A value that a user typed keeps its digits; one that a range computed is rounded.
fn exact(text: &str) -> String {
    if text.len() <= 12 && text.parse().is_ok_and(f64::is_finite) { text.to_owned() } else { value(text) }
}

fn limits(limits: Limits) -> String {
    let iterations = limits.iterations.map(|count| counted(count as usize, "iteration"));
    let evaluations =
        limits.evaluations.map(|count| format!("{} of each function", counted(count as usize, "evaluation")));
    let seconds = limits.seconds.map(|seconds| format!("{} s", number::short(seconds)));
    let all: Vec<String> = [iterations, evaluations, seconds].into_iter().flatten().collect();
    if all.is_empty() { String::new() } else { format!("A run was limited to {}. ", list(&all)) }
}

fn machine(study: &Study<'_>) -> String {
    let manifest = study.results.manifest();
    let mut machines: Vec<String> = Vec::new();
    for provenance in manifest.earlier_provenance.iter().chain([&manifest.provenance]) {
        let machine = &provenance.machine;
        let processor =
            if machine.processor.is_empty() { "an unnamed processor" } else { &machine.processor };
        let text = format!("{processor} ({}, {})", counted(machine.cores, "core"), machine.system);
        machines.extend((!machines.contains(&text)).then_some(text));
    }
    let timing = match study.experiment().repeats.filter(|&repeats| repeats > 1) {
        Some(repeats) => format!("the least of {repeats} readings"),
        None => "single readings".to_owned(),
    };
    format!(" The runs were made on {}; times are {timing}.", list(&machines))
}

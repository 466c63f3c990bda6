//! The paragraph that says what ran, on what, and how it was judged.

use std::collections::HashSet;

use sqpbench_solvers::options::PRESET;

use super::citations::{Collection, Keys, of_solver, of_statistics};
use crate::cost::Cost;
use crate::error::counted;
use crate::experiment::{Axis, Limits, SolverEntry};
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
        let size =
            |collection| problems.iter().filter(|problem| Collection::of(problem) == collection).count();
        let parts: Vec<_> =
            Collection::ALL.map(|part| (part, size(part))).into_iter().filter(|part| part.1 > 0).collect();
        self.say(" on ");
        for (index, &(collection, size)) in parts.iter().enumerate() {
            let origin = match collection {
                Collection::HockSchittkowski => "of Hock and Schittkowski",
                Collection::Cutest => "of CUTEst",
                Collection::Own => "from sqpbench's own library",
                Collection::Files => "of our own",
            };
            let text = format!("{}{} {origin}", separator(index, parts.len()), counted(size, "problem"));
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
        self.say(". Options not named here had their defaults.");
        if study.makeups.iter().any(|makeup| !makeup.safeguards.is_empty()) {
            self.say(" These add safeguards to the published methods, which the preset paper turns off.");
        }
        sparse_runs(study).iter().for_each(|sentence| self.say(&format!(" {sentence}")));
        if is_whole && plain().any(is_ablated) {
            self.say(" Each safeguard was also turned off in turn, and turned on alone in the paper's form.");
        }
        let forms = all.iter().filter(|entry| entry.label == all[0].label && is_form(entry));
        let first = forms.filter_map(|entry| entry.transform.as_ref());
        let transforms: Vec<String> = first
            .map(|transform| {
                transform.settings.iter().map(|(key, text)| format!("{key} = {}", value(text))).collect()
            })
            .map(|settings: Vec<String>| format!("({})", settings.join(", ")))
            .collect();
        if !transforms.is_empty() {
            let transforms = list(&transforms);
            self.say(&format!(
                " Each also ran under the transforms {transforms}, and was judged on the plain problem."
            ));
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
        if study.runs.has_starts() || study.runs.has_sizes() {
            self.say(" In tests and intervals, all sizes and starts of one model are one problem.");
        }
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
    facts.extend(preset.into_iter().chain(others).map(|(name, text)| format!("{name} = {}", exact(text))));
    let variants = || study.scope.variants.iter().filter(|variant| std::ptr::eq(variant.entry, entry));
    let of_axis = |axis: &Axis| {
        let kept: HashSet<&str> = variants()
            .filter_map(|variant| variant.swept().find(|swept| swept.0.option == axis.option))
            .map(|swept| swept.1)
            .collect();
        sweep(
            &axis.option,
            &axis.values.iter().filter(|value| kept.contains(value.as_str())).collect::<Vec<_>>(),
        )
    };
    facts.extend(entry.sweep.iter().map(of_axis));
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

//! What each variant was made of, and what of that acted in its runs.

use sqpbench_solvers::options::{Domain, PRESET, Value};
use sqpbench_solvers::{EXTENSIONS, Extension, METHODS, Method, Safeguard};

use crate::error::counted;
use crate::experiment::{ProblemEntry, Variant};
use crate::report::render::number::{NONE, abridged};
use crate::report::render::prose::{list, short_list};
use crate::report::study::Study;
use crate::store::{Manifest, Row};

#[derive(Default)]
pub struct Makeup {
    /// `None` for a solver that has no form of a paper, such as an external one.
    preset: Option<String>,
    pub hessian: Option<String>,
    /// Whether a choice or a switch has been set to another value than its preset gives it.
    pub departs: bool,
    /// Whether NG leaves out evaluations that were made.
    pub understates_ng: bool,
    /// Those that are on for any problem, each with the runs in which it acted, if that was recorded.
    pub safeguards: Vec<(Safeguard, Option<usize>)>,
    /// The runs in which any of them is known to have acted.
    pub guarded_runs: usize,
    /// The runs in which each of [`EXTENSIONS`] acted.
    extended_runs: Vec<usize>,
    pub sparse_runs: usize,
    /// The accepted steps that stabilized-sqp took from filter-sqp, and its own.
    steps: [u64; 2],
    /// What any of those runs could do, under any preset, that the paper lacks.
    pub shortcuts: Vec<&'static str>,
    /// A built-in method, with its options on the problems that have none of their own.
    usual: Option<(&'static Method, Vec<Value>)>,
}

impl Makeup {
    /// With no run counted yet.
    pub fn new(variant: Variant<'_>, manifest: &Manifest) -> Self {
        let hessian = variant.option("hessian", "").map(str::to_owned);
        let Some(method) = variant.entry.method() else {
            return Makeup { hessian, ..Makeup::default() };
        };
        let has_paper =
            method.safeguards().next().is_some() || METHODS.iter().any(|ours| ours.name == method.name);
        let problems = || [""].into_iter().chain(variant.entry.overrides.keys().map(String::as_str));
        let mut makeup = Makeup {
            preset: variant.option(PRESET.name, "").filter(|_| has_paper).map(str::to_owned),
            hessian: hessian.or(on(method, variant, "").hessian.map(str::to_owned)),
            departs: problems().any(|problem| departs(method, variant, problem)),
            usual: Some((method, variant.values(method, ""))),
            extended_runs: vec![0; EXTENSIONS.len()],
            ..Makeup::default()
        };
        for safeguard in problems().flat_map(|problem| on(method, variant, problem).safeguards) {
            if !makeup.safeguards.iter().any(|known| known.0 == safeguard) {
                let is_recorded = manifest.format_version > 1 || safeguard.tallied_in_first_release;
                makeup.safeguards.push((safeguard, is_recorded.then_some(0)));
            }
        }
        makeup
    }

    pub fn count(&mut self, run: &Row, variant: Variant<'_>, problem: &ProblemEntry) {
        // Reading a variant's options takes longer than all else that is done with a row.
        let is_dense =
            |(method, values): &(&Method, Vec<Value>)| !method.is_sparse(values, problem.n, problem.m);
        let shortcuts =
            match self.usual.as_ref().is_none_or(is_dense) && !variant.is_overridden(&problem.name) {
                true => Vec::new(),
                false => variant.shortcuts(problem, run.measured.counts),
            };
        self.sparse_runs += usize::from(!shortcuts.is_empty());
        add_new(&mut self.shortcuts, &shortcuts);
        let acted =
            |tally: &str| run.measured.tallies.iter().any(|(name, count)| name == tally && *count > 0);
        for (steps, tally) in self.steps.iter_mut().zip(["globalized_steps", "stabilized_steps"]) {
            *steps += run.measured.tallies.iter().find(|(name, _)| name == tally).map_or(0, |tally| tally.1);
        }
        self.understates_ng |= acted("ng_left_out");
        let mut any = false;
        for (_, runs) in self.safeguards.iter_mut().filter(|(safeguard, _)| acted(safeguard.tally)) {
            *runs = runs.map(|runs| runs + 1);
            any = true;
        }
        self.guarded_runs += usize::from(any);
        for (runs, extension) in self.extended_runs.iter_mut().zip(EXTENSIONS) {
            *runs += usize::from(acted(extension.tally));
        }
    }

    /// `paper+` is the paper's preset with a safeguard or another rule that was set by name.
    pub fn bare_preset(&self) -> &str {
        match self.preset.as_deref() {
            Some("paper") if self.departs => "paper+",
            Some("guide") if self.departs => "guide+",
            preset => preset.unwrap_or(NONE),
        }
    }

    /// The preset, marked if any run took the shortcuts of sparse runs.
    pub fn preset(&self) -> String {
        let is_marked = self.has_paper_form() && self.sparse_runs > 0;
        format!("{}{}", self.bare_preset(), if is_marked { " (sparse)" } else { "" })
    }

    /// The share of the accepted steps that were filter-sqp's, if it borrowed any.
    pub fn borrowed_share(&self) -> Option<f64> {
        let [borrowed, own] = self.steps;
        (borrowed > 0).then(|| borrowed as f64 / (borrowed + own) as f64)
    }

    pub fn has_paper_form(&self) -> bool {
        self.preset.is_some()
    }

    /// Whether `guarded_runs` is the whole truth.
    pub fn is_recorded(&self) -> bool {
        self.safeguards.iter().all(|(_, runs)| runs.is_some())
    }

    /// Each extension that acted, and in how many runs.
    pub fn extensions(&self) -> impl Iterator<Item = (&'static Extension, usize)> {
        let counts = EXTENSIONS.iter().zip(&self.extended_runs);
        counts.filter(|(_, runs)| **runs > 0).map(|(extension, &runs)| (extension, runs))
    }
}

/// What a method is made of under a variant's stored options.
fn on(method: &Method, variant: Variant<'_>, problem: &str) -> sqpbench_solvers::Makeup {
    method.makeup(&variant.values(method, problem))
}

/// A number is a parameter of the same method, and the Hessian and the storage are reported apart.
fn departs(method: &Method, variant: Variant<'_>, problem: &str) -> bool {
    let preset = variant.option(PRESET.name, problem).unwrap_or_default();
    method.options.iter().zip(variant.values(method, problem)).any(|(spec, value)| {
        let is_rule = matches!(spec.domain, Domain::Choice(_) | Domain::Switch) || spec.paper.is_some();
        let usual = method.preset_value(preset, spec).unwrap_or(spec.default);
        is_rule
            && ![PRESET.name, "hessian", "linear_algebra"].contains(&spec.name)
            && variant.entry.defaults.contains_key(spec.name)
            && value != usual
    })
}

/// The sentence on an NG that is too low, if any is.
pub fn understated_ng(study: &Study<'_>) -> Option<String> {
    let variants = study.all_variants().into_iter().filter(|&v| study.makeups[v].understates_ng);
    let names: Vec<String> = variants.map(|variant| abridged(&study.names[variant])).collect();
    (!names.is_empty()).then(|| {
        format!("For {}, NG leaves out the correction's evaluations of equalities.", short_list(&names))
    })
}

fn add_new(known: &mut Vec<&'static str>, shortcuts: &[&'static str]) {
    for &shortcut in shortcuts {
        known.extend((!known.contains(&shortcut)).then_some(shortcut));
    }
}

/// Such as "damped steps and cheaper restoration": what the sparse runs of these variants could take.
pub fn shortcuts(study: &Study<'_>, variants: &[usize]) -> String {
    let mut all = Vec::new();
    variants.iter().for_each(|&variant| add_new(&mut all, &study.makeups[variant].shortcuts));
    list(&all)
}

/// The sentence on sparse runs, if there were any.
pub fn sparse_runs(study: &Study<'_>) -> Option<String> {
    let mut variants = study.all_variants();
    variants.retain(|&variant| study.makeups[variant].sparse_runs > 0);
    let runs: usize = variants.iter().map(|&variant| study.makeups[variant].sparse_runs).sum();
    let names: Vec<String> = variants.iter().map(|&variant| abridged(&study.names[variant])).collect();
    (runs > 0).then(|| {
        format!(
            "Sparse linear algebra was used in {} of {}. Under any preset it brings shortcuts that the papers lack: {}.",
            counted(runs, "run"),
            short_list(&names),
            shortcuts(study, &variants)
        )
    })
}

/// Such as "sqpbench 0.1.0 (revision 0c9eb62)", for each build that rows may have come from.
pub fn program(manifest: &Manifest) -> String {
    let mut builds: Vec<String> = Vec::new();
    for provenance in manifest.earlier_provenance.iter().chain([&manifest.provenance]) {
        let revision = provenance.git_revision.as_ref().map(|revision| {
            let dirty = if revision.ends_with("-dirty") { ", modified" } else { "" };
            format!(" (revision {}{dirty})", revision.chars().take(7).collect::<String>())
        });
        let build = format!("{}{}", provenance.version, revision.unwrap_or_default());
        builds.extend((!builds.contains(&build)).then_some(build));
    }
    format!("sqpbench {}", list(&builds))
}

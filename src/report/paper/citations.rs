//! Which works an experiment rests on, as keys of references.bib.

use sqpbench_problems::library;

use crate::experiment::{Experiment, Origin, ProblemEntry, SolverEntry};
use crate::report::render::escape::latex;
use crate::report::scope::Scope;
use crate::report::settings::{FigureKind, Settings, TableKind};
use crate::store::Manifest;

pub type Keys = Vec<&'static str>;
type Setting = (&'static str, &'static str);

const REFERENCES: &str = include_str!("references.bib");

/// A solver, the option and value that call for a work (if not all do), and the work.
const WORKS: &[(&str, Option<Setting>, &str)] = &[
    ("tilted-fsqp", None, "lawrence1998"),
    ("classic-fsqp", None, "panier1993"),
    ("classic-fsqp", Some(("step_rule", "guide")), "zhou1993"),
    ("classic-fsqp", Some(("nonmonotone", "true")), "zhou1993"),
    ("fp-sqp", None, "wright2004"),
    ("safeguarded-sqp", None, "solodov2009"),
    ("filter-sqp", None, "fletcher2002"),
    ("stabilized-sqp", None, "li2000"),
    ("stabilized-sqp", Some(("globalization", "hybrid")), "fletcher2002"),
    ("stabilized-sqp", Some(("globalization", "augmented-lagrangian")), "gill2013"),
    ("stabilized-sqp", Some(("globalization", "augmented-lagrangian")), "izmailov2015"),
    ("sqp", None, "nocedal2006"),
    ("sqp", Some(("acceptance", "filter")), "fletcher2002"),
    ("sqp", Some(("acceptance", "funnel")), "kiessling2025"),
    ("slsqp", None, "kraft1988"),
    ("ipopt", None, "waechter2006"),
    ("uno", None, "vanaret2026"),
    ("scipy-slsqp", None, "kraft1988"),
    ("scipy-slsqp", None, "virtanen2020"),
    ("scipy-trust-constr", None, "virtanen2020"),
];

/// Where a problem comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    HockSchittkowski,
    Cutest,
    /// Written for sqpbench.
    Own,
    Files,
}

impl Collection {
    pub const ALL: [Self; 4] = [Self::HockSchittkowski, Self::Cutest, Self::Own, Self::Files];

    /// A SIF file is taken to be one of CUTEst's.
    pub fn of(problem: &ProblemEntry) -> Self {
        match &problem.origin {
            Origin::BuiltIn(name) => match library::find(name).map(|entry| entry.set) {
                Some("hs") => Self::HockSchittkowski,
                Some("cutest") => Self::Cutest,
                _ => Self::Own,
            },
            Origin::File(name) if name.to_lowercase().ends_with(".sif") => Self::Cutest,
            Origin::File(_) => Self::Files,
        }
    }

    pub fn key(self) -> Option<&'static str> {
        match self {
            Self::HockSchittkowski => Some("hock1981"),
            Self::Cutest => Some("gould2015"),
            Self::Own | Self::Files => None,
        }
    }
}

/// The works that an entry's variants implement. A command of the user's has none, whatever its name.
pub fn of_solver(scope: &Scope<'_>, entry: &SolverEntry) -> Keys {
    if entry.external.as_ref().is_some_and(|external| !external.command.is_empty() && !external.has_pieces())
    {
        return Keys::new();
    }
    let has = |(option, value): (&str, &str)| {
        let mut variants = scope.variants.iter().filter(|variant| std::ptr::eq(variant.entry, entry));
        let problems = || entry.overrides.keys().map(String::as_str).chain([""]);
        variants.any(|variant| problems().any(|problem| variant.option(option, problem) == Some(value)))
    };
    let applies =
        WORKS.iter().filter(|(solver, setting, _)| *solver == entry.solver && setting.is_none_or(has));
    let mut keys: Keys = applies.map(|work| work.2).collect();
    keys.dedup();
    keys
}

/// Each kind of statistic that the report has, in words and by its works.
pub fn of_statistics(
    experiment: &Experiment,
    scope: &Scope<'_>,
    settings: &Settings,
) -> Vec<(&'static str, Keys)> {
    if experiment.tuning.is_some() {
        return vec![(
            "successive halving, with tests and intervals",
            vec!["jamieson2016", "wilcoxon1945", "efron1979"],
        )];
    }
    let variants = scope.variants.len();
    let drawn = |kind: FigureKind| settings.figures.contains(&kind);
    let listed =
        |kinds: &[TableKind]| variants > 1 && kinds.iter().any(|kind| settings.tables.contains(kind));
    let tests = listed(&[TableKind::Paired, TableKind::Effects, TableKind::Transforms])
        || (!scope.competitors.is_empty() && settings.tables.contains(&TableKind::Paired));
    let profiles = ["dolan2002"].into_iter().chain((variants > 2).then_some("gould2016")).collect();
    let kinds = [
        (drawn(FigureKind::Profile) || drawn(FigureKind::Pairwise), "performance profiles", profiles),
        (drawn(FigureKind::DataProfile), "data profiles", vec!["more2009"]),
        (tests, "two-sided sign and signed-rank tests", vec!["wilcoxon1945"]),
        (tests, "Holm's adjustment", vec!["holm1979"]),
        (tests || listed(&[TableKind::Ranking]), "95% bootstrap intervals over problems", vec!["efron1979"]),
    ];
    kinds.into_iter().filter(|kind| kind.0).map(|(_, words, keys)| (words, keys)).collect()
}

/// The BibTeX entry for a version of sqpbench.
pub fn own_reference(version: &str) -> String {
    format!(
        "@misc{{sqpbench,\n  author = {{{{The sqpbench developers}}}},\n  \
         title = {{sqpbench: a harness for benchmarking and reproducing {{SQP}} methods}},\n  \
         note = {{Version {}}},\n  year = {{2026}},\n}}\n",
        latex(version)
    )
}

/// BibTeX for sqpbench, and for just the methods, problems, published figures and statistics used.
pub fn bibliography(manifest: &Manifest, settings: &Settings) -> String {
    references_of(manifest, &Scope::by_names(&manifest.experiment, settings), settings)
}

pub fn references_of(manifest: &Manifest, scope: &Scope<'_>, settings: &Settings) -> String {
    let experiment = &manifest.experiment;
    let mut keys: Keys = scope.entries().into_iter().flat_map(|entry| of_solver(scope, entry)).collect();
    keys.extend(scope.problems.iter().filter_map(|problem| Collection::of(problem).key()));
    keys.extend(of_statistics(experiment, scope, settings).into_iter().flat_map(|(_, keys)| keys));
    let mut entries = vec![own_reference(&manifest.provenance.version)];
    entries.extend(references().filter(|(key, _)| keys.contains(key)).map(|(_, entry)| format!("{entry}\n")));
    let source = experiment.published.as_ref().and_then(|published| published.source.as_deref());
    entries.extend(source.map(|source| {
        format!("@misc{{published,\n  key = {{published}},\n  howpublished = {{{}}},\n}}\n", braced(source))
    }));
    entries.join("\n")
}

/// BibTeX counts even the braces that TeX takes as text.
fn braced(text: &str) -> String {
    latex(text).replace(r"$\{$", r"$\lbrace$").replace(r"$\}$", r"$\rbrace$")
}

/// Each key with its entry.
fn references() -> impl Iterator<Item = (&'static str, &'static str)> {
    let key = |entry: &'static str| entry.split(['{', ',']).nth(1).unwrap_or_default();
    REFERENCES.trim_end().split("\n\n").map(move |entry| (key(entry), entry))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::catalog::adapters::ADAPTERS;

    #[test]
    fn every_solver_that_ships_has_a_work_and_every_work_an_entry() {
        let adapters = ADAPTERS.iter().map(|adapter| adapter.name);
        for name in crate::catalog::methods::methods().map(|method| method.name).chain(adapters) {
            assert!(WORKS.iter().any(|work| work.0 == name && work.1.is_none()), "{name}");
        }
        for &(.., key) in WORKS {
            assert!(references().any(|entry| entry.0 == key), "{key}");
        }
    }
}

//! What a variant says of itself is true.

use std::convert::Infallible;

use sqpbench_problems::Problem;
use sqpbench_solvers::options::Value;
use sqpbench_solvers::{Counted, EXTENSIONS, METHODS, Run, Solver, Status, Stop, find_method, solve};

use crate::support::*;

#[test]
fn the_papers_preset_has_no_safeguard_and_tallies_none() {
    for method in METHODS {
        let paper = [("preset", Value::Choice("paper"))];
        assert_eq!(method.makeup(&method.resolve(&paper).unwrap()).safeguards, []);
        let (solver, makeup) =
            (method.configure(&paper).unwrap(), method.makeup(&method.resolve(&[]).unwrap()));
        for mut problem in hock_schittkowski() {
            let outcome = solve(&*solver, &mut problem, &Run::default());
            for safeguard in &makeup.safeguards {
                assert_eq!(outcome.tally(safeguard.tally), 0, "{} on {}", method.name, problem.info().name);
            }
            assert!(outcome.counts.hessians == 0 || makeup.hessian == Some("exact"), "{}", method.name);
        }
    }
}

/// A globalization is left out: it also chooses the first point and multipliers.
#[test]
fn a_safeguard_that_tallied_nothing_changed_nothing() {
    let mut silent = Vec::new();
    for method in METHODS {
        let (solver, makeup) = (method.configure(&[]).unwrap(), method.makeup(&method.resolve(&[]).unwrap()));
        for mut problem in hock_schittkowski() {
            let with = solve(&*solver, &mut problem, &Run::default());
            let idle = makeup.safeguards.iter().filter(|safeguard| with.tally(safeguard.tally) == 0);
            for safeguard in idle.filter(|safeguard| safeguard.option != "globalization") {
                let solver = method.configure(&[(safeguard.option, safeguard.paper)]).unwrap();
                let without = solve(&*solver, &mut problem, &Run::default());
                if (with.status, &with.x, with.counts) != (without.status, &without.x, without.counts) {
                    silent.push(format!("{} {} {}", method.name, safeguard.option, problem.info().name));
                }
            }
        }
    }
    assert!(silent.is_empty(), "{silent:?}");
}

#[test]
fn a_globalization_is_a_safeguard_with_the_tally_of_its_own_steps() {
    let method = find_method("stabilized-sqp").unwrap();
    for (kind, tally) in [("hybrid", "globalized_steps"), ("augmented-lagrangian", "globalization")] {
        let settings = [("preset", Value::Choice("paper")), ("globalization", Value::Choice(kind))];
        let [safeguard] = method.makeup(&method.resolve(&settings).unwrap()).safeguards[..] else { panic!() };
        assert_eq!(safeguard.tally, tally);
        let settings = format!("preset=paper globalization={kind}");
        assert!(traced(method.name, &settings, &mut builtin("HS1")).tally(tally) > 0);
    }
}

#[test]
fn an_extension_is_tallied_where_an_assumption_fails_and_not_in_the_papers_case() {
    let cases = [
        ("tilted-fsqp", "{start: 3}", "x", "x^2 <= 1", "phase1"),
        ("classic-fsqp", "{start: 3}", "x^2", "2*x <= 1", "phase1"),
        ("fp-sqp", "{start: 3}", "x^2", "2*x <= 1", "phase1"),
        ("fp-sqp", "{start: 3}", "x", "x^2 == 2", "phase1"),
        ("tilted-fsqp", "{start: 1}", "x", "x^2 == 2", "equality_penalties"),
        ("safeguarded-sqp", "{start: 0.1, upper: 2}", "x^2", "x^2 == 3", "elastic"),
        ("safeguarded-sqp", "{start: 1}", "x", "x^2 <= -1", "elastic_restorations"),
        ("stabilized-sqp", "{start: 1}", "10*x - log(x)", "", "halvings"),
        ("fp-sqp", "{start: 0, lower: 0}", "x^1.5 - x", "", "hessian_zeroed"),
    ];
    for (method, variable, objective, constraint, tally) in cases {
        let text =
            format!("variables: {{x: {variable}}}\nminimize: {objective}\nconstraints: [{constraint}]");
        assert!(traced(method, "preset=paper", &mut model(&text)).tally(tally) > 0, "{method}: {tally}");
        assert!(EXTENSIONS.iter().any(|extension| extension.tally == tally));
    }
    for method in METHODS {
        let outcome = traced(method.name, "preset=paper", &mut builtin("HS12"));
        assert!(EXTENSIONS.iter().all(|extension| outcome.tally(extension.tally) == 0), "{}", method.name);
    }
}

#[test]
fn a_run_is_called_sparse_just_when_it_is() {
    for (n, m) in [(2, 1), (100, 1), (101, 1), (2000, 1), (2001, 1), (2, 4000), (2, 4001)] {
        let text = format!("variables: {{x: {{size: {n}}}}}\nconstraints:\n- x[1] <= i for i in 1..{m}");
        let mut problem = model(&text);
        for storage in ["auto", "dense", "sparse"] {
            for hessian in ["exact", "bfgs", "sr1", "lbfgs"] {
                let settings =
                    [("linear_algebra", Value::Choice(storage)), ("hessian", Value::Choice(hessian))];
                let outcome = solve(&Storage(storage, hessian), &mut problem, &Run::default());
                let takers =
                    METHODS.iter().filter_map(|method| Some((method, method.resolve(&settings).ok()?)));
                for (method, values) in takers.filter(|_| outcome.status != Status::Unsupported) {
                    let was_sparse = outcome.tally("sparse") > 0;
                    assert_eq!(method.is_sparse(&values, n, m), was_sparse, "{n} × {m}, {settings:?}");
                }
            }
        }
    }
    let dense = find_method("tilted-fsqp").unwrap();
    assert!(!dense.is_sparse(&dense.resolve(&[]).unwrap(), 500, 1));
}

/// Chooses its storage as the methods do, by `linear_algebra` and `hessian`, and tallies a sparse one.
struct Storage(&'static str, &'static str);

impl Solver for Storage {
    fn takes_large_problems(&self) -> bool {
        true
    }

    fn minimize(&self, problem: &mut Counted<'_>) -> Result<Infallible, Stop> {
        problem.choose_linear_algebra(self.0, self.1)?;
        if problem.is_sparse() {
            problem.tally("sparse");
        }
        Err(Status::Stalled.because("the storage is chosen"))
    }
}

#[test]
fn only_the_shortcuts_that_the_options_reach_are_named() {
    let named = |name: &str, option: &str, value: &'static str| {
        let method = find_method(name).unwrap();
        method.sparse_shortcuts(&method.resolve(&[(option, Value::Choice(value))]).unwrap())
    };
    for (name, option, with, without, shortcut) in [
        ("filter-sqp", "norm", "inf", "2", "damped steps"),
        ("fp-sqp", "norm", "inf", "1", "damped steps"),
        ("stabilized-sqp", "preset", "default", "paper", "damped steps"),
        ("filter-sqp", "preset", "default", "paper", "cheaper corrections"),
        ("sqp", "mechanism", "trust-region", "line-search", "rejected steps cut back"),
    ] {
        assert!(named(name, option, with).contains(&shortcut), "{name} with {with}");
        assert!(!named(name, option, without).contains(&shortcut), "{name} with {without}");
    }
    assert!(named("classic-fsqp", "preset", "paper").is_empty());
}

#[test]
fn the_hybrid_has_the_safeguards_of_filter_sqp_just_where_it_names_them() {
    let (method, hybrid) = (find_method("stabilized-sqp").unwrap(), "preset=paper globalization=hybrid");
    for option in ["second_order_correction", "linear_start", "theta_max"] {
        let acted = |settings: &str| {
            hock_schittkowski()
                .into_iter()
                .any(|mut problem| traced(method.name, settings, &mut problem).tally(option) > 0)
        };
        let spec = method.option(option).unwrap();
        assert!(!acted(hybrid) && acted(&format!("{hybrid} {option}={}", spec.default)), "{option}");
        let names = |globalization| {
            let values = method.resolve(&[("globalization", Value::Choice(globalization))]).unwrap();
            method.makeup(&values).safeguards.iter().any(|safeguard| safeguard.option == option)
        };
        assert!(names("hybrid") && !names("none"), "{option}");
        assert_eq!(method.value_when_absent(spec), spec.default);
    }
}

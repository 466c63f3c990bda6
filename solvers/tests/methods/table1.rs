//! Table 1 of Lawrence and Tits (1998).

use sqpbench_problems::Problem;
use sqpbench_solvers::Status;

use crate::support::{builtin, traced};

/// NF, NG and IT.
type Counts = [u64; 3];

/// The problem, its ε, the counts of NEW and of CFSQP, and NEW's objective.
pub const TABLE: [(&str, f64, Counts, Counts, f64); 12] = [
    ("HS12", 1e-6, [7, 14, 7], [7, 14, 7], -30.0),
    ("HS29", 1e-5, [11, 20, 10], [11, 20, 10], -22.627417),
    ("HS30", 1e-7, [18, 35, 18], [18, 35, 18], 1.0),
    ("HS31", 1e-5, [9, 25, 8], [9, 19, 7], 6.0),
    ("HS33", 1e-8, [4, 11, 4], [4, 11, 4], -4.0),
    ("HS34", 1e-8, [8, 32, 8], [7, 28, 7], -0.83403245),
    ("HS43", 1e-5, [9, 45, 8], [10, 46, 8], -44.0),
    ("HS66", 1e-8, [8, 30, 8], [8, 30, 8], 0.51816327),
    ("HS84", 1e-8, [4, 32, 4], [4, 30, 4], -5280335.1),
    ("HS93", 1e-5, [14, 55, 12], [16, 62, 13], 135.07596),
    ("HS113", 1e-3, [13, 116, 13], [12, 108, 12], 24.30621),
    ("HS117", 1e-4, [19, 179, 17], [20, 219, 19], 32.348679),
];

/// The rows whose counts differ from the published ones, with ours.
fn differences(method: &str, settings: &str) -> Vec<(&'static str, Counts)> {
    let rows = TABLE.into_iter().filter_map(|(name, tolerance, new, cfsqp, f)| {
        let mut problem = builtin(name);
        let outcome = traced(method, &format!("tolerance={tolerance} {settings}"), &mut problem);
        assert_eq!(outcome.status, Status::Converged, "{name}");
        assert!((problem.objective(&outcome.x) / f - 1.0).abs() < 1e-7, "{name}");
        let ours = [outcome.counts.nf, outcome.counts.ng, outcome.counts.it];
        (ours != if method == "tilted-fsqp" { new } else { cfsqp }).then_some((name, ours))
    });
    rows.collect()
}

#[test]
fn the_counts_are_the_published_ones_but_for_two_under_either_preset() {
    for preset in ["preset=default", "preset=paper"] {
        assert_eq!(differences("tilted-fsqp", &format!("{preset} reuse_values=false")), []);
        assert_eq!(differences("classic-fsqp", preset), [("HS43", [10, 49, 8]), ("HS113", [12, 109, 12])]);
    }
}

#[test]
fn the_paper_repeats_evaluations_that_the_default_saves() {
    assert_eq!(differences("tilted-fsqp", "preset=paper"), []);
    let saving = differences("tilted-fsqp", "");
    assert!(saving.len() >= 4, "{saving:?}");
    for (name, [nf, ng, it]) in saving {
        let (_, _, published, ..) = TABLE.into_iter().find(|row| row.0 == name).unwrap();
        assert!(nf == published[0] && ng < published[1] && it == published[2], "{name}");
    }
}

#[test]
fn testing_the_objective_first_accounts_for_hs43() {
    assert_eq!(differences("classic-fsqp", "objective_first=true"), [("HS113", [12, 109, 12])]);
}

#[test]
fn the_guides_rules_account_for_hs43_and_for_the_objective_of_hs113() {
    for (name, tolerance, _, cfsqp, _) in TABLE {
        let mut problem = builtin(name);
        let outcome = traced("classic-fsqp", &format!("preset=guide tolerance={tolerance}"), &mut problem);
        let ours = [outcome.counts.nf, outcome.counts.ng, outcome.counts.it];
        assert_eq!(ours, if name == "HS113" { [12, 109, 12] } else { cfsqp }, "{name}");
        assert!(name != "HS113" || (problem.objective(&outcome.x) - 24.306377).abs() < 5e-7);
    }
}

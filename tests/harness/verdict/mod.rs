//! The verdict, through the library and through the binary.

mod cases;
mod classic;
mod large;
mod stored;
mod units;

use sqpbench::certify::{Criteria, PointKind, judge};
use sqpbench_problems::{Model, Problem};

/// A model from YAML whose lines are parted by ` | `.
fn model(text: &str) -> Model {
    Model::from_yaml("m.yaml", &text.replace(" | ", "\n"), &[]).unwrap()
}

fn kind(problem: &mut dyn Problem, x: &[f64], hint: Option<&[f64]>) -> PointKind {
    judge(problem, x, hint).verdict(&Criteria::of(problem.info())).point.unwrap()
}

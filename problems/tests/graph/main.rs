//! The expression graph, its derivatives, the derivative check and the model language.

mod allocation;
mod counting_allocator;
mod derivative_check;
mod fixed;
mod functions;
mod guesses;
mod language;
mod limits;
mod linearity;
mod mistakes;
mod random_graphs;
mod random_texts;
mod range;
mod sharing;
mod sparsity;

use proptest::test_runner::{Config, RngSeed};
use sqpbench_problems::{Model, Problem};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

fn model(text: &str) -> Model {
    Model::from_yaml("test.yaml", text, &[]).unwrap_or_else(|error| panic!("{error}"))
}

/// A model of `x` and `y` with this objective.
fn objective(expression: &str) -> Model {
    model(&format!("variables: {{x: {{}}, y: {{}}}}\nminimize: '{expression}'"))
}

fn gradient(model: &mut Model, x: &[f64]) -> Vec<f64> {
    let mut gradient = vec![f64::NAN; x.len()];
    model.gradient(x, &mut gradient);
    gradient
}

fn constraints(model: &mut Model, x: &[f64]) -> Vec<f64> {
    let mut c = vec![f64::NAN; model.info().m()];
    model.constraints(x, &mut c);
    c
}

fn jacobian(model: &mut Model, x: &[f64]) -> Vec<f64> {
    let mut jacobian = vec![f64::NAN; model.info().m() * x.len()];
    model.jacobian(x, &mut jacobian);
    jacobian
}

fn hessian(model: &mut Model, x: &[f64], weight: f64, y: &[f64]) -> Vec<f64> {
    let mut hessian = vec![f64::NAN; x.len() * x.len()];
    model.hessian(x, weight, y, &mut hessian);
    hessian
}

/// The Hessian from its products with unit vectors, which take another path through the code.
fn hessian_by_products(model: &mut Model, x: &[f64], weight: f64, y: &[f64]) -> Vec<f64> {
    let mut hessian = vec![f64::NAN; x.len() * x.len()];
    for (j, row) in hessian.chunks_mut(x.len()).enumerate() {
        let unit: Vec<f64> = (0..x.len()).map(|k| f64::from(k == j)).collect();
        model.hessian_product(x, weight, y, &unit, row);
    }
    hessian
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let scale = expected.iter().fold(1.0, |largest: f64, value| largest.max(value.abs()));
    assert_eq!(found.len(), expected.len());
    for (place, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= 1e-11 * scale, "entry {place} is {found}, not {expected}");
    }
}

/// Each constraint, alone and from a model without history, gives the bits that all give together.
#[track_caller]
fn assert_alone_as_together(model: &mut Model, x: &[f64]) {
    let bits = |values: &[f64]| values.iter().map(|value| value.to_bits()).collect::<Vec<_>>();
    let (c, jacobian) = (constraints(model, x), jacobian(model, x));
    let (mut fresh, mut row) = (model.clone(), vec![f64::NAN; x.len()]);
    let elsewhere: Vec<f64> = x.iter().map(|x| x + 0.25).collect();
    for (i, expected) in jacobian.chunks(x.len()).enumerate() {
        assert_eq!(fresh.constraint(i, x).to_bits(), c[i].to_bits());
        fresh.constraint_gradient(i, x, &mut row);
        assert_eq!(bits(&row), bits(expected));
        if i % 3 == 0 {
            fresh.constraint_gradient(c.len() - 1 - i, &elsewhere, &mut row);
        }
    }
}

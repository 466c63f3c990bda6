//! How long models take to load and to evaluate, and how that grows with their size.
//!
//!     cargo run --release -p sqpbench-problems --example model_speed [library | scaling | refusal]
//!
//! The figures are from one core of an AMD EPYC virtual machine, each the best of seven batches.
//!
//! Loading all 180 built-in models takes 12 ms. A model remembers its last point, so functions and
//! derivatives asked for at the same x share their work.
//!
//! | At a new point, over 115 HS problems | Geometric mean | Slowest |
//! |---|---|---|
//! | f | 35 ns | 12 µs (HS25) |
//! | f, c | 82 ns | 8 µs (HS25) |
//! | f, c, gradient, Jacobian | 257 ns | 57 µs (HS67) |
//! | f, c, gradient, Jacobian, Hessian | 428 ns | 78 µs (HS67) |
//!
//! Time and memory grow in proportion to a model's size. Each cell below is for n = 100, 1,000 and 10,000.
//! Evaluating is f, c, the gradient, the sparse Jacobian and a Hessian-vector product at a new point. The
//! last three models, in `problems/tests/graph/models/`, have long definitions that their functions share.
//!
//! | Model | Loading, ms | Evaluating, ms | Peak memory, MB |
//! |---|---|---|---|
//! | DTOC5 | 0.19 / 1.51 / 26.19 | 0.010 / 0.094 / 0.988 | 0.19 / 1.84 / 18.54 |
//! | DTOC6 | 0.31 / 2.19 / 26.10 | 0.018 / 0.182 / 1.849 | 0.25 / 2.06 / 21.17 |
//! | HAGER1 | 0.15 / 1.09 / 16.05 | 0.005 / 0.049 / 0.498 | 0.13 / 1.16 / 12.54 |
//! | HAGER2 | 0.27 / 2.01 / 33.21 | 0.015 / 0.133 / 1.370 | 0.27 / 2.25 / 27.97 |
//! | LUKVLE1 | 0.35 / 3.51 / 63.72 | 0.030 / 0.302 / 3.222 | 0.47 / 4.34 / 52.20 |
//! | LUKVLI1 | 0.35 / 3.39 / 54.94 | 0.030 / 0.303 / 3.195 | 0.47 / 4.34 / 52.20 |
//! | SVANBERG | 0.67 / 6.44 / 76.67 | 0.018 / 0.182 / 1.822 | 0.31 / 2.81 / 28.49 |
//! | shared sum | 1.25 / 2.45 / 42.01 | 0.024 / 0.236 / 2.518 | 2.64 / 5.57 / 46.94 |
//! | chain | 0.52 / 2.83 / 52.91 | 0.107 / 0.258 / 2.851 | 0.68 / 4.86 / 41.46 |
//! | shooting | 1.10 / 5.66 / 90.30 | 0.017 / 0.172 / 1.763 | 2.11 / 8.64 / 75.08 |
//!
//! Two costs grow faster. A dense Hessian has n² entries, and one that is mostly nonzero takes n
//! Hessian-vector products. And the Jacobian crosses a shared definition once for each constraint that uses
//! it, if that definition depends on more than 16 variables.
//!
//! A loop that will outgrow the graph is refused in about 0.1 s if that can be foreseen, and else
//! in 1 to 2 s.

#[path = "../../tests/graph/counting_allocator.rs"]
mod counting_allocator;
mod library_times;
mod refusal;
mod scaling;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use sqpbench_problems::{Model, Problem};

fn main() -> ExitCode {
    match std::env::args().nth(1).as_deref() {
        Some("library") => library_times::report(),
        Some("scaling") => scaling::report(),
        Some("refusal") => refusal::report(),
        None => {
            library_times::report();
            scaling::report();
            refusal::report();
        }
        Some(other) => {
            eprintln!("unknown part `{other}`; give `library`, `scaling`, `refusal` or nothing");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

/// Seconds for one call of `work`: the best of seven batches, each of at least 0.2 ms.
fn seconds(mut work: impl FnMut()) -> f64 {
    let mut batch = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| work());
        start.elapsed().as_secs_f64()
    };
    let mut calls = 1;
    while batch(calls) < 2e-4 {
        calls *= 2;
    }
    (0..7).map(|_| batch(calls)).fold(f64::INFINITY, f64::min) / f64::from(calls)
}

/// Seconds for `evaluate` at a new point. A model remembers its last point, so two take turns.
fn seconds_at_new_point(model: &mut Model, mut evaluate: impl FnMut(&mut Model, &[f64])) -> f64 {
    let points = [0.013, 0.017].map(|shift| {
        let mut x: Vec<f64> = model.info().x0.iter().map(|x| x + shift).collect();
        model.info().clip(&mut x);
        x.iter().map(|x| x * (1.0 + 1e-9 * shift)).collect::<Vec<f64>>()
    });
    seconds(|| points.iter().for_each(|x| evaluate(model, black_box(x)))) / 2.0
}

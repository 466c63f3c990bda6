//! Your own Rust code as a problem: implement `Problem`, check its derivatives, and solve it.
//!
//!     cargo run --release -p sqpbench-solvers --example own_problem
//!
//! The problem is the can of radius r and height h that holds a litre with the least metal:
//! minimize 2πr² + 2πrh subject to πr²h ≥ 1. Its answer is known: h = 2r = (4/π)^⅓.

use std::error::Error;
use std::f64::consts::PI;

use sqpbench_problems::{Problem, ProblemInfo, check_derivatives};
use sqpbench_solvers::{Run, find_method, solve};

struct Can {
    info: ProblemInfo,
}

impl Can {
    fn new() -> Self {
        let mut info = ProblemInfo::new("can", vec![1.0, 1.0]);
        info.lower = vec![0.01, 0.01];
        let is_linear = false;
        info.add_constraint(1.0, f64::INFINITY, is_linear);
        Self { info }
    }
}

impl Problem for Can {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        let (r, h) = (x[0], x[1]);
        2.0 * PI * r * (r + h)
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        let (r, h) = (x[0], x[1]);
        gradient.copy_from_slice(&[2.0 * PI * (2.0 * r + h), 2.0 * PI * r]);
    }

    fn constraint(&mut self, _index: usize, x: &[f64]) -> f64 {
        let (r, h) = (x[0], x[1]);
        PI * r * r * h
    }

    fn constraint_gradient(&mut self, _index: usize, x: &[f64], gradient: &mut [f64]) {
        let (r, h) = (x[0], x[1]);
        gradient.copy_from_slice(&[2.0 * PI * r * h, PI * r * r]);
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        let (r, h) = (x[0], x[1]);
        let mixed = 2.0 * PI * (weight + y[0] * r);
        hessian.copy_from_slice(&[2.0 * PI * (2.0 * weight + y[0] * h), mixed, mixed, 0.0]);
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut can = Can::new();

    // Not at (1, 1), where mixing up r and h would go unseen.
    let report = check_derivatives(&mut can, &[0.7, 1.3]);
    println!("{report}");
    if !report.passed() {
        return Err("the derivatives are wrong".into());
    }

    let solver = find_method("filter-sqp").ok_or("no such method")?.configure(&[])?;
    let outcome = solve(solver.as_ref(), &mut can, &Run::default());
    let (r, h) = (outcome.x[0], outcome.x[1]);
    println!("{}: r = {r:.6}, h = {h:.6}, area = {:.6}", outcome.status, can.objective(&outcome.x));

    let exact = libm::cbrt(4.0 / PI);
    assert!((h - exact).abs() < 1e-5 && (2.0 * r - exact).abs() < 1e-5, "h should be 2r = {exact}");
    Ok(())
}

#[test]
fn passes_its_check_and_reaches_the_closed_form_solution() {
    main().unwrap();
}

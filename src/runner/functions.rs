//! A problem whose functions are Python's. `_functions.py` calls them and checks what they return.

use std::sync::Arc;

use sqpbench_problems::{Pattern, Problem, ProblemInfo};

use super::external::Hosted;
use super::transform::Adaptive;
use super::{Callee, panics};
use crate::catalog::Statement;
use crate::experiment::External;

/// A failure of the functions unwinds, as a problem's methods cannot return one.
#[derive(Clone)]
pub struct Functions {
    callee: Arc<dyn Callee>,
    statement: Arc<Statement>,
    /// Python gives all rows at once, so they are kept for a method that takes them one by one.
    rows: Kept,
    row_gradients: Kept,
}

/// A point and the values there.
type Kept = Option<(Vec<f64>, Vec<f64>)>;

impl Functions {
    /// The problem that `statement` describes and `callee` evaluates.
    pub fn new(statement: Statement, callee: Arc<dyn Callee>) -> Self {
        Self { callee, statement: Arc::new(statement), rows: None, row_gradients: None }
    }

    /// One that a process of its own evaluates, for one run.
    pub(crate) fn hosted(name: &str, external: &External) -> Result<Self, String> {
        let bytes = external.files.first().and_then(|file| file.bytes.0.as_ref());
        let mut statement = bytes.and_then(|bytes| Statement::read(bytes)).ok_or("its file is damaged")?;
        name.clone_into(&mut statement.info.name);
        Ok(Self::new(statement, Arc::new(Hosted::open(external.launcher(), name, &[]))))
    }

    /// Gives `work` the problem, with finite differences for the derivatives that it lacks.
    pub fn lend<T>(&self, work: impl FnOnce(&mut dyn Problem) -> T) -> T {
        let Statement { has_gradient, known_rows, .. } = &*self.statement;
        match *has_gradient && !known_rows.contains(&false) {
            true => work(&mut self.clone()),
            false => work(&mut Adaptive::new(&mut self.clone(), *has_gradient, known_rows.clone())),
        }
    }

    fn call(&self, name: &str, values: &[f64], out: &mut [f64]) {
        // Without constraints there is no function for them. An empty pattern is still checked.
        if out.is_empty() && self.info().m() == 0 && name != "hessian_values" {
            return;
        }
        match self.callee.call(name, values) {
            Ok(values) if values.len() == out.len() => out.copy_from_slice(&values),
            Ok(values) => panics::leave(format!("`{name}` gave {} values, not {}", values.len(), out.len())),
            Err(stop) if stop.reason.is_empty() => panics::leave(format!("`{name}` gave no answer in time")),
            Err(stop) => panics::leave(stop.reason.into_owned()),
        }
    }

    fn kept(&self, kept: Kept, name: &str, x: &[f64], length: usize) -> (Vec<f64>, Vec<f64>) {
        kept.filter(|(point, _)| point == x).unwrap_or_else(|| {
            let mut values = vec![0.0; length];
            self.call(name, x, &mut values);
            (x.to_vec(), values)
        })
    }
}

impl Problem for Functions {
    fn info(&self) -> &ProblemInfo {
        &self.statement.info
    }

    fn has_hessian(&self) -> bool {
        self.statement.has_hessian
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        let mut f = [0.0];
        self.call("objective", x, &mut f);
        f[0]
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.call("gradient", x, gradient);
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        let kept = self.rows.take();
        self.rows.insert(self.kept(kept, "constraints", x, self.info().m())).1[i]
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        let kept = self.rows.take();
        c.copy_from_slice(&self.rows.insert(self.kept(kept, "constraints", x, c.len())).1);
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        let (kept, n) = (self.row_gradients.take(), x.len());
        let length =
            self.statement.jacobian_pattern.as_ref().map_or(self.info().m() * n, |pattern| pattern.len());
        let (_, values) = self.row_gradients.insert(self.kept(kept, "jacobian_values", x, length));
        let Some(pattern) = &self.statement.jacobian_pattern else {
            return gradient.copy_from_slice(&values[i * n..][..n]);
        };
        gradient.fill(0.0);
        pattern.row(i).for_each(|entry| gradient[pattern.columns()[entry] as usize] = values[entry]);
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        self.call("jacobian", x, jacobian);
    }

    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.statement
            .jacobian_pattern
            .clone()
            .or_else(|| Pattern::full(self.info().m(), self.info().n()).map(Arc::new))
    }

    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        self.call("jacobian_values", x, values);
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.call("hessian", &[x, y, &[weight]].concat(), hessian);
    }

    fn hessian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.statement
            .hessian_pattern
            .clone()
            .or_else(|| Pattern::lower_triangle(self.info().n()).map(Arc::new))
    }

    fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        self.call("hessian_values", &[x, y, &[weight]].concat(), values);
    }
}

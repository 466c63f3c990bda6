//! A problem whose functions are Python's. `_functions.py` calls them and checks what they return.

use std::collections::BTreeMap;
use std::sync::Arc;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyFloat;
use sqpbench_problems::{Pattern, Problem, ProblemInfo, Sense};

use crate::direct::Direct;
use crate::escape::in_python;
use crate::exit;
use crate::exports::{Floats, array};
use crate::requests::Fields;

#[derive(Clone)]
pub struct Foreign {
    /// A weak proxy, as the garbage collector cannot see a reference that is held here.
    functions: Arc<Py<PyAny>>,
    /// What stands for some of its methods. These are strong references, so only for a problem of short life.
    direct: Arc<BTreeMap<String, Vec<Direct>>>,
    info: Arc<ProblemInfo>,
    has_hessian: bool,
    /// Those that the user gave; the others are full.
    jacobian_pattern: Option<Arc<Pattern>>,
    hessian_pattern: Option<Arc<Pattern>>,
    /// Python gives all rows at once, so they are kept for a method that takes them one by one.
    rows: Kept,
    row_gradients: Kept,
}

/// A point and the values there.
type Kept = Option<(Vec<f64>, Vec<f64>)>;

impl Foreign {
    pub fn new(functions: Py<PyAny>, fields: &Fields<'_>) -> PyResult<Self> {
        let mut info = ProblemInfo::new(fields.get::<String>("name")?, fields.vector("x0")?);
        (info.lower, info.upper) = (fields.vector("lower")?, fields.vector("upper")?);
        (info.c_lower, info.c_upper) = (fields.vector("c_lower")?, fields.vector("c_upper")?);
        (info.linear, info.best_known) = (fields.get("linear")?, fields.optional("best_known")?);
        info.sense = if fields.get("maximize")? { Sense::Maximize } else { Sense::Minimize };
        let pattern = |name: &str, rows: usize| -> PyResult<_> {
            let places: Option<Vec<(usize, usize)>> = fields.optional(name)?;
            Ok(places.map(|places| Arc::new(Pattern::new(rows, info.n(), places))))
        };
        Ok(Self {
            functions: Arc::new(functions),
            direct: Arc::new(fields.optional("direct")?.unwrap_or_default()),
            has_hessian: fields.get("has_hessian")?,
            jacobian_pattern: pattern("jacobian_pattern", info.m())?,
            hessian_pattern: pattern("hessian_pattern", info.n())?,
            info: Arc::new(info),
            rows: None,
            row_gradients: None,
        })
    }

    /// Calls the method `name` with `vectors` and perhaps a weight, and puts its result in `out`.
    fn call(&self, name: &str, vectors: &[&[f64]], weight: Option<f64>, out: &mut [f64]) {
        // Without constraints there is no function for them. An empty pattern is still checked.
        if out.is_empty() && self.info.m() == 0 && weight.is_none() {
            return;
        }
        let call = |py: Python<'_>| -> PyResult<()> {
            let mut values = Vec::new();
            if let Some(parts) = self.direct.get(name) {
                parts.iter().try_for_each(|part| part.evaluate(py, vectors[0], &mut values))?;
            } else {
                let mut arguments = vectors.iter().map(|x| array(py, x)).collect::<PyResult<Vec<_>>>()?;
                arguments.extend(weight.map(|weight| PyFloat::new(py, weight).into_any()));
                Floats(values) =
                    exit::call(&self.functions.bind(py).getattr(name)?, &arguments)?.extract()?;
            }
            if values.len() != out.len() {
                return Err(PyValueError::new_err(format!(
                    "`{name}` gave {} values, not {}",
                    values.len(),
                    out.len()
                )));
            }
            out.copy_from_slice(&values);
            Ok(())
        };
        in_python(call);
    }

    fn kept(&self, kept: Kept, name: &str, x: &[f64], length: usize) -> (Vec<f64>, Vec<f64>) {
        kept.filter(|(point, _)| point == x).unwrap_or_else(|| {
            let mut values = vec![0.0; length];
            self.call(name, &[x], None, &mut values);
            (x.to_vec(), values)
        })
    }
}

impl Problem for Foreign {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }

    fn has_hessian(&self) -> bool {
        self.has_hessian
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        let mut f = [0.0];
        self.call("objective", &[x], None, &mut f);
        f[0]
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.call("gradient", &[x], None, gradient);
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        let kept = self.rows.take();
        self.rows.insert(self.kept(kept, "constraints", x, self.info.m())).1[i]
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        let kept = self.rows.take();
        c.copy_from_slice(&self.rows.insert(self.kept(kept, "constraints", x, c.len())).1);
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        let (kept, n) = (self.row_gradients.take(), x.len());
        let length = self.jacobian_pattern.as_ref().map_or(self.info.m() * n, |pattern| pattern.len());
        let (_, values) = self.row_gradients.insert(self.kept(kept, "jacobian_values", x, length));
        let Some(pattern) = &self.jacobian_pattern else {
            return gradient.copy_from_slice(&values[i * n..][..n]);
        };
        gradient.fill(0.0);
        pattern.row(i).for_each(|entry| gradient[pattern.columns()[entry] as usize] = values[entry]);
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        self.call("jacobian", &[x], None, jacobian);
    }

    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.jacobian_pattern.clone().or_else(|| Pattern::full(self.info.m(), self.info.n()).map(Arc::new))
    }

    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        self.call("jacobian_values", &[x], None, values);
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.call("hessian", &[x, y], Some(weight), hessian);
    }

    fn hessian_pattern(&mut self) -> Option<Arc<Pattern>> {
        self.hessian_pattern.clone().or_else(|| Pattern::lower_triangle(self.info.n()).map(Arc::new))
    }

    fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        self.call("hessian_values", &[x, y], Some(weight), values);
    }
}

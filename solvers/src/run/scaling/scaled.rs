//! The wrapper that evaluates a problem through a [`Scaling`].

use std::sync::Arc;

use sqpbench_problems::{Pattern, Problem, ProblemInfo};

use super::Scaling;

/// A problem as a [`Scaling`] restates it.
pub struct Scaled<'a> {
    plain: &'a mut dyn Problem,
    scaling: &'a Scaling,
    info: ProblemInfo,
    /// The plain point of the call under way.
    x: Vec<f64>,
    /// The weights of the plain rows in a Hessian.
    y: Vec<f64>,
    /// What the plain problem gave.
    values: Vec<f64>,
    jacobian: Option<Rearranged>,
    hessian: Option<Rearranged>,
}

/// A new pattern, with each entry's position in the plain one and its factor.
struct Rearranged {
    pattern: Arc<Pattern>,
    sources: Vec<(usize, f64)>,
}

impl Rearranged {
    /// `moved` gives the new place and the factor of a plain place.
    fn new(plain: &Pattern, moved: impl Fn(usize, usize) -> ((usize, usize), f64)) -> Self {
        let mut entries: Vec<_> = plain.places().map(|(i, j)| moved(i, j)).enumerate().collect();
        entries.sort_unstable_by_key(|&(_, (place, _))| place);
        let places = entries.iter().map(|&(_, (place, _))| place);
        Self {
            pattern: Arc::new(Pattern::new(plain.row_count(), plain.column_count(), places)),
            sources: entries.iter().map(|&(position, (_, factor))| (position, factor)).collect(),
        }
    }

    fn gather(&self, plain: &[f64], values: &mut [f64]) {
        values
            .iter_mut()
            .zip(&self.sources)
            .for_each(|(value, &(from, factor))| *value = factor * plain[from]);
    }
}

impl<'a> Scaled<'a> {
    /// The `scaling` must have the sizes of `plain`.
    pub fn new(plain: &'a mut dyn Problem, scaling: &'a Scaling) -> Self {
        let info = scaling.info(plain.info());
        Self {
            x: vec![0.0; info.n()],
            y: vec![0.0; info.m()],
            plain,
            scaling,
            info,
            values: Vec::new(),
            jacobian: None,
            hessian: None,
        }
    }

    /// Finds the plain point, and makes room for `count` values.
    fn prepare(&mut self, point: &[f64], count: usize) {
        self.scaling.write_plain_point(self.plain.info(), point, &mut self.x);
        self.values.resize(count, 0.0);
    }

    /// A plain function's slopes as those of `factor` times it, by the new variables.
    fn slopes(&self, factor: f64, plain: &[f64], slopes: &mut [f64]) {
        for (slope, (j, unit)) in slopes.iter_mut().zip(self.scaling.variables.pairs()) {
            *slope = factor / unit * plain[j];
        }
    }
}

impl Problem for Scaled<'_> {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.prepare(x, 0);
        self.scaling.objective * self.plain.objective(&self.x)
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.prepare(x, gradient.len());
        self.plain.gradient(&self.x, &mut self.values);
        self.slopes(self.scaling.objective, &self.values, gradient);
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        self.prepare(x, 0);
        self.scaling.rows.factors[i] * self.plain.constraint(self.scaling.rows.origins[i], &self.x)
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        self.prepare(x, gradient.len());
        self.plain.constraint_gradient(self.scaling.rows.origins[i], &self.x, &mut self.values);
        self.slopes(self.scaling.rows.factors[i], &self.values, gradient);
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        self.prepare(x, hessian.len());
        let (scaling, n) = (self.scaling, x.len());
        scaling.rows.plain_weights(y, &mut self.y);
        self.plain.hessian(&self.x, scaling.objective * weight, &self.y, &mut self.values);
        for (row, (i, row_unit)) in hessian.chunks_exact_mut(n.max(1)).zip(scaling.variables.pairs()) {
            for (entry, (j, unit)) in row.iter_mut().zip(scaling.variables.pairs()) {
                *entry = 1.0 / (row_unit * unit) * self.values[i * n + j];
            }
        }
    }

    fn has_hessian(&self) -> bool {
        self.plain.has_hessian()
    }

    fn further_points(&self) -> (u64, u64) {
        self.plain.further_points()
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        self.prepare(x, c.len());
        self.plain.constraints(&self.x, &mut self.values);
        c.iter_mut().zip(self.scaling.rows.pairs()).for_each(|(c, (i, factor))| *c = factor * self.values[i]);
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        self.prepare(x, jacobian.len());
        self.plain.jacobian(&self.x, &mut self.values);
        for (row, (i, factor)) in jacobian.chunks_exact_mut(x.len().max(1)).zip(self.scaling.rows.pairs()) {
            self.slopes(factor, &self.values[i * x.len()..], row);
        }
    }

    fn jacobian_pattern(&mut self) -> Option<Arc<Pattern>> {
        if self.jacobian.is_none() {
            let Scaling { variables, rows, .. } = self.scaling;
            let (row_of, column_of) = (rows.places(), variables.places());
            self.jacobian = Some(Rearranged::new(&*self.plain.jacobian_pattern()?, |i, j| {
                let (row, column) = (row_of[i], column_of[j]);
                ((row, column), rows.factors[row] / variables.factors[column])
            }));
        }
        self.jacobian.as_ref().map(|jacobian| Arc::clone(&jacobian.pattern))
    }

    fn jacobian_values(&mut self, x: &[f64], values: &mut [f64]) {
        self.jacobian_pattern();
        self.prepare(x, values.len());
        self.plain.jacobian_values(&self.x, &mut self.values);
        self.jacobian.iter().for_each(|jacobian| jacobian.gather(&self.values, values));
    }

    fn hessian_pattern(&mut self) -> Option<Arc<Pattern>> {
        if self.hessian.is_none() {
            let (place_of, factors) = (self.scaling.variables.places(), &self.scaling.variables.factors);
            self.hessian = Some(Rearranged::new(&*self.plain.hessian_pattern()?, |i, j| {
                let (a, b) = (place_of[i], place_of[j]);
                ((a.max(b), a.min(b)), 1.0 / (factors[a] * factors[b]))
            }));
        }
        self.hessian.as_ref().map(|hessian| Arc::clone(&hessian.pattern))
    }

    fn hessian_values(&mut self, x: &[f64], weight: f64, y: &[f64], values: &mut [f64]) {
        self.hessian_pattern();
        self.prepare(x, values.len());
        let scaling = self.scaling;
        scaling.rows.plain_weights(y, &mut self.y);
        self.plain.hessian_values(&self.x, scaling.objective * weight, &self.y, &mut self.values);
        self.hessian.iter().for_each(|hessian| hessian.gather(&self.values, values));
    }

    fn hessian_product(&mut self, x: &[f64], weight: f64, y: &[f64], v: &[f64], product: &mut [f64]) {
        self.prepare(x, product.len());
        let (scaling, mut direction) = (self.scaling, vec![0.0; v.len()]);
        scaling.variables.pairs().zip(v).for_each(|((j, unit), v)| direction[j] = v / unit);
        scaling.rows.plain_weights(y, &mut self.y);
        self.plain.hessian_product(
            &self.x,
            scaling.objective * weight,
            &self.y,
            &direction,
            &mut self.values,
        );
        self.slopes(1.0, &self.values, product);
    }
}

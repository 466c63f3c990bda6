//! A problem whose derivatives are finite differences of its values. Linear rows keep their own.

mod adaptive;
mod column;

use sqpbench_problems::{Problem, ProblemInfo};

pub(crate) use adaptive::Adaptive;

/// A Hessian takes n²/2 evaluations, between which no time limit is checked.
pub(super) const MAX_VARIABLES: usize = 500;

pub(crate) struct Differenced<'a> {
    values: &'a mut dyn Problem,
    info: ProblemInfo,
    is_central: bool,
    /// The relative error of a value, which the steps are chosen for.
    precision: f64,
    /// The variables that are not fixed. The others get a derivative of zero.
    free: Vec<usize>,
}

impl<'a> Differenced<'a> {
    pub fn new(values: &'a mut dyn Problem, is_central: bool, precision: f64) -> Self {
        let mut info = values.info().clone();
        let free: Vec<usize> = (0..info.n()).filter(|&j| info.lower[j] < info.upper[j]).collect();
        let n = free.len() as u64;
        info.points_per_gradient = if is_central { 2 * n } else { n };
        info.points_per_hessian = n * (n + 3) / 2;
        Self { values, info, is_central, precision, free }
    }

    fn length(&self, x: f64, root: f64) -> f64 {
        libm::pow(self.precision, 1.0 / root) * x.abs().max(1.0)
    }

    /// A step of at most `length`, of which `count` fit between xⱼ and a bound.
    fn one_sided(&self, j: usize, x: f64, length: f64, count: f64) -> f64 {
        let (above, below) = ((self.info.upper[j] - x) / count, (x - self.info.lower[j]) / count);
        let step = if above >= length.min(below) { length.min(above) } else { -length.min(below) };
        // The step that x can really take.
        (x + step) - x
    }

    fn moved(&self, j: usize, x: f64, step: f64) -> f64 {
        let (lower, upper) = (self.info.lower[j], self.info.upper[j]);
        if (lower..=upper).contains(&x) { (x + step).clamp(lower, upper) } else { x + step }
    }

    /// The derivative by xⱼ is Σ weight·(F(x + step·eⱼ) − F(x)) over these (step, weight).
    fn stencil(&self, j: usize, x: f64) -> Vec<(f64, f64)> {
        if !self.is_central {
            let step = self.one_sided(j, x, self.length(x, 2.0), 1.0);
            return vec![(step, 1.0 / step)];
        }
        self.central_stencil(j, x, self.length(x, 3.0)).to_vec()
    }

    fn central_stencil(&self, j: usize, x: f64, length: f64) -> [(f64, f64); 2] {
        let step = (x + length) - x;
        if self.info.lower[j] <= x - step && x + step <= self.info.upper[j] {
            return [(step, 0.5 / step), (-step, -0.5 / step)];
        }
        let step = self.one_sided(j, x, step, 2.0);
        [(step, 2.0 / step), (2.0 * step, -0.5 / step)]
    }

    /// The Jacobian of `evaluate`, which gives one value for each row of it.
    fn differentiate(
        &mut self,
        x: &[f64],
        jacobian: &mut [f64],
        mut evaluate: impl FnMut(&mut dyn Problem, &[f64], &mut [f64]),
    ) {
        let (n, mut point) = (x.len(), x.to_vec());
        let mut base = vec![0.0; jacobian.len() / n.max(1)];
        let mut shifted = base.clone();
        evaluate(self.values, x, &mut base);
        jacobian.fill(0.0);
        for &j in &self.free {
            for (step, weight) in self.stencil(j, x[j]) {
                point[j] = self.moved(j, x[j], step);
                evaluate(self.values, &point, &mut shifted);
                for (i, (shifted, base)) in shifted.iter().zip(&base).enumerate() {
                    jacobian[i * n + j] += weight * (shifted - base);
                }
            }
            point[j] = x[j];
        }
    }

    /// Forward second differences, from x + hᵢeᵢ and x + hᵢeᵢ + hⱼeⱼ.
    fn second_differences(
        &mut self,
        x: &[f64],
        weight: f64,
        y: &[f64],
        lengths: &[f64],
        hessian: &mut [f64],
    ) {
        let (n, mut point) = (x.len(), x.to_vec());
        let base = self.lagrangian(x, weight, y);
        hessian.fill(0.0);
        let mut singles: Vec<(usize, f64, f64)> = Vec::new();
        for i in self.free.clone() {
            let step = self.one_sided(i, x[i], lengths[i], 2.0);
            point[i] = self.moved(i, x[i], step);
            let single = self.lagrangian(&point, weight, y);
            singles.push((i, step, single));
            for &(j, other_step, other) in &singles {
                let held = point[j];
                point[j] = self.moved(j, held, other_step);
                let entry =
                    ((self.lagrangian(&point, weight, y) - single) - (other - base)) / (step * other_step);
                (hessian[i * n + j], hessian[j * n + i], point[j]) = (entry, entry, held);
            }
            point[i] = x[i];
        }
    }

    /// Without the linear rows, which have no curvature.
    fn lagrangian(&mut self, x: &[f64], weight: f64, y: &[f64]) -> f64 {
        let mut sum = if weight == 0.0 { 0.0 } else { weight * self.values.objective(x) };
        for (i, &y) in y.iter().enumerate().filter(|&(i, &y)| y != 0.0 && !self.info.linear[i]) {
            sum += y * self.values.constraint(i, x);
        }
        sum
    }
}

impl Problem for Differenced<'_> {
    fn info(&self) -> &ProblemInfo {
        &self.info
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.values.objective(x)
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.differentiate(x, gradient, |problem, x, f| f.fill(problem.objective(x)));
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        self.values.constraint(i, x)
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        if self.info.linear[i] {
            return self.values.constraint_gradient(i, x, gradient);
        }
        self.differentiate(x, gradient, |problem, x, c| c.fill(problem.constraint(i, x)));
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        let lengths: Vec<f64> = x.iter().map(|&x| self.length(x, 3.0)).collect();
        self.second_differences(x, weight, y, &lengths, hessian);
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        self.values.constraints(x, c);
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        self.differentiate(x, jacobian, |problem, x, c| problem.constraints(x, c));
        for (i, row) in
            jacobian.chunks_exact_mut(x.len().max(1)).enumerate().filter(|(i, _)| self.info.linear[*i])
        {
            self.values.constraint_gradient(i, x, row);
        }
    }
}

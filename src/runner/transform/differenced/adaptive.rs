//! Central differences for a user's functions, whose scales and precision are not known.

use sqpbench_problems::{Problem, ProblemInfo};

use super::Differenced;
use super::column::{Evaluate, Probe, Seen};

/// Double, single and half precision, each with what it takes to need no coarser one. Steps that
/// are too short for a function give differences of 0, and every point would pass for a solution.
const PRECISIONS: [(f64, Seen); 3] = [
    (f64::EPSILON, Seen::DoublePrecision),
    (f32::EPSILON as f64, Seen::SinglePrecision),
    (1e-3, Seen::NoChange),
];

pub(crate) struct Adaptive<'a> {
    plain: Differenced<'a>,
    has_gradient: bool,
    known_rows: Vec<bool>,
    /// Of the objective and of the constraints, so that a Hessian need not find them again.
    steps: [Steps; 2],
    further_points: (u64, u64),
}

/// For each variable, the shortest step that was taken at `x` by a function that changes with it.
#[derive(Default)]
struct Steps {
    x: Vec<f64>,
    lengths: Vec<f64>,
}

impl<'a> Adaptive<'a> {
    pub fn new(values: &'a mut dyn Problem, has_gradient: bool, known_rows: Vec<bool>) -> Self {
        let mut plain = Differenced::new(values, true, f64::EPSILON);
        let info = &mut plain.info;
        if has_gradient || known_rows.iter().zip(&info.linear).any(|(&known, &linear)| known && !linear) {
            info.points_per_gradient = 0;
        }
        Self { plain, has_gradient, known_rows, steps: Default::default(), further_points: (0, 0) }
    }

    /// Sets the `wanted` rows of the Jacobian of `evaluate`. Gives the steps and the number of evaluations.
    fn differentiate(
        &mut self,
        x: &[f64],
        mut wanted: Vec<bool>,
        is_objective: bool,
        jacobian: &mut [f64],
        evaluate: Evaluate<'_>,
    ) -> (Steps, u64) {
        let (n, free, mut base) = (x.len(), self.plain.free.clone(), vec![0.0; wanted.len()]);
        let mut lengths = vec![f64::INFINITY; jacobian.len()];
        jacobian.fill(0.0);
        if wanted.contains(&true) {
            evaluate(self.plain.values, x, &mut base);
        }
        let seen = vec![Seen::NoChange; wanted.len()];
        let mut probe =
            Probe { problem: &mut self.plain, evaluate, point: x.to_vec(), base, seen, evaluations: 0 };
        for (round, (precision, enough)) in PRECISIONS.into_iter().enumerate() {
            for &j in &free {
                // Rounding inside a function can hide some variables only. Looking for that would
                // double the cost of a Jacobian, most of whose entries are truly zero.
                let may_hide = |seen: Seen| round == 1 || round == 2 && seen < Seen::DoublePrecision;
                let is_hidden = is_objective && may_hide(probe.seen[0]) && lengths[j].is_infinite();
                let wanted = if is_hidden { &[true][..] } else { &wanted };
                if !wanted.contains(&true) {
                    continue;
                }
                let column = probe.column(j, precision, wanted);
                for (i, parabola) in column.iter().enumerate().filter(|&(i, _)| wanted[i]) {
                    jacobian[i * n + j] = parabola.slope;
                    lengths[i * n + j] = if parabola.is_flat() { f64::INFINITY } else { parabola.step };
                }
            }
            for (i, wanted) in wanted.iter_mut().enumerate() {
                *wanted &= probe.seen[i] < enough && probe.base[i].is_finite();
            }
        }
        let shortest = |j| lengths.iter().skip(j).step_by(n).copied().fold(f64::INFINITY, f64::min);
        (Steps { x: x.to_vec(), lengths: (0..n).map(shortest).collect() }, probe.evaluations)
    }

    fn difference_objective(&mut self, x: &[f64], gradient: &mut [f64]) -> u64 {
        let evaluations;
        (self.steps[0], evaluations) =
            self.differentiate(x, vec![true], true, gradient, &mut |problem, x, f| {
                f.fill(problem.objective(x))
            });
        evaluations
    }

    fn difference_rows(&mut self, x: &[f64], jacobian: &mut [f64]) -> u64 {
        let (wanted, evaluations);
        wanted = self.known_rows.iter().map(|known| !known).collect();
        (self.steps[1], evaluations) =
            self.differentiate(x, wanted, false, jacobian, &mut |problem, x, c| problem.constraints(x, c));
        evaluations
    }

    fn unannounced(&self, evaluations: u64) -> u64 {
        evaluations.saturating_sub(self.plain.info.points_per_gradient)
    }
}

impl Problem for Adaptive<'_> {
    fn info(&self) -> &ProblemInfo {
        &self.plain.info
    }

    fn further_points(&self) -> (u64, u64) {
        self.further_points
    }

    fn objective(&mut self, x: &[f64]) -> f64 {
        self.plain.objective(x)
    }

    fn constraint(&mut self, i: usize, x: &[f64]) -> f64 {
        self.plain.constraint(i, x)
    }

    fn constraints(&mut self, x: &[f64], c: &mut [f64]) {
        self.plain.constraints(x, c);
    }

    fn gradient(&mut self, x: &[f64], gradient: &mut [f64]) {
        self.further_points = (0, 0);
        if self.has_gradient {
            return self.plain.values.gradient(x, gradient);
        }
        let evaluations = self.difference_objective(x, gradient);
        self.further_points.0 = self.unannounced(evaluations);
    }

    fn constraint_gradient(&mut self, i: usize, x: &[f64], gradient: &mut [f64]) {
        if self.known_rows[i] {
            return self.plain.values.constraint_gradient(i, x, gradient);
        }
        self.differentiate(x, vec![true], false, gradient, &mut |problem, x, c| {
            c.fill(problem.constraint(i, x))
        });
    }

    fn jacobian(&mut self, x: &[f64], jacobian: &mut [f64]) {
        let evaluations = self.difference_rows(x, jacobian);
        self.further_points = (0, self.unannounced(evaluations));
        for (i, row) in
            jacobian.chunks_exact_mut(x.len().max(1)).enumerate().filter(|(i, _)| self.known_rows[*i])
        {
            self.plain.values.constraint_gradient(i, x, row);
        }
    }

    fn hessian(&mut self, x: &[f64], weight: f64, y: &[f64], hessian: &mut [f64]) {
        let (n, takes_part) = (x.len(), [weight != 0.0, y.iter().any(|&y| y != 0.0)]);
        self.further_points = (0, 0);
        if takes_part[0] && self.steps[0].x != x {
            self.further_points.0 = self.difference_objective(x, &mut vec![0.0; n]);
        }
        if takes_part[1] && self.steps[1].x != x {
            self.further_points.1 = self.difference_rows(x, &mut vec![0.0; y.len() * n]);
        }
        let length = |j: usize| {
            let found = self.steps.iter().zip(takes_part).filter(|&(_, takes_part)| takes_part);
            let shortest = found.map(|(steps, _)| steps.lengths[j]).fold(f64::INFINITY, f64::min);
            if shortest.is_finite() { shortest } else { self.plain.length(x[j], 3.0) }
        };
        let lengths: Vec<f64> = (0..n).map(length).collect();
        self.plain.second_differences(x, weight, y, &lengths, hessian);
    }
}

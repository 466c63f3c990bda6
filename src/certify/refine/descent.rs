//! Feasible descent: Newton's steps, damped as by Levenberg and bent back onto the rows.

use sqpbench_solvers::linalg::{dot, norm_inf};

use super::step::{Program, Step};
use super::{MOST_STEPS, Refiner};
use crate::certify::scale::Reference;
use crate::certify::site::{self, Site};

const MOST_TRIALS: usize = 200;
const MOST_FAILURES: usize = 4;
/// The first step moves a variable by about this share of max(1, |xⱼ|), at most.
const FIRST_LENGTH: f64 = 1e-3;

/// Ends an iteration whose corrections no longer shrink.
#[derive(Default)]
struct Progress {
    shortest: Option<f64>,
    failures: usize,
}

impl Progress {
    fn note(&mut self, length: f64) -> Option<()> {
        match self.shortest {
            Some(shortest) if length >= shortest => self.failures += 1,
            _ => self.shortest = Some(length),
        }
        (self.failures <= MOST_FAILURES).then_some(())
    }
}

impl Refiner<'_> {
    /// A feasible point near `start`, by least changes that satisfy the linearized rows.
    pub fn project(&mut self, start: &Site, y: &[f64]) -> Option<Reference> {
        let (mut site, zeros) = (start.clone(), vec![0.0; start.values.len()]);
        let mut progress = Progress::default();
        for _ in 0..MOST_TRIALS {
            if site.admits(&site.values) {
                return Some(Reference { site, y: y.to_vec() });
            }
            let mut model = self.model(&site, y)?;
            model.hessian.fill(0.0);
            let program = Program {
                model: &model,
                gradient: &zeros[..site.n()],
                diagonal: &model.stiffness,
                minimizes: false,
            };
            let step = self.solve(program, &Step::zero(&site, zeros.clone()))?;
            progress.note(norm_inf(&step.d))?;
            site = self.visit(&site, &step.end(&site))?;
        }
        None
    }

    /// Lowers the objective at `point` until it falls no further.
    /// `None` if the work or the trials run out first.
    pub fn descend(&mut self, point: &mut Reference) -> Option<()> {
        let sizes: Vec<f64> = point.site.x().iter().map(|x| x.abs().max(1.0)).collect();
        let slopes = point.site.gradient.iter().zip(&sizes).map(|(slope, size)| (slope * size).abs());
        let first = slopes.fold(0.0, f64::max) / FIRST_LENGTH;
        let (mut damping, mut trials, mut was_refused) = (first, 0, false);
        loop {
            let Reference { site, y } = &*point;
            let model = self.model(site, y)?;
            let noise = site.objective_rounding(y) + f64::EPSILON * model.scale;
            *point = loop {
                trials += 1;
                self.budget.pass_over(site.entries()).filter(|()| trials <= MOST_TRIALS)?;
                let diagonal: Vec<f64> = sizes.iter().map(|size| damping / (size * size)).collect();
                let program =
                    Program { model: &model, gradient: &site.gradient, diagonal: &diagonal, minimizes: true };
                let step = self.solve(program, &program.guess(y));
                let promise = step.as_ref().map_or(f64::INFINITY, |Step { d, .. }| {
                    -dot(&site.gradient, d) - 0.5 * dot(d, &model.times(d))
                });
                if promise <= noise {
                    // Either the damping hides the way, or there is none.
                    if was_refused || damping <= first * f64::EPSILON * f64::EPSILON {
                        return Some(());
                    }
                    damping /= 100.0;
                    continue;
                }
                let next = step.and_then(|step| self.follow(program, step));
                let ratio = next.as_ref().map_or(0.0, |next| (site.f - next.site.f) / promise);
                was_refused = ratio < 0.1;
                damping *= if was_refused {
                    4.0
                } else if ratio > 0.7 {
                    0.1
                } else {
                    1.0
                };
                if let Some(next) = next.filter(|_| !was_refused) {
                    break next;
                }
            };
        }
    }

    /// Solves the program again with the rows' true values after the step, until they are feasible.
    fn follow(&mut self, program: Program<'_>, mut step: Step) -> Option<Reference> {
        let (site, mut progress) = (program.model.site, Progress::default());
        for count in 0..MOST_STEPS {
            step.values = site::values(self.problem, &step.end(site));
            let is_on = |i: usize| step.y[i] == 0.0 || site.side(i, step.sides[i]) == step.values[i];
            if site.admits(&step.values) && (count > 0 || site.rows().all(is_on)) {
                let next = site.moved(self.problem, step.values.clone())?;
                if next.admits(&next.values) {
                    return Some(Reference { site: next, y: step.y });
                }
            }
            let next = self.solve(program, &step)?;
            progress
                .note(next.d.iter().zip(&step.d).fold(0.0, |most, (new, old)| (new - old).abs().max(most)))?;
            step = next;
        }
        None
    }
}

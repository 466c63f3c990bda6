//! A sparse symmetric indefinite factorization, P·S·A·S·Pᵀ = L·D·Lᵀ, with its inertia.
//!
//! It is the multifrontal method of Duff and Reid (1983): threshold pivoting with blocks of order
//! one and two inside each front, and what finds no stable pivot there passes to the parent. The
//! ordering is approximate minimum degree from `feral-amd`, which is integer arithmetic. On x86-64 it uses
//! AVX or AVX-512 where present, with a fixed order of sums and no fused operations.
//!
//! The numerical part is written here because the two crates that have one give other bits on another
//! processor, and neither is both faster and reliable. On 24 matrices that `filter-sqp` factors on CUTEst
//! problems, of order 249 to 80,801:
//!
//! | | Solved | Time to factor, over ours | Time to solve, over ours | Other bits on an emulated Nehalem, of 5 |
//! |---|---|---|---|---|
//! | [`Ldl`] | 20 | 1 | 1 | 0 |
//! | `feral` 0.22, defaults | 21 | 3.2 | 3.1 | 2 |
//! | `faer` 0.24, LBLᵀ, defaults | 6 | 0.83 | 1.5 | 2 |
//! | The same, always supernodal | 9 | 2.3 | 5.7 | 4 |
//!
//! A matrix is solved if the residual without refinement is below 10⁻⁶ of the right side. A time is the least
//! of several on one thread of an AMD EPYC, without the analysis, and a ratio is the geometric mean over the
//! matrices that the crate solved. `faer` pivots only within a supernode. `feral` is faster and more accurate on
//! three grids where [`Ldl::factor`] delays many pivots.

mod analysis;
mod factors;
mod front;
mod tree;

use std::sync::Arc;

use sqpbench_problems::Pattern;

use crate::linalg::{all_finite, axpy, norm_inf};
use crate::{Deadline, Status, Stop};
use analysis::Analysis;
use factors::Factors;
use front::{Front, Stack, with_widest_vectors};

/// The most entries that the factor L may have.
pub const MAX_FACTOR_ENTRIES: usize = 25_000_000;

/// A pivot is at least this share of its column: the first if the front has such a pivot, else the next.
const THRESHOLDS: [f64; 4] = [1e-2, 1e-6, 1e-10, 0.0];
/// Those after so many are tried only where delaying any more pivots would fill the parent's front.
const UNCROWDED: usize = 2;
/// The delayed pivots that a front takes beyond its own order before it is crowded.
const ROOM: usize = 2;
const SCALING_PASSES: usize = 2;
const MOST_REFINEMENTS: usize = 10;
/// Factors in order must leave this share of a trial's residual after so many solves.
const REFINED: f64 = 1e-11;
const MOST_TRIAL_REFINEMENTS: usize = 4;
/// Entries of fronts between two readings of the clock.
const CLOCK_PERIOD: usize = 200_000;

/// The numbers of eigenvalues of each sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inertia {
    /// Above zero.
    pub positive: usize,
    /// Below zero.
    pub negative: usize,
    /// Columns that elimination left at the level of rounding.
    pub zero: usize,
}

/// The factorization of matrices of one pattern. A clone shares the ordering and the symbolic analysis.
///
/// ```
/// use sqpbench_problems::Pattern;
/// use sqpbench_solvers::counting::Deadline;
/// use sqpbench_solvers::linalg::Ldl;
///
/// // [2 1; 1 0], by its lower triangle.
/// let mut ldl = Ldl::new(&Pattern::new(2, 2, [(0, 0), (1, 0)])).unwrap();
/// let inertia = ldl.factor(&[2.0, 1.0], Deadline::NEVER).unwrap();
/// assert_eq!((inertia.positive, inertia.negative), (1, 1));
/// let mut x = [4.0, 1.0];
/// ldl.solve(&mut x);
/// assert_eq!(x, [1.0, 2.0]);
/// ```
#[derive(Clone, Debug)]
pub struct Ldl {
    analysis: Arc<Analysis>,
    /// The matrix last factored, with its inertia.
    values: Vec<f64>,
    inertia: Option<Inertia>,
    work: f64,
    /// Whether a pivot that fails its threshold passes to the parent's front. If not, it is taken as it is.
    delays: bool,
    /// S, in powers of two.
    scaling: Vec<f64>,
    factors: Factors,
    front: Front,
    stack: Stack,
    scratch: Vec<f64>,
}

impl Ldl {
    /// Orders and analyses the pattern of a lower triangle, in which diagonal entries may be
    /// missing. Stops with `unsupported` if L would have more than [`MAX_FACTOR_ENTRIES`].
    ///
    /// # Panics
    /// If the pattern is not square, or has an entry above the diagonal.
    pub fn new(lower: &Pattern) -> Result<Self, Stop> {
        assert!(lower.row_count() == lower.column_count() && lower.places().all(|(i, j)| j <= i));
        Ok(Self {
            analysis: Arc::new(Analysis::new(lower)?),
            values: Vec::new(),
            inertia: None,
            work: 0.0,
            delays: true,
            scaling: Vec::new(),
            factors: Factors::default(),
            front: Front::default(),
            stack: Stack::default(),
            scratch: Vec::new(),
        })
    }

    /// The entries of L, diagonal included, if no pivot is delayed.
    pub fn fill(&self) -> usize {
        self.analysis.fill
    }

    /// About the number of multiplications in a factorization.
    pub fn operations(&self) -> f64 {
        self.analysis.operations
    }

    /// The same for the matrix last factored, whose delayed pivots can make it many times that.
    pub fn work(&self) -> f64 {
        self.work
    }

    /// Factors the matrix with these `values`, in the pattern's order. The matrix of the last call
    /// costs nothing. One that is not finite counts as zero.
    ///
    /// # Panics
    /// If there is not one value for each entry of the pattern.
    pub fn factor(&mut self, values: &[f64], deadline: Deadline) -> Result<Inertia, Stop> {
        assert_eq!(values.len(), self.analysis.pattern.len());
        if let Some(inertia) = self.inertia.take().filter(|_| self.values == values) {
            return Ok(*self.inertia.insert(inertia));
        }
        values.clone_into(&mut self.values);
        if !all_finite(values) {
            self.values.fill(0.0);
        }
        with_widest_vectors(
            self,
            #[inline(always)]
            |ldl| {
                ldl.equilibrate();
                ldl.eliminate(deadline)
            },
        )?;
        Ok(*self.inertia.insert(self.factors.inertia))
    }

    /// Factors the matrix plus `regularization` on its diagonal, without delaying the pivots that this makes
    /// nonzero. The work is then about [`operations`](Self::operations), but the factors are only good
    /// for iterative refinement. `None` if that fails on a trial system. Each row must end with its diagonal.
    pub(crate) fn factor_in_order(
        &mut self,
        values: &[f64],
        regularization: impl Fn(usize, f64) -> f64,
        trial: &[f64],
        deadline: Deadline,
    ) -> Result<Option<Inertia>, Stop> {
        let analysis = Arc::clone(&self.analysis);
        let mut regularized = values.to_vec();
        for k in 0..trial.len() {
            let diagonal = &mut regularized[analysis.pattern.row(k).end - 1];
            *diagonal += regularization(k, *diagonal);
        }
        self.delays = false;
        let inertia = self.factor(&regularized, deadline);
        self.delays = true;
        let (inertia, mut residual) = (inertia?, vec![0.0; trial.len()]);
        subtract_product(&analysis.pattern, values, trial, &mut residual);
        let target = REFINED * norm_inf(&residual);
        for _ in 0..MOST_TRIAL_REFINEMENTS {
            let mut step = residual.clone();
            self.solve(&mut step);
            subtract_product(&analysis.pattern, values, &step, &mut residual);
            if all_finite(&residual) && norm_inf(&residual) <= target {
                return Ok(Some(inertia));
            }
        }
        Ok(None)
    }

    /// Overwrites `right` with the solution. The unknown of a zero pivot is zero, which solves a
    /// singular system if that is consistent.
    ///
    /// # Panics
    /// If the last factorization did not succeed.
    pub fn solve(&mut self, right: &mut [f64]) {
        assert!(self.inertia.is_some() && right.len() == self.scaling.len());
        self.scratch.clear();
        self.scratch.extend(right.iter().zip(&self.scaling).map(|(entry, scale)| entry * scale));
        self.factors.solve(&mut self.scratch, right);
        right.iter_mut().zip(&self.scaling).for_each(|(entry, scale)| *entry *= scale);
    }

    /// As [`solve`](Self::solve), with iterative refinement. Gives the residual as a share of the
    /// right side, both in the ∞-norm of the equilibrated system.
    pub fn solve_refined(&mut self, right: &mut [f64]) -> f64 {
        let given = right.to_vec();
        let size = self.scaled_norm(&given);
        self.solve(right);
        let mut residual = self.residual(&given, right);
        let mut error = self.scaled_norm(&residual);
        for _ in 0..MOST_REFINEMENTS {
            if error <= 4.0 * f64::EPSILON * size {
                break;
            }
            let mut refined = residual;
            self.solve(&mut refined);
            axpy(1.0, right, &mut refined);
            residual = self.residual(&given, &refined);
            let (before, after) = (error, self.scaled_norm(&residual));
            if after < before {
                right.copy_from_slice(&refined);
                error = after;
            }
            if after > 0.5 * before {
                break;
            }
        }
        if error == 0.0 { 0.0 } else { error / size }
    }

    fn residual(&self, right: &[f64], x: &[f64]) -> Vec<f64> {
        let mut residual = right.to_vec();
        subtract_product(&self.analysis.pattern, &self.values, x, &mut residual);
        residual
    }

    fn scaled_norm(&mut self, vector: &[f64]) -> f64 {
        self.scratch.clear();
        self.scratch.extend(vector.iter().zip(&self.scaling).map(|(entry, scale)| entry * scale));
        if all_finite(&self.scratch) { norm_inf(&self.scratch) } else { f64::INFINITY }
    }

    /// Ruiz's scaling, towards a largest entry of one in each row.
    #[inline(always)]
    fn equilibrate(&mut self) {
        let pattern = &self.analysis.pattern;
        let (scaling, largest) = (&mut self.scaling, &mut self.scratch);
        scaling.clear();
        scaling.resize(pattern.row_count(), 1.0);
        for _ in 0..SCALING_PASSES {
            largest.clear();
            largest.resize(scaling.len(), 0.0);
            // Slices of equal lengths share their bounds checks.
            let (largest, scaling) = (&mut largest[..scaling.len()], &mut scaling[..]);
            let (columns, values) = (&pattern.columns()[..self.values.len()], &self.values[..]);
            for (i, scale) in scaling.iter().enumerate() {
                let mut of_row = 0.0;
                for (&j, value) in columns[pattern.row(i)].iter().zip(&values[pattern.row(i)]) {
                    let size = value.abs() * scale * scaling[j as usize];
                    of_row = larger(of_row, size);
                    largest[j as usize] = larger(largest[j as usize], size);
                }
                largest[i] = of_row;
            }
            if largest.iter().all(|&size| inverse_root(size) == 1.0) {
                break;
            }
            scaling.iter_mut().zip(&*largest).for_each(|(scale, &size)| *scale *= inverse_root(size));
        }
    }

    #[inline(always)]
    fn eliminate(&mut self, deadline: Deadline) -> Result<(), Stop> {
        let Self { analysis, values, scaling, factors, front, stack, .. } = self;
        factors.clear(scaling.len());
        stack.clear();
        let mut delayed_into = vec![0; analysis.nodes.len()];
        let mut work = 0;
        self.work = 0.0;
        for (index, node) in analysis.nodes.iter().enumerate() {
            let order = delayed_into[index] + node.variables.len();
            if factors.len() + order * order / 2 > 2 * MAX_FACTOR_ENTRIES {
                return Err(too_much_fill());
            }
            let (whole, border) = (order as f64, node.border().len() as f64);
            self.work += (whole * whole * whole - border * border * border) / 6.0;
            work += order * order;
            if work > CLOCK_PERIOD {
                work = 0;
                deadline.check()?;
            }
            front.assemble(analysis, node, delayed_into[index], values, scaling, stack);
            let parent = node.parent.map(|parent| (parent, ROOM + analysis.nodes[parent].variables.len()));
            for (attempt, &threshold) in THRESHOLDS.iter().enumerate() {
                let crowded = !self.delays
                    || parent.is_some_and(|(parent, room)| delayed_into[parent] + front.delayed() > room);
                if front.delayed() == 0 || (attempt >= UNCROWDED && !crowded) {
                    break;
                }
                front.eliminate(threshold, deadline)?;
            }
            if let Some((parent, room)) = parent {
                // What is left has a zero diagonal, and needs a partner from the parent for each.
                if delayed_into[parent] + front.delayed() > 2 * room {
                    front.give_up();
                }
                delayed_into[parent] += front.delayed();
                front.pass_on(index, stack);
            } else {
                factors.inertia.zero += front.delayed();
            }
            front.store(factors);
        }
        Ok(())
    }
}

/// `from` −= A·x, for the symmetric A with this `lower` triangle.
fn subtract_product(lower: &Pattern, values: &[f64], x: &[f64], from: &mut [f64]) {
    for i in 0..x.len() {
        for (&j, value) in lower.columns()[lower.row(i)].iter().zip(&values[lower.row(i)]) {
            from[i] -= value * x[j as usize];
            if j as usize != i {
                from[j as usize] -= value * x[i];
            }
        }
    }
}

/// `f64::max` without its care for NaN, which costs as much again.
#[inline]
fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// A power of two near 1/√`size`; one for zero.
#[inline]
fn inverse_root(size: f64) -> f64 {
    let exponent = (size.to_bits() >> 52) as i64 - 1023;
    if size == 0.0 { 1.0 } else { f64::from_bits(((1023 - exponent / 2) as u64) << 52) }
}

fn too_much_fill() -> Stop {
    Status::Unsupported.because(format!("a sparse factor would have more than {MAX_FACTOR_ENTRIES} entries"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_in_order_serve_dependent_rows_but_not_ill_conditioned_ones() {
        // The rows (1, 1) and (1, 1 + gap) below the identity.
        let places = [(0, 0), (1, 1), (2, 0), (2, 1), (2, 2), (3, 0), (3, 1), (3, 3)];
        let mut ldl = Ldl::new(&Pattern::new(4, 4, places)).unwrap();
        let mut inertia = |gap: f64| {
            let values = [1.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0 + gap, 0.0];
            let regularization = |k, _| if k < 2 { 0.0 } else { -1e-8 };
            ldl.factor_in_order(&values, regularization, &[0.3, -0.7, 0.9, -0.4], Deadline::NEVER).unwrap()
        };
        for gap in [0.0, 1.0] {
            assert_eq!(inertia(gap), Some(Inertia { positive: 2, negative: 2, zero: 0 }));
        }
        assert_eq!(inertia(2e-4), None);
    }

    #[test]
    fn the_width_of_the_vectors_changes_no_bit() {
        // A grid with constraints: fronts of many sizes, blocks of order two and delayed pivots.
        let (side, n) = (30, 900);
        let grid = (0..n).flat_map(|i: usize| [0, 1, side].map(|step| (i, i.saturating_sub(step))));
        let constraints = (0..n / 2).flat_map(|i| [2 * i, 2 * i + 1, i * i % n].map(|j| (n + i, j)));
        let pattern = Pattern::new(n + n / 2, n + n / 2, grid.chain(constraints));
        let values: Vec<f64> = (0..pattern.len()).map(|k| libm::sin((k * k) as f64)).collect();
        let solution = |ldl: &mut Ldl| {
            let mut x = vec![1.0; n + n / 2];
            assert!(ldl.solve_refined(&mut x.clone()) < 1e-6);
            ldl.solve(&mut x);
            x.into_iter().map(f64::to_bits).collect::<Vec<_>>()
        };
        let mut ldl = Ldl::new(&pattern).unwrap();
        let inertia = ldl.factor(&values, Deadline::NEVER).unwrap();
        let widest = solution(&mut ldl);
        // Called directly, it is compiled for the instructions that every processor has.
        ldl.eliminate(Deadline::NEVER).unwrap();
        assert_eq!(ldl.factors.inertia, inertia);
        assert_eq!(solution(&mut ldl), widest);
    }
}

//! The units that a point suggests, and whether the present ones are near enough to them.
//!
//! A variable's size is its magnitude. Where that is zero or as good as zero, it is the shortest move
//! that changes some function by the size of that function. A function's size is its largest term,
//! |∂/∂xⱼ| times the size of xⱼ. A size counts as too small only if all the evidence agrees: a function's
//! value or distance from its side, and a variable's effect on every function.

use sqpbench_problems::ProblemInfo;

use super::{Units, power_of_two};
use crate::driver::history::NOISE;
use crate::linalg::{excess, norm_inf};
use crate::run::point::Point;

/// The moderate sizes of a variable, and of the objective or a row.
const VARIABLES: Range = Range { low: 1e-3, high: 1e3 };
const FUNCTIONS: Range = Range { low: 1e-2, high: 1e6 };
/// A size that misses those by this factor is wildly off.
const WILD: f64 = 1e3;
/// The size that a function is given when it is rescaled. A variable is given 1.
const TARGET: f64 = 16.0;
/// A discretized problem has large coefficients by nature, such as a mesh's 1/h². So beyond this many
/// variables, the range of their moderate sizes widens with n².
const FEW_VARIABLES: f64 = 16.0;

/// The sizes between two ends. As the evidence of a size, both are zero if there is none.
#[derive(Clone, Copy, Debug, Default)]
struct Range {
    low: f64,
    high: f64,
}

impl Range {
    /// The unit that gives a function the target size; the present one if the evidence allows it.
    fn unit(self) -> f64 {
        let size = if self.high <= WILD * self.low { self.low } else { TARGET.max(self.low).min(self.high) };
        power_of_two(size / TARGET)
    }
}

/// Which sizes call for new units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Concern {
    /// Those that are wildly off.
    Wild,
    /// Those that are not moderate.
    Immoderate,
    /// All that are not at their targets.
    Any,
}

impl Concern {
    fn objects(self, evidence: Range, moderate: Range) -> bool {
        let margin = if self == Concern::Wild { WILD } else { 1.0 };
        self == Concern::Any
            || evidence.low > margin * moderate.high
            || evidence.high > 0.0 && margin * evidence.high < moderate.low
    }
}

/// New units, as multiples of the present ones, if the `concern` calls for any. `magnitudes` are
/// those of the variables. A point without f leaves the objective's unit alone.
///
/// One variable that is off renews all units, and one row those of all rows.
pub(crate) fn suggest(
    info: &ProblemInfo,
    point: &Point,
    magnitudes: &[f64],
    concern: Concern,
) -> Option<Units> {
    // Among the many variables of a sparse run some are always near zero, which tells nothing of their units.
    let least = if point.jacobian.is_sparse() { norm_inf(magnitudes).min(1.0) } else { 0.0 };
    let floored = |magnitude: f64| if magnitude > 0.0 { magnitude.max(least) } else { 0.0 };
    let mut sizes: Vec<f64> = magnitudes.iter().map(|&magnitude| floored(magnitude)).collect();
    let all = size_variables(info, point, &mut sizes, concern);
    for (size, &magnitude) in sizes.iter_mut().zip(magnitudes) {
        // A method takes steps of about one unit in a variable that has no magnitude.
        if *size == 0.0 || !all && *size != floored(magnitude) {
            *size = 1.0;
        }
    }
    // An objective is also small at a start that minimizes it. If its units are to blame, the method will
    // stop too soon, and that is seen.
    let moderate = if concern == Concern::Wild { Range { low: 0.0, ..FUNCTIONS } } else { FUNCTIONS };
    let objective =
        Some(objective_evidence(point, &sizes)).filter(|&size| all || concern.objects(size, moderate));
    let row = |i: usize| row_evidence(info, point, &sizes, i);
    let rows = all || (0..info.m()).any(|i| concern.objects(row(i), FUNCTIONS));
    if !rows && objective.is_none() {
        return None;
    }
    let units = Units {
        objective: objective.map_or(1.0, Range::unit),
        variables: sizes.iter().map(|&size| if all { power_of_two(size) } else { 1.0 }).collect(),
        rows: (0..info.m()).map(|i| if rows { row(i).unit() } else { 1.0 }).collect(),
    };
    (units != Units::ones(info.n(), info.m())).then_some(units)
}

/// Turns magnitudes into sizes, zero where nothing tells. Answers whether any is of `concern`.
fn size_variables(info: &ProblemInfo, point: &Point, sizes: &mut [f64], concern: Concern) -> bool {
    let crowd = (sizes.len() as f64 / FEW_VARIABLES).max(1.0);
    let moves_at_all = |j: usize| info.lower[j] < info.upper[j];
    let mut longest = vec![0.0_f64; sizes.len()];
    if sizes.iter().any(|&size| 0.0 < size && size < 1.0) {
        for_each_move(info, point, sizes, true, |j, length| longest[j] = longest[j].max(length));
    }
    let mut off = false;
    for (j, size) in sizes.iter_mut().enumerate() {
        let high = if longest[j] > 0.0 { longest[j] } else { f64::INFINITY }.min(width(info, j)).max(*size);
        // A magnitude is as good as zero if it is wildly small beside the move that some function needs.
        if *size < 1.0 && high.is_finite() && WILD * *size < VARIABLES.low * high {
            *size = 0.0;
        } else if *size > 0.0 && moves_at_all(j) {
            off |= concern.objects(Range { low: *size, high: high * crowd * crowd }, VARIABLES);
        }
    }
    // A size that is only inferred is no reason to leave the problem's units untried.
    if concern == Concern::Wild && !off || !sizes.contains(&0.0) {
        return off;
    }
    let mut shortest: Vec<f64> = (0..sizes.len()).map(|j| width(info, j)).collect();
    for_each_move(info, point, sizes, false, |j, length| shortest[j] = shortest[j].min(length));
    for (j, length) in shortest.into_iter().enumerate() {
        if sizes[j] == 0.0 && length.is_finite() {
            let evidence = Range { low: length / (crowd * crowd), high: length * crowd * crowd };
            off |= moves_at_all(j) && concern.objects(evidence, VARIABLES);
            sizes[j] = 1.0_f64.clamp(evidence.low, evidence.high).max(point.x[j].abs());
        }
    }
    off
}

/// Visits, for each derivative that is not zero, the move of its variable that changes the function
/// by its own size. Unless `generous`, slopes that are rounding are passed over, and the objective's
/// value, which may be a mere offset, counts only if it has no other size.
fn for_each_move(
    info: &ProblemInfo,
    point: &Point,
    sizes: &[f64],
    generous: bool,
    mut visit: impl FnMut(usize, f64),
) {
    let largest = norm_inf(&point.x);
    let longest = if generous { f64::INFINITY } else { largest.max(1.0) / NOISE };
    let mut visit_entry = |size: f64, (j, slope): (usize, f64)| {
        let length = size / slope.abs();
        if NOISE * largest < length && length < longest {
            visit(j, length);
        }
    };
    let Range { low, high } = objective_evidence(point, sizes);
    let size = if generous || low == 0.0 { high } else { low };
    point.gradient.iter().copied().enumerate().for_each(|entry| visit_entry(size, entry));
    for i in (0..info.m()).filter(|&i| info.sides(i) > 0) {
        let size = largest_term(point.jacobian.row_entries(i), sizes).max(gap(info, point, i));
        point.jacobian.row_entries(i).for_each(|entry| visit_entry(size, entry));
    }
}

fn objective_evidence(point: &Point, sizes: &[f64]) -> Range {
    if point.f.is_nan() {
        return Range::default();
    }
    let low = largest_term(point.gradient.iter().copied().enumerate(), sizes);
    Range { low, high: low.max(point.f.abs()) }
}

fn row_evidence(info: &ProblemInfo, point: &Point, sizes: &[f64], i: usize) -> Range {
    if info.sides(i) == 0 {
        return Range::default();
    }
    let violation = excess(point.c[i], info.c_lower[i], info.c_upper[i]).abs();
    let low = largest_term(point.jacobian.row_entries(i), sizes).max(violation);
    Range { low, high: low.max(gap(info, point, i)) }
}

/// The distance between variable `j`'s bounds, which tells nothing of a fixed one.
fn width(info: &ProblemInfo, j: usize) -> f64 {
    if info.lower[j] < info.upper[j] { info.upper[j] - info.lower[j] } else { f64::INFINITY }
}

/// The distance from row `i`'s value to its nearer side.
fn gap(info: &ProblemInfo, point: &Point, i: usize) -> f64 {
    (point.c[i] - info.c_lower[i]).abs().min((point.c[i] - info.c_upper[i]).abs())
}

fn largest_term(entries: impl Iterator<Item = (usize, f64)>, sizes: &[f64]) -> f64 {
    entries.fold(0.0, |largest, (j, slope)| {
        let term = slope.abs() * sizes[j];
        if term > largest { term } else { largest }
    })
}

//! The values of the nodes at a point, and the slopes of their edges.

use super::compiled::Tape;
use super::cone::Cone;
use super::number::Number;
use super::wiring::Wiring;
use crate::graph::{Binary, Operation, Unary};

/// What is known at the current point. Nothing is computed twice there: each node is stamped with
/// the number of the point at which it was last brought up to date.
#[derive(Debug)]
pub(super) struct Forward<N> {
    pub values: Vec<N>,
    /// For each edge, the derivative of its node by its operand.
    pub slopes: Vec<N>,
    point: u64,
    value_stamps: Vec<u64>,
    slope_stamps: Vec<u64>,
    /// Stamps the nodes whose derivative by some variable is infinite or undefined.
    singular_stamps: Vec<u64>,
    last_singular_point: u64,
    /// The last points at which all constraints had their values, and their slopes.
    constraint_stamps: [u64; 2],
}

impl<N: Number> Forward<N> {
    /// `spare` slopes are left after those of the edges, for the Hessian's program to work in.
    pub fn new(wiring: &Wiring, spare: usize) -> Self {
        let slot_count = wiring.nodes.len();
        let mut values = vec![N::default(); slot_count];
        convert(&wiring.constants, &mut values[wiring.variable_count..]);
        let mut slopes = vec![N::default(); wiring.factors.len() + spare];
        convert(&wiring.factors, &mut slopes);
        Self {
            values,
            slopes,
            point: 1,
            value_stamps: vec![0; slot_count],
            slope_stamps: vec![0; slot_count],
            singular_stamps: vec![0; slot_count],
            last_singular_point: 0,
            constraint_stamps: [0; 2],
        }
    }

    /// Moves to `x`, unless it agrees with the current point in the variables of `cone`.
    #[inline]
    pub fn move_to(&mut self, wiring: &Wiring, x: &[f64], cone: Cone) {
        assert_eq!(x.len(), wiring.variable_count, "x must have one entry for each variable");
        if cone
            .variables
            .iter()
            .any(|&j| self.values[j as usize].to_f64().to_bits() != x[j as usize].to_bits())
        {
            convert(x, &mut self.values);
            self.point += 1;
        }
    }

    #[inline]
    pub fn has_value(&self, slot: usize) -> bool {
        self.value_stamps[slot] == self.point
    }

    #[inline]
    pub fn has_slopes(&self, slot: usize) -> bool {
        self.slope_stamps[slot] == self.point
    }

    /// Brings the values of all constraints up to date at `x`.
    #[inline]
    pub fn evaluate_constraints(&mut self, tape: &Tape, x: &[f64]) {
        let cone = tape.cones.all_constraints();
        self.move_to(&tape.wiring, x, cone);
        if std::mem::replace(&mut self.constraint_stamps[0], self.point) != self.point {
            self.evaluate(&tape.wiring, cone.operations);
        }
    }

    /// Brings the values and slopes of all constraints up to date at `x`.
    #[inline]
    pub fn linearize_constraints(&mut self, tape: &Tape, x: &[f64]) {
        self.evaluate_constraints(tape, x);
        if std::mem::replace(&mut self.constraint_stamps[1], self.point) != self.point {
            self.differentiate(&tape.wiring, tape.cones.all_constraints().operations);
        }
    }

    pub fn evaluate(&mut self, wiring: &Wiring, operations: &[u32]) {
        let count = wiring.nodes.len();
        let (values, stamps) = (&mut self.values[..count], &mut self.value_stamps[..count]);
        for &slot in operations {
            let slot = slot as usize;
            let node = &wiring.nodes[slot];
            if std::mem::replace(&mut stamps[slot], self.point) == self.point {
                continue;
            }
            values[slot] = match node.operation {
                Operation::Sum => {
                    let (a, b) = (values[node.a as usize], values[node.b as usize]);
                    match wiring.factors[node.edges()] {
                        [p] => N::from(p) * a,
                        [p, q] => N::from(p) * a + N::from(q) * b,
                        [p, q, ref rest @ ..] => {
                            let terms = rest.iter().zip(&wiring.operands[node.first_edge as usize + 2..]);
                            terms.fold(N::from(p) * a + N::from(q) * b, |total, (&factor, &slot)| {
                                total + N::from(factor) * values[slot as usize]
                            })
                        }
                        [] => N::default(),
                    }
                }
                Operation::Select => match values[wiring.operands_of(slot)[2] as usize].significand() {
                    0.0 => values[node.b as usize],
                    condition if condition.is_nan() => condition.into(),
                    _ => values[node.a as usize],
                },
                operation => N::value(operation, values[node.a as usize], values[node.b as usize]),
            };
        }
    }

    /// Finds the slopes of `operations`, whose values must be up to date.
    pub fn differentiate(&mut self, wiring: &Wiring, operations: &[u32]) {
        for &slot in operations {
            let slot = slot as usize;
            if std::mem::replace(&mut self.slope_stamps[slot], self.point) == self.point {
                continue;
            }
            let node = &wiring.nodes[slot];
            let [by_a, by_b] = match node.operation {
                Operation::Sum if self.last_singular_point != self.point => continue,
                Operation::Sum => {
                    self.follow_singularity(wiring, slot);
                    continue;
                }
                Operation::Select => match self.values[wiring.operands_of(slot)[2] as usize].significand() {
                    0.0 => [0.0, 1.0].map(N::from),
                    condition if condition.is_nan() => [condition.into(); 2],
                    _ => [1.0, 0.0].map(N::from),
                },
                operation => N::slopes(
                    operation,
                    self.values[node.a as usize],
                    self.values[node.b as usize],
                    self.values[slot],
                ),
            };
            let first = node.first_edge as usize;
            self.slopes[first + usize::from(node.edges().len() > 1)] = by_b;
            self.slopes[first] = by_a;
            if !(by_a + by_b).is_finite() || self.last_singular_point == self.point {
                self.follow_singularity(wiring, slot);
            }
        }
    }

    /// A zero slope ends a path in the sweeps, but zero times an infinite derivative can be
    /// anything: √x² has the slope 1 at 0. Such a slope becomes NaN, unless the zero is sure.
    #[cold]
    fn follow_singularity(&mut self, wiring: &Wiring, slot: usize) {
        for edge in wiring.sloped_edges(slot) {
            if !self.slopes[edge].is_finite() && self.is_flat_operand(wiring, slot, wiring.operands[edge]) {
                self.slopes[edge] = N::default();
            }
        }
        let node = &wiring.nodes[slot];
        let is_singular = |slot: u32| self.singular_stamps[slot as usize] == self.point;
        let zero_is_sure = match node.operation {
            Operation::Select | Operation::Binary(Binary::Min | Binary::Max) => true,
            // The function has underflowed.
            Operation::Unary(Unary::Exp | Unary::Erf | Unary::Erfc | Unary::Tanh) => true,
            // Where u = 0, (uv)′ = u′v for a differentiable u and any continuous v, as in x√x.
            Operation::Product => !(is_singular(node.a) && is_singular(node.b)),
            _ => false,
        };
        let mut singular = false;
        for edge in wiring.sloped_edges(slot) {
            let (slope, operand) = (self.slopes[edge], wiring.operands[edge]);
            let inherited = is_singular(operand)
                && !(slope.is_zero() && (zero_is_sure || self.is_flat_operand(wiring, slot, operand)));
            if inherited && slope.is_zero() {
                self.slopes[edge] = f64::NAN.into();
            }
            singular |= inherited || !slope.is_finite();
        }
        if singular {
            self.singular_stamps[slot] = self.point;
            self.last_singular_point = self.point;
        }
    }
}

/// Writes `numbers` to the start of `places`.
#[inline(always)]
pub(super) fn convert<N: Number>(numbers: &[f64], places: &mut [N]) {
    places.iter_mut().zip(numbers).for_each(|(place, &number)| *place = number.into());
}

//! The Hessian as a straight-line program, found by running edge pushing (Gower and Mello, 2012)
//! on the structure alone.
//!
//! Going down the tape, each node creates second derivatives between its operands, and pushes
//! those between itself and earlier nodes on to its operands. What reaches a pair of variables is
//! the Hessian. Only pairs that interact are ever touched, so separability costs nothing to find.
//!
//! The program works in one array of registers: the slopes of the edges, a one, four numbers for each
//! curved node (its adjoint and its three curvatures), and then the results of the steps.

use super::number::Number;
use super::wiring::Wiring;
use crate::graph::Operation;

/// The program may be this many times the size of the tape, plus an allowance for small models.
const SIZE_FACTOR: usize = 8;
const ALLOWANCE: usize = 60_000;
const LONGEST: usize = 16_000_000;
const END: u32 = u32::MAX;

/// `target += weight × factor`, between registers.
#[derive(Clone, Copy, Debug)]
struct Step {
    target: u32,
    weight: u32,
    factor: u32,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    row: u32,
    column: u32,
    register: u32,
}

#[derive(Debug)]
pub(super) struct HessianProgram {
    steps: Vec<Step>,
    entries: Vec<Entry>,
    one: u32,
    first_result: u32,
    register_count: u32,
}

impl HessianProgram {
    /// The program for a tape whose nodes with second derivatives are `curved`, unless it is too long.
    pub fn new(wiring: &Wiring, curved: &[u32]) -> Option<Self> {
        let one = wiring.operands.len() as u32;
        let first_result = one + 1 + 4 * curved.len() as u32;
        let mut pusher = Pusher {
            wiring,
            program: Self {
                steps: Vec::new(),
                entries: Vec::new(),
                one,
                first_result,
                register_count: first_result,
            },
            shares: Vec::new(),
            heads: vec![END; wiring.nodes.len()],
            gathered: Vec::new(),
            pairs: Vec::new(),
            edges: Vec::new(),
            budget: (SIZE_FACTOR * wiring.size() + ALLOWANCE).min(LONGEST),
        };
        let mut curved = curved.iter().enumerate().rev().peekable();
        for slot in wiring.operations().rev() {
            pusher.gather(slot);
            pusher.push(slot)?;
            if let Some((place, _)) = curved.next_if(|&(_, &next)| next as usize == slot) {
                pusher.create(slot, one + 1 + 4 * place as u32)?;
            }
        }
        for row in 0..wiring.variable_count {
            pusher.gather(row);
            let entries =
                pusher.pairs.iter().map(|&(column, register)| Entry { row: row as u32, column, register });
            pusher.program.entries.extend(entries);
        }
        Some(pusher.program)
    }

    /// How many registers follow the slopes.
    pub fn room(&self) -> usize {
        (self.register_count - self.one) as usize
    }

    /// Sets the adjoint and the curvatures of the curved node at `place`.
    #[inline]
    pub fn set<N: Number>(&self, registers: &mut [N], place: usize, adjoint: N, [aa, ab, bb]: [N; 3]) {
        registers[self.one as usize + 1 + 4 * place..][..4].copy_from_slice(&[adjoint, aa, ab, bb]);
    }

    /// The entries of the lower triangle, row by row with ascending columns.
    pub fn places(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.entries.iter().map(|entry| (entry.row as usize, entry.column as usize))
    }

    /// Gives the Hessian's entries, in the order of [`places`](Self::places).
    pub fn run<'a, N: Number>(&'a self, registers: &'a mut [N]) -> impl Iterator<Item = f64> + 'a {
        registers[self.one as usize] = 1.0.into();
        registers[self.first_result as usize..].fill(N::default());
        for step in &self.steps {
            let weight = registers[step.weight as usize];
            if !weight.is_zero() {
                registers[step.target as usize] += weight * registers[step.factor as usize];
            }
        }
        self.entries.iter().map(|entry| registers[entry.register as usize].to_f64())
    }

    fn new_register(&mut self) -> u32 {
        self.register_count += 1;
        self.register_count - 1
    }

    /// A register that holds the product of two.
    fn product(&mut self, weight: u32, factor: u32) -> u32 {
        if factor == self.one {
            return weight;
        }
        let target = self.new_register();
        self.steps.push(Step { target, weight, factor });
        target
    }
}

/// A product to be added to the second derivative between a slot and an `earlier` one, or itself.
#[derive(Clone, Copy)]
struct Share {
    earlier: u32,
    weight: u32,
    factor: u32,
    next: u32,
}

struct Pusher<'a> {
    wiring: &'a Wiring,
    program: HessianProgram,
    /// A linked list for each slot, starting at its entry in `heads`.
    shares: Vec<Share>,
    heads: Vec<u32>,
    gathered: Vec<Share>,
    /// The slots that the current one interacts with, and the register of each second derivative.
    pairs: Vec<(u32, u32)>,
    /// The operands of the current slot that vary, and the register of each slope.
    edges: Vec<(u32, u32)>,
    budget: usize,
}

impl Pusher<'_> {
    fn share(&mut self, a: u32, b: u32, weight: u32, factor: u32) -> Option<()> {
        self.budget = self.budget.checked_sub(1)?;
        let next = std::mem::replace(&mut self.heads[a.max(b) as usize], self.shares.len() as u32);
        self.shares.push(Share { earlier: a.min(b), weight, factor, next });
        Some(())
    }

    /// A share of a mixed derivative and of its mirror image, which meet on the diagonal.
    fn share_mixed(&mut self, a: u32, b: u32, weight: u32, factor: u32) -> Option<()> {
        if a == b {
            self.share(a, b, weight, factor)?;
        }
        self.share(a, b, weight, factor)
    }

    /// Adds up the shares of `slot` into `pairs`.
    fn gather(&mut self, slot: usize) {
        self.gathered.clear();
        let mut next = self.heads[slot];
        while let Some(&share) = self.shares.get(next as usize) {
            self.gathered.push(share);
            next = share.next;
        }
        self.gathered.sort_by_key(|share| share.earlier);
        self.pairs.clear();
        for group in self.gathered.chunk_by(|a, b| a.earlier == b.earlier) {
            let register = if let [only] = group {
                self.program.product(only.weight, only.factor)
            } else {
                let target = self.program.new_register();
                let steps =
                    group.iter().map(|share| Step { target, weight: share.weight, factor: share.factor });
                self.program.steps.extend(steps);
                target
            };
            self.pairs.push((group[0].earlier, register));
        }
    }

    fn push(&mut self, slot: usize) -> Option<()> {
        let (wiring, one) = (self.wiring, self.program.one);
        let slope = |edge: usize| if wiring.factors[edge] == 1.0 { one } else { edge as u32 };
        self.edges.clear();
        self.edges.extend(wiring.sloped_edges(slot).map(|edge| (wiring.operands[edge], slope(edge))));
        for pair in 0..self.pairs.len() {
            let (earlier, register) = self.pairs[pair];
            for edge in 0..self.edges.len() {
                let (operand, slope) = self.edges[edge];
                if earlier as usize != slot {
                    self.share_mixed(operand, earlier, register, slope)?;
                    continue;
                }
                let half_pushed = self.program.product(register, slope);
                self.share(operand, operand, half_pushed, slope)?;
                for later in edge + 1..self.edges.len() {
                    let (other, other_slope) = self.edges[later];
                    self.share_mixed(operand, other, half_pushed, other_slope)?;
                }
            }
        }
        Some(())
    }

    /// The node's own second derivatives; its curvatures are in the registers after `adjoint`.
    fn create(&mut self, slot: usize, adjoint: u32) -> Option<()> {
        let node = self.wiring.nodes[slot];
        let (a_varies, b_varies) = (!self.wiring.is_constant(node.a), !self.wiring.is_constant(node.b));
        let [aa, ab, bb] = node.operation.curved();
        if aa && a_varies {
            self.share(node.a, node.a, adjoint, adjoint + 1)?;
        }
        if ab && a_varies && b_varies {
            let curvature = if node.operation == Operation::Product { self.program.one } else { adjoint + 2 };
            self.share_mixed(node.a, node.b, adjoint, curvature)?;
        }
        if bb && b_varies {
            self.share(node.b, node.b, adjoint, adjoint + 3)?;
        }
        Some(())
    }
}

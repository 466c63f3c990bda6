//! From a graph to a tape: unused nodes are dropped and the rest get their slots.

use super::compiled::Tape;
use super::wiring::{Node, Wiring};
use crate::graph::{NodeId, Operation, Store, Term};
use crate::{BuildError, ProblemInfo};

impl Tape {
    /// `roots` holds the constraints, then the objective.
    pub fn compile(store: &Store, info: &ProblemInfo, roots: &[NodeId]) -> Result<Self, BuildError> {
        let variable_count = info.n();
        let used = used_operations(store, roots);
        let mut slots = vec![0; store.len()];
        let mut constants = vec![1.0];
        let mut operations = Vec::new();
        for index in (0..store.len()).filter(|&index| used[index]) {
            if let (Operation::Sum, &[Term { factor, node: NodeId::ONE }]) = store.get(index) {
                slots[index] = (variable_count + constants.len()) as u32;
                constants.push(factor);
            } else {
                operations.push(index);
            }
        }
        let mut nodes = vec![Node::LEAF; variable_count + constants.len()];
        for (place, &index) in operations.iter().enumerate() {
            slots[index] = (nodes.len() + place) as u32;
        }
        let slot_of = |node: NodeId| match (node.operation(), node.variable()) {
            (Some(index), _) => Ok(slots[index]),
            (_, Some(index)) if index < variable_count => Ok(index as u32),
            (_, Some(index)) => Err(BuildError::UnknownVariable { index, count: variable_count }),
            _ => Ok(variable_count as u32),
        };

        let (mut operands, mut factors) = (Vec::new(), Vec::new());
        for index in operations {
            let (operation, terms) = store.get(index);
            let first = operands.len();
            for term in terms {
                operands.push(slot_of(term.node)?);
                factors.push(term.factor);
            }
            let (a, b) = (operands[first], operands[first + usize::from(terms.len() > 1)]);
            nodes.push(Node { operation, a, b, first_edge: first as u32, end_edge: operands.len() as u32 });
        }
        let roots = roots.iter().map(|&root| slot_of(root)).collect::<Result<_, _>>()?;
        let bounds = info.lower.iter().zip(&info.upper);
        let fixed = bounds.map(|(&lower, &upper)| (lower == upper).then_some(lower)).collect();
        Ok(Self::new(Wiring { variable_count, fixed, constants, nodes, operands, factors, roots }))
    }
}

fn used_operations(store: &Store, roots: &[NodeId]) -> Vec<bool> {
    let mut used = vec![false; store.len()];
    roots.iter().filter_map(|root| root.operation()).for_each(|index| used[index] = true);
    for index in (0..store.len()).rev() {
        if used[index] {
            let operands = store.get(index).1.iter().filter_map(|term| term.node.operation());
            operands.for_each(|operand| used[operand] = true);
        }
    }
    used
}

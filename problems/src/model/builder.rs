//! Putting a model together from expressions.

use std::sync::Arc;

use super::{Model, Names};
use crate::graph::{Expr, Graph, MAX_CONSTRAINTS, MAX_SIZE, MAX_VARIABLES};
use crate::tape::{MendingEvaluator, Tape};
use crate::{ProblemInfo, Sense};

/// Why a model could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// Its expressions have more than [`MAX_SIZE`] operands.
    #[error("the model is past the size limit of {MAX_SIZE} operands")]
    TooLarge,
    /// It has more than [`MAX_VARIABLES`] variables.
    #[error("the model is past the limit of {MAX_VARIABLES} variables")]
    TooManyVariables,
    /// It has more than [`MAX_CONSTRAINTS`] constraints.
    #[error("the model is past the limit of {MAX_CONSTRAINTS} constraints")]
    TooManyConstraints,
    /// An expression uses a variable that was never added.
    #[error("an expression uses variable {index}, counted from 0, but the model has {count} variables")]
    UnknownVariable {
        /// The variable, counted from 0.
        index: usize,
        /// The number of variables.
        count: usize,
    },
    /// The start of this variable is NaN or infinite.
    #[error("the start of `{0}` is not a finite number")]
    StartNotFinite(String),
    /// A bound of this variable or constraint is NaN.
    #[error("a bound of `{0}` is not a number")]
    BoundNotANumber(String),
}

/// Collects the variables, objective and constraints of a [`Model`].
///
/// ```
/// use sqpbench_problems::{ModelBuilder, Problem, Sense};
///
/// let mut builder = ModelBuilder::new("area");
/// let x = builder.add_variable("x", 1.0, 0.0, f64::INFINITY);
/// let y = builder.add_variable("y", 3.0, 0.0, f64::INFINITY);
/// let (area, length) = (builder.graph.mul(x, y), builder.graph.add(x, y));
/// builder.set_objective(Sense::Maximize, area);
/// builder.add_constraint("length", length, 4.0, 4.0);
/// let mut model = builder.build()?;
/// assert_eq!(model.objective(&[2.0, 2.0]), 4.0);
/// assert_eq!(model.info().linear, [true]);
/// # Ok::<(), sqpbench_problems::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModelBuilder {
    /// Where the model's expressions are made.
    pub graph: Graph,
    info: ProblemInfo,
    names: Names,
    objective: Expr,
    constraints: Vec<Expr>,
}

impl ModelBuilder {
    /// A model without variables or constraints, whose objective is zero.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            graph: Graph::new(),
            info: ProblemInfo::new(name, Vec::new()),
            names: Names::default(),
            objective: Expr::constant(0.0),
            constraints: Vec::new(),
        }
    }

    /// Appends a variable. A missing bound is infinite.
    pub fn add_variable(&mut self, name: impl Into<String>, start: f64, lower: f64, upper: f64) -> Expr {
        self.names.variables.push(name.into());
        self.info.x0.push(start);
        self.info.lower.push(lower);
        self.info.upper.push(upper);
        Expr::variable(self.info.n() - 1)
    }

    /// Appends the constraint `lower` ≤ `body` ≤ `upper`.
    pub fn add_constraint(&mut self, name: impl Into<String>, body: Expr, lower: f64, upper: f64) {
        self.names.constraints.push(name.into());
        self.info.add_constraint(lower, upper, false);
        self.constraints.push(body);
    }

    /// Sets the objective, and whether to minimize or maximize it.
    pub fn set_objective(&mut self, sense: Sense, objective: Expr) {
        self.info.sense = sense;
        self.objective = objective;
    }

    /// Fails once the model has outgrown a limit.
    pub fn check_size(&self) -> Result<(), BuildError> {
        if self.info.n() > MAX_VARIABLES {
            Err(BuildError::TooManyVariables)
        } else if self.info.m() > MAX_CONSTRAINTS {
            Err(BuildError::TooManyConstraints)
        } else {
            self.graph.check_size()
        }
    }

    /// Compiles the model, and finds out which constraints are linear.
    pub fn build(mut self) -> Result<Model, BuildError> {
        let functions = self.constraints.iter().chain([&self.objective]);
        let roots: Vec<_> = functions.map(|&function| self.graph.node(function)).collect();
        self.check_size()?;
        self.check_numbers()?;
        let tape = Tape::compile(&self.graph.store, &self.info, &roots)?;
        self.info.linear = tape.affine_constraints();
        Ok(Model {
            info: self.info,
            names: Arc::new(self.names),
            source: None,
            solution: None,
            warnings: Arc::default(),
            evaluator: MendingEvaluator::new(Arc::new(tape)),
        })
    }

    fn check_numbers(&self) -> Result<(), BuildError> {
        let (info, Names { variables, constraints }) = (&self.info, &self.names);
        if let Some(j) = info.x0.iter().position(|start| !start.is_finite()) {
            return Err(BuildError::StartNotFinite(variables[j].clone()));
        }
        for (names, bounds) in [
            (variables, &info.lower),
            (variables, &info.upper),
            (constraints, &info.c_lower),
            (constraints, &info.c_upper),
        ] {
            if let Some(place) = bounds.iter().position(|bound| bound.is_nan()) {
                return Err(BuildError::BoundNotANumber(names[place].clone()));
            }
        }
        Ok(())
    }
}

//! A graph compiled for evaluation, and the sweeps over it.
//!
//! Every value has a slot: the variables, then the constants, then the operations, each after its
//! operands. The functions are numbered too: the constraints, then the objective.
//!
//! A node is computed by one piece of code whoever asks for it, so no result depends on what was
//! evaluated before. In every derivative sweep a weight of exactly zero ends the path, which keeps
//! an undefined branch that was not taken out of the result. The sweeps run in `f64`, and again
//! in a wider range if a result is not finite.

mod affine;
mod colouring;
mod compile;
mod compiled;
mod cone;
mod edge_pushing;
mod evaluator;
mod first_order;
mod flatness;
mod forward;
mod interactions;
mod mending;
mod narrow;
mod number;
mod second_order;
mod wide;
mod wiring;

pub(crate) use compiled::Tape;
pub(crate) use mending::MendingEvaluator;

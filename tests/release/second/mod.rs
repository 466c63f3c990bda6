//! Programs written against the solvers crate of the second release, commit ffd86f7: its three examples as
//! they were, and methods that run their own loops under the guards.

mod control;
mod own_loops;
mod own_method;
mod own_problem;

//! The parts that methods are made of. [`iteration`] joins a [`hessian`] model, an [`acceptance`] test
//! and a [`mechanism`], each of which is a trait. They stand on [`restoration`] and [`subproblem`].

pub mod acceptance;
pub mod hessian;
pub mod iteration;
pub mod mechanism;
pub(crate) mod multipliers;
pub mod restoration;
pub(crate) mod stopping;
pub mod subproblem;

/// The first path of [`Guards`](crate::driver::Guards).
pub mod guards {
    pub use crate::driver::Guards;
}

//! The ingredients, alone and as `sqp` combines them, and what holds for every method.

mod acceptance;
mod counting;
mod driver;
mod every_method;
mod hessian;
mod layers;
mod outside;
mod sqp;
#[allow(dead_code, reason = "shared with the tests of the methods")]
#[path = "../methods/support.rs"]
mod support;

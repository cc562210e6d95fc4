#![doc = include_str!("../README.md")]

mod barrier;
mod conic;
mod dispatch;
pub mod experiment;
mod gradient;
mod metaheuristics;
mod race;
mod recorder;
mod sqp;
#[cfg(test)]
mod tests;

pub use conic::ranges::weight_ranges;
pub use race::time_method;

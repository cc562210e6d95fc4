#![doc = include_str!("../README.md")]

mod barrier;
mod cone;
mod conic;
mod dispatch;
mod evolve;
pub mod experiment;
mod gradient;
mod race;
mod recorder;
mod sqp;
#[cfg(test)]
mod tests;

pub use race::time_method;

//! The methods that the paper compares SCQP with, and the experiments that compare them.

mod barrier;
mod cone;
mod conic;
mod contest;
mod evolve;
pub mod experiment;
mod gradient;
#[cfg(feature = "site")]
pub mod kernel;
mod methods;
pub mod race;
mod recorder;
pub mod report;
mod sqp;
#[cfg(test)]
pub mod tests;

pub use methods::Method;

//! Algorithm 1's outer loop, and its safeguards.

mod algorithm;
mod convergence;
mod iterate;
mod secant;
mod start;

pub use algorithm::minimise;
pub use start::Start;

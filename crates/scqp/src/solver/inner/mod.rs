//! Algorithm 1's inner loop, and its safeguards.

mod algorithm;
mod dual;
mod newton;
mod relaxation;
mod search;

pub use algorithm::solve;
pub use relaxation::{Floors, Relaxation};

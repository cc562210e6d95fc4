//! Algorithm 1's inner loop, and its safeguards.

mod algorithm;
mod dual;
mod line_search;
mod newton;
mod relaxation;

pub use algorithm::solve;
pub use relaxation::{FloorMode, Relaxation};

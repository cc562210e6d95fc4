//! At most so many holdings, each at least so large: branch and bound over SCQP.

mod branching;
mod diagonal;
mod perspective;
mod relaxing;
mod rule;
mod search;
mod swapping;

pub use rule::Sparsity;
pub use search::{Improvement, Search};

//! At most so many holdings, each at least so large: branch and bound over SCQP.

mod branch;
mod diagonal;
mod local_search;
mod perspective;
mod relaxation;
mod search;
mod sparsity;

pub use search::{Improvement, Search};
pub use sparsity::Sparsity;

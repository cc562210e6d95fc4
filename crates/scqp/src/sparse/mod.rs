//! At most so many holdings, each at least so large: branch and bound over SCQP, beside a local search.

mod branch;
mod candidate;
mod diagonal;
mod heuristic;
mod incumbent;
mod local_search;
mod perspective;
mod relaxation;
mod schedule;
mod search;
mod sparsity;
mod swap_model;
mod tightening;
mod tree;

pub use incumbent::Improvement;
pub use search::Search;
pub use sparsity::Sparsity;

//! Dense kernels that nalgebra lacks, or has no SIMD form of on wasm32.

mod cholesky;
mod gram;
mod simd;
mod vector;

pub use cholesky::CholeskyFactor;
pub use gram::scatter;
pub use vector::{add_rows_of_product, axpy, column, combine_columns, dot, max_abs};

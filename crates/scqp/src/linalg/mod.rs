//! Dense kernels that nalgebra lacks, or has no SIMD form of on wasm32.

mod cholesky;
mod gram;
#[cfg(target_arch = "x86_64")]
mod gram_wide;
mod simd;
mod tableau;
mod vector;

pub use cholesky::CholeskyFactor;
pub use gram::scatter;
pub use tableau::Tableau;
pub use vector::{add_rows_of_product, axpy, column, combine_columns, dot, max_abs};

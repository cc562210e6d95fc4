//! Dense kernels that nalgebra lacks, or has no SIMD form of on wasm32.

mod blocks;
mod gram;
mod triangle;
mod vector;

pub use gram::scatter;
pub use triangle::Triangle;
pub use vector::{add_rows_of_product, axpy, column, combine_columns, dot, max_abs};

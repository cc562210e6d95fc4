//! From a solution or a failure to words.

pub mod binding;
pub mod errors;
mod summary;
mod unbounded;

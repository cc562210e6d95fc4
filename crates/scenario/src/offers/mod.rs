//! From a failure to offers that have been solved.
//!
//! A stage that fails knows only its own conflict, so what it offers is a proposal. Here each proposal is solved, and
//! is completed or replaced if that fails too.

mod loosening;
pub mod remedies;
pub mod search;
mod trials;
mod witness;

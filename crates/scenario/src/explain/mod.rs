//! From a scenario, a solution or a failure to words.

pub mod binding;
mod conditions;
pub mod errors;
pub mod gain;
mod holdings_warning;
mod infeasible;
pub mod names;
pub mod notes;
pub mod outcomes;
pub mod search_errors;
pub mod search_verdict;
mod unbounded;
mod views;

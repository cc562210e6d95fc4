//! From a scenario, a solution or a failure to words.

pub mod binding;
mod conditions;
pub mod errors;
mod holdings_warning;
mod infeasible;
pub mod names;
pub mod notes;
pub mod search_errors;
mod unbounded;
mod views;

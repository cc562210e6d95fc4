//! What is stored: the fields of a scenario, its JSON and its links.

pub mod cash;
mod defaults;
pub mod estimates;
pub mod json;
pub mod link;
pub mod objectives;
pub mod scenario;
pub mod schedule;
pub mod side;
pub mod snapshot;
pub mod units;
pub mod weights;

//! How the page and the offered fixes change a scenario, so that its parts stay in step.

pub mod current_holdings;
pub mod equivalents;
mod fixes;
pub mod settings;

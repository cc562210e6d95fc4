//! How the page and the offered fixes change a scenario, so that its parts stay in step.

pub mod assets;
mod current_holdings;
pub mod estimates;
mod exercise;
mod fixes;
pub mod holding_slide;
mod index_model;
mod limits;
mod objective;
mod parts;
mod statement;
mod weights;

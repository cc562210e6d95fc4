//! The types of a scenario's fields.

pub mod cash;
pub mod estimates;
pub mod example;
pub mod exercise;
pub mod index_model;
pub mod limits;
pub mod objectives;
pub mod outlook;
pub mod schedule;
pub mod snapshot;
pub mod view;
pub mod weights;

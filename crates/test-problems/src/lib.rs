#![doc = include_str!("../README.md")]

mod basic;
mod investor;
mod markets;
mod pick;
mod scenarios;
mod textbook;

pub use basic::problem;
pub use investor::{investor_problem, with_costs};
pub use markets::plain_market;
pub use scenarios::scenario;
pub use textbook::{large_problem, textbook_problem};

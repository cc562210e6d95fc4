//! From an answer to the user's money: the orders to place, and what it might become.

pub mod frontier_growth;
pub mod growth;
mod lots;
pub mod orders;
pub mod outlook;
mod position;
mod quotes;

//! From an answer to orders that the user's account can place.

mod lots;
pub mod orders;
mod position;
mod quotes;

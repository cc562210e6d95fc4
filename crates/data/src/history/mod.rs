//! From a panel to a history of returns: the selection, what the numbers mean, and the warnings.

mod adjust;
mod adjust_offers;
pub mod align;
mod assumptions;
mod calendars;
mod checks;
pub mod date_range;
mod gaps;
pub mod meaning;
mod profile;
mod selected;
mod series;
mod simple_returns;
pub mod spans;
mod suspects;

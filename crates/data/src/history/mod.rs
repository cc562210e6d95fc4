//! From a panel to a history of returns: the selection, what the numbers mean, and the warnings.

pub mod align;
mod assumptions;
mod checks;
pub mod date_range;
mod gaps;
pub mod meaning;
mod profile;
mod selected;
mod simple_returns;

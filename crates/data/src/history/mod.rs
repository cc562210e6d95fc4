//! From a panel to a history of returns: the selection, what the numbers mean, and the warnings.

pub mod align;
mod checks;
pub mod date_range;
pub mod meaning;
mod selected;

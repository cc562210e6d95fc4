//! The last stage: from the chosen readings to one panel.

mod join;
mod spare;

pub use join::{are_alike, join};
pub use spare::set_aside;

//! The last stage: from the chosen readings to one panel, and from that to returns.

mod align;
mod checks;
mod join;
mod meaning;
mod span;
mod spare;
mod view;

pub use align::{History, align};
pub use join::{are_alike, join};
pub use span::rows_between;
pub use spare::set_aside;

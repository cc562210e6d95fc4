//! The last stage: from the chosen tables to one panel.

mod derived;
mod economy;
mod join;
mod non_assets;

pub use join::{are_alike, join};
pub use non_assets::{DETACHED_REASON, UNHEADED_REASON, leave_out_non_assets, left_out_notes};

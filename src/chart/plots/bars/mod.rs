//! Horizontal bars: the weights as they move with the animation, and each holding's share of risk.

mod intervals;
mod layout;
mod own_weights;
mod risk_shares;
mod weights;

pub use intervals::{IntervalRow, interval_rows, intervals};
pub use own_weights::{own_rows, own_weights};
pub use risk_shares::risk_shares;
pub use weights::{RowCount, rows, weights};

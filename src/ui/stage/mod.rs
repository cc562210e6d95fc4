//! The first screen: the figures, the risk-return chart, the player, and the weights.

mod dragging;
mod figures;
mod hero;
mod holdings;
mod player;
mod sight;

pub use figures::sharpe;
pub use hero::Stage;
pub use sight::{Sight, spoken};

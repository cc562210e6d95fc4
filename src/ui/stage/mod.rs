//! The first screen: the figures, the risk-return chart, the player, and the weights.

mod dragging;
mod figures;
mod hero;
mod holdings;
mod other;
mod player;
mod sight;
mod zoom;

pub use figures::written;
pub use hero::Stage;
pub use sight::Sight;

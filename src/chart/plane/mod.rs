//! The risk-return chart: volatility across, and expected return up.

mod compounding;
mod limit_line;
mod marks;
mod model;
mod overlays;
mod pointer;
mod points;
#[cfg(test)]
mod tests;
mod window;

pub use limit_line::LimitLine;
pub use marks::{draw_holdings_frontier, draw_objectives};
pub use model::{Plane, is_small_market, tangency_point};
pub use overlays::Overlay;
pub use pointer::Handle;
pub use window::asset_points;

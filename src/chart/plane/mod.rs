//! The risk-return chart: volatility across, and expected return up.

mod limit_line;
mod marks;
mod model;
mod overlays;
mod painter;
mod parts;
mod pointer;
mod points;
mod polylines;
#[cfg(test)]
pub mod tests;
mod window;

pub use model::Plane;
pub use overlays::Overlay;
pub use parts::Part;
pub use pointer::Handle;

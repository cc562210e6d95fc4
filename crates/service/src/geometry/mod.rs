//! Curves and regions in the risk-return plane.

pub mod envelope;
pub mod level_curve;
pub mod mix;
pub mod plane;
pub mod region;
mod right_edge;
mod vertices;

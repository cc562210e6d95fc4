//! The exact frontier.

mod corners;
mod curve;

pub use curve::{Corner, Curve, Place};

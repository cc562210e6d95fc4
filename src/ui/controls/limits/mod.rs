//! "What may I hold?": short selling, bounds, the number of holdings, cash, groups and linear limits.

mod asset_bounds;
mod cash;
mod groups;
mod linear;
mod weights;

pub use weights::{ShortSelling, WeightLimits};

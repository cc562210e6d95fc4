//! What the chart is drawn from: the scene of a market, and the outcome of an objective.

mod comparisons;
pub mod frontier_cache;
mod layers;
pub mod outcome;
pub mod own_portfolio;
pub mod pins;
pub mod references;
pub mod scene;
pub mod scene_cache;
mod timing;
mod tracking_frontier;

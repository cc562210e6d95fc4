//! What the chart is drawn from: the scene of a market, and the outcome of an objective.

mod clock;
pub mod frames;
pub mod marks;
pub mod outcome;
pub mod scene;

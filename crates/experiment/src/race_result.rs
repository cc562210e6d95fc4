//! One method's result in a race on one problem: its path, its time, and the gap that it reached.

use serde::{Deserialize, Serialize};

/// Runs are repeated until they add up to this, since browsers round their clocks to a tenth of a millisecond.
pub const LEAST_SECONDS: f64 = 0.02;
/// Methods stop by rules of their own, so they are compared by when they first come this near.
pub const COMMON_GAP: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TimedPoint {
    pub seconds: f64,
    /// Volatility and return.
    pub point: [f64; 2],
    /// The distance from the optimal objective, in annual terms, or the breach of a constraint if that is larger.
    pub gap: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RaceResult {
    /// Never empty.
    pub path: Vec<TimedPoint>,
    pub seconds: f64,
    pub gap: f64,
    /// The seconds to [`COMMON_GAP`]. SCQP is charged its whole run, with its certificate.
    pub reached: Option<f64>,
    pub iterates: usize,
    pub timed_out: bool,
}

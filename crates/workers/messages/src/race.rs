//! What the page asks of the rivals' worker, and what comes back.

use frontier_experiment::{Measurement, Method, Plan, RaceResult};
use frontier_scenario::Scenario;
use serde::{Deserialize, Serialize};

/// Loaded data comes as the attachment.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Race(Scenario),
    Scale(Scenario, Plan),
    /// For the benchmarks: the seconds that nalgebra's product takes.
    TimeProduct,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    RaceResult(Method, Result<RaceResult, String>),
    /// With its line of `frontier bench`.
    Measured(Measurement, String),
    /// With a closing text, or why nothing ran.
    Done(Result<String, String>),
}

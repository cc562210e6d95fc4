//! "Compared with what?": the benchmark, and what else the chart shows.

mod benchmark;
mod layers;

pub use benchmark::Benchmark;
pub use layers::{LayerCheckbox, Layers};

use frontier_scenario::Scenario;

pub fn count_settings(scenario: &Scenario) -> usize {
    benchmark::count_settings(scenario) + layers::count_settings(scenario)
}

//! The scenario's `benchmark`.

use super::lookup::by_asset;
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::scenario::Scenario;
use frontier_text::short_percent;

/// Printed weights are rounded, and may miss 100% by this much.
const ROUNDED: f64 = 2e-3;
const LARGEST: f64 = 1e6;

/// A weight for each asset, if there is a benchmark.
pub fn weights(scenario: &Scenario, assets: &[String]) -> Result<Option<Vec<f64>>, Failure> {
    if scenario.benchmark.is_empty() {
        return Ok(None);
    }
    let weights = by_asset(assets, &scenario.without_incomplete_assets().benchmark, Section::Benchmark)?;
    let total: f64 = weights.iter().sum();
    if (total - 1.0).abs() <= ROUNDED && weights.iter().all(|weight| weight.abs() < LARGEST) {
        return Ok(Some(weights));
    }
    let message = format!(
        "The benchmark’s weights add up to {}, but must be fractions that add up to 100%. Correct them.",
        short_percent(total)
    );
    let failure = Failure::invalid(Section::Benchmark, message);
    Err(if total > 0.0 { failure.offering("Scale them to 100%", Fix::ScaleBenchmark) } else { failure })
}

/// What the models take for the market.
pub fn or_equal_weights(scenario: &Scenario, assets: &[String]) -> Result<Vec<f64>, Failure> {
    Ok(weights(scenario, assets)?.unwrap_or_else(|| vec![1.0 / assets.len() as f64; assets.len()]))
}

pub fn missing(assets: &[String], section: Section) -> Failure {
    Failure::invalid(section, "Tracking error is measured from a benchmark, and there is none. Choose one.")
        .offering("Use equal weights", Fix::EqualBenchmark(assets.to_vec()))
}

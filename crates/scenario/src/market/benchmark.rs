//! From the scenario's `benchmark` to a weight for each asset.

use super::lookup::by_asset;
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::Scenario;
use frontier_text::short_percent;

/// Printed weights are rounded, and may miss 100% by this much.
const SUM_TOLERANCE: f64 = 2e-3;
/// A weight beyond this is a mistake.
const LARGEST_WEIGHT: f64 = 1e6;

/// A weight for each asset, if there is a benchmark.
pub fn weights(scenario: &Scenario, assets: &[String]) -> Result<Option<Vec<f64>>, Failure> {
    if scenario.benchmark.is_empty() {
        return Ok(None);
    }
    let weights = by_asset(assets, &scenario.without_incomplete_assets().benchmark, Section::Benchmark)?;
    let total: f64 = weights.iter().sum();
    if (total - 1.0).abs() <= SUM_TOLERANCE && weights.iter().all(|weight| weight.abs() < LARGEST_WEIGHT) {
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

/// The failure of asking for tracking error without a benchmark.
pub(crate) fn missing(assets: &[String], section: Section) -> Failure {
    Failure::invalid(section, "Tracking error is measured from a benchmark, and there is none. Choose one.")
        .offering("Use equal weights", Fix::EqualBenchmark(assets.to_vec()))
}

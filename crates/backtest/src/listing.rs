//! The assets that may be held at one rebalancing, and a scenario as it applies to them alone.

use frontier_data::History;
use frontier_scenario::{Failure, Scenario, Section, Status};
use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

/// The assets with a return in every row of a window.
pub struct Listing<'a> {
    all: &'a [String],
    /// Positions among all the assets.
    pub assets: Vec<usize>,
}

impl<'a> Listing<'a> {
    pub fn of(history: &'a History, window: Range<usize>) -> Self {
        let mut is_listed = vec![true; history.assets.len()];
        if history.has_gaps(window.clone()) {
            for period in history.returns().window(window).periods() {
                for (is_listed, value) in is_listed.iter_mut().zip(period) {
                    *is_listed &= !value.is_nan();
                }
            }
        }
        Self { all: &history.assets, assets: (0..is_listed.len()).filter(|&asset| is_listed[asset]).collect() }
    }

    pub fn is_everything(&self) -> bool {
        self.assets.len() == self.all.len()
    }

    /// Without what it says of the other assets. Selling those is forced, so it does not count against a limit on
    /// turnover, and nor does spending what they fetch.
    pub fn restrict<'s>(&self, scenario: &'s Scenario) -> Result<Cow<'s, Scenario>, Failure> {
        if self.is_everything() {
            return Ok(Cow::Borrowed(scenario));
        }
        let undefined = |message: &str| Err(Failure::new(Status::Undefined, Section::Data, message));
        if self.assets.is_empty() {
            return undefined("No asset has a return in every row of the window.");
        }
        let mut unlisted: HashSet<&str> = self.all.iter().map(String::as_str).collect();
        for &asset in &self.assets {
            unlisted.remove(self.all[asset].as_str());
        }
        let mut restricted = scenario.clone();
        restricted.retain_assets(|name| !unlisted.contains(name));
        if !scenario.benchmark.is_empty() && restricted.benchmark.values().sum::<f64>() <= 0.0 {
            return undefined("No asset of the benchmark has a return in every row of the window.");
        }
        if let Some(limit) = &mut restricted.weights.max_turnover {
            let sold = scenario.weights.current.iter().filter(|(name, _)| unlisted.contains(name.as_str()));
            *limit += sold.map(|(_, weight)| weight).sum::<f64>().abs();
        }
        Ok(Cow::Owned(restricted))
    }

    /// From a weight for each listed asset to one for every asset.
    pub fn spread(&self, weights: &[f64]) -> Vec<f64> {
        let mut all = vec![0.0; self.all.len()];
        for (&asset, &weight) in self.assets.iter().zip(weights) {
            all[asset] = weight;
        }
        all
    }
}

//! What only the page does with a scenario.

use super::estimates::Estimate;
use super::examples::Example;
use super::format::Scenario;

impl Scenario {
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The index of the estimate that the chart shows.
    pub fn viewed(&self) -> usize {
        self.view.estimate.unwrap_or(1).clamp(1, self.estimates.len().max(1)) - 1
    }

    /// Types over an asset's figures in the viewed estimate. An added asset has its own, which all estimates share.
    pub fn set_asset(&mut self, name: &str, mean: Option<f64>, volatility: Option<f64>) {
        let viewed = self.viewed();
        if let Some(asset) = self.added.iter_mut().find(|asset| asset.name == name) {
            (asset.mean, asset.volatility) = (mean.unwrap_or(asset.mean), volatility.unwrap_or(asset.volatility));
        } else {
            self.estimates[viewed].means.extend(mean.map(|mean| (name.into(), mean)));
            self.estimates[viewed].volatilities.extend(volatility.map(|volatility| (name.into(), volatility)));
        }
    }

    /// Removes an estimate with its limits, and renumbers what refers to the later ones.
    pub fn remove_estimate(&mut self, index: usize) {
        self.estimates.remove(index);
        self.limits.retain(|limit| limit.estimate.unwrap_or(1) != index + 1);
        let references = self
            .limits
            .iter_mut()
            .map(|limit| &mut limit.estimate)
            .chain([&mut self.objective.estimate, &mut self.view.estimate]);
        for number in references {
            *number =
                number.filter(|&number| number != index + 1).map(|number| number - usize::from(number > index + 1));
        }
    }
}

impl Estimate {
    pub fn set_correlation(&mut self, a: &str, b: &str, value: f64) {
        self.correlations.retain(|(x, y, _)| !((x == a && y == b) || (x == b && y == a)));
        self.correlations.push((a.into(), b.into(), value));
    }
}

impl Example {
    pub const ALL: [Self; 4] = [Self::Industries, Self::Textbook, Self::Simulated, Self::Blank];

    pub fn credit(self) -> &'static str {
        match self {
            Self::Industries => "From Kenneth French’s data library, by way of the linearmodels package.",
            Self::Textbook => "Round figures, made up for teaching.",
            Self::Simulated => "Simulated from a seeded factor model: not real data.",
            Self::Blank => "",
        }
    }
}

//! A Black-Litterman view in words.

use crate::format::{MarketView, Measure, Units};
use frontier_text::{list, short_percent};

impl MarketView {
    /// "Shares will beat Bonds by 2%, and I am 50% sure."
    pub fn sentence(&self, units: Units) -> String {
        let long = self.assets_with_sign(1.0);
        let short = self.assets_with_sign(-1.0);
        let write = |mean: f64| units.short(Measure::Return, mean);
        let claim = if short.is_empty() {
            format!("{long} will return {}", write(self.mean))
        } else if long.is_empty() {
            format!("{short} will return {}", write(-self.mean))
        } else if self.mean < 0.0 {
            format!("{long} will trail {short} by {}", write(-self.mean))
        } else {
            format!("{long} will beat {short} by {}", write(self.mean))
        };
        format!("{claim}, and I am {} sure.", short_percent(self.confidence()))
    }

    /// "Bonds", or "60% Bonds and 40% Gold". Bare names side by side would read as a claim about each.
    fn assets_with_sign(&self, sign: f64) -> String {
        let is_single = self.assets.values().filter(|&share| sign * share > 0.0).count() == 1;
        let mut names = Vec::new();
        for (name, share) in &self.assets {
            let size = sign * share;
            if size == 1.0 && is_single {
                names.push(name.clone());
            } else if size > 0.0 {
                names.push(format!("{} {name}", short_percent(size)));
            }
        }
        list(names, 4)
    }
}

//! Copies of a scenario that keep only some of its parts.

use crate::format::{Added, Kind, Scenario, View};
use std::borrow::Cow;

impl Scenario {
    /// What it asks of a market, without the data and the view.
    pub fn problem_settings(&self) -> Self {
        let Self { added, index_model, estimates, repair, objective, limits, weights, cash, benchmark, .. } =
            self.clone();
        let view = View { units: self.view.units, ..View::default() };
        Self {
            added,
            index_model,
            estimates,
            repair,
            objective,
            limits,
            weights,
            cash,
            benchmark,
            view,
            ..Self::default()
        }
    }

    /// Its assets and their figures, under the opening objective and with no limits.
    pub fn market_alone(&self) -> Self {
        let Self { example, files, data, added, index_model, estimates, repair, benchmark, market, .. } = self.clone();
        let objective = Kind::Sharpe.with(self.risk_free());
        Self {
            example,
            files,
            data,
            added,
            index_model,
            estimates,
            repair,
            benchmark,
            market,
            objective,
            ..Self::default()
        }
    }

    /// As it would be without the assets that were typed in.
    pub fn without_added(&self) -> Self {
        let mut plain = self.clone();
        plain.retain_assets(|name| self.added.iter().all(|asset| asset.name != name));
        plain
    }

    /// The added assets that still lack a figure.
    pub fn incomplete_assets(&self) -> impl Iterator<Item = &Added> {
        self.added.iter().filter(|asset| !self.implied(asset).is_finished())
    }

    /// Without the added assets that still lack a figure.
    pub(crate) fn without_incomplete_assets(&self) -> Cow<'_, Self> {
        let mut scenario = Cow::Borrowed(self);
        for asset in self.incomplete_assets() {
            scenario.to_mut().retain_assets(|name| name != asset.name);
        }
        scenario
    }
}

//! Applying a fix that was offered.

use super::assets::normalise;
use crate::fix::Fix;
use crate::format::Scenario;
use frontier_data::{Override, Selection};
use frontier_estimate::CovarianceMethod;

impl Scenario {
    /// A fix for an estimate, a view, a group or a row that is no longer there does nothing.
    pub fn apply(&mut self, fix: Fix) {
        match fix {
            Fix::Data(Override::Keep(assets)) => self.select_assets(assets),
            Fix::Data(Override::Table(table)) => {
                self.switch_table(Selection { table: Some(table), ..self.data.for_another_table() })
            }
            Fix::Data(data_override) => data_override.apply(&mut self.data),
            Fix::Shrink(index) => {
                if let Some(estimate) = self.estimates.get_mut(index) {
                    estimate.covariance = CovarianceMethod::LedoitWolf;
                }
            }
            Fix::Repair => self.repair = true,
            Fix::RiskFree(rate) => self.set_risk_free(rate),
            Fix::Target(value) => self.objective.set_first_parameter(value),
            Fix::Row { index, side, value } => {
                if let Some(row) = self.weights.rows.get_mut(index) {
                    *side.of(&mut row.min, &mut row.max) = Some(value);
                }
            }
            Fix::Limit { estimate, side, value } => self.set_limit(estimate, side, Some(value)),
            Fix::Tracking { estimate, value } => self.set_tracking_limit(estimate, Some(value)),
            Fix::HalveConfidence { estimate, view } => {
                if let Some(estimate) = self.estimates.get_mut(estimate)
                    && let Some(view) = estimate.views.get_mut(view)
                {
                    // The default is a half.
                    view.confidence = None;
                }
            }
            Fix::EqualBenchmark(assets) => {
                self.benchmark = assets.into_iter().map(|name| (name, 1.0)).collect();
                normalise(&mut self.benchmark);
            }
            Fix::ScaleBenchmark => normalise(&mut self.benchmark),
            Fix::MaxHoldings(most) => self.weights.max_holdings = Some(most),
            Fix::Inexact => self.objective.exact = false,
            Fix::Weights(setting, value) => self.weights.set(setting, Some(value)),
            Fix::Group { index, side, value } => {
                if let Some(group) = self.weights.groups.get_mut(index) {
                    *side.of(&mut group.min, &mut group.max) = Some(value);
                }
            }
        }
    }
}

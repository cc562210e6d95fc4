//! Changing a scenario, so that its parts stay in step.

use super::current_holdings::normalise;
use crate::fix::Fix;
use crate::format::objectives::{ObjectiveSpec, Parameter};
use crate::format::scenario::{LimitSpec, Scenario, View};
use crate::format::side::Side;
use frontier_data::{Override, Selection};
use frontier_estimate::CovarianceMethod;
use std::borrow::Cow;

impl Scenario {
    pub fn apply(&mut self, change: Fix) {
        match change {
            Fix::Data(Override::Keep(assets)) => self.select_assets(assets),
            Fix::Data(Override::Table(table)) => {
                self.switch_table(Selection { table: Some(table), ..self.data.for_another_table() })
            }
            Fix::Data(change) => change.apply(&mut self.data),
            Fix::Shrink(index) => {
                if let Some(estimate) = self.estimates.get_mut(index) {
                    estimate.covariance = CovarianceMethod::LedoitWolf;
                }
            }
            Fix::Repair => self.repair = true,
            Fix::RiskFree(rate) => self.set_risk_free(rate),
            Fix::Target(value) => {
                if let Some(&first) = self.objective.kind.parameters().first() {
                    *self.objective.slot(first) = Some(value);
                }
            }
            Fix::Row { index, side, value } => {
                if let Some(row) = self.weights.rows.get_mut(index) {
                    *side.of(&mut row.min, &mut row.max) = Some(value);
                }
            }
            Fix::Limit { estimate, side, value } => self.set_limit(estimate, side, Some(value)),
            Fix::Tracking { estimate, value } => self.set_tracking_limit(estimate, Some(value)),
            Fix::HalveConfidence { estimate, view } => {
                if let Some(view) = self.estimates.get_mut(estimate).and_then(|estimate| estimate.views.get_mut(view)) {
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

    /// Goes to another table of the same files. Nothing that names this one's assets or rows applies to it.
    pub fn switch_table(&mut self, data: Selection) {
        let objective = ObjectiveSpec { estimate: None, ..self.objective.clone() };
        let view = View { risk_free: self.view.risk_free, units: self.view.units, ..View::default() };
        self.retain_assets(|_| false);
        *self = Self {
            files: self.files.clone(),
            data,
            objective,
            view,
            weights: self.weights.clone(),
            cash: self.cash,
            ..Self::default()
        };
        (self.weights.groups, self.weights.rows, self.weights.max_turnover) = Default::default();
    }

    pub fn set_risk_free(&mut self, rate: f64) {
        let before = self.risk_free();
        self.follow_rate(before, rate);
        match self.objective.kind.parameters().contains(&Parameter::RiskFree) {
            true => self.objective.risk_free = Some(rate),
            false => self.view.risk_free = Some(rate),
        }
    }

    /// Cash and the models that used the old rate use the new one.
    pub(crate) fn follow_rate(&mut self, before: f64, rate: f64) {
        self.cash.iter_mut().for_each(|cash| cash.follow(before, rate));
        let models = self.estimates.iter_mut().filter(|estimate| estimate.risk_free == Some(before));
        models.for_each(|estimate| estimate.risk_free = Some(rate));
    }

    pub fn set_limit(&mut self, estimate: usize, side: Side, value: Option<f64>) {
        self.edit_limits(estimate, |limit| *side.of(&mut limit.min_return, &mut limit.max_volatility) = value);
    }

    pub fn set_tracking_limit(&mut self, estimate: usize, value: Option<f64>) {
        self.edit_limits(estimate, |limit| limit.max_tracking_error = value);
    }

    /// Gathers an estimate's limits into one entry, and changes that.
    fn edit_limits(&mut self, estimate: usize, change: impl FnOnce(&mut LimitSpec)) {
        let [min_return, max_volatility] = Side::BOTH.map(|side| self.limit(estimate, side));
        let mut limit =
            LimitSpec { estimate: None, min_return, max_volatility, max_tracking_error: self.tracking_limit(estimate) };
        change(&mut limit);
        self.limits.retain(|limit| limit.estimate.unwrap_or(1) != estimate + 1);
        if limit != LimitSpec::default() {
            self.limits.push(LimitSpec { estimate: Some(estimate + 1), ..limit });
        }
    }

    /// Drops everything that is said about assets for which `keep` is false.
    pub fn retain_assets(&mut self, keep: impl Fn(&str) -> bool) {
        self.added.retain(|asset| keep(&asset.name));
        self.weights.bounds.retain(|name, _| keep(name));
        self.weights.current.retain(|name, _| keep(name));
        self.weights.costs.retain(|name, _| keep(name));
        if !self.benchmark.keys().all(|name| keep(name)) {
            self.benchmark.retain(|name, _| keep(name));
            normalise(&mut self.benchmark);
        }
        self.weights.groups.iter_mut().for_each(|group| group.assets.retain(|name| keep(name)));
        self.weights.rows.iter_mut().for_each(|row| row.coefficients.retain(|name, _| keep(name)));
        for estimate in &mut self.estimates {
            estimate.views.retain(|view| view.assets.keys().all(|name| keep(name)));
            estimate.means.retain(|name, _| keep(name));
            estimate.volatilities.retain(|name, _| keep(name));
            estimate.correlations.retain(|(a, b, _)| keep(a) && keep(b));
            estimate.covariances.retain(|(a, b, _)| keep(a) && keep(b));
        }
    }

    /// Without the added assets that still lack a figure.
    pub fn without_incomplete_assets(&self) -> Cow<'_, Self> {
        let mut scenario = Cow::Borrowed(self);
        for asset in self.added.iter().filter(|asset| !asset.is_finished()) {
            scenario.to_mut().retain_assets(|name| name != asset.name);
        }
        scenario
    }

    /// As it would be without the assets that were typed in.
    pub fn without_added(&self) -> Self {
        let mut plain = self.clone();
        plain.retain_assets(|name| self.added.iter().all(|asset| asset.name != name));
        plain
    }

    /// Selects these of the data's assets.
    pub fn select_assets(&mut self, assets: Vec<String>) {
        let added: Vec<String> = self.added.iter().map(|asset| asset.name.clone()).collect();
        self.retain_assets(|name| assets.iter().chain(&added).any(|kept| kept == name));
        self.data.assets = Some(assets);
    }
}

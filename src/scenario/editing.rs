//! Changing a scenario, so that its parts stay in step.

use super::change::{Change, Side};
use super::format::{LimitSpec, Scenario};
use super::objectives::{Kind, ObjectiveSpec, Parameter};
use crate::estimate::CovarianceMethod;
use crate::import::Override;

impl Scenario {
    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Data(Override::Keep(assets)) => self.select_assets(assets),
            Change::Data(change) => change.apply(&mut self.data),
            Change::Shrink(index) => {
                if let Some(estimate) = self.estimates.get_mut(index) {
                    estimate.covariance = CovarianceMethod::LedoitWolf;
                }
            }
            Change::Repair => self.repair = true,
            Change::RiskFree(rate) => self.set_risk_free(rate),
            Change::Target(value) => self.set_objective(self.objective.kind.with(value)),
            Change::Limit { estimate, side, value } => self.set_limit(estimate, side, Some(value)),
            Change::Weights(setting, value) => self.weights.set(setting, Some(value)),
            Change::Group { index, side, value } => {
                if let Some(group) = self.weights.groups.get_mut(index) {
                    *side.of(&mut group.min, &mut group.max) = Some(value);
                }
            }
        }
    }

    pub fn set_risk_free(&mut self, rate: f64) {
        match self.objective.kind.parameters().contains(&Parameter::RiskFree) {
            true => self.objective.risk_free = Some(rate),
            false => self.view.risk_free = Some(rate),
        }
    }

    /// Changes the objective, and keeps the estimate that it uses and the capital market line where they are.
    pub fn set_objective(&mut self, objective: ObjectiveSpec) {
        self.view.risk_free = Some(self.risk_free()).filter(|_| objective.risk_free.is_none());
        let estimate = self.objective.estimate.filter(|_| objective.kind != Kind::Formula);
        self.objective = ObjectiveSpec { estimate, ..objective };
    }

    pub fn set_limit(&mut self, estimate: usize, side: Side, value: Option<f64>) {
        let [mut min_return, mut max_volatility] = Side::BOTH.map(|side| self.limit(estimate, side));
        *side.of(&mut min_return, &mut max_volatility) = value;
        self.limits.retain(|limit| limit.estimate.unwrap_or(1) != estimate + 1);
        if min_return.or(max_volatility).is_some() {
            self.limits.push(LimitSpec { estimate: Some(estimate + 1), min_return, max_volatility });
        }
    }

    /// Drops everything that is said about assets for which `keep` is false.
    pub fn retain_assets(&mut self, keep: impl Fn(&str) -> bool) {
        self.added.retain(|asset| keep(&asset.name));
        self.weights.bounds.retain(|name, _| keep(name));
        self.weights.current.retain(|name, _| keep(name));
        self.weights.groups.iter_mut().for_each(|group| group.assets.retain(|name| keep(name)));
        for estimate in &mut self.estimates {
            estimate.means.retain(|name, _| keep(name));
            estimate.volatilities.retain(|name, _| keep(name));
            estimate.correlations.retain(|(a, b, _)| keep(a) && keep(b));
        }
    }

    /// Selects these of the data's assets.
    pub fn select_assets(&mut self, assets: Vec<String>) {
        let added: Vec<String> = self.added.iter().map(|asset| asset.name.clone()).collect();
        self.retain_assets(|name| assets.iter().chain(&added).any(|kept| kept == name));
        self.data.assets = Some(assets);
    }
}

//! The scenario: one JSON value that says what to solve. docs/formats.md is its reference.

use super::defaults::is_default;
use super::fields::cash::CashSpec;
use super::fields::estimates::{Added, Estimate};
use super::fields::example::Example;
use super::fields::index_model::IndexModel;
use super::fields::limits::LimitSpec;
use super::fields::objectives::{ObjectiveSpec, Parameter};
use super::fields::outlook::OutlookSpec;
use super::fields::schedule::Schedule;
use super::fields::snapshot::Snapshot;
use super::fields::view::View;
use super::fields::weights::{Shorts, Weights};
use super::side::Side;
use frontier_data::{Coverage, Selection};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenario {
    pub version: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub example: Option<Example>,
    /// The names of the files that the data came from.
    #[serde(skip_serializing_if = "is_default")]
    pub files: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub data: Selection,
    #[serde(skip_serializing_if = "is_default")]
    pub added: Vec<Added>,
    #[serde(skip_serializing_if = "is_default")]
    pub index_model: Option<IndexModel>,
    pub estimates: Vec<Estimate>,
    /// Whether impossible correlations are replaced by the nearest possible ones.
    #[serde(skip_serializing_if = "is_default")]
    pub repair: bool,
    pub objective: ObjectiveSpec,
    #[serde(skip_serializing_if = "is_default")]
    pub limits: Vec<LimitSpec>,
    #[serde(skip_serializing_if = "is_default")]
    pub weights: Weights,
    #[serde(skip_serializing_if = "is_default")]
    pub cash: Option<CashSpec>,
    #[serde(skip_serializing_if = "is_default")]
    pub benchmark: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub backtest: Option<Schedule>,
    #[serde(skip_serializing_if = "is_default")]
    pub outlook: Option<OutlookSpec>,
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
    /// Stands in for the files where they are not at hand.
    #[serde(skip_serializing_if = "is_default")]
    pub market: Option<Arc<Snapshot>>,
}

impl Default for Scenario {
    fn default() -> Self {
        Self {
            version: VERSION,
            example: None,
            files: Vec::new(),
            data: Selection::default(),
            added: Vec::new(),
            index_model: None,
            estimates: vec![Estimate::default()],
            repair: false,
            objective: ObjectiveSpec::default(),
            limits: Vec::new(),
            weights: Weights::default(),
            cash: None,
            benchmark: BTreeMap::new(),
            backtest: None,
            outlook: None,
            view: View::default(),
            market: None,
        }
    }
}

impl Scenario {
    /// The objective's own rate if it takes one, or else the view's, or else the lending rate.
    pub fn risk_free(&self) -> f64 {
        if self.objective.kind.takes(Parameter::RiskFree) {
            return self.objective.risk_free.unwrap_or(0.0);
        }
        let lending_rate = self.cash.and_then(|cash| cash.lend);
        self.view.risk_free.or(lending_rate).unwrap_or(0.0)
    }

    /// The objective in a few words.
    pub fn describe(&self) -> String {
        self.objective.describe(self.view.units, self.cash)
    }

    /// Whether the market is a book's: typed in, or the textbook example.
    pub fn is_textbook(&self) -> bool {
        matches!(self.example, Some(Example::Blank | Example::Textbook))
    }

    pub fn estimate_name(&self, index: usize) -> String {
        match self.estimates.get(index) {
            Some(estimate) if !estimate.name.is_empty() => estimate.name.clone(),
            _ => format!("Estimate {}", index + 1),
        }
    }

    /// The rows that the first estimate uses, which are those that the data is described by.
    pub fn coverage(&self) -> Coverage {
        self.estimates.first().map_or(Coverage::Shared, |estimate| estimate.history)
    }

    /// The index of the estimate that the chart shows.
    pub fn viewed(&self) -> usize {
        let last = self.estimates.len().max(1);
        self.view.estimate.unwrap_or(1).clamp(1, last) - 1
    }

    /// The index of the estimate that the objective uses.
    pub fn objective_estimate(&self) -> usize {
        self.objective.estimate.unwrap_or(1).saturating_sub(1)
    }

    /// Whether that is the one that the chart shows.
    pub fn is_objective_viewed(&self) -> bool {
        self.objective.estimate.unwrap_or(1) == self.viewed() + 1
    }

    /// An estimate's tightest return floor or volatility cap.
    pub fn limit(&self, estimate: usize, side: Side) -> Option<f64> {
        let limits = self.limits_on(estimate);
        match side {
            Side::Floor => limits.filter_map(|limit| limit.min_return).reduce(f64::max),
            Side::Cap => limits.filter_map(|limit| limit.max_volatility).reduce(f64::min),
        }
    }

    /// An estimate's tightest limit on tracking error.
    pub fn tracking_limit(&self, estimate: usize) -> Option<f64> {
        self.limits_on(estimate).filter_map(|limit| limit.max_tracking_error).reduce(f64::min)
    }

    fn limits_on(&self, estimate: usize) -> impl Iterator<Item = &LimitSpec> {
        self.limits.iter().filter(move |limit| limit.applies_to(estimate))
    }

    pub fn shorts(&self) -> Shorts {
        match self.weights.shared(Side::Floor) {
            f64::NEG_INFINITY => Shorts::Unlimited,
            ..0.0 => Shorts::Limited,
            _ => Shorts::None,
        }
    }

    /// A weight for each asset, if anything is owned.
    pub fn owned(&self, assets: &[String]) -> Option<Vec<f64>> {
        let current = &self.weights.current;
        if current.is_empty() {
            return None;
        }
        Some(assets.iter().map(|name| current.get(name).copied().unwrap_or(0.0)).collect())
    }

    /// Whether there is something to trade from: holdings, or money that is all in cash.
    pub fn has_account(&self) -> bool {
        !self.weights.current.is_empty() || (self.view.idle_cash && self.view.wealth.is_some())
    }

    /// Whether nothing may be sold, and there is neither cash nor a loan to buy with.
    pub fn has_nothing_to_buy_with(&self) -> bool {
        let can_borrow = self.cash.is_some_and(|cash| cash.borrow.is_some());
        self.weights.no_selling && !can_borrow && self.uninvested() < 1e-9
    }

    /// What the holdings leave of the budget.
    pub fn uninvested(&self) -> f64 {
        self.weights.budget.unwrap_or(1.0) - self.weights.current.values().sum::<f64>()
    }
}

//! The scenario: one JSON value that says what to solve. docs/formats.md is its reference.

use super::cash::CashSpec;
use super::defaults::is_default;
use super::estimates::{Added, Estimate};
use super::objectives::{Kind, ObjectiveSpec, Parameter};
use super::schedule::Schedule;
use super::side::Side;
use super::snapshot::Snapshot;
use super::units::Units;
use super::weights::Weights;
use crate::market::examples::Example;
use frontier_data::Selection;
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
            estimates: vec![Estimate::default()],
            repair: false,
            objective: ObjectiveSpec::default(),
            limits: Vec::new(),
            weights: Weights::default(),
            cash: None,
            benchmark: BTreeMap::new(),
            backtest: None,
            view: View::default(),
            market: None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LimitSpec {
    #[serde(skip_serializing_if = "is_default")]
    pub estimate: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub min_return: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_volatility: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_tracking_error: Option<f64>,
}

/// What the page shows. It has no effect on the answer.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    #[serde(skip_serializing_if = "is_default")]
    pub estimate: Option<usize>,
    /// For the capital market line, when the objective has no risk-free rate of its own.
    #[serde(skip_serializing_if = "is_default")]
    pub risk_free: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub layers: Vec<Layer>,
    /// Marks a mix with the tangency portfolio that has this share of cash; negative for borrowing.
    #[serde(skip_serializing_if = "is_default")]
    pub cash: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub pins: Vec<Pin>,
    #[serde(skip_serializing_if = "is_default")]
    pub units: Units,
    /// What a weight of 1 is worth in money.
    #[serde(skip_serializing_if = "is_default")]
    pub wealth: Option<f64>,
    /// Whether what the current holdings leave of the budget is known to be cash.
    #[serde(skip_serializing_if = "is_default")]
    pub idle_cash: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub exercise: Option<Exercise>,
}

/// A question for students. The page hides the answer until they have tried to find these figures of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Exercise {
    pub question: String,
    pub find: Vec<Asked>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Asked {
    Return,
    Volatility,
    Sharpe,
    Cash,
    Weight(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layer {
    Objectives,
    Cloud,
    /// The axes reach back to zero volatility.
    Origin,
    /// The capital market line and the tangency portfolio are left out.
    NoMarketLine,
    Yardsticks,
    /// The bars show each weight less the benchmark's.
    ActiveWeights,
}

/// An answer kept for comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pin {
    pub name: String,
    #[serde(rename = "return")]
    pub mean: f64,
    pub volatility: f64,
    pub weights: BTreeMap<String, f64>,
    /// The settings that gave it, for a backtest.
    #[serde(default, skip_serializing_if = "is_default")]
    pub scenario: Option<Box<Scenario>>,
}

impl Scenario {
    pub fn of(example: Example) -> Self {
        Self {
            example: Some(example),
            objective: Kind::Sharpe.with(example.risk_free()),
            benchmark: example.benchmark(),
            ..Self::default()
        }
    }

    pub fn risk_free(&self) -> f64 {
        let own = self.objective.kind.parameters().contains(&Parameter::RiskFree);
        if own { self.objective.risk_free } else { self.view.risk_free.or(self.cash.and_then(|cash| cash.lend)) }
            .unwrap_or(0.0)
    }

    /// The objective in a few words.
    pub fn describe(&self) -> String {
        self.objective.describe(self.view.units)
    }

    pub fn estimate_name(&self, index: usize) -> String {
        self.estimates
            .get(index)
            .map(|estimate| estimate.name.clone())
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| format!("Estimate {}", index + 1))
    }

    pub fn tracking_limit(&self, estimate: usize) -> Option<f64> {
        let own = self.limits.iter().filter(|limit| limit.estimate.unwrap_or(1) == estimate + 1);
        own.filter_map(|limit| limit.max_tracking_error).reduce(f64::min)
    }

    /// An estimate's tightest return floor or volatility cap.
    pub fn limit(&self, estimate: usize, side: Side) -> Option<f64> {
        let own = self.limits.iter().filter(|limit| limit.estimate.unwrap_or(1) == estimate + 1);
        match side {
            Side::Floor => own.filter_map(|limit| limit.min_return).reduce(f64::max),
            Side::Cap => own.filter_map(|limit| limit.max_volatility).reduce(f64::min),
        }
    }
}

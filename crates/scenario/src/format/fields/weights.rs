//! The scenario's `weights`.

use crate::format::defaults::is_default;
use crate::format::side::Side;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Weights {
    /// Whether a weight has no floor or cap but those that are stated.
    #[serde(skip_serializing_if = "is_default")]
    pub unbounded: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub budget: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub bounds: BTreeMap<String, [Option<f64>; 2]>,
    #[serde(skip_serializing_if = "is_default")]
    pub groups: Vec<Group>,
    #[serde(skip_serializing_if = "is_default")]
    pub rows: Vec<LinearRow>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_gross: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub current: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_turnover: Option<f64>,
    /// Whether no weight may fall below its current one.
    #[serde(skip_serializing_if = "is_default")]
    pub no_selling: bool,
    /// Of trading one unit of any asset that has none of its own in `costs`.
    #[serde(skip_serializing_if = "is_default")]
    pub cost: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub costs: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_holdings: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub min_holding: Option<f64>,
    /// The seconds that a search over holdings may take.
    #[serde(skip_serializing_if = "is_default")]
    pub time_limit: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Group {
    pub name: String,
    pub assets: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max: Option<f64>,
}

/// Limits on a weighted sum of the weights, such as a beta.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LinearRow {
    pub name: String,
    pub coefficients: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max: Option<f64>,
}

/// One of the single numbers of [`Weights`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WeightSetting {
    Floor,
    Cap,
    Gross,
    Turnover,
    Budget,
}

/// How much short selling the floor on all weights allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shorts {
    None,
    Unlimited,
    Limited,
}

impl Weights {
    /// With nothing held yet, a backtest's first purchase is neither limited nor charged.
    pub fn for_first_purchase(&self) -> Self {
        if !self.current.is_empty() {
            return self.clone();
        }
        Self { max_turnover: None, cost: None, costs: BTreeMap::new(), ..self.clone() }
    }

    /// Whether the holdings are limited in number or in size.
    pub fn is_sparse(&self) -> bool {
        self.max_holdings.is_some() || self.min_holding.is_some_and(|least| least != 0.0)
    }

    pub fn has_costs(&self) -> bool {
        self.costs.values().chain(&self.cost).any(|&rate| rate != 0.0)
    }

    /// Of trading one unit of an asset: its own, or else the shared one.
    pub fn cost_of(&self, asset: &str) -> f64 {
        self.costs.get(asset).copied().or(self.cost).unwrap_or(0.0)
    }

    /// The floor or the cap of a weight that has none of its own.
    pub fn shared(&self, side: Side) -> f64 {
        let default = if self.unbounded { side.outwards() * f64::INFINITY } else { side.of(0.0, 1.0) };
        side.of(self.min, self.max).unwrap_or(default)
    }

    /// An asset's floor or cap, if it has one of its own.
    pub fn own(&self, asset: &str, side: Side) -> Option<f64> {
        let &[min, max] = self.bounds.get(asset)?;
        side.of(min, max)
    }

    /// An asset's own floor or cap, or else the shared one.
    pub fn bound(&self, asset: &str, side: Side) -> f64 {
        self.own(asset, side).unwrap_or(self.shared(side))
    }

    pub fn get(&self, setting: WeightSetting) -> Option<f64> {
        match setting {
            WeightSetting::Floor => self.min,
            WeightSetting::Cap => self.max,
            WeightSetting::Gross => self.max_gross,
            WeightSetting::Turnover => self.max_turnover,
            WeightSetting::Budget => self.budget,
        }
    }

    pub fn set(&mut self, setting: WeightSetting, value: Option<f64>) {
        match setting {
            WeightSetting::Floor => self.min = value,
            WeightSetting::Cap => self.max = value,
            WeightSetting::Gross => self.max_gross = value,
            WeightSetting::Turnover => self.max_turnover = value,
            WeightSetting::Budget => self.budget = value,
        }
    }
}

//! The scenario's `view`.

use super::exercise::Exercise;
use crate::format::defaults::is_default;
// A scenario has a view, and a view's pin has a scenario: the format is recursive, so the two files need each other.
use crate::format::scenario::Scenario;
use crate::format::units::Units;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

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
    /// The return that may be lost, and the volatility gained, by a portfolio that is nearly as good as the answer.
    #[serde(skip_serializing_if = "is_default")]
    pub leeway: Option<f64>,
    /// What a weight of 1 is worth in money.
    #[serde(skip_serializing_if = "is_default")]
    pub wealth: Option<f64>,
    /// Whether the holdings are shown in percent, though their worth in money is known.
    #[serde(skip_serializing_if = "is_default")]
    pub in_percent: bool,
    /// Whether what the current holdings leave of the budget is known to be cash.
    #[serde(skip_serializing_if = "is_default")]
    pub idle_cash: bool,
    /// Whether orders need not be for whole shares.
    #[serde(skip_serializing_if = "is_default")]
    pub fractional_shares: bool,
    /// A statement's price of one share, by asset.
    #[serde(skip_serializing_if = "is_default")]
    pub prices: BTreeMap<String, f64>,
    /// A statement's number of shares owned, by asset. One counts only while it agrees with the amount held.
    #[serde(skip_serializing_if = "is_default")]
    pub quantities: BTreeMap<String, f64>,
    /// A statement's holdings that were none of the assets.
    #[serde(skip_serializing_if = "is_default")]
    pub left_out: Vec<String>,
    /// Those of a statement whose amounts were in several, and were added up as they stood.
    #[serde(skip_serializing_if = "is_default")]
    pub currencies: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub exercise: Option<Exercise>,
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
    /// The frontier in compound returns.
    Compound,
}

/// An answer, or a mix of the user's own, kept for comparison.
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
    /// Whether the user chose the weights. Then a backtest holds them, and `scenario` has only the rates for cash.
    #[serde(default, skip_serializing_if = "is_default")]
    pub own: bool,
}

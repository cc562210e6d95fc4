//! The scenario's `estimates` and `added`.

use crate::format::defaults::is_default;
use frontier_data::Coverage;
use frontier_estimate::{CovarianceMethod, MeanMethod};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const DEFAULT_CONFIDENCE: f64 = 0.5;
/// The default half-life is this share of the rows used.
const DEFAULT_HALF_LIFE_SHARE: f64 = 0.25;

/// An asset that was typed in. It is uncorrelated with the others until an estimate says otherwise, and is
/// left out until it has both figures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Added {
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub mean: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub volatility: Option<f64>,
}

impl Added {
    pub fn is_finished(&self) -> bool {
        self.mean.is_some() && self.volatility.is_some()
    }

    pub fn new(name: impl Into<String>, mean: f64, volatility: f64) -> Self {
        Self { name: name.into(), mean: Some(mean), volatility: Some(volatility) }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Estimate {
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub last: Option<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub to: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub history: Coverage,
    #[serde(skip_serializing_if = "is_default")]
    pub mean: MeanMethod,
    #[serde(skip_serializing_if = "is_default")]
    pub covariance: CovarianceMethod,
    /// In rows. The default is a quarter of the rows used.
    #[serde(skip_serializing_if = "is_default")]
    pub half_life: Option<f64>,
    /// Of the CAPM, and of Black and Litterman's prior.
    #[serde(skip_serializing_if = "is_default")]
    pub risk_free: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub aversion: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub tau: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub views: Vec<MarketView>,
    /// Whether the doubt about the means is added to the covariances.
    #[serde(skip_serializing_if = "is_default")]
    pub widen: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub means: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub volatilities: BTreeMap<String, f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub correlations: Vec<(String, String, f64)>,
    #[serde(skip_serializing_if = "is_default")]
    pub covariances: Vec<(String, String, f64)>,
}

/// What a portfolio of some assets is believed to return.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MarketView {
    pub assets: BTreeMap<String, f64>,
    #[serde(rename = "return")]
    pub mean: f64,
    #[serde(default, skip_serializing_if = "is_default")]
    pub confidence: Option<f64>,
}

impl MarketView {
    pub fn confidence(&self) -> f64 {
        self.confidence.unwrap_or(DEFAULT_CONFIDENCE)
    }
}

impl Estimate {
    /// How the moments are taken from the history: everything but the name, the models and the typed-over figures.
    pub fn recipe(&self) -> Self {
        let mean = if self.mean.is_model() { MeanMethod::default() } else { self.mean };
        let covariance = if self.covariance.is_model() { CovarianceMethod::default() } else { self.covariance };
        Self {
            last: self.last,
            from: self.from.clone(),
            to: self.to.clone(),
            history: self.history,
            mean,
            covariance,
            half_life: self.half_life,
            ..Self::default()
        }
    }

    pub fn is_modelled(&self) -> bool {
        self.mean.is_model() || self.covariance.is_model()
    }

    pub fn half_life_of(&self, rows: usize) -> f64 {
        self.half_life.unwrap_or(rows as f64 * DEFAULT_HALF_LIFE_SHARE)
    }

    pub fn is_edited(&self) -> bool {
        !self.means.is_empty() || !self.volatilities.is_empty() || self.has_pairs()
    }

    /// Whether any correlation or covariance was typed.
    pub fn has_pairs(&self) -> bool {
        !self.correlations.is_empty() || !self.covariances.is_empty()
    }
}

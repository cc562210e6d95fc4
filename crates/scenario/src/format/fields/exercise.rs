//! The scenario's `view.exercise`.

use super::cash::CashSpec;
use super::limits::LimitSpec;
use super::objectives::ObjectiveSpec;
use super::weights::Weights;
use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};

/// Questions for students on the scenario's market. The page hides the answers until they have tried to find them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Exercise {
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// It stands above all the parts.
    pub question: String,
    /// Figures of the scenario's own answer. With any, that is the first part.
    pub find: Vec<Asked>,
    #[serde(skip_serializing_if = "is_default")]
    pub parts: Vec<Part>,
    /// Whether each student gets other numbers.
    #[serde(skip_serializing_if = "is_default")]
    pub varied: bool,
}

/// One question, with the settings that take the place of the scenario's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Part {
    pub question: String,
    pub find: Vec<Asked>,
    pub objective: ObjectiveSpec,
    /// For an objective that has no rate of its own.
    #[serde(skip_serializing_if = "is_default")]
    pub risk_free: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub limits: Vec<LimitSpec>,
    #[serde(skip_serializing_if = "is_default")]
    pub weights: Weights,
    #[serde(skip_serializing_if = "is_default")]
    pub cash: Option<CashSpec>,
    /// Whether the figures are those of the current holdings, and not of the best portfolio.
    #[serde(skip_serializing_if = "is_default")]
    pub of_holdings: bool,
}

impl Part {
    /// Whether it is about the best portfolio, and not about a given mix or the assets alone.
    pub fn is_optimised(&self) -> bool {
        let is_of_market = !self.find.is_empty() && self.find.iter().all(Asked::is_of_market);
        !self.of_holdings && !is_of_market
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Asked {
    Return,
    Volatility,
    Sharpe,
    Cash,
    Weight(String),
    Beta,
    TrackingError,
    CompoundReturn,
    BadYear,
    /// Of the mean, if it was estimated from so many years.
    StandardError(usize),
    AssetBeta(String),
    CapmReturn(String),
    Covariance(String, String),
}

impl Asked {
    pub fn label(&self) -> String {
        match self {
            Self::Return => "Expected return".into(),
            Self::Volatility => "Volatility".into(),
            Self::Sharpe => "Sharpe ratio".into(),
            Self::Cash => "Share in cash".into(),
            Self::Weight(name) => format!("Weight of {name}"),
            Self::Beta => "Beta".into(),
            Self::TrackingError => "Tracking error".into(),
            Self::CompoundReturn => "Compound return a year".into(),
            Self::BadYear => "Return in a bad year".into(),
            Self::StandardError(years) => format!("Standard error, from {}", frontier_text::count(*years, "year")),
            Self::AssetBeta(name) => format!("Beta of {name}"),
            Self::CapmReturn(name) => format!("CAPM return of {name}"),
            Self::Covariance(first, second) => format!("Covariance of {first} and {second}"),
        }
    }

    /// Whether it is a figure of the assets, whatever the portfolio.
    fn is_of_market(&self) -> bool {
        matches!(self, Self::AssetBeta(_) | Self::CapmReturn(_) | Self::Covariance(..))
    }

    /// The assets that it names.
    pub fn assets_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Weight(name) | Self::AssetBeta(name) | Self::CapmReturn(name) => vec![name],
            Self::Covariance(first, second) => vec![first, second],
            _ => Vec::new(),
        }
    }
}

//! The scenario's `outlook`.

use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OutlookSpec {
    pub years: f64,
    /// Paid in at each year's end, or if negative taken out.
    #[serde(skip_serializing_if = "is_default")]
    pub contribution: f64,
    #[serde(skip_serializing_if = "is_default")]
    pub goal: Option<f64>,
    /// Takes the place of `view.wealth` here, and leaves the holdings and the orders as they are.
    #[serde(skip_serializing_if = "is_default")]
    pub start: Option<f64>,
    /// Whether means from a history bring their error, and the answer's is cut by its optimism.
    pub cautious: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub model: OutlookModel,
}

/// Where the years to come are drawn from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum OutlookModel {
    #[default]
    Lognormal,
    /// Resampled blocks of the history.
    Blocks,
}

impl Default for OutlookSpec {
    fn default() -> Self {
        Self {
            years: 20.0,
            contribution: 0.0,
            goal: None,
            start: None,
            cautious: false,
            model: OutlookModel::default(),
        }
    }
}

impl OutlookSpec {
    /// What it starts from if no amount is known.
    pub const DEFAULT_START: f64 = 100_000.0;

    /// What the page shows until the user changes something.
    pub fn cautious() -> Self {
        Self { cautious: true, ..Self::default() }
    }

    /// `wealth` is the scenario's `view.wealth`.
    pub fn start_given(self, wealth: Option<f64>) -> f64 {
        self.start.or(wealth).unwrap_or(Self::DEFAULT_START)
    }
}

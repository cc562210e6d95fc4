//! The scenario's `limits`.

use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};

/// Limits on a portfolio's statistics under one estimate, which is numbered from 1.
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

impl LimitSpec {
    /// Whether it limits the estimate with this index, from 0.
    pub(crate) fn applies_to(&self, index: usize) -> bool {
        self.estimate.unwrap_or(1) == index + 1
    }
}

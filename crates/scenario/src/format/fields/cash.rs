//! The scenario's `cash`.

use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};

/// A rate that is absent forbids that side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CashSpec {
    #[serde(skip_serializing_if = "is_default")]
    pub lend: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub borrow: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_borrow: Option<f64>,
}

//! The scenario's `index_model`: added assets that are described by their betas on one of them, the market.

use crate::format::defaults::is_default;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct IndexModel {
    /// The added asset that is the index. The volatilities of the others follow from its own.
    pub market: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub betas: BTreeMap<String, f64>,
    /// The volatility that the market leaves unexplained.
    #[serde(default, skip_serializing_if = "is_default")]
    pub residuals: BTreeMap<String, f64>,
    /// With these, the means follow from the risk-free rate and `premium`, and the added assets' own are not used.
    #[serde(skip_serializing_if = "is_default")]
    pub alphas: Option<BTreeMap<String, f64>>,
    /// The market's return above the risk-free rate.
    #[serde(skip_serializing_if = "is_default")]
    pub premium: Option<f64>,
}

impl IndexModel {
    /// Each of its lists of figures by asset.
    pub fn figures_mut(&mut self) -> impl Iterator<Item = &mut BTreeMap<String, f64>> {
        [&mut self.betas, &mut self.residuals].into_iter().chain(&mut self.alphas)
    }

    pub fn beta(&self, name: &str) -> Option<f64> {
        if name == self.market { Some(1.0) } else { self.betas.get(name).copied() }
    }

    pub fn residual(&self, name: &str) -> Option<f64> {
        if name == self.market { Some(0.0) } else { self.residuals.get(name).copied() }
    }
}

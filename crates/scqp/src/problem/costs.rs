//! Trading costs.

use crate::error::Error;

/// Each mean is net of Σ `rates`ᵢ·|wᵢ − `current`ᵢ|. The budget is unchanged.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// What is held before trading.
    pub current: Vec<f64>,
    /// What it costs to buy or sell one unit of each asset.
    pub rates: Vec<f64>,
}

impl Costs {
    /// These rates, on trades from these holdings.
    pub fn new(current: Vec<f64>, rates: Vec<f64>) -> Self {
        Self { current, rates }
    }

    /// What it costs to trade to these weights.
    pub fn of(&self, weights: &[f64]) -> f64 {
        let trades = weights.iter().zip(&self.current).map(|(weight, current)| (weight - current).abs());
        self.rates.iter().zip(trades).map(|(rate, trade)| rate * trade).sum()
    }

    pub(crate) fn validate(&self, assets: usize) -> Result<(), Error> {
        const REASON: &str = "costs need a finite holding and a rate of at least 0 for each asset";
        if self.current.len() != assets || self.rates.len() != assets {
            return Err(Error::Malformed(REASON));
        }
        for (asset, (current, rate)) in self.current.iter().zip(&self.rates).enumerate() {
            if !current.is_finite() || !(0.0..f64::INFINITY).contains(rate) {
                return Err(Error::malformed_asset(REASON, asset));
            }
        }
        Ok(())
    }
}

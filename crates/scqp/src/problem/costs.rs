//! Trading costs.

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
        self.rates.iter().zip(&self.current).zip(weights).map(|((rate, now), weight)| rate * (weight - now).abs()).sum()
    }

    pub(crate) fn is_valid(&self, assets: usize) -> bool {
        [self.current.len(), self.rates.len()] == [assets; 2]
            && self.current.iter().all(|now| now.is_finite())
            && self.rates.iter().all(|rate| (0.0..f64::INFINITY).contains(rate))
    }
}

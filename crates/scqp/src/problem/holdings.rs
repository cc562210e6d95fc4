//! A portfolio, stored by what it holds.

/// The weights of a portfolio that are not 0, in the order of the assets, and its cash.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Holdings {
    held: Vec<(usize, f64)>,
    cash: f64,
}

impl Holdings {
    /// From positions in order, of which those past the `assets` are cash.
    pub(crate) fn from_positions(mut held: Vec<(usize, f64)>, assets: usize) -> Self {
        let first_cash_leg = held.partition_point(|&(index, _)| index < assets);
        let mut cash = 0.0;
        for (_, amount) in held.drain(first_cash_leg..) {
            cash += amount;
        }
        Self { held, cash }
    }

    pub(crate) fn with_cash(weights: &[f64], cash: f64) -> Self {
        Self { held: nonzero(weights).collect(), cash }
    }

    /// Each asset that is held, with its weight.
    pub fn held(&self) -> &[(usize, f64)] {
        &self.held
    }

    /// Positive if it lends, negative if it borrows.
    pub fn cash(&self) -> f64 {
        self.cash
    }

    /// A weight for each of the market's `assets`.
    ///
    /// # Panics
    /// If a later asset is held.
    pub fn weights(&self, assets: usize) -> Vec<f64> {
        let mut weights = vec![0.0; assets];
        for &(asset, weight) in &self.held {
            weights[asset] = weight;
        }
        weights
    }
}

/// Each weight that is not 0, with its index.
pub fn nonzero(weights: &[f64]) -> impl Iterator<Item = (usize, f64)> + Clone {
    weights.iter().copied().enumerate().filter(|&(_, weight)| weight != 0.0)
}

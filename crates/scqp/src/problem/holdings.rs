//! A portfolio, stored by what it holds.

/// The weights of a portfolio that are not 0, in the order of the assets.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Holdings(pub(crate) Vec<(usize, f64)>);

impl Holdings {
    /// Each asset that is held, with its weight.
    pub fn held(&self) -> &[(usize, f64)] {
        &self.0
    }

    /// A weight for each of the market's `assets`.
    ///
    /// # Panics
    /// If a later asset is held.
    pub fn weights(&self, assets: usize) -> Vec<f64> {
        let mut weights = vec![0.0; assets];
        for &(asset, weight) in &self.0 {
            weights[asset] = weight;
        }
        weights
    }
}

/// Each weight that is not 0, with its index.
pub fn nonzero(weights: &[f64]) -> impl Iterator<Item = (usize, f64)> + Clone {
    weights.iter().copied().enumerate().filter(|&(_, weight)| weight != 0.0)
}

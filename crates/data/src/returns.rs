//! A history of returns.

use std::ops::Range;

/// Simple returns with no gaps: all assets for one period, then the next, oldest first.
#[derive(Clone, Copy)]
pub struct Returns<'a> {
    pub assets: usize,
    pub values: &'a [f64],
}

impl<'a> Returns<'a> {
    /// The number of periods.
    pub fn len(self) -> usize {
        self.values.len() / self.assets
    }

    pub fn is_empty(self) -> bool {
        self.values.is_empty()
    }

    pub fn periods(self) -> impl Iterator<Item = &'a [f64]> {
        self.values.chunks_exact(self.assets)
    }

    pub fn window(self, periods: Range<usize>) -> Self {
        Self { values: &self.values[periods.start * self.assets..periods.end * self.assets], ..self }
    }

    /// Weights that sum to 1: equal, or halving with every `half_life` periods of age.
    pub fn weights(self, half_life: Option<f64>) -> Vec<f64> {
        let mut weights: Vec<f64> = match half_life {
            Some(half_life) => (0..self.len()).rev().map(|age| (-(age as f64) / half_life).exp2()).collect(),
            None => vec![1.0; self.len()],
        };
        let total: f64 = weights.iter().sum();
        for weight in &mut weights {
            *weight /= total;
        }
        weights
    }

    /// The weighted mean. A constant series gets exactly its constant, so that cash has exactly no variance.
    pub fn average(self, weights: &[f64]) -> Vec<f64> {
        let mut means = vec![0.0; self.assets];
        for (period, &weight) in self.periods().zip(weights) {
            for (mean, value) in means.iter_mut().zip(period) {
                *mean += weight * value;
            }
        }
        for (asset, (mean, &first)) in means.iter_mut().zip(self.values).enumerate() {
            if self.periods().all(|period| period[asset] == first) {
                *mean = first;
            }
        }
        means
    }

    /// Each period's squared distance from `centre`.
    pub fn distances(self, centre: &[f64]) -> impl Iterator<Item = f64> {
        self.periods().map(move |period| period.iter().zip(centre).map(|(r, c)| (r - c) * (r - c)).sum())
    }
}

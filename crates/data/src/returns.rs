//! A history of returns.

use std::ops::Range;

/// Simple returns: all assets for one period, then the next, oldest first. Only whole histories have gaps, as NaN.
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

    /// The returns that one asset has.
    pub fn of_asset(self, asset: usize) -> impl Iterator<Item = f64> {
        self.periods().map(move |period| period[asset]).filter(|value| !value.is_nan())
    }

    pub fn with_gaps_as_zero(self) -> Vec<f64> {
        self.values.iter().map(|&value| if value.is_nan() { 0.0 } else { value }).collect()
    }

    /// Each asset's annual compound return, over the returns that it has.
    pub fn compound(self, periods_per_year: f64) -> Vec<f64> {
        let mut growths = vec![Growth::default(); self.assets];
        for period in self.periods() {
            for (growth, &value) in growths.iter_mut().zip(period).filter(|(_, value)| !value.is_nan()) {
                growth.add(value);
            }
        }
        growths.iter().map(|growth| growth.annual(periods_per_year)).collect()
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

/// A product of growth factors. Its logarithm is taken only now and then, which is quicker and cannot overflow.
#[derive(Clone)]
struct Growth {
    factor: f64,
    logarithm: f64,
    periods: usize,
}

impl Default for Growth {
    fn default() -> Self {
        Self { factor: 1.0, logarithm: 0.0, periods: 0 }
    }
}

impl Growth {
    /// Nothing can lose more than all.
    fn add(&mut self, change: f64) {
        self.factor *= (1.0 + change).max(0.0);
        self.periods += 1;
        if !(1e-100..1e100).contains(&self.factor) {
            self.logarithm += self.factor.ln();
            self.factor = 1.0;
        }
    }

    fn annual(&self, periods_per_year: f64) -> f64 {
        ((self.logarithm + self.factor.ln()) * periods_per_year / self.periods as f64).exp_m1()
    }
}

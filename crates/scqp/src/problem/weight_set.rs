//! The set W of allowed weights: a bound on each asset, a budget, and rows that bound sums over assets.

use super::cash::Cash;
use super::costs::Costs;
use crate::linalg::dot;

/// What a row adds up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Terms {
    /// Σ aᵢwᵢ, with these a.
    Linear(Vec<f64>),
    /// Σ |wᵢ − cᵢ|, with this centre c.
    Distance(Vec<f64>),
}

/// Limits on a sum over the assets. An infinite limit is none.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The sum.
    pub terms: Terms,
    /// Its floor. A distance has none, so that W stays convex.
    pub min: f64,
    /// Its cap.
    pub max: f64,
    /// For a distance: a rate on each gap, and the position that pays their sum and so is taken off it.
    pub(crate) toll: Option<(Vec<f64>, usize)>,
}

impl Row {
    /// `min` ≤ Σ aᵢwᵢ ≤ `max`: a group, a sector or a beta.
    pub fn linear(coefficients: Vec<f64>, min: f64, max: f64) -> Self {
        Self { terms: Terms::Linear(coefficients), min, max, toll: None }
    }

    /// Σ |wᵢ − cᵢ| ≤ `max`: gross exposure from a centre of 0, or turnover from the current holdings.
    pub fn distance(centre: Vec<f64>, max: f64) -> Self {
        Self { terms: Terms::Distance(centre), min: f64::NEG_INFINITY, max, toll: None }
    }

    /// The sum, for these weights.
    pub fn value(&self, weights: &[f64]) -> f64 {
        let gaps = || self.kinks().unwrap_or_default().iter().zip(weights).map(|(c, w)| (w - c).abs());
        match (&self.terms, &self.toll) {
            (Terms::Linear(coefficients), _) => dot(coefficients, weights),
            (Terms::Distance(_), None) => gaps().sum(),
            (Terms::Distance(_), Some((rates, payer))) => {
                gaps().zip(rates).map(|(gap, rate)| gap * rate).sum::<f64>() - weights[*payer]
            }
        }
    }

    /// The row's derivative in one position, just above (`side` = 1) or just below (−1) `weight`.
    pub(crate) fn slope(&self, position: usize, weight: f64, side: f64) -> f64 {
        match &self.terms {
            Terms::Linear(coefficients) => coefficients.get(position).copied().unwrap_or(0.0),
            Terms::Distance(centre) => match (centre.get(position), &self.toll) {
                (Some(&kink), toll) => {
                    let rate = toll.as_ref().map_or(1.0, |(rates, _)| rates[position]);
                    rate * if weight == kink { side } else { (weight - kink).signum() }
                }
                (None, Some((_, payer))) if position == *payer => -1.0,
                (None, _) => 0.0,
            },
        }
    }

    /// The weights at which the row has its kinks.
    pub(crate) fn kinks(&self) -> Option<&[f64]> {
        match &self.terms {
            Terms::Linear(_) => None,
            Terms::Distance(centre) => Some(centre),
        }
    }

    fn is_valid(&self, assets: usize) -> bool {
        let (Terms::Linear(entries) | Terms::Distance(entries)) = &self.terms;
        let is_convex = self.kinks().is_none() || self.min == f64::NEG_INFINITY;
        entries.len() == assets && entries.iter().all(|entry| entry.is_finite()) && self.min <= self.max && is_convex
    }
}

/// The weights that are allowed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeightSet {
    /// Each asset's floor, which may be −∞.
    pub lower: Vec<f64>,
    /// Each asset's cap, which may be ∞.
    pub upper: Vec<f64>,
    /// What the weights and the cash sum to. It is 1 unless changed; 0 is dollar neutral.
    pub budget: f64,
    /// None unless changed.
    pub cash: Cash,
    /// None unless changed.
    pub costs: Option<Costs>,
    /// Further limits.
    pub rows: Vec<Row>,
}

impl WeightSet {
    /// The same bounds on every asset.
    pub fn between(assets: usize, lower: f64, upper: f64) -> Self {
        Self {
            lower: vec![lower; assets],
            upper: vec![upper; assets],
            budget: 1.0,
            cash: Cash::default(),
            costs: None,
            rows: Vec::new(),
        }
    }

    /// Each weight between 0 and 1.
    pub fn long_only(assets: usize) -> Self {
        Self::between(assets, 0.0, 1.0)
    }

    /// Short selling without limit.
    pub fn unbounded(assets: usize) -> Self {
        Self::between(assets, f64::NEG_INFINITY, f64::INFINITY)
    }

    pub(crate) fn flaw(&self, assets: usize) -> Option<&'static str> {
        let is_range =
            |(&lower, &upper): (&f64, &f64)| lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY;
        if self.lower.len() != assets || self.upper.len() != assets {
            Some("the weight set needs a floor and a cap for each asset")
        } else if !self.lower.iter().zip(&self.upper).all(is_range) {
            Some("a floor is above its cap, or is not a number")
        } else if !(self.budget.is_finite() && self.cash.is_valid()) {
            Some("the budget and the rates must be finite, borrowing no cheaper than lending, and its limit at least 0")
        } else if self.costs.as_ref().is_some_and(|costs| !costs.is_valid(assets)) {
            Some("costs need a finite holding and a rate of at least 0 for each asset")
        } else if !self.rows.iter().all(|row| row.is_valid(assets)) {
            Some("a row needs a finite entry for each asset, and limits in order")
        } else {
            None
        }
    }
}

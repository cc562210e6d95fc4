//! The set W of allowed weights: a bound on each asset, a budget, and rows that bound sums over assets.

use super::cash::Cash;
use super::costs::Costs;
use crate::error::Error;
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
    /// Only the solver's own row for trading costs has one.
    pub(crate) fee: Option<Fee>,
}

/// Makes a distance row Σ `rates`ᵢ·|wᵢ − cᵢ|, less the position that pays for it.
#[derive(Clone, Debug, PartialEq)]
pub struct Fee {
    pub rates: Vec<f64>,
    pub position: usize,
}

impl Row {
    /// `min` ≤ Σ aᵢwᵢ ≤ `max`: a group, a sector or a beta.
    pub fn linear(coefficients: Vec<f64>, min: f64, max: f64) -> Self {
        Self { terms: Terms::Linear(coefficients), min, max, fee: None }
    }

    /// Σ |wᵢ − cᵢ| ≤ `max`: gross exposure from a centre of 0, or turnover from the current holdings.
    pub fn distance(centre: Vec<f64>, max: f64) -> Self {
        Self { terms: Terms::Distance(centre), min: f64::NEG_INFINITY, max, fee: None }
    }

    /// The sum, for these weights.
    pub fn value(&self, weights: &[f64]) -> f64 {
        let centre = match &self.terms {
            Terms::Linear(coefficients) => return dot(coefficients, weights),
            Terms::Distance(centre) => centre,
        };
        let distances = centre.iter().zip(weights).map(|(c, w)| (w - c).abs());
        match &self.fee {
            None => distances.sum(),
            Some(fee) => {
                let cost: f64 = distances.zip(&fee.rates).map(|(distance, rate)| distance * rate).sum();
                cost - weights[fee.position]
            }
        }
    }

    /// The row's derivative in one position, just above (`side` = 1) or just below (−1) `weight`.
    pub(crate) fn slope(&self, position: usize, weight: f64, side: f64) -> f64 {
        let centre = match &self.terms {
            Terms::Linear(coefficients) => return coefficients.get(position).copied().unwrap_or(0.0),
            Terms::Distance(centre) => centre,
        };
        let Some(&kink) = centre.get(position) else {
            // It is cash, or the fee.
            let is_fee = self.fee.as_ref().is_some_and(|fee| fee.position == position);
            return if is_fee { -1.0 } else { 0.0 };
        };
        let rate = self.fee.as_ref().map_or(1.0, |fee| fee.rates[position]);
        let sign = if weight == kink { side } else { (weight - kink).signum() };
        rate * sign
    }

    /// The weights at which the row has its kinks.
    pub(crate) fn kinks(&self) -> Option<&[f64]> {
        match &self.terms {
            Terms::Linear(_) => None,
            Terms::Distance(centre) => Some(centre),
        }
    }

    fn validate(&self, assets: usize) -> Result<(), Error> {
        const REASON: &str = "a row needs a finite entry for each asset, and limits in order";
        let (Terms::Linear(entries) | Terms::Distance(entries)) = &self.terms;
        let is_ordered = self.min <= self.max;
        let is_convex = self.kinks().is_none() || self.min == f64::NEG_INFINITY;
        if entries.len() != assets || !is_ordered || !is_convex {
            return Err(Error::Malformed(REASON));
        }
        match entries.iter().position(|entry| !entry.is_finite()) {
            Some(asset) => Err(Error::malformed_asset(REASON, asset)),
            None => Ok(()),
        }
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

    pub(crate) fn validate(&self, assets: usize) -> Result<(), Error> {
        if self.lower.len() != assets || self.upper.len() != assets {
            return Err(Error::Malformed("the weight set needs a floor and a cap for each asset"));
        }
        for (asset, (&lower, &upper)) in self.lower.iter().zip(&self.upper).enumerate() {
            let is_range = lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY;
            if !is_range {
                return Err(Error::malformed_asset("a floor is above its cap, or is not a number", asset));
            }
        }
        if !self.budget.is_finite() || !self.cash.is_valid() {
            return Err(Error::Malformed(
                "the budget and the rates must be finite, borrowing no cheaper than lending, and its limit at least 0",
            ));
        }
        if let Some(costs) = &self.costs {
            costs.validate(assets)?;
        }
        for row in &self.rows {
            row.validate(assets)?;
        }
        Ok(())
    }
}

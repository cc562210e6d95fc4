//! One rule's holdings as they drift, and what they have earned.

use scqp::{Cash, WeightSet};

/// A portfolio, as it was chosen.
pub(crate) struct Target {
    pub weights: Vec<f64>,
    pub cash: f64,
    pub cash_terms: Cash,
    /// Its volatility and its return before costs, on the window.
    pub promised: [f64; 2],
}

/// A portfolio's return over one row, before costs and after.
#[derive(Clone, Copy)]
pub struct RowReturn {
    pub gross: f64,
    pub net: f64,
}

/// Where a portfolio stands after a row.
pub struct Wealth {
    /// What 1 has grown to, after costs.
    pub value: f64,
    /// How far that is from its peak, as a share of the peak: 0 or negative.
    pub drawdown: f64,
}

#[derive(Default)]
pub struct Ledger {
    /// Empty while nothing is held.
    pub weights: Vec<f64>,
    /// As they stood after the last chance to trade.
    pub chosen_weights: Vec<f64>,
    cash: f64,
    cash_terms: Cash,
    /// One for each row so far.
    pub returns: Vec<RowReturn>,
    /// The cost of the trades before the next row.
    unpaid_cost: f64,
    pub(crate) total_turnover: f64,
    /// Each target's volatility and return.
    pub(crate) promised: Vec<[f64; 2]>,
    /// The rebalancings at which the rule had no answer.
    pub failures: usize,
    /// Those of them at which something was held.
    pub(crate) failures_with_holdings: usize,
    pub(crate) rows_without_holdings: usize,
    /// The rows in which something that was held had no return.
    pub(crate) rows_with_gaps: usize,
}

impl Ledger {
    /// Starts from these weights, with the rest of the budget in cash.
    pub(crate) fn holding(weights: Vec<f64>, set: &WeightSet) -> Self {
        let cash = set.budget - weights.iter().sum::<f64>();
        Self { weights, cash, cash_terms: set.cash, ..Self::default() }
    }

    /// What is bought before the first row, or with nothing held, is no turnover and is not charged. So every rule
    /// starts alike.
    pub(crate) fn rebalance(&mut self, target: Target, cost_rates: &[f64]) {
        if !self.returns.is_empty() {
            let trades = self.weights.iter().zip(&target.weights).map(|(now, wanted)| (wanted - now).abs());
            self.total_turnover += trades.clone().sum::<f64>();
            self.unpaid_cost = trades.zip(cost_rates).map(|(trade, rate)| trade * rate).sum();
        }
        self.promised.push(target.promised);
        self.weights = target.weights;
        self.cash = target.cash;
        self.cash_terms = target.cash_terms;
    }

    /// A rebalancing with no answer leaves the holdings as they are.
    pub(crate) fn count_failure(&mut self) {
        self.failures += 1;
        if !self.weights.is_empty() {
            self.failures_with_holdings += 1;
        }
    }

    /// Holds through one row. An asset with no return earns 0. A portfolio that loses everything is bought anew at the
    /// next rebalancing.
    pub(crate) fn hold(&mut self, asset_returns: &[f64], periods_per_year: f64) {
        if self.weights.is_empty() {
            self.rows_without_holdings += 1;
        }
        if self.weights.iter().zip(asset_returns).any(|(&weight, change)| weight != 0.0 && change.is_nan()) {
            self.rows_with_gaps += 1;
        }
        let interest = self.cash_terms.interest(self.cash) / periods_per_year;
        let changes = asset_returns.iter().map(|&change| if change.is_nan() { 0.0 } else { change });
        let from_assets: f64 = self.weights.iter().zip(changes.clone()).map(|(weight, change)| weight * change).sum();
        let gross = interest + from_assets;
        let cost = std::mem::take(&mut self.unpaid_cost);
        self.returns.push(RowReturn { gross, net: gross - cost * (1.0 + gross) });

        for (weight, change) in self.weights.iter_mut().zip(changes) {
            *weight *= (1.0 + change) / (1.0 + gross);
        }
        self.cash = (self.cash + interest) / (1.0 + gross);
        if gross <= -1.0 {
            self.weights.clear();
            self.cash = 0.0;
        }
    }

    /// The rows in which the portfolio lost everything.
    pub(crate) fn ruins(&self) -> usize {
        self.returns.iter().filter(|row| row.gross <= -1.0).count()
    }

    /// The wealth after each row.
    pub fn wealth(&self) -> impl Iterator<Item = Wealth> {
        let mut value = 1.0_f64;
        let mut peak = 1.0_f64;
        self.returns.iter().map(move |row| {
            value *= (1.0 + row.net).max(0.0);
            peak = peak.max(value);
            Wealth { value, drawdown: value / peak - 1.0 }
        })
    }
}

//! One rule's holdings as they drift, and what they have earned.

use frontier_scenario::{Scenario, Yardstick};
use scqp::Cash;
use serde::{Deserialize, Serialize};

pub enum Rule {
    Asked(Box<Scenario>),
    Yardstick(Yardstick),
    Benchmark,
}

/// A portfolio, as it was chosen.
pub struct Target {
    pub weights: Vec<f64>,
    pub cash: f64,
    pub terms: Cash,
    /// Its volatility and its return before costs, on the window.
    pub promised: [f64; 2],
}

#[derive(Default)]
pub struct Ledger {
    /// Empty until the first purchase.
    pub weights: Vec<f64>,
    /// As they stood after the last chance to trade.
    pub chosen: Vec<f64>,
    cash: f64,
    terms: Cash,
    /// For each row so far: the return before costs, and after.
    pub returns: Vec<[f64; 2]>,
    /// Of the trades before the next row.
    due: f64,
    traded: f64,
    pub promises: Vec<[f64; 2]>,
    pub failures: usize,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SharpeRatio {
    pub value: f64,
    pub standard_error: f64,
}

/// Annual figures.
pub struct Record {
    pub mean: f64,
    pub volatility: f64,
    pub net_mean: f64,
    pub turnover: f64,
    /// With its standard error, if the returns are independent.
    pub sharpe: Option<SharpeRatio>,
    /// After costs.
    pub max_drawdown: f64,
    /// The average volatility and return.
    pub promised: [f64; 2],
}

impl Ledger {
    /// The first purchase is no turnover, and is not charged.
    pub fn rebalance(&mut self, target: Target, rates: &[f64]) {
        let trades = || self.weights.iter().zip(&target.weights).map(|(now, wanted)| (wanted - now).abs());
        self.traded += trades().sum::<f64>();
        self.due = trades().zip(rates).map(|(trade, rate)| trade * rate).sum();
        self.promises.push(target.promised);
        (self.weights, self.cash, self.terms) = (target.weights, target.cash, target.terms);
    }

    /// Holds through one row. A portfolio that loses everything is bought anew at the next rebalancing.
    pub fn hold(&mut self, returns: &[f64], periods_per_year: f64) {
        let interest = self.terms.interest(self.cash) / periods_per_year;
        let gain = interest + self.weights.iter().zip(returns).map(|(weight, change)| weight * change).sum::<f64>();
        self.returns.push([gain, gain - std::mem::take(&mut self.due) * (1.0 + gain)]);
        self.weights.iter_mut().zip(returns).for_each(|(weight, change)| *weight *= (1.0 + change) / (1.0 + gain));
        self.cash = (self.cash + interest) / (1.0 + gain);
        if gain <= -1.0 {
            (self.weights, self.cash) = Default::default();
        }
    }

    /// After each row: what 1 has grown to after costs, and how far that is below its peak.
    pub fn wealth(&self) -> impl Iterator<Item = (f64, f64)> {
        self.returns.iter().scan((1.0_f64, 1.0_f64), |(wealth, peak), [_, net]| {
            *wealth *= (1.0 + net).max(0.0);
            *peak = peak.max(*wealth);
            Some((*wealth, *wealth / *peak - 1.0))
        })
    }

    pub fn record(&self, year: f64, risk_free: f64) -> Record {
        let rows = self.returns.len() as f64;
        let [gross, net] = [0, 1].map(|k| self.returns.iter().map(|pair| pair[k]).sum::<f64>() / rows);
        let deviation =
            (self.returns.iter().map(|pair| (pair[0] - gross).powi(2)).sum::<f64>() / (rows - 1.0).max(1.0)).sqrt();
        let ratio = (deviation > 1e-12).then(|| (gross - risk_free / year) / deviation);
        Record {
            mean: gross * year,
            volatility: deviation * year.sqrt(),
            net_mean: net * year,
            turnover: self.traded * year / rows,
            // Lo (2002).
            sharpe: ratio.map(|ratio| SharpeRatio {
                value: ratio * year.sqrt(),
                standard_error: (year * (1.0 + ratio * ratio / 2.0) / rows).sqrt(),
            }),
            max_drawdown: self.wealth().map(|(_, fall)| fall).fold(0.0, f64::min),
            promised: [0, 1].map(|k| {
                self.promises.iter().map(|promise| promise[k]).sum::<f64>() / self.promises.len().max(1) as f64
            }),
        }
    }
}

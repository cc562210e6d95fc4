//! The figures for the period that the user has chosen, and what the formulas come to.

use frontier_scenario::{Measure, RISKLESS_SHARE};
use frontier_service::WorkbookContents;

const NO_RATIO: &str = "–";

pub struct PeriodMarket<'a> {
    pub contents: &'a WorkbookContents,
    pub assets: usize,
    /// What an annual mean, variance or rate is divided by.
    pub periods: f64,
}

impl<'a> PeriodMarket<'a> {
    pub fn of(contents: &'a WorkbookContents) -> Self {
        Self { contents, assets: contents.assets.len(), periods: contents.units.divisor(Measure::Return) }
    }

    /// "Mean, a year", which wraps only at its comma.
    pub fn with_period(&self, heading: &str) -> String {
        format!("{heading}, {}", self.contents.units.period().replace(' ', "\u{a0}"))
    }

    pub fn has_cash(&self) -> bool {
        self.contents.lending_rate.is_some() || self.contents.borrowing_rate.is_some()
    }

    pub fn has_costs(&self) -> bool {
        !self.contents.cost_rates.is_empty()
    }

    pub fn mean(&self, asset: usize) -> f64 {
        self.contents.means[asset] / self.periods
    }

    pub fn covariance(&self, asset: usize, other: usize) -> f64 {
        self.contents.covariances[asset * self.assets + other] / self.periods
    }

    pub fn volatility(&self, asset: usize) -> f64 {
        self.covariance(asset, asset).sqrt()
    }

    /// A riskless asset counts as uncorrelated with the others.
    pub fn correlation(&self, asset: usize, other: usize) -> f64 {
        if asset == other {
            return 1.0;
        }
        let scale = self.volatility(asset) * self.volatility(other);
        if scale == 0.0 { 0.0 } else { self.covariance(asset, other) / scale }
    }

    pub fn covariance_with(&self, asset: usize, weights: &[f64]) -> f64 {
        (0..self.assets).map(|other| self.covariance(asset, other) * weights[other]).sum()
    }

    pub fn risk_free(&self) -> f64 {
        self.contents.risk_free / self.periods
    }

    /// For lending and for borrowing. A side that is not allowed has the other's.
    pub fn cash_rates(&self) -> [f64; 2] {
        let WorkbookContents { lending_rate, borrowing_rate, .. } = *self.contents;
        [lending_rate.or(borrowing_rate), borrowing_rate.or(lending_rate)]
            .map(|rate| rate.unwrap_or(0.0) / self.periods)
    }

    /// The formula for the cost of trading between two ranges of weights. The page spreads it over a year.
    pub fn cost_formula(&self, rates: &str, weights: &str, current: &str) -> String {
        let cost = format!("SUMPRODUCT({rates},ABS({weights}-{current}))");
        if self.periods == 1.0 { cost } else { format!("{cost}/{}", self.periods) }
    }

    pub fn sharpe_result(&self, mean: f64, volatility: f64) -> String {
        if volatility <= RISKLESS_SHARE * mean.abs() {
            return NO_RATIO.into();
        }
        ((mean - self.risk_free()) / volatility).to_string()
    }
}

pub fn sharpe_formula(mean: &str, volatility: &str, risk_free: &str) -> String {
    format!("IF({volatility}>{RISKLESS_SHARE}*ABS({mean}),({mean}-{risk_free})/{volatility},\"{NO_RATIO}\")")
}

pub fn interest_formula(cash: &str, lending_rate: &str, borrowing_rate: &str) -> String {
    format!("{cash}*IF({cash}<0,{borrowing_rate},{lending_rate})")
}

//! How a portfolio compounds, if each period's growth is lognormal with the portfolio's mean and variance.

/// The standard normal distribution's 95th percentile.
const NORMAL_95TH: f64 = 1.644_853_626_951_472_2;

/// The normal distribution of the logarithm of a year's growth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Growth {
    pub log_mean: f64,
    pub log_variance: f64,
}

impl Growth {
    /// From an annual mean and variance. None if a period's mean return is −100% or less, which no lognormal has.
    pub fn of(mean: f64, variance: f64, periods_per_year: f64) -> Option<Self> {
        let period_mean = mean / periods_per_year;
        if period_mean <= -1.0 {
            return None;
        }
        let period_log_variance = (variance / periods_per_year / (1.0 + period_mean).powi(2)).ln_1p();
        Some(Self {
            log_mean: periods_per_year * (period_mean.ln_1p() - period_log_variance / 2.0),
            log_variance: periods_per_year * period_log_variance,
        })
    }

    /// The yearly rate at which the middle outcome grows.
    pub fn compound_return(self) -> f64 {
        self.log_mean.exp_m1()
    }

    /// The return that one year in twenty falls below.
    pub fn bad_year(self) -> f64 {
        (self.log_mean - NORMAL_95TH * self.log_variance.sqrt()).exp_m1()
    }
}

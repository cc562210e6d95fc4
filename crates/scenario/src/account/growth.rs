//! How a portfolio compounds, if each period's growth is lognormal with the portfolio's mean and variance.

/// The standard normal distribution's 95th percentile.
pub(super) const NORMAL_95TH: f64 = 1.644_853_626_951_472_2;
const RATE_ROUNDING: f64 = 1e-12;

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
        self.log_bad_year().exp_m1()
    }

    pub(crate) fn log_bad_year(self) -> f64 {
        self.log_mean - NORMAL_95TH * self.log_variance.sqrt()
    }

    /// The annual variance at which a mean's bad year loses just so much. None if it loses more with no risk at all.
    pub fn variance_at_loss(mean: f64, loss: f64, periods_per_year: f64) -> Option<f64> {
        let room = Self::of(mean, 0.0, periods_per_year)?.log_mean - (-loss).ln_1p();
        // The root of s²/2 + 1.645·s = room.
        let spread = 2.0 * room / (NORMAL_95TH + (NORMAL_95TH * NORMAL_95TH + 2.0 * room).sqrt());
        let wealth = 1.0 + mean / periods_per_year;
        (room >= 0.0).then(|| periods_per_year * wealth * wealth * (spread * spread / periods_per_year).exp_m1())
    }

    /// By how many standard deviations a year's log growth beats that of a yearly rate. With no risk it is infinite,
    /// and a rate that is met to within rounding is met.
    pub fn score(self, rate: f64) -> f64 {
        let margin = self.log_mean - rate.ln_1p();
        if self.log_variance > 0.0 {
            margin / self.log_variance.sqrt()
        } else {
            f64::INFINITY.copysign(margin + RATE_ROUNDING)
        }
    }
}

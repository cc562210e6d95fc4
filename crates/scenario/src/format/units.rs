//! The units that figures are typed and shown in. A scenario itself always holds annual fractions.

use super::defaults::is_default;
use frontier_text::{fixed, percent, rounded, short_percent, significant};
use serde::{Deserialize, Serialize};

/// Books give a Sharpe ratio with so many decimals.
pub const SHARPE_DECIMALS: usize = 3;
/// A volatility below this share of the mean is rounding, and gives no Sharpe ratio.
pub const RISKLESS_SHARE: f64 = 1e-7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    /// 0.08 in place of 8%.
    #[serde(skip_serializing_if = "is_default")]
    pub fractions: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub monthly: bool,
}

/// Means and variances grow with time, and so a volatility with its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    Return,
    Volatility,
}

impl Measure {
    /// How a statistic is shown: a mean as it is, a variance as a volatility.
    pub(crate) fn of(stat: scqp::Stat) -> Self {
        if stat.is_variance() { Self::Volatility } else { Self::Return }
    }
}

impl Units {
    /// An annual figure over the same figure for the period shown.
    pub fn divisor(self, measure: Measure) -> f64 {
        let periods: f64 = if self.monthly { 12.0 } else { 1.0 };
        match measure {
            Measure::Return => periods,
            Measure::Volatility => periods.sqrt(),
        }
    }

    /// An annual figure with up to four significant digits.
    pub fn short(self, measure: Measure, value: f64) -> String {
        let value = value / self.divisor(measure);
        if self.fractions { significant(value, 4) } else { short_percent(value) }
    }

    /// An annual figure, as finely as an annual percentage with so many decimals.
    pub fn fixed(self, measure: Measure, value: f64, decimals: usize) -> String {
        let value = value / self.divisor(measure);
        let decimals = if self.monthly { decimals + 1 } else { decimals };
        if self.fractions { fixed(value, decimals + 2) } else { percent(value, decimals) }
    }

    /// A difference between annual figures: "1.11 points", or 0.0111 in fractions.
    pub(crate) fn points(self, measure: Measure, difference: f64) -> String {
        let difference = difference / self.divisor(measure);
        if self.fractions {
            return significant(difference, 3);
        }
        let points = significant(100.0 * difference, 3);
        if points == "1" { "1 point".into() } else { format!("{points} points") }
    }

    /// Rounds up (`direction` = 1) or down (−1) to what [`Self::short`] shows.
    pub fn rounded(self, measure: Measure, value: f64, direction: f64) -> f64 {
        let divisor = self.divisor(measure);
        rounded(value / divisor, direction) * divisor
    }

    pub fn period(self) -> &'static str {
        if self.monthly { "a month" } else { "a year" }
    }

    /// The Sharpe ratio of a volatility and a mean, for the period shown.
    pub fn sharpe(self, [volatility, mean]: [f64; 2], risk_free: f64) -> Option<f64> {
        let is_risky = volatility > RISKLESS_SHARE * mean.abs();
        is_risky.then(|| (mean - risk_free) / volatility / self.divisor(Measure::Volatility))
    }
}

#[test]
fn a_month_has_a_twelfth_of_the_mean_and_of_the_variance() {
    let monthly = Units { fractions: false, monthly: true };
    assert_eq!(
        [monthly.short(Measure::Return, 0.12), monthly.short(Measure::Volatility, 0.12_f64.sqrt())],
        ["1%", "10%"]
    );
    assert_eq!(Units { fractions: true, monthly: false }.fixed(Measure::Return, 0.08125, 1), "0.081");
}

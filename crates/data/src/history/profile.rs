//! Whether one series looks like prices, returns or gross returns.

use crate::median::median;
use crate::selection::Values;

/// What one series looks like.
pub struct Profile {
    pub kind: Option<Values>,
    /// Whether there is no doubt of it.
    pub is_certain: bool,
    pub(super) deviation: f64,
    pub(super) mean: f64,
    pub(super) below_minus_one: usize,
}

pub fn profile(series: &[f64]) -> Profile {
    let statistics = Statistics::of(series);
    let kind = if series.len() < 2 || series.iter().all(|&value| value == series[0]) {
        None
    } else if statistics.suggest_gross_returns() {
        Some(Values::GrossReturns)
    } else if statistics.suggest_returns() {
        Some(Values::Returns)
    } else {
        Some(Values::Prices)
    };
    Profile {
        kind,
        is_certain: statistics.leave_no_doubt(kind),
        deviation: statistics.deviation,
        mean: statistics.mean,
        below_minus_one: series.iter().filter(|&&value| value < -1.0).count(),
    }
}

struct Statistics<'a> {
    series: &'a [f64],
    mean: f64,
    deviation: f64,
    /// The median size of a value.
    level: f64,
    /// The mean squared step over the variance: near 2 for independent draws, near 0 for a random walk.
    von_neumann_ratio: f64,
    /// The median step over the level.
    relative_step: f64,
    negative_share: f64,
}

impl<'a> Statistics<'a> {
    fn of(series: &'a [f64]) -> Self {
        let n = series.len() as f64;
        let mean = series.iter().sum::<f64>() / n;
        let variance = series.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / n;
        let steps: Vec<f64> = series.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
        let level = median(series.iter().map(|value| value.abs()).collect());
        // The lower median, so that one jump in a short series does not decide.
        let median_step = -median(steps.iter().map(|step| -step).collect());
        Self {
            series,
            mean,
            deviation: variance.sqrt(),
            level,
            von_neumann_ratio: steps.iter().map(|step| step * step).sum::<f64>() / (n * variance),
            relative_step: median_step / level,
            negative_share: series.iter().filter(|&&value| value < 0.0).count() as f64 / n,
        }
    }

    fn is_mean_near_one(&self) -> bool {
        (self.mean - 1.0).abs() < 0.2
    }

    fn suggest_gross_returns(&self) -> bool {
        let series = self.series;
        // An index starts at exactly 1, and an asset hardly ever loses nine tenths in one period.
        if series[0] == 1.0 || series.iter().any(|&value| value < 0.1) {
            return false;
        }
        let crosses_one = series.iter().any(|&value| value > 1.0) && series.iter().any(|&value| value < 1.0);
        // Good years may leave no gross return below 1, but the further its mean is from 1, the wider it swings.
        let is_good_years =
            (1.0..1.7).contains(&self.mean) && self.mean - 1.0 < 3.0 * self.deviation && series.len() > 5;
        let is_independent = self.von_neumann_ratio > 1.0;
        is_independent && ((self.is_mean_near_one() && crosses_one) || is_good_years)
    }

    fn suggest_returns(&self) -> bool {
        let is_often_negative = self.negative_share > 0.2;
        let is_mostly_zero = self.level == 0.0;
        let is_too_jumpy_for_prices = self.relative_step > 0.3 && (self.level < 20.0 || self.negative_share > 0.0);
        is_often_negative || is_mostly_zero || is_too_jumpy_for_prices
    }

    fn leave_no_doubt(&self, kind: Option<Values>) -> bool {
        match kind {
            Some(Values::Returns) => self.negative_share > 0.1,
            Some(Values::Prices) => {
                let is_above_usual_yields = self.level > 8.0;
                let is_index_near_one = self.level > 0.2 && self.von_neumann_ratio < 0.3 && self.is_mean_near_one();
                is_above_usual_yields || is_index_near_one
            }
            _ => self.series.len() > 50,
        }
    }
}

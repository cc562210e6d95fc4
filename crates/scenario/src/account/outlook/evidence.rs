//! What an estimate's means rest on: how many years of history, and whether inflation is in them.

use crate::format::Scenario;
use crate::market::moments::Market;
use frontier_data::{Adjustment, History, SeriesKind};
use frontier_estimate::MeanMethod;
use scqp::Moments;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum MeansFrom {
    /// So many years, and whether some means were typed over them or beside them.
    History {
        years: f64,
        has_typed: bool,
    },
    Model,
    /// Typed, or read as moments.
    Given,
}

/// Of the viewed estimate.
pub(super) struct Evidence {
    pub history: Option<Rc<History>>,
    pub rows: Range<usize>,
    pub means_from: MeansFrom,
    /// The years behind each asset's mean: infinite for one that is taken as true.
    years: Vec<f64>,
}

impl Evidence {
    pub fn of(scenario: &Scenario, market: &Market) -> Self {
        let estimate = &scenario.estimates[scenario.viewed()];
        let rows = market.unedited[scenario.viewed()].rows.clone();
        let history = market.histories.as_ref().and_then(|histories| histories.get(estimate.history).ok());
        let mut years = vec![f64::INFINITY; market.assets.len()];
        let mut means_from = if estimate.mean.is_model() { MeansFrom::Model } else { MeansFrom::Given };
        if let Some(history) = history.as_ref().filter(|_| !estimate.mean.is_model()) {
            let returns = history.returns().window(rows.clone());
            let mut most_rows = rows.len() as f64;
            if estimate.mean == MeanMethod::Exponential {
                // So many rows with equal weights would give a mean that is as sure.
                let weights = returns.weights(Some(estimate.half_life_of(rows.len())));
                most_rows = weights.iter().map(|weight| weight * weight).sum::<f64>().recip();
            }
            let has_gaps = history.has_gaps(rows.clone());
            for (asset, name) in history.assets.iter().enumerate() {
                if !estimate.means.contains_key(name) {
                    let own_rows = if has_gaps { returns.of_asset(asset).count() } else { rows.len() };
                    years[asset] = most_rows.min(own_rows as f64) / history.periods_per_year;
                }
            }
            if years.iter().any(|years| years.is_finite()) {
                let has_typed = years.contains(&f64::INFINITY);
                means_from = MeansFrom::History { years: most_rows / history.periods_per_year, has_typed };
            }
        }
        Self { history, rows, means_from, years }
    }

    /// The standard error of a portfolio's annual mean. Of two histories, the shorter is taken to lie within the longer.
    pub fn mean_error(&self, moments: &Moments, held: &[(usize, f64)]) -> f64 {
        let mut variance = 0.0;
        for &(i, weight) in held {
            for &(j, other) in held {
                variance += weight * other * moments.covariance[(j, i)] / self.years[i].max(self.years[j]);
            }
        }
        variance.max(0.0).sqrt()
    }
}

/// Says no more than is known: returns may have come with inflation taken out already.
pub(super) fn inflation_note(scenario: &Scenario, market: &Market) -> String {
    let is_inflation = |adjustment: &&Adjustment| {
        let Some(histories) = &market.histories else { return false };
        let dataset = histories.dataset();
        let mut columns = dataset.spare.iter().filter(|spare| dataset.assets[spare.asset] == adjustment.by);
        columns.any(|spare| matches!(spare.kind, SeriesKind::Inflation | SeriesKind::PriceIndex))
    };
    let mut divisions = scenario.data.adjust.iter().filter(|adjustment| adjustment.divide);
    match (divisions.clone().find(is_inflation), divisions.next()) {
        (Some(Adjustment { by, assets: None, .. }), _) => format!(
            "Figures are after inflation, by “{by}”: all amounts are in today’s money. Any rate or mean that you typed counts as after inflation too."
        ),
        (Some(Adjustment { by, .. }), _) => {
            format!("Figures are after inflation, by “{by}”, only for the assets that it adjusts.")
        }
        (None, Some(Adjustment { by, .. })) => {
            format!("Returns were divided by “{by}”. Figures are before inflation, unless that took it out.")
        }
        (None, None) => "Figures are before inflation, unless the returns came with it taken out.".into(),
    }
}

//! What goes into the workbook. The engine gathers it, and a worker of its own writes the file.

use super::steps::{StepPlan, StepTable};
use crate::picture::outcome::cash_name;
use frontier_data::Timestamp;
use frontier_scenario::{Market, Scenario, Units, weight_set};
use frontier_text::{count, grouped};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Each of the two matrices has the square of this many cells.
pub const MAX_ASSETS: usize = 500;
/// A history of more is left out.
pub const MAX_RETURNS: usize = 250_000;

/// Means, covariances and rates are annual fractions, under the viewed estimate.
#[derive(Debug, Serialize, Deserialize)]
pub struct WorkbookContents {
    pub units: Units,
    pub assets: Vec<String>,
    pub cash_name: String,
    pub means: Vec<f64>,
    /// Row by row.
    pub covariances: Vec<f64>,
    /// The answer's, one for each asset.
    pub weights: Vec<f64>,
    pub budget: f64,
    pub risk_free: f64,
    pub lending_rate: Option<f64>,
    pub borrowing_rate: Option<f64>,
    /// One for each asset, and empty where trading is free.
    pub cost_rates: Vec<f64>,
    /// The same.
    pub current_weights: Vec<f64>,
    pub steps: StepTable,
    pub returns: Option<UsedReturns>,
    /// What is not as the user might expect.
    pub notes: Vec<String>,
}

/// The rows of the history that the estimate was made from.
#[derive(Debug, Serialize, Deserialize)]
pub struct UsedReturns {
    /// The market's first assets. Any others were typed in.
    pub asset_count: usize,
    pub periods_per_year: f64,
    /// Empty if the data has none.
    pub dates: Vec<Timestamp>,
    /// Row by row, with None in a gap.
    pub values: Vec<Option<f64>>,
}

impl WorkbookContents {
    pub(crate) fn of(
        scenario: &Scenario,
        market: &Market,
        plan: StepPlan,
        answer: &BTreeMap<String, f64>,
    ) -> Result<Self, String> {
        let assets = market.assets.clone();
        if assets.len() > MAX_ASSETS {
            let found = count(assets.len(), "asset");
            return Err(format!(
                "A workbook takes up to {MAX_ASSETS} assets, and this market has {found}. Select fewer under Data, or export the CSV files."
            ));
        }
        let (set, _) = weight_set(scenario, &assets).map_err(|failure| failure.message)?;
        let moments = market.moments(scenario.viewed());
        let mut notes = Vec::new();
        let steps = StepTable::of(scenario, market, plan).or_else(|_| {
            notes.push("The range that was set under Steps gives no table, so the frontier has round steps.".into());
            StepTable::of(scenario, market, StepPlan { by_return: true, ..StepPlan::default() })
        })?;
        let returns = used_returns(scenario, market, &mut notes);
        let (cost_rates, current_weights) = set.costs.map(|costs| (costs.rates, costs.current)).unwrap_or_default();
        Ok(Self {
            units: scenario.view.units,
            cash_name: cash_name(&assets).into(),
            means: moments.mean.as_slice().to_vec(),
            covariances: moments.covariance.as_slice().to_vec(),
            weights: assets.iter().map(|name| answer.get(name).copied().unwrap_or(0.0)).collect(),
            budget: set.budget,
            risk_free: scenario.risk_free(),
            lending_rate: set.cash.lend,
            borrowing_rate: set.cash.borrow,
            cost_rates,
            current_weights,
            assets,
            steps,
            returns,
            notes,
        })
    }

    /// The contents, or why there are none.
    pub fn json(contents: &Result<Self, String>) -> String {
        serde_json::to_string(contents).unwrap_or_default()
    }
}

fn used_returns(scenario: &Scenario, market: &Market, notes: &mut Vec<String>) -> Option<UsedReturns> {
    let viewed = scenario.viewed();
    let history = market.histories.as_ref()?.get(scenario.estimates[viewed].history).ok()?;
    let rows = market.unedited[viewed].rows.clone();
    let returns = history.returns().window(rows.clone());
    if returns.values.len() > MAX_RETURNS {
        let found = grouped(returns.values.len());
        let most = grouped(MAX_RETURNS);
        notes.push(format!("The returns are left out: there are {found}, and a workbook takes {most}."));
        return None;
    }
    (!returns.is_empty()).then(|| UsedReturns {
        asset_count: returns.assets,
        periods_per_year: history.periods_per_year,
        dates: history.dates.get(rows).unwrap_or_default().to_vec(),
        values: returns.values.iter().map(|&value| (!value.is_nan()).then_some(value)).collect(),
    })
}

//! Runs a backtest a slice of time at a go, and keeps some of its rebalancings.

use super::own_mixes::OwnMixes;
use crate::identity::JobKey;
use frontier_backtest::{Backtest, Rule};
use frontier_data::calendar::as_year;
use frontier_data::date_text;
use frontier_scenario::{Failure, Market, Scenario, Yardstick};
use nalgebra::DVector;
use std::rc::Rc;
use web_time::{Duration, Instant};

const SLICE: Duration = Duration::from_millis(100);
/// Of the rebalancings, for the scrubber and the chart of weights.
const MAX_KEPT: usize = 300;
/// In a large market, the few wildest assets must not squash the rest. One in so many is left out at each end.
const ASSETS_PER_OUTLIER: usize = 30;

/// The user's weights on either side of a rebalancing. A list is empty if nothing is held.
pub(super) struct KeptRebalancing {
    /// The first to be held through after it.
    pub row: usize,
    pub drifted_weights: Vec<f64>,
    pub chosen_weights: Vec<f64>,
    pub has_answer: bool,
}

impl KeptRebalancing {
    pub fn chosen_weight(&self, asset: usize) -> f64 {
        self.chosen_weights.get(asset).copied().unwrap_or(0.0)
    }
}

pub struct BacktestJob {
    key: JobKey,
    pub(super) backtest: Backtest,
    /// One for each of its strategies.
    pub(super) names: Vec<String>,
    pub(super) rebalancings: Vec<KeptRebalancing>,
    /// The lower and the upper corner of the box around the assets, averaged over the kept rebalancings.
    pub(super) plane_bounds: [[f64; 2]; 2],
    averaged_markets: usize,
    /// The names of the pins that have no settings to refit.
    pub(super) skipped_pins: Vec<String>,
    /// How the user's own mixes are held, or why they are not.
    pub(super) own_notes: Vec<String>,
}

impl BacktestJob {
    pub fn new(scenario: &Scenario, market: &Rc<Market>) -> Result<Self, Failure> {
        let mut names = vec![scenario.describe()];
        let own_mixes = OwnMixes::of(scenario, market);
        names.extend(own_mixes.names);
        let mut other_rules = own_mixes.rules;
        let mut skipped_pins = Vec::new();
        for pin in scenario.view.pins.iter().filter(|pin| !pin.own) {
            match &pin.scenario {
                Some(pinned) => {
                    names.push(format!("Pinned: {}", pin.name));
                    other_rules.push(Rule::Optimised(pinned.clone()));
                }
                None => skipped_pins.push(pin.name.clone()),
            }
        }
        if !scenario.benchmark.is_empty() {
            names.push("Benchmark".into());
            other_rules.push(Rule::Benchmark);
        }
        for yardstick in Yardstick::ALL {
            names.push(yardstick.label().into());
            other_rules.push(Rule::Yardstick(yardstick));
        }
        Ok(Self {
            key: job_key(scenario, market),
            backtest: Backtest::new(scenario, market, other_rules)?,
            names,
            rebalancings: Vec::new(),
            plane_bounds: [[0.0; 2]; 2],
            averaged_markets: 0,
            skipped_pins,
            own_notes: own_mixes.notes,
        })
    }

    pub fn is_for(&self, scenario: &Scenario, market: &Rc<Market>) -> bool {
        self.key == job_key(scenario, market)
    }

    /// Runs for one more slice of time.
    pub fn grow(&mut self) -> Result<(), Failure> {
        let start = Instant::now();
        let Backtest { window, every, .. } = self.backtest;
        let stride = self.tested_rows().div_ceil(every).div_ceil(MAX_KEPT);
        while !self.backtest.is_over() && start.elapsed() < SLICE {
            let row = self.backtest.next_row;
            let drifted_weights = self.backtest.user_ledger().weights.clone();
            let earlier_failures = self.backtest.user_ledger().failures;
            let market = self.backtest.step()?;
            let earlier_rebalancings = (row - window) / every;
            if earlier_rebalancings.is_multiple_of(stride) {
                let chosen_weights = self.backtest.user_ledger().chosen_weights.clone();
                let has_answer = self.backtest.user_ledger().failures == earlier_failures;
                self.rebalancings.push(KeptRebalancing { row, drifted_weights, chosen_weights, has_answer });
                if let Some(market) = market {
                    self.update_plane_bounds(&market);
                }
            }
        }
        Ok(())
    }

    /// Takes the market of the newest kept rebalancing into the running average.
    fn update_plane_bounds(&mut self, market: &Market) {
        let estimated = &market.estimates[0];
        let volatilities = range_without_outliers(estimated.variance.map(f64::sqrt));
        let means = range_without_outliers(estimated.mean.clone());
        self.averaged_markets += 1;
        let count = self.averaged_markets as f64;
        for (end, [volatility, mean]) in self.plane_bounds.iter_mut().enumerate() {
            *volatility += (volatilities[end] - *volatility) / count;
            *mean += (means[end] - *mean) / count;
        }
    }

    /// All that follow the first window, whether or not they have been reached.
    pub(super) fn tested_rows(&self) -> usize {
        self.backtest.history.returns().len() - self.backtest.window
    }

    /// When a row begins: as a year, or without dates as the row itself.
    pub(super) fn start_time(&self, row: usize) -> f64 {
        match self.backtest.history.dates.get(row - 1) {
            Some(&date) => as_year(date),
            None => row as f64,
        }
    }

    /// A row's date, or without dates its number from 1.
    pub(super) fn row_label(&self, row: usize) -> String {
        match self.backtest.history.dates.get(row) {
            Some(&date) => date_text(date),
            None => format!("row {}", row + 1),
        }
    }
}

fn job_key(scenario: &Scenario, market: &Rc<Market>) -> JobKey {
    let mut settings = scenario.problem_settings();
    settings.backtest = scenario.backtest;
    settings.view.pins = scenario.view.pins.clone();
    settings.view.idle_cash = scenario.view.idle_cash;
    settings.view.risk_free = scenario.view.risk_free;
    JobKey::new(market, settings)
}

/// The lowest and the highest.
fn range_without_outliers(mut values: DVector<f64>) -> [f64; 2] {
    values.as_mut_slice().sort_by(f64::total_cmp);
    let outliers = values.len() / ASSETS_PER_OUTLIER;
    [values[outliers], values[values.len() - 1 - outliers]]
}

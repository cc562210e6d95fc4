//! The results of a backtest so far, as the page's table and charts need them.

use super::job::{BacktestJob, KeptRebalancing};
use crate::geometry::plane::Polyline;
use frontier_backtest::{Ledger, SharpeRatio, Statistics, Wealth};
use frontier_scenario::Yardstick;
use frontier_text::list;
use serde::{Deserialize, Serialize};

/// A line through time is thinned to about so many points.
const LINE_POINTS: usize = 500;
/// The most that a note names.
const LISTED_PINS: usize = 3;

/// A time is the year, or without dates the row.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BacktestReport {
    /// The share of the rows that have been held through.
    pub progress: f64,
    pub is_dated: bool,
    /// The times at which the whole backtest starts and ends.
    pub span: [f64; 2],
    /// The time of the history's first row, and the years from there to the end.
    pub history_start: f64,
    pub history_years: f64,
    /// The user's rule first.
    pub performances: Vec<Performance>,
    /// Those that are kept.
    pub rebalancings: Vec<RebalancingDate>,
    /// The user's weights: of the assets held most, then of the rest together.
    pub bands: Vec<WeightBand>,
    /// Two corners of a box in the risk-return plane that suits the average rebalancing.
    pub plane_bounds: Polyline,
    pub notes: Vec<String>,
}

/// One rule's results.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Performance {
    pub name: String,
    /// By time.
    pub growth: Polyline,
    pub drawdown: Polyline,
    /// Each is a volatility and a return. A rule that never had an answer promised nothing.
    pub promised: Option<[f64; 2]>,
    pub delivered: [f64; 2],
    pub compound_return: f64,
    pub sharpe: Option<SharpeRatio>,
    /// The Sharpe ratio of the user's rule, less this one's.
    pub users_lead: Option<SharpeRatio>,
    pub turnover: f64,
    pub net_mean: f64,
    pub max_drawdown: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RebalancingDate {
    pub time: f64,
    /// The date of the last row before it, or that row's number.
    pub label: String,
}

/// An asset, or several together, in the chart of weights.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WeightBand {
    pub name: String,
    /// One for each of [`BacktestReport::rebalancings`].
    pub weights: Vec<f64>,
}

impl BacktestReport {
    /// The most bands that are single assets.
    pub const NAMED_BANDS: usize = 7;

    /// The user's rule, and equal weights.
    pub fn own_and_equal_weights(&self) -> Option<[&Performance; 2]> {
        let own = self.performances.first()?;
        let equal_weights = self.performances.iter().find(|other| other.name == Yardstick::ALL[0].label())?;
        Some([own, equal_weights])
    }

    pub(crate) fn of(job: &BacktestJob) -> Self {
        let backtest = &job.backtest;
        let named_strategies = job.names.iter().zip(&backtest.strategies);
        Self {
            progress: (backtest.next_row - backtest.window) as f64 / job.tested_rows() as f64,
            is_dated: !backtest.history.dates.is_empty(),
            span: [job.start_time(backtest.window), job.start_time(backtest.history.returns().len())],
            history_start: job.start_time(1),
            history_years: backtest.history.returns().len() as f64 / backtest.history.periods_per_year,
            performances: named_strategies.map(|(name, strategy)| performance(job, name, &strategy.ledger)).collect(),
            rebalancings: job.rebalancings.iter().map(|kept| rebalancing_date(job, kept)).collect(),
            bands: weight_bands(&backtest.history.assets, &job.rebalancings),
            plane_bounds: Polyline(job.plane_bounds.into()),
            notes: notes(job),
        }
    }
}

fn rebalancing_date(job: &BacktestJob, kept: &KeptRebalancing) -> RebalancingDate {
    RebalancingDate { time: job.start_time(kept.row), label: job.row_label(kept.row - 1) }
}

fn performance(job: &BacktestJob, name: &str, ledger: &Ledger) -> Performance {
    let backtest = &job.backtest;
    let wealth: Vec<Wealth> = ledger.wealth().collect();
    let mut row = backtest.window;
    let mut growth = vec![[job.start_time(row), 1.0]];
    let mut drawdown = vec![[job.start_time(row), 0.0]];
    // Each stretch is drawn by its end, and by its deepest fall.
    for stretch in wealth.chunks(job.tested_rows().div_ceil(LINE_POINTS)) {
        row += stretch.len();
        let time = job.start_time(row);
        growth.push([time, stretch[stretch.len() - 1].value]);
        drawdown.push([time, stretch.iter().map(|wealth| wealth.drawdown).fold(0.0, f64::min)]);
    }
    let periods_per_year = backtest.history.periods_per_year;
    let risk_free = backtest.scenario.risk_free();
    let statistics = Statistics::of(ledger, periods_per_year, risk_free);
    Performance {
        name: name.into(),
        growth: Polyline(growth),
        drawdown: Polyline(drawdown),
        promised: statistics.promised,
        delivered: [statistics.volatility, statistics.mean],
        compound_return: statistics.compound_return,
        sharpe: statistics.sharpe,
        users_lead: SharpeRatio::lead(&backtest.strategies[0].ledger, ledger, periods_per_year, risk_free),
        turnover: statistics.turnover,
        net_mean: statistics.net_mean,
        max_drawdown: statistics.max_drawdown,
    }
}

fn weight_bands(assets: &[String], rebalancings: &[KeptRebalancing]) -> Vec<WeightBand> {
    let held = assets_by_exposure(assets.len(), rebalancings);
    let (named, others) = held.split_at(held.len().min(BacktestReport::NAMED_BANDS));
    let mut bands = Vec::new();
    for &asset in named {
        let weights = rebalancings.iter().map(|kept| kept.chosen_weight(asset)).collect();
        bands.push(WeightBand { name: assets[asset].clone(), weights });
    }
    bands.extend(combined_band("Others", others, rebalancings, |weight| weight.max(0.0)));
    bands.extend(combined_band("Other shorts", others, rebalancings, |weight| weight.min(0.0)));
    bands
}

/// The assets that were ever held, long or short, the most held first.
fn assets_by_exposure(assets: usize, rebalancings: &[KeptRebalancing]) -> Vec<usize> {
    let exposure = |asset: usize| rebalancings.iter().map(|kept| kept.chosen_weight(asset).abs()).sum();
    let exposures: Vec<f64> = (0..assets).map(exposure).collect();
    let mut held: Vec<usize> = (0..assets).filter(|&asset| exposures[asset] > 0.0).collect();
    held.sort_by(|&a, &b| exposures[b].total_cmp(&exposures[a]));
    held
}

/// The sum of a part of each asset's weight. None if that is always 0.
fn combined_band(
    name: &str,
    assets: &[usize],
    rebalancings: &[KeptRebalancing],
    part_of: fn(f64) -> f64,
) -> Option<WeightBand> {
    let total = |kept: &KeptRebalancing| assets.iter().map(|&asset| part_of(kept.chosen_weight(asset))).sum();
    let weights: Vec<f64> = rebalancings.iter().map(total).collect();
    if weights.iter().all(|&weight| weight == 0.0) {
        return None;
    }
    Some(WeightBand { name: name.into(), weights })
}

fn notes(job: &BacktestJob) -> Vec<String> {
    let mut notes = job.backtest.notes();
    notes.extend(job.own_notes.iter().cloned());
    if !job.skipped_pins.is_empty() {
        let pins = list(job.skipped_pins.iter().map(|name| format!("“{name}”")), LISTED_PINS);
        notes.push(format!("Left out, for having no settings to refit: {pins}. Pin them again."));
    }
    // The user's own rule, which is the first, has its notes already.
    for (name, strategy) in job.names.iter().zip(&job.backtest.strategies).skip(1) {
        notes.extend(strategy.notes(name));
    }
    notes
}

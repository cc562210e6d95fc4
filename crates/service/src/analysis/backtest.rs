//! The backtest as the page shows it. It grows a slice of time at a go.

use crate::geometry::plane::Polyline;
use crate::identity::Identity;
use crate::picture::outcome::Outcome;
use crate::picture::scene::{Scene, Scenes};
use frontier_backtest::{Backtest, Ledger, Rule, SEARCH_SECONDS, SharpeRatio, Windows};
use frontier_data::date_text;
use frontier_scenario::{Failure, Market, Scenario, Yardstick};
use frontier_text::list;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use std::sync::Arc;
use web_time::{Duration, Instant};

const SLICE: Duration = Duration::from_millis(100);
const LINE_POINTS: usize = 500;
/// The rebalancings that are kept, for the scrubber and the chart of weights.
const MOST_STOPS: usize = 300;
const SECONDS_A_YEAR: f64 = 365.2425 * 86_400.0;

/// One rule's results.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Performance {
    pub name: String,
    /// By time, which is the year, or without dates the row.
    pub growth: Polyline,
    pub drawdown: Polyline,
    /// Each is a volatility and a return.
    pub promised: [f64; 2],
    pub delivered: [f64; 2],
    pub sharpe: Option<SharpeRatio>,
    pub turnover: f64,
    pub net_mean: f64,
    pub max_drawdown: f64,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BacktestReport {
    /// Of the rows, so far.
    pub progress: f64,
    pub is_dated: bool,
    pub span: [f64; 2],
    pub performances: Vec<Performance>,
    /// Each kept rebalancing's time and name.
    pub rebalancings: Vec<RebalancingDate>,
    /// The user's weights at each stop: of the assets held most, then of the rest together.
    pub bands: Vec<WeightBand>,
    /// A window on the risk-return plane that suits the average stop.
    pub plane_bounds: Polyline,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RebalancingDate {
    pub time: f64,
    pub label: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WeightBand {
    pub name: String,
    pub weights: Vec<f64>,
}

impl BacktestReport {
    pub const NAMED_BANDS: usize = 7;

    /// The user's rule, and equal weights.
    pub fn own_and_equal_weights(&self) -> Option<[&Performance; 2]> {
        Some([
            self.performances.first()?,
            self.performances.iter().find(|trail| trail.name == Yardstick::ALL[0].label())?,
        ])
    }
}

struct Stop {
    row: usize,
    /// The weights that had drifted, and those chosen.
    before: Vec<f64>,
    after: Vec<f64>,
}

pub struct BacktestJob {
    key: (Identity<Market>, Scenario),
    backtest: Backtest,
    names: Vec<String>,
    stops: Vec<Stop>,
    extent: [[f64; 2]; 2],
    unpinned: Option<String>,
}

fn key(scenario: &Scenario, market: &Rc<Market>) -> (Identity<Market>, Scenario) {
    let mut question = Scenario { backtest: scenario.backtest, ..scenario.problem_settings() };
    (question.view.pins, question.view.risk_free) = (scenario.view.pins.clone(), scenario.view.risk_free);
    (Identity::of(market), question)
}

impl BacktestJob {
    pub fn new(scenario: &Scenario, market: &Rc<Market>) -> Result<Self, Failure> {
        let pins = || scenario.view.pins.iter();
        let pinned =
            pins().filter_map(|pin| Some((format!("Pinned: {}", pin.name), Rule::Asked(pin.scenario.clone()?))));
        let benchmark = (!scenario.benchmark.is_empty()).then(|| ("Benchmark".into(), Rule::Benchmark));
        let yardsticks = Yardstick::ALL.map(|yardstick| (yardstick.label().into(), Rule::Yardstick(yardstick)));
        let (mut names, others): (Vec<String>, _) = pinned.chain(benchmark).chain(yardsticks).unzip();
        names.insert(0, scenario.describe());
        let unpinned = list(pins().filter(|pin| pin.scenario.is_none()).map(|pin| format!("“{}”", pin.name)), 3);
        Ok(Self {
            key: key(scenario, market),
            backtest: Backtest::new(scenario, market, others)?,
            names,
            stops: Vec::new(),
            extent: [[0.0; 2]; 2],
            unpinned: (!unpinned.is_empty())
                .then(|| format!("Left out, for having no settings to refit: {unpinned}. Pin them again.")),
        })
    }

    pub fn is_of(&self, scenario: &Scenario, market: &Rc<Market>) -> bool {
        self.key == key(scenario, market)
    }

    pub fn grow(&mut self) -> Result<BacktestReport, Failure> {
        let (start, run) = (Instant::now(), &mut self.backtest);
        let stride = (run.history.returns().len() - run.window).div_ceil(run.every).div_ceil(MOST_STOPS);
        while !run.is_over() && start.elapsed() < SLICE {
            let (row, before) = (run.row, run.rules[0].1.weights.clone());
            let market = run.step()?;
            if ((row - run.window) / run.every).is_multiple_of(stride) {
                self.stops.push(Stop { row, before, after: run.rules[0].1.chosen.clone() });
                // In a large market, the few wildest assets must not squash the rest.
                let (estimated, skipped) = (&market.estimates[0], market.assets.len() / 30);
                for (axis, mut values) in
                    [estimated.variance.map(f64::sqrt), estimated.mean.clone()].into_iter().enumerate()
                {
                    values.as_mut_slice().sort_by(f64::total_cmp);
                    let ends = [values[skipped], values[values.len() - 1 - skipped]];
                    for (corner, end) in self.extent.iter_mut().zip(ends) {
                        corner[axis] += (end - corner[axis]) / self.stops.len() as f64;
                    }
                }
            }
        }
        Ok(self.rolled())
    }

    /// The moment at which a row begins.
    fn time(&self, row: usize) -> f64 {
        self.backtest.history.dates.get(row - 1).map_or(row as f64, |&date| 1970.0 + date as f64 / SECONDS_A_YEAR)
    }

    /// The name of the row before.
    fn name(&self, row: usize) -> String {
        self.backtest.history.dates.get(row - 1).map_or(format!("row {row}"), |&date| date_text(date))
    }

    fn rolled(&self) -> BacktestReport {
        let (run, rows) = (&self.backtest, self.backtest.history.returns().len());
        BacktestReport {
            progress: (run.row - run.window) as f64 / (rows - run.window) as f64,
            is_dated: !run.history.dates.is_empty(),
            span: [run.window, rows].map(|row| self.time(row)),
            performances: self
                .names
                .iter()
                .zip(&run.rules)
                .map(|(name, (_, ledger))| self.trail(name, ledger))
                .collect(),
            rebalancings: self
                .stops
                .iter()
                .map(|stop| RebalancingDate { time: self.time(stop.row), label: self.name(stop.row) })
                .collect(),
            bands: self.bands(),
            plane_bounds: Polyline(self.extent.into()),
            notes: run.notes().into_iter().chain(self.unpinned.clone()).chain(self.others_failures()).collect(),
        }
    }

    fn others_failures(&self) -> Option<String> {
        let failed = self.names.iter().zip(&self.backtest.rules).skip(1).filter(|(_, (_, ledger))| ledger.failures > 0);
        let failed = list(failed.map(|(name, (_, ledger))| format!("{name} ({})", ledger.failures)), 6);
        (!failed.is_empty())
            .then(|| format!("At some rebalancings these had no answer, and kept what they held: {failed}."))
    }

    fn trail(&self, name: &str, ledger: &Ledger) -> Performance {
        let (run, wealth) = (&self.backtest, ledger.wealth().collect::<Vec<_>>());
        let stride = (run.history.returns().len() - run.window).div_ceil(LINE_POINTS);
        // Each stretch is drawn by its end, and by its deepest fall.
        let point = |(k, rows): (usize, &[(f64, f64)])| {
            let time = self.time(run.window + k * stride + rows.len());
            ([time, rows[rows.len() - 1].0], [time, rows.iter().map(|row| row.1).fold(0.0, f64::min)])
        };
        let start = ([self.time(run.window), 1.0], [self.time(run.window), 0.0]);
        let (growth, drawdown) = [start].into_iter().chain(wealth.chunks(stride).enumerate().map(point)).unzip();
        let record = ledger.record(run.history.periods_per_year, run.scenario.risk_free());
        Performance {
            name: name.into(),
            growth: Polyline(growth),
            drawdown: Polyline(drawdown),
            promised: record.promised,
            delivered: [record.volatility, record.mean],
            sharpe: record.sharpe,
            turnover: record.turnover,
            net_mean: record.net_mean,
            max_drawdown: record.max_drawdown,
        }
    }

    fn bands(&self) -> Vec<WeightBand> {
        let assets = &self.backtest.history.assets;
        let weights = |i: usize| self.stops.iter().map(move |stop| *stop.after.get(i).unwrap_or(&0.0));
        let mut held: Vec<(usize, f64)> =
            (0..assets.len()).map(|i| (i, weights(i).map(f64::abs).sum())).filter(|(_, sum)| *sum > 0.0).collect();
        held.sort_by(|a, b| b.1.total_cmp(&a.1));
        let rest = held.split_off(held.len().min(BacktestReport::NAMED_BANDS));
        let others = |name: &str, pick: fn(f64, f64) -> f64| {
            let sum = |stop: &Stop| rest.iter().map(|&(i, _)| pick(*stop.after.get(i).unwrap_or(&0.0), 0.0)).sum();
            let sums: Vec<f64> = self.stops.iter().map(sum).collect();
            sums.iter().any(|&sum| sum != 0.0).then(|| WeightBand { name: name.to_owned(), weights: sums })
        };
        let named = held.iter().map(|&(i, _)| WeightBand { name: assets[i].clone(), weights: weights(i).collect() });
        named.chain(others("Others", f64::max)).chain(others("Other shorts", f64::min)).collect()
    }

    /// The picture at one stop: its market, and its answer if it had one.
    pub fn moment(&self, stop: usize) -> Option<(Arc<Scene>, Option<Outcome>)> {
        let (run, stop) = (&self.backtest, self.stops.get(stop)?);
        let mut asked = run.scenario.trading_from(&run.history.assets, &stop.before).into_owned();
        (asked.view.layers, asked.view.estimate) = Default::default();
        let market = Rc::new(Windows::new(run.history.clone(), run.window).market(&asked, stop.row).ok()?);
        let mut scenes = Scenes::default();
        let scene = scenes.if_changed(&asked, &market, false)?;
        let outcome = frontier_scenario::pose(&asked, &market).and_then(|posed| {
            Ok(Outcome::of(
                &asked,
                &market,
                &posed,
                &scenes.surveys,
                frontier_scenario::answer_within(&asked, &posed, SEARCH_SECONDS)?,
            ))
        });
        // The answer alone is shown, without the way to it or the holdings that had drifted.
        let alone = |outcome: Outcome| Outcome {
            frames: outcome.frames.last().into_iter().cloned().collect(),
            current_point: None,
            ..outcome
        };
        Some((scene, outcome.ok().map(alone)))
    }

    /// Each rule's return in each row so far, before and after costs, and the user's weights at the stops.
    pub fn csv(&self) -> String {
        let run = &self.backtest;
        let rules = self.names.iter().flat_map(|name| [name.clone(), format!("{name}, after costs")]);
        let held: Vec<usize> = (0..run.history.assets.len())
            .filter(|&i| self.stops.iter().any(|stop| stop.after.get(i).is_some_and(|&w| w != 0.0)))
            .collect();
        let names: Vec<String> =
            rules.chain(held.iter().map(|&i| format!("Weight of {}", run.history.assets[i]))).collect();
        let line = |row: usize| {
            let returns = run.rules.iter().flat_map(|(_, ledger)| ledger.returns[row - run.window]);
            let stop = self.stops.binary_search_by_key(&row, |stop| stop.row).ok().map(|k| &self.stops[k].after);
            (
                self.name(row + 1),
                returns
                    .chain(stop.iter().flat_map(|after| held.iter().filter_map(|&i| after.get(i).copied())))
                    .collect(),
            )
        };
        crate::export::table("date", &names, (run.window..run.row).map(line))
    }
}

//! Estimation error by the bootstrap: the answers and frontiers of resampled histories, a slice of time to a request.

use crate::geometry::plane::{CurveGeometry, Polyline};
use crate::identity::JobKey;
use frontier_scenario::{Failure, Fix, Market, Resampling, Scenario, pose, remedies};
use scqp::{Problem, Stat};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use web_time::Instant;

/// A change that comes during a slice waits for its end.
const SLICE_SECONDS: f64 = 0.05;
/// A spread leaves out one in this many of the answers, on each side.
const TAIL: usize = 20;
/// Remedies are offered once some weight's spread is this wide.
const WIDE_SPREAD: f64 = 0.1;

/// One weight over the resamples that have an answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WeightSpread {
    pub name: String,
    /// Nine in ten lie between these.
    pub low: f64,
    pub high: f64,
    /// The share in which it is not 0.
    pub held_share: f64,
}

impl WeightSpread {
    /// There must be at least one weight.
    fn of(name: &str, mut weights: Vec<f64>) -> Self {
        weights.sort_by(f64::total_cmp);
        let total = weights.len();
        let held = weights.iter().filter(|&&weight| weight != 0.0).count();
        Self {
            name: name.into(),
            low: weights[total / TAIL],
            high: weights[total - 1 - total / TAIL],
            held_share: held as f64 / total as f64,
        }
    }
}

/// The resampling, as far as it has come.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ResampleReport {
    pub drawn: usize,
    /// As in [`Resampling`].
    pub failures: usize,
    pub first_failure: Option<String>,
    pub unproved: usize,
    pub optimism: Option<f64>,
    /// The same under the viewed estimate, which the outlook is of.
    pub viewed_optimism: Option<f64>,
    /// Of the assets that any answer holds.
    pub spreads: Vec<WeightSpread>,
    /// Each answer under the full data's moments. These and the frontiers are of the viewed estimate.
    pub points: Vec<[f64; 2]>,
    pub frontiers: Vec<Polyline>,
    /// Each with the label of its button. There are none until all are drawn, nor unless some spread is wide.
    pub remedies: Vec<(String, Fix)>,
}

impl ResampleReport {
    pub fn is_finished(&self) -> bool {
        self.drawn >= Resampling::SIZE
    }
}

pub struct ResamplingJob {
    key: JobKey,
    resampling: Result<Resampling, Failure>,
    frontiers: Vec<Polyline>,
}

fn key(scenario: &Scenario, market: &Rc<Market>) -> JobKey {
    let mut settings = scenario.problem_settings();
    settings.view.estimate = Some(scenario.viewed());
    JobKey::new(market, settings)
}

impl ResamplingJob {
    pub fn new(scenario: &Scenario, market: &Rc<Market>) -> Self {
        Self { key: key(scenario, market), resampling: Resampling::new(scenario, market), frontiers: Vec::new() }
    }

    pub fn is_for(&self, scenario: &Scenario, market: &Rc<Market>) -> bool {
        self.key == key(scenario, market)
    }

    /// The report after one more slice of time.
    pub fn grow(&mut self, scenario: &Scenario, market: &Market) -> Result<ResampleReport, Failure> {
        let resampling = self.resampling.as_mut().map_err(|failure| failure.clone())?;
        let viewed = scenario.viewed();
        let start = Instant::now();
        while !resampling.is_over() && start.elapsed().as_secs_f64() < SLICE_SECONDS {
            self.frontiers.extend(resampling.step().and_then(|problem| frontier(&problem, viewed)));
        }
        let spreads = spreads(resampling, &market.assets);
        let is_wide = resampling.is_over() && spreads.iter().any(|spread| spread.high - spread.low >= WIDE_SPREAD);
        let delivered = resampling.answers.iter().map(|answer| &answer.delivered);
        Ok(ResampleReport {
            drawn: resampling.drawn(),
            failures: resampling.failures,
            first_failure: resampling.first_failure.clone(),
            unproved: resampling.unproved,
            optimism: resampling.optimism(),
            viewed_optimism: resampling.optimism_under(viewed),
            spreads,
            points: delivered.map(|stats| [stats[Stat::variance(viewed)].sqrt(), stats[Stat::mean(viewed)]]).collect(),
            frontiers: self.frontiers.clone(),
            remedies: if is_wide { remedies(scenario, market, &pose(scenario, market)?) } else { Vec::new() },
        })
    }
}

fn frontier(problem: &Problem, estimate: usize) -> Option<Polyline> {
    let curve = problem.frontier(estimate).ok()?;
    Some(curve.displayed_polyline(problem.estimates()[estimate].mean.iter().copied()))
}

fn spreads(resampling: &Resampling, assets: &[String]) -> Vec<WeightSpread> {
    let mut spreads = Vec::new();
    for (asset, name) in assets.iter().enumerate() {
        let weights: Vec<f64> = resampling.answers.iter().map(|answer| answer.weights[asset]).collect();
        if weights.iter().any(|&weight| weight != 0.0) {
            spreads.push(WeightSpread::of(name, weights));
        }
    }
    spreads
}

//! What an answer is judged beside: the benchmark, the frontier within reach of it, and the yardsticks.

use crate::geometry::mix::Mix;
use crate::geometry::plane::{point, point_in};
use frontier_estimate::index_models::betas;
use frontier_scenario::{Market, Scenario, Yardstick, benchmark};
use scqp::{Limit, Objective, Problem, Solution, Stat, Stats, WeightSet};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

/// The frontier under a tracking limit has no corners. It is solved at the ends of so many stretches, or in a large
/// market of fewer.
const STRETCHES: u32 = 16;
const FEWER_STRETCHES: u32 = 6;
const LARGE: usize = 100;

/// A named portfolio, and where it is drawn.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NamedPortfolio {
    pub name: String,
    pub point: [f64; 2],
    pub weights: BTreeMap<String, f64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct References {
    pub benchmark: Option<NamedPortfolio>,
    /// The efficient portfolios within the tracking limit.
    pub tracking: Vec<Mix>,
    pub yardsticks: Vec<NamedPortfolio>,
    /// On the benchmark, or without one on equal weights. Empty if that has no risk.
    pub betas: Vec<f64>,
    /// The return of what the betas are on.
    pub index_mean: f64,
    /// With views, the means that they start from.
    pub implied: Vec<f64>,
}

impl References {
    pub fn of(scenario: &Scenario, market: &Market, set: Option<&Arc<WeightSet>>, has_yardsticks: bool) -> Self {
        let (viewed, assets) = (scenario.viewed(), &market.assets);
        let (moments, implied) = (market.moments(viewed), market.implied[viewed].iter().flatten().copied().collect());
        let Ok(index) = benchmark::or_equal_weights(scenario, assets) else {
            return Self { implied, ..Self::default() };
        };
        let landmark = |name: &str, weights: &[f64], point: [f64; 2]| {
            let held = assets.iter().cloned().zip(weights.iter().copied()).filter(|(_, weight)| *weight != 0.0);
            NamedPortfolio { name: name.into(), point, weights: held.collect() }
        };
        let yardstick = |yardstick: Yardstick| {
            let weights = yardstick.weights(scenario, assets, &moments)?;
            Some(landmark(yardstick.label(), &weights, point_in(set?, &moments, &weights)))
        };
        let (has_benchmark, own) = (!scenario.benchmark.is_empty(), point(&moments, &index));
        let within = scenario.tracking_limit(viewed).zip(set).filter(|_| has_benchmark).and_then(|(cap, set)| {
            let builder = Problem::builder(moments.clone()).tracking(0, index.clone()).weights(set.clone());
            frontier_within(&builder.limits([Limit::new(Stat::variance(1), cap * cap)]).build().ok()?)
        });
        Self {
            benchmark: has_benchmark.then(|| landmark("Benchmark", &index, own)),
            tracking: within.unwrap_or_default(),
            yardsticks: Yardstick::ALL.into_iter().filter(|_| has_yardsticks).filter_map(yardstick).collect(),
            betas: betas(&moments, &index).iter().flat_map(|(betas, _)| betas.iter().copied()).collect(),
            index_mean: own[1],
            implied,
        }
    }
}

/// Efficient portfolios within a problem's limits, joined by their mixtures. The curve is much like an ellipse's arc,
/// along which even turns of λ are even steps.
fn frontier_within(problem: &Problem) -> Option<Vec<Mix>> {
    let (x, y) = (Stat::mean(0), Stat::variance(0));
    let solve = |on_mean: f64, on_variance: f64| {
        let objective = Objective::Linear(Stats::of([(x, on_mean), (y, on_variance)]));
        problem.to_builder().objective(objective).build().ok()?.solve().ok()
    };
    let (calmest, richest) = (solve(0.0, 1.0)?, solve(1.0, 0.0)?);
    let [gain, risk] = [x, y].map(|stat| richest.stats[stat] - calmest.stats[stat]);
    let stretches = if problem.assets() > LARGE { FEWER_STRETCHES } else { STRETCHES };
    let between = (1..stretches).filter_map(|k| {
        let (sin, cos) = (FRAC_PI_2 * f64::from(k) / f64::from(stretches)).sin_cos();
        solve(sin * risk, cos * gain)
    });
    let points: Vec<Solution> = std::iter::once(calmest).chain(between).chain([richest]).collect();
    let mix = |pair: &[Solution]| {
        let shares = pair[0].weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0);
        Mix {
            mean: [pair[0].stats[x], pair[1].stats[x]],
            variance: [pair[0].stats[y], pair[1].stats[y]],
            covariance: shares
                .map(|(i, weight)| weight * problem.estimates()[0].covariance_with(i, &pair[1].weights))
                .sum(),
        }
    };
    Some(points.windows(2).map(mix).collect())
}

//! The part of the picture that depends on the objective: the answer, and the solver's way to it.

use super::clock::Timing;
use super::frames::{Frame, Path, frames};
use crate::geometry::level_curve::level_curve;
use crate::geometry::mix::Mix;
use crate::geometry::plane::{Polyline, point_in, point_of};
use crate::geometry::region::Survey;
use frontier_scenario::{Answer, Market, Posed, Scenario, Trade, trades};
use scqp::{Certificate, Stat};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const HEAT_MAP_ASSETS: usize = 16;
/// Holdings that overshoot the budget by this much are money, typed as percentages.
const MONEY: f64 = 2.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Holding {
    pub name: String,
    pub weight: f64,
    /// wᵢ(Σw)ᵢ / wᵀΣw.
    pub risk_share: f64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SearchSummary {
    pub gap: f64,
    pub branches: usize,
}

/// Points are (volatility, mean) under the viewed estimate.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub assets: usize,
    /// The largest first.
    pub holdings: Vec<Holding>,
    /// Where cash is allowed: lent, or if negative borrowed.
    pub cash: Option<Holding>,
    pub point: [f64; 2],
    pub qps: usize,
    pub time: Timing,
    pub certificate: Certificate,
    pub is_global: bool,
    /// After a search over holdings: its proven gap, and how many branches it took.
    pub search: Option<SearchSummary>,
    pub binding: Vec<String>,
    pub notes: Vec<String>,
    /// The names of the means and variances that the problem involves: x1, y1, …
    pub stats: Vec<String>,
    /// The assets that any frame or the benchmark holds, and then cash if it is allowed.
    pub columns: Vec<String>,
    pub frames: Vec<Frame>,
    /// For each of the scene's regions, the mixes that take its right edge out to the frames.
    pub region_extensions: Vec<Vec<Mix>>,
    /// The objective's level curve through the answer.
    pub level_curve: Polyline,
    /// The user's own portfolio.
    pub current_point: Option<[f64; 2]>,
    pub trades: Vec<Trade>,
    pub cost: f64,
    pub tracking_error: Option<f64>,
    /// The benchmark's weight in each of the `columns`, if there is one.
    pub benchmark_weights: Option<Vec<f64>>,
    /// The assets of the heat map, and their correlations row by row.
    pub heat_map_assets: Vec<String>,
    pub correlations: Vec<f64>,
}

/// An asset may be called Cash too.
pub fn cash_name(assets: &[String]) -> &'static str {
    if assets.iter().any(|name| name.eq_ignore_ascii_case("cash")) { "Cash account" } else { "Cash" }
}

impl Outcome {
    /// The holdings, and then any cash.
    pub fn positions(&self) -> impl Iterator<Item = &Holding> {
        self.holdings.iter().chain(&self.cash)
    }

    pub fn weights_by_name(&self) -> BTreeMap<String, f64> {
        self.holdings.iter().map(|holding| (holding.name.clone(), holding.weight)).collect()
    }

    pub fn of(scenario: &Scenario, market: &Market, posed: &Posed, surveys: &[Survey], answer: Answer) -> Self {
        let (problem, benchmark) = (&posed.problem, posed.benchmark.as_deref());
        let (moments, weights) = (market.estimates[scenario.viewed()].moments(), &answer.solution.weights);
        let (set, path) = (problem.weights(), Path::of(&answer));
        let point_at = point_of(set, moments, weights, answer.solution.cash);
        let mut held: Vec<usize> = (0..weights.len()).filter(|&i| weights[i] != 0.0).collect();
        held.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        let is_riskless = problem.is_riskless(Stat::variance(scenario.viewed()), &answer.solution.stats);
        let holding = |&i: &usize| Holding {
            name: market.assets[i].clone(),
            weight: weights[i],
            risk_share: if is_riskless {
                0.0
            } else {
                weights[i] * moments.covariance_with(i, weights) / (point_at[0] * point_at[0])
            },
        };
        let heat_map_assets: Vec<usize> = if weights.len() <= HEAT_MAP_ASSETS {
            (0..weights.len()).collect()
        } else {
            held.iter().copied().take(HEAT_MAP_ASSETS).collect()
        };
        let names = |assets: &[usize]| assets.iter().map(|&i| market.assets[i].clone()).collect::<Vec<_>>();
        let stats: Vec<Stat> = problem.stats().filter(|&stat| problem.involves(stat)).collect();
        let (columns, frames) = frames(&path, set, moments, &stats, benchmark);
        let cash = set.cash.is_allowed().then(|| Holding {
            name: cash_name(&market.assets).into(),
            weight: answer.solution.cash,
            risk_share: 0.0,
        });
        let widening = |survey: &Survey| {
            let own = path.portfolios().zip(&frames).filter(|(holdings, _)| survey.allows(holdings.cash()));
            own.flat_map(|(holdings, frame)| survey.widening(&holdings.weights(weights.len()), frame.point)).collect()
        };
        let own = scenario.owned(&market.assets).filter(|_| scenario.uninvested() > -MONEY);
        Self {
            assets: weights.len(),
            holdings: held.iter().map(holding).collect(),
            point: point_at,
            qps: answer.solution.trace.qps(),
            time: Timing::new(answer.seconds),
            certificate: answer.solution.certificate,
            is_global: answer.solution.is_global,
            search: answer.search.as_ref().map(|search| SearchSummary { gap: search.gap, branches: search.branches }),
            stats: stats.iter().map(Stat::to_string).collect(),
            columns: names(&columns).into_iter().chain(cash.iter().map(|cash| cash.name.clone())).collect(),
            cash,
            region_extensions: surveys.iter().map(widening).collect(),
            frames,
            level_curve: Polyline(level_curve(problem, &answer.solution.stats, scenario.viewed())),
            trades: trades(scenario, market, posed, &answer.solution),
            cost: answer.solution.cost,
            tracking_error: posed.tracking_error(scenario.viewed(), weights),
            benchmark_weights: benchmark
                .map(|b| columns.iter().map(|&i| b[i]).chain(set.cash.is_allowed().then_some(0.0)).collect()),
            current_point: own.map(|weights| point_in(set, moments, &weights)),
            heat_map_assets: names(&heat_map_assets),
            correlations: heat_map_assets
                .iter()
                .flat_map(|&i| heat_map_assets.iter().map(move |&j| moments.correlation(i, j)))
                .collect(),
            binding: answer.binding,
            notes: answer.notes,
        }
    }
}

//! The part of the picture that depends on the objective: the answer, and the solver's way to it.

use super::own_portfolio::OwnPortfolio;
use super::timing::Timing;
use crate::analysis::ranges::RangeReport;
use crate::geometry::level_curve::level_curve;
use crate::geometry::mix::Mix;
use crate::geometry::plane::{Polyline, net_point_with_cash};
use crate::geometry::region::ExtensibleRegion;
use crate::messages::SolveOptions;
use crate::walk::frames::{Frame, FrameLayout};
use crate::walk::path::SolverPath;
use crate::walk::study::{WalkStudy, path_of};
use frontier_scenario::{Answer, Market, Orders, Outlook, OutlookSpec, Posed, Scenario, SearchVerdict, Trade, trades};
use scqp::{Certificate, Moments, Stat};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const MAX_HEAT_MAP_ASSETS: usize = 16;
/// Two points within this share of their size are the same.
const SAME_POINT: f64 = 1e-6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Holding {
    pub name: String,
    pub weight: f64,
    /// wᵢ(Σw)ᵢ / wᵀΣw.
    pub risk_share: f64,
}

/// How far a search over holdings has come.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct SearchSummary {
    pub verdict: SearchVerdict,
    /// The most by which any choice betters F, as a share of the answer's. It may be infinite.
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
    pub search: Option<SearchSummary>,
    pub notes: Vec<String>,
    /// The names of the means and variances that the problem involves: x1, y1, …
    pub stats: Vec<String>,
    /// The assets that any frame or the benchmark holds, and then cash if it is allowed.
    pub columns: Vec<String>,
    /// The answer's, one for each of the `columns`.
    pub weights: Vec<f64>,
    /// An experiment's may end short of the answer.
    pub frames: Vec<Frame>,
    /// Only if it was asked for.
    pub walk_study: Option<WalkStudy>,
    /// If they were asked for: each asset's covariance with the answer, over the answer's volatility.
    pub marginal_risks: Vec<f64>,
    /// For each of the scene's regions, the mixes that take its right edge out to the frames.
    pub region_extensions: Vec<Vec<Mix>>,
    /// The objective's level curve through the answer.
    pub level_curve: Polyline,
    /// The portfolio that the user holds now, if the holdings add up to one.
    pub own: Option<OwnPortfolio>,
    /// If they were asked for: the weights that are nearly as good, or why there are none.
    pub ranges: Option<Result<RangeReport, String>>,
    pub trades: Vec<Trade>,
    /// If the holdings are in money.
    pub orders: Option<Orders>,
    /// If it was asked for: what it might become, or why that cannot be said.
    pub outlook: Option<Result<Outlook, String>>,
    pub cost: f64,
    pub tracking_error: Option<f64>,
    /// The benchmark's weight in each of the `columns`, if there is one.
    pub benchmark_weights: Option<Vec<f64>>,
    /// The assets of the heat map, and their correlations row by row.
    pub heat_map_assets: Vec<String>,
    pub correlations: Vec<f64>,
}

impl Outcome {
    /// Whether a search over holdings was stopped, or left some choices unsolved.
    pub fn is_best_found(&self) -> bool {
        self.search.is_some_and(|search| search.verdict.is_best_found())
    }

    /// Whether the last frame is at the answer, as it is unless an experiment ended elsewhere.
    pub fn walk_arrives(&self) -> bool {
        let last = self.frames[self.frames.len() - 1].iterate_point();
        let distance = (last[0] - self.point[0]).hypot(last[1] - self.point[1]);
        distance <= SAME_POINT * (self.point[0] + self.point[1].abs())
    }

    /// Where the user's own portfolio is drawn.
    pub fn current_point(&self) -> Option<[f64; 2]> {
        self.own.as_ref().map(|own| own.mix.point)
    }

    /// The index of the last QP's frame. Any after it are a search's.
    pub fn last_qp(&self) -> usize {
        self.frames.iter().rposition(|frame| frame.kind.is_some()).unwrap_or(0)
    }

    /// The holdings, and then any cash.
    pub fn positions(&self) -> impl Iterator<Item = &Holding> {
        self.holdings.iter().chain(&self.cash)
    }

    pub fn weights_by_name(&self) -> BTreeMap<String, f64> {
        self.holdings.iter().map(|holding| (holding.name.clone(), holding.weight)).collect()
    }

    pub(crate) fn of(
        scenario: &Scenario,
        market: &Market,
        posed: &Posed,
        regions: &[ExtensibleRegion],
        answer: Answer,
        options: &SolveOptions,
    ) -> Self {
        let Posed { problem, benchmark, .. } = posed;
        let set = problem.weights();
        let viewed = scenario.viewed();
        let moments = market.estimates[viewed].moments();
        let solution = &answer.solution;
        let weights = &solution.weights;

        let point = net_point_with_cash(set, moments, weights, solution.cash);
        let is_riskless = problem.is_riskless(Stat::variance(viewed), &solution.stats);
        let variance = if is_riskless { None } else { Some(point[0] * point[0]) };
        let held = held_by_weight(weights);
        let heat_map_assets = heat_map_assets(weights.len(), &held);

        let mut path = SolverPath::of(&answer);
        let experiment = options.walk_plan.and_then(|plan| WalkStudy::of(problem, viewed, path.trace, plan));
        if let Some((study, walk)) = &experiment {
            path = SolverPath { incumbents: path.incumbents, ..path_of(walk, study.steps) };
        }
        let stats: Vec<Stat> = problem.stats().filter(|&stat| problem.involves(stat)).collect();
        let listed_assets = path.held_assets(weights.len(), &[weights, benchmark.as_deref().unwrap_or(weights)]);
        let explains_every_step = experiment.is_some();
        let layout =
            FrameLayout { problem, estimate: viewed, stats: &stats, assets: &listed_assets, explains_every_step };
        let frames = layout.frames(&path);

        let trades = trades(scenario, market, posed, solution);
        let mut columns = names_of(&listed_assets, market);
        let mut cash = None;
        if set.cash.is_allowed() {
            let name = cash_name(&market.assets);
            columns.push(name.into());
            cash = Some(Holding { name: name.into(), weight: solution.cash, risk_share: 0.0 });
        }
        Self {
            assets: weights.len(),
            holdings: held.iter().map(|&asset| holding(asset, market, moments, weights, variance)).collect(),
            cash,
            point,
            qps: solution.trace.qps(),
            time: Timing::new(answer.seconds),
            certificate: solution.certificate,
            is_global: solution.is_global,
            search: answer.search.as_ref().map(|search| SearchSummary {
                verdict: search.verdict,
                gap: search.gap,
                branches: search.branches,
            }),
            stats: stats.iter().map(Stat::to_string).collect(),
            columns,
            region_extensions: regions.iter().map(|region| extension(region, &path, &frames, weights.len())).collect(),
            weights: layout.listed_weights(weights, solution.cash),
            frames,
            walk_study: experiment.as_ref().map(|(study, _)| study.clone()),
            marginal_risks: if options.wants_marginal_risks {
                marginal_risks(moments, weights, point[0])
            } else {
                Vec::new()
            },
            level_curve: Polyline(level_curve(problem, &solution.stats, viewed)),
            own: OwnPortfolio::of(scenario, &market.assets, set, moments, options.slide.as_ref()),
            orders: Orders::of(scenario, market, posed, solution, &trades, viewed),
            ranges: None,
            trades,
            outlook: options.wants_outlook.then(|| {
                let spec = scenario.outlook.unwrap_or_else(OutlookSpec::cautious);
                Outlook::of(scenario, spec, market, posed, solution, options.optimism)
            }),
            cost: solution.cost,
            tracking_error: posed.tracking_error(viewed, weights),
            benchmark_weights: benchmark.as_ref().map(|benchmark| layout.listed_weights(benchmark, 0.0)),
            heat_map_assets: names_of(&heat_map_assets, market),
            correlations: correlations(moments, &heat_map_assets),
            notes: answer.notes,
        }
    }
}

/// An asset may be called Cash too.
pub fn cash_name(assets: &[String]) -> &'static str {
    if assets.iter().any(|name| name.eq_ignore_ascii_case("cash")) { "Cash account" } else { "Cash" }
}

fn names_of(assets: &[usize], market: &Market) -> Vec<String> {
    assets.iter().map(|&asset| market.assets[asset].clone()).collect()
}

/// The assets that are held, the largest weight first.
fn held_by_weight(weights: &[f64]) -> Vec<usize> {
    let mut held: Vec<usize> = (0..weights.len()).filter(|&asset| weights[asset] != 0.0).collect();
    held.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    held
}

/// `variance` is the portfolio's, or None if it has no risk to share out.
fn holding(asset: usize, market: &Market, moments: &Moments, weights: &[f64], variance: Option<f64>) -> Holding {
    let weight = weights[asset];
    let risk_share = variance.map_or(0.0, |variance| weight * moments.covariance_with(asset, weights) / variance);
    Holding { name: market.assets[asset].clone(), weight, risk_share }
}

/// Empty for a portfolio with no risk.
fn marginal_risks(moments: &Moments, weights: &[f64], volatility: f64) -> Vec<f64> {
    if volatility == 0.0 {
        return Vec::new();
    }
    (0..weights.len()).map(|asset| moments.covariance_with(asset, weights) / volatility).collect()
}

/// All of a small market, and otherwise the largest holdings.
fn heat_map_assets(assets: usize, held: &[usize]) -> Vec<usize> {
    if assets <= MAX_HEAT_MAP_ASSETS {
        return (0..assets).collect();
    }
    held.iter().copied().take(MAX_HEAT_MAP_ASSETS).collect()
}

/// Row by row.
fn correlations(moments: &Moments, assets: &[usize]) -> Vec<f64> {
    let mut correlations = Vec::new();
    for &row in assets {
        correlations.extend(assets.iter().map(|&column| moments.correlation(row, column)));
    }
    correlations
}

/// The mixes that take a region's right edge out to each frame that belongs to it.
fn extension(region: &ExtensibleRegion, path: &SolverPath, frames: &[Frame], assets: usize) -> Vec<Mix> {
    let mut mixes = Vec::new();
    for (holdings, frame) in path.portfolios().zip(frames) {
        if region.allows_cash(holdings.cash()) {
            mixes.extend(region.extension_to(&holdings.weights(assets), frame.point));
        }
    }
    mixes
}

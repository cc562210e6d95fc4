//! The part of the picture that depends on the objective: the answer, and the solver's way to it.

use super::clock::Timing;
use super::plane::{Outline, point};
use crate::scenario::{Answer, Market, Scenario};
use scqp::{Certificate, Holdings, Moments, Move, Problem, Stat, Stats, Trace};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const HEAT_MAP_ASSETS: usize = 16;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Holding {
    pub name: String,
    pub weight: f64,
    /// wᵢ(Σw)ᵢ / wᵀΣw.
    pub risk_share: f64,
}

/// The starting vertex, or the solution of one QP.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Frame {
    /// None for the starting vertex.
    pub kind: Option<Move>,
    /// One for each of [`Outcome::stats`], scaled so that the first λ that is not 0 is 1.
    pub lambda: Vec<f64>,
    pub eta: Vec<f64>,
    pub step: f64,
    pub free: usize,
    pub rounds: usize,
    pub point: [f64; 2],
    /// One for each of [`Outcome::columns`].
    #[serde(with = "super::packed")]
    pub weights: Vec<f64>,
}

impl Frame {
    /// As in the command's trace.
    pub fn move_name(&self) -> Option<String> {
        self.kind.map(|kind| format!("{kind:?}").to_lowercase())
    }

    pub fn held(&self) -> usize {
        self.weights.iter().filter(|weight| **weight != 0.0).count()
    }
}

/// Points are (volatility, mean) under the viewed estimate.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub assets: usize,
    /// The largest first.
    pub holdings: Vec<Holding>,
    pub point: [f64; 2],
    pub qps: usize,
    pub time: Timing,
    pub certificate: Certificate,
    pub is_global: bool,
    pub binding: Vec<String>,
    /// The names of the means and variances that the problem involves: x1, y1, …
    pub stats: Vec<String>,
    /// The assets that any frame holds.
    pub columns: Vec<String>,
    pub frames: Vec<Frame>,
    /// The objective's level curve through the answer.
    pub level: Outline,
    /// The user's own portfolio.
    pub own: Option<[f64; 2]>,
    /// The assets of the heat map, and their correlations row by row.
    pub related: Vec<String>,
    #[serde(with = "super::packed")]
    pub correlations: Vec<f64>,
}

impl Outcome {
    pub fn weights_by_name(&self) -> BTreeMap<String, f64> {
        self.holdings.iter().map(|holding| (holding.name.clone(), holding.weight)).collect()
    }

    pub fn of(scenario: &Scenario, market: &Market, problem: &Problem, answer: Answer) -> Self {
        let (moments, weights) = (market.estimates[scenario.viewed()].moments(), &answer.solution.weights);
        let spot = point(moments, weights);
        let mut held: Vec<usize> = (0..weights.len()).filter(|&i| weights[i] != 0.0).collect();
        held.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        let is_riskless = problem.is_riskless(Stat::variance(scenario.viewed()), &answer.solution.stats);
        let holding = |&i: &usize| Holding {
            name: market.assets[i].clone(),
            weight: weights[i],
            risk_share: if is_riskless {
                0.0
            } else {
                weights[i] * moments.covariance_with(i, weights) / (spot[0] * spot[0])
            },
        };
        let related: Vec<usize> = if weights.len() <= HEAT_MAP_ASSETS {
            (0..weights.len()).collect()
        } else {
            held.iter().copied().take(HEAT_MAP_ASSETS).collect()
        };
        let names = |assets: &[usize]| assets.iter().map(|&i| market.assets[i].clone()).collect();
        let stats: Vec<Stat> = problem.stats().filter(|&stat| problem.involves(stat)).collect();
        let (columns, frames) = frames(&answer.solution.trace, moments, &stats);
        let own = &scenario.weights.current;
        Self {
            assets: weights.len(),
            holdings: held.iter().map(holding).collect(),
            point: spot,
            qps: answer.solution.trace.qps(),
            time: Timing::new(answer.seconds),
            certificate: answer.solution.certificate,
            is_global: answer.solution.is_global,
            stats: stats.iter().map(Stat::to_string).collect(),
            columns: names(&columns),
            frames,
            level: Outline(level_curve(problem, &answer.solution.stats, scenario.viewed())),
            own: (!own.is_empty()).then(|| {
                point(moments, &market.assets.iter().map(|name| *own.get(name).unwrap_or(&0.0)).collect::<Vec<_>>())
            }),
            related: names(&related),
            correlations: related
                .iter()
                .flat_map(|&i| related.iter().map(move |&j| moments.correlation(i, j)))
                .collect(),
            binding: answer.binding,
        }
    }
}

fn frames(trace: &Trace, moments: &Moments, stats: &[Stat]) -> (Vec<usize>, Vec<Frame>) {
    let all = trace.origin.held().iter().chain(trace.steps.iter().flat_map(|step| step.iterate.held()));
    let mut is_held = vec![false; moments.assets()];
    all.for_each(|&(i, _)| is_held[i] = true);
    let columns: Vec<usize> = (0..moments.assets()).filter(|&i| is_held[i]).collect();
    let portfolio = |holdings: &Holdings| {
        let weights = holdings.weights(moments.assets());
        Frame {
            point: point(moments, &weights),
            weights: columns.iter().map(|&i| weights[i]).collect(),
            ..Frame::default()
        }
    };
    let steps = trace.steps.iter().map(|step| {
        let weights = stats.iter().map(|&stat| step.lambda[stat]).chain(stats.iter().map(|&stat| step.eta[stat]));
        let unit = weights.into_iter().find(|weight| *weight > 0.0).unwrap_or(1.0);
        let scaled = |weights: &Stats| stats.iter().map(|&stat| weights[stat] / unit).collect();
        Frame {
            kind: Some(step.kind),
            lambda: scaled(&step.lambda),
            eta: scaled(&step.eta),
            step: step.step,
            free: step.free,
            rounds: step.rounds,
            ..portfolio(&step.iterate)
        }
    });
    let frames = std::iter::once(portfolio(&trace.origin)).chain(steps).collect();
    (columns, frames)
}

/// The points of one estimate's plane that F likes as much as the answer, with its other statistics held still.
fn level_curve(problem: &Problem, at: &Stats, estimate: usize) -> Vec<[f64; 2]> {
    let (x, y) = (Stat::mean(estimate), Stat::variance(estimate));
    let (level, volatility, reach) = (problem.slope(at).value, at[y].sqrt(), 20.0 * (problem.scale()[x] + at[x].abs()));
    match (problem.objective().uses(x), problem.objective().uses(y)) {
        (false, false) => return Vec::new(),
        (false, true) => return vec![[volatility, at[x] - reach], [volatility, at[x] + reach]],
        _ => {}
    }
    let is_better = |mean: f64, volatility: f64| {
        let mut point = *at;
        (point[x], point[y]) = (mean, volatility * volatility);
        problem.slope(&point).value < level
    };
    // Closer together near the answer, where the curve is looked at.
    let widest = 3.0 * (volatility + problem.scale()[y].sqrt());
    let grid = (-24..=32).map(|k: i32| {
        volatility
            + if k < 0 { -volatility * (f64::from(k) / 24.0).powi(2) } else { widest * (f64::from(k) / 32.0).powi(2) }
    });
    let crossing = |volatility: f64| {
        let (mut low, mut high) = (at[x] - reach, at[x] + reach);
        (is_better(high, volatility) && !is_better(low, volatility)).then(|| {
            for _ in 0..26 {
                let middle = (low + high) / 2.0;
                *if is_better(middle, volatility) { &mut high } else { &mut low } = middle;
            }
            [volatility, high]
        })
    };
    grid.filter_map(crossing).collect()
}

//! The feasible region of the risk-return plane.
//!
//! The portfolios with one return are a convex set, so all between two of their volatilities can be reached. The left
//! edge is exact. The right edge is NP-hard to find in general, so it runs through mixtures of portfolios that are known
//! to be allowed: vertices of W, assets, and the solver's iterates. Everything shaded can be reached; with the default
//! weights and up to [`ANCHORS`] assets, so is everything that can be reached, but for slivers.

use super::mix::{Mix, max_volatility_at};
use nalgebra::{DMatrix, DVector};
use scqp::{Curve, Moments, Problem, Stat, WeightSet};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The riskiest vertices, each of which is mixed with all the others.
const ANCHORS: usize = 32;
/// Of those mixtures, the riskiest at each of so many returns is kept.
const LEVELS: usize = 96;
const SAMPLED_VERTICES: usize = 10;
/// Up to this many assets, a vertex is sought for each way to go long one and short another.
const PAIRED: usize = 8;
/// Where a weight has no bound, its vertices are sought at this many budgets: far beyond any view.
const FAR: f64 = 1e3;
const ROUNDING: f64 = 1e-9;

/// With two rates for cash there are two regions, which overlap: one lends, and one borrows.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Region {
    /// The curves of least variance, each from minimum variance onwards.
    pub upper: Vec<Mix>,
    pub lower: Vec<Mix>,
    pub right: Vec<Mix>,
}

/// A region, and what it takes to widen it.
pub struct Survey {
    pub region: Region,
    problem: Problem,
    /// The vertices with the lowest and the highest return: each one's mean, variance and Σw.
    ends: Vec<(f64, f64, DVector<f64>)>,
}

pub fn is_simplex(set: &WeightSet) -> bool {
    let is_long_only = set.lower.iter().all(|&floor| floor == 0.0) && set.upper.iter().all(|&cap| cap >= 1.0);
    is_long_only && set.rows.is_empty() && set.budget == 1.0 && !set.cash.is_allowed()
}

impl Survey {
    /// For each regime of cash that has any portfolio. `efficient` is the problem's frontier under its first estimate.
    pub fn all(problem: &Problem, efficient: &Curve) -> Vec<Self> {
        let regimes = problem.weights().cash.regimes();
        let of_regime = |&cash| {
            let mut set = problem.weights().clone();
            set.cash = cash;
            let problem = problem.to_builder().weights(set).build().ok()?;
            let upper = if regimes.len() == 1 { Mix::along(efficient) } else { Mix::along(&problem.frontier(0).ok()?) };
            Some(Self::new(
                Region { upper, lower: Mix::along(&problem.lower_branch(0).ok()?), right: Vec::new() },
                problem,
            ))
        };
        regimes.iter().filter_map(of_regime).collect()
    }

    fn new(mut region: Region, problem: Problem) -> Self {
        let (market, n) = (problem.estimates()[0].clone(), problem.assets());
        let (vertices, exposures) = match is_simplex(problem.weights()) {
            true => (market.clone(), None),
            false => {
                let (moments, exposures) = measure(&problem, &vertices(&problem));
                (Arc::new(moments), Some(exposures))
            }
        };
        let extremes = (vertices.assets() > 0).then(|| [vertices.mean.argmin().0, vertices.mean.argmax().0]);
        let exposures = exposures.as_ref().unwrap_or(&market.covariance);
        let end = |k: usize| (vertices.mean[k], vertices.covariance[(k, k)], exposures.column(k).into_owned());
        region.right = extremes.map(|extremes| right_edge(&vertices, extremes)).unwrap_or_default();
        let mut survey = Self { region, problem, ends: extremes.into_iter().flatten().map(end).collect() };
        for i in 0..n {
            let (set, point) = (survey.problem.weights(), [market.volatility(i), market.mean[i]]);
            if set.budget == 1.0 && set.upper[i] >= 1.0 && !survey.has(point) {
                let alone: Vec<f64> = (0..n).map(|j| f64::from(i == j)).collect();
                if survey.problem.violation(&alone, &survey.problem.stats_of(&alone)) <= ROUNDING {
                    survey.region.right.extend(survey.widening(&alone, point));
                }
            }
        }
        survey
    }

    fn has(&self, [volatility, mean]: [f64; 2]) -> bool {
        max_volatility_at(&self.region.right, mean).is_some_and(|edge| edge >= volatility * (1.0 - ROUNDING))
    }

    /// Whether a portfolio with this much cash belongs to this region.
    pub fn allows(&self, cash: f64) -> bool {
        let terms = self.problem.weights().cash;
        cash == 0.0 || if cash > 0.0 { terms.lend } else { terms.borrow }.is_some()
    }

    /// The mixes that take the right edge out to an allowed portfolio, which is drawn at `point`.
    pub fn widening(&self, weights: &[f64], point: [f64; 2]) -> Vec<Mix> {
        let mix = |(mean, variance, exposure): &(f64, f64, DVector<f64>)| Mix {
            mean: [point[1], *mean],
            variance: [point[0] * point[0], *variance],
            covariance: exposure.iter().zip(weights).map(|(exposure, weight)| exposure * weight).sum(),
        };
        if self.has(point) { Vec::new() } else { self.ends.iter().map(mix).collect() }
    }
}

/// The extremes of return and some risky vertices, each found by a linear program.
fn vertices(problem: &Problem) -> Vec<Vec<f64>> {
    let (moments, scale, n, mut set) =
        (&problem.estimates()[0], problem.scale(), problem.assets(), problem.weights().clone());
    let finite = set.lower.iter().chain(&set.upper).chain([&set.budget]).filter(|bound| bound.is_finite());
    let far = FAR * finite.fold(1.0, |size: f64, bound| size.max(bound.abs()));
    set.lower.iter_mut().chain(&mut set.upper).for_each(|bound| *bound = bound.clamp(-far, far));
    // Cash pays for each weight, so it is the excess over its rate that counts.
    let rate = set.cash.lend.or(set.cash.borrow).unwrap_or(0.0);
    let slanted = |k: usize| {
        let (sin, cos) = (std::f64::consts::PI * k as f64 / (SAMPLED_VERTICES + 1) as f64).sin_cos();
        let (on_risk, on_return) = (sin / scale[Stat::variance(0)].sqrt(), -cos / scale[Stat::mean(0)]);
        (0..n).map(|i| on_risk * moments.volatility(i) + on_return * (moments.mean[i] - rate)).collect()
    };
    let paired = |k: usize| (0..n).map(|i| f64::from(i == k / n) - 0.5 * f64::from(i == k % n)).collect();
    let pairs = if n <= PAIRED { n * n } else { 0 };
    let directions: Vec<Vec<f64>> = (0..SAMPLED_VERTICES + 2).map(slanted).chain((0..pairs).map(paired)).collect();
    let boxed = problem.to_builder().weights(set).build();
    let mut vertices = boxed.and_then(|boxed| boxed.vertices(&directions)).unwrap_or_default();
    vertices.dedup();
    vertices
}

/// The moments of some portfolios, and Σw for each.
fn measure(problem: &Problem, portfolios: &[Vec<f64>]) -> (Moments, DMatrix<f64>) {
    let (market, n, count) = (&problem.estimates()[0], problem.assets(), portfolios.len());
    let mut exposures = DMatrix::zeros(n, count);
    for (mut exposure, weights) in exposures.column_iter_mut().zip(portfolios) {
        for (i, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0.0) {
            exposure.axpy(weight, &market.covariance.column(i), 1.0);
        }
    }
    let mean = DVector::from_fn(count, |k, _| super::plane::mean_in(problem.weights(), market, &portfolios[k]));
    let covariance = DMatrix::from_fn(n, count, |i, k| portfolios[k][i]).tr_mul(&exposures);
    (Moments { mean, covariance }, exposures)
}

/// The mixtures of two vertices that are the riskiest at some return.
fn right_edge(vertices: &Moments, extremes: [usize; 2]) -> Vec<Mix> {
    let (mean, sigma) = (&vertices.mean, &vertices.covariance);
    let mix = |(a, b): (usize, usize)| Mix {
        mean: [mean[a], mean[b]],
        variance: [sigma[(a, a)], sigma[(b, b)]],
        covariance: sigma[(b, a)],
    };
    let mut anchors: Vec<usize> = (0..vertices.assets()).collect();
    anchors.sort_by(|&a, &b| sigma[(b, b)].total_cmp(&sigma[(a, a)]));
    anchors.truncate(ANCHORS);
    anchors.extend(extremes);
    let [low, high] = extremes.map(|k| mean[k]);
    let even = (1..LEVELS).map(|k| low + (high - low) * k as f64 / LEVELS as f64);
    let mut levels: Vec<f64> = even.chain(anchors.iter().map(|&k| mean[k])).collect();
    levels.sort_by(f64::total_cmp);
    let mut best = vec![(f64::NEG_INFINITY, extremes.into()); levels.len()];
    for pair in anchors.iter().flat_map(|&a| (0..vertices.assets()).map(move |b| (a, b))) {
        let (mix, first) = (mix(pair), levels.partition_point(|&level| level < mean[pair.0].min(mean[pair.1])));
        for (volatility, best) in
            levels[first..].iter().map_while(|&level| mix.volatility_at(level)).zip(&mut best[first..])
        {
            if volatility > best.0 {
                *best = (volatility, pair);
            }
        }
    }
    // The mixture of the two extremes leaves no return without an edge.
    let mut kept = vec![extremes.into()];
    for (_, pair) in best {
        kept.extend((!kept.contains(&pair)).then_some(pair));
    }
    kept.into_iter().map(mix).collect()
}

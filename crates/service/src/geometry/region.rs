//! The feasible region of the risk-return plane.
//!
//! The portfolios with one return are a convex set, so all between two of their volatilities can be reached. The left
//! edge is exact. The right edge is NP-hard to find in general, so it runs through mixtures of portfolios that are known
//! to be allowed: vertices of W, assets, and the solver's iterates. Everything shaded can be reached; with the default
//! weights and up to [`ANCHORS`](super::right_edge::ANCHORS) assets, so is everything that can be reached, but for
//! slivers.

use super::mix::{Mix, max_volatility_at};
use super::right_edge::right_edge;
use super::vertices::{self, VertexMoments};
use nalgebra::{DMatrix, DVector};
use scqp::{Cash, Curve, Moments, Problem, WeightSet};
use serde::{Deserialize, Serialize};

const ROUNDING: f64 = 1e-9;

/// With two rates for cash there are two regions, which overlap: one lends, and one borrows.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Region {
    /// The curves of least variance, each from minimum variance onwards.
    pub upper: Vec<Mix>,
    pub lower: Vec<Mix>,
    pub right: Vec<Mix>,
}

/// A region, and what it takes to extend its right edge to a further portfolio.
pub struct ExtensibleRegion {
    pub region: Region,
    problem: Problem,
    /// The vertices with the lowest and the highest return, if any vertex was found.
    extremes: Vec<ExtremeVertex>,
}

struct ExtremeVertex {
    mean: f64,
    variance: f64,
    /// Its covariance with each asset: Σw.
    asset_covariances: DVector<f64>,
}

/// Whether the weights are long only and fully invested, and nothing else.
pub fn is_simplex(set: &WeightSet) -> bool {
    let is_long_only = set.lower.iter().all(|&floor| floor == 0.0) && set.upper.iter().all(|&cap| cap >= 1.0);
    is_long_only && set.rows.is_empty() && set.budget == 1.0 && !set.cash.is_allowed()
}

impl ExtensibleRegion {
    /// One for each regime of cash that has any portfolio. `frontier` is the problem's, under its first estimate.
    pub fn all(problem: &Problem, frontier: &Curve) -> Vec<Self> {
        let regimes = problem.weights().cash.regimes();
        let known_frontier = if regimes.len() == 1 { Some(frontier) } else { None };
        regimes.iter().filter_map(|&cash| Self::of_regime(problem, cash, known_frontier)).collect()
    }

    fn of_regime(problem: &Problem, cash: Cash, known_frontier: Option<&Curve>) -> Option<Self> {
        let mut set = problem.weights().clone();
        set.cash = cash;
        let problem = problem.to_builder().weights(set).build().ok()?;
        let upper = match known_frontier {
            Some(frontier) => Mix::along(frontier),
            None => Mix::along(&problem.frontier(0).ok()?),
        };
        let lower = Mix::along(&problem.lower_branch(0).ok()?);

        let market = problem.estimates()[0].clone();
        let mut extensible = Self { region: Region { upper, lower, right: Vec::new() }, problem, extremes: Vec::new() };
        if is_simplex(extensible.problem.weights()) {
            // The vertices are the assets themselves.
            extensible.set_right_edge(&market, &market.covariance);
        } else {
            let VertexMoments { moments, asset_covariances } = vertices::sample(&extensible.problem);
            extensible.set_right_edge(&moments, &asset_covariances);
        }
        extensible.extend_to_allowed_assets(&market);
        Some(extensible)
    }

    /// `asset_covariances` has a column for each vertex.
    fn set_right_edge(&mut self, vertices: &Moments, asset_covariances: &DMatrix<f64>) {
        if vertices.assets() == 0 {
            return;
        }
        let (lowest, _) = vertices.mean.argmin();
        let (highest, _) = vertices.mean.argmax();
        self.region.right = right_edge(vertices, [lowest, highest]);
        for vertex in [lowest, highest] {
            self.extremes.push(ExtremeVertex {
                mean: vertices.mean[vertex],
                variance: vertices.covariance[(vertex, vertex)],
                asset_covariances: asset_covariances.column(vertex).into_owned(),
            });
        }
    }

    /// An asset that may be held alone must not be drawn outside the region.
    fn extend_to_allowed_assets(&mut self, market: &Moments) {
        for asset in 0..market.assets() {
            let set = self.problem.weights();
            let point = [market.volatility(asset), market.mean[asset]];
            let can_take_whole_budget = set.budget == 1.0 && set.upper[asset] >= 1.0;
            if !can_take_whole_budget || self.right_edge_reaches(point) {
                continue;
            }
            let mut alone = vec![0.0; market.assets()];
            alone[asset] = 1.0;
            if self.problem.violation(&alone, &self.problem.stats_of(&alone)) <= ROUNDING {
                let extension = self.extension_to(&alone, point);
                self.region.right.extend(extension);
            }
        }
    }

    fn right_edge_reaches(&self, [volatility, mean]: [f64; 2]) -> bool {
        max_volatility_at(&self.region.right, mean).is_some_and(|edge| edge >= volatility * (1.0 - ROUNDING))
    }

    /// Whether a portfolio with this much cash belongs to this region.
    pub fn allows_cash(&self, cash: f64) -> bool {
        let terms = self.problem.weights().cash;
        let rate = if cash > 0.0 { terms.lend } else { terms.borrow };
        cash == 0.0 || rate.is_some()
    }

    /// The mixes that take the right edge out to an allowed portfolio, which is drawn at `point`.
    pub fn extension_to(&self, weights: &[f64], point: [f64; 2]) -> Vec<Mix> {
        if self.right_edge_reaches(point) {
            return Vec::new();
        }
        let [volatility, mean] = point;
        let mix_with = |vertex: &ExtremeVertex| Mix {
            mean: [mean, vertex.mean],
            variance: [volatility * volatility, vertex.variance],
            covariance: vertex.asset_covariances.iter().zip(weights).map(|(entry, weight)| entry * weight).sum(),
        };
        self.extremes.iter().map(mix_with).collect()
    }
}

//! The part of the picture that does not depend on the objective: assets, frontier, regions and comparisons.

use super::outcome::cash_name;
use super::references::References;
use crate::geometry::mix::Mix;
use crate::geometry::plane::{CurveGeometry, Polyline};
use crate::geometry::region::Region;
use frontier_scenario::{Kind, Market, MarketView};
use scqp::Curve;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Scene {
    pub assets: Vec<String>,
    /// How many of them, from the first, are the data's. The rest were typed in.
    pub loaded_count: usize,
    /// Where each of them is drawn.
    pub points: Polyline,
    pub periods_per_year: f64,
    /// None if no weights are allowed.
    pub frontier: Option<Curve>,
    /// Where cash is allowed, the frontier without it.
    pub risky_frontier: Option<Curve>,
    /// Its lower branch.
    pub risky_lower_branch: Vec<Mix>,
    pub regions: Vec<Region>,
    pub comparisons: Vec<ComparisonFrontier>,
    pub references: References,
    pub equal_weights: [f64; 2],
    /// Random portfolios. Empty unless their layer is shown.
    pub cloud: Polyline,
    /// Empty unless their layer is shown.
    pub objectives: Vec<ObjectivePoint>,
}

/// The frontier under another estimate, or without some of the user's settings.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ComparisonFrontier {
    pub name: String,
    pub mixes: Vec<Mix>,
}

/// Where an objective lands at its usual setting.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ObjectivePoint {
    pub kind: Kind,
    pub name: String,
    pub point: [f64; 2],
}

impl Scene {
    /// The assets under one estimate, and nothing else.
    pub(crate) fn of_assets(market: &Market, estimate: usize) -> Self {
        let moments = market.moments(estimate);
        let points = (0..moments.assets()).map(|asset| [moments.volatility(asset), moments.mean[asset]]);
        Self {
            assets: market.assets.clone(),
            loaded_count: market.unedited[estimate].mean.len(),
            points: Polyline(points.collect()),
            periods_per_year: market.periods_per_year,
            ..Self::default()
        }
    }

    /// Whether a portfolio lies at the same point in both. Equal weights stand in for the correlations.
    pub fn has_market_of(&self, other: &Self) -> bool {
        self.assets == other.assets && self.points == other.points && self.equal_weights == other.equal_weights
    }

    fn asset_means(&self) -> impl Iterator<Item = f64> {
        self.points.0.iter().map(|&[_, mean]| mean)
    }

    /// The lowest and the highest of the frontier's returns that are displayed.
    pub fn displayed_span(&self) -> Option<(f64, f64)> {
        let frontier = self.frontier.as_ref()?;
        Some(frontier.displayed_span(self.asset_means()))
    }

    /// The frontier as far as it is displayed, and at least up to a return.
    pub fn displayed_frontier(&self, at_least_to: Option<f64>) -> Option<Curve> {
        let frontier = self.frontier.as_ref()?;
        let (_, high) = frontier.displayed_span(self.asset_means());
        Some(frontier.up_to(high.max(at_least_to.unwrap_or(high))))
    }

    /// The frontier of the assets alone, which has the minimum-variance and the tangency portfolio.
    pub fn without_cash(&self) -> Option<&Curve> {
        self.risky_frontier.as_ref().or(self.frontier.as_ref())
    }

    /// Two portfolios on the frontier: that of minimum variance, and the one that earns as much as the best asset.
    pub fn two_funds(&self) -> Option<[[f64; 2]; 2]> {
        let frontier = self.frontier.as_ref()?;
        let (min_variance_mean, _) = frontier.span();
        let best_mean = self.asset_means().reduce(f64::max)?;
        Some([min_variance_mean, best_mean].map(|mean| frontier.point_at(frontier.at_mean(mean))))
    }

    /// What cash is called beside the assets.
    pub fn cash_name(&self) -> &'static str {
        cash_name(&self.assets)
    }

    /// What a view's portfolio returns: at the implied means, and at those that all the views lead to.
    pub fn returns_of(&self, view: &MarketView) -> Option<[f64; 2]> {
        let mut implied = 0.0;
        let mut posterior = 0.0;
        for (name, share) in &view.assets {
            let asset = self.assets.iter().position(|other| other == name)?;
            let [_, mean] = self.points.0[asset];
            implied += share * self.references.implied.get(asset)?;
            posterior += share * mean;
        }
        Some([implied, posterior])
    }
}

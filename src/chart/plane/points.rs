//! Where the portfolios and rates that the chart singles out lie. The window, the pointer and the marks all use them.

use super::model::{Plane, tangency_point};
use crate::chart::drawing::{Axes, Point, between, distance};
use frontier_scenario::Layer;
use frontier_service::NamedPortfolio;

/// A point is the answer if it is within this share of its own size from it.
const ANSWER_TOLERANCE: f64 = 1e-6;

pub(super) struct NamedPoint {
    pub name: &'static str,
    pub point: Point,
}

/// Where an asset would be without the views, and where it is.
pub(super) struct ViewShift {
    pub implied: Point,
    pub blended: Point,
}

impl Plane<'_> {
    pub(super) fn is_answer(&self, point: Point) -> bool {
        let size = point[0] + point[1].abs();
        self.outcome.is_some_and(|outcome| distance(outcome.point, point) <= ANSWER_TOLERANCE * size)
    }

    /// Where the mix of cash and the tangency portfolio lands.
    pub fn cash_mix(&self) -> Option<Point> {
        Some(between(self.tangency?, [0.0, self.scenario.risk_free()], self.scenario.view.cash?))
    }

    pub(super) fn min_variance_point(&self) -> Option<Point> {
        let corner = &self.scene.without_cash()?.corners()[0];
        Some([corner.variance.sqrt(), corner.mean])
    }

    /// The tangency portfolio at the rate for borrowing, if that is another than the lenders'.
    fn borrowers_tangency(&self) -> Option<Point> {
        let rate = self.scenario.cash?.borrow?;
        if rate == self.scenario.risk_free() {
            return None;
        }
        let point = tangency_point(self.scene.risky_frontier.as_ref()?, rate)?;
        if point == self.tangency? { None } else { Some(point) }
    }

    /// The minimum-variance and the tangency portfolios of the assets.
    pub(super) fn special_portfolios(&self) -> Vec<NamedPoint> {
        let mut portfolios = Vec::new();
        if let Some(point) = self.min_variance_point() {
            portfolios.push(NamedPoint { name: "Minimum variance", point });
        }
        if let Some(point) = self.tangency {
            portfolios.push(NamedPoint { name: "Tangency", point });
        }
        if let Some(point) = self.borrowers_tangency() {
            portfolios.push(NamedPoint { name: "Borrowers’ tangency", point });
        }
        portfolios
    }

    /// Those that are shown.
    pub(super) fn yardsticks(&self) -> &[NamedPortfolio] {
        if self.has_layer(Layer::Yardsticks) { &self.scene.references.yardsticks } else { &[] }
    }

    /// They are shown only in a small market.
    pub(super) fn view_shifts(&self) -> Vec<ViewShift> {
        if !self.is_small_market() {
            return Vec::new();
        }
        let pairs = self.scene.points.0.iter().zip(&self.scene.references.implied);
        pairs.map(|(&blended, &mean)| ViewShift { implied: [blended[0], mean], blended }).collect()
    }

    /// The ends of the capital market line: at the risk-free rate, and at the window's right edge.
    pub(super) fn market_line(&self, axes: &Axes) -> Option<[Point; 2]> {
        let [volatility, mean] = self.tangency?;
        let rate = self.scenario.risk_free();
        let right = axes.high[0];
        Some([[0.0, rate], [right, rate + (mean - rate) * right / volatility]])
    }

    /// The pixel of the risk-free rate, if it is drawn and in view.
    pub(super) fn risk_free_pixel(&self, axes: &Axes) -> Option<Point> {
        if self.has_layer(Layer::NoMarketLine) || self.scene.assets.is_empty() {
            return None;
        }
        axes.shown([0.0, self.scenario.risk_free()])
    }
}

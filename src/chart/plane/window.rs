//! Choosing the part of the plane that is in view.

use super::limit_line::LimitLine;
use super::model::{Plane, is_small_market};
use crate::chart::drawing::{Axes, Point, bounds};
use frontier_scenario::Layer;
use frontier_service::Scene;

/// The axes reach back to zero volatility if something is this near it, as a share of the riskiest.
const NEAR_ORIGIN: f64 = 0.36;
/// In a large market, an asset with more than this many times the median volatility may be out of view.
const OUTLIER_FACTOR: f64 = 6.0;
/// How far outside the box round the essential points a point is still near, as a share of that box.
const NEARBY: f64 = 0.5;
/// The same, for a step of the solver.
const STEP_REACH: f64 = 2.0;
/// The same, for the top of the compound returns.
const TOP_REACH: f64 = 10.0;
/// The window goes on to this many times that top's volatility.
const PAST_TOP: f64 = 1.35;
/// The window's margin, as a share of what it takes in.
const MARGIN: f64 = 0.12;

impl Plane<'_> {
    /// A window on what matters: the assets, the answer and minimum variance, whatever the frontier's far end does.
    pub fn axes(&self, size: Point, em: f64) -> Axes {
        let mut points = self.essential_points();
        self.add_nearby_points(&mut points);
        self.add_studied_steps(&mut points);
        self.add_top_of_compounding(&mut points);
        if let Some(point) = self.point_at_zero_volatility(&points) {
            points.push(point);
        }
        let (mut low, high) = bounds(points.into_iter(), [MARGIN; 2]);
        low[0] = low[0].max(0.0);
        let whole = Axes::new((low, high), size, em);
        self.walk().map_or(whole, |walk| walk.magnified(whole, em))
    }

    /// What the window must take in.
    fn essential_points(&self) -> Vec<Point> {
        let mut points = asset_points(self.scene);
        points.extend(self.outcome.map(|outcome| outcome.point));
        points.extend(self.yardsticks().iter().map(|yardstick| yardstick.point));
        points.extend(self.scene.references.benchmark.as_ref().map(|benchmark| benchmark.point));
        points.extend(self.view_shifts().iter().map(|shift| shift.implied));
        if let Some(own) = self.outcome.and_then(|outcome| outcome.own.as_ref()) {
            points.push(own.mix.point);
            points.extend(own.before.as_ref().map(|before| before.point));
        }
        points.extend(self.pins.iter().filter_map(|pin| pin.point));
        points.extend(self.cash_mix());
        self.overlay.adjust_window_points(&mut points);
        points.extend(self.min_variance_point());
        points
    }

    /// Tangency portfolios and limits are taken in if they are near.
    fn add_nearby_points(&self, points: &mut Vec<Point>) {
        let (low, high) = bounds(points.iter().copied(), [NEARBY; 2]);
        let in_view = points.first().copied().unwrap_or_default();
        let portfolios = self.special_portfolios().into_iter().map(|portfolio| portfolio.point);
        let limits = LimitLine::all(self.scenario).into_iter().map(|line| line.nearest_to(in_view));
        for point in portfolios.chain(limits) {
            if (0..2).all(|k| (low[k]..=high[k]).contains(&point[k])) {
                points.push(point);
            }
        }
    }

    /// So are the steps of a walk that is being studied, unless one would squash all the rest into a corner.
    fn add_studied_steps(&self, points: &mut Vec<Point>) {
        let Some(outcome) = self.outcome.filter(|outcome| outcome.walk_study.is_some()) else { return };
        let (low, high) = bounds(points.iter().copied(), [STEP_REACH; 2]);
        let steps = outcome.frames.iter().map(|frame| frame.point);
        points.extend(steps.filter(|point| (0..2).all(|k| (low[k]..=high[k]).contains(&point[k]))));
    }

    /// And the top of the compound returns, with a stretch of the fall beyond it.
    fn add_top_of_compounding(&self, points: &mut Vec<Point>) {
        let Some(compounding) = self.compounding() else { return };
        let (Some(top), Some(curve)) = (compounding.top(), &self.scene.frontier) else { return };
        let (_, high) = bounds(points.iter().copied(), [TOP_REACH; 2]);
        let point = compounding.point_at(top.mean);
        if point[0] <= high[0] && point[1] <= high[1] {
            let (beyond, _) = curve.point(curve.at_variance(top.variance * PAST_TOP * PAST_TOP));
            points.extend([point, [point[0], top.mean], compounding.point_at(beyond)]);
        }
    }

    /// The point that takes the window back to zero volatility, if it should go that far.
    fn point_at_zero_volatility(&self, points: &[Point]) -> Option<Point> {
        let first = points.first()?;
        let least_volatility = points.iter().map(|point| point[0]).fold(f64::INFINITY, f64::min);
        let most_volatility = points.iter().map(|point| point[0]).fold(0.0, f64::max);
        let is_near_origin = least_volatility < NEAR_ORIGIN * most_volatility;

        let scenario = self.scenario;
        let has_cash = scenario.view.cash.is_some() || scenario.cash.is_some();
        let has_book_rate = scenario.is_textbook() && !self.has_layer(Layer::NoMarketLine);
        let is_textbook = has_cash || has_book_rate || (scenario.weights.unbounded && self.is_small_market());
        if !(self.has_layer(Layer::Origin) || is_textbook || is_near_origin) {
            return None;
        }
        let mean = if self.tangency.is_some() || is_textbook { scenario.risk_free() } else { first[1] };
        Some([0.0, mean])
    }
}

/// The assets that a window takes in. In a large market, one corrupt series must not squash the rest into a corner.
pub fn asset_points(scene: &Scene) -> Vec<Point> {
    let mut points = scene.points.0.clone();
    if !is_small_market(scene) {
        let median_volatility = frontier_data::median(points.iter().map(|point| point[0]).collect());
        points.retain(|point| point[0] <= OUTLIER_FACTOR * median_volatility);
    }
    points
}

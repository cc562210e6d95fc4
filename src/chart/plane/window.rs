//! The window on the plane.

use super::{ALL_NAMED, Part, Plane};
use crate::chart::drawing::axes::bounds;
use crate::chart::{Axes, Point};
use frontier_scenario::Layer;

/// The axes reach back to zero volatility if something is this near it, as a share of the riskiest.
const NEAR_ORIGIN: f64 = 0.36;

impl Plane<'_> {
    /// A window on what matters: the assets, the answer and minimum variance, whatever the frontier's far end does.
    pub fn axes(&self, size: Point, text: f64) -> Axes {
        let (scene, scenario, view) = (self.scene, self.scenario, &self.scenario.view);
        // In a large market, one corrupt series must not squash the rest into a corner.
        let typical = frontier_data::median(scene.points.0.iter().map(|point| point[0]).collect());
        let is_few = scene.assets.len() <= ALL_NAMED;
        let mut points: Vec<Point> =
            scene.points.0.iter().copied().filter(|point| is_few || point[0] <= 6.0 * typical).collect();
        points.extend(self.outcome.map(|outcome| outcome.point).into_iter().chain(self.marked_points()));
        points.extend(view.pins.iter().map(|pin| [pin.volatility, pin.mean]).chain(self.cash_mix()));
        self.overlay.extend(&mut points);
        points.extend(
            self.calmest()
                .into_iter()
                .chain(self.scene.two_funds().filter(|_| self.shows(Part::Funds)).into_iter().flatten()),
        );
        // Tangency portfolios and limits are taken in if they are near.
        let (low, high) = bounds(points.iter().copied(), [0.5, 0.5]);
        let anchor = points.first().copied().unwrap_or_default();
        let limits =
            self.limit_lines().into_iter().map(|line| line.side.of([anchor[0], line.value], [line.value, anchor[1]]));
        let wanted = self.landmarks().map(|(_, point)| point).chain(limits);
        points.extend(wanted.filter(|point| (0..2).all(|k| (low[k]..=high[k]).contains(&point[k]))));

        let volatilities = || points.iter().map(|point| point[0]);
        let is_near_origin =
            volatilities().fold(f64::INFINITY, f64::min) < NEAR_ORIGIN * volatilities().fold(0.0, f64::max);
        let is_textbook = view.cash.is_some() || scenario.cash.is_some() || (scenario.weights.unbounded && is_few);
        if !points.is_empty() && (view.layers.contains(&Layer::Origin) || is_textbook || is_near_origin) {
            points.push([0.0, if self.tangency.is_some() || is_textbook { scenario.risk_free() } else { anchor[1] }]);
        }
        let (mut low, high) = bounds(points.into_iter(), [0.12, 0.12]);
        low[0] = low[0].max(0.0);
        Axes::new((low, high), size, text)
    }
}

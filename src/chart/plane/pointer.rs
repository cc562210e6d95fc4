//! What is under the pointer, and can be dragged.

use super::limit_line::LimitLine;
use super::model::{Plane, tangency_point};
use crate::chart::drawing::{Axes, Point, distance, nearest_place, project_on_segment};
use scqp::Place;

/// Each round doubles the correct digits of a dragged rate.
const RATE_ROUNDS: usize = 5;
/// The answer counts as this many pixels nearer than it is, so that it wins over an asset at the same point.
pub(super) const ANSWER_PREFERENCE: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Handle {
    /// The answer, or any other point of the frontier.
    Frontier,
    Asset(usize),
    RiskFree,
    Limit(LimitLine),
    /// Where the solver sets out, while its walk is being studied.
    WalkStart,
}

/// Keeps the first of the nearest handles that are within reach.
struct NearestHandle {
    reach: f64,
    handle: Option<Handle>,
    distance: f64,
}

impl NearestHandle {
    fn within(reach: f64) -> Self {
        Self { reach, handle: None, distance: f64::INFINITY }
    }

    fn offer(&mut self, handle: Handle, distance: f64) {
        if distance <= self.reach && distance < self.distance {
            self.handle = Some(handle);
            self.distance = distance;
        }
    }
}

impl Plane<'_> {
    /// The place on the frontier that is drawn nearest to a pixel, and how far off it is.
    pub fn nearest_place(&self, axes: &Axes, pixel: Point) -> Option<(Place, f64)> {
        nearest_place(self.scene.frontier.as_ref()?, axes, pixel)
    }

    /// The handle within `reach` pixels. Points go before lines.
    pub fn handle(&self, axes: &Axes, pixel: Point, reach: f64) -> Option<Handle> {
        self.point_handle(axes, pixel, reach).or_else(|| self.line_handle(axes, pixel, reach))
    }

    fn point_handle(&self, axes: &Axes, pixel: Point, reach: f64) -> Option<Handle> {
        let mut nearest = NearestHandle::within(reach);
        for (i, &point) in self.scene.points.0.iter().enumerate() {
            nearest.offer(Handle::Asset(i), distance(axes.pixel(point), pixel));
        }
        if let Some(outcome) = self.outcome {
            nearest.offer(Handle::Frontier, distance(axes.pixel(outcome.point), pixel) - ANSWER_PREFERENCE);
        }
        if let Some(start) = self.walk().and_then(|walk| walk.movable_start()) {
            nearest.offer(Handle::WalkStart, distance(axes.pixel(start), pixel) - ANSWER_PREFERENCE);
        }
        if let Some(risk_free) = self.risk_free_handle(axes) {
            nearest.offer(Handle::RiskFree, distance(risk_free, pixel));
        }
        nearest.handle
    }

    fn line_handle(&self, axes: &Axes, pixel: Point, reach: f64) -> Option<Handle> {
        let mut nearest = NearestHandle::within(reach);
        for limit in LimitLine::all(self.scenario) {
            let [a, b] = limit.ends(axes).map(|end| axes.pixel(end));
            nearest.offer(Handle::Limit(limit), project_on_segment(a, b, pixel).distance);
        }
        if let Some((_, distance)) = self.nearest_place(axes, pixel) {
            nearest.offer(Handle::Frontier, distance);
        }
        nearest.handle
    }

    /// Where the rate can be taken hold of: at its mark, or else where its line leaves the chart.
    fn risk_free_handle(&self, axes: &Axes) -> Option<Point> {
        if let Some(pixel) = self.risk_free_pixel(axes) {
            return Some(pixel);
        }
        let visible_line = axes.clip(&self.market_line(axes)?).pop()?;
        Some(visible_line[0])
    }

    /// The risk-free rate whose capital market line passes through a point that lies clear of the frontier.
    pub fn rate_through(&self, [volatility, mean]: Point) -> Option<f64> {
        let curve = self.scene.without_cash()?;
        if volatility <= 0.0 {
            return Some(mean);
        }
        // The line from a rate touches the frontier somewhere; the line from the point through there gives a better rate.
        let mut rate = self.scenario.risk_free();
        for _ in 0..RATE_ROUNDS {
            let tangency = tangency_point(curve, rate)?;
            let is_to_the_right = tangency[0] > volatility;
            if !is_to_the_right {
                return None;
            }
            rate = mean - volatility * (tangency[1] - mean) / (tangency[0] - volatility);
        }
        Some(rate)
    }
}

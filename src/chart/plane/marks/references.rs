//! What the answer is judged beside: the user's own portfolio, the benchmark, the yardsticks and the implied returns.

use crate::chart::drawing::Painter;
use crate::chart::drawing::Priority;
use crate::chart::drawing::curve_polyline;
use crate::chart::plane::model::Plane;
use frontier_scenario::Measure;
use frontier_service::CurveGeometry;
use plotters::style::Color;

impl Plane<'_> {
    pub(super) fn draw_references(&self, painter: &mut Painter) {
        let theme = painter.pen.theme;
        for shift in self.view_shifts() {
            painter.curve(&[shift.implied, shift.blended], theme.muted.mix(0.4), 1.25);
        }
        if !self.is_stale {
            self.draw_tracking_frontier(painter);
        }
        if let Some(benchmark) = &self.scene.references.benchmark {
            painter.square(benchmark.point, &benchmark.name, theme.green());
        }
        for yardstick in self.yardsticks() {
            painter.square(yardstick.point, &yardstick.name, theme.sky_blue());
        }
        // The last good answer knows only what was owned then.
        if !self.has_failed {
            self.draw_current_portfolio(painter);
        }
    }

    /// The frontier within a limit on tracking error.
    fn draw_tracking_frontier(&self, painter: &mut Painter) {
        let Some(cap) = self.scenario.tracking_limit(self.scenario.viewed()) else { return };
        let theme = painter.pen.theme;
        let points = curve_polyline(&self.scene.references.tracking, &painter.axes);
        let line = painter.curve(&points, theme.green(), 2.25);
        let name = format!("Tracking error ≤ {}", self.scenario.view.units.short(Measure::Volatility, cap));
        painter.labels.add_along(name, line, 0.15, theme.legible(theme.green()), Priority::High);
    }

    /// With its trail, and lines to the frontier: up to more return, and across to less risk.
    fn draw_current_portfolio(&self, painter: &mut Painter) {
        let Some(own) = self.outcome.and_then(|outcome| outcome.own.as_ref()) else { return };
        let current = own.mix.point;
        let colour = painter.pen.theme.warm;
        if let Some(trail) = own.trail {
            painter.curve(&curve_polyline(&[trail], &painter.axes), colour.mix(0.55), 2.5);
        }
        // Once it is pinned, it has the pin's mark and name.
        if let Some(before) = &own.before
            && !self.scenario.view.pins.iter().any(|pin| pin.weights == before.weights)
        {
            painter.dot(before.point, "Before", colour, Priority::Medium);
        }
        if let Some(curve) = &self.scene.frontier
            && !self.is_stale
        {
            let improvements = curve.improvements(current);
            for better in [improvements.more_return, improvements.less_risk].into_iter().flatten() {
                painter.dashed_curve(&[current, better], colour, 1.0, 3.0);
            }
        }
        painter.ring(current, "Your portfolio", colour, Priority::High);
    }
}

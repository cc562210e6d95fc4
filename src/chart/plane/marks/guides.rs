//! What lies behind the frontier: random portfolios, frontiers to compare it with, limits and the level curve.

use crate::chart::drawing::Painter;
use crate::chart::drawing::Priority;
use crate::chart::drawing::curve_polyline;
use crate::chart::plane::limit_line::LimitLine;
use crate::chart::plane::model::Plane;
use frontier_scenario::Kind;
use plotters::style::Color;

impl Plane<'_> {
    pub(super) fn draw_guides(&self, painter: &mut Painter) {
        self.draw_random_portfolios(painter);
        // The walk has level curves of its own, and more lines so near them would hide what it shows.
        let is_explaining = self.walk().is_some_and(|walk| walk.reason().is_some());
        if !self.is_stale {
            self.draw_comparison_frontiers(painter);
            if !is_explaining {
                self.draw_market_line(painter);
            }
        }
        self.draw_compounding(painter);
        self.draw_loss_limit(painter);
        for limit in LimitLine::all(self.scenario) {
            limit.draw(painter, self.scenario);
        }
        if !self.is_stale && !self.has_failed && !is_explaining {
            self.draw_level_curve(painter);
        }
    }

    fn draw_random_portfolios(&self, painter: &mut Painter) {
        let colour = painter.pen.theme.muted.mix(0.3);
        for pixel in self.scene.cloud.0.iter().filter_map(|&point| painter.axes.shown(point)) {
            painter.pen.disc(pixel, 1.5, colour);
        }
    }

    fn draw_comparison_frontiers(&self, painter: &mut Painter) {
        let colour = painter.pen.theme.muted;
        for comparison in &self.scene.comparisons {
            let points = curve_polyline(&comparison.mixes, &painter.axes);
            let line = painter.curve(&points, colour.mix(0.5), 1.5);
            painter.labels.add_along(&comparison.name, line, 0.92, colour, Priority::Low);
        }
    }

    fn draw_level_curve(&self, painter: &mut Painter) {
        let Some(outcome) = self.outcome else { return };
        // At the tangency portfolio, the Sharpe ratio's level curve is the capital market line itself.
        if self.scenario.objective.kind == Kind::Sharpe && self.tangency.is_some_and(|point| self.is_answer(point)) {
            return;
        }
        let theme = painter.pen.theme;
        let line = painter.dashed_curve(&outcome.level_curve.0, theme.ink.mix(0.5), 1.25, 2.5);
        painter.labels.add_along("Equally good", line, 0.15, theme.muted, Priority::VeryLow);
    }
}

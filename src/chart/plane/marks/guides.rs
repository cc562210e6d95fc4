//! What lies behind the frontier: random portfolios, frontiers to compare it with, limits and the level curve.

use crate::chart::drawing::Priority;
use crate::chart::plane::limit_line::LimitLine;
use crate::chart::plane::model::Plane;
use crate::chart::plane::painter::Painter;
use crate::chart::plane::parts::Part;
use crate::chart::plane::polylines::curve_polyline;
use frontier_scenario::{Kind, Measure, Side};
use plotters::style::Color;

impl Plane<'_> {
    pub(super) fn draw_guides(&self, painter: &mut Painter) {
        self.draw_random_portfolios(painter);
        if self.shows(Part::Comparisons) {
            self.draw_comparison_frontiers(painter);
        }
        if !self.is_stale {
            self.draw_market_line(painter);
        }
        for limit in LimitLine::all(self.scenario) {
            self.draw_limit(painter, limit);
        }
        if self.shows(Part::LevelCurve) && !self.has_failed {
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

    fn draw_limit(&self, painter: &mut Painter, limit: LimitLine) {
        let colour = painter.pen.theme.warm;
        let line = painter.curve(&limit.ends(&painter.axes), colour, 1.5);
        let units = self.scenario.view.units;
        let is_exact = limit.is_target && self.scenario.objective.exact;
        let label = match limit.side {
            Side::Floor if is_exact => format!("Return = {}", units.short(Measure::Return, limit.value)),
            Side::Floor => format!("Return ≥ {}", units.short(Measure::Return, limit.value)),
            Side::Cap => format!("Volatility ≤ {}", units.short(Measure::Volatility, limit.value)),
        };
        let share_along = match limit.side {
            Side::Floor => 0.92,
            Side::Cap => 0.08,
        };
        painter.labels.add_along(label, line, share_along, colour, Priority::High);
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

//! The efficient frontier, with its inefficient branch, and as it is without cash or with a limit on holdings.

use crate::chart::drawing::Painter;
use crate::chart::drawing::curve_polyline;
use crate::chart::drawing::{LineStyle, Point, Priority, Swatch, project_on_segment};
use crate::chart::plane::model::Plane;
use frontier_scenario::{Scenario, Side};
use frontier_service::{HoldingsStudy, Mix};
use frontier_text::{count, short_percent};
use plotters::style::Color;

/// The frontier hides a line that is within this many pixels of it.
const HIDDEN_WITHIN: f64 = 1.0;

impl Plane<'_> {
    pub(super) fn draw_frontier(&self, painter: &mut Painter) {
        let colour = painter.pen.theme.accent;
        let points = self.frontier_line(&painter.axes);
        if self.is_stale {
            painter.curve(&points, colour.mix(0.3), 2.5);
            return;
        }
        self.draw_inefficient_branch(painter);
        self.draw_frontier_without_cash(painter);

        let line = painter.curve(&points, colour, 2.5);
        let name =
            if self.scenario.weights.has_costs() { "Efficient frontier, net of costs" } else { "Efficient frontier" };
        painter.pen.add_to_legend(Swatch::Line, colour, name);
        let label = if self.hides_market_line(painter, &points) { "Frontier = capital market line" } else { name };
        painter.labels.add_along(label, line, 0.8, colour, Priority::Low);
    }

    /// With lending and borrowing at the risk-free rate, the two are one line.
    fn hides_market_line(&self, painter: &Painter, frontier: &[Point]) -> bool {
        let axes = &painter.axes;
        let Some(ends) = self.market_line(axes).filter(|_| self.overlay.is_none()) else { return false };
        let Some(line) = axes.clip(&ends).pop() else { return false };
        let runs = axes.clip(frontier);
        let segments = || runs.iter().flat_map(|run| run.windows(2));
        line.iter()
            .all(|&end| segments().any(|pair| project_on_segment(pair[0], pair[1], end).distance < HIDDEN_WITHIN))
    }

    fn draw_inefficient_branch(&self, painter: &mut Painter) {
        let Some(region) = self.scene.regions.first() else { return };
        let colour = painter.pen.theme.accent;
        let mut points = Vec::new();
        if let Some(efficient) = region.upper.first() {
            points.push(efficient.at(0.0));
        }
        points.extend(curve_polyline(&region.lower, &painter.axes));
        let line = painter.dashed_curve(&points, colour.mix(0.7), 1.75, 5.0);
        if !painter.axes.clip(&points).is_empty() {
            painter.pen.add_to_legend(Swatch::Dashes, colour, "Inefficient branch");
        }
        let allows_shorts = self.scenario.weights.shared(Side::Floor) < 0.0;
        if self.scenario.objective.exact || allows_shorts {
            painter.labels.add_along("Inefficient branch", line, 0.7, colour, Priority::VeryLow);
        }
    }

    fn draw_frontier_without_cash(&self, painter: &mut Painter) {
        let Some(curve) = &self.scene.risky_frontier else { return };
        let colour = painter.pen.theme.accent;
        let lower_branch = curve_polyline(&self.scene.risky_lower_branch, &painter.axes);
        painter.dashed_curve(&lower_branch, colour.mix(0.5), 1.25, 4.0);
        let points = curve_polyline(&Mix::along(curve), &painter.axes);
        let line = painter.curve(&points, colour.mix(0.7), 1.5);
        painter.labels.add_along("Without cash", line, 0.85, colour, Priority::Low);
    }
}

/// The frontier that a limit on holdings leaves.
pub fn draw_holdings_frontier(painter: &mut Painter, study: &HoldingsStudy, scenario: &Scenario) {
    let theme = painter.pen.theme;
    let colour = theme.pink();
    let mut runs = Vec::new();
    for piece in &study.pieces {
        for run in painter.axes.clip(&piece.0) {
            painter.pen.line(&run, colour, 2.5);
            runs.push(run);
        }
        if let [only] = piece.0[..]
            && let Some(pixel) = painter.axes.shown(only)
        {
            painter.pen.disc(pixel, 1.25, colour);
            runs.push(vec![pixel]);
        }
    }
    let line = painter.labels.avoid(&runs, LineStyle::Solid);
    painter.labels.add_along(holdings_frontier_name(study, scenario), line, 0.1, theme.legible(colour), Priority::High);
}

fn holdings_frontier_name(study: &HoldingsStudy, scenario: &Scenario) -> String {
    let weights = &scenario.weights;
    let limit = match weights.max_holdings {
        Some(most) => format!("At most {}", count(most, "holding")),
        None => format!("Holdings of {} or more", short_percent(weights.min_holding.unwrap_or(0.0))),
    };
    if study.is_proved { limit } else { format!("{limit}, best found") }
}
